#!/usr/bin/env bash
# --exact, and the check of exact solutions. PARI/GP judges random ones in judge_test.sh.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

doctor() { python3 "$runfiles/tests/solver/orbits/doctor.py" "$@"; }
orbits_of() { awk -v RS= -v ORS='\n\n' '/^(eliminant|exact) /' "$@"; }
without_orbits() { awk -v RS= -v ORS='\n\n' '!/^(eliminant|exact|summary) /' "$@"; }
solve_exactly() { schubert-problem "$@" --field integer | schubert-solve --exact; }

# expect_wrong CAUSE <STREAM
expect_wrong() {
  expect_status 1 schubert-verify
  expect_line out '^summary .* exact=[0-9]+ status=incomplete'
  expect_count err '' 1
  expect_line err "orbit [0-9]+, at [^ ]*.*:[0-9]+, $1"
}

# The lines of the ruling are spanned by (1, 0, t, 0) and (0, 1, 0, t), and here 5t² + t = 13.
test_four_lines() {
  expect_status 0 schubert-solve --exact "$examples/four-lines.problem"
  expect_line out '^summary .* certified=2 exact=2 status=complete'
  [[ $(orbits_of out | tr '\n' '|') == \
    'eliminant orbit=1 degree=2|5 1 -13||exact orbit=1|10 1|0 0|0 0|10 1|-1 26|0 0|0 0|-1 26||' ]]
  expect_count err '' 0
}

# The fourth line meets the quadric at t = 3/7, and at a t that doubles take for 0.
test_rational_solutions_are_plain_fractions() {
  { head -n -4 "$examples/four-lines.problem" && printf '%s\n' '7 1' '14 3' '3 1e-700' '6 3e-700'; } >problem
  expect_status 0 schubert-solve --exact problem
  expect_count out '^eliminant .* degree=1$' 2
  orbits_of out >orbits
  expect_count orbits '^1 0$' 2
  expect_count orbits '^3/7$' 2
  expect_count orbits '^1/10{700}$' 2
}

# Random combinations of this eliminant's coefficients are often integers.
test_a_denominator_that_is_small() {
  printf '%s\n' 'problem m=2 p=2' condition '0 2' '2 0' '-1 1' '-1 0' condition '-1 1' '1 1' '-1 1' '0 0' \
    condition '2 0' '1 0' '0 0' '1 1' condition '-1 0' '0 -1' '2 0' '1 -1' | expect_status 0 schubert-solve --exact
  expect_line out '^3 4 -2$'
}

test_solutions_in_different_charts() {
  { head -n -4 "$examples/four-lines.problem" && printf '%s\n' '1 0' '2 0' '5 1' '10 3'; } >problem
  expect_status 0 schubert-solve --exact problem
  [[ $(orbits_of out | grep -v '^[e]\|^1 0$' | xargs) == '0 0 0 0 1 0 0 1 1 0 0 1 5 0 0 5' ]]
}

# Symmetric points give solutions that are symmetric too, and these are an orbit of their own.
test_orbits_are_split() {
  schubert-problem 3 3 --osculating 1,2,3,4,5,6,7,8,9 | expect_status 0 schubert-solve --exact
  [[ $(grep ^eliminant out | xargs) == 'eliminant orbit=1 degree=6 eliminant orbit=2 degree=36' ]]
  mv out solved
  expect_status 0 schubert-verify solved
  expect_line out '^summary .* exact=42 status=complete'
  awk -v RS= -v ORS='\n\n' '!/ orbit=1/' solved | expect_status 1 schubert-verify
  expect_line out '^summary .* exact=36 status=incomplete'
}

test_solutions_that_doubles_cannot_tell_apart() {
  expect_status 0 schubert-solve --exact "$runfiles/tests/solver/nearly-singular.problem"
  without_orbits out >planes
  orbits_of out >orbits
  expect_status 0 schubert-verify --exact planes
  orbits_of out | expect_same orbits /dev/stdin
}

test_the_answer_does_not_depend_on_the_way_to_it() {
  schubert-problem 4 2 --field integer >problem
  schubert-solve --exact --threads 1 problem | orbits_of >orbits
  expect_line orbits 'degree=14'
  for flags in '--threads 3' '--seed 5' '--method sagbi' '--digits 60'; do
    # shellcheck disable=SC2086
    schubert-solve --exact $flags problem | orbits_of | expect_same orbits /dev/stdin
  done
  for part in 1 2; do schubert-solve --shard $part/2 problem >part$part; done
  schubert-verify --exact part1 part2 | orbits_of | expect_same orbits /dev/stdin
  schubert-solve --repair --exact part1 | orbits_of | expect_same orbits /dev/stdin
  schubert-solve --exact problem | schubert-verify --exact | orbits_of | expect_same orbits /dev/stdin
  expect_status 1 schubert-verify --exact part1
  expect_line err 'an exact answer needs every solution'
  expect_refusal 'needs every solution' schubert-solve --exact --shard 1/2 problem
}

test_every_changed_coefficient_is_refused() {
  solve_exactly 2 2 >solved
  expect_status 0 schubert-verify solved
  for ((k = 0; k < $(doctor count <solved); k++)); do
    doctor add-one $k <solved | expect_wrong '(does not meet condition|has an eliminant)'
  done
}

test_a_changed_coefficient_is_refused_in_every_space() {
  for words in '3 3' '2 4' '4 4 2,2^4' '--flag 2,3 5 s2^4 s3^4' '--lagrangian 3' '--orthogonal 3'; do
    # shellcheck disable=SC2086
    solve_exactly $words >solved
    expect_status 0 schubert-verify solved
    doctor add-one -1 <solved >changed
    expect_wrong 'does not meet condition' <changed
    orbits_of changed | expect_same /dev/stdin <(orbits_of out)
    expect_status 1 schubert-verify --exact changed
  done
}

test_a_change_that_the_first_primes_miss_is_refused() {
  solve_exactly 3 2 >solved
  for primes in 1 30 200; do doctor hide $primes <solved | expect_wrong 'does not meet condition'; done
}

test_other_forms_of_the_same_planes_pass_but_not_twice() {
  solve_exactly 2 3 >solved
  for how in negate-root 'mix-columns 3'; do
    # shellcheck disable=SC2086
    doctor $how <solved >other
    expect_status 0 schubert-verify other
    { cat solved && orbits_of other; } | expect_wrong 'has dependent columns, or a plane that comes twice'
  done
  doctor repeat-column 3 <solved | expect_wrong 'has dependent columns'
  doctor times-root <solved | expect_wrong 'has an eliminant that is not irreducible'
  awk -v RS= -v ORS='\n\n' '!/^exact/' solved | expect_wrong 'has no exact record'
}

# These lines meet the three Lagrangian ones, and a fourth.
test_a_plane_that_is_not_isotropic_is_refused() {
  schubert-problem --lagrangian 2 --osculating 0,1,2 | schubert-solve >solved
  awk -v RS= -v ORS='\n\n' '/^condition/' solved | sed 's/^condition.*/condition/' | cut -d' ' -f1,2 >lines
  { echo 'problem m=2 p=2' && cat lines && tail -n 5 "$examples/four-lines.problem"; } | schubert-solve --exact >other
  { cat solved && orbits_of other; } | expect_wrong 'is not isotropic'
}

test_malformed_records_are_named() {
  schubert-solve --exact "$examples/four-lines.problem" >solved
  for edit in "s/^5 1 -13/5 1.5 -13/;'1.5' is no coefficient" "s,^-1 26,1/0 26,;'1/0' is no coefficient" \
    's/degree=2/degree=3/;has 1 by 3 coefficients' 's/ degree=2//;no valid degree' \
    's/^exact orbit=1/exact orbit=2/;expected its eliminant' 's/^10 1$/10/;the row has 2 coefficients'; do
    sed "${edit%;*}" solved >edited
    expect_status 2 schubert-verify edited
    expect_line err "^schubert-verify: edited:[0-9]+: .*${edit#*;}"
  done
  { without_orbits solved && printf 'exact by=hand\n1 2\n'; } | expect_status 0 schubert-verify
  expect_line out '^exact by=hand'
}

test_old_orbits_do_not_follow_a_new_answer() {
  solve_exactly 2 2 >solved
  expect_status 0 schubert-solve solved
  expect_count out ' orbit=' 0
  expect_status 0 schubert-track --to "$examples/four-lines.problem" solved
  expect_count out ' orbit=' 0
}

test_a_multiple_solution_leaves_the_others_exact() {
  expect_status 1 schubert-solve --exact "$runfiles/tests/solver/orbits/double-3-2.problem"
  expect_line out '^summary .* exact=3 with_multiplicity=5 status=incomplete'
  expect_count err '' 1
  expect_line err 'multiple solutions get no exact form'
}

test_flags_that_are_not_rational_are_refused() {
  schubert-problem 2 2 >problem
  expect_refusal 'problem:1: condition 1 has entries that are not rational.*--field integer' schubert-solve --exact problem
  schubert-solve problem | expect_status 2 schubert-verify --exact
}

test_decimals_are_told_their_cost() {
  for words in '3 2' '--lagrangian 2' '--orthogonal 3'; do
    # shellcheck disable=SC2086
    schubert-problem $words --field real | expect_status 0 schubert-solve --exact
    expect_count err '' 1
    expect_line err 'tall: if they are random, the exact answer will have about [0-9]+ digits in each coefficient.*--field integer'
    said=$(sed -E 's/.*about ([0-9]+) digits.*/\1/' err)
    longest=$(orbits_of out | tr ' /' '\n' | wc -L)
    ((said < 3 * longest && longest < 3 * said)) || fail "$words: it said $said digits, and wrote $longest"
  done
}

test_an_answer_that_is_too_large() {
  schubert-problem 4 4 --field integer | expect_status 2 schubert-solve --exact
  expect_count err '' 1
  expect_line err 'too large to write: .* about [0-9]+ digits in each coefficient, and [0-9]+ MB'
  expect_count out '^solution' 0
  schubert-problem 6 2 --field real | expect_status 1 schubert-solve --exact
  expect_count err '' 1
  expect_line err 'too large to write: .*--field integer'
  expect_line out '^summary .* certified=132 exact=0 status=incomplete'
}

# The second line moves in its ruling, which changes no solution.
test_an_answer_that_only_looks_too_large() {
  tall=0.$(seq -s '' 1 8000)
  sed "12s/1 0/$tall 0/; 14s/0 1/0 $tall/" "$examples/four-lines.problem" >problem
  expect_count problem '^0.*79998000' 2
  expect_status 0 schubert-solve --exact problem
  expect_line out '^5 1 -13$'
}

run_tests
