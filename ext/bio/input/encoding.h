/*
** From the encodings that files are saved in, to UTF-8.
*/
#ifndef COVER_ENCODING_H
#define COVER_ENCODING_H

#include "bio/input/buffer.h"

typedef enum { UNKNOWN_ENCODING, NARROW, UTF16_LITTLE, UTF16_BIG } Encoding;

/* Judges by a file's first bytes. Returns why it cannot be read as text, or NULL. */
INTERNAL const char *detect_encoding(const uint8_t *start, Pos size, Encoding *encoding);

/*
** Writes up to 3 / 2 as many bytes, and 1 more. *pending carries half of a surrogate pair from one
** call to the next. A half that stands alone becomes a NUL, which no text may hold.
*/
INTERNAL Pos decode_utf16(Encoding encoding, const uint8_t *from, Pos size, uint32_t *pending,
                          uint8_t *to);

/* From `start` on, takes the bytes as Windows-1252 if not UTF-8. False if memory ran out. */
INTERNAL bool ensure_utf8(Bytes *buffer, Pos start);

/* The size of the blank that starts there, or 0. No-break spaces and byte-order marks count. */
INTERNAL Pos blank_size(const uint8_t *at, Pos left);
INTERNAL Field field_trim(Field field);

/* The character that starts there, or else the byte, for a message. */
INTERNAL const char *show_character(const uint8_t *at, Pos left, char shown[16]);

#endif
