"""A reader tells a header, a title, a bad row and another format apart, and never guesses."""

from shell import CASES, ReaderTest

FOLDER = CASES / "files"
VCF = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n"
CALL = "c\t14\t.\tC\tT\t.\tPASS\t.\tGT\t0|1\n"
SAM = "r1\t0\t1\t100\t60\t4M\t*\t0\t0\tACGT\tIIII\n"
NEEDS = "a line of BED needs"


def case(name):
    return (FOLDER / name).read_text()


class Regions(ReaderTest):
    def regions(self, cases):
        for text, rows in cases.items():
            with self.subTest(text):
                self.check("*, strand FROM read_regions", [text], rows.split("; "))

    def test_blanks_and_tabs(self):
        self.regions(
            {
                case("mixed.bed"): "chr1|6|10|b|500",
                "c\t0\t5\ta b\nc 1 6 d\nc 2\t7\te 0 -\nc\t3\t8 f": (
                    "c|1|5|a b|; c|2|6|d|; c|3|7|e|-; c|4|8|f|"
                ),
                "scaffold 1\t10\t20\nc,d\t1\t2\t\t0\t+": "scaffold 1|11|20||; c,d|2|2||+",
                "c\t\t1\t\t2\n\tc\t1\t2": "c|2|2||; c|2|2||",
                "my c, 1,\t2": "my c|2|2||",
                "c 1 2 a,3,4": "c|2|2|a,3,4|",
            }
        )

    def test_a_header_says_which_column_is_which(self):
        self.regions(
            {
                case("ucsc.tsv"): "1|10001|10468|x|",
                case("name_first.csv"): "1|11|28|L|",
                "End;Strand;Start;Chromosome\n28;-;10;1": "1|11|28||-",
                "id\tchrom\tstart\tend\nL\t1\t10\t28": "1|11|28|L|",
                "# name chrom start end\n7 1 10 28": "1|11|28|7|",
                "#bin\tswScore\tgenoName\tgenoStart\tgenoEnd\trepName\n585\t9\tc\t10\t28\tL": (
                    "c|11|28|L|"
                ),
                "chrom,start,end,strand,name\nc,10,28,+,L": "c|11|28|L|+",
                "chrom,start,end,score\nc,10,28,5": "c|11|28||",
                "id,start,stop,motif,gene\nc,10,28,CAG,HTT": "c|11|28|CAG|",
                '"","seqnames","start","end","width","strand"\n"1","c",11,28,18,"+"': "c|11|28||+",
                "chr,start,end\nc,1,2\nstart,end,chr\n3,4,d": "c|2|2||; d|4|4||",
                "# the start and end of each chrom\nc 1 2": "c|2|2||",
                "Kontig\tAnfang\tEnde\nc\t1\t2": "c|2|2||",
                "Table 1 of loci\nhg38\t\t\nc\t1\t2": "c|2|2||",
            }
        )

    def test_an_interval_list_counts_from_1(self):
        self.regions(
            {case("picard.interval_list") + "c\t5\t4\t-\tnone": "c|11|28|L|+; c|5|4|none|-"}
        )

    def test_a_line_is_never_split_again(self):
        self.refuses(
            "read_regions",
            [
                (case("rounded.bed"), f", line 1: {NEEDS}.*1.2E\\+07"),
                ("c\tNA\tNA\tx,1,2", f", line 1: {NEEDS}"),
                ("c\t1\t2\nc,1,2", f", line 2: {NEEDS}"),
                ("c;1;2\nc;x;y,1,2", f", line 2: {NEEDS}"),
                ("c\t\t10\t28", f", line 1: {NEEDS}"),
                ("c\t1 200\t1 300", f", line 1: {NEEDS}"),
                ("c 1,200 1,300", f", line 1: {NEEDS}"),
                ("c;1,5;2,5", f", line 1: {NEEDS}"),
                ('c,1,2,"a,b', ", line 1: a quote is never closed"),
                ("name,chrom,start,end\nL,1,1,200,1,300", ", line 2, record 1: the row has 6"),
            ],
        )

    def test_a_bad_row_is_no_title(self):
        rows = ["c\tNA\tNA", "d -1 -5", "d,,,L", "d;#N/A;#N/A", "c\tten\ttwenty", "chr2", "d1 5 x"]
        self.refuses(
            "read_regions",
            [
                (case("bad_first.bed"), f", line 1: {NEEDS}"),
                *((f"My loci\n{row}\nc\t1\t2", f", line 2: {NEEDS}") for row in rows),
                ("chrom\tstart\tend\nd\tten\ttwenty\nc\t1\t2", f", line 2: {NEEDS}"),
                ("name,where,start,end\nL,1,10,28", ", line 1: the header needs one column each"),
                ("name,chrom,start,end,end\nL,1,1,2,3", ", line 1: the header needs one column"),
                ("@HD\tVN:1.6\nc\t0\t5\t+\tL", ", line 2, record c: the start is 0"),
            ],
        )

    def test_other_formats_are_refused_by_name(self):
        gff = "1\tsource\tgene\t11\t28\t.\t+\t.\tID=L\n"
        self.refuses(
            "read_regions",
            [
                ("##gff-version 3\n" + gff, ", line 1: this is GFF"),
                (gff, ", line 1: this is GFF or GTF"),
                ("c\t38\t300\t38\t39\n", ", line 1: this is a .fai index"),
                ("r\t70\t400\t60\t62\t500\n", ", line 1: this is a .fai index"),
                (SAM, ", line 1: this is SAM"),
                ("@HD\tVN:1.6\n" + SAM, ", line 2: this is SAM"),
                ("c\t11\t28\t+\tL\n", ", line 1: this is like Picard's interval list"),
                ("585\t1\t10000\t10468\tx\n", ", line 1: this is a UCSC table"),
                ("0\tNM_1\tchr1\t5\t9\n", ", line 1: this is a UCSC table"),
                (VCF + CALL, ", line 1: this is VCF"),
            ],
        )
        self.regions({"1\t100\t200\t300\t301": "1|101|200|300|", "c\t1\t2\t+\t0": "c|2|2|+|"})


class Tables(ReaderTest):
    def test_variants(self):
        query = "pos, alt, quote(genotype) FROM read_variants"
        spreadsheet = VCF + CALL.replace("GT\t0|1", 'GT:AD\t"0|1:3,4"')
        self.check(query, [case("annotated.vcf"), spreadsheet], ["14|T|'0|1'"])
        self.check(query, [VCF + CALL + VCF + CALL], ["14|T|'0|1'"] * 2)
        for sample in "st":
            rows = self.lines(f"SELECT {query}('{FOLDER}/empty_sample.vcf', '{sample}');")
            self.assertEqual(rows, ["14|T|NULL"])
        listed = VCF + CALL.replace("GT\t0|1", "GT:PSL\t0|1:a,a")
        self.check("phase_set FROM read_variants", [listed], ["a,a"])
        self.refuses(
            "read_variants",
            [
                ("A title\n" + CALL + VCF + CALL, ", line 2: this row of data comes before"),
                ("c,NA,A,T\nchrom,pos,ref,alt\n", ", line 1: this row of data comes before"),
                (VCF + CALL + VCF.replace("\ts", "\tt") + CALL, ", line 3: this header differs"),
                (VCF + "c\t14\t.\tC\tT\t\t\t\t\t\n", ", line 2, record c: the row has 5 fields"),
            ],
        )

    def test_sequences(self):
        query = "id, seq FROM read_sequences"
        self.check(query, [case("wrapped.fq")], ["a|CAGCAGCAG", "b|AC"])
        self.check(query, ["@a\nACGTAC\n+\nII\n@I\n@@\n"], ["a|ACGTAC"])
        self.check(
            query, [case("comment.fa"), ">a\nCAG\n;x\nCAG", ";id;seq\n0;a;CAGCAG"], ["a|CAGCAG"]
        )
        self.refuses(
            "read_sequences",
            [
                (">a\nCAG;x\n", ", line 2, record a: the sequence holds ';'"),
                ("a,ACGT\nid,seq\nb,AC\n", ", line 1: this row of data comes before"),
                # The short quality and all of the next record would add up to the length.
                (
                    "@a\nACGTACGTAC\n+\nIII\n@b\nAC\n+\nII\n",
                    ", line 4, record a: .* has 3 .* has 10",
                ),
            ],
        )

    def test_the_names_that_bedtools_gives(self):
        self.check(
            "region_chrom(id), region_offset(id, length(seq)) FROM read_sequences",
            [case("getfasta.fa")],
            ["c|10", "c|10", "c:10-28(-)|0"],
        )
        self.assertEqual(
            self.lines(
                f"CREATE TABLE sequences AS SELECT * FROM read_sequences('{FOLDER}/getfasta.fa');"
                "CREATE TABLE variants AS SELECT 'c' AS chrom, 11 AS pos, 'C' AS ref, 'T' AS alt;\n"
                ".read sql/variants.sql"
            ),
            ["c|11|C|T|ok|1|1|3|18|3|18"] * 2,
        )


class QuotedNames(ReaderTest):
    QUERY = "start, stop, json_quote(name) FROM read_regions"

    def test_the_file(self):
        text = (CASES / "files/name_of_two_lines.csv").read_text()
        rows = [
            r'1011|1055|"mixed locus\nsecond line"',
            '12011|12028|"hexamer"',
            '31|38|"tail end"',
        ]
        forms = [text, text.replace(",", ";"), text.replace("\n", "\r\n"), text.split("\n", 1)[1]]
        self.check(self.QUERY, forms, rows)

    def test_any_blank_in_any_row(self):
        for name in "a\tb", "a 5 7", "a\t5\t7", "a;\nb", "a\n\n#b\nc,5,7", 'a ""b""\nc':
            shown = name.replace('""', r"\"").replace("\t", r"\t").replace("\n", r"\n")
            rows = [f'2|3|"{shown}"', '5|6|"d"', f'8|9|"{shown}"']
            forms = [
                f'c,1,3,"{name}"\nc,4,6,d\n# a remark,5,7,"\nc,7,9,"{name}"\n',
                f'"c";1;3;"{name}"\n"c";4;6;"d"\n"c";7;9;"{name}"\n',
                f'name,chrom,start,end\n"{name}",c,1,3\nd,c,4,6\n"{name}",c,7,9\n',
            ]
            with self.subTest(name):
                self.check(self.QUERY, forms, rows)

    def test_a_quote_that_is_not_closed(self):
        self.check(self.QUERY, ['c 1 3 "a\nc 4 6 b"\n'], [r'2|3|"\"a"', r'5|6|"b\""'])
        self.check(self.QUERY, ['Loci, "draft\nc,1,3,a\n', 'c\t1\t3\ta\t"\n'], ['2|3|"a"'])
        self.refuses("read_regions", [('c,1,3,"a' + "\nb" * 999, ", line 1: a quote is never")])
        self.refuses("read_regions", [('c,1,3\nc,4,6,"a\nc,7,9\n', ", line 2: a quote is never")])
