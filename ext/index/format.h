/*
** Format 1 of an index blob, which docs/format.md describes. Numbers are little-endian.
**
**   header | text                                                   up to SMALL_TEXT bytes of text
**   header | text | summary | map | groups | forward and backward tables                 otherwise
*/
#ifndef COVER_FORMAT_H
#define COVER_FORMAT_H

#include "index/side.h"
#include "text/utf8.h"

/* No UTF-8 holds the byte 0xC0, so no text can be taken for an index. */
#define MAGIC "\300cov"

enum { FORMAT_VERSION = 1, SMALL_TEXT = THRESHOLD(256, 4) };

/* Offsets in the header. */
enum {
  HEADER_VERSION = 4,   /* 16 bits */
  HEADER_UNIT = 6,      /* 8 bits: 0 for bytes, 1 for characters */
  HEADER_TAU = 7,       /* 8 bits */
  HEADER_BYTES = 8,     /* of the text */
  HEADER_LENGTH = 12,   /* of the text, in its unit */
  HEADER_CHECKSUM = 16, /* 64 bits, of the text, its unit and its length */
  HEADER_SIZE = 24
};

/* Offsets in a side's part of the summary. */
enum {
  SIDE_PERIOD = 0,
  SIDE_RUN = 4,
  SIDE_LONGEST = 8,
  SIDE_COUNTS = 12, /* of the records in each table */
  SIDE_SIZE = SIDE_COUNTS + 4 * TABLES
};

/* Offsets in the summary. */
enum {
  SUMMARY_CHECKSUM = 0, /* 64 bits, of everything after it */
  SUMMARY_GROUPS = 8,   /* how many */
  SUMMARY_SIDES = 12,   /* forward, then backward */
  SUMMARY_SIZE = SUMMARY_SIDES + 2 * SIDE_SIZE
};

/* The words of a group of T's own borders. These are stored shortest first. */
enum {
  GROUP_TOP,
  GROUP_BOTTOM,
  GROUP_STEP,
  GROUP_RANGE, /* of the bottom, forward and then backward; 0 unless it is superprimitive */
  GROUP_WORDS = GROUP_RANGE + 2
};

static inline int index_version(const uint8_t *blob) {
  return blob[HEADER_VERSION] | blob[HEADER_VERSION + 1] << 8;
}

/* Changes with any one byte, and with nearly any other damage. Also makes a copy, if not NULL. */
INTERNAL uint64_t checksum(const uint8_t *bytes, Pos size, uint8_t *copy);

/* The same with a copy, which ends early if the watch stops. */
INTERNAL uint64_t copy_watched(const uint8_t *bytes, Pos size, uint8_t *copy, Watch *watch);

/* What the header holds for a text whose bytes have this checksum. */
static inline uint64_t text_checksum(uint64_t sum, const Text *text, bool chars) {
  return sum ^ (uint64_t)(2 * text->length + chars);
}

static inline void store_header(uint8_t *blob, int version, int unit, const Text *text,
                                uint64_t sum) {
  store32(blob, load32((const uint8_t *)MAGIC));
  blob[HEADER_VERSION] = (uint8_t)version;
  blob[HEADER_VERSION + 1] = 0;
  blob[HEADER_UNIT] = (uint8_t)unit;
  blob[HEADER_TAU] = TAU;
  store32(blob + HEADER_BYTES, text->size);
  store32(blob + HEADER_LENGTH, text->length);
  store64(blob + HEADER_CHECKSUM, sum);
}

/* Copies a text and takes its checksum, and counts and maps its characters. False unless UTF-8. */
INTERNAL bool copy_characters(Text *text, uint8_t *map, uint8_t *copy, uint64_t *sum);

#endif
