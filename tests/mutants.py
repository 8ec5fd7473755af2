"""usage: mutants.py [FILE...]

Plants one off-by-one fault at a time in a copy of ext/, and runs the tests on each, in the end
under the sanitizers. Fails if a fault survives, unless mutants.txt excuses it.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

FILES = ["ext/query/*.[ch]", "ext/index/*.[ch]", "ext/text/short*.h", "ext/sqlite/**/*.[ch]"]
FILES += ["ext/tokens/**/*.[ch]", "ext/repeats/places/*.[ch]", "ext/repeats/tandems/parse.c"]
FAULTS = {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " + 1": "", " - 1": ""}
PLACES = re.compile(r" [<>]=? | [+-] 1\b")
PROSE = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\n])*"', re.S)  # comments and strings
COMPILE = 'cc -O1 -w -fPIC -fvisibility=hidden -DCOVER_VERSION="0.0.0"'.split()
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
BUILDS = {"plain": [], "tiny": ["-DCOVER_TINY"], "asan": SANITIZE}
BUILDS["asan-tiny"] = BUILDS["asan"] + BUILDS["tiny"]
HOSTS = {"plain": "plain", "tiny": "plain", "new": "new", "asan": "asan", "asan-tiny": "asan"}
RUNS = [  # the quickest tests come first
    ("plain", "published arguments rows layout stored corpus compose hosts"),
    ("plain", "shorts"),
    ("tiny", "definitions edits"),
    ("plain", "utf8 planner merges format definitions edits"),
    ("plain", "runs places motifs tandems seeds tokens loose"),
    ("plain", "stopping transactions"),
    ("new", "compose planner merges"),
    ("asan", "arguments rows layout corpus compose hosts"),
    ("asan", "shorts stopping planner merges utf8 format definitions edits"),
]
TOKEN_RUNS = [
    ("plain", "stored corpus loose"),
    ("plain", "test_tokens test_folds test_loose"),
    ("plain", "format runs tokens"),
    ("tiny", "test_tokens test_folds test_loose"),
    ("asan-tiny", "loose tokens"),
    ("asan-tiny", "test_folds"),
    ("asan", "loose format arguments"),
]
TANDEM_RUNS = [("tiny", "tandems"), ("plain", "tandems arrays"), ("asan-tiny", "tandems")]
BIO_RUNS = [  # a group that starts with test_ is one of the shell's
    ("plain", "test_figures test_edges test_callers test_alleles test_catalogs"),
    ("plain", "files memory"),
    ("plain", "test_readers"),
    ("plain", "merges"),
    ("new", "merges"),
    (
        "plain",
        "test_cohorts test_spellings test_shapes test_properties test_genomes test_malformed",
    ),
    ("tiny", "test_callers test_alleles test_spellings"),
    ("asan-tiny", "test_figures test_edges test_callers"),
    ("asan", "files"),
]
PLACE_RUNS = [("tiny", "places"), ("plain", "places"), ("asan-tiny", "places"), ("asan", "format")]
OWN_RUNS = {"bio": BIO_RUNS, "tokens": TOKEN_RUNS, "tandems": TANDEM_RUNS}  # by folder
OWN_RUNS["places"] = PLACE_RUNS
SOURCES = {
    library: [Path("ext", name) for name in Path("build", unit).read_text().split('"')[1::2]]
    for library, unit in (("cover.so", "all.c"), ("cover_bio.so", "bio.c"))
}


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


@cache
def sanitizer_library():
    return subprocess.check_output(["cc", "-print-file-name=libasan.so"], text=True).strip()


def passes(build, folder, groups):
    """A run that is cut short counts as caught. So its limit is in CPU time, whatever the load."""
    environment = dict(os.environ, CMOCKA_TEST_ABORT="1", COVER_DIST=str(folder))
    command = [f"build/{HOSTS[build]}/unit", folder / "cover.so", *groups]
    if groups[0].startswith("test_"):
        environment["PYTHONPATH"] = "tests/shell"
        environment["COVER_PRELOAD"] = sanitizer_library() if "asan" in build else ""
        command = [sys.executable, "-B", "-m", "unittest", "--failfast", *groups]
    limited = ["sh", "-c", f'ulimit -t {400 if "asan" in build else 90}; exec "$@"', "sh", *command]
    try:
        done = subprocess.run(limited, env=environment, capture_output=True, timeout=1800)
    except subprocess.TimeoutExpired:
        return False
    return done.returncode == 0


def compile_source(build, root, source, folder):
    output = Path(folder, str(source).replace("/", "-") + ".o")
    command = [*COMPILE, *BUILDS[build], f"-I{root}/ext", "-c", Path(root, source), "-o", output]
    subprocess.run(command, check=True)
    return output


@cache
def sound_object(build, source):
    return compile_source(build, ".", source, tempfile.mkdtemp(dir="build/mutants"))


@cache
def inputs_of(source):
    return subprocess.check_output(["cc", "-MM", "-Iext", source], text=True).split()


def build_library(build, root, path):
    """Compiles again only what reads the faulty file."""
    library = Path(root, build, "cover_bio.so" if "bio" in path.parts else "cover.so")
    if not library.exists():
        shutil.copytree("dist", library.parent, ignore=lambda _, names: {*names} - {*SOURCES})
        objects = [
            compile_source(build, root, source, library.parent)
            if str(path) in inputs_of(source)
            else sound_object(build, source)
            for source in SOURCES[library.name]
        ]
        subprocess.run(
            ["cc", *BUILDS[build], "-shared", *objects, "-lz", "-o", library], check=True
        )
    return library.parent


def survives(mutant):
    name, path, source = mutant
    with tempfile.TemporaryDirectory() as root:
        shutil.copytree("ext", f"{root}/ext")
        Path(root, path).write_text(source)
        own = [runs for folder, runs in OWN_RUNS.items() if folder in path.parts]
        for build, groups in own[0] if own else RUNS:
            folder = build_library("plain" if build == "new" else build, root, path)
            if not passes(build, folder, groups.split()):
                return False
    return True


def main():
    paths = [path for pattern in sys.argv[1:] or FILES for path in sorted(Path().glob(pattern))]
    excused = set(Path("tests/mutants.txt").read_text().splitlines())
    planted = [mutant for path in paths for mutant in mutants(path)]
    tried = [mutant for mutant in planted if mutant[0] not in excused]
    names = {mutant[0] for path in Path("ext").glob("**/*.[ch]") for mutant in mutants(path)}
    if stale := [line for line in sorted(excused - names) if line and line[0] != "#"]:
        return "tests/mutants.txt excuses faults that cannot be planted:\n" + "\n".join(stale)
    if not survives(("no fault", paths[0], paths[0].read_text())):
        return "the tests fail with no fault planted"
    survivors = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for mutant, survived in zip(tried, pool.map(survives, tried)):
            survivors += survived
            if survived:
                print(mutant[0], flush=True)
    caught, listed = len(tried) - survivors, len(planted) - len(tried)
    print(f"{len(planted)} faults: {caught} caught, {listed} excused, {survivors} survived")
    return survivors > 0


if __name__ == "__main__":
    sys.exit(main())
