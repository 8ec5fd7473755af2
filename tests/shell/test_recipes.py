"""sql/report.sql, sql/variants.sql and sql/draw.sql, and the shell's .dump."""

import os
import random
import unittest

from shell import CASES, ROOT, ShellTest, blocks

STRCHIVE = os.environ.get("COVER_STRCHIVE")


def period(text):
    return next(p for p in range(1, len(text) + 1) if text[p:] == text[: len(text) - p])


def cover(text):
    for size in range(1, len(text) + 1):
        end = 0
        for start in range(len(text)):
            if start <= end and text.startswith(text[:size], start):
                end = start + size
        if end == len(text):
            return size


def table(name, columns, rows):
    values = ", ".join(repr(row).replace("None", "NULL") for row in rows)
    return f"CREATE TABLE {name}({columns}); INSERT INTO {name} VALUES {values};\n"


class Recipes(ShellTest):
    def test_report(self):
        sequences = {
            "cagCAGCAGCA": "11|CAG|3|3.7|5||",
            "CAGCATCAGCAG": "12||9|1.3|12|base 6 to G|CAG",
            "CAGCAGTCAGCAG": "13||7|1.9|13|delete base 7|CAG",
            "CAGCAGCGCAGCAG": "14||8|1.8|14|insert A before base 8|CAG",
            "ACGGTC": "6||6|1.0|6||",
            "CAG CAG CAG": "9|CAG|3|3.0|3||",
            "(CAG)12": "|||||refused: the sequence holds more than letters|",
            "ANNANNANNANN": "12||3|4.0|3||",
            "NNNNANNN": "8||5|1.6|8||",
            "CAG" * 50 + "TAG" + "CAG" * 49: "300||153|1.9|300|base 151 to C|CAG",
            "": "0||0||0||",
            None: "||||||",
        }
        script = table("sequences", "id, seq", [("s", seq) for seq in sequences])
        expected = [f"s|{row}" for row in sequences.values()]
        self.assertEqual(self.lines(script + ".read sql/report.sql"), expected)

    def test_blank_lines_and_padding_in_imported_files(self):
        (self.folder / "s.csv").write_text("id,seq\n\ns, CAGCAG \n,\n")
        (self.folder / "v.csv").write_text("chrom,pos,ref,alt\n \ns,1,C,T\n,,,\n")
        done = self.run_shell(
            f".import --csv '{self.folder}/s.csv' sequences\n.read sql/report.sql\n"
            f".import --csv '{self.folder}/v.csv' variants\n.read sql/variants.sql"
        )
        self.assertEqual(done.stdout, "s|6|CAG|3|2.0|3||\ns|1|C|T|ok|1|1|3|6|3|6\n")

    @unittest.skipUnless(STRCHIVE, "set COVER_STRCHIVE to a TSV file of STRchive's 80 hg38 loci")
    def test_report_on_strchive(self):
        report = self.lines(f".mode tabs\n.import '{STRCHIVE}' sequences\n.read sql/report.sql")
        rows = {row[0].split("_")[-1]: row for row in (line.split("\t") for line in report)}
        self.assertEqual(sum(line.split("\t")[2] != "" for line in report), 38)
        self.assertEqual(rows["FMR1"][6], "base 32 to C")
        self.assertEqual(rows["ATXN2"][6], "base 29 to C")
        for gene in "POLG", "ZIC3", "RAPGEF2":
            self.assertRegex(rows[gene][6], r"^base \d+ to [ACGT]$")

    def test_variants_follow_the_definitions(self):
        rng = random.Random(1)
        seq = "CAG" * 200 + "CAT" + "CAG" * 150
        variants, expected = [], []
        for pos in [1, 263, 264, 526, 527, 601, 603, len(seq), *rng.sample(range(1, 1000), 6)]:
            ref = seq[pos - 1 : pos - 1 + rng.choice([1, 1, 3, 600])]
            alt = rng.choice(["G", "CAG", ref[0], ref + "A"])
            after = seq[: pos - 1] + alt + seq[pos - 1 + len(ref) :]
            variants.append(("s", str(pos), ref.lower(), alt))
            measures = [period(seq), period(after), cover(seq), cover(after)]
            row = ["s", pos, ref, alt, "ok", pos, pos + len(ref) - 1, *measures]
            expected.append("|".join(map(str, row)))
        script = table("sequences", "id, seq", [("s", seq)])
        script += table("variants", "chrom, pos, ref, alt", variants)
        self.assertEqual(self.lines(script + ".read sql/variants.sql\n" * 2), expected * 2)

    def test_variants_that_cannot_apply_are_flagged(self):
        variants = {
            ("s", " 2.0", "C", "A,<DEL>"): ["ok", "ALT is not bases"],
            ("s", 2, "T", "A"): ["REF mismatch"],
            ("s", 4, "TA", "T"): ["REF mismatch"],
            ("s", 9999, "T", "A"): ["REF mismatch"],
            ("s", 1, "", "A"): ["REF mismatch"],
            ("s", 1, None, "A"): ["REF mismatch"],
            ("s", 1, "A", None): ["ALT is not bases"],
            ("s", 0, "A", "C"): ["bad POS"],
            ("s", "1,200", "A", "C"): ["bad POS"],
            ("t", 1, "A", "C"): ["unknown CHROM"],
        }
        script = table("sequences", "id, seq", [("s", "ACGT")])
        script += table("variants", "chrom, pos, ref, alt", variants)
        rows = [line.split("|") for line in self.lines(script + ".read sql/variants.sql")]
        self.assertEqual([row[4] for row in rows], sum(variants.values(), []))
        self.assertEqual([row[8] for row in rows], ["4"] + [""] * 10)

    def test_variants_say_what_is_there(self):
        cases = {
            ("region.fa", "region.csv"): ["ok|3", "REF mismatch|", "past the end"],
            ("iupac.fa", "iupac.csv"): ["REF mismatch|"] * 2 + ["the sequence has R"] * 2,
            ("locus.fa", "chr_prefix.csv"): ["unknown CHROM|", "L exists, without the prefix chr"],
            ("locus.fa", "chrom_space.csv"): ["ok|24"],
        }
        script = f""".read sql/fasta.sql
            INSERT INTO fasta VALUES (readfile('{CASES}/%s'));
            \n.import --csv '{CASES}/%s' variants\n.read sql/variants.sql\n.print =
            SELECT status, period_after FROM variant_report; SELECT note FROM variant_notes;"""
        for files, rows in cases.items():
            lines = self.lines(script % files)
            self.assertEqual(lines[lines.index("=") + 1 :], rows)
        self.assertIn(
            "L|3|G|DEL|ALT is not bases|3|3|3||3|",
            self.lines(script % ("locus.fa", "symbolic.csv")),
        )

    def test_draw(self):
        pictures = {
            "'abaababa'": ["abaababa", "aba  aba", "   aba"],
            "cover_index('ддд')": ["ддд", "д д", " д"],
            "'abc'": ["abc", "abc"],
        }
        for text, picture in pictures.items():
            self.assertEqual(
                self.lines(f'.parameter set @text "{text}"\n.read sql/draw.sql'), picture
            )

    def test_the_integrity_query_finds_each_kind_of_damage(self):
        query = blocks(ROOT / "docs/table.md", "sql")[-1]
        script = """CREATE VIRTUAL TABLE corpus USING cover;
            INSERT INTO corpus(text)
            VALUES ('a'), ('b'), ('c'), ('d'), ('e'), ('f'), (NULL), (NULL);
            DELETE FROM corpus_blobs WHERE id IN (2, 8); DELETE FROM corpus_stamps WHERE id = 3;
            UPDATE corpus_blobs SET idx = iif(id = 4, x'00', 'text') WHERE id IN (4, 5);
            UPDATE corpus_stamps SET stamp = NULL WHERE id = 6;
        """
        self.assertEqual(self.lines(script + query), list("234568"))

    def test_dump_and_restore(self):
        dump = self.lines(
            "CREATE VIRTUAL TABLE c USING cover(cache_mb=8);\n"
            "INSERT INTO c(text) VALUES ('abaabbba'), (NULL), (zeroblob(5000));\n.dump"
        )
        restored = self.folder / "restored.db"
        self.lines("\n".join(dump), database=restored)
        query = "INSERT INTO c(text) VALUES ('дд'); SELECT rowid, length, cover FROM c;"
        self.assertEqual(
            self.lines(query, database=restored), ["1|8|8", "2||", "3|5000|1", "4|2|1"]
        )
