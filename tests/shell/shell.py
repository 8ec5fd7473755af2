"""Runs scripts in the sqlite3 shell, from the top of the project."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/shell/cases"
DIST = ROOT / os.environ.get("COVER_DIST", "dist")
PRELOAD = os.environ.get("COVER_PRELOAD")  # the runtime of a sanitizer, if the build has one
HUMAN = Path("/usr/share/doc/hisat2/examples/reference/22_20-21M.fa")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


class ShellTest(unittest.TestCase):
    libraries = ["cover"]

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def command(self, database=":memory:"):
        loads = [part for name in self.libraries for part in ("-cmd", f".load '{DIST}/{name}'")]
        shell = ["env", f"LD_PRELOAD={PRELOAD}", "sqlite3"] if PRELOAD else ["sqlite3"]
        return [*shell, "-batch", "-init", "/dev/null", *loads, str(database)]

    def run_shell(self, script, database=":memory:", cwd=ROOT, timeout=60):
        return subprocess.run(
            self.command(database),
            input=script,
            cwd=cwd,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
        )

    def lines(self, script, **options):
        """What a script prints. It must not fail."""
        done = self.run_shell(script, **options)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout.splitlines()

    def file(self, content, name="input"):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path


class BioTest(ShellTest):
    libraries = ["cover", "cover_bio"]


class ReaderTest(BioTest):
    def check(self, query, contents, rows):
        paths = [self.file(content, str(n)) for n, content in enumerate(contents)]
        script = "".join(f"SELECT {query}('{path}'); SELECT '';\n" for path in paths)
        self.assertEqual(self.lines(script), [*rows, ""] * len(paths))

    def refuses(self, reader, cases):
        for content, message in cases:
            with self.subTest(message):
                path = self.file(content)
                done = self.run_shell(f"SELECT count(*) FROM {reader}('{path}');")
                self.assertRegex(done.stderr, f"{reader}: {path}{message}")
                self.assertEqual(done.stdout, "")
