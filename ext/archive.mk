# Archives of the built libraries, for machines with no compiler. docs/install.md is the manual.

.PHONY: dist-archive dist-archives windows-zlib

SYSTEM_so = $(if $(findstring linux,$(MACHINE)),linux,unix)
SYSTEM_dylib = macos
SYSTEM_dll = windows
PLATFORM = $(SYSTEM_$(SUFFIX))-$(firstword $(subst -, ,$(MACHINE)))
ARCHIVE = sqlite-cover-$(VERSION)-$(PLATFORM)
STAGE = build/archives/$(ARCHIVE)

# Windows has no zlib, so it is linked in.
LINK_dll = -static

# A cross compiler from Debian comes with neither SQLite's headers nor zlib.
CROSS_TARGETS = aarch64-linux-gnu x86_64-w64-mingw32
CROSS_PACKAGES = gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-mingw-w64-x86-64
CROSS := $(and $(filter $(CROSS_TARGETS),$(MACHINE)),$(filter-out $(shell cc -dumpmachine 2>/dev/null),$(MACHINE)))
ARM_ZLIB = build/zlib-arm64
NEEDS_aarch64-linux-gnu = $(NEW)/sqlite3.c $(ARM_ZLIB)/libz.so
NEEDS_x86_64-w64-mingw32 = $(NEW)/sqlite3.c windows-zlib
FINDS_aarch64-linux-gnu = CPPFLAGS='-I$(NEW) -I$(ARM_ZLIB)/usr/include' LDFLAGS=-L$(ARM_ZLIB)
FINDS_x86_64-w64-mingw32 = CPPFLAGS=-I$(NEW)

# The package's own libz.so points to where the library would be if it were installed.
$(ARM_ZLIB)/libz.so:
	tests/unpack.sh arm64 $(@D) zlib1g zlib1g-dev
	cd $(@D) && cp "$$(find . -path '*/aarch64-linux-gnu/libz.so.1')" libz.so

windows-zlib:
	@tests/need.sh libz-mingw-w64-dev

# The libraries are built apart, so that it does not matter how those in dist/ were.
dist/$(ARCHIVE).tar.gz: build/all.c $(BIO_FILES) $(RECIPES) ext/archive.mk | $(NEEDS_$(CROSS))
	rm -rf $(STAGE)
	mkdir -p $(@D) $(STAGE)/sql
	$(MAKE) all bio DIST=$(STAGE) SHARED='$(SHARED) -s $(LINK_$(SUFFIX))' $(FINDS_$(CROSS))
	cp ext/cover.h $(STAGE)
	cp $(RECIPES) $(STAGE)/sql
	tar -czf $@ -C $(dir $(STAGE)) --sort=name --owner=0 --group=0 --numeric-owner \
	  --mode=u=rwX,go=rX $(ARCHIVE)

dist-archive: dist/$(ARCHIVE).tar.gz ## pack both libraries, the header and the recipes, for CC's platform

archive-%:
	$(MAKE) dist-archive CC=$*-gcc

dist-archives: ## install cross compilers, and pack for this machine, aarch64 Linux and Windows
	@tests/need.sh gcc libsqlite3-dev zlib1g-dev npm $(CROSS_PACKAGES) libz-mingw-w64-dev
	@$(MAKE) -s build/all.c build/bio.c $(NEW)/sqlite3.c
	@$(MAKE) -s -j2 dist-archive $(CROSS_TARGETS:%=archive-%)
	@ls dist/sqlite-cover-$(VERSION)-*.tar.gz
