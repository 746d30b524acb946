#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# Leykin and Sottile's result.
test_the_group_of_5_3() {
  schubert-problem 5 3 | schubert-galois >out
  order=$(echo 'SetPrintFormattingStatus("*stdout*", false); Print(Factorial(6006));' | gap -A -q)
  grep -qxF "group degree=6006 order=$order transitive=yes primitive=yes name=S_6006" out
}

test_threads_change_nothing() {
  schubert-problem 4 3 >problem
  expect_same <(schubert-galois problem --threads 1) <(schubert-galois problem --threads 3)
}

test_no_seed_changes_a_small_group() {
  for seed in {1..40}; do
    schubert-problem 4 4 2,2^4 --seed "$seed" | schubert-galois --seed "$seed" >out
    expect_line out '^group degree=6 order=24 '
  done
}

run_tests
