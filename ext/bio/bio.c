/*
** The entry point of cover_bio, the library for DNA and its files. docs/files.md is the reference.
** It is apart so that the main library needs no zlib and opens no file.
*/
#include "bio/alleles/read_alleles.h"
#include "bio/functions.h"
#include "cover.h"

#define READER(name, stream, format)                                                               \
  {                                                                                                \
    name, MODULE, add_reader, &(const ReaderOffer) { stream, format }                              \
  }
#define FUNCTION(name, arguments, body, flags)                                                     \
  {                                                                                                \
    name, arguments, add_function, &(const Function) { body, flags }                               \
  }

typedef struct {
  void (*body)(sqlite3_context *, int, sqlite3_value **);
  int flags;
} Function;

static int add_function(sqlite3 *db, const Offer *offer) {
  const Function *function = offer->data;
  return sqlite3_create_function(db, offer->name, offer->arguments, function->flags, NULL,
                                 function->body, NULL, NULL);
}

/* print_progress(message): one line on standard error, without its control characters. */
static void sql_print_progress(sqlite3_context *context, int argc, sqlite3_value **argv) {
  (void)argc;
  const unsigned char *message = text_argument(context, argv[0]);
  if (!message) return;
  char *line = sqlite3_mprintf("%s\n", message);
  if (!line) {
    sqlite3_result_error_nomem(context);
    return;
  }
  for (char *at = line; at[1]; at++) {
    if ((unsigned char)*at < ' ') *at = '?';
  }
  fputs(line, stderr); /* in one write, so that processes side by side do not mix their lines */
  sqlite3_free(line);
}

static const Offer bio_offers[] = {
    READER("read_sequences", file_stream, sequence_format),
    READER("read_variants", file_stream, variant_format),
    READER("read_regions", file_stream, region_format),
    READER("read_alleles", allele_stream, NULL),
    FUNCTION("reverse_complement", 1, sql_reverse_complement, PURE_FUNCTION),
    FUNCTION("canonical_motif", 1, sql_canonical_motif, PURE_FUNCTION),
    FUNCTION("motif_streak", 2, sql_motif_streak, PURE_FUNCTION),
    FUNCTION("motif_count", 2, sql_motif_count, PURE_FUNCTION),
    FUNCTION("region_chrom", 1, sql_region_chrom, PURE_FUNCTION),
    FUNCTION("region_offset", 2, sql_region_offset, PURE_FUNCTION),
    FUNCTION("genotype_alleles", 1, sql_genotype_alleles, PURE_FUNCTION),
    FUNCTION("print_progress", 1, sql_print_progress, SQLITE_UTF8 | SQLITE_DIRECTONLY),
    {NULL, 0, NULL, NULL},
};

/* SQLite makes this name from the letters of the file's. */
COVER_EXPORT int sqlite3_coverbio_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  return enter_library("cover_bio", bio_offers, db, error, api);
}
