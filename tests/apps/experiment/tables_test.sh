#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# make_parts ARGUMENT...: the files whole, and part1 to part4.
make_parts() {
  schubert-experiment "$@" >whole
  for i in 1 2 3 4; do schubert-experiment "$@" --shard "$i/4" >"part$i"; done
}

# expect_incomplete REGEX FILE...: schubert-verify says why, and a second pass does not clear it.
expect_incomplete() {
  expect_status 1 schubert-verify "${@:2}"
  expect_line err "$1"
  expect_line out '^summary .*status=incomplete$'
  mv out merged
  expect_status 1 schubert-verify merged
}

test_random_instances_have_every_odd_count() {
  expect_status 0 schubert-experiment 3 2 --family random --instances 500
  expect_line out '^experiment m=3 p=2 conditions=1\^6 family=random instances=500 seed=1 '
  expect_count out '^frequency real=[135] instances=[1-9][0-9]*$' 3
  expect_count out '^frequency' 3
  expect_line out '^summary instances=500 undecided=0 status=complete$'
}

test_bytes_depend_on_the_seed_and_not_on_threads() {
  schubert-experiment 3 2 --family secant --overlap --instances 700 --threads 1 >one
  schubert-experiment 3 2 --family secant --overlap --instances 700 --threads 3 | cmp - one
  expect_line one '^frequency real=5 instances=[0-9]+ overlap=0$'
  expect_count one 'real=[13] .* overlap=0$' 0
  schubert-experiment 3 2 --family secant --overlap --instances 700 --seed 2 >other
  expect_line other ^frequency
  [[ $(grep ^frequency one) != "$(grep ^frequency other)" ]]
}

test_a_written_instance_has_the_count_that_was_tabulated() {
  for family in random 'osculating --pairs 2' 'secant --overlap'; do
    read -ra flags <<<"3 2 --instances 200 --family $family"
    schubert-experiment "${flags[@]}" --examples >table
    for real in 1 3 5; do
      example=$(sed -n "/^frequency real=$real /{s/.*example=//p;q}" table)
      schubert-experiment "${flags[@]}" --instance "$example" | schubert-solve --certify >solved
      expect_line solved "^summary .* real=$real .*certified=5 status=complete$"
    done
  done
}

test_the_independent_judge_accepts_an_instance() {
  need_shared
  schubert-experiment 3 2 --family secant --instance 3 | schubert-solve >solved
  judge solved
}

test_certify_proves_the_same_table() {
  schubert-experiment 3 2 --family osculating --pairs 1 --instances 20 >plain
  expect_status 0 schubert-experiment 3 2 --family osculating --pairs 1 --instances 20 --certify
  expect_line out '^summary instances=20 undecided=0 certified=20 status=complete$'
  expect_same <(grep ^frequency plain) <(grep ^frequency out)
  schubert-verify --certify out | cmp - out
  expect_refusal 'plain:1: a table holds no planes' schubert-verify --certify plain
}

# No plane meets these conditions, but not for a reason that can be certified.
test_undecided_instances_are_named() {
  expect_status 1 schubert-experiment 2 3 2^2 1,1 --instances 3 --certify
  expect_line err '3 undecided instances: 1, 2, 3;'
  expect_count out '^failure instance=[123] reason=unproved$' 3
  expect_count out '^frequency' 0
  expect_line out '^summary instances=3 undecided=3 certified=0 status=incomplete$'
  mv out whole
  for i in 1 2; do
    expect_status 1 schubert-experiment 2 3 2^2 1,1 --instances 3 --certify --shard "$i/2"
    mv out "part$i"
  done
  expect_incomplete '3 undecided instances' part2 part1
  cmp merged whole
}

test_shards_add_up_to_the_whole() {
  make_parts 3 3 2,1^2 1^3 --family secant --overlap --examples --instances 41
  expect_count part2 '^summary' 0
  schubert-verify part3 part1 part4 part2 | cmp - whole
  cat part? | schubert-verify | schubert-verify | cmp - whole
  schubert-experiment 3 3 2,1^2 1^3 --family secant --overlap --examples --instances 41 --shard 1/2 >half
  schubert-verify half part3 part4 | cmp - whole
  make_parts 2 2 --instances 2
  schubert-verify part? | cmp - whole
}

test_unknown_keys_and_records_are_passed_on() {
  schubert-experiment 2 2 --instances 9 | sed '1s/$/ host=a/; $a note text=b\n' >table
  expect_status 0 schubert-verify table
  expect_line out '^experiment .* host=a$'
  expect_line out '^note text=b$'
}

test_missing_and_repeated_parts_are_named() {
  make_parts 3 2 --instances 40
  expect_incomplete 'missing parts of 4: 1,3-4$' part2
  expect_line merged '^summary instances=10 undecided=0 missing_parts=1,3-4 '
  expect_incomplete 'part2:1: part 2 of 4 repeats' part? part2
  expect_same <(grep ^frequency whole) <(grep ^frequency merged)
  expect_incomplete 'part 2 of 4 repeats' part1 part2 part2 part4
  expect_incomplete 'repeats' whole part3
}

test_different_experiments_do_not_mix() {
  schubert-experiment 3 2 --family osculating --instances 8 --shard 1/2 >first
  for change in '--seed 2' '--instances 9' '--pairs 1' '--family secant' --certify '2 1^4'; do
    read -ra flags <<<"3 2 --family osculating --instances 8 --shard 2/2 $change"
    schubert-experiment "${flags[@]}" >second
    expect_refusal 'second:1: a different experiment' schubert-verify first second
  done
  schubert-problem 2 2 >problem
  expect_refusal 'problem:1: a problem follows an experiment' schubert-verify first problem
  tail -n +2 first >headless
  expect_refusal 'headless:2: a frequency has no header' schubert-verify headless
}

test_a_changed_table_is_incomplete() {
  make_parts 3 2 --instances 400
  for edit in 's/real=1 /real=3 /' 's/real=1 /real=2 /' 's/real=5 /real=7 /' '/real=3/d' \
    '/real=3/p' '/real=3/s/$/0/' '/real=3/s/instances=/&18446744073709551/' \
    's/ checksum=[0-9]*//' '/real=1/i failure instance=301\n'; do
    sed "$edit" part4 >changed
    expect_incomplete '^schubert-verify: changed:1: part 4 of 4 ' part1 part2 part3 changed
  done
  sed 's/part=3/part=4/' part3 >changed
  expect_incomplete checksum part1 part2 part3 changed
  sed 's/undecided=0/undecided=1/' whole >changed
  expect_incomplete 'summary' changed
}

test_a_table_cut_anywhere_is_incomplete() {
  make_parts 3 2 --instances 400
  for ((length = 11; length < $(wc -c <whole) - 2; length += 19)); do
    head -c "$length" whole >short
    expect_status 1 schubert-verify short
  done
  for ((length = 3; length < $(wc -c <part4) - 2; length += 19)); do
    head -c "$length" part4 >short
    expect_status 1 schubert-verify part1 part2 part3 short
  done
}

test_bad_usage() {
  expect_refusal 'expected M and P' schubert-experiment
  expect_refusal 'expected --family osculating' schubert-experiment 3 2 --pairs 1
  expect_refusal 'expected --family secant' schubert-experiment 3 2 --overlap
  expect_refusal 'expected at most 0, since' schubert-experiment 3 2 3 2 1 --family osculating --pairs 1
  expect_refusal 'no instance 6; expected 1 to 5' schubert-experiment 3 2 --instances 5 --instance 6
  expect_refusal 'instances' schubert-experiment 3 2 --instances 0
  expect_refusal 'solutions; expected at most' schubert-experiment 9 9
}

run_tests
