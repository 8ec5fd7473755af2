/*
** Hostile indexes, for the unit tests and the fuzzers. The layout here follows docs/format.md.
*/
#ifndef TESTS_HOSTILE_H
#define TESTS_HOSTILE_H

#include "words.h"

#include <sqlite3.h>

/* The little-endian word at p. */
uint32_t get32(const uint8_t *p);
void put_checksum(uint8_t *to, const uint8_t *bytes, uint32_t size, uint64_t mask);

/* Makes both checksums match whatever the blob now holds. */
void repair_checksums(Word blob);

/* Overwrites one word, most often in the tables, with a value that is likely to matter. */
void damage_index(Word blob, Random *random);

/* Calls every function on the blob. False, with a message, if one fails in a way it may not. */
bool survives_index(sqlite3 *db, Word blob, Random *random);

/* The same for a blob that claims to be a set of edits. */
bool survives_set(sqlite3 *db, Word set);

#endif
