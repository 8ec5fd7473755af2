/*
** Substrings of the text that may be near its motif.
**
** In a repeat, a few letters in a row come again one period later, give or take the insertions and
** deletions between. So the distances of such echoes crowd around the period, and the text between
** a word and its echo is one copy of the motif. With words of 2 letters:
**
**   text       C A G T C A G T C A T C A G T
**   distance   . . . . . 4 4 4 4 4 . 4 3 7 7        4 is the loudest, and gives AGTC
*/
#include "repeats/motifs/motif.h"

enum { SHORT_MOTIF = 6, MOST_SLOT_BITS = 14 };

/* Words are told apart by a hash, which can only make a guess worse. */
typedef struct {
  int bits;
  int32_t *slot;
} WordTable;

static bool table_init(WordTable *table, MotifSearch *s, Pos extra) {
  table->bits = (int)min_pos(66 - high_zeros((uint64_t)s->sampled), MOST_SLOT_BITS);
  while ((Pos)1 << table->bits < 4 * s->longest) table->bits++;
  table->slot = memory_resize(NULL, 4 * (((Pos)1 << table->bits) + extra));
  if (!table->slot) s->status = ALIGN_NO_MEMORY;
  return table->slot;
}

static void table_clear(const WordTable *table) {
  memset(table->slot, 0, (size_t)4 << table->bits);
}

/* Shifts a letter into the last `size` <= 16, and returns the slot of that word. */
static int32_t *table_feed(const WordTable *table, uint64_t *word, uint32_t letter, int size) {
  const int bits = (63 + size) / size;
  *word = (bits < 64 ? *word << bits : 0) + letter;
  return &table->slot[*word * MIXER >> (64 - table->bits)];
}

/* The commonest primitive substring of each short length: in CACAGCAG, that is C, CA and CAG;
** and of 4 letters ACAG, since CACA is a square. */
void guess_short_motifs(MotifSearch *s) {
  WordTable counts;
  if (!table_init(&counts, s, 0)) return;
  for (int p = 1; p <= min_pos(min_pos(SHORT_MOTIF, s->longest), s->cost); p++) {
    Flat commonest = flat_part(s->best, 0, 0);
    int32_t most = 0;
    table_clear(&counts);
    for (const Flat *piece = s->piece; piece < s->piece + s->pieces; piece++) {
      uint64_t word = 0;
      for (Pos x = 0; x < piece->n; x++) {
        int32_t *count = table_feed(&counts, &word, flat_letter(*piece, x), p);
        if (x + 1 < p || ++*count <= most) continue;
        const Flat candidate = flat_part(*piece, x + 1 - p, p);
        if (flat_root(candidate, NULL).n == p)
          commonest = candidate, most = *count;
        else
          *count = INT32_MIN;
      }
      watch_spend(s->watch, 4 * piece->n);
    }
    try_motif(s, commonest);
  }
  memory_free(counts.slot);
}

/* The echoes at one distance. */
typedef struct {
  int32_t count;
  int32_t streak;   /* the most that came in a row, */
  int32_t piece, x; /* and where the copy before the last of those starts */
} Echoes;

static void count_echoes(const MotifSearch *s, const WordTable *latest, int size, Pos reach,
                         Echoes *echoes) {
  memset(echoes, 0, (size_t)(reach + 1) * sizeof *echoes);
  for (int i = 0; i < s->pieces; i++) {
    uint64_t word = 0;
    table_clear(latest);
    for (int32_t x = 1, before = 0, streak = 0; x <= s->piece[i].n; x++) {
      int32_t *seen = table_feed(latest, &word, flat_letter(s->piece[i], x - 1), size);
      const int32_t distance = *seen && x - *seen <= reach ? x - *seen : 0;
      Echoes *e = &echoes[distance];
      streak = distance == before ? streak + 1 : 1;
      if (streak > e->streak) *e = (Echoes){e->count, streak, i, x - distance};
      e->count++;
      before = distance;
      *seen = x < size ? 0 : x;
    }
    watch_spend(s->watch, 4 * s->piece[i].n);
  }
}

static Pos spread_of(Pos p) { return p < 16 ? 0 : min_pos(p / 32 + 1, 8); }

/*
** The distance with the most echoes at and around it, which are then forgotten; or 0. Copies of 39,
** 40 and 41 letters are one motif with indels, so they count together and are tried once.
*/
static Pos take_loudest(const MotifSearch *s, Echoes *echoes, Pos reach) {
  Pos loudest = 0, most = 0;
  for (Pos p = 1; p <= reach; p++) {
    if (echoes[p].count == 0) continue;
    Pos count = echoes[p].count;
    for (Pos q = p - spread_of(p); q <= min_pos(p + spread_of(p), reach); q++)
      count += echoes[q].count;
    if (count > most && 32 * count >= s->sampled - p) loudest = p, most = count;
  }
  for (Pos q = loudest - spread_of(loudest); q <= min_pos(loudest + spread_of(loudest), reach);
       q++) {
    echoes[q].count = 0;
  }
  return loudest;
}

/* Short words echo by chance, so they are trusted only nearby. */
void guess_from_echoes(MotifSearch *s) {
  static const struct {
    int size, guesses;
    Pos reach;
  } words[] = {{4, 5, 64}, {7, 4, INT32_MAX}, {2, 3, 16}, {16, 3, INT32_MAX}};
  WordTable latest;
  const Pos furthest = s->longest + s->longest / 8; /* a copy may have letters to spare */
  if (!table_init(&latest, s, (furthest + 1) * (Pos)(sizeof(Echoes) / 4))) return;
  Echoes *echoes = (Echoes *)(latest.slot + ((Pos)1 << latest.bits));
  for (size_t w = 0; w < sizeof words / sizeof *words; w++) {
    const Pos reach = min_pos(min_pos(words[w].reach, furthest), s->cost);
    count_echoes(s, &latest, words[w].size, reach, echoes);
    for (Pos p, left = words[w].guesses; left > 0 && (p = take_loudest(s, echoes, reach)); left--) {
      try_motif(s, flat_part(s->piece[echoes[p].piece], echoes[p].x, min_pos(p, s->longest)));
    }
  }
  memory_free(latest.slot);
}

/*
** The best motif may be a few unlike copies of a better one, as GATTACAGATCACA is of GATTACA. Or a
** copy from elsewhere in the text may be amended to something better.
*/
void guess_from_best(MotifSearch *s) {
  enum { PLACES = 6 };
  for (Pos parts = 2; parts <= 3 && s->best.n >= parts * SHORT_MOTIF; parts++) {
    try_motif(s, flat_part(s->best, 0, (s->best.n + parts / 2) / parts));
  }
  const Flat text = s->piece[0];
  for (Pos place = 0; s->pieces == 1 && place < PLACES; place++) {
    try_motif(s, flat_part(text, place * (text.n - s->best.n) / (PLACES - 1), s->best.n));
  }
}
