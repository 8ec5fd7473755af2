/*
** The scalar functions that take a set of edits, which they do not trust:
**
**   lbae(x, edits)   lbae_text(x, edits)   cover_edit(x, edits)
**   scae(x, edits)   scae_text(x, edits)   cover_check(x, edits)
**   spae(x, edits)
*/
#include "sqlite/scalars/sets.h"

/* Both arguments. */
typedef struct {
  Index index;
  Several several;
  Pos length; /* of the edited text, in characters */
} Question;

static int reject_set(const char *damage, char **error) {
  return fail(error, SQLITE_ERROR, "the set of edits is damaged: %s", damage);
}

static int check_set(const Content *set, char **error) {
  if (set->chars || set->size < 4 || memcmp(set->bytes, SET_MAGIC, 4) != 0) {
    return fail(error, SQLITE_ERROR, "edits is not a set of edits; make one with cover_edits()");
  }
  if (set->size < SET_HEADER) return reject_set("it is truncated", error);
  const Pos version = load32(set->bytes + SET_VERSION);
  if (version > SET_FORMAT) {
    return fail(error, SQLITE_ERROR,
                "the set of edits is from a newer release: its format is %lld, and this release "
                "reads %d",
                (long long)version, SET_FORMAT);
  }
  const uint8_t *record = set->bytes + SET_HEADER, *end = set->bytes + set->size, *last = NULL;
  Pos count = load32(set->bytes + SET_COUNT);
  bool in_order = true;
  for (; count > 0 && end - record >= RECORD_W && end - record >= record_size(record); count--) {
    in_order &= !last || records_apart(last, record);
    last = record;
    record += record_size(record);
  }
  if (count > 0 || record < end) {
    return reject_set("it is truncated, or not the size that it declares", error);
  }
  const uint64_t sum = checksum(set->bytes + SET_COUNT, set->size - SET_COUNT, NULL);
  if (version == 0 || sum != load64(set->bytes + SET_CHECKSUM)) {
    return reject_set("it does not match its checksum", error);
  }
  return in_order ? SQLITE_OK : reject_set("its edits overlap or are out of order", error);
}

/* Lists the w of each edit, as letters. */
static int list_replacements(const Index *index, const uint8_t *set, Text *ws, char **error) {
  const Pos count = load32(set + SET_COUNT);
  const uint8_t *record = set + SET_HEADER;
  for (Pos k = 0; k < count; k++, record += record_size(record))
    ws[k] = (Text){record_w(record).bytes, record_w(record).size, 0, NULL};
  return index->tokens ? explain_index(read_tokens(index->tokens, ws, count), index, error)
                       : SQLITE_OK;
}

/* Checks each edit against the text, and finds its bytes. */
static int place_edits(Question *q, const uint8_t *set, const Text *ws, Edit *edit, char **error) {
  const Text *text = &q->index.text;
  const Pos count = load32(set + SET_COUNT);
  const uint8_t *record = set + SET_HEADER;
  q->several = (Several){&q->index, edit, max_pos(count, 1), text->size};
  q->length = text->length;
  edit[0] = no_edit(&q->index);
  for (Pos k = 0, done = 0; k < count; k++, record += record_size(record)) {
    const Content w = {ws[k].bytes, ws[k].size, false};
    Change change;
    const int rc = check_change(&q->index, record_i(record), record_j(record), &w, &change, error);
    if (rc != SQLITE_OK) return rc;
    edit[k] = change_edit(&q->index, &change);
    edit[k].start = max_pos(edit[k].start, done); /* whatever a damaged map says */
    done = edit[k].stop = max_pos(edit[k].stop, done);
    q->several.size += w.size - (edit[k].stop - edit[k].start);
    q->length += change.length - text->length;
  }
  return SQLITE_OK;
}

typedef int Answer(Call *call, const Question *q, Measure what);

static int with_set(Call *call, bool whole, Answer *answer, Measure what) {
  Question q;
  Content set;
  int rc = whole ? read_whole_subject(call, &q.index) : read_subject(call, true, &q.index);
  if (rc == SQLITE_OK) rc = read_content(call->argv[1], &set);
  if (rc == SQLITE_OK) rc = check_set(&set, &call->error);
  if (rc != SQLITE_OK) return rc;
  const Pos room = load32(set.bytes + SET_COUNT) + (Pos)1;
  Edit *edit = memory_resize(NULL, room * (Pos)(sizeof(Edit) + sizeof(Text)));
  if (!edit) return SQLITE_NOMEM;
  Text *ws = (Text *)(edit + room);
  rc = list_replacements(&q.index, set.bytes, ws, &call->error);
  if (rc == SQLITE_OK) rc = place_edits(&q, set.bytes, ws, edit, &call->error);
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
  sqlite3_result_int64(call->context, max_pos(what == PERIOD ? q->length - chars : chars, 0));
  return SQLITE_OK;
}

static int text_after_set(Call *call, const Question *q, Measure what) {
  const Pos size = size_after_set(call, q, what);
  if (size == NO_MEMORY) return SQLITE_NOMEM;
  return result_prefix(call->context, &q->several, size, &call->error);
}

static int index_after_set(Call *call, const Question *q, Measure what) {
  (void)what;
  return result_edited(call->context, &q->several, true, &call->watch, &call->error);
}

int sql_set_border(Call *call) { return with_set(call, false, length_after_set, BORDER); }
int sql_set_period(Call *call) { return with_set(call, false, length_after_set, PERIOD); }
int sql_set_cover(Call *call) { return with_set(call, false, length_after_set, COVER); }
int sql_set_border_text(Call *call) { return with_set(call, false, text_after_set, BORDER); }
int sql_set_cover_text(Call *call) { return with_set(call, false, text_after_set, COVER); }
int sql_set_edit(Call *call) { return with_set(call, true, index_after_set, LENGTH); }
int sql_set_check(Call *call) { return result_finding(call, with_set(call, false, NULL, LENGTH)); }
