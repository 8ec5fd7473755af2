"""read_sequences, read_variants and read_regions, on files however they were saved."""

import gzip
import struct
import subprocess
import zlib

from shell import CASES, ReaderTest

FASTA = '>one the "first", café €\nACGTACGTAC\nACG\n>=two\n>3\tx\nNN-N*.\n'
FASTQ = "@one café\nACGT\nAC\n+one café\n@III\n+I\n@two\n\n+\n\n@3\nNN\n+\n@@\n"
SEQUENCES = 'id,seq,description\n007,ACGT,"a ""b"", café"\n=x y,"AC\nG T",\n'
VCF = (
    '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tid\t"é b"\n'
    'c\t5\tré\tTCACA\tTCA,TCACACA,<Del>\t.\tPASS\t"x\tGT:DP\t1|2:3\t0/3\n'
    "c\t0\t.\tN\t.[c:1[\t.\tq10\t.\tDP:GT\t3\t3:.\n"
)
VARIANTS = 'chrom,pos,ref,alt,note\nc,1200,ACGT,"AGGT,-",é\nc,3,G,,\n'
BED = "track name=x\nbrowser hide all\n# c\nc\t0\t100000\tcafé one\t0\t+\n=d\t5\t5\n"
VARIANT_COLUMNS = "chrom, pos, id, ref, alt, filter, allele, genotype, i, j, w"

FILES = [
    (
        "* FROM read_sequences",
        FASTA,
        ['one|the "first", café €|ACGTACGTACACG', "=two||", "3|x|NN-N*."],
    ),
    ("* FROM read_sequences", FASTQ, ["one|café|ACGTAC", "two||", "3||NN"]),
    ("* FROM read_sequences", SEQUENCES, ['007|a "b", café|ACGT', "=x y||ACGT"]),
    (
        f"{VARIANT_COLUMNS} FROM read_variants",
        VCF,
        [
            "c|5|ré|TCACA|TCA|PASS|1|1|2|6|7|",
            "c|5|ré|TCACA|TCACACA|PASS|2|1|2|6|5|CA",
            "c|5|ré|TCACA|<Del>|PASS|3|1|2|||",
            "c|0|.|N|.[c:1[|q10|1||||",
        ],
    ),
    (
        f"{VARIANT_COLUMNS} FROM read_variants",
        VARIANTS,
        ["c|1200||ACGT|AGGT||1||1201|1201|G", "c|1200||ACGT|-||2||1200|1203|", "c|3||G|||1||3|3|"],
    ),
    ("* FROM read_regions", BED, ["c|1|100000|café one", "=d|6|5|"]),
]


def bgzip(data, size=20):
    """As section 4.1 of the SAM specification has it. The last block is empty."""
    blocks = []
    for part in [*(data[x : x + size] for x in range(0, len(data), size)), b""]:
        body = zlib.compress(part)[2:-4]
        header = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0" + struct.pack("<H", len(body) + 25)
        blocks.append(header + body + struct.pack("<II", zlib.crc32(part), len(part)))
    return blocks


def savings(text):
    plain = text.encode()
    yield from (
        text.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
    )
    yield b"\xfe\xff" + text.encode("utf-16-be")
    yield from (text.replace("\n", end) for end in ["\n", "\r\n", "\r", "\n\n", "\n \t\n"])
    yield from [
        "\n\n" + text,
        text[:-1],
        text + "\x1a",
        text.replace("ACG", "acg").replace("TCA", "tca"),
    ]
    yield from [
        gzip.compress(plain),
        gzip.compress(text.encode("utf-16")) + bytes(9),
        b"".join(bgzip(plain)),
    ]
    yield gzip.compress(plain[:9]) + gzip.compress(plain[9:])


class Readers(ReaderTest):
    def test_however_a_file_was_saved(self):
        for query, text, rows in FILES:
            with self.subTest(text[:20]):
                self.check(query, savings(text), rows)

    def test_however_a_table_was_laid_out(self):
        tables = [
            "id;seq\na;ACGT\n",
            "Seq\tnote\t ID \nAC GT\t\t a\u00a0\n\t\t\n",
            'sep=,\nMy "loci, 2024\n,\n"#id" , "seq",\n"a" ,"acgt",,,\nid,seq\n',
            "#  id,seq,more\na,AC\u00a0G\u200bT\n",
        ]
        self.check("id, seq FROM read_sequences", tables, ["a|ACGT"])
        beds = [
            "c 0 1200 n",
            " c  0\t 1200  n ",
            "Loci, 2024 draft\nchrom,start,end\nc,0,1200,n\n,,,",
            '"c";0.0;1.2e+03;"n"',
            "c\t0.00\t12.000e2\tn",
        ]
        self.check("* FROM read_regions", beds, ["c|1|1200|n"])
        self.check("name FROM read_regions", ['c\t0\t1\t"a b'], ['"a b'])
        self.check("count(*) FROM read_regions", ["", "track x"], ["0"])
        genotypes = [
            "chrom;pos;ref;alt;Genotype\nc;1;A;C,G;1|2",
            '#CHROM\tPOS\tREF\tALT\tFORMAT\ts\nc\t1\tA\t"C,G"\tGT\t1|2',
        ]
        self.check("alt, genotype FROM read_variants", genotypes, ["C|1|2", "G|1|2"])

    def test_headers_and_wide_characters(self):
        joined = [" > a 😀\nA\u00a0C\n\ufeff>b".encode(name) for name in ["utf-8", "utf-16"]]
        self.check("* FROM read_sequences", joined, ["a|😀|AC", "b||"])

    def test_samples_and_lines(self):
        path = self.file(VCF)
        query = f"""SELECT DISTINCT line, genotype FROM read_variants('{path}', '"é b"');"""
        self.assertEqual(self.lines(query), ["3|0/3", "4|."])
        for name, cause in (path, "the first of 2 is 'id'"), (CASES / "pad.csv", "nor any other"):
            self.assertIn(
                cause, self.run_shell(f"SELECT * FROM read_variants('{name}', 'ID');").stderr
            )

    def test_a_pipe_is_read_once(self):
        query = "SELECT count(*) FROM read_sequences('/dev/stdin')"
        done = subprocess.run(
            [*self.command(), query, query],
            input=gzip.compress(FASTA.encode()),
            capture_output=True,
        )
        self.assertEqual(done.stdout, b"3\n")
        self.assertIn(b"only once", done.stderr)

    def test_bad_sequences(self):
        zipped = gzip.compress(b">a\nACGT\n>b\nAC\n")
        self.refuses(
            "read_sequences",
            [
                ("", ": the file is empty"),
                ("\nACGT\n", ", line 2: this is not FASTA, FASTQ, or a table"),
                ("x\n" * 60 + "id,seq\n", ", line 1: this is not FASTA"),
                ((CASES / "glued.fa").read_text(), ", line 4, record b: .*'>'.*its own line"),
                ((CASES / "seqs_space.csv").read_text(), r", line 5, record c: .*'\('"),
                (">a\n1 ACGT", ", line 2, record a: the sequence holds '1'"),
                (">a\nAC\n\0", ", line 3, record a: .*NUL"),
                (">a\nAC".encode("utf-16") + b"\0", ", line 2, record a: .*not valid UTF-16"),
                (">a\nAC".encode("utf-16") + b"\0\xd8", ", line 2, record a: .*not valid UTF-16"),
                (
                    ">a\nAC".encode("utf-16") + b"\0\xdcA\0",
                    ", line 2, record a: .*not valid UTF-16",
                ),
                (">a\n".encode("utf-32"), ": it is UTF-32"),
                (b"PK\3\4xl/", ": .*spreadsheet"),
                (b"\xfd7zXZ\0", ": it is xz"),
                (gzip.compress(zipped), ": .*gzipped twice"),
                (zipped[:-3], ", line 5, record b: the gzip stream is truncated"),
                (zipped[:-5] + b"?" + zipped[-4:], ".*: the gzip stream is damaged"),
                (zipped + b"rubbish", ", line 5, record b: the gzip stream is damaged"),
                (b"".join(bgzip(b">a\nACGT\n")[:-1]), ", line 3, record a: .*no end marker"),
                (
                    "@a\nACGT\n+\nIII\n@\nA\n+\nI\n",
                    ", line 4, record a: the quality has 3 .* has 4",
                ),
                ("@a\nAC\nGT\n+\nIII\n@bb\n", ", line 5, record a: the quality has 3 .* has 4"),
                ("@a\nACGT\n+\nIIIII\n", ", line 4, record a: the quality has 5 .* has 4"),
                ("@a\nAC\n+\nII\nII\n", ", line 5, record a: the quality is longer"),
                ("@a\nACG\n+\nI I\n", ", line 4, record a: the quality holds ' '"),
                ("@a\nACGT\n", ", line 2, record a: the file ends before the quality"),
                ("@a\nACGT\n@b\nAC\n", ", line 3, record a: the sequence holds '@'"),
                ("id,seq,SEQ\n", ", line 1: two columns are called seq"),
                ('id,seq\na,"AC\nb,GT\n', ", line 2: a quote is never closed"),
                ('id,seq\n"a"b,AC\n', ", line 2: a quote is out of place"),
                (
                    "id,seq\na,b,AC\n",
                    ", line 2, record a: the row has 3 fields, and the header has 2",
                ),
                ("id,seq\na\n", ", line 2, record a: the row has no field for seq"),
            ],
        )

    def test_every_truncation_of_gzip_is_noticed(self):
        for whole in gzip.compress(FASTA.encode()), b"".join(bgzip(FASTA.encode())):
            paths = [self.file(whole[:size], str(size)) for size in range(2, len(whole))]
            done = self.run_shell(
                "".join(f"SELECT count(*) FROM read_sequences('{p}');\n" for p in paths)
            )
            self.assertEqual((done.stdout, done.stderr.count("truncated")), ("", len(paths)))

    def test_a_header_that_comes_in_pieces(self):
        """A member starts at each place near the end of a read, or has a long extra field."""
        blocks = bgzip(b">b\nACGT\n")
        for tail, error in [(blocks[0], 1), (blocks[0][:12] + b"XY" + blocks[0][14:], 0)]:
            paths = []
            for before in range(16):
                first = gzip.compress(b">a\nAC\n")
                size = 2**16 - before - len(first) - 2
                first = (
                    first[:3]
                    + b"\4"
                    + first[4:10]
                    + struct.pack("<H", size)
                    + bytes(size)
                    + first[10:]
                )
                paths.append(self.file(first + tail, str(before)))
            done = self.run_shell(
                "".join(f"SELECT count(*) FROM read_sequences('{p}');\n" for p in paths)
            )
            self.assertEqual(
                (done.stderr.count("no end marker"), done.stdout),
                (16 * error, "2\n" * 16 * (1 - error)),
            )
        wide = (
            blocks[0][:10]
            + struct.pack("<H", 65535)
            + blocks[0][12:18]
            + bytes(65529)
            + blocks[0][18:]
        )
        self.check("id FROM read_sequences", [wide + blocks[1]], ["b"])
        self.refuses("read_sequences", [(wide, ".*no end marker")])

    def test_bad_variants(self):
        top = "chrom;pos;ref;alt\n"
        numbers = [
            "1,200",
            "1.000",
            "1.5",
            "-1",
            "",
            "1.23E+07",
            "1.25e+01",
            "1e",
            "1e+99",
            "99e+17",
            "9" * 19,
        ]
        self.refuses(
            "read_variants",
            [
                *(
                    (f"{top}c;{pos};A;C", ", line 2, record c: POS must be a whole")
                    for pos in numbers
                ),
                (VCF.replace("\t5\t", "\t1,200\t"), ", line 3, record ré: POS .* not '1,200'"),
                (VCF[:-5], ", line 4, record c: the row has 10 fields, and the header has 11"),
                (top + "c;1;A;C,,G", ", line 2, record c: an ALT allele is empty"),
                (top + "c;1;-;C", ", line 2, record c: REF must be bases, not '-'; an insertion"),
                (top + "c;1;;C", ", line 2, record c: REF must be bases, not ''"),
                (top + ";1;A;C", ", line 2: CHROM is empty"),
                (FASTA, ", line 1: this is not VCF"),
                (gzip.compress(b"BCF\2\2"), ": it is BCF"),
                ("", ": the file is empty"),
            ],
        )

    def test_bad_regions(self):
        self.refuses(
            "read_regions",
            [
                ("c\t1,200\t1300\nc\t1\t2", ", line 1: a line of BED needs"),
                ("c\t1\nc\t1\t2", ", line 1: a line of BED needs"),
                ("c\t1\t2\nrubbish", ", line 2: a line of BED needs"),
                ('c\t1\t2\t"a\nb"\n', ", line 2: a line of BED needs"),
                ("c\t9\t2", ", line 1, record c: the start, 9, is after the end, 2"),
                ("\t1\t2", ", line 1: the id is empty"),
                (">a\nACGT\n", ", line 2: this is not BED"),
                (">a\n" + "ACGT\n" * 9, ", line 6: a line of BED needs"),
            ],
        )

    def test_endless_input_under_a_cap_on_memory(self):
        streams = {
            "(echo '>r'; yes ACGT) | gzip -1": "record r: the record is longer .* split it",
            "yes id | tr -d '\\n'": "line 1: the line is longer",
            "echo '>r'; yes '                  '": "record r: .* bytes have gone by",
        }
        query = [".limit length 1000000", "SELECT id FROM read_sequences('/dev/stdin')"]
        for stream, message in streams.items():
            script = f'({stream}) 2>/dev/null | (ulimit -v 60000; exec "$@")'
            done = subprocess.run(
                ["sh", "-c", script, "sh", *self.command(), *query],
                capture_output=True,
                text=True,
                timeout=60,
            )
            self.assertRegex(done.stderr, message)
