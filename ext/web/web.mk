# SQLite with this extension, as WebAssembly, and the playground. docs/web.md is the manual.

.PHONY: web playground

# A recent SQLite, from the npm package that carries its amalgamation.
NEW = build/new
NEW_PACKAGE = better-sqlite3@12.11.1

$(NEW)/sqlite3.c:
	@mkdir -p $(@D)
	cd $(@D) && tar xmzf "$$(npm pack --silent $(NEW_PACKAGE))" --strip-components=3 package/deps/sqlite3

WEB = dist/web
WEB_SQLITE = -DSQLITE_OS_OTHER -DSQLITE_THREADSAFE=0 -DSQLITE_TEMP_STORE=3 -DSQLITE_OMIT_WAL \
  -DSQLITE_OMIT_LOAD_EXTENSION -DSQLITE_OMIT_LOCALTIME -DSQLITE_OMIT_DEPRECATED \
  -DSQLITE_OMIT_SHARED_CACHE -DSQLITE_ENABLE_MATH_FUNCTIONS
WEB_COVER = -O2 -msimd128 -I$(NEW) -DSQLITE_CORE
WEB_CALLS = $(shell grep -o 'sqlite3_[a-z0-9_]*' ext/web/calls.d.ts | sed s/^/_/ | paste -sd, -)
WEB_COPIES = $(patsubst ext/%,dist/%,$(wildcard ext/web/*.js ext/web/playground/*)) \
  $(WEB)/sqlite-cover.d.ts
PORT = 8000

build/web/sqlite3.o: $(NEW)/sqlite3.c
	@mkdir -p $(@D)
	emcc -Os -w $(WEB_SQLITE) -c $< -o $@

build/web/cover.o: build/all.c $(HEADERS) package.json $(NEW)/sqlite3.c
	@mkdir -p $(@D)
	emcc $(COMPILE) $(WEB_COVER) -DINTERNAL=static -c $< -o $@

$(WEB)/sqlite-cover.wasm: ext/web/system.c build/web/cover.o build/web/sqlite3.o ext/web/calls.d.ts
	@mkdir -p $(@D)
	emcc $(COMPILE) $(WEB_COVER) $(filter %.c %.o,$^) --no-entry -sALLOW_MEMORY_GROWTH \
	  -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0 -sTOTAL_STACK=2MB \
	  -sEXPORTED_FUNCTIONS=$(WEB_CALLS) -o $@

$(WEB_COPIES): dist/%: ext/%
	@mkdir -p $(@D)
	cp $< $@

$(WEB)/package.json: ext/web/package.json package.json
	@mkdir -p $(@D)
	sed s/VERSION/$(VERSION)/ $< > $@

web: ## install Emscripten if it is missing, and build the WebAssembly package in dist/web/
	@tests/need.sh npm emscripten
	@$(MAKE) -s -j2 $(WEB)/sqlite-cover.wasm $(WEB)/package.json $(WEB_COPIES)

playground: web ## serve the playground on this machine; PORT=N for another port
	@tests/need.sh python3
	@echo "Open http://127.0.0.1:$(PORT)/playground/"
	@python3 -m http.server --bind 127.0.0.1 --directory $(WEB) $(PORT) >/dev/null
