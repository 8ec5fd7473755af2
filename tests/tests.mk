# Tests, checks and benchmarks. Each target first installs the packages that it needs.

NEED = @tests/need.sh gcc libsqlite3-dev
SUBMAKE = @$(MAKE) --no-print-directory
TEST_FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -O2 -g -Wall -Wextra -Wno-unused-parameter $(CPPFLAGS)
SUPPORT := $(wildcard tests/support/*.[ch])
UNIT := $(wildcard tests/unit/*.[ch]) $(SUPPORT)
BENCH := $(wildcard tests/bench/*.[ch]) $(SUPPORT)
C_OF = $(filter %.c %.o,$^)

# ---- Benchmarks ----------------------------------------------------------------------------------

DATA = $(addprefix build/data/,genome english russian chinese words)
DATA_PACKAGES = bowtie-examples dict-gcide fortunes-ru fortunes-zh wamerican
GENOME = /usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz

$(DATA) &:
	@mkdir -p build/data
	gzip -dc $(GENOME) | sed 1d | tr -d '\n' > build/data/genome
	gzip -dc /usr/share/dictd/gcide.dict.dz | head -c 3000000 > build/data/english
	cat /usr/share/games/fortunes/ru/*.u8 > build/data/russian
	cp /usr/share/games/fortunes/chinese build/data/chinese
	cp /usr/share/dict/american-english build/data/words

build/bench: $(BENCH)
	$(CC) $(TEST_FLAGS) $(C_OF) $(LDFLAGS) -lsqlite3 -lm -o $@

.PHONY: bench
bench: ## measure speed and size, and draw docs/speed.svg
	$(NEED) $(DATA_PACKAGES) gnuplot-nox
	$(SUBMAKE) -s all build/bench $(DATA)
	@build/bench $(LIBRARY)
	@gnuplot tests/bench/chart.gp

build/unit: $(UNIT)
	$(CC) $(TEST_FLAGS) $(C_OF) $(LDFLAGS) -lcmocka -lsqlite3 -lpthread -ldl -o $@
