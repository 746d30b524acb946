#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

carts=$examples/two-carts.plant
pendulum=$examples/pendulum.plant

script() { OPENBLAS_NUM_THREADS=1 python3 -B "$runfiles/tests/apps/control/$1" "${@:2}"; }

# plant A B C [D], each with semicolons between its rows, goes to ./in.
plant() {
  local name
  for name in A B C D; do
    (($#)) || break
    printf '%s\n%s\n' "$name" "${1//;/$'\n'}"
    shift
  done >in
}

test_seeded_plants_of_every_kind() { script sweep.py 1; }

test_reference_plants() {
  need_shared
  script sweep.py "$shared/reference/plants" >table
  expect_count table '\.plant ' "$(find "$shared/reference/plants" -name '*.plant' | wc -l)"
}

test_docs() {
  ln -s "$examples" examples
  script tutorial.py "$runfiles/docs/reference/pole-placement.md"
  script tutorial.py "$runfiles/docs/guides/pole-placement-tutorial.md"
  [[ -s poles.png && -s step.png ]]
  cmp <(grep '^[^#]' "$carts") carts.plant
  bash -c "$(schubert-place --help | grep 'printf')" >out
  expect_line out '^-500 -40$'
}

test_pendulum() {
  expect_status 0 schubert-place "$pendulum"
  expect_line out '^-600 -40$'
  expect_count err '' 0
  expect_status 0 schubert-place "$pendulum" --poles '[-20 -20]' --negative
  expect_line out '^feedback real=yes sign=negative '
  expect_line out '^500 40$'
  expect_status 0 schubert-place "$pendulum" --poles 10,-10
  expect_line out '^feedback .* gain=0 .* stable=no'
}

test_extreme_scales() {
  plant '0 1 0;0 0 1;0 0 0' '0;0;1' '1 0 0;0 1 0;0 0 1'
  expect_status 0 schubert-place in --poles -1e6^3
  expect_line out '^-1e\+18 -3e\+12 -3e\+06$'
  plant '0 1e-6;1e8 0' '0;1e6' '1 0;0 1e-6'
  expect_status 0 schubert-place in --poles -20^2
  expect_line out '^-500 -40$'
}

test_462_laws_whatever_the_threads() {
  schubert-place "$examples/random-4-3.plant" --threads 1 >one
  schubert-place "$examples/random-4-3.plant" --threads 2 | cmp - one
  expect_line one 'expected=462 found=462 real=68 infinite=0 '
}

# A symmetric plant gives F and its transpose the same poles, so a symmetric law is double.
test_double_law() {
  plant '-1 0 0 0;0 -2 0 0;0 0 -3 0;0 0 0 -4' '1 0;1 2;0 1;3 1' '1 1 0 3;0 2 1 1'
  expect_status 0 schubert-place in --poles -1,-2,-3,-4
  expect_line out '^feedback real=yes .* gain=0 .* multiplicity=2'
  expect_line out 'expected=2 found=1 real=1 infinite=0 '
  expect_status 1 schubert-place in --poles -1,-2,-3,-4 --certify
  expect_line err 'could not be proved'
}

# With a triangular response, one law is at infinity, and F(1,2) alone moves no pole.
test_infinite_gain_and_special_poles() {
  plant '-1 0 1 0;0 -2 0 1;0 0 -3 0;0 0 0 -4' '1 0;2 1;0 1;0 3' '1 3 2 1;0 0 1 5'
  expect_status 0 schubert-place in --poles -5,-6,-7,-8
  expect_line out 'expected=2 found=1 real=1 infinite=1 '
  expect_status 1 schubert-place in --poles -5,-6,-7,-8 --certify
  expect_line out '^feedback .* certified=yes'
  expect_status 0 schubert-place in --poles -1,-2,-3,-4
  expect_line out 'laws=family dimension=1 '
  # The pole is a zero of the plant.
  plant 1 2 3 1
  expect_status 0 schubert-place in --poles -5
  expect_line out 'laws=none expected=1 found=0 real=0 infinite=1 '
}

test_no_real_law() {
  expect_status 0 schubert-place "$carts" --poles -0.5+1j^2,-0.5-1j^2 --real --certify
  expect_count out '^feedback' 0
  expect_line out 'found=2 real=0 .* certified=2 '
  expect_line err 'no real law'
}

test_fixed_modes_and_dependent_inputs() {
  plant '0 1 0;100 0 1;0 0 -7' '0 0;1 2;0 0' '1 0 0;0 1 0'
  expect_status 0 schubert-place in --poles -20,-7,-20
  expect_line out '^-500 -40$'
  expect_line err 'the mode at -7 is uncontrollable'
  expect_line err 'input 2 is dependent'
  expect_status 0 schubert-place in --poles -20,-8,-20 --certify
  expect_line out 'laws=none '
  expect_status 0 schubert-place in --poles -7
  expect_line out '^feedback .* gain=0 '
}

# The second output sees only a state that nothing drives, so that no units balance the two.
test_unbalanced_plant() {
  plant '0 -1 -2 -2;-2 -2 0 0;0 0 0 0;0 0 0 3' '-1 0;0 0;0 0;0 0' '2 0 1 1;0 0 0 1'
  expect_status 0 schubert-place in --poles -9.274917217635375,-1.725082782364625,0,3
  expect_line out '^4.5 0$'
}

test_stability_follows_the_time() {
  plant '1 1;0 1' '0;1' '1 0;0 1'
  expect_status 0 schubert-place in --poles 0,0
  expect_line out '^-1 -2$'
  expect_line out 'stable=yes'
  expect_line out 'time=discrete'
  expect_status 0 schubert-place in --poles 0,0 --time continuous
  expect_line out 'stable=no'
}

test_proofs_and_digits() {
  (cat "$carts" && printf 'D\n0.1 0\n1/3 -0.2\n') >with-d
  local poles
  for poles in -0.1,-2,-3,-4 -0.1^4 -1+3j^2,-1-3j^2; do
    expect_status 0 schubert-place with-d --poles "$poles" --certify --digits 100 --negative
    expect_line out 'found=2 .* certified=2 status=complete'
    script digits.py 100 <out
  done
  echo '[1 0 0 0; 0 1 0 0; 0 0 0 1]' >three
  echo '[1 0 0 0; 0 1 0 0]' >rulers
  for poles in -1,-2,-3,-4 -1^4; do
    expect_status 0 schubert-place "$carts" --C three --poles "$poles" --certify --digits 50
    script digits.py 50 <out
  done
  expect_status 0 schubert-place "$carts" --C rulers --poles -0.5^2,-0.25^2 --certify --digits 50
  script digits.py 50 <out
  expect_status 0 schubert-place "$carts" --C rulers --certify
  expect_line out 'laws=none .* status=complete'
  # These miss the sum that CB = 0 fixes, but by less than doubles can see.
  expect_status 1 schubert-place "$carts" --C rulers --poles -0.5^2,-0.25,-0.25000000000000000001 --certify
  expect_line out 'certified=0 status=incomplete'
}

test_problem() {
  schubert-place "$carts" --problem | schubert-solve --certify >out
  expect_line out '^summary expected=2 found=2 real=2 .*status=complete'
  expect_refusal 'repeats' schubert-place "$carts" --problem --poles -1^4
  expect_refusal 'as many poles as gains' schubert-place "$carts" --problem --poles -1
}

test_streams_and_files() {
  (echo 'note by=me' && cat "$carts" "$pendulum") | schubert-place >first
  expect_count first '^summary' 2
  expect_line first '^note by=me$'
  schubert-place first | cmp - first
  printf '0,1\n100,0\n' >a.csv
  echo '[0; 1]' >b.m
  echo '{{1, 0}, {0, 1}}' >c.m2
  expect_status 0 schubert-place --A a.csv --B b.m --C c.m2 --poles -20^2 <"$carts"
  expect_line out '^-500 -40$'
  expect_refusal 'b.m:1: C is 2 by 1; expected 2 by 2' schubert-place --A a.csv --B b.m --C b.m --poles -1
  expect_refusal '--B is missing' schubert-place --A a.csv --C c.m2
}

test_bad_input() {
  expect_refusal 'there is no plant' schubert-place /dev/null
  expect_refusal '--poles: the pole -1\+2j has no conjugate' schubert-place "$carts" --poles -1+2j
  expect_refusal '5 poles are given; expected at most 4' schubert-place "$carts" --poles -1^5
  expect_refusal 'too long' schubert-place "$carts" --poles -1^999999999999
  expect_refusal '--poles: ' schubert-place "$carts" --poles fast
  plant '0 1;1 0' '0 1' '1 0'
  expect_refusal 'in:4: B is 1 by 2; .*transposed' schubert-place in --poles -1
  plant '0 1j;1 0' '0;1' '1 0'
  expect_refusal 'in:1: A has a complex entry' schubert-place in --poles -1
  plant '0 1;1 0' '0;1' '1 0'
  expect_refusal 'no poles are given' schubert-place in
  plant 1
  expect_refusal 'has no B' schubert-place in --poles -1
}

run_tests
