#!/usr/bin/env bash
# What release 4434db2 wrote, by write.sh, still opens, and programs written against it still run.
source tests/promises/promises.sh
stored=$runfiles/tests/promises/4434db2
PROBLEMS=(simple dual special general sagbi groebner)

test_answers_verify() {
  local name
  for name in "${PROBLEMS[@]}" digits double; do
    expect_status 0 schubert-verify "$stored/$name.solved"
    expect_same <(counts out) <(counts "$stored/$name.solved")
  done
  expect_line out '^solution .*multiplicity=2'
  expect_status 0 schubert-verify --certify "$stored/digits.solved"
  expect_line out '^summary .*certified=2 '
}

test_starts_are_tracked() {
  local name
  for name in "${PROBLEMS[@]}"; do
    schubert-track "$stored/$name.starts" >tracked
    expect_answer "$name" schubert-verify tracked
  done
}

test_old_shards_merge_with_a_new_one() {
  local name method
  for name in "${PROBLEMS[@]}"; do
    method=pieri
    [[ $name != sagbi && $name != groebner ]] || method=$name
    expect_shards_to_merge "$name" "$method"
  done
}

test_old_tables_verify_and_merge_with_a_new_one() {
  expect_tables_to_merge random 3 2 --family random --instances 60
  expect_tables_to_merge osculating 3 2 --family osculating --pairs 1 --instances 60
  expect_tables_to_merge secant 3 2 --family secant --overlap --instances 60
}

expect_the_examples_answers() {
  # s² + 6s + 25 = s² - f₂s - (100 + f₁).
  tail -n 1 out | awk '{ exit ($1 + 125) ^ 2 + ($2 + 6) ^ 2 > 1e-20 }'
  sed '/^feedback/,$d' out | cat "$examples/four-lines.problem" - >planes
  expect_status 0 schubert-verify planes
}

test_the_old_example_runs_against_the_new_library() {
  with_each_header "$stored/library.c.txt" expect_the_examples_answers
}

run_tests
