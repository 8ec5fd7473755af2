/*
** A VCF as regions: the stretch of each repeat genotype, once. The records of one may lie anywhere
** in the file, so all are read before the first row.
*/
#include "bio/input/callers.h"
#include "bio/input/motifs.h"
#include "bio/input/notations.h"
#include "bio/readers/bed.h"
#include "text/list.h"

enum { STRETCH_ID, STRETCH_NAME, STRETCH_MOTIFS, STRETCH_TEXTS };

typedef struct {
  Pos start, stop;
  bool is_sure; /* of its start, by any of its records */
  Pos offset;   /* of its texts, which lie in the order of the file */
  Field text[STRETCH_TEXTS];
} Stretch;

typedef struct {
  LIST(Stretch) all;
  Pos next;
  Bytes texts, motifs;
} Stretches;

static bool keep_stretch(Stretches *s, Stretch stretch, const Reading *variants, Field info) {
  static const char *const names[] = {"TRID", "VARID", "REPID", "LOCUS", NULL};
  static const char *const motifs[] = {"MOTIFS", "MOTIF", "RU", "RUS_REF", NULL};
  const Field name = first_value(info, names), id = reading_text(variants, VARIANT_ID);
  if (!write_motifs(first_value(info, motifs), &s->motifs)) return false;
  stretch.offset = s->texts.count;
  stretch.text[STRETCH_ID] = reading_text(variants, VARIANT_CHROM);
  stretch.text[STRETCH_NAME] = name.at || field_is(id, ".") ? name : id;
  stretch.text[STRETCH_MOTIFS] = bytes_field(&s->motifs);
  for (int i = 0; i < STRETCH_TEXTS; i++) {
    if (!bytes_append(&s->texts, stretch.text[i])) return false;
  }
  return LIST_PUSH(s->all, stretch, &variants->file->watch);
}

static int stretch_order(const void *left, const void *right) {
  const Stretch *a = left, *b = right;
  int order = field_order(a->text[STRETCH_ID], b->text[STRETCH_ID]);
  if (!order) order = order_of(a->start, b->start);
  return order ? order : order_of(a->stop, b->stop);
}

static int file_order(const void *left, const void *right) {
  return order_of(((const Stretch *)left)->offset, ((const Stretch *)right)->offset);
}

/* Keeps the first of each, in the order of the file. The texts no longer move. */
static void drop_repeated(Stretches *s, Watch *watch) {
  Stretch *at = s->all.at;
  Pos kept = 0;
  for (Pos k = 0; k < s->all.count; k++) {
    uint8_t *text = s->texts.at + at[k].offset;
    for (int i = 0; i < STRETCH_TEXTS; text += at[k].text[i++].size) at[k].text[i].at = text;
  }
  LIST_SORT(s->all, stretch_order, watch);
  for (Pos k = 0; k < s->all.count; k++) {
    if (kept == 0 || stretch_order(&at[kept - 1], &at[k]) != 0) at[kept++] = at[k];
    at[kept - 1].is_sure |= at[k].is_sure;
  }
  s->all.count = kept;
  LIST_SORT(s->all, file_order, watch);
}

static bool stretches_start(Reading *reading) {
  Stretches *s = reading->state;
  File *file = reading->file;
  Reading variants = {.file = file};
  for (reading_start(&variants, variant_format()); reading_next(&variants);) {
    const Variant v = {variant_format()->cell(&variants, VARIANT_POS).number,
                       variant_format()->cell(&variants, VARIANT_ALLELE).number,
                       reading_text(&variants, VARIANT_REF),
                       reading_text(&variants, VARIANT_ALT),
                       reading_text(&variants, VARIANT_INFO),
                       reading_text(&variants, VARIANT_EXTRA)};
    RepeatGenotype repeat;
    if (!read_repeat_genotype(&v, &repeat)) continue;
    const Stretch stretch = {.start = repeat.start, .stop = repeat.stop, .is_sure = repeat.is_sure};
    /* Nothing is left of it. The other records have lost their ends too, and need not show it. */
    if (!repeat.is_sure && (repeat.start > repeat.stop || repeat.stop == v.pos) &&
        min_pos(v.ref.size, v.alt.size) == 1 && reading_text(&variants, VARIANT_W).at) {
      file_fail(file, "this repeat genotype was normalised, and has lost its locus; give the "
                      "catalog as the regions");
    } else if (!keep_stretch(s, stretch, &variants, v.info)) {
      file_fail_memory(file);
    }
  }
  reading_finish(&variants);
  file->id = (Field){NULL, 0};
  if (file->rc != SQLITE_OK) return false;
  drop_repeated(s, &file->watch);
  file->rc = watch_outcome(&file->watch, SQLITE_OK);
  file->number = 1;
  return s->all.count > 0 ||
         file_fail(file, "this is VCF, not BED, and has no repeat genotype to take as a region; "
                         "read it with read_variants");
}

static bool stretches_step(Reading *reading) {
  Stretches *s = reading->state;
  return s->next++ < s->all.count;
}

static Cell stretches_cell(const Reading *reading, int column) {
  const Stretches *s = reading->state;
  const Stretch *stretch = &s->all.at[s->next - 1];
  switch (column) {
  case REGION_ID:
    return text_cell(stretch->text[STRETCH_ID]);
  case REGION_START:
    return number_cell(stretch->start);
  case REGION_STOP:
    return number_cell(stretch->stop);
  case REGION_NAME:
    return filled_cell(stretch->text[STRETCH_NAME]);
  case REGION_DOUBT:
    return stretch->is_sure ? (Cell){0} : number_cell(MAY_START_ELSEWHERE);
  default:
    return column == REGION_MOTIFS ? filled_cell(stretch->text[STRETCH_MOTIFS]) : (Cell){0};
  }
}

static void stretches_finish(Reading *reading) {
  Stretches *s = reading->state;
  memory_free(s->all.at);
  bytes_free(&s->texts);
  bytes_free(&s->motifs);
}

const Format *stretch_format(void) {
  static const Format format = {.state_size = sizeof(Stretches),
                                .start = stretches_start,
                                .step = stretches_step,
                                .cell = stretches_cell,
                                .finish = stretches_finish};
  return &format;
}
