"""read_alleles, and the recipes that call it: each kind of call, and each flag."""

from shell import CASES, BioTest

FOLDER = CASES / "alleles"
VCF = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n"
LEFT, REF, RIGHT = "TTACTTGATG", "CAG" * 6, "TTGACCATTA"
SAME = (REF, "")
NULL = "NULL"
TABLES = f"""
    CREATE TABLE s AS SELECT 'c' AS id, '{LEFT.lower()} {REF}{RIGHT}' AS seq;
    CREATE TABLE r AS SELECT 'c' AS id, 11 AS start, '28' AS stop;
    CREATE TABLE v AS SELECT 'c' AS chrom, 9.0 AS pos, 't' AS ref, 'TGCA,TGCAGCA' AS alt,
                             '2|1' AS genotype;
    """


def lines_of(calls, chrom="c"):
    """Each call is POS REF ALT GT[:PS:FT:DP:LEN] [INFO [FILTER]], with ", " between them."""
    for call in calls.split(", "):
        pos, ref, alt, genotype, info, verdict = [*call.split(), ".", "."][:6]
        keys = "DP" if genotype == "-" else "GT:PS:FT:DP:LEN"
        yield f"{chrom}\t{pos}\t.\t{ref}\t{alt}\t.\t{verdict}\t{info}\t{keys}\t{genotype}\n"


class AlleleTest(BioTest):
    def haplotypes(self, vcf, fasta=FOLDER / "locus.fa", bed=FOLDER / "locus.bed", before=""):
        """The recipes must give the same, with what could be applied in place of a NULL."""
        query = "SELECT coalesce(%s, 'NULL'), flags FROM %s WHERE haplotype <> 'reference';\n"
        call = f"read_alleles('{fasta}', '{bed}', '{vcf}')"
        script = f"""{before}
            CREATE TEMP VIEW sequences AS SELECT * FROM read_sequences('{fasta}');
            CREATE TEMP VIEW regions AS SELECT *, cover_doubt FROM read_regions('{bed}');
            CREATE TEMP VIEW variants AS
                SELECT *, info, phase_set, cover_extra FROM read_variants('{vcf}');
            """
        script += "\n.read sql/loci.sql\n.read sql/alleles.sql\n"
        parts = [query % ("seq", call), query % ("partial", call), query % ("seq", "repeat_loci")]
        output = self.lines(script + ".print =\n" + ".print =\n".join(parts))
        _, seqs, partials, recipe = "\n".join(["", *output, ""]).split("\n=")
        self.assertEqual(recipe.strip(), partials.strip())
        self.partials = [row.split("|")[0] for row in partials.split("\n") if row]
        return [tuple(row.split("|", 1)) for row in seqs.split("\n") if row]

    def check(self, cases, **options):
        for calls, rows in cases.items():
            with self.subTest(calls):
                vcf = self.file(VCF + "".join(lines_of(calls)))
                self.assertEqual(self.haplotypes(vcf, **options), rows)


class Cases(AlleleTest):
    def test_the_files(self):
        unphased = "unphased at 14; unphased at 23"
        cases = {
            "gain": [SAME, ("CAG" * 8, "")],
            "loss": [("CAG" * 5, ""), SAME],
            "whole": [("CAG" * 9, ""), ("CAG" * 4, "")],
            "str": [("CAG" * 4, "sized at 10"), ("CAG" * 40, "sized at 10")],
            "cnvtr": [SAME, ("CAG" * 5 + "CAT" * 2, "sized at 10")],
            "deleted": [SAME, ("", "crosses an edge of the locus at 3")],
            "uncalled": [(NULL, "no call at 1")] * 2,
            "phase_sets": [(REF, unphased), ("CAGTAGCAGCAGTAGCAG", unphased)],
            "split": [("CAG" * 8, ""), ("CAG" * 7, "")],
            "star": [("CAG" * 5, ""), ("CAGCTG" + "CAG" * 4, "")],
            "single": [SAME, ("CAGTAG" + "CAG" * 4, "")],
            "no_such_alt": [SAME, (NULL, "no call at 14")],
        }
        for name, rows in cases.items():
            with self.subTest(name):
                self.assertEqual(self.haplotypes(FOLDER / f"{name}.vcf"), rows)

    def test_what_belongs_to_the_locus(self):
        self.check(
            {
                "10 G GTT 1": [("TT" + REF, "")],
                "28 G GAA 1": [(REF + "AA", "")],
                "9 T TGA 1": [("AG" + REF, "")],
                "29 T TAT 1": [(REF + "TA", "")],
                "3 A C 1|1, 6 TG T 1|0, 29 T A 1|1, 31 G GC 0|1": [],
                "9 T TGCA 0/0": [SAME, SAME],
                "9 TGCAG AGCTG 1": [("CTG" + "CAG" * 5, "")],
                "28 GT G 1": [SAME],
                "3 A C 1, 9 T TGCAGCA 1": [("CAG" * 8, "")],
                # Neither reaches the locus alone; together they put in ATGC after the G.
                "7 G GATC 1, 8 A C 1": [],
                "7 G GAT 1, 8 A G 1, 9 T A 1, 10 G T 1": [("AT" + REF, "")],
                "14 C T 0|1|1": [SAME, *[("CAGTAG" + "CAG" * 4, "")] * 2],
                "14 C T 1, 14 C T 1": [("CAGTAG" + "CAG" * 4, "")],
            }
        )

    def test_sized_calls(self):
        sized = "sized at 10"
        self.check(
            {
                "10 G <STR0>,<STR6> 1/2 END=28;RU=cag": [("", sized), (REF, sized)],
                "10 G . 0/0 END=28;RU=CAG": [SAME, SAME],
                "10 N <CNV:TR> 1 SVLEN=18;RUS=CAG;RB=7": [("CAGCAGC", sized)],
                "10 G <CNV:TR> 1 END=28;RUS=CAG;RUC=2.7": [("CAGCAGCA", sized)],
                "10 G <CNV:TR>,<CNV:TR> 1|2 SVLEN=18,18;RUS=CAG,CAG,CA,CAG;RN=1,3;RB=90,6,2,9": [
                    ("CAG" * 30, sized),
                    ("CAGCAGCACAGCAGCAG", sized),
                ],
                "10 G T,<CNV:TR>,<CNV:TR> 2|3 SVLEN=.,18,18;RUS=CAG,CAA;RUC=2,3": [
                    ("CAG" * 2, sized),
                    ("CAA" * 3, sized),
                ],
                "13 G <CNV:TR> 1 SVLEN=1;RUS=AT;RUC=2": [("CAGATAT" + "CAG" * 5, "sized at 13")],
                "10 G <CNV:TR> 1 SVLEN=18;RUL=3;RUC=9": [(NULL, "symbolic ALT <CNV:TR> at 10")],
                # As splitting a record leaves it: the lists are still those of both ALTs.
                "10 G <CNV:TR> 1 SVLEN=18;RN=1;RUS=CAG,CAG;RUC=2,9": [
                    (NULL, "symbolic ALT <CNV:TR> at 10")
                ],
                "10 G <STR9> 1 END=28": [(NULL, "symbolic ALT <STR9> at 10")],
                "10 G <STR99999999999> 0/1 END=28;RU=CAG": [
                    SAME,
                    (NULL, "too long for SQLite's length limit at 10"),
                ],
            }
        )

    def test_calls_that_spell_a_sized_one_out(self):
        summary = "10 G <CNV:TR> 0%s1 SVLEN=18;RUS=CAG;RUC=%d, "
        self.check(
            {
                summary % ("|", 8) + "28 G GCAGCAT 0|1": [SAME, (REF + "CAGCAT", "")],
                summary % ("/", 8) + "9 T TGCAGCA 1/0": [("CAG" * 8, ""), SAME],
                summary % ("|", 40)
                + "14 C T 0|1": [SAME, ("CAGTAG" + "CAG" * 4, "sized otherwise at 10")],
            }
        )

    def test_deletions_and_other_calls_over_an_edge(self):
        crosses = "crosses an edge of the locus at %d"
        self.check(
            {
                "13 G <DEL> 1 SVLEN=-6": [("CAG" * 4, "")],
                "9 T <DEL:ME>,<DEL> 1|2 SVLEN=3,6;END=15": [("CAG" * 5, ""), ("CAG" * 4, "")],
                "5 TTGATGCA T 1": [(REF[2:], crosses % 5)],
                "25 GCAGTTGA G 1": [(REF[:-3], crosses % 25)],
                "9 TGCA AT 1": [(NULL, crosses % 9)],
                "27 AGTT C 1, 14 C T 1": [(NULL, crosses % 27)],
            }
        )
        self.assertEqual(self.partials, ["CAGTAG" + "CAG" * 4])

    def test_a_deletion_that_could_lie_in_a_flank_is_no_part_of_the_locus(self):
        fasta = self.file(f">c\nTTACTTGACT{REF}{RIGHT}", "fasta")
        self.check({"8 ACT A 1": [], "9 CTC C 1": [(REF, "beside the locus at 9")]}, fasta=fasta)

    def test_an_indel_beside_the_locus(self):
        self.check(
            {
                "9 T TGCA 1, 10 G A 1": [("CAA" + REF, "")],
                "9 T <INS> 1": [(REF, "beside the locus at 9")],
                "9 T TGC?GCA 1": [(REF, "beside the locus at 9")],
                "5 T <INS> 1 SVLEN=100": [],
            }
        )
        beside = ("CAG" * 5, "beside the locus at 9")
        self.check({"9 T TGCA 1|1, 10 G A 0|1": [SAME, beside]}, bed=self.file("c\t13\t28", "bed"))

    def test_symbolic_calls(self):
        def unknown(alt, pos):
            return [(NULL, f"symbolic ALT {alt} at {pos}")]

        self.check(
            {
                "10 G <INS> 1": unknown("<INS>", 10),
                "28 G G]d:5] 1": unknown("G]d:5]", 28),
                "2 T <INV> 1 END=11": unknown("<INV>", 2),
                "2 T <DUP:TANDEM> 1 SVLEN=30": unknown("<DUP:TANDEM>", 2),
                "2 T <INV> 1 END=8": [],
                "2 T <INV> 1 END=8;CIEND=-1,3": unknown("<INV>", 2),
                "33 C <INS> 1 CIPOS=-5,0": unknown("<INS>", 33),
                "14 C T,<*> 2": unknown("<*>", 14),
                "14 C * 1": unknown("*", 14),
                "2 T <DEL> 0|1, 3 A <DEL> 0|1": [SAME, *unknown("<DEL> with no END in info", 2)],
                "2 T <DEL> 0|0": [],
            }
        )

    def test_no_call(self):
        missing = (NULL, "no call at 14")
        self.check(
            {
                "14 C T .|0": [missing, SAME],
                "14 C T .": [missing],
                "14 C . 0/1": [SAME, missing],
                "14 C T 0, 20 C T 0|0": [SAME, missing],
                "9 T TGCA ./.": [(NULL, "no call at 9")] * 2,
                "1 T <*> ./. END=10, 11 C <*> 0/0 END=38": [SAME, SAME],
                "5 T . ./. END=11": [(NULL, "no call at 5")] * 2,
                "2 T <*> ./., 20 C <*> 0/0 END=38": [(NULL, "no call at 2")] * 2,
                "2 T <*> ./., 5 T <*> 0/0 END=38": [SAME, SAME],
                "2 T <*> 0/0 END=38, 14 C T ./.": [missing, missing],
                "13 GCAG G 1|1, 15 A T ./.": [("CAG" * 5, "")] * 2,
                "13 GCAG G ./1, 13 G GCAG ./1": [("CAG" * 5, ""), ("CAG" * 7, "")],
                f"10 G{REF} G ./., 10 G A 1|1": [(NULL, "no call at 10")] * 2,
            }
        )

    def test_a_wrong_ref(self):
        wrong = (NULL, "REF is T but the sequence has C at 14")
        self.check(
            {
                "14 T A 0|1": [wrong, wrong],
                "14 T A 0|0": [wrong, wrong],
                "9 A AGCA 1": [(NULL, "REF is A but the sequence has T at 9")],
                "3 T C 1": [],
            }
        )
        long = self.file(">c\n" + "AC" * 100, "fasta")
        flag = f"REF is ...T{'AC' * 29}A... but the sequence has ...C{'AC' * 29}A... at 11"
        call = f"11 {'AC' * 40}AT{'AC' * 40} A 1"
        self.check({call: [(NULL, flag)]}, fasta=long, before=".parameter set @flank 200\n")

    def test_overlapping_calls(self):
        both = "overlapping call at 13; overlapping call at 15"
        self.check(
            {
                "13 G GT 1, 13 G GTT 1": [(NULL, "overlapping call at 13")],
                "13 G T 1, 13 G GCC 1": [("CATCC" + "CAG" * 5, "")],
                "13 G GT 1, 14 C TC 1": [("CAGTT" + "CAG" * 5, "")],
                "13 GCAG G 1|1, 15 A T 0|1, 20 C T 0|1": [("CAG" * 5, ""), (NULL, both)],
            }
        )
        self.assertEqual(self.partials[1], "CAGCAGCAGTAGCAGCAG")

    def test_filters(self):
        self.check(
            {
                "9 T TGCA 0|1 . q10;s50, 3 A C 1|1 . q10": [
                    SAME,
                    ("CAG" * 7, "filtered as q10;s50 at 9"),
                ],
                "9 T TGCA 1 . PASS": [("CAG" * 7, "")],
            }
        )

    def test_phase(self):
        one, other = "CAGTAG" + "CAG" * 4, "CAG" * 4 + "TAGCAG"
        both, flag = one[:9] + other[9:], "unphased at 14; unphased at 23"
        self.check(
            {
                "14 C T 0|1:7, 23 C T 1|0:7": [(other, ""), (one, "")],
                "14 C T 0|1, 23 C T |1|0:.": [(other, ""), (one, "")],
                "14 C T 0|1:7, 23 C T 1|0": [(other, flag), (one, flag)],
                "14 C T 0/1, 23 C T 0|1": [(REF, flag), (both, flag)],
                "14 C T 1/1, 23 C T 0/1": [(one, ""), (both, "")],
                "3 A C 0/1, 23 C T 0/1": [SAME, (other, "")],
                "14 C T 0/1, 14 C A 0/1": [(one, ""), (one.replace("T", "A"), "")],
                "13 GCAG G 0/1, 14 C T 0|1": [("CAG" * 5, ""), (one, "")],
                "13 GCAG G 0/1, 14 C *,T 1/2": [(one, ""), ("CAG" * 5, "")],
                "13 GCAG G 0/1, 14 C T 0/1, 23 C T 0/1": [
                    (one, "unphased at 13; " + flag),
                    (other[3:], "unphased at 13; " + flag),
                ],
            }
        )

    def test_calls_with_no_genotype(self):
        vcf = self.file(VCF + "".join(lines_of("3 A C -, 9 T TGCA,TT,TGCAGCA -, 14 C T 1")))
        call = f"read_alleles('{FOLDER}/locus.fa', '{FOLDER}/locus.bed', '{vcf}')"
        self.assertEqual(
            self.lines(f"SELECT haplotype, length(seq) FROM {call};"),
            ["reference|18", "1|18", "line 3|21", "line 3, ALT 3|24"],
        )

    def test_an_allele_over_the_length_limit(self):
        vcf = self.file(VCF + "".join(lines_of(f"10 G G{'T' * 600} 1|1, 28 G G{'A' * 600} 0|1")))
        call = f"read_alleles('{FOLDER}/locus.fa', '{FOLDER}/locus.bed', '{vcf}')"
        rows = self.lines(f".limit length 1000\nSELECT length(seq), flags FROM {call};")
        too_long = "too long for SQLite's length limit at "
        self.assertEqual(rows[-2:], ["618|", f"|{too_long}10; {too_long}28"])

    def test_a_locus_that_was_cut_out_with_no_flanks(self):
        fasta = self.file(f">c:11-28\n{REF}", "fasta")
        self.check(
            {
                "10 G GCAG 1": [("CAG" * 7, "")],
                "9 TGCA T 1": [("CAG" * 5, "")],
                "26 CAGTT C 1": [(REF[:-2], "crosses an edge of the locus at 26")],
                "9 T TGCA 1": [(REF, "beside the locus at 9")],
                "3 A AT 1, 5 T C 1, 20000 A ACAG 1": [],
                "3 A <DEL> 1 END=35": [("", "crosses an edge of the locus at 3")],
                "10 G <STR2> 1 END=28;RU=CAG": [("CAGCAG", "sized at 10")],
                "9 TGCA AGCT 1": [("CTG" + "CAG" * 5, "")],
            },
            fasta=fasta,
        )

    def test_what_the_callers_write(self):
        """Made-up lines in the shapes that each program's manual gives."""
        gain = REF + "CAGCAG"
        records = {
            "ExpansionHunter": (
                "10 . G <STR8> . PASS END=28;REF=6;RL=18;RU=CAG;VARID=L;REPID=L "
                "GT:SO:REPCN 0/1:SPANNING/SPANNING:6/8",
                "sized at 10",
            ),
            "TRGT": (f"10 . G{REF} G{gain} . . TRID=L;END=28;MOTIFS=CAG GT:AL 0/1:18,24", ""),
            "HipSTR": (f"11 L {REF} {gain} . . START=11;END=28;PERIOD=3 GT:GB 0|1:0|6", ""),
            "GangSTR": (f"11 . {REF.lower()} {gain.lower()} . . END=28;RU=cag GT:DP 0/1:9", ""),
            "Straglr": (
                "10 . G <CNV:TR> . PASS LOCUS=L;RUS_REF=CAG;SVLEN=18;RN=1;RUS=CAG;RUC=8.0 "
                "GT:DP 0/1:9",
                "sized at 10",
            ),
        }
        for name, (line, flag) in records.items():
            with self.subTest(name):
                vcf = self.file(VCF + "c\t" + line.replace(" ", "\t"))
                self.assertEqual(self.haplotypes(vcf), [SAME, (gain, flag)])


class Inputs(BioTest):
    def test_the_columns(self):
        bed = self.file("d 0 5\nc 10 28 L 0 -\nc 0 3 . 0 .\nc 30 39\nchrc 1 2\n", "bed")
        vcf = self.file(VCF + "".join(lines_of("14 C T 1")))
        self.assertEqual(
            self.lines(f"SELECT * FROM read_alleles('{FOLDER}/locus.fa', '{bed}', '{vcf}', 's');"),
            [
                "3|.|c|1|3||reference|TTA|",
                f"2|L|c|11|28|-|reference|{REF}|",
                f"2|L|c|11|28|-|1|CAGT{REF[4:]}|",
                "1|d:1-5|d|1|5||reference||no such sequence",
                "4|c:31-39|c|31|39||reference||the region runs past an end of the sequence",
                "5|chrc:2-2|chrc|2|2||reference||c exists, without the prefix chr",
            ],
        )

    def test_whole_sequences(self):
        fasta = self.file(">a\nAC\n>c:3-4\nAC\n>a\nGT\n>c:2-4(-)\nGT\n", "fasta")
        vcf = self.file(VCF + "".join([*lines_of("4 C T 1"), *lines_of("1 A G 1", "c:3-4")]))
        self.assertEqual(
            self.lines(f"SELECT * FROM read_alleles('{fasta}', '', '{vcf}');"),
            [
                "1|a|a|1|2||reference|AC|",
                "2|c:3-4|c|3|4||reference|AC|",
                "2|c:3-4|c|3|4||1|GT|",
                "3|a|a|1|2||reference|GT|",
                "4|c:2-4(-)|c:2-4(-)|1|2||reference|GT|",
                "4|c:2-4(-)|c:2-4(-)|1|2||unknown||"
                "the variants have c, but c:2-4(-) is its minus strand",
            ],
        )

    def test_an_id_that_comes_twice(self):
        fasta, bed = self.file(">a\nAC\n>a\nGT\n", "fasta"), self.file("a 0 1", "bed")
        rows = self.lines(f"SELECT seq, flags FROM read_alleles('{fasta}', '{bed}');")
        self.assertEqual(rows, ["A|", "G|two sequences are called a"])

    def test_regions_that_touch_nest_and_repeat(self):
        script = TABLES + "INSERT INTO r VALUES ('c', 29, 31), ('c', 11, 28), ('c', 1, NULL),"
        script += "('c', 29, 28), ('c', 9, 7); UPDATE v SET pos = 28, ref = 'G', alt = 'GA',"
        script += "genotype = 1; SELECT locus, seq, flags FROM read_alleles('s', 'r', 'v')"
        self.assertEqual(
            self.lines(script + "WHERE haplotype = '1' OR flags NOT NULL;"),
            [f"4|{LEFT}{REF}A{RIGHT}|", f"1|{REF}A|", f"3|{REF}A|", "5|A|", "2|ATTG|"]
            + ["6||the region ends before it starts"],
        )

    def test_tables_with_few_columns(self):
        query = "SELECT haplotype, length(seq) FROM read_alleles('S', 'r', 'v');"
        self.assertEqual(self.lines(TABLES + query), ["reference|18", "1|24", "2|21"])
        split = "ALTER TABLE v ADD allele; UPDATE v SET alt = 'TGCAGCA', allele = 2;"
        split += "INSERT INTO v VALUES ('c', 9, 'T', 'TGCA', '2|1', 1), ('', '', '', '', '', '');"
        self.assertEqual(self.lines(TABLES + split + query), ["reference|18", "1|24", "2|21"])

    def test_a_view_may_call_it_too(self):
        view = "CREATE TEMP VIEW w AS SELECT haplotype AS id, seq FROM read_alleles('s', 'r', 'v');"
        query = "SELECT name, stop FROM read_alleles('w');"
        self.assertEqual(self.lines(TABLES + view + query), ["reference|18", "1|24", "2|21"])

    def test_a_name_is_never_run(self):
        name = 's"; DROP TABLE r; --'
        script = TABLES + 'ALTER TABLE s RENAME TO "%s";' % name.replace('"', '""')
        self.assertEqual(
            self.lines(f"{script} SELECT seq FROM read_alleles('{name}', 'r');"), [REF]
        )

    def test_a_flank_may_come_from_a_join(self):
        call = f"read_alleles('{FOLDER}/locus.fa', '{FOLDER}/locus.bed')"
        query = (
            f"SELECT k, count(*) FROM (SELECT 3 AS k UNION SELECT 5), {call} WHERE cover_flank = k"
        )
        self.assertEqual(self.lines(query + " GROUP BY k;"), ["3|1", "5|1"])

    def test_null_gives_no_rows(self):
        calls = ["NULL", "'s', NULL", "'s', 'r', NULL", "'s', 'r', 'v', NULL"]
        script = "".join(f"SELECT count(*) FROM read_alleles({call});" for call in calls)
        self.assertEqual(self.lines(TABLES + script), ["0"] * 4)

    def test_errors_name_their_cause(self):
        loop = "CREATE TEMP VIEW w AS SELECT name AS id, seq FROM read_alleles('%s');"
        chain = "".join(loop.replace(" w ", f" w{i} ") % f"w{i + 1}" for i in range(30))
        stored = "CREATE VIEW w AS SELECT * FROM read_%s('s');"
        pooled = self.file(VCF + "".join(lines_of(f"14 C T {'0/' * 1000}1")))
        cases = [
            ("", "", "missing argument; usage: read_alleles"),
            ("", "'nothing'", "no such table, view or file: nothing"),
            ("", "'s', '(SELECT 1)'", r"no such table, view or file: \(SELECT 1\)"),
            ("", "'s' || char(0)", "an argument holds a NUL"),
            ("", "'s', 's'", "s has no column start"),
            ("", "'s', 'r', 'r'", "r has no column chrom"),
            ("", f"'s', 'r', '{FOLDER}/gain.vcf', 'x'", ".*gain.vcf.*there is no sample 'x'"),
            ("", "'s', 'r', 'v', 'x'", "v is a table, which has no sample 'x'"),
            ("", "'s', 'r', '', 'x'", "a sample needs variants"),
            ("", f"'{FOLDER}/locus.bed'", ".*this is not FASTA"),
            (loop % "W", "'w'", ".*the view W calls itself"),
            (chain, "'w0'", ".*nested too deeply"),
            ("CREATE VIEW w AS SELECT * FROM gone;", "'w'", "w: no such table: main.gone"),
            (stored % "sequences", "'w'", "w: unsafe use of virtual table"),
            (stored % "alleles", "'w'", "w: unsafe use of virtual table"),
            ("UPDATE s SET seq = 'Ä';", "'s'", "s, row 1: seq must be ASCII"),
            ("UPDATE s SET id = NULL;", "'s'", "s, row 1: id is NULL"),
            ("UPDATE r SET id = NULL;", "'s', 'r'", "r, row 1: id is NULL"),
            ("UPDATE r SET start = 1.5;", "'s', 'r'", "r, row 1: start and stop must be whole"),
            ("UPDATE v SET pos = -1;", "'s', 'r', 'v'", "v, row 1: pos must be a whole"),
            ("UPDATE v SET chrom = '';", "'s', 'r', 'v'", "v, row 1: chrom is empty"),
            ("UPDATE v SET alt = NULL;", "'s', 'r', 'v'", "v, row 1: alt is NULL"),
            ("UPDATE v SET alt = 'A,';", "'s', 'r', 'v'", "v, row 1: an ALT allele is empty"),
            ("ALTER TABLE v ADD allele DEFAULT 0;", "'s', 'r', 'v'", "v, row 1: allele must be"),
            ("ALTER TABLE v ADD line DEFAULT 'x';", "'s', 'r', 'v'", "v, row 1: line and allele"),
            ("", f"'s', 'r', '{pooled}'", ".*line 2: the genotype has more than 1000"),
            (f"UPDATE v SET genotype = '{'0/' * 1000}1';", "'s', 'r', 'v'", ".*more than 1000"),
        ]
        for before, arguments, message in cases:
            with self.subTest(message):
                done = self.run_shell(f"{TABLES}{before}\nSELECT * FROM read_alleles({arguments});")
                self.assertRegex(done.stderr, f"read_alleles: {message}")
                self.assertEqual(done.stdout, "")
