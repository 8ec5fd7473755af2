"""The manual's SQL gives the results that it shows, on the lines that start with -->."""

import re
import subprocess

from shell import HUMAN, ROOT, BioTest, blocks

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FILES = {"fasta": "loci.fa", "vcf": "calls.vcf", "bed": "loci.bed"}


class Docs(BioTest):
    def test_examples(self):
        for name in "dist", "sql":
            (self.folder / name).symlink_to(ROOT / name)
        shown = 0
        for page in PAGES:
            script = "".join(blocks(page, "sql"))
            expected = re.findall(r"--> ?(.*)", script)
            shown += len(expected)
            with self.subTest(page.name):
                if str(HUMAN) in script and not HUMAN.exists():
                    self.skipTest("needs the Debian package hisat2")
                for kind, name in FILES.items():
                    self.file("".join(blocks(page, kind)), name)
                script = re.sub(r" *-->.*", "", script)
                self.assertEqual(self.lines(script, cwd=self.folder), expected)
        self.assertGreater(shown, 40)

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
