# Adds up the logs of cmocka and unittest, each of which ends with its exit status. Fails if any did.

function count(name) {
  return match($0, "[( ]" name "=[0-9]+") ? substr($0, RSTART + length(name) + 2) + 0 : 0
}

FNR == 1 { earlier = failed }
/^\[  PASSED  \] [0-9]+ / { passed += $4 }
/^\[  FAILED  \] [0-9]+ test/ { failed += $4 }
/^\[  SKIPPED \] [0-9]+ test/ { skipped += $4 }
/^Ran [0-9]+ tests? in / { ran = $2 }
/^(OK|FAILED)( \(.*\))?$/ {
  rest = ran - count("skipped")
  bad = count("failures") + count("errors") # one test may fail in several cases
  bad = bad < rest ? bad : rest
  passed += rest - bad
  failed += bad
  skipped += count("skipped")
}
/^exit status [0-9]+$/ {
  ended++
  if ($3 != 0 && failed == earlier) failed++ # it crashed
}

END {
  failed += parts - ended # it could not be built
  printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
  exit failed > 0
}
