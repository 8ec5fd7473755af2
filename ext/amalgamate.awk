# usage: awk -v version=X.Y.Z -f amalgamate.awk SOURCE...
#
# Joins the sources into one C file. A header is written out where it is first included, or each
# time if it has no include guard.

function copy(path,    line, header) {
  printf "\n/************** %s **************/\n", path
  while ((getline line < path) > 0) {
    if (line ~ /^#ifndef COVER_([A-Z0-9]+_)*H$/) guarded[path] = 1
    if (line !~ /^#include "/ || line == "#include \"cover.h\"") {
      print line
      continue
    }
    header = line
    gsub(/^#include "|"$/, "", header)
    if (!(("ext/" header) in guarded)) copy("ext/" header)
  }
  close(path)
}

BEGIN {
  print "/* sqlite-cover " version ", joined from its sources by `make amalgamation`. */"
  print "#define COVER_VERSION \"" version "\""
  print "#define INTERNAL static"
  for (i = 1; i < ARGC; i++) copy(ARGV[i])
}
