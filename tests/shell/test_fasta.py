"""sql/fasta.sql"""

import gzip
import unittest
from pathlib import Path

from shell import ShellTest

PLAIN = '>one the "first" \\n> one\\\nACGTACGT\nACG\n>two\n>три\tx\nNN-N*\n'
ROWS = ['one|the "first" \\n> one\\|ACGTACGTACG', "two||", "три|x|NN-N*"]
E_COLI = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")


class Fasta(ShellTest):
    def script(self, content, query="SELECT * FROM sequences ORDER BY rowid;"):
        path = self.folder / "in.fa"
        if content is not None:
            path.write_bytes(content)
        return f".read sql/fasta.sql\nINSERT INTO fasta VALUES (readfile('{path}'));\n{query}"

    def test_every_layout_gives_the_same_rows(self):
        layouts = {
            "plain": PLAIN,
            "CRLF": PLAIN.replace("\n", "\r\n"),
            "CR": PLAIN.replace("\n", "\r"),
            "byte-order mark": "\ufeff" + PLAIN,
            "blank lines": "\n \n" + PLAIN.replace("\n", "\n\n"),
            "trailing blanks": PLAIN.replace("\n", " \t\n"),
            "lower case": PLAIN.replace("ACG", "acg").replace("NN", "nN"),
            "narrow lines": PLAIN.replace("ACG", "A\nC\nG"),
            "no last newline": PLAIN.rstrip(),
        }
        for name, text in layouts.items():
            with self.subTest(name):
                self.assertEqual(self.lines(self.script(text.encode())), ROWS)

    def test_a_header_may_end_the_file(self):
        self.assertEqual(self.lines(self.script(b">a\nA\n>b")), ["a||A", "b||"])

    def test_a_refused_file_names_the_cause_and_adds_nothing(self):
        refused = [
            (None, "cannot be read"),
            (b"", "empty"),
            (PLAIN.encode("utf-16"), "is UTF-16"),
            (PLAIN.encode("utf-16-le"), "is UTF-16"),
            (PLAIN.encode("utf-16-be"), "is UTF-16"),
            (gzip.compress(PLAIN.encode()), "gzipped"),
            (">a\nAC\n>b café\nGT\n".encode("cp1252"), "not UTF-8"),
            (b">a\nAC\0GT\n", "NUL bytes"),
            (b"@read\nACGT\n+\n!!!!\n", "not a FASTA file"),
            (b"id,seq\n1,ACGT\n", "not a FASTA file"),
            (b">a\nACGT\n>b\n1 ACGT\n", "record b holds more than letters"),
            (b">a\nACGT\n>b\nAC>c\nGT\n", "record b holds"),
            (b">a\nACGT\n>a\nTT\n", "two records are called a"),
        ]
        for content, cause in refused:
            with self.subTest(cause):
                done = self.run_shell(self.script(content))
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_many_records(self):
        content = "".join(f">r{n}\nACGT\n" for n in range(100000)).encode()
        self.assertEqual(
            self.lines(self.script(content, "SELECT count(*) FROM sequences;")), ["100000"]
        )

    @unittest.skipUnless(E_COLI.exists(), "needs the Debian package bowtie-examples")
    def test_a_genome(self):
        """Appending a separator and the genome's first 1000 bases gives a border of 1000."""
        query = """SELECT length(seq), lbae(cover_index(seq), length(seq) + 1, length(seq),
                                            '#' || substr(seq, 1, 1000)) FROM sequences;"""
        script = self.script(gzip.decompress(E_COLI.read_bytes()), query)
        self.assertEqual(self.lines(script), ["4938920|1000"])
