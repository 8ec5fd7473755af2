/*
** A call: one ALT of one record of a VCF, with the sample's genotype there. It is kept small, since
** a sample has millions, and it says nothing that needs the sequence.
*/
#ifndef COVER_CALLS_H
#define COVER_CALLS_H

#include "bio/alleles/spans.h"
#include "bio/input/field.h"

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
  uint16_t allele;     /* the number of this ALT */
  uint16_t ploidy;     /* 0 if there is no genotype */
  uint8_t kind;        /* a CallKind */
  bool is_phased;
  bool has_end;       /* whether INFO gave one */
  bool starts_record; /* whether it is the first ALT of its record */
} Call;

/* Each ends with a NUL, and is empty where the record has nothing to say. */
typedef enum { FAILED_FILTER, PHASE_SET_NOTE, INFO_NOTE } Note;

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

INTERNAL Field call_note(const Call *call, Note note);

/* The span, with any doubt about its ends that CIPOS and CIEND state. */
INTERNAL Span call_extent(const Call *call);

/* A row of the variants. The fields may be absent, and may not hold a NUL. */
typedef struct {
  Pos line, pos, allele;
  Field ref, alt, filter, genotype, info, phase_set;
} CallRow;

/* The most that call_from_row() writes. */
static inline Pos call_text_size(const CallRow *row) {
  return row->ref.size + row->alt.size + 2 * row->genotype.size + row->filter.size +
         row->phase_set.size + row->info.size + 4;
}

/* Writes its text at *room, and moves that on. Returns what is wrong with the row, or NULL. */
INTERNAL const char *call_from_row(const CallRow *row, Call *call, uint8_t **room);

/* A stretch of a sized allele: this many bases of copies of a unit. */
typedef struct {
  Field unit;
  Pos size;
} Tract;

typedef LIST(Tract) Tracts;

/* Of one of the `count` calls of a record. False if INFO does not tell. */
INTERNAL bool sized_tracts(const Call *call, const Call *record, Pos count, Tracts *tracts,
                           Watch *watch);

#endif
