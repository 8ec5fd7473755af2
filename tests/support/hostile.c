#include "hostile.h"

#include <stdio.h>

enum { HEADER = 24 };

uint32_t get32(const uint8_t *p) {
  return p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
}

static void put32(uint8_t *p, uint32_t value) {
  for (int i = 0; i < 4; i++) p[i] = (uint8_t)(value >> 8 * i);
}

void put_checksum(uint8_t *to, const uint8_t *bytes, uint32_t size, uint64_t mask) {
  uint32_t plain = 0, weighted = 0;
  for (uint32_t x = 0; x < size; x += 4) {
    uint8_t word[4] = {0};
    for (uint32_t i = 0; i < 4 && x + i < size; i++) word[i] = bytes[x + i];
    plain += get32(word);
    weighted += (x / 4 + 1) * get32(word);
  }
  put32(to, plain ^ (uint32_t)mask);
  put32(to + 4, weighted ^ (uint32_t)(mask >> 32));
}

/* The size of the text, if the blob holds that much; or -1. */
static int text_size(Word blob) {
  const bool fits = blob.size >= HEADER && get32(blob.at + 8) <= (uint32_t)blob.size - HEADER;
  return fits ? (int)get32(blob.at + 8) : -1;
}

void repair_checksums(Word blob) {
  const int n = text_size(blob), rest = HEADER + n + 8;
  if (n < 0) return;
  const bool has_tokens = blob.at[4] >= 2;
  put_checksum(blob.at + 16, blob.at + HEADER, (uint32_t)n,
               (blob.at[4] == 3 ? 8
                : has_tokens    ? 4
                                : 2) *
                       (uint64_t)get32(blob.at + 12) +
                   blob.at[6]);
  if (rest > blob.size) return;
  put_checksum(blob.at + (has_tokens ? blob.size : rest) - 8, blob.at + rest - (has_tokens ? 8 : 0),
               (uint32_t)(blob.size - rest), 0);
}

void damage_index(Word blob, Random *random) {
  if (blob.size < HEADER) return;
  const int n = text_size(blob), words = n < 0 ? 0 : (blob.size - HEADER - n) / 4;
  uint8_t *at = blob.at + random_in(random, 0, blob.size - 4);
  if (words > 0 && random_in(random, 0, 7) > 0) {
    at = blob.at + HEADER + n + 4 * (size_t)random_in(random, 0, words - 1);
    if (blob.at[4] >= 2) at -= random_in(random, 0, 3); /* whose numbers are not so lined up */
  }
  const uint32_t old = get32(at), any = (uint32_t)random_in(random, 0, n + 1);
  const uint32_t values[] = {0,   1,       old + 1, old - 1, any, (uint32_t)n, old ^ 1U << 31,
                             ~0U, any % 70};
  put32(at, values[random_in(random, 0, 8)]);
}

static bool survives(sqlite3 *db, const char *sql, Word blob, Random *random, int calls) {
  sqlite3_stmt *statement;
  const int n = text_size(blob), length = n < 0 ? 0 : (int)(get32(blob.at + 12) & 0xffffff);
  int rc = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
  if (rc != SQLITE_OK) calls = 0;
  sqlite3_bind_blob(statement, 1, blob.at, blob.size, SQLITE_STATIC);
  while (calls-- > 0 && rc == SQLITE_OK) {
    const int i = random_in(random, 0, 2) ? random_in(random, 1, length + 1) : length / 2 + 1;
    const int size = random_in(random, 0, n < 9 ? n : 9), from = random_in(random, 0, n - size);
    sqlite3_bind_int(statement, 2, i);
    sqlite3_bind_int(statement, 3, random_in(random, i - 1, calls % 4 ? i : length));
    sqlite3_bind_blob(statement, 4, n < 0 ? blob.at : blob.at + HEADER + from, size, SQLITE_STATIC);
    while (sqlite3_step(statement) == SQLITE_ROW) continue;
    rc = sqlite3_reset(statement);
    /* A refusal has the function's name in front. */
    if (rc == SQLITE_ERROR && sqlite3_strglob("[lsc]*: *", sqlite3_errmsg(db)) == 0) rc = SQLITE_OK;
  }
  if (rc != SQLITE_OK) fprintf(stderr, "%s: %s\n", sql, sqlite3_errmsg(db));
  sqlite3_finalize(statement);
  return rc == SQLITE_OK;
}

bool survives_index(sqlite3 *db, Word blob, Random *random) {
  static const struct {
    const char *sql;
    int calls;
  } uses[] = {
      {"SELECT lbae(?1, ?2, ?3, ?4), scae(?1, ?2, ?3, ?4), spae(?1, ?2, ?3, ?4)", 24},
      {"SELECT lbae_text(?1, ?2, ?3, ?4), scae_text(?1, ?2, ?3, ?4)", 4},
      {"SELECT cover_check(?1, ?2, ?3, ?4), cover_edit(?1, ?2, ?3, ?4), cover_source(?1)", 1},
      {"SELECT cover_check(?1), cover_info(?1), longest_border(?1), shortest_cover(?1), "
       "shortest_period(?1)",
       1},
      {"SELECT cover_index(?1, 'line'), cover_index(?1, 'loose_word')", 1},
      {"SELECT max(token), max(key), max(last_byte) FROM cover_tokens(?1) WHERE position >= ?2", 2},
      {"SELECT cover_fold(?1), cover_fold(?1, 2), cover_fold(?1, 2, '{text}{copies}')", 1},
      {"SELECT max(length) FROM cover_borders(?1, ?2, ?3, ?4)", 4},
      {"SELECT max(is_cover) FROM cover_borders(?1, ?2, ?3, ?4)", 1},
      {"SELECT max(start + stop) FROM cover_tiles(?1, ?2, ?3, ?4)", 2},
      {"SELECT max(border + border_group + z + cover + cover_range) FROM cover_prefixes(?1)", 1},
      {"SELECT max(z) FROM cover_prefixes(?1) WHERE length BETWEEN ?2 AND ?3", 2},
      {"SELECT max(motif), max(purity) FROM cover_repeats(?1)", 1},
      {"SELECT max(motif) FROM cover_repeats(?1, 50, 1)", 1},
      {"SELECT max(motif), max(copies) FROM cover_runs(?1)", 1},
      {"SELECT max(motif), max(stop) FROM cover_runs(?1) WHERE start >= ?2 AND period < 99", 2},
      {"SELECT max(motif), max(rowid) FROM cover_runs_at(?1, ?2, ?3, ?4)", 8},
      {"SELECT max(motif) FROM cover_runs_at(?1, ?2, ?3, ?4 || ?4 || ?4) WHERE period < 70", 4},
      {"SELECT max(motif), max(copies) FROM cover_runs_at(?1, ?2, ?3) WHERE period < 30", 8},
      {"SELECT cover_slice(?1, ?2, ?3), least_rotation(?1)", 4},
      {"SELECT shortest_seed(?1), max(longest) FROM cover_seeds(?1)", 1},
      {"SELECT max(covered) FROM cover_partials(?1)", 1},
      {"SELECT lbae(?1, e), scae(?1, e), lbae_text(?1, e), scae_text(?1, e), cover_edit(?1, e) "
       "FROM (SELECT cover_edits(column1, column2, ?4) AS e FROM (VALUES (?2 / 3 + 1, ?2 / 3), "
       "(?2, ?3)))",
       6},
      {"SELECT cover_slice(idx, ?2, length) FROM cover_indexed(?1)", 1},
      {"SELECT cover_motif(?1), cover_distance(?1, ?4)", 1},
      {"SELECT max(w) FROM cover_interruptions(?1, ?4)", 1},
      {"SELECT max(w), max(border) FROM cover_repairs(?1)", 1},
  };
  for (size_t i = 0; i < sizeof uses / sizeof *uses; i++) {
    if (!survives(db, uses[i].sql, blob, random, uses[i].calls)) return false;
  }
  return true;
}

bool survives_set(sqlite3 *db, Word set) {
  sqlite3_stmt *statement;
  sqlite3_prepare_v2(db,
                     "SELECT cover_check(x, ?1), lbae(x, ?1), scae_text(x, ?1), cover_edit(x, ?1) "
                     "FROM (SELECT cover_index('д' || printf('%.700c', 'a')) AS x)",
                     -1, &statement, NULL);
  sqlite3_bind_blob(statement, 1, set.at, set.size, SQLITE_STATIC);
  const bool ok =
      sqlite3_step(statement) == SQLITE_ROW || sqlite3_strglob("lbae: *", sqlite3_errmsg(db)) == 0;
  if (!ok) fprintf(stderr, "%s\n", sqlite3_errmsg(db));
  sqlite3_finalize(statement);
  return ok;
}
