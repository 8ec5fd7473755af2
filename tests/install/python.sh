#!/bin/sh
# The Python package, from a wheel, an sdist and a git URL. It needs no network.
. tests/install/common.sh
python=${PYTHON:-/usr/bin/python3}
make_repository
example python >app.py
"$python" -m build --no-isolation --outdir packages repository >build.log 2>&1 || cat build.log
check "one wheel for every Python 3" "packages/sqlite_cover-$version-py3-none-linux_$(uname -m).whl" \
  ls packages/*.whl

"$python" -m venv --system-site-packages venv
for source in "git+file://$work/repository" packages/*.tar.gz packages/*.whl; do
  venv/bin/pip install -q --no-index --no-build-isolation --no-cache-dir --force-reinstall "$source"
  check "installed from ${source##*/}" 3 venv/bin/python app.py
done

check "turns loading off again" "not authorized" venv/bin/python -c "
import sqlite3, sqlite_cover
db = sqlite3.connect(':memory:')
sqlite_cover.load(db)
try:
    db.load_extension(sqlite_cover.loadable_path())
except sqlite3.OperationalError as error:
    print(error)"
cat >bio.py <<'END'
import sqlite3, sqlite_cover
db = sqlite3.connect(":memory:")
try:
    sqlite_cover.load_bio(db)
    print(*db.execute("SELECT reverse_complement('AAC')").fetchone())
except FileNotFoundError as error:
    print("without zlib" in str(error))
END
check "carries cover_bio" GTT venv/bin/python bio.py
take_guide
check "the guide, on words and lines and on DNA" "$guide_rows" venv/bin/python -c "
import sqlite3, sqlite_cover
db = sqlite3.connect(':memory:')
sqlite_cover.load(db)
sqlite_cover.load_bio(db)
for query in open('guide.sql').read().split(';'):
    for row in db.execute(query):
        print(*('' if value is None else value for value in row), sep='|')"
check "other packages' connections" "" venv/bin/python "$root/tests/install/wrappers.py" -q
if micromamba create -q -y -p "$work/apsw" --override-channels -c conda-forge 'apsw>=3.52' \
  python=3.12 >/dev/null 2>&1; then
  check "an asynchronous APSW connection" "" env PYTHONPATH="$(echo venv/lib/*/site-packages)" \
    apsw/bin/python "$root/tests/install/asynchronous.py" -q
else
  echo "skipped an asynchronous APSW connection: it needs micromamba"
fi
check "is typed" "" mypy --strict --no-error-summary --python-executable venv/bin/python app.py
check "sqlite-utils" "[{\"v\": \"$version\"}]" sqlite-utils memory "SELECT cover_version() AS v" \
  --load-extension "$(venv/bin/python -c 'import sqlite_cover; print(sqlite_cover.loadable_path())')"
hide_zlib
CPPFLAGS="-I$work/no-zlib" venv/bin/pip install -q --no-index --no-build-isolation --force-reinstall \
  --config-settings editable_mode=strict -e repository
check "a strict editable install" 3 venv/bin/python app.py
check "without zlib, it says so" True venv/bin/python bio.py
finish
