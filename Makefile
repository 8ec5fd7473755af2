# `make help` lists the targets. Those for tests and benchmarks are in tests/tests.mk.

CFLAGS ?= -O2
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

VERSION := $(shell sed -n 's/^  "version": "\(.*\)",*/\1/p' package.json)
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)

ifneq (,$(findstring darwin,$(MACHINE)))
  SUFFIX = dylib
  SHARED = -dynamiclib
else ifneq (,$(findstring mingw,$(MACHINE))$(findstring windows,$(MACHINE)))
  SUFFIX = dll
  SHARED = -shared -static-libgcc
else
  SUFFIX = so
  SHARED = -shared -fPIC
endif

DIST = dist
LIBRARY = $(DIST)/cover.$(SUFFIX)
STATIC = $(DIST)/libsqlite-cover.a
SOURCES := $(sort $(filter-out ext/bio/% ext/web/%,$(wildcard ext/*.c ext/*/*.c ext/*/*/*.c)))
HEADERS := $(filter-out ext/bio/%,$(wildcard ext/*.h ext/*/*.h ext/*/*/*.h))
BIO = $(DIST)/cover_bio.$(SUFFIX)
BIO_SOURCES := $(wildcard ext/bio/*.c ext/bio/*/*.c) ext/repeats/motifs/rotation.c \
  $(addprefix ext/sqlite/,entry.c host.c merge.c plan.c) \
  $(addprefix ext/text/,avx2.c avx512.c list.c portable.c scan.c vector.c)
BIO_FILES := build/bio.c $(wildcard ext/bio/*.h ext/bio/*/*.h) $(HEADERS)
RECIPES := $(filter-out sql/demo.sql,$(wildcard sql/*.sql))
COMPILE = -std=c11 -Wall -Wextra -Iext -fvisibility=hidden -DCOVER_VERSION='"$(VERSION)"'

.PHONY: all bio static available demo amalgamation install uninstall clean help
.DELETE_ON_ERROR:

all: $(LIBRARY) ## build the library in dist/, and install nothing

# One translation unit, so that the compiler inlines across files.
build/all.c: $(SOURCES)
build/bio.c: $(BIO_SOURCES)
build/all.c build/bio.c:
	@mkdir -p $(@D)
	@printf '#include "%s"\n' $(^:ext/%=%) > $@

$(LIBRARY): build/all.c $(HEADERS) package.json
	@mkdir -p $(@D)
	$(CC) $(COMPILE) -DINTERNAL=static $(CPPFLAGS) $(CFLAGS) $(SHARED) $< $(LDFLAGS) -o $@

bio: $(BIO) ## build the library that reads FASTA, FASTQ, VCF and BED; needs zlib

$(BIO): $(BIO_FILES)
	@mkdir -p $(@D)
	$(CC) $(COMPILE) -DINTERNAL=static $(CPPFLAGS) $(CFLAGS) $(SHARED) $< $(LDFLAGS) -lz -o $@

static: $(STATIC) ## build the first library for a program to link in

$(STATIC): build/all.c $(HEADERS) package.json
	@mkdir -p $(@D)
	$(CC) $(COMPILE) -fvisibility=default -DINTERNAL=static -DSQLITE_CORE $(CPPFLAGS) $(CFLAGS) \
	  $(filter -fPIC,$(SHARED)) -c $< -o $(@D)/cover.o
	$(AR) rcs $@ $(@D)/cover.o
	@rm $(@D)/cover.o

available: all ## build both libraries, or say why there is only one
	@if echo 'int main(void) { return !zlibVersion(); }' | \
	  $(CC) $(CPPFLAGS) -include zlib.h -x c - $(LDFLAGS) -lz -o build/has-zlib 2>/dev/null; \
	then $(MAKE) --no-print-directory bio; \
	else echo 'cover_bio is left out: it needs zlib (zlib1g-dev on Debian).' >&2; fi

demo: ## install what is missing, build, and run sql/demo.sql
	@tests/need.sh gcc libsqlite3-dev zlib1g-dev sqlite3
	@$(MAKE) -s all bio
	@sqlite3 -bail :memory: '.read sql/demo.sql'

amalgamation: dist/cover.c dist/cover.h ## write the library as one C file and one header

dist/cover.c: ext/amalgamate.awk $(SOURCES) $(HEADERS) package.json
	@mkdir -p $(@D)
	awk -v version=$(VERSION) -f $< $(SOURCES) > $@

dist/cover.h: ext/cover.h
	@mkdir -p $(@D)
	cp $< $@

# Written as it is installed, since it names the folders. pkg-config wants their spaces escaped.
PC = $(DESTDIR)$(LIBDIR)/pkgconfig/sqlite-cover.pc
PC_LINES = "prefix=$(PREFIX)" "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" '' \
  'Name: sqlite-cover' 'Description: Borders, covers and repeats of texts, in SQLite' \
  'Version: $(VERSION)' 'Requires: sqlite3' 'Cflags: -I$${includedir}' \
  'Libs: -L$${libdir} -lsqlite-cover'

install: available static ## copy the libraries, the header and the recipes to $(DESTDIR)$(PREFIX)
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)" \
	  "$(DESTDIR)$(PREFIX)/share/sqlite-cover"
	install -m 755 $(LIBRARY) $$(ls $(BIO) 2>/dev/null) "$(DESTDIR)$(LIBDIR)"
	install -m 644 $(STATIC) "$(DESTDIR)$(LIBDIR)"
	install -m 644 ext/cover.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(RECIPES) "$(DESTDIR)$(PREFIX)/share/sqlite-cover"
	printf '%s\n' $(PC_LINES) | sed '/=/s/ /\\ /g' > "$(PC)"
	chmod 644 "$(PC)"

uninstall: ## remove what install copied
	rm -f "$(DESTDIR)$(LIBDIR)/cover.$(SUFFIX)" "$(DESTDIR)$(LIBDIR)/cover_bio.$(SUFFIX)"
	rm -f "$(DESTDIR)$(LIBDIR)/$(notdir $(STATIC))" "$(DESTDIR)$(INCLUDEDIR)/cover.h" "$(PC)"
	rm -f $(RECIPES:sql/%="$(DESTDIR)$(PREFIX)/share/sqlite-cover/%")
	-rmdir "$(DESTDIR)$(PREFIX)/share/sqlite-cover"

clean: ## remove build/ and dist/
	rm -rf build dist

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1	/p' $(MAKEFILE_LIST) | awk -F '	' '{ printf "%-17s %s\n", $$1, $$2 }'

-include ext/web/web.mk ext/archive.mk tests/tests.mk
