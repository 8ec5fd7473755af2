"""Runs scripts in the sqlite3 shell, from the top of the project."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


class ShellTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_shell(self, script, database=":memory:", cwd=ROOT):
        command = ["sqlite3", "-batch", "-init", "/dev/null", "-cmd", f".load '{ROOT}/dist/cover'"]
        return subprocess.run(
            [*command, str(database)],
            input=script,
            cwd=cwd,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=60,
        )

    def lines(self, script, **options):
        """What a script prints. It must not fail."""
        done = self.run_shell(script, **options)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout.splitlines()
