"""Loose words and lines, cover_tokens, and files as they were saved."""

import gzip
import random
import subprocess
import sys
import unittest

from shell import CASES, ROOT, ShellTest
from test_spellings import SEED
from texts import LOGS, UNICODE, UNITS, as_bytes, as_text, blob, index_of, key_of, keys
from texts import mixed_text, spans


def with_space_if_needed(left, right):
    """They are joined, but no word of one may run into the other."""
    is_apart = keys(left + right, "loose_word") == keys(f"{left} {right}", "loose_word")
    return left + " " * (not is_apart) + right


def words_edited(text, i, j, w):
    edges = [0, *(x for span in spans(text, "loose_word") for x in span), len(text)]
    gaps = [text[a:b] for a, b in zip(edges[::2], edges[1::2])][i - 1 : j + 1]
    head, tail = text[: edges[2 * i - 2]], text[edges[2 * j + 1] :]
    if not spans(w, "loose_word"):
        best = max(gaps, key=lambda gap: (gap.count("\n"), len(gap)))
        return with_space_if_needed(
            head + (gaps[0] if not head else best if tail else gaps[-1]), tail
        )
    if i > j and not head:
        return gaps[0] + w + " " * bool(tail) + tail
    rest = with_space_if_needed(w + gaps[-1], tail)
    return with_space_if_needed(head + (gaps[0] if i <= j else " "), rest)


def border_of_square(letters, unit):
    """The longest border of the letters twice over, as a function writes it."""
    size = len(letters)
    roots = (p for p in range(1, size + 1) if size % p == 0 and letters[p:] == letters[:-p])
    parts = [key + "\n" * ("line" in unit) for key in (2 * letters)[next(roots, 0) :]]
    return (" " * ("word" in unit)).join(parts)


class Loose(ShellTest):
    def setUp(self):
        super().setUp()
        self.rng = random.Random(SEED)

    def texts(self, queries):
        lines = self.lines("".join(f"SELECT hex({query});\n" for query in queries), timeout=300)
        return [as_text(bytes.fromhex(line)) for line in lines]

    def check_tokens(self, cases):
        """The keys that are stored show in the border of the text twice over."""
        script, expected = "", []
        for text, unit in cases:
            data = as_bytes(text)
            text = data.decode("ascii", "surrogateescape") if unit == "byte" else text
            script += f"CREATE TABLE t AS SELECT {index_of(text, unit)} AS x;"
            script += "SELECT position, hex(token), hex(key), first_byte, last_byte "
            script += "FROM t, cover_tokens(x);"
            done = offset = 0
            for k, (a, b) in enumerate(spans(text, unit), 1):
                token, offset = as_bytes(text[a:b]), offset + len(as_bytes(text[done:a]))
                key, done = as_bytes(key_of(text[a:b], unit)), a
                expected.append(f"{k}|{token.hex()}|{key.hex()}|{offset + 1}|{offset + len(token)}")
            script += "SELECT hex(lbae_text(x, length + 1, length, cover_source(x))), "
            script += "cover_check(x) FROM t, cover_indexed(x); DROP TABLE t;\n"
            expected.append(as_bytes(border_of_square(keys(text, unit), unit)).hex() + "|ok")
        for wanted, found in zip(expected, self.lines(script, timeout=300), strict=True):
            self.assertEqual(found.lower(), wanted)

    def test_tokens_and_keys(self):
        texts = [mixed_text(self.rng, self.rng.choice([0, 1, 2, 5, 20, 200])) for _ in range(900)]
        units = self.rng.choices(UNITS + UNITS[-2:] * 3, k=len(texts))
        self.check_tokens(
            (as_bytes(text).decode(errors="ignore") if unit == "char" else text, unit)
            for text, unit in zip(texts, units)
        )

    def test_what_is_nearly_a_uuid(self):
        lines, whole = [], "abcdefab-cdef-abcd-efab-cdefabcdefab"
        for x in range(len(whole)):
            for old, new in ("", ""), ("ab-c", "ag-c"), ("d-e", "d_e"), ("-", "--"), ("a", "A"):
                uuid = (whole[:x] + "7" + whole[x + 1 :]).replace(old, new, 1)
                lines += [uuid, f"x{uuid}", f"{uuid}x", f"-{uuid}-{uuid}.", uuid[1:], uuid[:-1]]
        self.check_tokens([("\n".join(lines), "loose_line")])

    def test_every_character(self):
        """Its class shows in what it joins, and its folding in the key."""
        characters = [chr(c) for c in range(0x110000) if not 0xD800 <= c < 0xE000]
        characters = [c for c in characters if c < "\U00032400" or "\U000e0000" <= c < "\U000e0200"]
        for form in "{0} ", "a{0}a ", "1.{0} ":
            text = "".join(map(form.format, characters))
            self.file(as_bytes(text), "all")
            x = f"cover_index(readfile('{self.folder}/all'), 'loose_word')"
            found = self.texts([f"(SELECT group_concat(key, ' ') FROM cover_tokens({x}))"])
            self.assertTrue(found == [" ".join(keys(text, "loose_word"))], form)

    def test_the_tables_are_those_of_their_script(self):
        script = [sys.executable, ROOT / "ext/tokens/unicode.py", UNICODE]
        made = subprocess.check_output(script, text=True)
        self.assertTrue(made == (ROOT / "ext/tokens/unicode_tables.h").read_text())

    @unittest.skipUnless(LOGS, "needs COVER_LOGS")
    def test_real_logs(self):
        texts = (as_text(gzip.open(path).read()) for path in LOGS)
        self.check_tokens((text, unit) for text in texts for unit in UNITS[-2:])

    def edits_of(self, text, unit):
        places = sorted(self.rng.choices(range(len(spans(text, unit)) + 1), k=6))
        pairs = sorted({(a + 1, b) for a, b in zip(places[::2], places[1::2])})
        sizes = [0, 1, 1, 1, 2, 6]
        return [(i, j, mixed_text(self.rng, self.rng.choice(sizes))) for i, j in pairs]

    def edited(self, cases):
        def call(text, unit, edits):
            rows = ", ".join(f"({i}, {j}, {blob(w)})" for i, j, w in edits)
            one = f"(SELECT cover_edits(column1, column2, column3) FROM (VALUES {rows}))"
            return f"cover_edit({index_of(text, unit)}, {one if edits[1:] else rows[1:-1]})"

        return self.texts(f"cover_source({call(*case)})" for case in cases)

    def test_edits_of_words(self):
        texts = [mixed_text(self.rng, self.rng.choice([0, 1, 3, 3, 9, 60])) for _ in range(5000)]
        cases = [
            (t, "loose_word", self.edits_of(t, "loose_word")[k % 3 :] or [(1, 0, "a")])
            for k, t in enumerate(texts)
        ]
        for (text, unit, edits), found in zip(cases, self.edited(cases), strict=True):
            wanted, letters = text, keys(text, unit)
            for i, j, w in reversed(edits):
                wanted = words_edited(wanted, i, j, w)
                letters[i - 1 : j] = keys(w, unit)
            self.assertEqual(keys(found, unit), letters, (text, edits))
            self.assertEqual(found, wanted, (text, edits))

    def test_stray_bytes_that_an_edit_brings_together_stay_apart(self):
        """Side by side they would be a no-break space, or a dash."""
        edits = [
            ("c2e4b8ada0", "2, 2, ''"),
            ("61e280e4b8ad94", "2, 2, ''"),
            ("e4b8ada0", "1, 1, x'c2'"),
        ]
        query = "SELECT hex(cover_source(cover_edit(cover_index(x'%s', 'loose_word'), %s)));"
        found = self.lines("".join(query % edit for edit in edits))
        self.assertEqual(found, ["C220A0", "61E2802094", "C220A0"])

    def test_edits_of_lines_are_those_of_strict_lines(self):
        texts = [mixed_text(self.rng, self.rng.choice([0, 1, 3, 9, 60])) for _ in range(1000)]
        cases = [(text, "loose_line", self.edits_of(text, "line")) for text in texts]
        strict = self.edited((text, "line", edits) for text, _, edits in cases)
        self.assertEqual(self.edited(cases), strict)
        for (text, unit, edits), found in zip(cases, strict):
            letters = keys(text, unit)
            for i, j, w in reversed(edits):
                letters[i - 1 : j] = keys(w, unit)
            self.assertEqual(keys(found, unit), letters)

    def test_a_file_in_utf16(self):
        x = f"cover_index(readfile('{CASES}/utf%d.log'), 'line')"
        query = f"SELECT shortest_period({x}), * FROM cover_runs({x});"
        query += f"SELECT key FROM cover_tokens({x});"
        self.assertEqual(self.lines(query % (16, 16, 16)), self.lines(query % (8, 8, 8)))
        text = "a я\r\n中 😀\0\ufeff\uffff\U0010ffff"
        saved = [("\ufeff" + text).encode(f"utf-16-{order}").hex() for order in ("le", "be")]
        calls = [
            f"cover_source(cover_index(x'{s}', '{unit}'))" for s in saved for unit in UNITS[2:]
        ]
        self.assertEqual(self.texts(calls), [text] * 8)
        self.assertEqual(self.texts(["cover_source(cover_index(x'fffe', 'line'))"]), [""])

    def test_other_files_are_refused(self):
        for data, name in (
            (gzip.compress((CASES / "utf8.log").read_bytes()), "is gzip"),
            ("\ufeffa".encode("utf-32-le"), "is UTF-32"),
            ("\ufeffa".encode("utf-32-be"), "is UTF-32"),
            *(
                (bytes.fromhex("feff" + rest), "starts as UTF-16")
                for rest in ("00", "006100", "d800", "dc00", "d8000061", "d800d800dc00")
            ),
        ):
            table = (
                "CREATE VIRTUAL TABLE c USING cover(unit=word); INSERT INTO c(text) VALUES (%s);"
            )
            for sql in "SELECT cover_index(%s, 'loose_line');", table:
                self.assertIn(f"the BLOB {name}", self.run_shell(sql % f"x'{data.hex()}'").stderr)
            size = f"SELECT length FROM cover_indexed(cover_index(x'{data.hex()}', 'byte'));"
            self.assertEqual(self.lines(size), [str(len(data))])
