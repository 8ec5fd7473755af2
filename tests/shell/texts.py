"""The manual's definitions of tokens, keys and folds, by the slowest and plainest way.

A byte that is not UTF-8 is a lone surrogate here. Characters are classed by Unicode's own files.
"""

import os
import re
from collections import namedtuple
from functools import cache
from pathlib import Path

UNICODE = Path("/usr/share/unicode")
LOGS = sorted(Path(os.environ.get("COVER_LOGS", os.devnull)).glob("*.log*"))
UNITS = ["char", "byte", "word", "line", "loose_word", "loose_line"]
NO_SPACES = "0E00-0EFF 1000-109F 1780-17FF 3005-3006 3040-30FF 31F0-31FF 3400-4DBF 4E00-9FFF "
NO_SPACES += "F900-FAFF FF66-FF9F 20000-3FFFF"
BLANKS = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff"
BLANKS += "".join(map(chr, range(0x2000, 0x200B)))
WORD = re.compile(f"[^{BLANKS}]+")


def as_bytes(text):
    return text.encode("utf-8", "surrogateescape")


def as_text(data):
    return data.decode("utf-8", "surrogateescape")


def blob(text):
    return f"x'{as_bytes(text).hex()}'"


def index_of(text, unit):
    return f"cover_index({blob(text)}, '{unit}')"


@cache
def classes():
    """The letter L, N or M for each character of those classes; but U for an unspaced L."""
    found, first = {chr(0xDC00 + byte): "L" for byte in range(128, 256)}, 0
    for line in (UNICODE / "UnicodeData.txt").read_text().splitlines():
        code, name, (major, _) = line.split(";")[:3]
        first = first if name.endswith(", Last>") else int(code, 16)
        if major in "LNM":
            found.update(dict.fromkeys(map(chr, range(first, int(code, 16) + 1)), major))
    for low, high in (span.split("-") for span in NO_SPACES.split()):
        block = map(chr, range(int(low, 16), int(high, 16) + 1))
        found.update({c: "U" for c in block if found.get(c) == "L"})
    return found


@cache
def folding():
    rows = re.findall(r"(?m)^(\w+); [CS]; (\w+);", (UNICODE / "CaseFolding.txt").read_text())
    pairs = {int(a, 16): int(b, 16) for a, b in rows if classes().get(chr(int(a, 16))) != "M"}
    return {**pairs, 0x2019: "'"}


def loose_words(text):
    kinds, found = [classes().get(c, " ") for c in text] + [" "], []
    for x, kind in enumerate(kinds[:-1]):
        touches = found and found[-1][1] == x
        is_spaced = touches and kinds[found[-1][0]] != "U"
        around = kinds[x - 1] + kinds[x + 1]
        joins = text[x] in "'’" and around in ("LL", "ML") or text[x] in ".," and around == "NN"
        if touches and kind == "M" or is_spaced and (kind in "LN" or joins):
            found[-1][1] += 1
        elif kind in "LNU":
            found.append([x, x + 1])
    return found


def spans(text, unit):
    if unit == "loose_word":
        return loose_words(text)
    if unit == "word":
        return [found.span() for found in WORD.finditer(text)]
    if unit in ("char", "byte"):
        return [(x, x + 1) for x in range(len(text))]
    lines = re.finditer("\ufeff*([^\r\n]*)(\r\n?|\n)?", text)
    return [line.span(1) for line in lines if line[0]]


def key_of(token, unit):
    if unit != "loose_line":
        return token.translate(folding()) if unit == "loose_word" else token
    parts = re.split("([0-9A-Za-z]+)", token)  # every other one is such a stretch
    for x in range(1, len(parts), 2):
        nine = "".join(parts[x : x + 9])
        is_uuid = re.sub("[0-9A-Fa-f]", "h", nine) == "-".join("h" * k for k in (8, 4, 4, 4, 12))
        count = 9 if is_uuid and "h" not in nine else 1
        if set("0123456789") & set("".join(parts[x : x + count])):
            parts[x : x + count] = ["#"] + [""] * (count - 1)
    return " ".join(WORD.findall("".join(parts)))


def keys(text, unit):
    return [key_of(text[a:b], unit) for a, b in spans(text, unit)]


def loops_in(letters, longest):
    """The period, start and whole copies of each run, in that order."""
    for p in range(1, min(len(letters) // 2, longest) + 1):
        marks = "".join("01"[a == b] for a, b in zip(letters, letters[p:]))
        for found in re.finditer("1{%d,}" % p, marks):
            root = letters[found.start() :][:p]
            if all(root != root[d:] + root[:d] for d in range(1, p) if p % d == 0):
                yield p, found.start(), len(found[0]) // p + 1


Item = namedtuple("Item", "letter text gap size")


def folded(text, unit, copies=None, template=None, longest=10**9):
    places = spans(text, unit)
    starts = [a for a, _ in places] + [len(text)]
    items = [
        Item(key_of(text[a:b], unit), text[a:b], text[b:end], 1)
        for (a, b), end in zip(places, starts[1:])
    ]
    for _ in range(32):
        taken = set()
        chosen = {}
        for p, x, count in loops_in([item.letter for item in items], longest):
            is_data = template is None and not any(
                classes().get(c) in ("L", "U") for item in items[x : x + p] for c in item.letter
            )
            is_long = count >= copies if copies else count >= 3 and count * p >= 10
            if is_long and not is_data and taken.isdisjoint(range(x, x + count * p)):
                taken.update(range(x, x + count * p))
                chosen[x] = p, count
        if not chosen:
            break
        for x, (p, count) in sorted(chosen.items(), reverse=True):
            *most, last = items[x : x + p]
            kept = [*most, last._replace(gap=items[x + count * p - 1].gap)]
            if template is not None:
                size = sum(item.size for item in kept)
                first = "".join(item.text + item.gap for item in most) + last.text
                fields = {"{text}": first, "{copies}": str(count), "{period}": str(size)}
                parts = re.split("({text}|{copies}|{period})", template)
                written = "".join(fields.get(part, part) for part in parts)
                name = count, *(item.letter for item in kept)
                kept = [Item(name, written, kept[-1].gap, size * count)]
            items[x : x + count * p] = kept
    return text[: starts[0]] + "".join(item.text + item.gap for item in items)


PIECES = (
    "a A ab Ab abcdefgh ABCDEFGHijklmnopq I'm don’t 7 42 1,000.5 x9 я Я ЁЖ ſ K Ⱥ ς Σ ẞ İ Ⅷ ² ٣ "
    "中 文 の ก\u0e34 \U00020000 \U00010400 e\u0301 \u0301 \u0345 \udcff \udcc3 \udca9 \udce2\udc80 "
    "😀 ' ’ . , - # { } % {text} \0 \x1f deadbeef-cafe-FEED-abcd-0123456789ab "
    "123e4567-e89b-12d3-a456-426614174000 deadbeef-cafe-feed-abcd-abcdefabcdef"
).split(" ")
GAPS = [" ", " ", " ", "", "", "  ", ", ", "-", "\t", "\n", "\n", "\r\n", "\r", "\n\n", *BLANKS[6:]]


def mixed_text(rng, count):
    """Many scripts, stray bytes, and every kind of gap and line end."""
    parts = (rng.choice(PIECES) + rng.choice(GAPS[: rng.choice([14, 99])]) for _ in range(count))
    return as_text(as_bytes(rng.choice(["", "", "\ufeff", "\u0301", "'"]) + "".join(parts)))


def looping_text(rng, depth):
    """Loops within loops. Some copies differ only in case, in a number or in a gap."""
    if depth == 0:
        return mixed_text(rng, 1) if rng.randrange(3) else rng.choice("ab1") + rng.choice(" \n")
    parts = [looping_text(rng, rng.randrange(depth)) for _ in range(rng.randint(1, 3))]
    text = "".join(parts)
    twins = [text] * 5 + [text.upper(), text.replace("1", "23"), text.replace(" ", "  ")]
    copies = rng.choices(twins, k=rng.choice([1, 2, 3, 3, 4, 11] if len(text) < 20 else [1, 2, 3]))
    return as_text(as_bytes("".join(copies) + text[: rng.randrange(len(text) + 1)]))
