"""What edits and slices of words and lines keep of a text, against the manual's rules."""

import random
import re

from shell import ShellTest
from test_spellings import SEED

SPACES = [" ", " ", "\t", "\n", "\n\n", " \n ", "\r\n", "\r", "\ufeff", "\xa0", "\u2028"]
WORDS = ["a", "ab", "я", "abcdefghij", "\x01", ""]


def pieces(text, unit):
    """For words, the gaps with the words between them. For lines, each with its line end."""
    if unit == "word":
        return re.split("([^ \t\n\r\ufeff\xa0\u2028]+)", text)
    return [line.decode() for line in text.encode().splitlines(keepends=True)]


def words_edited(text, i, j, w):
    parts, new = pieces(text, "word"), " ".join(pieces(w, "word")[1::2])
    first, last = 2 * (i - 1), 2 * j
    gaps = parts[first : last + 1 : 2]
    at_start, at_end = first == 0, last == len(parts) - 1
    if new and i <= j:
        middle = gaps[0] + new + gaps[-1]
    elif new:
        middle = gaps[0] + new + " " * (not at_end) if at_start else " " + new + gaps[0]
    elif at_start or at_end:
        middle = gaps[0 if at_start else -1]
    else:
        middle = sorted(gaps, key=lambda gap: gap.count("\n"))[-1]
    return "".join([*parts[:first], middle, *parts[last + 1 :]])


def lines_edited(text, i, j, w, end):
    old = pieces(text, "line")
    new = [line.lstrip("\ufeff").rstrip("\r\n") + end for line in pieces(w, "line")]
    before, after = "".join(old[: i - 1]), "".join(new + old[j:])
    if before.endswith("\r") and after.startswith("\n"):
        before += "\n"
    elif before and after and before[-1] not in "\r\n":
        before += end
    return before + after


def edited(text, unit, edits):
    end = "\r\n" if "\r\n" in text else "\n"
    for edit in reversed(edits):
        text = words_edited(text, *edit) if unit == "word" else lines_edited(text, *edit, end)
    return text


def literal(text):
    return f"x'{text.encode().hex()}'"


class Tokens(ShellTest):
    def setUp(self):
        super().setUp()
        self.rng = random.Random(SEED)

    def text(self, *sizes):
        count = self.rng.choice(sizes)
        return "".join(self.rng.choice(self.rng.choice([WORDS, SPACES])) for _ in range(count))

    def cases(self, count):
        """A text, its unit, its index and its length."""
        for _ in range(count):
            text, unit = self.text(0, 1, 2, 4, 9, 20, 20, 700), self.rng.choice(["word", "line"])
            length = len(pieces(text, unit)) // (2 if unit == "word" else 1)
            yield text, unit, f"cover_index({literal(text)}, '{unit}')", length

    def check(self, cases):
        script = "".join(f"SELECT hex({sql});\n" for sql, _ in cases)
        for (sql, wanted), found in zip(cases, self.lines(script), strict=True):
            self.assertEqual(bytes.fromhex(found).decode(), wanted, sql)

    def test_edits(self):
        rng, cases = self.rng, []
        for text, unit, index, n in self.cases(4000):
            places = sorted(rng.choices(range(n + 1), k=2 * rng.randint(1, 4)))
            spans = sorted({(a + 1, b) for a, b in zip(places[::2], places[1::2])})
            edits = [(i, j, self.text(0, 0, 1, 3, 12)) for i, j in spans]
            values = [f"{i}, {j}, {literal(w)}" for i, j, w in edits]
            rows = f"VALUES ({'), ('.join(values)})"
            every = f"SELECT cover_edits(column1, column2, column3) FROM ({rows})"
            for arguments, made in (values[0], edits[:1]), (f"({every})", edits):
                cases.append(
                    (f"cover_source(cover_edit({index}, {arguments}))", edited(text, unit, made))
                )
        self.check(cases)

    def test_slices(self):
        cases = []
        for text, unit, index, n in self.cases(4000):
            start, stop = (self.rng.randint(-1, n + 2) for _ in "12")
            first, last = max(start, 1) - 1, max(min(stop, n), 0)
            part = slice(2 * first + 1, 2 * last) if unit == "word" else slice(first, last)
            cases.append(
                (f"cover_slice({index}, {start}, {stop})", "".join(pieces(text, unit)[part]))
            )
        self.check(cases)

    def test_a_saved_log_through_readfile(self):
        log = self.file(b"\xef\xbb\xbf" + b"retry\r\nit\x92s down\r\n" * 9 + b"gave up")
        index = f"cover_index(readfile('{log}'), 'line')"
        query = f"SELECT start, stop, hex(motif) FROM cover_repeats({index});"
        self.assertEqual(self.lines(query), ["1|18|" + b"retry\nit\x92s down\n".hex().upper()])
