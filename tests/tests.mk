# Tests, checks and benchmarks. Each target first installs the packages that it needs.
# docs/safety.md says what each one shows.

NEED = @tests/need.sh gcc libsqlite3-dev zlib1g-dev
BUILD = @$(MAKE) -s -j2
TEST_FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -O2 -g -Wall -Wextra -Wno-unused-parameter -Iext \
  $(CPPFLAGS)
TEST_LIBS = $(LDFLAGS) -lcmocka -lpthread -ldl -lm
SUPPORT := $(wildcard tests/support/*.[ch])
UNIT := $(wildcard tests/unit/*.[ch]) $(SUPPORT)
BENCH := $(wildcard tests/bench/*.[ch]) $(SUPPORT)
WHOLE = build/all.c $(HEADERS)
INPUTS = $(filter %.c %.o,$^)
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all

TEST_PACKAGES = sqlite3 libcmocka-dev python3 unicode-data
INSTALL_PACKAGES = sqlite3 clang g++ pkgconf npm python3-venv python3-build python3-setuptools \
  python3-wheel sqlite-utils mypy python3-apsw python3-sqlalchemy python3-aiosqlite
PEER_PACKAGES = bowtie-examples hisat2 htslib-test bedtools-test seqkit bcftools samtools
FUZZ_PACKAGES = clang libclang-rt-dev
LINT_PACKAGES = clang clang-format clang-tidy libcmocka-dev black flake8 mypy shellcheck npm

.PHONY: test test-sanitize test-new-sqlite test-large test-ports test-install test-archives \
  test-drivers test-wasm test-browser test-cluster fuzz coverage mutants lint bench \
  bench-new-sqlite bench-web ci-setup
.SECONDARY:

# What the targets that CI runs side by side would otherwise race to install or write.
ci-setup: build/all.c build/bio.c
	$(NEED) $(sort $(TEST_PACKAGES) $(INSTALL_PACKAGES) $(FUZZ_PACKAGES) $(LINT_PACKAGES)) \
	  $(PEER_PACKAGES)
	$(BUILD) all bio build/unit.o

# ---- Other builds of the library, each in build/NAME/ --------------------------------------------

FLAGS_tiny = -DCOVER_TINY
FLAGS_portable = -DCOVER_PORTABLE
FLAGS_avx2 = -DCOVER_NO_AVX512
FLAGS_vector = -DCOVER_NO_AVX2
FLAGS_asan = -g1 $(SANITIZE)
FLAGS_asan-tiny = $(FLAGS_asan) -DCOVER_TINY -DCOVER_NO_AVX512
FLAGS_tsan = -Og -g1 -fsanitize=thread

build/%/cover_bio.$(SUFFIX): $(BIO_FILES)
	@mkdir -p $(@D)
	$(CC) $(COMPILE) -DINTERNAL=static $(CPPFLAGS) -O2 $(FLAGS_$*) $(SHARED) $< -lz -o $@

# The readers' tests do not run on these, so the usual library will do.
$(foreach name,portable vector avx2 asan-tiny,build/$(name)/cover_bio.$(SUFFIX)): $(BIO)
	@mkdir -p $(@D)
	cp $< $@

build/%/cover.$(SUFFIX): $(WHOLE) build/%/cover_bio.$(SUFFIX)
	@mkdir -p $(@D)
	$(CC) $(COMPILE) -DINTERNAL=static $(CPPFLAGS) -O2 $(FLAGS_$*) $(SHARED) $< -o $@

# A sanitizer instruments the library. The tests and their oracles only link its runtime.
build/unit.o: $(UNIT)
	@mkdir -p $(@D)
	$(CC) $(TEST_FLAGS) -r -nostdlib $(INPUTS) -o $@

build/%/unit: build/unit.o
	@mkdir -p $(@D)
	$(CC) $(FLAGS_$*) $< -lsqlite3 $(TEST_LIBS) -o $@

build/bound: $(wildcard tests/bound/*.c) $(WHOLE) $(SUPPORT)
	$(CC) $(TEST_FLAGS) -DSQLITE_CORE -DCOVER_COUNT $(INPUTS) -lsqlite3 $(TEST_LIBS) -o $@

SHELL_TESTS = python3 -B -m unittest discover -v -s tests/shell
BIO_TESTS = cd tests/shell && python3 -B -m unittest -v test_readers test_shapes test_alleles test_spellings \
  test_callers test_catalogs test_edges test_figures test_cohorts
REPEATS = edits runs places motifs tandems seeds tokens loose
TINY_GROUPS = published definitions exhaustive $(REPEATS) polls

# The parts of a test target run two at a time, longest first, and each prints when it ends.
# Without AVX-512, the usual part is the one for AVX2.
HAS_AVX512 := $(shell grep -qs avx512_vbmi2 /proc/cpuinfo && echo yes)
PARTS = usual tiny shell portable vector $(if $(HAS_AVX512),avx2) bound
PART_usual = build/plain/unit $(LIBRARY)
PART_tiny = build/plain/unit build/tiny/cover.$(SUFFIX) $(TINY_GROUPS) \
  && export COVER_DIST=build/tiny && $(BIO_TESTS) test_tokens test_loose test_folds
PART_shell = $(SHELL_TESTS)
PART_bound = build/bound
PART_KERNELS = COVER_TWIN=$(LIBRARY) build/plain/unit build/$*/cover.$(SUFFIX) \
  definitions shorts runs places utf8 portable

$(foreach name,tiny portable vector avx2 asan asan-tiny tsan, \
  $(eval part-$(name): build/$(name)/cover.$(SUFFIX)))
part-usual part-tiny part-portable part-vector part-avx2: build/plain/unit
part-bound: build/bound
part-%: all bio
	($(or $(PART_$*),$(PART_KERNELS))) > build/$*.log 2>&1; status=$$?; cat build/$*.log; \
	  echo "exit status $$status" >> build/$*.log; exit $$status

test: ## install what is missing, and run the tests
	$(NEED) $(TEST_PACKAGES)
	$(BUILD) all bio build/plain/unit
	@for part in $(PARTS); do : > build/$$part.log; done
	$(BUILD) --keep-going $(PARTS:%=part-%); \
	  awk -v parts=$(words $(PARTS)) -f tests/total.awk $(PARTS:%=build/%.log)

SANITIZED = asan asan-tiny tsan
PART_asan = build/asan/unit build/asan/cover.$(SUFFIX)
PART_asan-tiny = build/asan/unit build/asan-tiny/cover.$(SUFFIX) $(TINY_GROUPS)
PART_tsan = build/tsan/unit build/tsan/cover.$(SUFFIX) threads
part-asan part-asan-tiny: build/asan/unit
part-tsan: build/tsan/unit

# Short stack traces and a small quarantine halve the time. Set ASAN_OPTIONS= to study a failure.
test-sanitize mutants: export ASAN_OPTIONS ?= malloc_context_size=2:quarantine_size_mb=8
test-sanitize: ## run the tests under ASan, UBSan and ThreadSanitizer
	$(NEED) libcmocka-dev
	$(BUILD) $(SANITIZED:%=part-%)

test-large: ## index texts of up to 2 GB, and scan a 3.1 GB genome; needs 12 GB of memory
	$(NEED) libcmocka-dev npm
	$(BUILD) all bio build/new/unit
	build/new/unit $(LIBRARY) large
	$(SHELL_TESTS) -p "large_*.py"

# ---- A recent SQLite ------------------------------------------------------------------------------

$(NEW)/sqlite3.o: $(NEW)/sqlite3.c
	$(CC) -O2 -w -DSQLITE_MAX_LENGTH=2147483391 -c $< -o $@

$(NEW)/unit: $(UNIT) $(NEW)/sqlite3.o
	$(CC) -I$(NEW) $(TEST_FLAGS) $(INPUTS) $(TEST_LIBS) -o $@

test-new-sqlite: ## run the tests on SQLite 3.53
	$(NEED) libcmocka-dev npm
	$(BUILD) all bio $(NEW)/unit
	$(NEW)/unit $(LIBRARY)

# ---- Other CPUs and systems ----------------------------------------------------------------------

PORTS = aarch64-linux-gnu s390x-linux-gnu arm-linux-gnueabihf x86_64-w64-mingw32
EMULATOR_PACKAGES = qemu-user wine wine64
PORT_PACKAGES = $(EMULATOR_PACKAGES) $(CROSS_PACKAGES) gcc-s390x-linux-gnu libc6-dev-s390x-cross \
  gcc-arm-linux-gnueabihf libc6-dev-armhf-cross

build/ports/%/sqlite3.o: $(NEW)/sqlite3.c
	@mkdir -p $(@D)
	$*-gcc -O0 -w -c $< -o $@

build/ports/%/port.exe: tests/ports/port.c $(SUPPORT) build/ports/%/sqlite3.o $(WHOLE)
	$(MAKE) CC=$*-gcc CPPFLAGS=-I$(NEW) CFLAGS='-O2 -Wconversion -Werror' DIST=$(@D)
	$*-gcc -I$(NEW) $(TEST_FLAGS) $(filter-out build/all.c,$(INPUTS)) -o $@

build/ports/port: tests/ports/port.c $(SUPPORT)
	@mkdir -p $(@D)
	$(CC) $(TEST_FLAGS) $(INPUTS) -lsqlite3 -o $@

test-ports: ## run on aarch64, s390x, 32-bit ARM, Windows, and x86-64 without AVX
	$(NEED) npm $(PORT_PACKAGES)
	$(BUILD) all build/ports/port $(PORTS:%=build/ports/%/port.exe)
	tests/ports/run.sh

# ---- Ways to install -----------------------------------------------------------------------------

# They run two at a time, longest first. The builds inside them take no flags from this one.
ROUTES = node python system archive embed
route-archive: dist-archive
route-%:
	MAKEFLAGS= tests/install/$*.sh

test-install: ## install from an archive, and for the system, C, Python and Node, outside the checkout
	$(NEED) $(INSTALL_PACKAGES)
	$(BUILD) all amalgamation build/bio.c
	$(BUILD) --output-sync $(ROUTES:%=route-%)

build/ports/%/query.exe: tests/ports/query.c tests/support/load.c build/ports/%/sqlite3.o
	$*-gcc -I$(NEW) $(TEST_FLAGS) $(INPUTS) -o $@

test-archives: dist-archives ## unpack each archive and load it: here, under QEMU and under Wine
	$(NEED) sqlite3 $(EMULATOR_PACKAGES)
	$(BUILD) build/ports/aarch64-linux-gnu/query.exe build/ports/x86_64-w64-mingw32/query.exe
	tests/install/archive.sh
	tests/install/archive.sh linux-aarch64
	tests/install/archive.sh windows-x86_64

DRIVER_PACKAGES = r-cran-rsqlite default-jdk-headless libxerial-sqlite-jdbc-java ruby-sqlite3 \
  cargo librust-rusqlite-dev golang-go golang-github-mattn-go-sqlite3-dev

test-drivers: ## run the manual's lines for R, Java, Ruby, Rust and Go
	$(NEED) $(DRIVER_PACKAGES)
	$(BUILD) all bio
	tests/install/drivers.sh

test-wasm: all web ## test the WebAssembly package in Node, against the native library
	$(NEED) sqlite3
	$(BUILD) amalgamation
	node --test tests/web/module.test.mjs
	tests/install/wasm.sh

build/browser-tools:
	npm install --silent --prefix $@ playwright-core@1

test-browser: web ## drive the playground in Chromium, and leave pictures in build/screenshots/
	$(NEED) python3 chromium fonts-noto-cjk fonts-noto-color-emoji
	$(BUILD) build/browser-tools
	node --test tests/web/browser.test.mjs

test-cluster: ## run on three dqlite nodes, and kill the leader
	$(NEED) go-dqlite libdqlite-dev
	$(BUILD) amalgamation
	tests/install/cluster.sh

# ---- The strength of the tests -------------------------------------------------------------------

FUZZERS = answers blobs tables files alleles answers-tiny
FUZZ_LIMIT = -max_total_time=600

# The library is instrumented; the oracle, which would only slow the search, is not.
build/fuzz/%.o: $(WHOLE)
	@mkdir -p $(@D)
	clang $(COMPILE) -DSQLITE_CORE $(FLAGS_$*) -O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link -c $< -o $@

build/fuzz/support.o: $(SUPPORT)
	@mkdir -p $(@D)
	clang $(TEST_FLAGS) -r -nostdlib $(INPUTS) -o $@

FUZZ_LINK = clang $(TEST_FLAGS) $(SANITIZE) -fsanitize=fuzzer $(INPUTS) -lsqlite3 -lz -o $@

build/fuzz/%.run: tests/fuzz/%.c tests/fuzz/fuzz.h build/fuzz/plain.o build/fuzz/support.o
	$(FUZZ_LINK)

# With tiny chunks, so that every line and character gets cut in two.
build/fuzz/bio.o: $(BIO_FILES)
	@mkdir -p $(@D)
	clang $(COMPILE) -DSQLITE_CORE -DCOVER_TINY -DINTERNAL=static -O1 -g $(SANITIZE) \
	  -fsanitize=fuzzer-no-link -c $< -o $@

build/fuzz/files.run build/fuzz/alleles.run: build/fuzz/bio.o

build/fuzz/%-tiny.run: tests/fuzz/%.c tests/fuzz/fuzz.h build/fuzz/tiny.o build/fuzz/support.o
	$(FUZZ_LINK)

fuzz-%: build/fuzz/%.run
	@mkdir -p build/fuzz/$*
	$< -seed=1 -timeout=20 -malloc_limit_mb=64 -len_control=20 -verbosity=0 -print_final_stats=1 \
	  -artifact_prefix=build/fuzz/$*- $(FUZZ_LIMIT) build/fuzz/$* 2> build/fuzz/$*.log \
	  || { tail -60 build/fuzz/$*.log; false; }
	@echo "$*: no fault in $$(sed -n 's/^stat::number_of_executed_units: *//p' build/fuzz/$*.log) runs"

fuzz: ## run each fuzzer for ten minutes, two at a time; FUZZ_LIMIT=-runs=N for less
	$(NEED) $(FUZZ_PACKAGES)
	$(BUILD) $(FUZZERS:%=fuzz-%)

# Kernels that this CPU cannot run are left out.
RUNNABLE = $(if $(HAS_AVX512),,-DCOVER_NO_AVX512)

build/coverage/%.run: $(WHOLE) $(BIO_FILES) $(NEW)/unit build/plain/unit
	@rm -rf $(basename $@) && mkdir -p $(basename $@)
	$(CC) $(COMPILE) -O0 --coverage -DCOVER_NO_INLINE $(FLAGS_$*) $(RUNNABLE) $(SHARED) $< \
	  -o $(basename $@)/cover.$(SUFFIX)
	$(CC) $(COMPILE) -O0 --coverage -DCOVER_NO_INLINE $(FLAGS_$*) $(SHARED) build/bio.c -lz \
	  -o $(basename $@)/cover_bio.$(SUFFIX)
	build/plain/unit $(basename $@)/cover.$(SUFFIX) $(GROUPS_$*) > $@ 2>&1
	$(NEW)/unit $(basename $@)/cover.$(SUFFIX) compose >> $@ 2>&1
	(export COVER_DIST=$(basename $@) && $(BIO_TESTS) $(MORE_$*)) >> $@ 2>&1

# Threads would race on the counters.
GROUPS_plain = published arguments rows planner merges utf8 format layout stored corpus compose \
  definitions shorts exhaustive $(REPEATS) arrays files memory stopping transactions hosts
MORE_plain = test_tokens test_loose test_folds test_properties test_malformed test_genomes test_recipes test_peers
GROUPS_tiny = definitions places tandems tokens polls
GROUPS_avx2 = shorts runs places utf8 format stored
GROUPS_vector = $(GROUPS_avx2)
GROUPS_portable = $(GROUPS_avx2)

coverage: ## show the share of branches in ext/ that the tests take; fail under 95%
	$(NEED) $(TEST_PACKAGES) gcovr npm
	$(BUILD) $(foreach name,plain tiny avx2 vector portable,build/coverage/$(name).run)
	gcovr --branches --filter ext/ --fail-under-branch 95 build/coverage

mutants: ## plant off-by-one faults, one at a time, and list those that no test catches
	$(NEED) $(TEST_PACKAGES) npm
	$(BUILD) all bio build/plain/unit build/asan/unit $(NEW)/unit
	@rm -rf build/mutants && mkdir build/mutants
	python3 -B tests/mutants.py $(MUTATE)

C_FILES = $(SOURCES) $(HEADERS) $(wildcard ext/bio/*.[ch] ext/bio/*/*.[ch] ext/web/*.c tests/*/*.[ch])
PYTHON_FILES = $(wildcard setup.py ext/tokens/*.py ext/python/*/*.py tests/*.py tests/*/*.py)

lint: ## check formatting, lint, and compile with every warning as an error
	$(NEED) $(LINT_PACKAGES)
	clang-format --dry-run --Werror $(C_FILES)
	! LC_ALL=C.UTF-8 grep -n '.\{101\}' $(C_FILES)
	$(CC) $(COMPILE) -Wconversion -Werror -fsyntax-only $(SOURCES) $(BIO_SOURCES)
	clang $(COMPILE) -Wconversion -Werror -fsyntax-only $(SOURCES) $(BIO_SOURCES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P 2 -I FILE clang-tidy --quiet FILE -- \
	  $(TEST_FLAGS) -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=30000
	black --quiet --check --diff $(PYTHON_FILES)
	flake8 --max-line-length 100 --extend-ignore E203 $(PYTHON_FILES)
	mypy --strict --cache-dir build/mypy ext/python/sqlite_cover ext/tokens/unicode.py
	shellcheck -x .ci/run tests/*.sh tests/*/*.sh
	tests/lint-node.sh

# ---- Benchmarks ----------------------------------------------------------------------------------

DATA_PACKAGES = sqlite3 seqkit hisat2 trf trf-examples bowtie-examples dict-gcide fortunes-ru fortunes-zh \
  wamerican smalt-examples tantan
SMALT = /usr/share/doc/smalt/test/data

# The English is cut short of the dictionary's first byte that is not UTF-8.
build/data/words: tests/tests.mk
	@mkdir -p $(@D)
	gzip -dc /usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz | sed 1d | tr -d '\n' > $(@D)/genome
	test -s $(@D)/genome
	sed 1d /usr/share/doc/hisat2/examples/reference/22_20-21M.fa | tr -d '\n' | tr a-z A-Z > $(@D)/human
	gzip -dc /usr/share/dictd/gcide.dict.dz | head -c 3000000 > $(@D)/english
	cat /usr/share/games/fortunes/ru/*.u8 > $(@D)/russian
	gzip -dc $(SMALT)/hs37chrXtrunc.fa.gz | sed 1d | tr -d '\n' | tr a-z A-Z > $(@D)/x
	gzip -dc $(SMALT)/genome_1.fa.gz | sed '1d; /^>/,$$d' | tr -d '\n' | tr a-z A-Z > $(@D)/plasmodium
	test -s $(@D)/x -a -s $(@D)/plasmodium
	cp /usr/share/games/fortunes/chinese $(@D)/chinese
	cp /usr/share/dict/american-english $@

build/bench: $(BENCH)
	@mkdir -p $(@D)
	$(CC) $(TEST_FLAGS) $(INPUTS) $(LDFLAGS) -lsqlite3 -lm -o $@

$(NEW)/bench: $(BENCH) $(NEW)/sqlite3.o
	$(CC) -I$(NEW) $(TEST_FLAGS) $(INPUTS) $(LDFLAGS) -lpthread -ldl -lm -o $@

bench: ## measure speed and size, and draw docs/speed.svg
	$(NEED) $(DATA_PACKAGES) gnuplot-nox
	$(BUILD) all bio build/bench build/data/words build/vector/cover.$(SUFFIX)
	@build/bench $(LIBRARY)
	@echo; echo 'With 128-bit vectors:'; build/bench build/vector/cover.$(SUFFIX) builds
	@gnuplot tests/bench/chart.gp

bench-new-sqlite: ## measure the cover table and the alleles on SQLite 3.53
	$(NEED) $(DATA_PACKAGES) npm
	$(BUILD) all bio $(NEW)/bench build/data/words
	@$(NEW)/bench $(LIBRARY) corpus alleles

# Debian's Emscripten needs Debian's JavaScript packages, which another Node does not look for.
build/web/bench.js: export NODE_PATH = /usr/share/nodejs
build/web/bench.js: $(BENCH) build/web/cover.o $(NEW)/sqlite3.c
	emcc $(TEST_FLAGS) $(WEB_COVER) -w -g0 -DSQLITE_THREADSAFE=0 $(INPUTS) -sNODERAWFS -sEXIT_RUNTIME \
	  -sSINGLE_FILE -sALLOW_MEMORY_GROWTH -o $@

bench-web: ## measure building an index as WebAssembly, under Node
	$(NEED) $(DATA_PACKAGES) npm emscripten
	$(BUILD) build/web/bench.js build/data/words
	@node build/web/bench.js cover.wasm builds
