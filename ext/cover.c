/*
** The entry point, and the table of what it registers. docs/sql.md is the reference.
*/
#include "cover.h"
#include "sqlite/rows/rows.h"
#include "sqlite/scalars/scalars.h"
#include "sqlite/table/table.h"

#define SCALAR(name, arguments, body)                                                              \
  {                                                                                                \
    name, arguments, add_scalar, &(const Scalar) { body }                                          \
  }
#define ROWS(name, source)                                                                         \
  {                                                                                                \
    name, MODULE, add_rows, &(const RowFunction) { source }                                        \
  }

static const Offer cover_offers[] = {
    SCALAR("cover_index", 1, sql_cover_index),
    SCALAR("cover_index", 2, sql_cover_index),
    ROWS("cover_indexed", indexed_rows),
    ROWS("cover_tokens", token_rows),
    SCALAR("lbae", 4, sql_border),
    SCALAR("scae", 4, sql_cover),
    SCALAR("spae", 4, sql_period),
    SCALAR("lbae_text", 4, sql_border_text),
    SCALAR("scae_text", 4, sql_cover_text),
    SCALAR("cover_edit", 4, sql_cover_edit),
    SCALAR("cover_check", 4, sql_check_edit),

    {"cover_edits", 3, add_cover_edits, NULL},
    SCALAR("lbae", 2, sql_set_border),
    SCALAR("scae", 2, sql_set_cover),
    SCALAR("spae", 2, sql_set_period),
    SCALAR("lbae_text", 2, sql_set_border_text),
    SCALAR("scae_text", 2, sql_set_cover_text),
    SCALAR("cover_edit", 2, sql_set_edit),
    SCALAR("cover_check", 2, sql_set_check),

    SCALAR("longest_border", 1, sql_border),
    SCALAR("shortest_cover", 1, sql_cover),
    SCALAR("shortest_period", 1, sql_period),
    ROWS("cover_borders", border_rows),
    ROWS("cover_tiles", tile_rows),
    ROWS("cover_prefixes", prefix_rows),
    ROWS("cover_repairs", repair_rows),

    ROWS("cover_repeats", tandem_rows),
    ROWS("cover_runs", run_rows),
    ROWS("cover_runs_at", run_at_rows),
    SCALAR("cover_fold", 1, sql_fold),
    SCALAR("cover_fold", 2, sql_fold),
    SCALAR("cover_fold", 3, sql_fold),
    SCALAR("cover_slice", 3, sql_slice),
    SCALAR("least_rotation", 1, sql_least_rotation),
    SCALAR("cover_motif", 1, sql_motif),
    SCALAR("cover_motif", 2, sql_motif),
    SCALAR("cover_distance", 2, sql_distance),
    ROWS("cover_interruptions", interruption_rows),
    SCALAR("shortest_seed", 1, sql_shortest_seed),
    ROWS("cover_seeds", seed_rows),
    ROWS("cover_partials", partial_rows),

    SCALAR("cover_source", 1, sql_cover_source),
    SCALAR("cover_info", 1, sql_cover_info),
    SCALAR("cover_check", 1, sql_cover_check),
    SCALAR("cover_error", 1, sql_error),
    SCALAR("cover_version", 0, sql_cover_version),
    {"cover", MODULE, add_cover_table, NULL},
    {NULL, 0, NULL, NULL},
};

int sqlite3_cover_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  return enter_library("cover", cover_offers, db, error, api);
}
