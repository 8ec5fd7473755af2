"""A genome of human size takes one command. `make test-large` runs this."""

import gzip
import os
import random
import signal
import subprocess
import tempfile
import time

from shell import ROOT, BioTest

MEGABASES = [
    249,
    242,
    198,
    190,
    182,
    171,
    159,
    145,
    138,
    134,
    135,
    133,
    114,
    107,
    102,
    90,
    83,
    80,
    59,
    64,
    47,
    51,
    156,
    57,
]
LETTERS = bytes(b"ACGT"[byte % 4] for byte in range(256))
PLANTED = b"N" + b"GATTACA" * 14 + b"N"


def zipped_megabase(bases):
    return gzip.compress(b"".join(bases[x : x + 60] + b"\n" for x in range(0, len(bases), 60)), 1)


def measure(process):
    """Waits for it. Gives the bytes that it held at most."""
    usage = os.wait4(process.pid, 0)[2]
    print(f"{usage.ru_utime + usage.ru_stime:.0f} s, {usage.ru_maxrss // 1000} MB", end=" ")
    return usage.ru_maxrss * 1024


class Genome(BioTest):
    @classmethod
    def setUpClass(cls):
        """Each megabase is a gzip member: a gap, or one of ten random ones with a repeat in it."""
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        rng = random.Random(1)
        cls.kinds = [rng.randbytes(10**6 - 100).translate(LETTERS) + PLANTED for _ in range(10)]
        cls.layout = [rng.choices(range(10), k=size - 3) for size in MEGABASES]
        members, gap = [*map(zipped_megabase, cls.kinds)], zipped_megabase(b"N" * 10**6)
        cls.path = f"{folder.name}/genome.fa.gz"
        with open(cls.path, "wb") as file:
            for number, kinds in enumerate(cls.layout):
                file.write(gzip.compress(b">chr%d\n" % number) + gap * 3)
                file.writelines(members[kind] for kind in kinds)

    def start(self, *steps):
        return subprocess.Popen(
            [*self.command(self.folder / "genome.db"), *steps],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def check_scan(self, *steps):
        with self.start(*steps) as scan:
            self.assertEqual(scan.stderr.readline(), "scanned chr0\n")
            self.assertIsNone(scan.poll())
            self.assertEqual(len(scan.stderr.readlines()), 23)
            found = sum(int(row.split("|")[0]) for row in scan.stdout)
            self.assertEqual(found, sum(MEGABASES) - 3 * 24)
            self.assertLess(measure(scan), 1.5e9)

    def test_its_exact_repeats(self):
        self.check_scan(
            f"CREATE TEMP VIEW sequences AS SELECT * FROM read_sequences('{self.path}')",
            f".read '{ROOT}/sql/scan.sql'",
            "SELECT count(*) FROM repeats WHERE motif = 'GATTACA' AND copies = 14",
        )

    def test_all_its_repeats(self):
        self.check_scan(
            "SELECT (SELECT sum(period = 7 AND saving >= 91) FROM cover_repeats(seq)), "
            f"print_progress('scanned ' || id) FROM read_sequences('{self.path}')"
        )

    def write_sample(self):
        """Each locus has 20 bases, and gains 3 on haplotype 2. Four more calls follow it."""
        bed, vcf, loci = self.folder / "loci.bed", self.folder / "calls.vcf", 0
        with open(bed, "wb") as regions, open(vcf, "wb") as calls:
            calls.write(b"#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n")
            for number, kinds in enumerate(self.layout):
                for megabase, kind in enumerate(kinds, 3):
                    for x in range(1000, 990000, 2970):
                        start, loci = megabase * 10**6 + x, loci + 1
                        regions.write(b"chr%d\t%d\t%d\tL%d\n" % (number, start, start + 20, loci))
                        for step in range(10, 2500, 500):
                            ref = self.kinds[kind][x + step : x + step + 1]
                            fields = number, start + step + 1, ref, ref + b"CAG"
                            calls.write(b"chr%d\t%d\t.\t%s\t%s\t.\tPASS\t.\tGT\t0|1\n" % fields)
        return f"read_alleles('{self.path}', '{bed}', '{vcf}')", loci

    def test_a_million_loci_and_five_million_calls(self):
        call, loci = self.write_sample()
        self.assertGreater(loci, 10**6)
        query = f"SELECT count(*), sum(length(seq)), count(flags) FROM {call}"
        with self.start(query) as shell:
            self.assertEqual(shell.stdout.read(), f"{3 * loci}|{63 * loci}|0\n")
            self.assertLess(measure(shell), 2.5e6 * max(MEGABASES) + 100 * 6 * loci)
        for delay in 1, 5:  # among the calls, and among the sequences
            with self.start(query) as shell:
                time.sleep(delay)
                shell.send_signal(signal.SIGINT)
                self.assertIn("interrupted", shell.communicate(timeout=60)[1])
