/*
** cover_tokens(x): one row for each letter, with its token, its key and its bytes.
*/
#include "sqlite/rows/rows.h"

enum { TOKEN_POSITION, TOKEN_TOKEN, TOKEN_KEY, TOKEN_FIRST_BYTE, TOKEN_LAST_BYTE, TOKEN_COLUMNS };

typedef struct {
  Pos position; /* of the current one */
  bool has_token;
  Token token;
  Content key; /* if that column is read */
  Bytes room;  /* for it */
} TokenRows;

static int token_rows_start(void *state, Request *request, char **error) {
  (void)error;
  TokenRows *rows = state;
  rows->position = max_pos(request->bounds[TOKEN_POSITION].low, 1) - 1;
  rows->has_token = false;
  return SQLITE_OK;
}

static int token_rows_step(void *state, Request *request) {
  TokenRows *rows = state;
  const Document *doc = &request->doc;
  if (rows->position >= min_pos(document_length(doc), request->bounds[TOKEN_POSITION].high))
    return SQLITE_DONE;
  rows->token = rows->has_token ? document_token_after(doc, &rows->token)
                                : document_token(doc, rows->position);
  rows->has_token = true;
  rows->position++;
  if (request->columns & 1U << TOKEN_KEY) rows->key = document_key(doc, &rows->token, &rows->room);
  return SQLITE_ROW;
}

static void token_rows_column(const void *state, const Request *request, int column,
                              sqlite3_context *context) {
  const TokenRows *rows = state;
  const Token *t = &rows->token;
  const Content text = document_text(&request->doc);
  const Content token = {text.bytes + t->from, t->to - t->from, text.unit};
  const Pos numbers[TOKEN_COLUMNS] = {rows->position, 0, 0, t->from + 1, t->to};
  if (column == TOKEN_TOKEN || column == TOKEN_KEY) {
    result_content(context, column == TOKEN_KEY ? &rows->key : &token, SQLITE_TRANSIENT);
  } else {
    sqlite3_result_int64(context, numbers[column]);
  }
}

static Pos token_rows_rowid(const void *state) { return ((const TokenRows *)state)->position; }

static void token_rows_close(void *state) { memory_free(((TokenRows *)state)->room.at); }

const RowSource *token_rows(void) {
  static const RowSource source = {
      .columns = "position INTEGER, token, key, first_byte INTEGER, last_byte INTEGER",
      .column_count = TOKEN_COLUMNS,
      .can = {.bounded = 1 << TOKEN_POSITION,
              .rowid = 1 << TOKEN_POSITION,
              .seeks = 1 << TOKEN_POSITION},
      .ascending = 1 << TOKEN_POSITION,
      .cost = 1,
      .rows = 1,
      .state_size = sizeof(TokenRows),
      .start = token_rows_start,
      .step = token_rows_step,
      .column = token_rows_column,
      .rowid = token_rows_rowid,
      .close = token_rows_close,
  };
  return &source;
}
