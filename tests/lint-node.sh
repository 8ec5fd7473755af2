#!/bin/sh
# Formats, lints and type-checks the JavaScript, with tools that it installs under build/.
set -eu
tools=build/node-tools
[ -x $tools/node_modules/.bin/tsc ] || npm install --silent --prefix $tools \
  prettier@3 eslint@8 typescript@5 @types/node@20
PATH=$PWD/$tools/node_modules/.bin:$PATH

lint() { eslint --no-eslintrc --parser-options ecmaVersion:2022 --config tests/eslint.json "$@"; }
check_types() { tsc --noEmit --strict --allowJs --checkJs --target es2022 "$@"; }

prettier --log-level warn --check ext/node tests/install/*.[cm]js
prettier --log-level warn --check --print-width 100 ext/web tests/web
lint --env node,es2022 ext/node/*.js tests/*/*.[cm]js
lint --env browser,es2022 --parser-options sourceType:module ext/web
check_types --module node16 --typeRoots $tools/node_modules/@types --types node ext/node/index.js
check_types --module node16 ext/web/*.js ext/web/playground/*.js
