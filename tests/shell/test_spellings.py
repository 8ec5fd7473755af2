"""A sample's alleles do not depend on how its calls are spelled, or on how they are handed over."""

import os
import random
import shutil
import subprocess
import unittest

from samples import HEADER, allele_of, bases, by_definition, edited, plant_sample, spell
from shell import BioTest

SEED = int(os.environ.get("COVER_SEED", 0))


def bcftools(*arguments):
    return subprocess.check_output(["bcftools", *arguments], text=True, stderr=subprocess.DEVNULL)


class Planted(BioTest):
    def setUp(self):
        super().setUp()
        self.rng = random.Random(SEED)
        self.genome, self.loci = plant_sample(self.rng, 400)
        self.fasta = self.file(f">c\n{self.genome}\n", "genome.fa")
        self.regions = [
            f"c\t{locus.start}\t{locus.stop}\t{n}\n" for n, locus in enumerate(self.loci)
        ]
        self.bed = self.file("".join(self.regions), "loci.bed")
        self.planted = [[allele_of(self.genome, locus, h) for h in (0, 1)] for locus in self.loci]

    def alleles(self, source, before=""):
        """A locus with no rows for its haplotypes has the reference on both."""
        alleles = [None] * len(self.loci)
        for row in self.lines(f"{before}SELECT name, haplotype, seq, flags FROM {source};"):
            name, haplotype, seq, flags = row.split("|")
            self.assertEqual(flags, "", row)
            if haplotype == "reference":
                alleles[int(name)] = [seq, seq]
            else:
                alleles[int(name)][int(haplotype) - 1] = seq
        return alleles

    def call(self, vcf):
        return f"read_alleles('{self.fasta}', '{self.bed}', '{vcf}')"

    def spellings(self):
        for how in "whole", "left", "right", "joined":
            yield self.file(HEADER + "".join(spell(self.genome, self.loci, how)), f"{how}.vcf")

    def test_every_spelling_gives_the_planted_alleles(self):
        for vcf in self.spellings():
            recipes = f"""CREATE TEMP VIEW sequences AS
                SELECT * FROM read_sequences('{self.fasta}');
                CREATE TEMP VIEW regions AS SELECT * FROM read_regions('{self.bed}');
                CREATE TEMP VIEW variants AS SELECT * FROM read_variants('{vcf}');
                \n.read sql/loci.sql\n.read sql/alleles.sql\n"""
            with self.subTest(vcf.name):
                self.assertEqual(self.alleles(self.call(vcf)), self.planted)
                self.assertEqual(self.alleles("repeat_loci", recipes), self.planted)

    @unittest.skipUnless(shutil.which("bcftools"), "needs bcftools")
    def test_bcftools_agrees(self):
        for vcf in self.spellings():
            ours = self.alleles(self.call(vcf))
            bcftools("view", "-Oz", "-o", f"{vcf}.gz", vcf)
            bcftools("index", f"{vcf}.gz")
            for h in 0, 1:
                edits = [edit for locus in self.loci for edit in locus.flanks[h]]
                edits += [(at.start, at.stop, both[h]) for at, both in zip(self.loci, ours)]
                theirs = bcftools(
                    "consensus", "-s", "s", f"-H{h + 1}", "-f", self.fasta, f"{vcf}.gz"
                )
                self.assertTrue("".join(theirs.split()[1:]) == edited(self.genome, edits), vcf)
            for options in ["-m-"], ["-m+"], ["-m-", "-f", self.fasta], ["-f", self.fasta]:
                with self.subTest(f"{vcf.name} {options}"):
                    respelled = self.file(bcftools("norm", *options, vcf))
                    self.assertEqual(self.alleles(self.call(respelled)), self.planted)

    def test_paths_and_tables_in_any_order(self):
        """Without their phase, so that the order could matter."""
        calls = [line.replace("1|0", "0/1") for line in spell(self.genome, self.loci, "left")]
        query = "SELECT name, start, stop, haplotype, seq, flags FROM %s ORDER BY start, haplotype;"
        vcf = self.file(HEADER + "".join(calls))
        rows = self.lines(query % self.call(vcf))
        self.assertTrue(any("unphased" in row for row in rows))
        self.rng.shuffle(calls)
        self.rng.shuffle(self.regions)
        self.file(HEADER + "".join(calls))
        self.file("".join(self.regions), "loci.bed")
        self.assertEqual(self.lines(query % self.call(vcf)), rows)
        tables = f"""CREATE TABLE s AS SELECT * FROM read_sequences('{self.fasta}');
            CREATE TABLE r AS SELECT * FROM read_regions('{self.bed}') ORDER BY name;
            CREATE TABLE v AS SELECT * FROM read_variants('{vcf}') ORDER BY alt;"""
        self.assertEqual(self.lines(tables + query % "read_alleles('s', 'r', 'v')"), rows)


class Crowded(BioTest):
    def test_many_calls_on_a_short_text_of_two_letters(self):
        rng = random.Random(SEED)
        fasta, bed, vcf, wanted = [], [], [], {}
        for name in range(4000):
            motif = "".join(rng.choices("AC", k=rng.randint(1, 4)))
            text = bases(rng, 3) + (motif * 30)[:30] + bases(rng, 3)
            start = rng.randint(3, 25)
            stop, edits, x = rng.randint(start + 1, 33), [], rng.randint(1, 12)
            while x < 32:
                w, size = rng.choice([motif, "A", "CA", "C"]), rng.choice([1, 2, len(motif)])
                other = "C" if text[x] == "A" else "A"
                a, b, w = edit = rng.choice([(x, x, w), (x, x + size, ""), (x, x + 1, other)])
                edits.append(edit)
                fields = name, a, text[a - 1 : b], text[a - 1] + w
                vcf.append("%d\t%d\t.\t%s\t%s\t.\t.\t.\tGT\t1\n" % fields)
                x = b + rng.choice([1, 2, 4, 9, 20])
            fasta.append(f">{name}\n{text}\n")
            bed.append(f"{name}\t{start}\t{stop}\n")
            if (allele := by_definition(text, start, stop, edits)) is not None:
                wanted[str(name)] = allele
        parts = "".join(fasta), "".join(bed), HEADER + "".join(vcf)
        paths = ", ".join(f"'{self.file(part, str(n))}'" for n, part in enumerate(parts))
        rows = self.lines(f"SELECT chrom, seq FROM read_alleles({paths}) WHERE seq NOT NULL;")
        ours = dict(row.split("|") for row in rows)
        self.assertGreater(len(wanted), 3000)
        self.assertEqual({name: ours[name] for name in wanted}, wanted)
