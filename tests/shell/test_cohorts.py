"""Alleles are planted, written as each caller writes them, and put through the real bcftools."""

import random
import re
import shutil
import subprocess
import unittest
from collections import Counter, namedtuple

from samples import bases
from shell import BioTest
from test_spellings import SEED

SAMPLES = ["a", "b", "c"]
LOCI = 150
FLANK = 8  # the most of one that HipSTR spells here

# From 0. `lead` and `tail` are the bases of each flank that HipSTR's record spells.
Locus = namedtuple("Locus", "start stop motif lead tail")

INFO = {"END": "1 Integer", "START": "1 Integer", "PERIOD": "1 Integer", "RL": "1 Integer"}
INFO |= {"REF": "1 Float", "RU": "1 String", "REPID": "1 String", "TRID": "1 String"}
INFO |= {"MOTIFS": ". String", "RUS_REF": "1 String", "SVLEN": "A Integer", "RN": "A Integer"}
INFO |= {"RUS": ". String", "RB": ". Integer"}
FORMAT = {"GT": "1 String", "GB": "1 String", "AL": ". Integer", "REPCN": "1 String"}
HEADER = "##fileformat=VCFv4.2\n##contig=<ID=c>\n" + "".join(
    '##%s=<ID=%s,Number=%s,Type=%s,Description="">\n' % (kind, key, *shape.split())
    for kind, keys in (("INFO", INFO), ("FORMAT", FORMAT))
    for key, shape in keys.items()
)

# Each makes out.vcf of the samples' files. After those with -f, it cannot serve as regions.
MERGE = "bcftools merge --no-index a.vcf b.vcf c.vcf"
STEPS = {
    "merged": f"{MERGE} -o out.vcf",
    "merged and split": f"{MERGE} | bcftools norm -m- -o out.vcf",
    "normalised": "bcftools norm -f genome.fa a.vcf -o out.vcf",
    "split and normalised": "bcftools norm -m- -f genome.fa a.vcf -o out.vcf",
    "merged and normalised": f"{MERGE} | bcftools norm -f genome.fa -o out.vcf",
    "all three": f"{MERGE} | bcftools norm -m- -f genome.fa -o out.vcf",
}


def plant_loci(rng):
    """One in five adjoins the one before it. Some go on into the flank for part of a copy."""
    genome, loci = bases(rng, 50), []
    for _ in range(LOCI):
        motif = bases(rng, rng.choice([1, 1, 2, 3, 4, 6]))
        if rng.random() < 0.8:
            genome += bases(rng, 60) + motif[rng.randrange(len(motif)) + 1 :]
        start = len(genome)
        genome += motif * rng.randint(5, 12)
        lead, tail = (rng.choice([0, 0, 3, FLANK]) for _ in "12")
        if any(at.start - at.lead == start - lead for at in loci):
            lead = 0  # or bcftools merge could take the records of two loci for one
        loci.append(Locus(start, len(genome), motif, lead, tail))
    return genome + bases(rng, 50), loci


def whole_copies(rng, ref, motif):
    copies = len(ref) // len(motif)
    return motif * rng.choice([copies, copies, copies - 1, copies + 1, rng.randint(1, 30)])


def any_bases(rng, ref, motif):
    allele = whole_copies(rng, ref, motif)
    x = rng.randrange(len(allele))
    return rng.choice([allele] * 4 + [allele[:x] + bases(rng, rng.randint(0, 3)) + allele[x + 1 :]])


def numbered(ref, alleles, separator="/"):
    """ALT and GT."""
    known = list(dict.fromkeys([ref, *alleles]))
    return ",".join(known[1:]) or ".", separator.join(str(known.index(a)) for a in alleles)


# Each caller gives the alleles that it found, and POS, REF, ALT, INFO, FORMAT and the sample.
def expansion_hunter(rng, genome, at, padding=1):
    ref, size = genome[at.start : at.stop], len(at.motif)
    alleles = [whole_copies(rng, ref, at.motif) for _ in "12"]
    copies = [len(allele) // size for allele in alleles]
    alt, gt = numbered(f"<STR{len(ref) // size}>", [f"<STR{n}>" for n in copies])
    info = f"END={at.stop};REF={len(ref) // size};RL={len(ref)};RU={at.motif};REPID=L"
    pos = at.start + 1 - padding
    return alleles, (pos, genome[pos - 1], alt, info, "GT:REPCN", f"{gt}:{copies[0]}/{copies[1]}")


def straglr_s_fork(rng, genome, at):
    return expansion_hunter(rng, genome, at, padding=0)


def straglr(rng, genome, at):
    ref = genome[at.start : at.stop]
    alleles = [whole_copies(rng, ref, at.motif) for _ in "12"]
    alt, gt = numbered(ref, alleles)
    info, sizes = f"END={at.stop};RUS_REF={at.motif}", [len(a) for a in alt.split(",") if a != "."]
    lists = {"SVLEN": len(ref), "RN": 1, "RUS": at.motif}
    for key, items in [*((k, [v] * len(sizes)) for k, v in lists.items()), ("RB", sizes)]:
        info += f";{key}={','.join(map(str, items))}" if sizes else ""
    alt = ",".join(["<CNV:TR>"] * len(sizes)) or "."
    return alleles, (at.start, genome[at.start - 1], alt, info, "GT", gt)


def gangstr(rng, genome, at):
    ref, size = genome[at.start : at.stop], len(at.motif)
    alleles = [whole_copies(rng, ref, at.motif) for _ in "12"]
    alt, gt = numbered(ref, alleles)
    info = f"END={at.stop};RU={at.motif.lower()};PERIOD={size};REF={len(ref) // size}"
    figures = ",".join(str(len(allele) // size) for allele in alleles)
    return alleles, (at.start + 1, ref.lower(), alt.lower(), info, "GT:REPCN", f"{gt}:{figures}")


def hipstr(rng, genome, at):
    """LongTR writes the same. A base that is lost from a flank counts as the locus's."""
    ref, lead = genome[at.start : at.stop], genome[at.start - at.lead : at.start]
    tail = genome[at.stop : at.stop + at.tail]
    spelled = [
        lead[rng.random() < 0.1 :]
        + any_bases(rng, ref, at.motif)
        + tail
        + "A" * (rng.random() < 0.05)
        for _ in "12"
    ]
    spelled = [w if len(w) > at.lead + at.tail else lead + ref + tail for w in spelled]
    alleles = [w[at.lead : len(w) - at.tail] for w in spelled]
    alt, gt = numbered(lead + ref + tail, spelled, "|")
    info = f"START={at.start + 1};END={at.stop};PERIOD={len(at.motif)}"
    figures = "|".join(str(len(allele) - len(ref)) for allele in alleles)
    return alleles, (
        at.start + 1 - at.lead,
        lead + ref + tail,
        alt,
        info,
        "GT:GB",
        f"{gt}:{figures}",
    )


def trgt(rng, genome, at, padding=1):
    ref = genome[at.start : at.stop]
    alleles = ["" if rng.random() < 0.03 else any_bases(rng, ref, at.motif) for _ in "12"]
    pad = genome[at.start - 1] if padding or "" in alleles else ""
    alt, gt = numbered(pad + ref, [pad + allele for allele in alleles])
    info, figures = f"TRID=L;END={at.stop};MOTIFS={at.motif}", [len(a) for a in alleles]
    sample = f"{gt}:{figures[0]},{figures[1]}"
    return alleles, (at.start + 1 - len(pad), pad + ref, alt, info, "GT:AL", sample)


def early_trgt(rng, genome, at):
    return trgt(rng, genome, at, padding=0)


VERSIONS = {trgt: "##trgtVersion=1.1.0\n", early_trgt: "##trgtVersion=0.9.0\n"}


@unittest.skipUnless(shutil.which("bcftools"), "bcftools is not installed")
class Cohorts(BioTest):
    def plant(self, caller):
        """The alleles of each sample, by locus."""
        rng = random.Random(SEED)
        genome, loci = plant_loci(rng)
        self.file(f">c\n{genome}\n", "genome.fa")
        self.file("".join(f"c\t{at.start}\t{at.stop}\n" for at in loci), "loci.bed")
        planted = {}
        for sample in SAMPLES:
            calls = {(at.start + 1, at.stop): caller(rng, genome, at) for at in loci}
            planted[sample] = {locus: sorted(alleles) for locus, (alleles, _) in calls.items()}
            records = sorted(record for _, record in calls.values())
            top = f"#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t{sample}\n"
            lines = "".join("c\t%d\t.\t%s\t%s\t.\t.\t%s\t%s\t%s\n" % fields for fields in records)
            self.file(HEADER + VERSIONS.get(caller, "") + top + lines, f"{sample}.vcf")
        return planted

    def outcomes(self, planted, regions, vcf, sample):
        """No genotype may be wrong with no flag."""
        rows = {}
        for row in self.lines(
            f""".separator \\t
            SELECT start, stop, coalesce(seq, '?'), flags FROM
            read_alleles('genome.fa', '{regions}', '{vcf}', '{sample}')
            WHERE haplotype <> 'reference';""",
            cwd=self.folder,
        ):
            start, stop, seq, flags = row.split("\t")
            flags = re.sub(r"sized at \d+", "", flags)
            rows.setdefault((int(start), int(stop)), []).append((seq, flags))
        counts = Counter()
        for locus in {*planted[sample], *rows}:
            found = rows.get(locus, [])
            flags = "".join(flags for _, flags in found)
            is_right = sorted(seq for seq, _ in found) == planted[sample].get(locus)
            self.assertTrue(is_right or flags, (sample, locus, planted[sample].get(locus), found))
            # Once both are moved, nothing tells apart two loci of one size that adjoin.
            is_alone = all(
                abs(stop - locus[0]) > 1 and abs(start - locus[1]) > 1
                for start, stop in planted[sample]
            )
            self.assertFalse(
                is_right and is_alone and "the caller states" in flags, (sample, locus, found)
            )
            counts["right" if is_right else "flagged"] += 1
        return counts

    def try_caller(self, caller, lossless=("merged", "merged and split"), share=0.4):
        """All come back right after the lossless steps, and this share after the others."""
        planted = self.plant(caller)
        for regions in "loci.bed", "a.vcf":
            self.assertEqual(self.outcomes(planted, regions, "a.vcf", "a"), {"right": LOCI})
        for name, step in STEPS.items():
            subprocess.run(step, shell=True, cwd=self.folder, check=True, capture_output=True)
            for regions in ["loci.bed"] if " -f " in step else ["loci.bed", "out.vcf"]:
                for sample in SAMPLES if MERGE in step else "a":
                    with self.subTest(name, regions=regions, sample=sample):
                        counts = self.outcomes(planted, regions, "out.vcf", sample)
                        least = LOCI if name in lossless else share * LOCI
                        self.assertGreaterEqual(counts["right"], least)

    def test_expansion_hunter(self):
        self.try_caller(expansion_hunter, lossless=STEPS)

    def test_straglr_s_fork(self):
        self.try_caller(straglr_s_fork, lossless=STEPS)

    def test_straglr(self):
        self.try_caller(straglr, lossless=["normalised"], share=0.15)

    def test_gangstr(self):
        self.try_caller(gangstr)

    def test_hipstr(self):
        self.try_caller(hipstr, lossless=[])

    def test_trgt(self):
        self.try_caller(trgt)

    def test_early_trgt(self):
        self.try_caller(early_trgt)
