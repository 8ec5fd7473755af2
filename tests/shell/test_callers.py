"""The records that repeat genotypers write, and calls that leave an allele in doubt."""

from shell import CASES
from test_alleles import LEFT, NULL, REF, RIGHT, SAME, VCF, AlleleTest, lines_of

FOLDER = CASES / "callers"
OWN = "START=11;END=28;PERIOD=3"


class Files(AlleleTest):
    def lengths(self, name, bed="loci.bed"):
        rows = self.haplotypes(FOLDER / f"{name}.vcf", FOLDER / "loci.fa", FOLDER / bed)
        return [(None if seq == NULL else len(seq), flags) for seq, flags in rows]

    def test_each(self):
        crosses, vague = "crosses an edge of the locus at %d", "symbolic ALT <DEL> at %d"
        unphased = "unphased at 6; unphased at 9"
        stranger = (
            "the variants have NC_000001.11, but %s is named otherwise, so no call was applied"
        )
        cases = {
            "gain_and_snp": [(42, "")] * 2,
            "gain_trimmed": [(None, crosses % 6)] * 2,
            "compound": [(None, crosses % 10)] * 2,
            "loss_and_snp": [(21, "")] * 2,
            "flank_indel": [(30, "beside the locus at 1")] * 2,
            "neighbours": [(54, "sized at 10")] * 2 + [(12, "sized at 34")] * 2,
            "twice": [(45, "")] * 2,
            "merged": [(30, ""), (48, "sized at 10")],
            "all_deleted": [(0, "")] * 2,
            "phase": [(14, unphased), (16, unphased)],
            "imprecise": [(30, ""), (None, vague % 13)],
            "imprecise_beside": [(30, ""), (None, vague % 2)],
            "sample_filter": [(30, "filtered as LowGQ at 10"), (33, "filtered as LowGQ at 10")],
            "filtered_block": [(30, "filtered as LowDepth at 1")] * 2,
            "no_depth": [(None, "no call at 1")] * 2,
            "hidden_no_call": [(None, "no call at 13")] * 2,
            "wrong_ref": [(None, "REF is T but the sequence has A at 12")] * 2,
            "unit_lengths": [(None, "symbolic ALT <CNV:TR> at 10")] * 2,
            "block_length": [],
            "iupac": [(30, "")] * 2,
            "other_names": [(None, stranger % c) for c in ("cag", "two", "two", "ac", "iupac")],
            "two_alts": [(30, ""), (27, "")],
            "old_trgt": [(30, ""), (33, "")],
        }
        for name, rows in cases.items():
            with self.subTest(name):
                self.assertEqual(self.lengths(name), rows)

    def test_a_catalog_that_only_its_calls_show_to_count_from_1(self):
        flag = "the catalog probably counts from 1, by the call at 11"
        self.assertEqual(self.lengths("gangstr", "longtr.bed"), [(29, flag), (107, flag)])

    def test_rows_that_need_the_number_of_their_alt(self):
        done = self.run_shell(
            f"""CREATE TEMP VIEW v AS SELECT chrom, pos, ref, alt, genotype
                FROM read_variants('{FOLDER}/two_alts.vcf');
            SELECT * FROM read_alleles('{FOLDER}/loci.fa', '{FOLDER}/loci.bed', 'v');"""
        )
        self.assertRegex(done.stderr, "v has two rows at 10 .* give it the column allele")


class RepeatGenotypes(AlleleTest):
    def test_flanks_are_cut_off_by_position(self):
        whole, gain = LEFT[4:] + REF + RIGHT[:5], "CAG" * 8
        beside = "beside the locus at 5"
        self.check(
            {
                f"5 {whole} AACATG{gain}TTCTG 1 {OWN}": [(gain, "")],
                f"5 {whole} AACTTG{gain}TTGAC 1 {OWN}": [(gain, beside)],
                f"5 {whole} TTGATG{gain}TACTG 1 {OWN}": [(gain, beside)],
                f"5 {whole} TTGATGTTGAC 1 {OWN}": [("", "")],
                f"5 {whole} TTGATGTGAC 1 {OWN}": [(NULL, "crosses an edge of the locus at 5")],
                # As normalising leaves them.
                f"9 T TGCA 1 {OWN}": [("CAG" * 7, "")],
                f"5 TT TCCT 1 {OWN}": [(REF, beside)],
            }
        )

    def test_which_are_a_locus_s_own(self):
        near, inner = "11 CAG CAGCAG 1 END=%d;RU=CAG", "14 CAG CAGCAGCAG 1 END=22;RU=CAG"
        self.check(
            {
                f"{near % 27}, {inner}": [("CAG" * 7, "")],
                f"{near % 29}, {inner}": [("CAG" * 7, "")],
                f"{near % 29}, 10 G . 0 END=28;RU=CAG": [SAME],
                f"{near % 26}, {inner}": [(NULL, "overlapping call at 11; overlapping call at 14")],
                f"10 G . . END=28;RU=CAG, {inner}": [(NULL, "no call at 10")],
                inner: [("CAG" * 8, "")],
                "2 T <STR9> 1 END=11;RU=TG, 27 A <STR9> 1 END=35;RU=GT": [],
                "10 G <STR2> 1 END=13;RU=CAG, 13 G <STR1> 1 END=28;RU=CAT": [
                    ("CAGCAGCAT", "sized at 10; sized at 13")
                ],
            }
        )

    def test_two_for_one_locus(self):
        record = f"11 {REF} %s %s END=28;RU=CAG"
        longer, shorter = "CAG" * 8, "CAG" * 5
        self.check(
            {
                f"{record % (longer, '0/1')}, {record % (shorter, '0/1')}": [
                    (longer, ""),
                    (shorter, ""),
                ],
                f"{record % (longer, 1)}, {record % (longer, 1)}": [(longer, "")],
                f"{record % (longer, 1)}, {record % (shorter, 1)}": [
                    (NULL, "overlapping call at 11")
                ],
            }
        )

    def test_one_allele_that_is_told_twice(self):
        gain, both = "CAG" * 8, "unphased at 11"
        whole = f"11 {REF} {gain} %s END=28;RU=CAG"
        self.check(
            {
                f"{whole % '0/1'}, {whole % '0/1'}": [(REF, both), (gain, both)],
                f"{whole % 1}, 10 G GCAGCAG 1": [(gain, "")],
                f"{whole % 1}, 10 G GCAG 1": [(NULL, "overlapping call at 11")],
                f"{whole % 1}, 20 C T 1": [("CAG" * 5 + "TAGCAGCAG", "")],
                f"{whole % 1}, 10 G{REF} G{gain} 1 TRID=L;END=28;MOTIFS=CAG": [
                    (NULL, "overlapping call at 10; overlapping call at 11")
                ],
            }
        )

    def test_records_that_were_normalised(self):
        """bcftools moves such a record into the flank, and its END with it."""
        self.check(
            {
                "9 T TGCAGCA 1 END=9;RU=CAG": [("CAG" * 8, "")],
                "9 TGC T 1 END=11;RU=CAG": [(REF[1:], "crosses an edge of the locus at 9")],
                "9 TGCA T 0/1 END=12;RU=CAG, 9 T TGCA 0/1 END=9;RU=CAG": [
                    ("CAG" * 5, ""),
                    ("CAG" * 7, ""),
                ],
            }
        )
        for info in "END=9;RU=CAG", "END=9;PERIOD=3;REF=6", "START=11;END=9;PERIOD=3":
            vcf = self.file(VCF + "".join(lines_of(f"9 T TGCAGCA 1 {info}")))
            done = self.run_shell(f"SELECT * FROM read_regions('{vcf}');")
            self.assertRegex(done.stderr, "line 2.*was normalised.*give the catalog")


class Doubts(AlleleTest):
    def test_complex_calls(self):
        crosses = "crosses an edge of the locus at %d"
        self.check(
            {
                "14 CA TTT 1": [("CAGTTTG" + "CAG" * 4, "")],
                "7 GATG CTAGCAG 1": [(NULL, crosses % 7)],
                "7 GATG CTACCAG 1": [],
                "29 TTGA CAGAACA 1": [(NULL, crosses % 29)],
            }
        )

    def test_imprecise_calls(self):
        unknown = [(NULL, "symbolic ALT <DEL> at 13")]
        self.check(
            {
                "13 G <DEL> 1 SVLEN=3;CIPOS=0,2": unknown,
                "13 G <DEL> 1 SVLEN=3;CIEND=-2,0": unknown,
                "13 G <DEL> 1 SVLEN=3;CIPOS=0,0": [("CAG" * 5, "")],
                "13 G <DEL> 1 SVLEN=3;CIPOS=0,2;HOMLEN=2": [("CAG" * 5, "")],
                "13 G GCAG 1 IMPRECISE": [("CAG" * 7, "imprecise at 13")],
                "3 A AC 1 IMPRECISE": [],
                "10 G GCAG,<DEL> 1 SVLEN=3,-5000": [("CAG" * 7, "")],
            }
        )

    def test_filters_and_depth(self):
        self.check(
            {
                "14 C T 0:.:HomRef": [SAME],
                "14 C T 0:.:PASS": [SAME],
                "14 C T 0:.:q10;s50": [(REF, "filtered as q10;s50 at 14")],
                "14 C T 0 . q10": [SAME],
                "3 A C 1:.:q10": [],
                "14 C T,<*> 0:.:.:0": [SAME],
                "2 T <*> 0:.:.:0:9": [],
                "2 T <*> 0:.:.:0:10": [(NULL, "no call at 2")],
                "13 GCAG G 0|1, 14 C <*> 0/0:.:.:0:3": [(NULL, "no call at 14"), ("CAG" * 5, "")],
            }
        )

    def test_only_a_phase_that_matters_is_flagged(self):
        one = "CAGTAG" + "CAG" * 4
        self.check({"10 G A 0/1, 14 C T 0/1": [SAME, (one, "")]})
        many = ", ".join(f"{11 + x} {REF[x]} T 0/1" for x in range(9))
        rows = self.haplotypes(self.file(VCF + "".join(lines_of(many))))
        self.assertEqual([flags.count("unphased") for _, flags in rows], [9, 9])

    def test_records_that_change_nothing_use_up_no_chain(self):
        text = "TTGCTGATG" + "A" * 40 + "C" + "A" * 10 + "TTGCA"
        fasta, bed = self.file(f">c\n{text}", "fasta"), self.file("c 50 60", "bed")
        idle = [f"{x + 1} {text[x]} . 0" for x in range(9, 49)]
        alts = ",".join("G" + "C" * size for size in range(1, 40))
        chain = "9 G %s 1, 49 A C 1, 50 C A 1"
        for calls in chain % "GA", chain % f"GA,{alts}", ", ".join([chain % "GA", *idle]):
            self.check({calls: [("A" * 11, "")]}, fasta=fasta, bed=bed)

    def test_names(self):
        def rows(sequence, called, header=""):
            fasta = self.file(f">{sequence}\nACGT\n>c\nACGT\n", "fasta")
            bed = self.file(f"{sequence} 0 4\nc 0 4", "bed")
            calls = [line for name in called for line in lines_of("1 A T 1", name)]
            return self.haplotypes(self.file(header + VCF + "".join(calls)), fasta, bed)

        def unknown(called, sequence):
            cause = f"the variants have {called}, but {sequence} is named otherwise"
            return NULL, f"{cause}, so no call was applied"

        applied = "TCGT", ""
        self.assertEqual(rows("chrM", ["MT", "c"]), [unknown("MT", "chrM"), applied])
        self.assertEqual(rows("chrX", ["ChrX", "c"]), [unknown("ChrX", "chrX"), applied])
        self.assertEqual(rows("chrM", ["MT", "c"], "##contig=<ID=chrM>\n"), [applied])
        self.assertEqual(rows("d", ["e", "c"]), [applied])
        self.assertEqual(rows("d", ["e"], "##contig=<length=4,ID=c>\n"), [unknown("e", "d")])

    def test_a_pooled_sample(self):
        first, second = ("/".join("0" * (1000 - n) + "1" * n) for n in (1, 400))
        vcf = self.file(VCF + "".join(lines_of(f"13 GCAG G {first}, 14 C T {second}")))
        alleles = [seq for seq, _ in self.haplotypes(vcf)]
        self.assertEqual([alleles.count(x) for x in (REF, "CAG" * 5, NULL)], [599, 1, 0])
