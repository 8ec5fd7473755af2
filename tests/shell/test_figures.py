"""What callers of repeats state about a locus, and what is left of it after bcftools."""

from shell import CASES
from test_alleles import LEFT, NULL, REF, RIGHT, SAME, VCF, AlleleTest

FOLDER = CASES / "figures"
GAIN = "CAG" * 8
HIPSTR = "START=11;END=%d;PERIOD=3"
TRGT = "TRID=L;END=%d;MOTIFS=CAG"
GANGSTR = "END=%d;RU=CAG;PERIOD=3;REF=6"
OLD, NEW = "##trgtVersion=0.9.0\n", "##trgtVersion=1.1.0\n"


def vcf_of(records, header=""):
    """Each record is POS REF ALT INFO FORMAT and the samples, with ", " between records."""
    rows = [record.split(" ") for record in records.split(", ")]
    top = VCF.replace("\ts\n", "".join(f"\t{name}" for name in "stu"[: len(rows[0]) - 5]) + "\n")
    lines = ["\t".join(["c", row[0], ".", row[1], row[2], ".", ".", *row[3:]]) for row in rows]
    return "##fileformat=VCFv4.2\n" + header + top + "\n".join(lines) + "\n"


class FigureTest(AlleleTest):
    def expect(self, cases, **options):
        for records, rows in cases.items():
            with self.subTest(records):
                self.assertEqual(self.haplotypes(self.file(vcf_of(records)), **options), rows)


class Files(AlleleTest):
    def rows(self, name, regions):
        """The start, the length and the flags. A view must give what its file gives."""
        vcf = FOLDER / f"{name}.vcf"
        query = f"""SELECT start, length(seq), flags FROM read_alleles('{FOLDER}/loci.fa',
            '{regions or vcf}', '%s') WHERE haplotype <> 'reference';"""
        view = f"""CREATE TEMP VIEW v AS
            SELECT *, info, phase_set, cover_extra FROM read_variants('{vcf}');"""
        rows = self.lines(query % vcf)
        self.assertEqual(self.lines(view + query % "v"), rows)
        return rows

    def test_each_with_a_bed_and_as_its_own_regions(self):
        cases = {
            "merged": ["21|30|", "21|30|"],
            "two_versions": ["21|30|", "21|36|"],
            "empty_allele": ["21|0|", "21|30|"],
            "no_padding": ["21|36|sized at 21", "21|120|sized at 21"],
            "lower_bound": ["21|30|", "21|120|sized at 20; at least this long at 20"],
            "empty_alt": ["21|30|", "21|120|sized at 20", "91|28|"],
        }
        for name, rows in cases.items():
            for regions in FOLDER / "loci.bed", None:
                with self.subTest(name, regions=regions):
                    self.assertEqual(self.rows(name, regions), rows)

    def test_a_deletion_whose_ref_gives_its_end(self):
        rows = self.rows("deletion_without_end", FOLDER / "loci.bed")
        self.assertEqual(rows, ["21|30|", "21||symbolic ALT <DEL> at 21", "91|35|", "91|35|"])

    def test_a_loss_that_normalising_left_in_a_flank(self):
        rows = self.rows("flank_loss", FOLDER / "loci.bed")
        self.assertEqual(rows, ["21|30|the caller states GB=0|-2 at 15"] * 2)

    def test_a_view_with_no_info_may_have_hidden_the_end(self):
        rows = self.lines(
            f"""CREATE TEMP VIEW v AS
                SELECT * FROM read_variants('{FOLDER}/deletion_without_end.vcf');
            SELECT length(seq) FROM read_alleles('{FOLDER}/loci.fa', '{FOLDER}/loci.bed', 'v');"""
        )
        self.assertEqual(rows, ["30", "30", "", "28", "35", ""])


class Check(FigureTest):
    def test_each_kind_of_figure(self):
        trgt, hipstr = f"10 G{REF} G{GAIN} {TRGT % 28}", f"11 {REF} {GAIN} {HIPSTR % 28}"
        gangstr = f"11 {REF} {GAIN} {GANGSTR % 28}"
        kinds = [
            (trgt, "AL", ["18,24", "24,18", "18.2/23.8", ".,24", "."], ["18,27", "24,24", ".,9"]),
            (hipstr, "GB", ["0|6", "6|0"], ["0|5", "0|7", "0|-6", "6|6", "1|6"]),
            (gangstr, "REPCN", ["6,8", "8/6", "6,8.7", "5.3,8"], ["6,9", "6,7", "5,8"]),
            (gangstr, "REPCN", ["7", "6,7,8", "x,y", "6,9999999999"], ["6,2147483647"]),
            (gangstr, "GB", ["6,8"], []),  # an early GangSTR's, in copies
        ]
        for record, key, agreeing, differing in kinds:
            for figures in agreeing + differing:
                flag = f"the caller states {key}={figures} at {record[:2]}" * (figures in differing)
                self.expect({f"{record} GT:{key} 0/1:{figures}": [(REF, flag), (GAIN, flag)]})

    def test_a_copy_s_length_may_come_from_any_key(self):
        flag = "the caller states REPCN=9 at 11"
        for unit in "RU=CAG", "MOTIF=CAG", "PERIOD=3", "RU=CAG,CAA;PERIOD=3", "MOTIFS=CAG":
            record = f"11 {REF} {GAIN} END=28;{unit} GT:REPCN 1:"
            unknown = unit == "MOTIFS=CAG"
            self.expect({record + "8": [(GAIN, "")], record + "9": [(GAIN, flag * (not unknown))]})

    def test_a_locus_of_no_whole_copies(self):
        """19 and 21 bases are 6 and 7 copies, though 19 is also less than a copy from 7."""
        record = "10 G <STR7> END=29;RL=19;RU=CAG GT:REPCN 0/1:7/6"
        rows = [(REF + "T", ""), ("CAG" * 7, "sized at 10")]
        self.expect({record: rows}, bed=self.file("c 10 29", "bed"))

    def test_a_locus_that_is_a_base_longer_gains_as_much(self):
        record = f"10 G{REF} G{GAIN} {TRGT % 28} GT:AL 1:24"
        self.expect({record: [(GAIN + "T", "")]}, bed=self.file("c 10 29", "bed"))

    def test_an_allele_that_is_not_known_leaves_the_other_to_be_checked(self):
        record, flag = f"11 {REF} {GAIN} {HIPSTR % 28} GT:GB .|1:", "the caller states GB=0|3 at 11"
        self.expect(
            {
                record + "0|6": [(NULL, "no call at 11"), (GAIN, "")],
                record + "0|3": [(NULL, f"no call at 11; {flag}"), (GAIN, flag)],
            }
        )

    def test_a_figure_that_is_one_copy_off_is_passed_over_for_the_next(self):
        record = f"11 {REF} {REF}CAG {GANGSTR % 28} GT:REPCN "
        self.expect(
            {
                record + ".|1:6,7": [(NULL, "no call at 11"), (REF + "CAG", "")],
                record + "0|1:.,7": [SAME, (REF + "CAG", "")],
            }
        )

    def test_an_own_record_with_no_call_is_still_its_own(self):
        own, part = f"10 G{REF} . END=28;PERIOD=3 GT .", "13 G <STR1> END=19;RU=CAG GT 1"
        flags = "no call at 10; the catalog probably counts from 1, by the call at 10"
        self.expect({f"{own}, {part}": [(NULL, flags)]})

    def test_another_record_that_changes_the_length(self):
        own, flag = f"11 {REF} . {HIPSTR % 28} GT:GB 0:3", "the caller states GB=3 at 11"
        first, second = f"11 {REF[:9]} {REF[:12]} {HIPSTR % 19}", "START=20;END=28;PERIOD=3"
        self.expect(
            {
                f"{own}, 13 G GCAGCAG . GT 1": [(GAIN, "")],
                f"{own}, 14 C T . GT 1": [("CAGTAG" + "CAG" * 4, flag)],
                f"{own}, 3 A AT . GT 1": [(REF, flag)],
                f"{first} GT:GB 1:3, 20 {REF[:9]} {REF[:12]} {second} GT:GB 1:3": [(GAIN, "")],
            }
        )

    def test_the_records_that_splitting_leaves_do_not_excuse_each_other(self):
        split = f"11 {REF} {GAIN} {GANGSTR % 28} GT:REPCN 1/0:8,%d, "
        split += f"11 {REF} CAG {GANGSTR % 28} GT:REPCN 0/1:8,%d"
        flag = "the caller states REPCN=8,2 at 11"
        self.expect(
            {
                split % (1, 1): [(GAIN, ""), ("CAG", "")],
                split % (2, 2): [(GAIN, flag), ("CAG", flag)],
            }
        )


class Moved(FigureTest):
    def test_start_finds_a_record_wherever_it_is(self):
        for pos, ref in (3, "A"), (35, "A"):
            for start in range(9, 14):
                record = f"{pos} {ref} {ref}G START={start};END={pos};PERIOD=3 GT:GB 0|1:0|1"
                rows = [(REF, f"the caller states GB=0|1 at {pos}")] * 2
                self.expect({record: rows if 10 <= start <= 12 else []})
        self.expect(
            {
                f"3 A C {HIPSTR % 3} GT:GB 0|1:0|0": [SAME, SAME],
                f"3 A C {HIPSTR % 3} GT:GB .:.": [(NULL, "no call at 3")],
                f"9 T TGCAGCA {HIPSTR % 9} GT:GB 0|1:0|6": [SAME, (GAIN, "")],
            }
        )

    def test_an_alt_that_was_split_off_and_moved_still_counts(self):
        stays = f"11 {REF} {'CAT' * 6} %s GT:REPCN 1|0:6,5"
        moved = "9 TGCA T %s GT:REPCN 0|1:6,5"
        rows = [("CAT" * 6, ""), ("CAG" * 5, "")]
        for info in GANGSTR, "END=%d;PERIOD=3", HIPSTR:
            self.expect({f"{stays % (info % 28)}, {moved % (info % 12)}": rows})

    def test_a_gain_at_the_edge_that_is_the_next_locus_s(self):
        gain = "9 T TGCAGCA %s GT:%s 1:%d"
        hipstr, gangstr = gain % (HIPSTR % 9, "GB", 6), gain % (GANGSTR % 9, "REPCN", 8)
        near = hipstr.replace("START=11", "START=12")
        after = "28 G GT END=28;RU=T;PERIOD=1;REF=2 GT:REPCN 1:3"
        self.expect(
            {
                f"{hipstr}, 28 G GT START=29;END=28;PERIOD=1 GT:GB 1:1": [(GAIN, "")],
                f"{hipstr}, 10 G GA START=2;END=10;PERIOD=1 GT:GB 1:1": [(GAIN, "")],
                f"{near}, 10 G GA START=2;END=10;PERIOD=1 GT:GB 1:1": [(GAIN, "")],
                f"11 {REF} . {GANGSTR % 28} GT:REPCN 0:6, {after}": [SAME],
                f"11 {REF} . {GANGSTR % 28} GT:REPCN 0:6, {after[:-1]}6": [SAME],
                f"{gangstr}, {after}": [(GAIN + "T", "the caller states REPCN=8 at 9")],
            }
        )

    def test_a_deletion_that_only_looks_like_an_own_record(self):
        """Two loci of one run and one size: the next one's loss has slid onto this one."""
        loss, gain = f"10 G{REF} G {TRGT % 28} GT:AL 1:0", f"28 G GCAG {TRGT % 28} GT:AL 1:21"
        self.expect(
            {loss: [("", "")], f"{loss}, {gain}": [("CAG", "the caller states AL=0 at 10")]}
        )

    def test_a_locus_that_overlaps_does_not_excuse_a_moved_record(self):
        """The second record's locus starts at 26, and it has lost two bases there."""
        gain = f"10 G GCAG {TRGT % 10} GT:AL 1:21"
        loss = "25 GCAGTTGA GGTTGA TRID=M;END=32;MOTIFS=T GT:AL 1:5"
        flag = "the caller states AL=21 at 10"
        self.expect({f"{gain}, {loss}": [("CAG" * 6 + "G", flag)]})

    def test_a_start_that_was_not_lifted_over_with_its_record(self):
        stale = f"11 {REF} {GAIN} START=1011;END=28;PERIOD=3 GT:GB 0|1:0|6"
        self.expect({stale: [SAME, (GAIN, "")]})
        vcf = self.file(vcf_of(f"{stale}, 30 TGA . START=30;END=32;PERIOD=1 GT:GB 0:0"))
        rows = self.lines(f"SELECT stop, cover_doubt FROM read_regions('{vcf}');")
        self.assertEqual(rows, ["28|2", "32|"])

    def test_a_part_of_the_locus_is_not_held_to_be_all_of_it(self):
        parts = "9 T TGCA END=9;RU=CAG;PERIOD=3;REF=%d GT:REPCN 1:%d, 28 G GT %s GT:REPCN 1:3"
        after = "END=28;RU=T;PERIOD=1;REF=2"
        self.expect({parts % (n, n + 1, after): [("CAG" * 7 + "T", "")] for n in (5, 7)})

    def test_a_last_base_that_was_cut_off_is_no_sign_of_counting_from_1(self):
        record = f"10 G{REF[:-1]} G{REF[:-2]}TT {TRGT % 27} GT:AL 1:19"
        self.expect({record: [(REF[:-2] + "TTG", "")]})


class Starts(FigureTest):
    def starts(self, cases):
        """Each gives the start of its region, and a question mark if that is in doubt."""
        query = "SELECT start || iif(cover_doubt = 2, '?', '') FROM read_regions('%s');"
        for (header, records), start in cases.items():
            with self.subTest(records, header=header):
                self.assertEqual(self.lines(query % self.file(vcf_of(records, header))), [start])

    def test_by_the_caller_s_fields(self):
        cases = {
            f"11 C . {GANGSTR % 28}": "11",
            f"11 C . {GANGSTR % 30}": "11",
            f"11 C . {GANGSTR % 31}": "11?",
            f"11 C . {GANGSTR % 26}": "11",
            f"11 C . {GANGSTR % 25}": "11?",
            f"11 C CAGC {GANGSTR % 28}": "11",
            "11 C . END=28;RU=CAG;REF=6": "11",
            "10 G . END=28;RU=CAG;REF=6": "11",
            "10 G . END=28;RU=CAG;REPID=L": "11",
            "10 G . END=28;RU=CAG": "11?",
            "11 CAG . END=28;RU=CAG": "11",
            "10 G . END=28;RU=CAG;RL=18": "11",
            "11 C . END=28;RU=CAG;RL=18": "11",
            "10 G <STR2> END=28;RU=CAG;RL=17": "11?",
            "10 GCA <STR2> END=28;RU=CAG": "11",
            "10 GCA . END=28;RUS_REF=CAG": "11",
            f"8 A . {HIPSTR % 28}": "11",
            f"12 A . {HIPSTR % 28}": "12",
            f"13 G . {HIPSTR % 28}": "13?",
            f"11 C . {HIPSTR % 11}": "11",
            "10 G <STR2> END=10;RU=CAG;RL=0": "11",
            "10 G . END=10;RU=CAG;REF=0": "11",
            "11 CAG . END=28;MOTIFS=CAG;REF=6": "11",
            "11 C . END=28;PERIOD=3;REF=2147483647": "11?",
            f"10 GC G {TRGT % 11}": "11?",
        }
        self.starts({("", f"{record} GT 0"): start for record, start in cases.items()})

    def test_by_trgt_s_lengths_whatever_the_version(self):
        padded, bare = f"10 G{REF} G{GAIN},G{REF}A {TRGT % 28}", f"11 C CAGCAGC,CA {TRGT % 28}"
        samples = ["0/1:18,24", "1:24", "1/2:24,19", "0|1:24,18", "1/0:24,19", ".:. 0/0:9,9 2/.:19"]
        samples += ["1/1:24,."]
        for header in "", OLD, NEW:
            for record in padded, bare:
                self.starts({(header, f"{record} GT:AL {sample}"): "11" for sample in samples})
            self.starts(
                {
                    (header, f"10 G . {TRGT % 28} GT:AL ./.:. 0/0:18,18"): "11",
                    (header, f"11 C . {TRGT % 28} GT:AL 0:18"): "11",
                    (header, f"10 G GCAG {TRGT % 10} GT:AL 1:3"): "11",
                    (header, f"10 G{REF} GCAG,G {TRGT % 28} GT:AL 0/0:18,18"): "11",
                    (header, f"11 {REF} . {TRGT % 28} GT:AL 0/1:18,0"): "11",
                }
            )

    def test_by_trgt_s_version_where_its_lengths_do_not_tell(self):
        record = f"10 G{REF} G{REF[1:]} {TRGT % 28} GT:AL "
        for sample in ".:.", "0|1:17,18", "1:x":
            starts = {"": "11?", OLD: "10", NEW: "11", OLD + NEW: "11"}
            self.starts({(header, record + sample): start for header, start in starts.items()})
        self.starts(
            {
                (NEW, record + "0/0:19,19"): "11",  # as splitting leaves 2/2
                ("", record + "0/0:18,18"): "11",
                (NEW, record + "1/1:40,40"): "11?",
                (NEW, f"{record}1/1:40,40, {record}1/1:17,17"): "11",
            }
        )

    def test_a_doubt_is_flagged_on_each_row(self):
        vcf, flag = self.file(vcf_of("10 G . END=28;RU=CAG GT 0")), "the start is in doubt"
        self.assertEqual(self.haplotypes(vcf), [SAME])
        self.assertEqual(self.haplotypes(vcf, bed=vcf), [(REF, flag)])
        rows = self.lines(
            f"""CREATE TABLE sequences AS SELECT 'c' AS id, '{LEFT}{REF}{RIGHT}' AS seq;
            CREATE TEMP VIEW regions AS SELECT *, cover_doubt FROM read_regions('{vcf}');
            CREATE TEMP VIEW variants AS SELECT *, info FROM read_variants('{vcf}');
            \n.read sql/loci.sql\n.read sql/alleles.sql\nSELECT flags FROM repeat_loci;"""
        )
        self.assertEqual(rows, [flag, flag])

    def test_a_size_needs_a_start(self):
        self.expect(
            {
                "10 G <STR2> END=28;RU=CAG;RL=5 GT 1": [("CAGCAG", "sized at 10")],
                "11 C <STR2> END=28;RU=CAG;RL=5 GT 1": [
                    ("CCAGCAG", "sized at 11; the start is in doubt at 11")
                ],
            }
        )


class Sizes(FigureTest):
    def test_a_lower_bound(self):
        record = "10 G <CNV:TR>,<CNV:TR> SVLEN=18,18;RN=1,2;RUS=CAG,CA,T;RB=6,4,1;%s GT 1|2"
        sized, least = "sized at 10", "sized at 10; at least this long at 10"
        cases = {
            "CIRB=0,.,0,1,0,1": (least, sized),
            "CIRB=0,1,0,.,0,1": (sized, least),
            "CIRUC=0,1,0,1,-1,.": (sized, least),
            "CIRB=.,.,.,1,.,.": (sized, sized),
            "CIRB=.": (sized, sized),
        }
        self.expect({record % ci: [("CAGCAG", a), ("CACAT", b)] for ci, (a, b) in cases.items()})

    def test_straglr_s_sizes_are_those_of_the_first_sample_that_has_any(self):
        vcf = self.file(vcf_of("10 G <CNV:TR> END=28;RUS_REF=CAG;RUS=CAG;RB=6 GT 0 1 1"))
        call = f"read_alleles('{CASES}/alleles/locus.fa', '{vcf}', '{vcf}', '%s')"
        script = "".join(f"SELECT flags FROM {call % s} WHERE haplotype = '1';" for s in "stu")
        borrowed = "sized at 10; perhaps another sample's size at 10"
        self.assertEqual(self.lines(script), ["", "sized at 10", borrowed])


class UnusableRecords(FigureTest):
    def test_each_costs_only_a_locus_that_it_may_reach(self):
        fine, allele = "20 C T . GT 1", "CAG" * 3 + "TAGCAGCAG"
        cases = {
            "%d C  . GT 1": "no call at %d",
            "%d C T,,G . GT 2": "no call at %d",
            "%d C T . GT x": "no call at %d",
            "%d C T . GT -1": "no call at %d",
            "%d - CAG . GT 1": "REF is - but the sequence has C at %d",
            "%d C? C . GT 1": "REF is C? but the sequence has CA at %d",
            "%d  CAG . GT 1": "REF is  but the sequence has  at %d",
        }
        for record, flag in cases.items():
            self.expect(
                {
                    f"{record % 14}, {fine}": [(NULL, flag % 14)],
                    f"{record % 4}, {fine}": [(allele, "")],
                }
            )

    def test_one_with_no_ref_may_be_a_gain_that_was_left_aligned(self):
        self.expect({"9 - GCA . GT 1": [(NULL, "REF is - but the sequence has T at 9")]})

    def test_read_variants_gives_each_a_row_and_no_edit(self):
        vcf = self.file(vcf_of("4 C  . GT 0, 5 - T . GT x, 6 C ,T . GT 1, 7 A . END=9  "))
        rows = self.lines(f"SELECT pos, ref, alt, genotype, i FROM read_variants('{vcf}');")
        self.assertEqual(rows, ["4|C|.|0|", "5|-|T|x|", "6|C|.|1|", "6|C|T|1|6", "7|A|.||"])
