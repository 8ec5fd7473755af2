#!/bin/sh
# Formats, lints and type-checks the JavaScript, with tools that it installs under build/.
set -eu
tools=build/node-tools
[ -x $tools/node_modules/.bin/tsc ] || npm install --silent --prefix $tools \
  prettier@3 eslint@8 typescript@5 @types/node@20
PATH=$PWD/$tools/node_modules/.bin:$PATH

prettier --log-level warn --check ext/node tests/install/*.[cm]js
eslint --no-eslintrc --env node,es2022 --parser-options ecmaVersion:2022 \
  --config tests/eslint.json ext/node/*.js tests/install/*.[cm]js
tsc --noEmit --strict --allowJs --checkJs --target es2022 --module node16 \
  --typeRoots $tools/node_modules/@types --types node ext/node/index.js
