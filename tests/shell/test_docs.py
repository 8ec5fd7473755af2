"""The manual's SQL gives the results that it shows, on the lines that start with -->."""

import re
import shutil
import subprocess
import unittest

from shell import ROOT, BioTest, blocks

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FILES = {"loci.fa": "fasta", "genome.fa": "fasta", "calls.vcf": "vcf", "loci.bed": "bed"}
GUIDE = ROOT / "docs/guide.md"


class Docs(BioTest):
    def setUp(self):
        super().setUp()
        for name in "dist", "docs", "sql":
            (self.folder / name).symlink_to(ROOT / name)

    def write_files(self, page):
        for name, kind in FILES.items():
            self.file("".join(blocks(page, kind)), name)

    def test_examples(self):
        shown = 0
        for page in PAGES:
            script = "".join(blocks(page, "sql"))
            expected = re.findall(r"--> ?(.*)", script)
            shown += len(expected)
            with self.subTest(page.name):
                self.write_files(page)
                script = re.sub(r" *-->.*", "", script)
                self.assertEqual(self.lines(script, cwd=self.folder), expected)
        self.assertGreater(shown, 40)

    def test_the_readme_runs_as_it_is_printed(self):
        self.libraries = []
        script = "".join(blocks(ROOT / "README.md", "sql"))
        self.assertEqual(self.lines(script), re.findall(r"--> (.*)", script))

    def test_the_example_files_are_those_that_the_guide_shows(self):
        for name in "genome.fa", "loci.bed", "calls.vcf":
            self.assertEqual(
                [(ROOT / "docs/example" / name).read_text()], blocks(GUIDE, FILES[name])
            )

    def test_variants_among_parts_of_a_chromosome(self):
        self.file(">22:101-120\nTTCAGCAGCAGCAGCAGTTA\n>22:301-310\nGGATATCCGA\n", "genome.fa")
        calls = "#CHROM POS ID REF ALT QUAL FILTER INFO\n22 7 . A C . . .\n22 105 . G T . . .\n"
        query = next(sql for sql in blocks(GUIDE, "sql") if "AS after" in sql)
        self.file((calls + "22 305 . A C . . .\n").replace(" ", "\t"), "calls.vcf")
        self.assertEqual(
            self.lines(query, cwd=self.folder), ["22|105|T|CAG|5.0|4.0", "22|305|C|||"]
        )
        self.file((calls + "22 305 . G C . . .\n").replace(" ", "\t"), "calls.vcf")
        self.assertIn("lacks the REF at 22:305", self.run_shell(query, cwd=self.folder).stderr)

    def test_a_variant_is_not_given_the_copies_of_the_next_repeat(self):
        """The first changes the base between two repeats, and the second deletes one whole."""
        one, two = "GCT" + "A" * 10 + "C" + "A" * 20 + "GTC", "GT" + "A" * 12 + "GCTG" + "A" * 24
        self.file(f">1\n{one}\n>2\n{two}\n", "genome.fa")
        calls = "#CHROM POS ID REF ALT QUAL FILTER INFO\n1 14 . C G . . .\n"
        calls += f"2 2 . {two[1:18]} T . . .\n"
        self.file(calls.replace(" ", "\t"), "calls.vcf")
        query = next(sql for sql in blocks(GUIDE, "sql") if "AS after" in sql)
        self.assertEqual(
            self.lines(query, cwd=self.folder),
            ["1|14|G|A|10.0|10.0", "1|14|G|A|20.0|20.0", "2|2|T|A|12.0|", "2|2|T|A|24.0|24.0"],
        )

    def test_chromosomes_side_by_side(self):
        self.write_files(GUIDE)
        script = blocks(GUIDE, "sh")[0] + "cat repeats.bed"
        done = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, capture_output=True, text=True
        )
        self.assertEqual(sorted(done.stderr.split()), ["chr1", "chr2"])
        self.assertEqual(done.stdout, "chr1\t9\t38\tAGC\nchr1\t38\t55\tCCG\nchr2\t10\t28\tCCCCGG\n")

    @unittest.skipUnless(shutil.which("samtools") and shutil.which("bcftools"), "needs htslib")
    def test_a_few_loci_by_their_indexes(self):
        self.write_files(GUIDE)
        script = blocks(GUIDE, "bash")[0]
        done = subprocess.run(
            ["bash", "-ec", script], cwd=self.folder, capture_output=True, text=True
        )
        rows = ["mixed|1|45|", "mixed|2|57|", "hexamer|1|18|", "hexamer|2|240|sized at 10"]
        self.assertEqual(done.stdout.splitlines(), rows, done.stderr)

    def test_every_function_has_an_example(self):
        examples = "".join(block for page in PAGES for block in blocks(page, "sql"))
        query = "SELECT name FROM pragma_function_list UNION SELECT name FROM pragma_module_list"
        theirs = subprocess.check_output(["sqlite3", ":memory:", query], text=True).split()
        ours = set(self.lines(query)) - {*theirs, "cover"}
        self.assertGreaterEqual(len(ours), 18)
        self.assertEqual([name for name in ours if f"{name}(" not in examples], [])

    def test_links(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\(([^:)#]*)#?([^:)]*)\)", page.read_text("utf-8")):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
                    self.assertIn(anchor, [title.lower().replace(" ", "-") for title in titles])

    def test_demo(self):
        output = "\n".join(self.lines(".read sql/demo.sql"))
        self.assertRegex(output, r"FMR1\W+62\W+29\W+62")
        self.assertRegex(output, r"C\W+59\W+5\W")
        self.assertIn(blocks(ROOT / "README.md", "text")[0].rstrip(), output)
