"""usage: mutants.py [FILE...]

Plants one off-by-one fault at a time in a copy of ext/, and runs the tests on each under the
sanitizers. Fails if a fault survives, unless mutants.txt lists it as one that changes no answer.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FILES = ["ext/query/*.[ch]", "ext/index/*.[ch]", "ext/sqlite/**/*.[ch]"]
FAULTS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " + 1": "", " - 1": ""}
PLACES = re.compile(r" [<>]=? | [+-] 1\b")
PROSE = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\n])*"', re.S)  # comments and strings
COMPILE = "cc -Og -w -fsanitize=address,undefined -fno-sanitize-recover=all -shared -fPIC".split()
DEFINES = ["-DINTERNAL=static", '-DCOVER_VERSION="0.0.0"']
RUNS = [  # the quickest tests come first
    ([], "published arguments rows layout stored corpus compose hosts"),
    (["-DCOVER_TINY"], "definitions edits"),
    ([], "utf8 planner format definitions exhaustive edits runs motifs transactions"),
]


def mutants(path):
    """Yields each faulty source, with a name that survives the moving of its line."""
    source = path.read_text()
    code = PROSE.sub(lambda prose: re.sub(r".", " ", prose[0]), source)
    for place in PLACES.finditer(code):
        start, end = place.span()
        before = code[code.rfind("\n", 0, start) + 1 : start].lstrip()
        after = code[end : code.find("\n", end)].rstrip()
        name = f"{path.name}: {before[-34:]} [{place[0].strip()}] {after[:24].lstrip()}".rstrip()
        yield name, path, source[:start] + FAULTS[place[0]] + source[end:]


def passes(command):
    environment = dict(os.environ, CMOCKA_TEST_ABORT="1")
    try:
        done = subprocess.run(command, env=environment, capture_output=True, timeout=120)
    except subprocess.TimeoutExpired:
        return False
    return done.returncode == 0


def survives(mutant):
    name, path, source = mutant
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree("ext", f"{folder}/ext")
        Path(folder, path).write_text(source)
        for flags, groups in RUNS:
            library = Path(folder, "build" + "".join(flags), "cover.so")
            if not library.exists():
                library.parent.mkdir()
                shutil.copy("dist/cover_bio.so", library.parent)
                build = [*COMPILE, *DEFINES, *flags, f"-I{folder}/ext", "build/all.c"]
                subprocess.run([*build, "-o", library], check=True)
            if not passes(["build/asan/unit", library, *groups.split()]):
                return False
    return True


def main():
    paths = [path for pattern in sys.argv[1:] or FILES for path in sorted(Path().glob(pattern))]
    harmless = set(Path("tests/mutants.txt").read_text().splitlines())
    planted = [mutant for path in paths for mutant in mutants(path)]
    tried = [mutant for mutant in planted if mutant[0] not in harmless]
    if not survives(("no fault", paths[0], paths[0].read_text())):
        return "the tests fail with no fault planted"
    survivors = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for mutant, survived in zip(tried, pool.map(survives, tried)):
            survivors += survived
            if survived:
                print(mutant[0], flush=True)
    caught, listed = len(tried) - survivors, len(planted) - len(tried)
    print(f"{len(planted)} faults: {caught} caught, {listed} harmless, {survivors} survived")
    return survivors > 0


if __name__ == "__main__":
    sys.exit(main())
