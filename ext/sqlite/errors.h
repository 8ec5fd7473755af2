/*
** Puts what the layers below have found into words. Each of these returns an SQLite code.
*/
#ifndef COVER_ERRORS_H
#define COVER_ERRORS_H

#include "sqlite/host.h"
#include "tokens/document.h"

/* Shows the compiler that a call which only explains a failure does not return SQLITE_OK. */
static inline int as_failure(int rc) { return rc == SQLITE_OK ? SQLITE_ERROR : rc; }

/* The start of a value as an SQL literal; and of some bytes, as text if they can be. */
enum { SHOWN = 40, SHOWN_SIZE = 4 * SHOWN + 4 };
INTERNAL const char *show_value(const Content *value, char shown[SHOWN_SIZE]);
INTERNAL const char *show_bytes(const Content *content, char shown[SHOWN_SIZE]);

/* `content` is the blob or the text that has the status. */
INTERNAL int explain_status(IndexStatus status, const Content *content, char **error);

/* The same for the w of an edit. */
INTERNAL int explain_w(IndexStatus status, const Content *w, char **error);

/* Checks a document that has opened. Only CHECK_ALL needs a watch. */
INTERNAL int check_document(const Document *doc, Thoroughness how, Watch *watch, char **error);

INTERNAL int reject_utf8(const char *name, const char *remedy, const Content *text, char **error);
INTERNAL int reject_span(const Document *doc, sqlite3_int64 i, sqlite3_int64 j, char **error);

#endif
