"""cover_fold, against its definition."""

import gzip
import random
import re
import unittest

from shell import CASES, ShellTest
from test_spellings import SEED
from texts import LOGS, UNITS, as_bytes, as_text, blob, folded, index_of, keys, looping_text

TEMPLATES = ["{text}", "({text}){copies}", "", "{period}%s{text}{{text}}{copies", "{tex{copies}я"]


def unfolded(text, joint):
    """Writes out again the loops of the template \\1{text}\\2{copies}\\3, from the inside."""
    while "\1" in text:
        text = re.sub("\1([^\1\2]*)\2(\\d+)\3", lambda m: joint.join([m[1]] * int(m[2])), text)
    return text


class Folds(ShellTest):
    def folds(self, cases):
        """Each case is a text, its unit, and perhaps copies and a template."""
        script = ""
        for text, unit, *rest in cases:
            is_bare = unit == "char" and len(text) % 2 and "\0" not in text
            x = f"CAST({blob(text)} AS TEXT)" if is_bare else index_of(text, unit)
            arguments = ", ".join([x, *map(str, rest[:1]), *map(blob, rest[1:])])
            script += f"SELECT typeof(f), hex(f) FROM (SELECT cover_fold({arguments}) AS f);\n"
        found = []
        for case, line in zip(cases, self.lines(script, timeout=300), strict=True):
            kind, data = line.split("|")
            text = as_text(bytes.fromhex(data))
            is_text = case[1] != "byte" and not re.search("[\udc80-\udcff]", text)
            self.assertEqual(kind, "text" if is_text else "blob")
            found.append(text)
        return found

    def check(self, cases, **options):
        for case, found in zip(cases, self.folds(cases)):
            if case[1] == "byte":
                case = as_bytes(case[0]).decode("ascii", "surrogateescape"), *case[1:]
            self.assertEqual(as_bytes(found), as_bytes(folded(*case, **options)), case)

    def seeded(self, count):
        rng = random.Random(SEED)
        for _ in range(count):
            text, unit = looping_text(rng, rng.randint(1, 4)), rng.choice(UNITS)
            text = as_text(as_bytes(text[: 300 if unit in ("char", "byte") else 1500]))
            yield rng, as_bytes(text).decode(errors="ignore") if unit == "char" else text, unit

    def test_seeded_texts(self):
        self.check(
            [
                (
                    text,
                    unit,
                    *[rng.choice([2, 2, 3, 4]), rng.choice(TEMPLATES)][: rng.randint(0, 3)],
                )
                for rng, text, unit in self.seeded(2000)
            ]
        )

    def test_every_short_binary_text(self):
        texts = [bin(k)[3:].replace("0", "a") for k in range(1, 1 << 11)]
        self.check([(text, "char", *rest) for text in texts for rest in ([2], [2, TEMPLATES[1]])])

    def test_it_ends_after_32_rounds(self):
        """Each round makes the next square."""
        text, cases = "w0", []
        for k in range(35):
            rest = " ".join(f"w{x}" for x in range(k, -1, -1))
            text = f"w{k} {text} {rest}" if k else "w0 w0"
            cases += [(text, "word", 2)] * (k >= 30)
        self.assertEqual([len(text.split()) for text in self.folds(cases)][:3], [31, 32, 66])
        self.check(cases)

    def test_a_template_loses_no_key(self):
        cases = [(text, unit, 2, "\1{text}\2{copies}\3") for _, text, unit in self.seeded(600)]
        for (text, unit, *_), found in zip(cases, self.folds(cases)):
            if "line" in unit:  # so that an empty last line is one, and CR does not meet LF
                found = re.sub("\r\n?", "\n", found) + "\n" * (text[-1:] not in "\r\n")
            joint = " " if "word" in unit else "\n" * ("line" in unit)
            again = as_text(as_bytes(unfolded(found, joint)))
            self.assertEqual(keys(again, unit), keys(text, unit), (text, unit))

    @unittest.skipUnless(LOGS, "needs COVER_LOGS")
    def test_real_logs(self):
        texts = [as_text(gzip.open(path).read()) for path in LOGS]
        rests = [], [2], [3], [3, "{text} [{period} lines, {copies} times]"]
        self.check([(text, "loose_line", *rest) for text in texts for rest in rests])

    def test_speech(self):
        cases = {
            (
                "Send it today. Okay, okay, okay, okay, okay. Bye.",
                "loose_word",
                3,
            ): "Send it today. Okay. Bye.",
            (
                "Two ... is free. So... so, so! for Monday.",
                "loose_word",
                3,
            ): "Two ... is free. So! for Monday.",
            ("谢谢观看谢谢观看谢谢观看", "loose_word", 3): "谢谢观看",
            ("my code is 7 7 7 2 1", "loose_word", 3): "my code is 7 7 7 2 1",
            ("my code is 7 7 7 2 1", "word", 3, "{text}"): "my code is 7 2 1",
            ("1000円", "char", 3): "1000円",
            ("Henry VIII", "char"): "Henry VIII",
            ("{copies} {copies} 5%s", "word", 2, "%d{text}%n{"): "%d{copies}%n{ 5%s",
        }
        self.assertEqual(self.folds([*cases]), [*cases.values()])

    def test_files(self):
        names = "loop.srt", "stamped.log", "nested.txt"
        cues, log, trace = (as_text((CASES / name).read_bytes()) for name in names)
        found = self.folds(
            [
                (cues, "loose_line", 3),
                (log, "loose_line", 3, "{text} <{period}x{copies}>"),
                (trace, "line", 3, "[{text}]{copies}"),
            ]
        )
        self.assertEqual(re.findall(r"(?m)^\d$", found[0]), ["1", "2", "8", "9"])
        self.assertEqual(re.findall("<(.*)>", found[1]), ["1x40", "2x10"])
        self.assertEqual(found[2], "Overflow\n[at a]3\n[at b\n[at a]5]4\nat main\n")
