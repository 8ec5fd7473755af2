/*
** The arguments and the limits of the searches, which scalar and table-valued functions share.
*/
#ifndef COVER_SEARCHES_H
#define COVER_SEARCHES_H

#include "repeats/motifs/align.h"
#include "sqlite/arguments.h"

/* A motif, as letters. */
INTERNAL int read_motif(Document *doc, sqlite3_value *value, Text *motif, char **error);

/* The arguments max_period and price. Each is NULL if it was not given. */
INTERNAL int read_max_period(sqlite3_value *value, Pos *max_period, char **error);
INTERNAL int read_price(sqlite3_value *value, Pos *price, char **error);

/* Fails if the text is too long for its suffixes to be sorted. */
INTERNAL int check_sortable(const Text *text, char **error);

INTERNAL int explain_alignment(AlignStatus status, char **error);

#endif
