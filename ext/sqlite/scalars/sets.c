/*
** The scalar functions that take a set of edits, which they do not trust:
**
**   lbae(x, edits)   lbae_text(x, edits)   cover_edit(x, edits)
**   scae(x, edits)   scae_text(x, edits)   cover_check(x, edits)
**   spae(x, edits)
*/
#include "index/sets.h"
#include "sqlite/scalars/scalars.h"

/* The edits, as they lie in the call's document. */
typedef struct {
  Several several;
  Pos length; /* of the edited text, in letters */
} Question;

static int read_set(sqlite3_value *value, Content *set, char **error) {
  static const char *const damage[] = {[SET_TRUNCATED] = "it is truncated",
                                       [SET_BAD_SIZE] =
                                           "it is truncated, or not the size that it declares",
                                       [SET_BAD_SUM] = "it does not match its checksum",
                                       [SET_BAD_ORDER] = "its edits overlap or are out of order"};
  if (read_content(value, set) != SQLITE_OK) return SQLITE_NOMEM;
  const SetStatus status = set->unit == UNIT_BYTE ? check_set(set->bytes, set->size) : SET_FOREIGN;
  if (status == SET_OK) return SQLITE_OK;
  if (status == SET_FOREIGN)
    return fail(error, SQLITE_ERROR, "edits is not a set of edits; make one with cover_edits()");
  if (status != SET_NEWER)
    return fail(error, SQLITE_ERROR, "the set of edits is damaged: %s", damage[status]);
  return fail(error, SQLITE_ERROR,
              "the set of edits is from a newer release: its format is %lld, and this release "
              "reads %d",
              (long long)load32(set->bytes + SET_VERSION), SET_FORMAT);
}

/* Checks each edit against the text, and finds its bytes. There is room to list each and its w. */
static int place_edits(Call *call, const Content *set, Edit *edit, Text *ws, Question *q) {
  const Index *index = &call->doc->index;
  const Pos count = load32(set->bytes + SET_COUNT);
  const uint8_t *record = set->bytes + SET_HEADER;
  for (Pos k = 0; k < count; k++, record += record_size(record)) ws[k] = record_w(record);
  int rc = explain_status(document_letters(call->doc, ws, count), set, &call->error);
  *q = (Question){{index, edit, max_pos(count, 1), index->text.size}, index->text.length};
  edit[0] = no_edit(index);
  record = set->bytes + SET_HEADER;
  for (Pos k = 0, done = 0; rc == SQLITE_OK && k < count; k++, record += record_size(record)) {
    GivenEdit r = {.w = {ws[k].bytes, ws[k].size, UNIT_BYTE}};
    rc = check_span(call->doc, record_i(record), record_j(record), &r, &call->error);
    if (rc != SQLITE_OK) return rc;
    if (ws[k].length == NOWHERE) return explain_w(INDEX_NOT_UTF8, &r.w, &call->error);
    const Change change = change_of(r.before, r.after, &ws[k]);
    edit[k] = change_edit(index, &change);
    edit[k].start = max_pos(edit[k].start, done); /* whatever a damaged map says */
    done = edit[k].stop = max_pos(edit[k].stop, done);
    q->several.size += change.size - (edit[k].stop - edit[k].start);
    q->length += change.length - index->text.length;
  }
  return rc;
}

typedef int Answer(Call *call, const Question *q, Measure what);

static int with_set(Call *call, bool whole, Answer *answer, Measure what) {
  Question q;
  Content set;
  int rc = whole ? read_whole_subject(call) : read_subject(call, true);
  if (rc == SQLITE_OK) rc = read_set(call->argv[1], &set, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Pos room = load32(set.bytes + SET_COUNT) + (Pos)1;
  Edit *edit = memory_resize(NULL, room * (Pos)(sizeof(Edit) + sizeof(Text)));
  if (!edit) return SQLITE_NOMEM;
  rc = place_edits(call, &set, edit, (Text *)(edit + room), &q);
  if (rc == SQLITE_OK && answer) rc = answer(call, &q, what);
  memory_free(edit);
  return rc;
}

static Pos size_after_set(Call *call, const Question *q, Measure what) {
  return (what == COVER ? several_cover : several_border)(&q->several, &call->watch);
}

static int length_after_set(Call *call, const Question *q, Measure what) {
  const Pos size = size_after_set(call, q, what);
  if (size == NO_MEMORY) return SQLITE_NOMEM;
  const Pos chars = size < q->several.size ? several_chars(&q->several, size) : q->length;
  sqlite3_result_int64(call->context, measure_from(chars, q->length, what));
  return SQLITE_OK;
}

static int text_after_set(Call *call, const Question *q, Measure what) {
  return result_prefix(call, &q->several, size_after_set(call, q, what));
}

static int index_after_set(Call *call, const Question *q, Measure what) {
  (void)what;
  return result_edited(call->context, call->doc, &q->several, true, &call->watch, &call->error);
}

int sql_set_border(Call *call) { return with_set(call, false, length_after_set, BORDER); }
int sql_set_period(Call *call) { return with_set(call, false, length_after_set, PERIOD); }
int sql_set_cover(Call *call) { return with_set(call, false, length_after_set, COVER); }
int sql_set_border_text(Call *call) { return with_set(call, false, text_after_set, BORDER); }
int sql_set_cover_text(Call *call) { return with_set(call, false, text_after_set, COVER); }
int sql_set_edit(Call *call) { return with_set(call, true, index_after_set, LENGTH); }
int sql_set_check(Call *call) { return result_finding(call, with_set(call, false, NULL, LENGTH)); }
