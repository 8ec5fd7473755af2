"""sql/scan.sql, loci.sql, alleles.sql and describe.sql."""

import csv
import os
import re
import unittest

from shell import CASES, BioTest

STRCHIVE = os.environ.get("COVER_STRCHIVE")
VCF = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n"


def views(**paths):
    return "".join(
        f"CREATE TEMP VIEW {name} AS SELECT * FROM read_{name}('{CASES / path}');\n"
        for name, path in paths.items()
    )


class Scan(BioTest):
    def scan(self, path, columns="id, start, stop, motif", before=""):
        return self.lines(
            f"{views(sequences=path)}{before}.read sql/scan.sql\nSELECT {columns} FROM repeats;"
        )

    def test_flanks_hide_nothing(self):
        self.assertEqual(
            self.scan("flank.fa"),
            [
                "gaa_flanked|20|65|AGA",
                "polyA_gaa|1|14|A",
                "polyA_gaa|13|41|AAG",
                "one_extra|2|31|CAG",
                "two_extra|3|32|CAG",
            ],
        )
        self.assertEqual(self.scan("htt.fa")[1:3], ["with_ccg|1|62|CAG", "with_ccg|73|96|CCG"])

    def test_gaps_strands_and_reads(self):
        self.assertEqual(self.scan("nrun.fa"), ["gap_in|1|16|CA", "gap_in|21|36|CA"])
        self.assertEqual(self.scan("canon.fa", "canonical"), ["AG"] * 4)
        self.assertEqual(self.scan("reads.fq", "*"), ["r1|1|12|3|4.0|CAG|AGC"])

    def test_thresholds(self):
        path = self.file(">a\nAAAAAAAAAAAgCAGTCAGTCAGTtACGGTTACGGTTc\n")
        self.assertEqual(self.scan(path, "motif"), ["CAGT"])
        for setting, motifs in {
            "min_length 11": ["A", "CAGT"],
            "min_copies 2": ["CAGT", "GTTACG"],
            "max_period 3": [],
        }.items():
            self.assertEqual(self.scan(path, "motif", f".parameter set @{setting}\n"), motifs)

    def test_a_scan_replaces_the_last_unless_it_fails(self):
        again = "DROP VIEW sequences;\n%s.read sql/scan.sql\nSELECT DISTINCT id FROM repeats;\n"
        script = views(sequences="canon.fa") + ".read sql/scan.sql\n"
        done = self.run_shell(
            script + "".join(again % views(sequences=f) for f in ["reads.fq", "dup.fa", "glued.fa"])
        )
        self.assertEqual(done.stdout, "r1\n" * 3)
        self.assertRegex(done.stderr, r"^.*two sequences are called a\n.*record b: .*\n$")

    def test_progress(self):
        path = self.file(">a\x1b[2J\nACGTA\n>b\nACGT\n")
        done = self.run_shell(
            views(sequences=path) + ".parameter set @progress 4\n.read sql/scan.sql"
        )
        self.assertEqual((done.stdout, done.stderr), ("", "scanned a?[2J\n"))


class Describe(BioTest):
    def describe(self, columns, before="", **paths):
        steps = ["loci", *(["alleles"] if "variants" in paths else []), "describe"]
        script = views(**paths) + before + "".join(f".read sql/{step}.sql\n" for step in steps)
        first, second = "\n".join(
            self.lines(f"{script}.print =====\nSELECT {columns} FROM repeat_descriptions;")
        ).split("=====")
        self.assertEqual(first.count("\n"), second.count("\n"))
        return second.split("\n")[1:]

    def test_impure_repeats(self):
        columns = (
            "motif, canonical, copies, purity, interruptions, pure_start, pure_stop, pure_copies"
        )
        self.assertEqual(
            self.describe(columns, sequences="htt.fa")[2],
            "CAG|AGC|28.0|0.976|T to G at 36; T to G at 42|43|84|14",
        )
        self.assertEqual(
            self.describe(columns, sequences="slip.fa"),
            ["CAG|AGC|11.0|0.968|A missing before 17|1|16|5"],
        )
        self.assertEqual(self.describe("motif, copies", sequences="copies2.fa"), ["CAG|100.0"])
        self.assertEqual(self.describe("motif", sequences="nrun.fa"), ["", "CA", ""])
        self.assertEqual(
            self.describe("motif, pure_motif, pure_copies", sequences="flank.fa")[0], "|AGA|15"
        )
        listed = self.describe(
            "interruptions", ".parameter set @max_listed 1\n", sequences="two.fa"
        )
        self.assertEqual(listed, ["T to G at 15; and 1 more"])

    def test_tables_of_sequences(self):
        self.assertEqual(
            self.describe("name, motif", sequences="seqs_cr.csv"),
            ["FMR1|GCG", "perfect|CAG", "slipped|CAG"],
        )
        self.assertEqual(self.describe("name, copies", sequences="seqs_semicolon.csv"), ["a|3.0"])
        self.assertEqual(
            self.describe("flags", sequences="dup.fa"),
            ["two sequences are called a", "", "two sequences are called a"],
        )

    def test_regions(self):
        bed = "chr4 1000 1012 a\nchr4:1001-1024 15 24 b\nchr4 1020 1030\n4 1000 1012\nchr5 0 1\n"
        self.assertEqual(
            self.describe(
                "name, chrom, start, stop, copies, flags",
                sequences="region.fa",
                regions=self.file(bed),
            ),
            [
                "a|chr4|1001|1012|4.0|",
                "b|chr4|1016|1024|3.0|",
                "chr4:1021-1030|chr4|1021|1030||the region runs past an end of the sequence",
                "4:1001-1012|4|1001|1012||chr4 exists, with the prefix chr",
                "chr5:1-1|chr5|1|1||no such sequence",
            ],
        )
        self.assertEqual(
            self.describe("flags", sequences="two.fa", regions=self.file("chrL 0 9")),
            ["L exists, without the prefix chr"],
        )

    def test_the_cases_of_variants(self):
        single = ["reference|21|4|", "1|21|4|", "2|21|6|"]
        cases = {
            ("two.fa", "calls.vcf"): single,
            ("two.fa", "nometa.vcf"): single,
            ("two.fa", "phased.vcf"): ["reference|21|4|", "1|21|4|", "2|3|11|"],
            ("pad.fa", "pad.csv"): ["reference|25|8|", "line 2|37|12|", "line 3|1|0|"],
            ("region.fa", "region.csv"): [
                "reference|15|4|",
                "line 2|3|8|",
                "line 3|15|4|past the end at 1015",
            ],
            ("iupac.fa", "iupac.csv"): ["reference|9|2|", "line 2|3|5|", "line 3|9|2|"],
            ("locus.fa", "chrom_space.csv"): ["reference|3|8|", "line 2|24|7|"],
            ("locus.fa", "chr_prefix.csv"): [
                "reference|3|8|",
                "unknown|||the variants have chrL, but L exists without the prefix chr",
            ],
        }
        for (sequences, variants), rows in cases.items():
            self.assertEqual(
                self.describe(
                    "haplotype, period, pure_copies, flags", sequences=sequences, variants=variants
                ),
                rows,
            )
        flags = self.describe("flags", sequences="locus.fa", variants="symbolic.csv")
        self.assertEqual(
            [flag.split()[2] for flag in flags if flag],
            ["<STR12>", "<NON_REF>", "*", ".", "<DEL>", "DEL"],
        )

    def test_calls_at_the_edges_and_on_top_of_each_other(self):
        genome = self.file(">c\nTTTCAGCAGCAGCAGTTT\n", "genome")
        bed = self.file("c 3 15\n", "bed")
        cases = {
            "3 T TCAG 1/1": ["15|", "15|"],
            "15 G GCAG 1": ["15|"],
            "3 T A 1|1; 16 T A 1|1; 16 T TA 1|1": [],
            "3 TCAG T,TCAGCAG 1|2": ["9|", "15|"],
            "2 TTCA T 0|1": ["12|", "10|crosses an edge of the locus at 2"],
            "3 A ACAG 1|0": ["12|REF is A but the sequence has T at 3"] * 2,
            "6 G T 1|0; 6 G T 1|.": ["12|", "12|no call at 6"],
            "6 GC G 1|1; 7 C T 0|1; 9 G GG 0|1": [
                "11|",
                "13|overlapping call at 6; overlapping call at 7",
            ],
            "6 G GT 1; 6 G GTT 1": ["12|overlapping call at 6"],
            "15 GTTTA G 1": ["12|REF is GTTTA but the sequence has GTTT at 15"],
            "14 AGTTTA A 1": ["12|REF is AGTTTA but the sequence has AGTTT at 14"],
        }
        for calls, rows in cases.items():
            lines = [
                "c\t%s\t.\t%s\t%s\t.\t.\t.\tGT\t%s\n" % tuple(call.split())
                for call in calls.split(";")
            ]
            vcf = self.file(VCF + "".join(lines))
            with self.subTest(calls):
                self.assertEqual(
                    self.describe("length, flags", sequences=genome, regions=bed, variants=vcf),
                    ["12|", *rows],
                )

    def test_ids_and_samples_stay_text(self):
        ids = ["007", "1e3", "=1+1", 'it\'s "a" b', "x'); DROP TABLE repeats; --"]
        with open(self.folder / "in.csv", "w", newline="") as file:
            csv.writer(file).writerows([("id", "seq"), *((name, "CAG" * 5) for name in ids)])
        calls = "".join(f"{name}\t3\t.\tG\tT\t.\t.\t.\tGT\t0\t1\n" for name in ids)
        vcf = self.file(VCF[:-1] + '\t=it\'s "s"\n' + calls)
        script = views(sequences=self.folder / "in.csv")
        sample = """'=it''s "s"'"""
        script += f"CREATE TEMP VIEW variants AS SELECT * FROM read_variants('{vcf}', {sample});\n"
        script += "".join(
            f".read sql/{step}.sql\n" for step in ["scan", "loci", "alleles", "describe"]
        )
        script += """SELECT typeof(id), id FROM repeats;
            SELECT typeof(name), name FROM repeat_descriptions WHERE purity < 1;"""
        self.assertEqual(self.lines(script)[-10:], [f"text|{name}" for name in ids] * 2)

    @unittest.skipUnless(STRCHIVE, "set COVER_STRCHIVE to a TSV file of STRchive's 80 hg38 loci")
    def test_strchive(self):
        def names(motif):
            other = motif[::-1].translate(str.maketrans("ACGT", "TGCA"))
            return {strand[x:] + strand[:x] for strand in (motif, other) for x in range(len(motif))}

        with open(STRCHIVE) as file:
            rows = csv.DictReader(file, delimiter="\t")  # an N in a motif stands for any base
            published = [row["motifs"].replace(",", "|").replace("N", ".") for row in rows]
        found = self.describe("motif", sequences=os.path.abspath(STRCHIVE))
        right = [any(re.fullmatch(b, name) for name in names(a)) for a, b in zip(found, published)]
        self.assertGreaterEqual(sum(right), 76)
