#!/usr/bin/env bash
# Every use of threads, on enough work to need them. CI runs this under TSan as well.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

same_bytes() {
  "$@" --threads 1 >one
  "$@" --threads 3 | cmp - one
}

test_solving_and_checking() {
  schubert-problem 4 3 >problem
  same_bytes schubert-solve problem
  mv one solved
  same_bytes schubert-verify solved
  schubert-poset problem | schubert-start >starts
  same_bytes schubert-track starts
}

test_starts_by_monodromy() {
  schubert-problem 4 4 1^7 2,1^3 >problem
  same_bytes schubert-solve problem
}

test_the_endgame_and_proofs() {
  same_bytes schubert-solve "$examples/four-lines-tangent.problem"
  schubert-problem 3 2 >problem
  same_bytes schubert-solve --certify --digits 30 problem
}

test_the_applications() {
  same_bytes schubert-experiment 3 2 --family random --instances 600
  schubert-problem 3 3 >problem
  same_bytes schubert-galois problem
  same_bytes schubert-place "$examples/random-4-3.plant"
}

test_other_spaces_and_a_census() {
  schubert-problem --flag 2,4 6 s2^6 s4^6 >problem
  same_bytes schubert-solve --certify problem
  schubert-problem 3 3 --all --essential --max-solutions 3 --brief >types
  same_bytes schubert-galois --brief --loops 1 types
}

test_compensators() {
  same_bytes schubert-place "$examples/two-carts.plant" --order 1 --poles=-1,-2,-3,-4,-5 --zeros 1:1,1:2,2:1 --digits 20
  same_bytes schubert-place "$examples/pendulum.plant" --stabilize --order auto
}

run_tests
