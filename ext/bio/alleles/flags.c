/*
** Users match these words, so they do not change. docs/files.md lists them.
*/
#include "bio/alleles/flags.h"

enum { SHOWN_BASES = 60 };

/* A long stretch is shown from `skip` on. */
static void write_bases(sqlite3_str *out, const uint8_t *bases, Pos size, Pos skip) {
  skip = min_pos(skip, size);
  sqlite3_str_appendf(out, "%s%.*s%s", skip ? "..." : "", (int)min_pos(size - skip, SHOWN_BASES),
                      bases + skip, size - skip > SHOWN_BASES ? "..." : "");
}

static void write_wrong_ref(const Sites *s, const Site *site, sqlite3_str *out) {
  if (site->check == REF_PAST_END) {
    sqlite3_str_appendall(out, "past the end");
    return;
  }
  const Field ref = call_ref(site->call);
  const Pos from = site->span.from;
  const Span seen = span_within((Span){from, from + ref.size}, whole_span(&s->reference));
  const uint8_t *found = s->reference.bases + seen.from;
  const Pos unseen = seen.from - from;
  Pos same = 0;
  while (same < span_size(seen) && found[same] == ref.at[unseen + same]) same++;
  const bool is_cut = unseen > 0 || same >= SHOWN_BASES;
  sqlite3_str_appendall(out, "REF is ");
  write_bases(out, ref.at, ref.size, is_cut ? unseen + same : 0);
  sqlite3_str_appendall(out, " but the sequence has ");
  write_bases(out, found, span_size(seen), is_cut ? same : 0);
}

static void write_remark(const Sites *s, const Remark *remark, sqlite3_str *out) {
  static const char *const words[] = {[WRONG_REF] = "",
                                      [NO_CALL] = "no call",
                                      [SYMBOLIC_ALT] = "symbolic ALT ",
                                      [OVERLAPPING] = "overlapping call",
                                      [CROSSES_EDGE] = "crosses an edge of the locus",
                                      [TOO_LONG] = "too long for SQLite's length limit",
                                      [BESIDE_LOCUS] = "beside the locus",
                                      [ONLY_SIZED] = "sized",
                                      [AT_LEAST] = "at least this long",
                                      [BORROWED] = "perhaps another sample's size",
                                      [START_IN_DOUBT] = "the start is in doubt",
                                      [SIZED_OTHERWISE] = "sized otherwise",
                                      [IMPRECISE] = "imprecise",
                                      [FILTERED] = "filtered as ",
                                      [GENOTYPE_FILTERED] = "filtered as ",
                                      [COUNTS_FROM_1] =
                                          "the catalog probably counts from 1, by the call",
                                      [DISPUTED] = "the caller states ",
                                      [UNPHASED] = "unphased"};
  const Call *call = remark->site->call;
  sqlite3_str_appendall(out, words[remark->kind]);
  if (remark->kind == WRONG_REF) write_wrong_ref(s, remark->site, out);
  if (remark->kind == SYMBOLIC_ALT) sqlite3_str_appendf(out, "%.*s", SHOW(call_alt(call)));
  if (remark->kind == DISPUTED)
    sqlite3_str_appendf(out, "%.*s", SHOW(call_note(call, FIGURES_NOTE)));
  if (remark->kind == FILTERED || remark->kind == GENOTYPE_FILTERED) {
    const Note note = remark->kind == FILTERED ? FAILED_FILTER : FAILED_GENOTYPE;
    sqlite3_str_appendall(out, (char *)call_note(call, note).at);
  }
  if (call->kind == UNMEASURED && remark->kind <= SYMBOLIC_ALT)
    sqlite3_str_appendall(out, " with no END in info");
  sqlite3_str_appendf(out, " at %lld", (long long)call->span.from + 1);
}

/* Two records at one POS may give the same words. */
static bool repeats_remark(const Remark *remark) {
  const Call *a = remark[-1].site->call, *b = remark->site->call;
  const bool names_call =
      remark->kind == WRONG_REF || remark->kind == SYMBOLIC_ALT || remark->kind == FILTERED;
  return remark[-1].kind == remark->kind && (names_call ? a == b : a->span.from == b->span.from);
}

static void write_unplaced(const Walk *walk, sqlite3_str *out) {
  const Field name = walk->placed.chrom->name, seen = walk->placed.chrom->seen_as;
  if (span_size(walk->placed.span) < 0) {
    sqlite3_str_appendall(out, "the region ends before it starts");
  } else if (seen.at == name.at) {
    sqlite3_str_appendall(out, "the region runs past an end of the sequence");
  } else if (seen.at && differ_by_prefix(seen, name)) {
    sqlite3_str_appendf(out, "%s exists, %s the prefix chr", seen.at,
                        seen.size > name.size ? "with" : "without");
  } else {
    sqlite3_str_appendf(out, seen.at ? "no such sequence, but %s exists" : "no such sequence",
                        seen.at);
  }
}

static void write_misnamed(const Walk *walk, sqlite3_str *out) {
  const Field called = walk->misnamed->name, chrom = walk->sequence.origin.chrom;
  const char *cause =
      chrom.size > called.size ? "exists with the prefix chr" : "exists without the prefix chr";
  if (!differ_by_prefix(called, chrom)) cause = "is named otherwise, so no call was applied";
  if (field_order(walk->sequence.origin.reverse, called) == 0) cause = "is its minus strand";
  sqlite3_str_appendf(out, "the variants have %s, but %.*s %s", called.at, (int)chrom.size,
                      chrom.at, cause);
}

static sqlite3_str *next_flag(sqlite3_str *out) {
  if (sqlite3_str_length(out) > 0) sqlite3_str_appendall(out, "; ");
  return out;
}

void write_flags(const Walk *walk, sqlite3_str *out) {
  const Field id = walk->sequence.id;
  if (walk->kind == UNPLACED_ROW) write_unplaced(walk, out);
  if (walk->kind == MISNAMED_ROW) write_misnamed(walk, out);
  if (walk->kind >= MISNAMED_ROW) return;
  if (walk->is_duplicate)
    sqlite3_str_appendf(out, "two sequences are called %.*s", (int)id.size, id.at);
  if (region_doubt(walk) == MAY_COUNT_FROM_1)
    sqlite3_str_appendall(next_flag(out), "the catalog probably counts from 1");
  if (region_doubt(walk) == MAY_START_ELSEWHERE)
    sqlite3_str_appendall(next_flag(out), "the start is in doubt");
  for (Pos i = 0; walk->kind != REFERENCE_ROW && i < walk->haplotype->remarks.count; i++) {
    const Remark *remark = &walk->haplotype->remarks.at[i];
    if (i == 0 || !repeats_remark(remark)) write_remark(&walk->sites, remark, next_flag(out));
  }
}
