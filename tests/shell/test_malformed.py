"""Calls and rows that are nearly of one kind, and so must not be taken for it."""

import test_alleles
from shell import ReaderTest
from test_alleles import NULL


class Calls(test_alleles.AlleleTest):
    def test_a_size_that_cannot_be_read_is_not_known(self):
        unknown = [(NULL, "symbolic ALT <CNV:TR> at 10")]
        faults = ["RUS=CAG;RUC=2.x", "RUS=CAG;RUC=x", "RUS=CAG", "RUS=C1G;RB=6", "RUS=;RB=6"]
        faults += ["RUS=CAG;RB=6;RN=x", "RUS=CAG;RB=6;RN=.", "RUS=CAG;RB=6;RN=2"]
        self.check({f"10 G <CNV:TR> 1 SVLEN=18;{fault}": unknown for fault in faults})
        self.check(
            {
                "10 G <STR9> 1 END=28;RU=C1G": [(NULL, "symbolic ALT <STR9> at 10")],
                "10 G <STRx> 1 END=28;RU=CAG": [(NULL, "symbolic ALT <STRx> at 10")],
                "10 G <STR9 1 END=28;RU=CAG": [(NULL, "symbolic ALT <STR9 at 10")],
                "10 G <CNV:TR> 1 SVLEN=18;RUS=CAG;RUC=1.99999999999": [("CAGCAG", "sized at 10")],
            }
        )

    def test_each_symbol_in_the_locus_is_flagged(self):
        alts = ["<BND>", "<TRA>", "T]c:5]", "T[c:5[", "C.", "<ALU>", "<DELTA>", "<DEL", "C1"]
        self.check({f"14 C {alt} 1": [(NULL, f"symbolic ALT {alt} at 14")] for alt in alts})

    def test_each_kind_of_span_needs_an_end(self):
        for alt in ["<STR5>", "<CN2>", "<DUP:TANDEM>", "<INV>"]:
            for info in [".", "END=1"]:
                vcf = test_alleles.VCF + "".join(test_alleles.lines_of(f"3 A {alt} 1 {info}"))
                [(seq, flags)] = self.haplotypes(self.file(vcf))
                self.assertEqual(seq, NULL)
                self.assertIn("with no END", flags)


class Regions(ReaderTest):
    def test_bed_that_is_nearly_another_format(self):
        rests = ["0 + 0 5 0 1 5, 0,", "0 4Q 0 5 0 1 5", "0 * 0 5 0 1 5", "0 + 0 5"]
        rows = [f"c 100 200 n {rest}" for rest in rests]
        rows += ["c 100 200 60 70", "c 100 200 60 61 x", "c 100 200 5 6", "c 100 200 160 161"]
        rows += ["c 100 200 9 0 4Q 0 5 0 1 5", "1 100 200 9 3", "1 100 200 900000 2000000"]
        rows += ["c 100 200 + 0", "c 100 200 - .", "c 100 200 + NA"]
        for row in rows:
            with self.subTest(row):
                text = row.replace(" ", "\t")
                self.check("start, stop FROM read_regions", [text], ["101|200"])

    def test_each_name_of_a_chromosome_makes_a_bad_row_no_title(self):
        rows = ["X\tone\ttwo", "MT\tone\ttwo", "chr7\tone\ttwo", "chrY", "7 1 to", "s1 5 to"]
        rows += ["s\tNA\tnull", "s\t#N/A\t?", "s\tfrom\t9", "s,5,to"]
        for row in rows:
            with self.subTest(row):
                path = self.file(f"{row}\nc\t0\t5\n")
                result = self.run_shell(f"SELECT * FROM read_regions('{path}');")
                self.assertEqual(result.stdout, "")
                self.assertIn("line 1", result.stderr)
