"""The readers agree with seqkit and bcftools on the files that Debian ships for other programs."""

import gzip
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from shell import HUMAN, ROOT, BioTest, blocks

HTSLIB = Path("/usr/share/htslib-test/test")
BED = Path("/usr/share/bedtools/data/simpleRepeats.chr1.bed.gz")
E_COLI = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")
THERE = all(map(Path.exists, [HTSLIB, BED, E_COLI, HUMAN])) and all(
    map(shutil.which, ["seqkit", "bcftools"])
)


def output(*command):
    return subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).splitlines()


def known_variants():
    """The human megabase, and each of its variants as an offset, a name, REF and ALT."""
    bases, known = "".join(HUMAN.read_text().splitlines()[1:]).upper(), []
    for line in HUMAN.with_suffix(".snp").read_text().splitlines():
        name, kind, _, offset, change = line.split()
        x = int(offset) - (kind != "single")
        ref = bases[x : x + 1 + (int(change) if kind == "deletion" else 0)]
        alt = {"single": change, "deletion": ref[0], "insertion": ref + change}[kind]
        known.append((x, name, ref, alt))
    return bases, known


def short_runs(bases, first, last):
    """The motif and the ends of each run with a period up to 6 that touches [first, last)."""
    for p in range(1, 7):
        marks = "".join("01"[a == b] for a, b in zip(bases, bases[p:]))
        for found in re.finditer("1{%d,}" % p, marks):
            start, stop = found.start(), found.end() + p
            motif = bases[start : start + p]
            if start <= last and stop >= first and motif not in (2 * motif)[1:-1]:
                yield motif, start, stop


def repeats_at(bases, x, ref, alt):
    def copies(motif, length):
        return (20 * length + len(motif)) // (2 * len(motif)) / 10

    while ref and alt and ref[-1] == alt[-1]:
        ref, alt = ref[:-1], alt[:-1]
    while ref and alt and ref[0] == alt[0]:
        x, ref, alt = x + 1, ref[1:], alt[1:]
    rows = []
    for motif, start, stop in short_runs(bases, x, x + len(ref)):
        if stop - start >= 10:
            after = [
                copies(m, b - a)
                for m, a, b in short_runs(bases[:x] + alt + bases[x + len(ref) :], x, x + len(alt))
                if len(m) == len(motif) and m in 2 * motif
                if start == a < x + len(alt) or stop + len(alt) - len(ref) == b > x
            ]
            rows.append(f"{motif}|{copies(motif, stop - start)}|{max(after, default='')}")
    return rows


@unittest.skipUnless(THERE, "needs the Debian packages that `make ci-setup` installs")
class Peers(BioTest):
    def test_sequences(self):
        # seqkit takes a quality line that starts with @ for a header, if the quality is wrapped.
        small = [path for path in HTSLIB.glob("fastq/*.f[aq]") if path.name != "multiline.fq"]
        for path in [HTSLIB / "ce.fa", HTSLIB / "fastqs.fq", E_COLI, HUMAN, *small]:
            theirs = [
                line.split("\t")
                for line in output("seqkit", "fx2tab", "-i", "--id-regexp", r"^(\S+)", "-Q", path)
            ]
            ours = self.lines(f"SELECT id, seq FROM read_sequences('{path}');")
            self.assertTrue(ours == [f"{row[0]}|{row[1].upper()}" for row in theirs], path)
        query = f"SELECT * FROM read_sequences('{HTSLIB}/fastq/multiline.f%s');"
        self.assertEqual(self.lines(query % "q"), self.lines(query % "a"))

    def test_variants(self):
        zipped = self.folder / "calls.vcf.gz"
        output("bcftools", "view", "-Oz", "-o", zipped, HTSLIB / "tabix/vcf_file.vcf")
        for path, sample in (zipped, "A"), (zipped, "B"), (HTSLIB / "index.vcf", "ERS220911"):
            form = "%CHROM|%POS|%ID|%REF|%ALT|%FILTER" + ("|[%GT]\n" if path == zipped else "|\n")
            ours = self.lines(
                "SELECT chrom, pos, id, ref, group_concat(alt), filter, genotype "
                f"FROM read_variants('{path}', '{sample}') GROUP BY line;"
            )
            self.assertEqual(ours, output("bcftools", "query", "-s", sample, "-f", form, path))

    def test_regions(self):
        rows = (line.split("\t") for line in gzip.open(BED, "rt").read().splitlines())
        expected = [f"{row[0]}|{int(row[1]) + 1}|{row[2]}|{row[3]}" for row in rows]
        self.assertTrue(self.lines(f"SELECT * FROM read_regions('{BED}');") == expected)

    def test_the_runs_of_e_coli(self):
        """Ellert and Fischer's program, Bannai's runfinder and mreps agree on these counts."""
        query = f"SELECT count(*) FROM read_sequences('{E_COLI}'), cover_runs(seq) WHERE %s;\n"
        bounds = ["true", "length >= 12", "length >= 12 AND period <= 6"]
        self.assertEqual(
            self.lines("".join(query % b for b in bounds)), ["1208475", "2844", "2439"]
        )

    def test_the_repeats_at_known_variants(self):
        """The guide's query, against a search of the bases around each variant."""
        bases, known = known_variants()
        lines = (f"22\t{20000001 + x}\t.\t{ref}\t{alt}\t.\t.\t.\n" for x, _, ref, alt in known)
        self.file("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n" + "".join(lines), "calls.vcf")
        (self.folder / "genome.fa").symlink_to(HUMAN)
        query = next(sql for sql in blocks(ROOT / "docs/guide.md", "sql") if "AS after" in sql)
        expected = [
            f"22|{20000001 + x}|{alt}|{row}"
            for x, _, ref, alt in known
            for row in repeats_at(bases[max(x - 400, 0) : x + 400], min(x, 400), ref, alt) or ["||"]
        ]
        self.assertEqual(len(known), 3502)
        self.assertGreater(sum("||" not in row for row in expected), 50)
        self.assertEqual(sorted(self.lines(query, cwd=self.folder)), sorted(expected))

    def test_haplotypes_match_bcftools_consensus(self):
        """The known variants of the human megabase, dealt out to two haplotypes."""
        calls, free = [], 0
        for x, name, ref, alt in known_variants()[1]:
            if x >= free and alt != ref:
                genotype = ["0|1", "1|0", "1|1"][len(calls) % 3]
                calls.append(f"22\t{20000001 + x}\t{name}\t{ref}\t{alt}\t.\t.\t.\tGT\t{genotype}\n")
                free = x + len(ref)
        header = "##fileformat=VCFv4.2\n##contig=<ID=22>\n"
        header += '##FORMAT=<ID=GT,Number=1,Type=String,Description="">\n'
        vcf = self.file(
            header + "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n" + "".join(calls)
        )
        output("bcftools", "view", "-Oz", "-o", f"{vcf}.gz", vcf)
        output("bcftools", "index", f"{vcf}.gz")
        theirs = [
            "".join(
                output("bcftools", "consensus", "-s", "s", "-H", h, "-f", HUMAN, f"{vcf}.gz")[1:]
            ).upper()
            for h in "12"
        ]
        ours = self.lines(
            f"CREATE TEMP VIEW sequences AS SELECT * FROM read_sequences('{HUMAN}');\n"
            f"CREATE TEMP VIEW variants AS SELECT * FROM read_variants('{vcf}.gz');\n"
            ".read sql/loci.sql\n.read sql/alleles.sql\n"
            "SELECT seq FROM repeat_loci WHERE rowid > 1 AND flags IS NULL ORDER BY haplotype;"
        )
        self.assertGreater(len(calls), 3000)
        self.assertTrue(ours == theirs)
