/*
** Tells from its shape what a line of regions is. Nothing here asks whether the line would pass.
*/
#include "bio/readers/bed.h"

static Field after_word(Field field) {
  return field_trim(field_from(field, first_word(field).size));
}

/* As in 1 200, which is one number and not two. */
static bool has_thousands(Field field) {
  const Field rest = after_word(field);
  return first_word(field).size <= 3 && looks_like_number(rest) && first_word(rest).size == 3;
}

/*
** BED may have any blanks between its fields. But where it has tabs, a field may hold spaces or be
** empty. So tabs alone count, unless the spaces stand where the first three fields must end:
**
**   chr1 5 10 b<TAB>0<TAB>500      blanks         my contig<TAB>5<TAB>10<TAB>a b      tabs
**   chr1<TAB>5<TAB>10 b            blanks         chr1<TAB><TAB>10<TAB>20             tabs
*/
uint8_t blanks_of(Bytes *line) {
  Field rest = bytes_field(line), f[4];
  if (*rest.at == '\t' && !looks_like_number(field_trim(rest))) {
    const Field own = field_trim(rest);
    memmove(line->at, own.at, (size_t)(line->count = rest.size = own.size));
  }
  for (int i = 0; i < 4; i++) f[i] = field_trim(field_take(&rest, '\t'));
  if (f[2].size == 0 && f[3].size == 0 && field_trim(rest).size == 0) return ' ';
  const Field second = after_word(f[0]);
  if (looks_like_number(second) && looks_like_number(after_word(second))) return ' ';
  if (f[1].size == 0) return f[3].size == 0 && f[2].size > 0 && rest.size > 0 ? ' ' : '\t';
  if (f[2].size == 0 || has_thousands(f[1]) || has_thousands(f[2])) return '\t';
  return after_word(f[1]).size > 0 || after_word(f[2]).size > 0 ? ' ' : '\t';
}

static Field trimmed_field(const Row *row, Pos place) { return field_trim(row_field(row, place)); }

static bool is_one_of(Field field, const char *const *words) {
  while (*words && !field_is(field, *words)) words++;
  return *words;
}

/* A number, or what programs write where they have none. */
static bool stands_for_number(Field field) {
  static const char *const none[] = {"",    ".",    "-",    "?",   "na",   "n/a", "<na>",
                                     "nan", "null", "none", "inf", "-inf", "\\n", NULL};
  return field.at && (looks_like_number(field) || is_one_of(field, none) || *field.at == '#');
}

static bool is_chromosome(Field id) {
  static const char *const others[] = {"x", "y", "m", "mt", NULL};
  Pos number;
  if (field_starts(id, "chr")) id = field_from(id, 3);
  return is_one_of(id, others) || (field_number(id, &number) && number < 100);
}

/* Prose has numbers in it too, so after a space or a single comma, one is not enough. */
bool is_bad_region(const Row *row) {
  const Field id = trimmed_field(row, 0), start = trimmed_field(row, 1),
              stop = trimmed_field(row, 2);
  const bool is_prose = row->separator == ' ' || (row->separator != '\t' && row->count < 3);
  const int numbers = stands_for_number(start) + stands_for_number(stop);
  bool has_digit = false;
  for (Pos x = 0; x < id.size && first_word(id).size == id.size; x++)
    has_digit |= is_digit(id.at[x]);
  if (is_chromosome(id) && (row->separator != ' ' || row->filled == 1 || numbers > 0)) return true;
  if (row->filled < 2) return false;
  return numbers == 2 || (numbers == 1 && has_digit) ||
         (!is_prose && (looks_like_number(start) || looks_like_number(stop)));
}

static bool refuse_format(File *file, const char *format, const char *remedy) {
  return !file_fail(file, "this is %s, not BED; %s", format, remedy);
}

static const char from_gff[] = "write its fields 1, 4 and 5 as BED, with 1 taken off the start";

bool refuse_by_first_lines(File *file, Field line) {
  if (field_starts(line, "##gff-version")) return refuse_format(file, "GFF", from_gff);
  if (*line.at == '[') line = field_trim(field_from(line, 1));
  const Field inside = field_starts(line, "{") ? field_trim(field_from(line, 1)) : line;
  const bool is_json = inside.size == 0 || (inside.size < line.size && *inside.at == '"');
  return is_json && refuse_format(file, "JSON", "give the caller's VCF as the regions");
}

/* NOWHERE if the field is not one. */
static Pos number_at(const Row *row, Pos place) {
  Pos number;
  return field_number(trimmed_field(row, place), &number) ? number : NOWHERE;
}

static bool is_strand(Field field) { return field_is(field, "+") || field_is(field, "-"); }

static bool is_sam(const Row *row) {
  const Field cigar = trimmed_field(row, 5);
  return row->filled >= 11 && number_at(row, 1) >= 0 && number_at(row, 3) >= 0 &&
         (field_is(cigar, "*") ||
          (looks_like_number(cigar) && strchr("MIDNSHP=X", cigar.at[cigar.size - 1])));
}

static bool is_gff(const Row *row) {
  const Field strand = trimmed_field(row, 6);
  return row->filled >= 8 && number_at(row, 2) < 0 && number_at(row, 3) >= 0 &&
         number_at(row, 4) >= 0 && strand.size == 1 && strchr("+-.?", *strand.at);
}

/* A name, a length, an offset, and the bases and the bytes in a line. */
static bool is_fai(const Row *row) {
  const Pos length = number_at(row, 1), bases = number_at(row, 3),
            ending = number_at(row, 4) - bases;
  return (row->filled == 5 || (row->filled == 6 && number_at(row, 5) >= 0)) && bases <= length &&
         bases >= clamp_pos(length, 1, 10) && (ending == 1 || ending == 2) &&
         number_at(row, 2) > trimmed_field(row, 0).size + 1;
}

/*
** Its first field is the bin of a start and an end that come later. Bins of 2^17 bases are numbered
** from 585, and those of 2^20 from 73. The larger ones have numbers that chromosomes have too.
*/
static bool is_ucsc_dump(const Row *row) {
  const Pos bin = number_at(row, 0);
  for (Pos place = 2; bin >= 0 && place < min_pos(row->count, 20); place++) {
    const Pos start = number_at(row, place), last = number_at(row, place + 1) - 1;
    if (start < 0 || last < start) continue;
    if (bin == (start >> 17 == last >> 17 ? 585 + (start >> 17) : 73 + (start >> 20))) return true;
    if (field_starts(trimmed_field(row, place - 1), "chr") && number_at(row, 1) < 0) return true;
  }
  return false;
}

bool refuse_by_first_row(File *file, const Row *row, bool has_sam_header) {
  const Field name = trimmed_field(row, 4);
  const bool is_list = row->filled == 5 && is_strand(trimmed_field(row, 3));
  if (has_sam_header ? !is_list : is_sam(row))
    return refuse_format(file, "SAM", "convert it with bedtools bamtobed");
  if (has_sam_header) return false;
  if (is_list && !stands_for_number(name) && number_at(row, 1) >= 0) {
    return refuse_format(file, "like Picard's interval list",
                         "give it its @ lines, or a header that names its columns");
  }
  if (is_gff(row)) return refuse_format(file, "GFF or GTF", from_gff);
  if (is_fai(row))
    return refuse_format(file, "a .fai index", "for whole sequences, give no regions");
  return is_ucsc_dump(row) &&
         refuse_format(file, "a UCSC table", "give it a header that names its columns");
}
