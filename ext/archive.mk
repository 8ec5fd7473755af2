# Archives of the built libraries, for machines with no compiler. docs/install.md is the manual.

.PHONY: dist-archive dist-archives archive-aarch64 archive-windows

SYSTEM_so = $(if $(findstring linux,$(MACHINE)),linux,unix)
SYSTEM_dylib = macos
SYSTEM_dll = windows
PLATFORM = $(SYSTEM_$(SUFFIX))-$(firstword $(subst -, ,$(MACHINE)))
ARCHIVE = sqlite-cover-$(VERSION)-$(PLATFORM)
STAGE = build/archives/$(ARCHIVE)

# Windows has no zlib, so it is linked in.
LINK_dll = -static

# The libraries are built apart, so that it does not matter how those in dist/ were.
dist/$(ARCHIVE).tar.gz: build/all.c $(BIO_FILES) $(RECIPES) ext/archive.mk
	rm -rf $(STAGE)
	mkdir -p $(@D) $(STAGE)/sql
	$(MAKE) all bio DIST=$(STAGE) SHARED='$(SHARED) -s $(LINK_$(SUFFIX))'
	cp ext/cover.h $(STAGE)
	cp $(RECIPES) $(STAGE)/sql
	tar -czf $@ -C $(dir $(STAGE)) --sort=name --owner=0 --group=0 --numeric-owner \
	  --mode=u=rwX,go=rX $(ARCHIVE)

dist-archive: dist/$(ARCHIVE).tar.gz ## pack both libraries, the header and the recipes in dist/

# ---- For other platforms, from Debian on x86-64 --------------------------------------------------

CROSS_PACKAGES = gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-mingw-w64-x86-64
ARM_ZLIB = build/zlib-arm64

# The package's own libz.so points to where the library would be if it were installed.
$(ARM_ZLIB)/libz.so:
	tests/unpack.sh arm64 $(@D) zlib1g zlib1g-dev
	cd $(@D) && cp "$$(find . -path '*/aarch64-linux-gnu/libz.so.1')" libz.so

archive-aarch64: $(ARM_ZLIB)/libz.so
	$(MAKE) dist-archive CC=aarch64-linux-gnu-gcc CPPFLAGS='-I$(NEW) -I$(ARM_ZLIB)/usr/include' \
	  LDFLAGS=-L$(ARM_ZLIB)

archive-windows:
	$(MAKE) dist-archive CC=x86_64-w64-mingw32-gcc CPPFLAGS=-I$(NEW)

dist-archives: ## install cross compilers, and pack for this machine, aarch64 Linux and Windows
	@tests/need.sh gcc libsqlite3-dev zlib1g-dev npm $(CROSS_PACKAGES) libz-mingw-w64-dev
	@$(MAKE) -s build/all.c build/bio.c $(NEW)/sqlite3.c
	@$(MAKE) -s -j2 dist-archive archive-aarch64 archive-windows
	@ls dist/sqlite-cover-$(VERSION)-*.tar.gz
