"""A genome of human size is scanned in one command. `make test-large` runs this."""

import gzip
import os
import random
import subprocess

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


class Genome(BioTest):
    def test_a_genome_of_3_gigabases(self):
        """Each megabase is a gzip member: a gap, or one of ten random ones with a repeat in it."""
        rng = random.Random(1)
        members = [
            zipped_megabase(rng.randbytes(10**6 - 100).translate(LETTERS) + PLANTED)
            for _ in range(10)
        ]
        path, gap = self.folder / "genome.fa.gz", zipped_megabase(b"N" * 10**6)
        with open(path, "wb") as file:
            for number, size in enumerate(MEGABASES):
                file.write(gzip.compress(b">chr%d\n" % number) + gap * 3)
                file.writelines(rng.choice(members) for _ in range(size - 3))
        steps = [
            f"CREATE TEMP VIEW sequences AS SELECT * FROM read_sequences('{path}')",
            f".read '{ROOT}/sql/scan.sql'",
            "SELECT count(*) FROM repeats WHERE motif = 'GATTACA' AND copies = 14",
        ]
        scan = subprocess.Popen(
            [*self.command(self.folder / "genome.db"), *steps],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        with scan:
            self.assertEqual(scan.stderr.readline(), "scanned chr0\n")
            self.assertIsNone(scan.poll())
            self.assertEqual(len(scan.stderr.readlines()), 23)
            self.assertEqual(int(scan.stdout.read()), sum(MEGABASES) - 3 * 24)
            usage = os.wait4(scan.pid, 0)[2]
        seconds = usage.ru_utime + usage.ru_stime
        print(f"{sum(MEGABASES)} Mb: {seconds:.0f} s, {usage.ru_maxrss // 1000} MB")
        self.assertLess(usage.ru_maxrss * 1024, 1.5e9)
