#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

realize() { OPENBLAS_NUM_THREADS=1 python3 -B "$runfiles/tests/apps/galois/fibration/realize.py"; }

test_the_written_spaces_explain_the_blocks() {
  while read -ra words; do schubert-problem "${words[@]}"; done >problems <<'END'
4 4 2,2^2 3 1,1,1 1^2
4 5 4 2,2^2 3 1,1,1 1^2
--flag 2,4 6 142635 142536 132546^2 123546
--lagrangian 4 3 2,1^2 1
END
  expect_status 0 schubert-galois --certify problems
  expect_count out '^group .* name=S_2_wr_S_[23] .*proved=yes' 4
  expect_same <(realize <out) <(echo 4)

  # The judge notices a wrong space, and a wrong condition.
  for fault in 's/ V2=[^ ]*/ V2=F2_4/' 's/conditions=1^4/conditions=2*1^3/'; do
    sed "$fault" out >doctored
    if realize <doctored 2>err; then fail "$fault passes"; fi
    expect_line err AssertionError
  done
}

run_tests
