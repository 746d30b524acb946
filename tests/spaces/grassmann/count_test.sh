#!/usr/bin/env bash
# schubert-poset --count, by each rule.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

test_every_rule_gives_the_count() {
  schubert-problem 5 5 >problem
  for rule in formula ring chains trees; do
    [[ $(schubert-poset problem --count --rule $rule) == 701149020 ]] || fail $rule
  done
  schubert-problem 10 10 >problem
  for rule in formula chains trees; do
    expect_status 0 schubert-poset problem --count --rule $rule
    expect_line out '^599868742615440724911356453304513631101279740967209774643120000$'
  done
}

test_a_rule_that_does_not_apply_is_refused_by_name() {
  schubert-problem 3 3 2,1^3 >problem
  [[ $(schubert-poset problem --count --rule ring) == 2 ]]
  for rule in formula chains trees; do
    expect_refusal "problem:1: the rule '$rule' does not apply" \
      schubert-poset problem --count --rule $rule
  done
  expect_refusal 'expected --count' schubert-poset problem --rule ring
  expect_refusal 'expected formula\|ring' schubert-poset problem --count --rule hooks
}

run_tests
