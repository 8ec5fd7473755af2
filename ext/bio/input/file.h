/*
** A text file, read a chunk or a line at a time. Whatever it was saved with, its lines end with LF.
**
** A function that fails returns false, as it does at the end of the file, and leaves the reason in
** `rc` and `error`. The first failure stands.
*/
#ifndef COVER_FILE_H
#define COVER_FILE_H

#include "bio/input/encoding.h"
#include "bio/input/source.h"

typedef struct {
  const char *path;
  Watch watch;
  Pos limit;    /* SQLite's, on the size of a value */
  Pos number;   /* of the line that is being read, or that was the last to be */
  Field id;     /* of the record that is being read, for messages; or absent */
  Pos unused;   /* the bytes that have been read since the last row */
  Bytes line;   /* the last, in UTF-8 and without its LF */
  Bytes unread; /* lines to be read again: the number, the size and the bytes of each */
  Pos reread;   /* how much of that has been */
  int rc;
  char *error;

  uint8_t *at, *end; /* what is left of the chunk */
  bool at_line_start;
  bool after_cr; /* whether the last chunk ended with a CR */
  Encoding encoding;
  uint32_t pending; /* for decode_utf16() */
  Source source;
  uint8_t raw[CHUNK], decoded[2 * CHUNK];
} File;

/* The path must outlast the file. NULL if memory ran out; any other failure is left in the file. */
INTERNAL File *file_open(sqlite3 *db, const char *path);
INTERNAL void file_close(File *file);

/* Fails with the path, the line, the record's id and this cause. */
INTERNAL bool file_fail(File *file, const char *format, ...);
INTERNAL bool file_fail_memory(File *file);

/* Fails if this is over the limit. `what` is "record" or "line". */
INTERNAL bool file_allows(File *file, Pos size, const char *what);

/* Makes sure that the chunk is not empty. */
INTERNAL bool file_fill(File *file);

/* Takes what is left of this line in the chunk. It has ended if `at_line_start` is set after. */
INTERNAL bool file_next_part(File *file, Field *part);

/* Adds the rest of this line, or else the next one, to `line`. */
INTERNAL bool file_append_line(File *file);

/* Reads the next line that is not blank. */
INTERNAL bool file_next_line(File *file);

/* Adds the line to some that are to be read again, and then hands those to file_next_line(). */
INTERNAL bool file_save_line(File *file, Bytes *saved);
INTERNAL void file_unread(File *file, Bytes *saved);

#endif
