#!/usr/bin/env bash
# The Gröbner and SAGBI homotopies, through the tools.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
# shellcheck source=tests/spaces/grassmann/agreement.sh
source tests/spaces/grassmann/agreement.sh

test_equations_are_the_papers_five_quadrics() {
  schubert-problem 3 2 | schubert-poset --method groebner --equations >out
  diff - out <<'END'
[14][23] - t*[13][24] + t^2*[12][34] = 0
[15][23] - t^2*[13][25] + t^4*[12][35] = 0
[15][24] - t*[14][25] + t^5*[12][45] = 0
[15][34] - t^2*[14][35] + t^4*[13][45] = 0
[25][34] - t*[24][35] + t^2*[23][45] = 0
END
}

test_equations_at_other_sizes() {
  schubert-problem 8 2 | schubert-poset --method groebner --equations >out
  expect_count out ' = 0$' 210 # One for every four of the ten indices.
  expect_line out '^\[7,10\]\[8,9\] - t\*\[7,9\]\[8,10\] \+ t\^2\*\[7,8\]\[9,10\] = 0$'
  schubert-problem 4 1 | schubert-poset --method groebner --equations >out
  expect_count out '' 0
}

test_chains_are_named_by_their_covers() {
  schubert-problem 3 2 | schubert-poset --method sagbi | grep ^chain >out
  diff - out <<'END'
chain path=1 method=sagbi covers=2,2,2,1,1,1
chain path=2 method=sagbi covers=2,2,1,2,1,1
chain path=3 method=sagbi covers=2,2,1,1,2,1
chain path=4 method=sagbi covers=2,1,2,2,1,1
chain path=5 method=sagbi covers=2,1,2,1,2,1
END
}

test_refusals() {
  schubert-problem 5 2 2^5 >special
  schubert-problem 2 2 1,1 1^2 >general
  schubert-problem 3 2 >plain
  schubert-problem 6 5 >large
  for method in sagbi groebner; do
    for tool in schubert-poset schubert-solve; do
      expect_refusal "special:.*'$method'.* condition 2; .*--method pieri" $tool --method $method special
      expect_refusal "'$method'.* condition 1,1; .*--method pieri" $tool --method $method general
    done
  done
  expect_refusal '462 Pluecker coordinates; expected at most 256' schubert-poset --method groebner large
  expect_refusal 'expected --method groebner' schubert-poset --equations plain
  expect_refusal 'or --count, not both' schubert-poset --method groebner --equations --count plain
  expect_refusal 'or --shard, not both' schubert-poset --method groebner --equations --shard 1/2 plain
}

test_the_methods_give_the_same_planes() {
  need_shared
  expect_agreement 3 3
}

the_real_solutions_are_found() {
  schubert-problem 3 3 --field integer >problem
  wanted=$(SCHUBERT_ISA='' by_solve pieri problem | grep -o '^summary expected=42 found=42 real=[0-9]* ')
  for method in sagbi groebner; do
    for way in by_solve by_pipeline; do
      $way $method problem >planes
      expect_line planes "$wanted.*status=complete"
    done
  done
}
for_each_instruction_set the_real_solutions_are_found

test_shards_merge() {
  schubert-problem 2 4 >problem
  for method in sagbi groebner; do
    for part in 1 2 3; do schubert-solve --method $method --shard $part/3 problem >part$part; done
    expect_status 0 schubert-verify part1 part2 part3
    expect_line out '^summary expected=14 found=14 .*status=complete'
  done
}

run_tests
