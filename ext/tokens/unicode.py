"""usage: unicode.py FOLDER > unicode_tables.h

Writes the tables that unicode.h reads, from Unicode's UnicodeData.txt and CaseFolding.txt. Debian's
unicode-data puts those in /usr/share/unicode. The tables are part of format 3, so no other version
than 15.0 will do.
"""

import sys
import textwrap
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)

CODE_POINTS = 0x110000
LEAF, BRANCH = 16, 32  # characters in a leaf, and leaves in a branch
KINDS = {"L": "LETTER", "N": "NUMBER", "M": "MARK"}
JOINERS = {"'": "APOSTROPHE", "\u2019": "APOSTROPHE", ".": "POINT", ",": "POINT"}
UNSPACED = [
    (0x0E00, 0x0EFF),  # Thai and Lao
    (0x1000, 0x109F),  # Myanmar
    (0x1780, 0x17FF),  # Khmer
    (0x3005, 0x3006),  # the marks of iteration and closing
    (0x3040, 0x30FF),  # Hiragana and Katakana
    (0x31F0, 0x31FF),  # small Katakana
    (0x3400, 0x4DBF),  # ideographs
    (0x4E00, 0x9FFF),
    (0xF900, 0xFAFF),
    (0xFF66, 0xFF9F),  # half-width Katakana
    (0x20000, 0x3FFFF),  # more ideographs
]


def read_kinds(folder: Path) -> list[str]:
    kinds, previous = ["OTHER"] * CODE_POINTS, 0
    for line in (folder / "UnicodeData.txt").read_text("utf-8").splitlines():
        code, name, category = line.split(";")[:3]
        last = int(code, 16)
        for c in range(previous if name.endswith("Last>") else last, last + 1):
            kinds[c] = KINDS.get(category[0], JOINERS.get(chr(c), "OTHER"))
        previous = last
    for first, last in UNSPACED:
        for c in range(first, last + 1):
            kinds[c] = "UNSPACED" if kinds[c] == "LETTER" else kinds[c]
    return kinds


def read_shifts(folder: Path) -> dict[int, int]:
    """What simple case folding adds to a code point."""
    lines = (folder / "CaseFolding.txt").read_text("utf-8").splitlines()
    if "15.0.0" not in lines[0]:
        sys.exit(f"{folder} is not Unicode 15.0")
    rows = (line.split("; ") for line in lines if line and line[0] != "#")
    shifts = {int(r[0], 16): int(r[2], 16) - int(r[0], 16) for r in rows if r[1] in "CS"}
    return {**shifts, 0x2019: ord("'") - 0x2019}


def number(items: Iterable[Item]) -> tuple[list[Item], list[int]]:
    """The different items, and the place of each item among those."""
    places: dict[Item, int] = {}
    numbers = [places.setdefault(item, len(places)) for item in items]
    return list(places), numbers


def groups(numbers: Sequence[int], size: int) -> list[tuple[int, ...]]:
    return [tuple(numbers[x : x + size]) for x in range(0, len(numbers), size)]


def table(declaration: str, items: Iterable[object]) -> str:
    lines = textwrap.wrap(", ".join(map(str, items)), 98)
    return f"static const {declaration}[] = {{\n" + "\n".join(lines).replace(", ", ",") + "};\n"


def main() -> None:
    folder = Path(sys.argv[1])
    shifts = read_shifts(folder)
    traits, characters = number(
        f"{{{kind},{0 if kind == 'MARK' else shifts.get(c, 0)}}}"
        for c, kind in enumerate(read_kinds(folder))
    )
    leaves, leaf_numbers = number(groups(characters, LEAF))
    branches, trunk = number(groups(leaf_numbers, BRANCH))
    print("/* Written by unicode.py from Unicode 15.0. Part of format 3, so it never changes. */")
    print("/* clang-format off */")
    print(f"enum {{ UNICODE_LEAF = {LEAF}, UNICODE_BRANCH = {BRANCH} }};\n")
    print(table("Traits unicode_traits", traits))
    print(table("uint8_t unicode_leaves", (n for leaf in leaves for n in leaf)))
    print(table("uint16_t unicode_branches", (n for branch in branches for n in branch)))
    print(table("uint8_t unicode_trunk", trunk), end="")
    print("/* clang-format on */")


if __name__ == "__main__":
    main()
