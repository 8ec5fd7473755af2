"""read_alleles on each side of its thresholds, and where calls only just touch."""

import os
import random
from unittest import mock

from test_alleles import FOLDER, LEFT, NULL, REF, RIGHT, SAME, TABLES, VCF, AlleleTest, lines_of
from test_spellings import SEED


class Touching(AlleleTest):
    def test_calls_at_an_edge_of_the_locus(self):
        self.check(
            {
                "29 T <INS> 1": [],
                "29 TTGACCATTAACG T 1": [],
                "28 GTT G 1": [SAME],
                "27 AGTT A 1": [(REF, "beside the locus at 27")],
                "5 TTGA T 1, 6 T TGA 1": [],
                "7 G * 1 CIEND=0,20": [],
                "28 G G 1": [SAME],
                "14 C T 1, 10 G A 0/0": [("CAGTAG" + "CAG" * 4, "")],
                "26 C <STR4> 1 END=42;RU=CAG": [(NULL, "past the end at 26")],
                "12 R T 1": [(NULL, "REF is R but the sequence has A at 12")],
            }
        )

    def test_at_the_end_of_the_sequence(self):
        self.check({"38 A AT 1": [("T", "")]}, bed=self.file("c 38 38", "bed"))
        self.check({"39 A C 1": [(NULL, "past the end at 39")]}, bed=self.file("c 30 38", "bed"))

    @mock.patch.dict(os.environ, MALLOC_PERTURB_=str(255 - ord("A")))
    def test_nothing_beside_the_data_is_read(self):
        """glibc is told to fill new memory with A. An A left over from d would let the gain in."""
        self.check({"12 A - 1": [("CG" + "CAG" * 5, "")]})
        at_the_start = {"1 T AT 1|0, 1 TT T 0|1": [("A", ""), ("", "")]}
        self.check(at_the_start, bed=self.file("c 0 0", "bed"))
        rows = self.lines(
            f"""{TABLES} UPDATE r SET start = NULL; SELECT length(seq) FROM read_alleles('s', 'r');
            UPDATE s SET id = 'd', seq = '{"a" * 16}';
            INSERT INTO s VALUES ('c:1001-1015', '{"a" * 15}');
            UPDATE r SET start = 1001, stop = 1015;
            UPDATE v SET ref = 'A', alt = 'AA', genotype = '1';
            SELECT count(flags) FROM read_alleles('s', 'r', 'v');"""
        )
        self.assertEqual(rows, ["28", "0"])

    def test_a_block_with_no_end(self):
        self.check(
            {
                "4 C <*> .": [(NULL, "no call at 4")],
                "4 C <*> .:.:.:.:0": [(NULL, "no call at 4")],
                "4 C <*> ., 6 T . 0": [],
                "4 C <*> -": [],
            }
        )

    def test_a_dot_just_after_a_deletion(self):
        both = "unphased at 25; unphased at 27"
        unknown = "unphased at 25; no call at 27; unphased at 27"
        self.check({"25 GC G 0|1, 27 A C 1/.": [("CAG" * 5 + "CCG", both), (NULL, unknown)]})

    def test_a_sized_call_that_is_one_unit_off(self):
        sized = "10 G <STR7> 1 END=28;RU=CAG, "
        self.check(
            {
                sized + "13 G GT 1": [("CAGT" + "CAG" * 5, "")],
                sized + "14 C T 1": [("CAGTAG" + "CAG" * 4, "sized otherwise at 10")],
            }
        )

    def test_repeat_genotypes_that_share_one_base(self):
        calls = "11 CAGC CAGCAGC 1 END=14;RU=CAG, 14 CAGCAG CAG 1 END=19;RU=CAG"
        self.check({calls: [SAME]})

    def test_a_substitution_that_changes_only_a_flank_is_not_filtered(self):
        self.check({"9 TGCA AGCA 1 . q10": [SAME], f"10 G{REF}T A{REF}A 1 . q10": [SAME]})

    def test_a_complex_call_that_changes_just_three_letters_of_a_flank(self):
        fasta, bed = self.file(">c\nCCCA" + "C" * 15, "fasta"), self.file("c 3 3", "bed")
        crosses = "crosses an edge of the locus at 6"
        self.check({"6 CCCCCCC CGA 1": [(NULL, crosses)]}, fasta=fasta, bed=bed)

    def test_a_deletion_with_no_genotype_slides_in(self):
        self.check({"10 G <DEL> - END=13": [("", "")]}, bed=self.file("c 25 28", "bed"))

    def test_an_insertion_slides_left_over_calls_side_by_side(self):
        fasta = self.file(">c\nTTGCG" + "A" * 10 + "CGTC" + "A" * 5 + "GTTG", "fasta")
        calls = "16 C A 1, 17 G C 1, 18 T G 1, 19 C T 1, 20 A C 1, 24 A AA 1"
        self.check({calls: [("A" * 4, "")]}, fasta=fasta, bed=self.file("c 5 8", "bed"))

    def test_a_deletion_past_the_flank_that_a_recipe_keeps(self):
        fasta = self.file(f">c\n{LEFT}{REF}{RIGHT}{'T' * 3000}", "fasta")
        crosses = "crosses an edge of the locus at 26"
        self.check({"26 C <DEL> 1 END=2900": [(REF[:16], crosses)]}, fasta=fasta)


class Phases(AlleleTest):
    def test_past_eight_calls_the_phase_is_taken_to_matter(self):
        for count, flags in (8, 0), (9, 9), (12, 12):
            calls = ", ".join(f"{11 + x} {REF[x]} {REF[x]} 0/1" for x in range(count))
            rows = self.haplotypes(self.file(VCF + "".join(lines_of(calls))))
            self.assertEqual([row[1].count("unphased") for row in rows], [flags] * 2)

    def test_more_than_two_haplotypes(self):
        both, one = "unphased at 14; unphased at 26", "CAGTAG" + "CAG" * 3
        self.check(
            {
                "14 C T 0/0/1, 26 C A 0/0/1": [(REF, both)] * 2 + [(one + "AAG", both)],
                "11 CAGC C 0|1|1, 12 A T 1/0": [("CTG" + "CAG" * 5, "")] + [("CAG" * 5, "")] * 2,
                "11 CAGC C 0|1|1, 12 A T 0/1": [("CTG" + "CAG" * 5, "")] + [("CAG" * 5, "")] * 2,
            }
        )

    def test_a_snp_and_an_insertion_at_one_place_may_share_a_haplotype(self):
        both = "CAGCAGTTTAG" + "CAG" * 3
        self.check(
            {"17 C CTT 0/1, 17 C T 0/1": [(REF, "unphased at 17"), (both, "unphased at 17")]}
        )

    def test_a_call_follows_the_first_record_too(self):
        self.check(
            {
                "11 CA C 0|1, 12 AGCAGCAG A 0|0, 12 A T 0/1": [
                    ("CT" + REF[2:], ""),
                    ("C" + REF[2:], ""),
                ],
                "11 CAG C 0|1, 12 AGCAGCAG AGCAGCAT 0|1, 13 G T 0/1": [
                    ("CAT" + "CAG" * 5, ""),
                    ("CCAGCAT" + "CAG" * 3, ""),
                ],
                "27 A <DEL> 0/1 END=28, 28 G T 1/., 28 GT G 1/0": [
                    (REF[:-1] + "T", ""),
                    (REF[:-1], ""),
                ],
            }
        )

    def test_many_unphased_calls_along_one_slide(self):
        text = "TTGCTGATG" + "A" * 40 + "TTGCA"
        fasta, bed = self.file(f">c\n{text}", "fasta"), self.file("c 40 49", "bed")
        calls = ", ".join(["9 G GA 1/1", *(f"{x} A A 0/1" for x in range(11, 31))])
        rows = self.haplotypes(self.file(VCF + "".join(lines_of(calls))), fasta, bed)
        self.assertEqual([seq for seq, _ in rows], ["A" * 10] * 2)


class Limits(AlleleTest):
    def test_evidence_that_an_insertion_slides_into_a_part(self):
        bed = self.file("c 0 5\nc 1000 1018", "bed")
        for copied, call, is_beside in [
            (16, "1 T TCAG", True),
            (15, "1 T TCAG", False),
            (3, "900 T TGCA", True),
            (3, "899 T TAGC", False),
            (0, "998 T TCAG", True),
            (0, "997 T TCAG", False),
        ]:
            text = REF[:copied].ljust(18, "T")
            flag = f"beside the locus at {call.split()[0]}"
            fasta = self.file(f">c:1001-1018\n{text}", "fasta")
            self.check({f"{call} 1": [(text, flag)] * is_beside}, fasta=fasta, bed=bed)

    def test_an_allele_of_just_the_length_limit(self):
        for calls in f"10 G G{'T' * 491} 1, 28 G G{'A' * 491} 1", "10 G <STR250> 1 END=28;RU=CAGT":
            vcf = self.file(VCF + "".join(lines_of(calls)))
            call = f"read_alleles('{FOLDER}/locus.fa', '{FOLDER}/locus.bed', '{vcf}')"
            self.assertEqual(
                self.lines(f".limit length 1000\nSELECT length(seq) FROM {call};")[-1], "1000"
            )

    def test_how_much_of_a_wrong_ref_is_shown(self):
        fasta, bed = self.file(">c\n" + "A" * 99, "fasta"), self.file("c 0 99", "bed")
        flag = "REF is %s but the sequence has %s at 1"
        self.check(
            {
                f"1 {'A' * 59}C A 1": [(NULL, flag % ("A" * 59 + "C", "A" * 60))],
                f"1 {'A' * 60}C A 1": [(NULL, flag % ("...C", "...A"))],
            },
            fasta=fasta,
            bed=bed,
        )

    def test_a_row_for_calls_under_another_name_has_only_its_own_flag(self):
        vcf = self.file(VCF + "".join([*lines_of("14 C T ."), *lines_of("14 C T 1", "chrc")]))
        misnamed = "the variants have chrc, but c exists without the prefix chr"
        self.assertEqual(self.haplotypes(vcf), [(NULL, "no call at 14"), (NULL, misnamed)])


class Tables(AlleleTest):
    def rows(self, before):
        query = "SELECT haplotype, length(seq), quote(flags) FROM read_alleles('s', 'r', 'v');"
        return self.lines(TABLES + before + query)

    def test_rows_with_no_genotype_may_share_a_place(self):
        rows = self.rows("UPDATE v SET alt = 'TGCA', genotype = ''; INSERT INTO v SELECT * FROM v;")
        self.assertEqual(rows, ["reference|18|NULL", "line 1|21|NULL", "line 2|21|NULL"])

    def test_which_rows_are_one_record(self):
        add = "UPDATE v SET alt = 'TGCA', genotype = '%s'; ALTER TABLE v ADD allele DEFAULT 1;"
        add += "%s INSERT INTO v VALUES ('c', %s);"
        lines = "ALTER TABLE v ADD line DEFAULT 1;"
        for before, row in [
            (add % (1, "", "9, 'T', 'TGCAGCA', '1', 1"), "1||'overlapping call at 9'"),
            (add % (1, "", "14, 'C', 'CTT', '2', 2"), "1|23|NULL"),
            (add % (2, lines, "9, 'T', 'TGCAGCA', '2', 2, 2"), "1||'no call at 9'"),
        ]:
            self.assertEqual(self.rows(before), ["reference|18|NULL", row])

    def test_empty_ids_and_regions(self):
        rows = self.rows("DELETE FROM v; UPDATE s SET id = ''; UPDATE r SET id = '';")
        self.assertEqual(rows, ["reference|18|NULL"])
        rows = self.rows("DELETE FROM v; UPDATE r SET id = 'd', stop = 10;")
        self.assertEqual(rows, ["reference||'no such sequence'"])

    def test_a_region_with_no_motif_after_one_with(self):
        script = TABLES + "ALTER TABLE r ADD motif DEFAULT 'CAG';"
        script += "INSERT INTO r VALUES ('c', 12, 13, NULL);"
        rows = self.lines(script + "SELECT quote(locus_motifs) FROM read_alleles('s', 'r');")
        self.assertEqual(rows, ["""'["CAG"]'""", "NULL"])

    def test_the_greatest_numbers(self):
        self.assertEqual(self.rows("UPDATE v SET pos = 0;"), ["reference|18|NULL"])
        pooled = self.rows(f"UPDATE v SET genotype = '{'0|' * 10}1';")
        self.assertEqual(pooled[-2:], ["10|18|NULL", "11|21|NULL"])
        for before, message in [
            ("ALTER TABLE v ADD allele DEFAULT 65534;", "allele must be from 1 to 65534"),
            ("UPDATE s SET seq = x'4180';", "seq must be ASCII"),
            ("UPDATE r SET stop = 1 << 60;", "must be whole numbers"),
            ("UPDATE r SET start = -1 << 60;", "must be whole numbers"),
        ]:
            done = self.run_shell(f"{TABLES}{before} SELECT * FROM read_alleles('s', 'r', 'v');")
            self.assertIn(message, done.stderr)


class Crowds(AlleleTest):
    def call(self, rng, text):
        pos = rng.randint(1, len(text))
        ref, w = text[pos - 1 :][: rng.choice([1, 1, 2, 4, 7, 30])], rng.choice(["A", "TG", "CAG"])
        end = f"END={rng.choice([28, pos + 9])};RU=CAG"
        spelled = rng.choice([ref[0], ref + w, w, (w * 30)[: len(ref)]]), rng.choice(
            [".", ".", end]
        )
        symbolic = rng.choice(["<STR2>", "<DEL>", "<INS>", "*", "<*>"]), end
        alt, info = spelled if rng.random() < 0.8 else symbolic
        return f"{pos} {ref} {alt} {rng.choice(['0/1', '1|0', '1/1', '1/1', '1/.'])} {info}"

    def test_any_calls_give_an_allele_or_a_flag_whatever_their_order(self):
        rng, text, names = random.Random(SEED), LEFT + REF + RIGHT, range(20000)
        fasta = self.file("".join(f">{name}\n{text}\n" for name in names), "fasta")
        bed = self.file("".join(f"{name} 10 28\n" for name in names), "bed")
        calls = [(n, self.call(rng, text)) for n in names for _ in range(rng.randint(1, 6))]
        answers = []
        for order in calls, calls[::-1]:
            vcf = self.file(VCF + "".join(next(lines_of(call, name)) for name, call in order))
            query = "SELECT chrom, haplotype, seq, seq IS NULL AND flags IS NULL FROM read_alleles"
            answers.append(self.lines(f"{query}('{fasta}', '{bed}', '{vcf}');"))
        self.assertEqual([pair for pair in zip(*answers) if pair[0] != pair[1]][:3], [])
        self.assertEqual({row[-1] for row in answers[0]}, {"0"})
