#!/usr/bin/env bash
# Subspaces that are not general: the answer must be right, or say why there is none.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# expect_answer STATUS SUMMARY FILE: both ways of solving give it.
expect_answer() {
  local way
  for way in through_filters schubert-solve; do
    expect_status "$1" "$way" "$3"
    expect_line out "^summary $2"
  done
}

test_two_lines_that_meet() {
  expect_answer 0 'expected=2 found=2 real=2 ' "$examples/four-lines-two-meet.problem"
}

test_columns_of_any_scale() { expect_answer 0 'expected=5 found=5 ' "$examples/scaled-3-2.problem"; }

test_a_tangent_line_gives_one_double_solution() {
  expect_answer 0 'expected=2 found=1 real=1 .*with_multiplicity=2' "$examples/four-lines-tangent.problem"
  awk -v RS= '$1 == "solution" { $1 = $2 = $3 = $4 = ""; print }' out | xargs >plane
  echo 'multiplicity=2 0.3333333333333333 0 0 0.3333333333333333 1 0 0 1' | cmp - plane
}

test_close_planes_stay_two() {
  sed 's/^6 5$/6.00000000000001 5/' "$examples/four-lines-tangent.problem" >problem
  expect_answer 0 'expected=2 found=2 real=2 ' problem
  sed 's/^6 5$/5.9999999999999999999999 5/' "$examples/four-lines-tangent.problem" >problem
  expect_answer 0 'expected=2 found=2 real=0 ' problem
}

# The first line meets the other three, so it is a solution, at the vertex of its own cone.
test_a_solution_at_a_singular_point_of_a_condition() {
  printf 'problem m=2 p=2\n' >problem
  printf 'condition\n%s\n%s\n%s\n%s\n' '1 0' '0 1' '0 0' '0 0' '1 0' '0 0' '0 1' '0 0' \
    '0 0' '1 0' '0 0' '0 1' '1 0' '1 0' '0 1' '0 2' >>problem
  expect_answer 0 'expected=2 found=1 real=1 .*with_multiplicity=2' problem
}

test_infinitely_many_solutions_are_never_complete() {
  expect_answer 1 '.*reason=infinite status=incomplete' "$examples/four-lines-one-ruling.problem"
  expect_line err 'infinitely many solutions'
  schubert-problem 3 2 --osculating 1,1,2,3,4,5 >problem
  expect_answer 1 '.*reason=infinite status=incomplete' problem
}

test_a_component_in_the_singular_locus_of_a_condition_has_its_dimension() {
  local seed
  for seed in 1 2 3; do
    expect_status 1 schubert-solve --seed $seed "$runfiles/tests/solver/singular-locus-3-3.problem"
    expect_count out '^failure .*reason=infinite dimension=1$' 1
  done
}

test_a_curve_is_found_from_a_point_where_ranks_drop() {
  for seed in 1 2 3 4; do
    expect_status 1 schubert-solve --seed $seed "$runfiles/tests/solver/curve-lagrangian-3.problem"
    expect_count out '^failure .*reason=infinite dimension=1$' 1
  done
}

# Each draws both of its paths to one point, as a double solution would.
test_a_component_is_not_taken_for_a_multiple_solution() {
  local name dimension
  for name in threefold-3-2:3 curve-3-3:1; do
    dimension=${name#*:}
    expect_answer 1 '.*found=0 .*reason=infinite status=incomplete' "$runfiles/tests/solver/${name%:*}.problem"
    expect_count out "^failure .*reason=infinite dimension=$dimension$" 2
    expect_line err "a set of dimension $dimension$"
    sed -E 's/^failure .*/solution/' out >claimed
    expect_status 1 schubert-verify claimed
    expect_count out "^failure .*reason=infinite dimension=$dimension$" 2
  done
}

# No line passes through a point and lies in a plane, unless the point lies in that plane.
test_special_flags_where_general_ones_have_no_solution() {
  printf 'problem m=2 p=2\ncondition\n1\n2\n3\n%s\ncondition partition=1,1\n1 0 0\n0 1 0\n0 0 1\n0 0 0\n' \
    0 >inside
  expect_answer 1 'expected=0 .*reason=infinite status=incomplete' inside
  expect_line out '^failure reason=infinite dimension=1$'
  sed '6s/0/0.001/' inside >outside
  expect_answer 0 'expected=0 found=0 .*status=complete' outside
}

# Mukhin, Tarasov and Varchenko: every solution is real.
test_osculating_flags() {
  expect_answer 0 'expected=42 found=42 real=42 ' "$examples/osculating-3-3.problem"
  schubert-problem 4 3 --osculating "$(seq -s , 12)" >problem
  expect_answer 0 'expected=462 found=462 real=462 ' problem
  schubert-problem 6 2 2^6 --osculating 1,2,3,4,5,6 >problem
  expect_answer 0 'expected=15 found=15 real=15 ' problem
  # Subspaces this large crowd only in their complements.
  schubert-problem 7 2 --osculating "$(seq -s , 14)" >problem
  expect_answer 0 'expected=429 found=429 real=429 ' problem
  schubert-problem 4 4 2,2^4 --osculating 0,inf,1/3,-2 >problem
  expect_answer 0 'expected=6 found=6 real=6 ' problem
  # These paths end in double-doubles.
  schubert-problem 12 2 6^4 --osculating 1,2,3,4 >problem
  expect_answer 0 'expected=7 found=7 real=7 ' problem
  # Two of these take thousands of steps there, side by side.
  schubert-problem 12 2 6^4 --osculating 7390/10007,-9554/10007,-15147/10007,9441/10007 >problem
  expect_status 0 schubert-solve --seed 3 problem
  expect_line out 'expected=7 found=7 real=7 '
}

# Scales row i by 10^(its exponent), and mixes each subspace's columns, all exactly.
rescale() {
  python3 -c '
import random, sys
from fractions import Fraction
draw, exponents = random.Random(1), [6, -6, 0, 3, -5, 6]
for block in sys.stdin.read().split("\n\n"):
    header, *lines = block.splitlines() or [""]
    print("\n" + header)
    rows = [[Fraction(word) for word in line.split()] for line in lines]
    for j in range(1, len(rows[0]) if rows else 0):
        factor, scale = draw.randint(-999, 999), Fraction(10) ** draw.randint(-6, 6)
        for row in rows:
            row[j] = (row[j] + factor * row[0]) * scale
    for row, exponent in zip(rows, exponents):
        print(*(entry * Fraction(10) ** exponent for entry in row))'
}

counts() { awk '$1 == "summary" { $5 = ""; print }'; }

test_units_and_bases_change_no_count() {
  {
    seeded_problems 10 3 3 --field real
    seeded_problems 10 4 2 2^2 1^4 --field integer
    grep -hv '^#' "$examples"/{four-lines-tangent,four-lines-two-meet,osculating-3-3}.problem
  } | schubert-poset | grep -v '^chain' | cat -s >problems
  schubert-solve problems | counts >plain
  expect_count plain 'status=complete' 23
  rescale <problems >rescaled
  schubert-solve rescaled | counts | diff - plain
  through_filters rescaled | counts | diff - plain
}

test_carrying_to_special_instances() {
  schubert-problem 2 2 | schubert-solve >solved
  schubert-track --to "$examples/four-lines-tangent.problem" solved | schubert-verify >double
  expect_line double 'multiplicity=2 status=complete'
  schubert-track --to "$examples/four-lines.problem" double | schubert-verify >back
  expect_line back '^summary expected=2 found=2 real=2 '
  expect_status 1 schubert-track --to "$examples/four-lines-one-ruling.problem" solved
}

test_shards_of_a_special_problem_agree_on_their_route() {
  local part
  for part in 1 2; do
    schubert-solve --shard "$part/2" "$examples/four-lines-two-meet.problem"
  done | schubert-verify >merged
  expect_line merged '^summary expected=2 found=2 real=2 '
  for part in 1 2; do
    expect_status 1 schubert-solve --shard "$part/2" "$examples/four-lines-tangent.problem"
    mv out "part$part"
  done
  schubert-solve --repair part1 part2 >repaired
  expect_line repaired 'with_multiplicity=2 status=complete'
}

run_tests
