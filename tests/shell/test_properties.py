"""Seeded calls on short repetitive texts, against the definitions."""

import random

from samples import HEADER, bases, by_definition, edited
from shell import BioTest
from test_spellings import SEED

IUPAC = dict(zip("ACGTRYSWKMBDHVN", "A C G T AG CT CG AT GT AC CGT AGT ACT ACG ACGT".split()))


def line(name, text, edit, genotype, info=".", unused=()):
    """With the base before it."""
    a, b, w = edit
    alts = ",".join(text[a - 1] + alt for alt in (w, *unused))
    return f"{name}\t{a}\t.\t{text[a - 1 : b]}\t{alts}\t.\t.\t{info}\tGT\t{genotype}\n"


def crowded(rng, is_complex):
    """A text of few letters, a locus, and edits that do not touch."""
    motif = "".join(rng.choices("AC", k=rng.randint(1, 4)))
    text = bases(rng, 6) + (motif * 30)[:30] + bases(rng, 6)
    start = rng.randint(6, 28)
    stop, edits, x = rng.randint(start + 1, 36), [], rng.randint(1, 15)
    while x < 38:
        w, size = rng.choice([motif, "A", "CA", "C"]), rng.choice([1, 2, len(motif)])
        kinds = [(x, x, w), (x, x + size, ""), (x, x + 1, "C" if text[x] == "A" else "A")]
        edits.append(rng.choice(kinds + [(x, x + 1, "G" + w + "T")] * is_complex))
        x = edits[-1][1] + rng.choice([1, 2, 4, 9, 20])
    return text, start, stop, edits


class Properties(BioTest):
    def setUp(self):
        super().setUp()
        self.rng = random.Random(SEED)

    def rows(self, loci, lines):
        """For each (text, start, stop), its haplotypes' (seq, flags); or none."""
        fasta = "".join(f">{name}\n{text}\n" for name, (text, *_) in enumerate(loci))
        bed = "".join(f"{name}\t{a}\t{b}\n" for name, (_, a, b, *_) in enumerate(loci))
        parts = fasta, bed, HEADER + "".join(lines)
        paths = ", ".join(f"'{self.file(part, str(n))}'" for n, part in enumerate(parts))
        query = f"SELECT chrom, coalesce(seq, 'NULL'), flags FROM read_alleles({paths})"
        found = [[] for _ in loci]
        for row in self.lines(query + " WHERE haplotype <> 'reference';"):
            name, seq, flags = row.split("|")
            found[int(name)].append((None if seq == "NULL" else seq, flags))
        return found

    def test_a_record_with_substitutions_in_its_flanks(self):
        rng, loci, lines = self.rng, [], {True: [], False: []}
        for name in range(3000):
            motif = bases(rng, rng.randint(1, 6))
            start, stop = 30, 30 + len(motif) * rng.randint(3, 12)
            text = bases(rng, start) + motif * ((stop - start) // len(motif)) + bases(rng, 30)
            allele = motif * rng.randint(0, 30)
            a, b = start - rng.randint(0, 12), stop + rng.randint(0, 12)
            flanks = [*range(a, start), *range(stop, b)]
            places = rng.sample(flanks, min(len(flanks), rng.randint(0, 3)))
            edits = [(x, x + 1, rng.choice("ACGT".replace(text[x], ""))) for x in places]
            after = edited(text, [*edits, (start, stop, allele)])
            edit = a, b, after[a : len(after) - (len(text) - b)]
            loci.append((text, start, stop, allele))
            lines[True].append(line(name, text, edit, 1, f"START=31;END={stop};PERIOD=1"))
            lines[False].append(line(name, text, edit, 1))
        self.assertEqual(self.rows(loci, lines[True]), [[(locus[3], "")] for locus in loci])
        others = self.rows(loci, lines[False])
        for (*_, allele), record, [(seq, flags)] in zip(loci, lines[False], others):
            self.assertTrue(seq == allele or flags, record)
        self.assertGreater(sum(not flags for [(_, flags)] in others), 700)

    def test_records_and_alts_that_change_nothing(self):
        rng = self.rng
        loci, plain, padded = [crowded(rng, True) for _ in range(2000)], [], []
        for name, (text, _, _, edits) in enumerate(loci):
            for edit in edits:
                genotype = rng.choice(["0|1", "1|0", "1/1", "0/1"])
                unused = [bases(rng, rng.randint(5, 9)) for _ in range(rng.choice([0, 1, 20]))]
                plain.append(line(name, text, edit, genotype))
                padded.append(line(name, text, edit, genotype, unused=unused))
            for x in rng.sample(range(1, 40), rng.choice([3, 39])):
                idle = x, x + rng.randint(0, 2), bases(rng, 3)
                padded.append(line(name, text, idle, "0/0"))
        for (text, a, b, edits), before, after in zip(
            loci, self.rows(loci, plain), self.rows(loci, padded)
        ):
            same = [(text[a:b], "")] * 2
            self.assertEqual(after or same, before or same, (text, a, b, edits))

    def test_a_phase_that_matters_is_flagged(self):
        loci = [crowded(self.rng, False) for _ in range(3000)]
        loci = [(*locus[:3], locus[3][-5:]) for locus in loci]
        lines = [line(n, locus[0], e, "0/1") for n, locus in enumerate(loci) for e in locus[3]]
        flagged = 0
        for (text, a, b, edits), rows in zip(loci, self.rows(loci, lines)):
            pairs = set()
            for bits in range(2 ** len(edits)):
                halves = [[e for k, e in enumerate(edits) if bits >> k & 1 == h] for h in (0, 1)]
                pairs.add(frozenset(by_definition(text, a, b, half) for half in halves))
            if not any(None in pair for pair in pairs):
                is_flagged = any("unphased" in flags for _, flags in rows)
                self.assertEqual(is_flagged, len(pairs) > 1, (text, a, b, edits))
                flagged += is_flagged
        self.assertGreater(flagged, 500)

    def test_complex_calls(self):
        def may_hide_a_change(text, start, stop, edit):
            a, b, w = edit
            after = edited(text, [edit])
            left = sum(x != y for x, y in zip(text[:start], after))
            right = sum(x != y for x, y in zip(text[stop:][::-1], after[::-1]))
            is_plain = len(w) < 3 or w[0] != "G" or text[a] in "GT"
            return not is_plain and 0 < max(left, right) and (start <= a < stop or left < 4 > right)

        loci = [crowded(self.rng, True) for _ in range(3000)]
        lines = [line(n, locus[0], e, 1) for n, locus in enumerate(loci) for e in locus[3]]
        for (text, a, b, edits), rows in zip(loci, self.rows(loci, lines)):
            [(seq, flags)] = rows or [(text[a:b], "")]
            allele = by_definition(text, a, b, edits)
            if any(may_hide_a_change(text, a, b, edit) for edit in edits):
                self.assertEqual((seq, "crosses an edge" in flags), (None, True))
            elif allele is not None and not any(text[x] in "GT" for x, _, w in edits if "G" in w):
                self.assertEqual(seq, allele, (text, a, b, edits))

    def test_motif_counts(self):
        rng, cases, wanted = self.rng, [], []
        for _ in range(1500):
            letters = rng.choice(["AC", "ACGT", "AAAN", "".join(IUPAC)])
            size = rng.choice([rng.randint(1, 6), rng.randint(62, 67), 150])
            motif = "".join(rng.choices(letters, k=size))
            pieces = [
                "".join(rng.choice([m, *IUPAC[m]]) for m in motif)[
                    : rng.choice([size, size, 65, 2])
                ]
                for _ in range(rng.randint(0, 9))
            ]
            seq = "".join(piece + rng.choice(["", "", "", "a", "N"]) for piece in pieces)
            fits = [{c for c in IUPAC if {*IUPAC[c]} <= {*IUPAC[m]}} for m in motif]
            streaks, count, free = {}, 0, 0
            for x in range(len(seq) - size + 1):
                if all(seq[x + k].upper() in fits[k] for k in range(size)):
                    streaks[x] = streaks.get(x - size, 0) + 1
                    count, free = (count + 1, x + size) if x >= free else (count, free)
            cases.append(
                f"SELECT motif_streak('{seq}', '{motif}'), motif_count('{seq}', '{motif}');"
            )
            wanted.append(f"{max(streaks.values(), default=0)}|{count}")
        self.assertEqual(self.lines("\n".join(cases)), wanted)
