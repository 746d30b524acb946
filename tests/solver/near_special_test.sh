#!/usr/bin/env bash
# Flags that are near special position, or in a bad basis: no number of digits may fool a verdict.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

here=$runfiles/tests/solver

# expect_proved SUMMARY FILE: it is certified, and schubert-verify accepts it with and without that.
expect_proved() {
  expect_status 0 schubert-solve --certify "$2"
  mv out proved
  expect_line proved "^summary $1 .*status=complete"
  schubert-solve "$2" >solved
  for stream in proved solved; do
    expect_status 0 schubert-verify $stream
    expect_line out "^summary $1 "
  done
  expect_status 0 schubert-verify --certify solved
  expect_line out "^summary $1 "
}

# osculating SUMMARY ARGUMENT...
osculating() {
  schubert-problem "${@:2}" >problem
  expect_proved "$1" problem
}

# powers EXPONENT COUNT: 1, 10^EXPONENT, and so on.
powers() { seq -s , -f '1e%g' 0 "$1" $(($1 * ($2 - 1))); }

# edit_entries PYTHON: rewrites the rows of each condition, which it has as fractions in `rows`.
edit_entries() {
  python3 -c '
import random, sys
from fractions import Fraction
for number, block in enumerate(sys.stdin.read().split("\n\n")):
    header, *lines = [line for line in block.splitlines() if line[:1] != "#"] or [""]
    rows = [[Fraction(word) for word in line.split()] for line in lines]
    if rows:
        exec(sys.argv[1])
    print("", header, *(" ".join(map(str, row)) for row in rows), sep="\n")' "$1"
}

test_points_that_nearly_collide() {
  osculating 'expected=2 found=2 real=2' 6 2 3,1 2,1 2 2,1 --osculating=-5,1,-8,-4.999
  osculating 'expected=6 found=6 real=0' --lagrangian 4 2 3 2 2,1 --osculating=4,301/100,3,-6
  osculating 'expected=5 found=5 real=5' 3 2 --osculating 0,1e-100,2e-100,1,inf,3
  osculating 'expected=5 found=5 real=0' 3 2 --osculating 1j,1e-30+1j,2,3,-4,1+1j
}

test_points_far_apart() {
  osculating 'expected=2 found=2 real=2' 3 4 2 1,1 3,1,1 2,1 --osculating=9995,9998,10000,9997
  osculating 'expected=42 found=42 real=42' 3 3 --osculating "$(powers 3 9)"
  # The last flag has entries beyond every double, until it is scaled.
  osculating 'expected=5 found=5 real=5' 3 2 --osculating "$(powers 20 6)"
}

test_a_long_curve() {
  schubert-problem 30 2 11,8 9,6 6,5 8,7 --osculating=7,-5,-6,4 | schubert-solve --certify >proved
  expect_line proved '^summary expected=2 found=2 real=2 .*certified=2 status=complete'
}

# The long form is `crowded.py 1000 1 10`.
test_seeded_crowded_points() { python3 -B "$here/crowded.py" 24 4; }

test_the_near_misses_among_the_inputs() {
  expect_proved 'expected=5 found=5 real=3' "$here/nearly-infinite.problem"
  expect_proved 'expected=2 found=2 real=2' "$here/nearly-singular.problem"
  local size
  for size in 5 7 8 9 11 30 400; do
    sed "s/1e-6j/1e-${size}j/" "$here/nearly-real.problem" >problem
    expect_proved 'expected=2 found=2 real=0' problem
  done
}

# The discriminant is the change of that entry, so its sign decides what is real.
test_a_double_solution_splits_however_little_it_is_moved() {
  local zeros nines
  zeros=$(printf '0%.0s' {1..300}) nines=$(printf '9%.0s' {1..300})
  sed "s/^6 5$/6.${zeros}1 5/" "$examples/four-lines-tangent.problem" >problem
  expect_proved 'expected=2 found=2 real=2' problem
  sed "s/^6 5$/5.$nines 5/" "$examples/four-lines-tangent.problem" >problem
  expect_proved 'expected=2 found=2 real=0' problem
}

test_a_curve_breaks_up_however_little_it_is_moved() {
  edit_entries 'rows[3][0] += Fraction(number == 4, 10**200); rows[0][1] += Fraction(number == 4, 10**200)' \
    <"$examples/four-lines-one-ruling.problem" >problem
  expect_status 0 schubert-solve --certify problem
  expect_line out '^summary expected=2 found=2 .*certified=2 '
}

# Singular finds a curve in each.
test_a_tall_input_hides_no_curve() {
  local number
  for number in 1 2 3; do
    expect_status 1 schubert-solve "$here/hidden-curve-$number.problem"
    expect_line out '^summary .*reason=infinite status=incomplete'
  done
}

# No line passes through a point and lies in a plane, unless the point lies in that plane.
test_a_point_that_nearly_lies_in_a_plane() {
  printf 'problem m=2 p=2\ncondition\n1\n2\n3\n-2\ncondition partition=1,1\n1 0 1\n0 1 0\n0 0 1\n1 0 0\n' >inside
  sed "6s/$/.$(printf '0%.0s' {1..60})1/" inside >outside
  expect_status 0 schubert-solve outside
  expect_line out '^summary expected=0 found=0 .*status=complete'
  expect_status 1 schubert-solve inside
  expect_line out '^failure reason=infinite dimension=1$'
}

# Adds to each row a multiple of the next. The last is then added to the first.
mix_rows() {
  edit_entries "
for i in range(len(rows)):
    rows[i] = [a + (10**$1 + i) * b for a, b in zip(rows[i], rows[(i + 1) % len(rows)])]"
}

test_tall_entries_leave_true_verdicts_standing() {
  mix_rows 9 <"$examples/four-lines-tangent.problem" >problem
  expect_status 0 schubert-solve problem
  expect_line out '^summary expected=2 found=1 real=1 .*with_multiplicity=2 status=complete'
  schubert-verify out >checked
  expect_line checked 'with_multiplicity=2 status=complete'
  mix_rows 9 <"$examples/four-lines-one-ruling.problem" >problem
  expect_status 1 schubert-solve problem
  expect_line out '^summary .*reason=infinite status=incomplete'
}

test_past_the_cap_there_is_no_verdict() {
  local name
  for name in tangent one-ruling; do
    edit_entries 'rows[0] = [a + b * Fraction(1, 7**600) for a, b in zip(rows[0], rows[1])]' \
      <"$examples/four-lines-$name.problem" >problem
    expect_status 1 schubert-solve problem
    expect_count out '^failure path=[12] reason=undecided' 2
    expect_line out '^summary expected=2 found=0 .*reason=undecided status=incomplete'
    expect_line err 'evidence stops at 2000 digits: type them with shorter numbers'
    expect_count err 'infinitely' 0
  done
}

counts() { awk '$1 == "summary" { print $2, $3, $4 }'; }

test_any_basis_gives_the_same_counts() {
  local type
  for type in '3 3' '4 2 2^2 1^4' '--flag 2,3 5 13245^4 12435^4'; do
    # shellcheck disable=SC2086
    schubert-problem $type --field real >problem
    mix_rows 30 <problem >mixed
    expect_proved "$(schubert-solve problem | counts)" mixed
    edit_entries '
rows = [[entry * Fraction(10) ** (60 * i - 150 + 70 * (j % 3) - 70) for j, entry in enumerate(row)]
        for i, row in enumerate(rows)]' <problem >scaled
    expect_proved "$(schubert-solve problem | counts)" scaled
  done
  for type in --lagrangian --orthogonal; do
    schubert-problem $type 3 --osculating 1,2,3,5,8,13 >problem
    osculating "$(schubert-solve problem | counts)" $type 3 \
      --osculating "$(printf '100000000000000000%02d,' 1 2 3 5 8 13 | sed 's/,$//')"
  done
}

test_ranks_are_exact() {
  schubert-problem 3 2 --field integer --seed 2 >problem
  edit_entries 'rows = [[row[0], row[0] + row[1] * Fraction(1, 10**90), *row[2:]] for row in rows]' \
    <problem >close
  expect_proved "$(schubert-solve problem | counts)" close
  printf 'problem m=2 p=2\ncondition\n0.1 0.3\n0.2 0.6\n1e-400 3e-400\n1 3\n' >dependent
  sed -n '/^condition/,$p' "$examples/four-lines.problem" | tail -n +6 >>dependent
  expect_refusal 'rank-deficient' schubert-solve dependent
  sed -i 's/3e-400/4e-400/' dependent
  expect_status 0 schubert-poset --count dependent
}

test_every_route_gives_the_same_bytes() {
  schubert-problem 3 2 --osculating "$(powers 9 6)" >problem
  schubert-solve --threads 1 problem >one
  expect_line one 'found=5 real=5 .*status=complete'
  schubert-solve --threads 3 problem | cmp - one
  through_filters problem | cmp - one
}

solutions() { awk -v RS= -v ORS='\n\n' "$1"; }

# These five planes agree to many digits.
test_close_planes_are_checked_and_repaired() {
  schubert-problem 3 2 --osculating 0,1e-40,3e-40,1,2,inf >problem
  schubert-solve problem >solved
  # shellcheck disable=SC2016
  solutions '$2 != "path=2"' <solved >short
  expect_status 1 schubert-verify short
  expect_line out '^summary expected=5 found=4 '
  schubert-solve --repair short | schubert-verify --certify >repaired
  expect_line repaired 'certified=5 status=complete'
  local path
  for path in 1 3 4 5; do
    solutions "\$2 == \"path=$path\"" <solved | cat short - >doubled
    expect_status 1 schubert-verify doubled
    expect_count out '^failure .*reason=repeated' 1
  done
}

test_few_digits_are_enough_for_a_check() {
  local digits
  schubert-problem 3 2 --osculating 0,1e-40,3e-40,1,2,inf >problem
  for digits in 14 20 45; do
    schubert-solve --digits $digits problem >solved
    expect_status 0 schubert-verify solved
    expect_status 0 schubert-verify --certify solved
    expect_line out '^summary expected=5 found=5 real=5 '
  done
}

test_other_tools_read_planes_that_doubles_confuse() {
  schubert-problem 3 2 --osculating "$(printf '10000000%02d,' 1 2 4 7 9 13 | sed 's/,$//')" >problem
  schubert-solve problem >solved
  expect_status 0 schubert-plot -o planes.svg solved
  expect_count err 'Incomplete' 0
  expect_status 0 schubert-galois problem
  expect_line out 'name=S_5'
  expect_refusal 'expected the problem without them' schubert-galois solved
  schubert-problem 3 2 | schubert-solve | schubert-track --to problem | schubert-verify >carried
  expect_line carried 'found=5 real=5 .*status=complete'
}

test_parts_are_mended() {
  schubert-problem 3 2 --osculating "$(powers 9 6)" >problem
  for part in 1 2; do schubert-solve --shard $part/2 problem >"part$part" || true; done
  schubert-solve --repair --certify part1 part2 >repaired
  expect_line repaired 'certified=5 status=complete'
}

run_tests
