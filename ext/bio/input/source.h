/*
** The bytes of a file or a pipe, unzipped if they are gzip or bgzip.
*/
#ifndef COVER_SOURCE_H
#define COVER_SOURCE_H

#include "bio/input/buffer.h"

#include <stdio.h>
#include <zlib.h>

enum { CHUNK = THRESHOLD(1 << 16, 10) }; /* bytes that are read at once */

/* All zeros is a closed one. */
typedef struct {
  int descriptor;
  Watch *watch; /* asked whether to go on, while a pipe is waited for */
  bool is_open, is_missing, is_pipe, is_gzip, has_ended;
  bool in_member;     /* whether a gzip member has begun and not ended */
  bool needs_marker;  /* whether the last member is a block of bgzip, but not its empty last one */
  z_stream zip;       /* its input is used even if the file is plain */
  uint8_t header[14]; /* the start of the member, */
  Pos header_size;    /* as far as it has been read */
  int rc;             /* SQLITE_OK until something fails, */
  const char *fault;  /* and then why, unless memory ran out or the watch stopped */
  uint8_t input[CHUNK];
} Source;

INTERNAL void source_open(Source *source, const char *path, Watch *watch);
INTERNAL void source_close(Source *source);

/* Reads `size` bytes; fewer only at the end, or at a failure. */
INTERNAL Pos source_read(Source *source, uint8_t *to, Pos size);

#endif
