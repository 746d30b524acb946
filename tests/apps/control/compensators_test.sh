#!/usr/bin/env bash
# Laws with states, and laws with zeros.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

carts=$examples/two-carts.plant

script() { OPENBLAS_NUM_THREADS=1 python3 -B "$runfiles/tests/apps/control/$1" "${@:2}"; }

# random_plant M P N, with a D.
random_plant() {
  PYTHONPATH=$runfiles/tests/apps/control python3 -B -c "from plants import np, random_plant
print(random_plant(np.random.default_rng(1), $1, $2, $3, with_d=True))"
}

# 1/s², which no gain can damp.
integrators() { printf 'A\n0 1\n0 0\nB\n0\n1\nC\n1 0\n' >in; }

test_seeded_plants_of_every_kind() { script compensators.py 1; }

# -(3s + 1)/(s + 3) is -3 + 8/(s + 3), and a balanced state shares the 8 evenly.
test_lead_compensator() {
  integrators
  expect_status 0 schubert-place in --order 1 --poles -1^3 --certify --digits 10
  expect_line out '^-3 2\.828427125$'
  expect_line out '^2\.828427125 -3$'
  expect_line out 'expected=1 found=1 real=1 infinite=0 .* certified=1 status=complete'
}

test_the_independent_judge_passes_the_laws() {
  need_shared
  random_plant 3 2 10 >in
  expect_status 0 schubert-place in --order 1 --poles=-1,-2,-3,-1+-1j,-2+-1j,-1+-2j,-3+-2j --certify
  expect_line out 'expected=55 found=55 .* certified=55 '
  python3 "$shared/check_laws.py" out
}

test_digits() {
  random_plant 2 2 7 >in
  expect_status 0 schubert-place in --order 1 --poles -1^4,-2,-3,-1+-1j --negative --certify --digits 60
  expect_line out 'expected=8 found=8 .* certified=8 '
  script digits.py 60 <out
}

test_whatever_the_threads() {
  local flags=(--order 1 --poles '-1,-2,-3,-4,-5' --zeros '1:1,1:2,2:1' --digits 20)
  expect_same <(schubert-place "$carts" "${flags[@]}" --threads 1) <(schubert-place "$carts" "${flags[@]}" --threads 2)
}

# The gain -1 gives ±j by itself, so the third pole is one that the compensator hides.
test_law_that_is_not_minimal() {
  integrators
  expect_status 0 schubert-place in --order 1 --poles 1j,-1j,-3
  expect_line out '^feedback order=1 .* minimal=no'
  expect_line err '1 law is not minimal'
}

# With K = 0 and one state, the loop's polynomial is bilinear in L and G, and two laws are left.
test_solutions_that_are_not_proper() {
  expect_status 0 schubert-place "$carts" --order 1 --zeros 1:1,1:2,2:1,2:2 --poles -1,-2,-3,-4
  expect_line out 'laws=finite expected=8 found=2 real=2 infinite=6 '
  expect_count out '^0 0 [^ ]+$' 4
  expect_line err '6 of the 8 solutions are not proper'
}

test_refusals() {
  integrators
  expect_refusal '4 poles are given; expected at most 3, .* or --order 2' schubert-place in --order 1 --poles -1^4
  random_plant 4 4 23 >in
  expect_refusal 'laws of order 1; expected at most 250000: give fewer than 24 poles.* --stabilize' \
    schubert-place in --order 1 --poles -1^24
}

run_tests
