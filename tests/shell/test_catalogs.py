"""Callers' catalogs and VCFs as regions, and the motifs that they name."""

from shell import CASES, ReaderTest
from test_alleles import VCF, lines_of

FOLDER = CASES / "callers"
COLUMNS = "start, stop, name, strand, locus_motifs, cover_doubt"


def gangstr(rows, shift):
    """Whole copies if the start counts from 1, and that plus `shift`."""
    return "".join(f"c\t{11 + shift}\t{40 + 3 * row}\t3\tCAG\n" for row in range(rows))


class Catalogs(ReaderTest):
    def first_row(self, content):
        path = content if not isinstance(content, str) else self.file(content)
        return self.lines(f"SELECT {COLUMNS} FROM read_regions('{path}') LIMIT 1;")[0]

    def test_the_files(self):
        rows = {
            "gangstr.bed": '11|40|||["CAG"]|',
            "hipstr.bed": "11|40|L|||",
            "longtr.bed": "12|40|CAG|||",
            "trgt.bed": '11|40|ID=L;MOTIFS=CAG,CAA;STRUC=<TR>||["CAG","CAA"]|',
            "gangstr.vcf": '11|40|||["CAG"]|',
            "old_trgt.vcf": '11|40|L||["CAG","CAA"]|',
        }
        for name, row in rows.items():
            self.assertEqual(self.first_row(FOLDER / name), row, name)

    def test_one_row_alone_is_flagged(self):
        for name in "gangstr.bed", "hipstr.bed":
            bed = self.file((FOLDER / name).read_text().splitlines()[0])
            query = f"SELECT start, stop, flags FROM read_alleles('{FOLDER}/loci.fa', '{bed}');"
            self.assertEqual(self.lines(query), ["12|40|the catalog probably counts from 1"])

    def test_how_many_rows_decide(self):
        from_1, in_doubt, from_0 = ("11", ""), ("12", "1"), ("12", "")
        neither = "c\t11\t41\t1\tA\n"
        cases = [
            (gangstr(9, 0), in_doubt),
            (gangstr(10, 0), from_1),
            (gangstr(10, 0) + gangstr(1, -1), from_1),
            (gangstr(19, 0) + gangstr(2, -1), from_0),
            (gangstr(9, 0) + gangstr(1, -1), from_0),
            (gangstr(9, 0) + neither * 90 + "# a remark\n" + gangstr(1, 0), from_1),
            (gangstr(9, 0) + neither * 91 + gangstr(1, 0), in_doubt),
            ("c\t11\t40\n" + gangstr(10, 0), from_1),
            (neither * 20, from_0),
            ("c\t11\t41\t3\t10.38\n" * 10, from_1),
            ("c\t11\t41\t3\t10.39\n" * 10, from_0),
            ("c\t11\t40\t20\t1.45\n" * 10, from_0),  # right either way
            ("c\t11\t40\t20\t1.55\n" * 10, from_1),
        ]
        for content, (start, doubt) in cases:
            row = self.first_row(content).split("|")
            self.assertEqual((row[0], row[-1]), (start, doubt), content)

    def test_every_row_comes_once_and_an_error_has_its_line(self):
        path = self.file(gangstr(150, 0))
        query = f"SELECT count(*), sum(stop - 40), max(start) FROM read_regions('{path}');"
        self.assertEqual(self.lines(query), [f"150|{3 * 149 * 75}|11"])
        bad = gangstr(20, 0) + "\nc\tx\t9\n" + gangstr(5, 0)
        self.refuses("read_regions", [(bad, ", line 22: a line of BED")])

    def test_a_column_of_motifs(self):
        tables = [
            'chrom,start,end,motif\nc,0,9,"cag, CAA"\n',
            "motifs\tchrom\tstart\tend\nCAG,CAA,.\tc\t0\t9\n",
            'chrom;start;end;locus_motifs\nc;0;9;["CAG","CAA"]\n',
        ]
        self.check("locus_motifs FROM read_regions", tables, ['["CAG","CAA"]'])
        odd = self.file('chrom\tstart\tend\tmotif\nc\t0\t9\tA"\\C\n')
        query = f"SELECT value FROM read_regions('{odd}'), json_each(locus_motifs);"
        self.assertEqual(self.lines(query), ['A"\\C'])
        script = "CREATE TABLE s AS SELECT 'c' id, 'ACAC' seq;"
        script += "CREATE TABLE r AS SELECT 'c' id, 1 start, 2 stop, 'ac' motif;"
        script += "SELECT locus_motifs FROM read_alleles('s', 'r');"
        self.assertEqual(self.lines(script), ['["AC"]'])

    def test_the_stretch_of_each_kind_of_record(self):
        calls = [
            "10 C <STR9>,<STR4> 1/2 END=40;RU=CAG;VARID=V;REPID=R",
            "50 C . 0/0 END=60;RU=GCN;REPID=R",
            "70 C <CNV:TR> 1 LOCUS=S;SVLEN=12;RUS_REF=AT",
            "90 C . 0 SVLEN=6;RUL_REF=2",
            "100 CAT CATAT 1 TRID=T;END=102;MOTIFS=AT",
            "110 ATAT AT 1 END=113;MOTIF=AT",
            "120 CCATAT CC 1 START=122;END=125;PERIOD=2",
            "130 ATAT AT 1 START=128;END=133;PERIOD=2",
            "140 C CAT 1 RU=AT",
            "150 C <DEL> 1 END=160",
            "10 C <STR5> 1 END=40;RU=CAG;VARID=again",
        ]
        rows = ['11|40|V|["CAG"]', '51|60|R|["GCN"]', '71|82|S|["AT"]', "91|96||"]
        rows += ['101|102|T|["AT"]', '110|113||["AT"]', "122|125||", "130|133||"]
        vcf = VCF + "".join(lines_of(", ".join(calls)))
        self.check("start, stop, name, locus_motifs FROM read_regions", [vcf], rows)

    def test_what_is_refused(self):
        advice = ", line 1: this is JSON, not BED; give the caller's VCF as the regions"
        self.refuses(
            "read_regions",
            [
                ((FOLDER / "catalog.json").read_text(), advice),
                ('[{"LocusId": "L"}]', advice),
                ((FOLDER / "phase.vcf").read_text(), ".*this is VCF, not BED"),
            ],
        )
