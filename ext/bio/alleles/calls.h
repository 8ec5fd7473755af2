/*
** A call: one ALT of one record of a VCF, with the sample's genotype there. It is kept small, since
** a sample has millions, and it says nothing that needs the sequence.
*/
#ifndef COVER_CALLS_H
#define COVER_CALLS_H

#include "bio/alleles/spans.h"
#include "bio/input/callers.h"

typedef enum {
  SPELLED,    /* bases */
  DELETION,   /* <DEL>, with its end */
  SIZED,      /* <STRn> or <CNV:TR>, with its end: only a length and a unit were measured */
  JUNCTION,   /* <INS> or a breakend: something comes in after REF */
  SYMBOLIC,   /* anything else that happens to its span */
  UNMEASURED, /* the same, where INFO does not say how far that goes */
  UPSTREAM,   /* the *, which stands for another call that deletes this place */
  BLOCK_ALT   /* . or <*> or <NON_REF>: a block of a gVCF, or a site with no variant */
} CallKind;

enum { NO_ALLELE = UINT16_MAX, MOST_HAPLOTYPES = 1000 };

typedef struct {
  Span span; /* of REF, or to the END; from 0, on the chromosome */
  Pos line;
  uint8_t *text; /* REF, ALT, two bytes for each haplotype's allele, and then the notes */
  uint32_t ref_size, alt_size;
  uint32_t lead, tail; /* the bases at each end of the span that it leaves as they are */
  uint32_t stretch[2]; /* that a repeat genotype speaks for, counted from the span's start */
  uint16_t allele;     /* the number of this ALT */
  uint16_t ploidy;     /* 0 if there is no genotype */
  uint8_t kind;        /* a CallKind */
  bool is_phased : 1, is_heterozygous : 1;
  bool is_carried : 1;   /* whether a haplotype has this ALT */
  bool is_called : 1;    /* whether one has any allele */
  bool is_repeat : 1;    /* whether it is a repeat genotype */
  bool is_sure : 1;      /* if so, whether the start of its stretch is, */
  bool is_moved : 1;     /* and whether it may have been normalised, so that this says little */
  bool is_borrowed : 1;  /* whether its INFO may have been measured on another sample */
  bool has_bad_ref : 1;  /* whether REF is not bases */
  bool is_imprecise : 1; /* whether it says so, or is symbolic with ends that are in doubt */
  bool has_end : 1;      /* whether INFO gave one */
  bool starts_record : 1;
} Call;

/* Each ends with a NUL, and is empty where the record has nothing to say. Only a repeat genotype
** has the last. */
typedef enum { FAILED_FILTER, FAILED_GENOTYPE, PHASE_SET_NOTE, INFO_NOTE, FIGURES_NOTE } Note;

static inline Field call_ref(const Call *call) { return (Field){call->text, call->ref_size}; }
static inline Field call_alt(const Call *call) {
  return (Field){call->text + call->ref_size, call->alt_size};
}
static inline Field call_genotype(const Call *call) {
  return (Field){call->text + call->ref_size + call->alt_size, 2 * (Pos)call->ploidy};
}

/* The number of a haplotype's allele, which is 0 for REF; or NO_ALLELE. */
static inline int allele_on(const Call *call, int haplotype) {
  if (haplotype >= call->ploidy) return NO_ALLELE;
  const uint8_t *bytes = call_genotype(call).at + 2 * (Pos)haplotype;
  return bytes[0] | bytes[1] << 8;
}

static inline Span call_stretch(const Call *call) {
  return span_moved((Span){call->stretch[0], call->stretch[1]}, call->span.from);
}

INTERNAL Field call_note(const Call *call, Note note);

/* Whether REF or ALT is only padding. Only such a call can be left-aligned out of its locus. */
static inline bool is_bare_indel(const Call *call) {
  return call->ref_size == 1 || call->alt_size <= 1;
}

/* Of a repeat genotype, which has this just before its text. */
static inline Stated call_stated(const Call *call) {
  Stated stated;
  memcpy(&stated, call->text - sizeof stated, sizeof stated);
  return stated;
}

static inline bool have_same_figures(const Call *a, const Call *b) {
  return field_order(call_note(a, FIGURES_NOTE), call_note(b, FIGURES_NOTE)) == 0;
}

/* Whether two are phased with each other. */
INTERNAL bool calls_in_phase(const Call *a, const Call *b);

/* The span, with its stretch and START, and any doubt about its ends that CIPOS and CIEND state. */
INTERNAL Span call_extent(const Call *call);

/* A row of the variants. The fields may be absent, and may not hold a NUL. */
typedef struct {
  Variant variant;
  Pos line;
  Field filter, genotype;
  Field phase_set; /* absent unless the genotype is phased */
} CallRow;

/* The most that call_from_row() writes. */
static inline Pos call_text_size(const CallRow *row) {
  const Variant *v = &row->variant;
  return v->ref.size + v->alt.size + 2 * row->genotype.size + 2 * row->filter.size +
         row->phase_set.size + v->info.size + 2 * v->extra.size + 8 + (Pos)sizeof(Stated);
}

/* Writes its text at *room, and moves that on. Returns what is wrong with the row, or NULL. */
INTERNAL const char *call_from_row(const CallRow *row, Call *call, uint8_t **room);

#endif
