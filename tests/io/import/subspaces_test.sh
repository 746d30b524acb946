#!/usr/bin/env bash
# Subspaces by equations, lines by Plücker coordinates, and conditions as brackets.
source tests/support/pipeline.sh

test_every_form_gives_the_same_lines_exactly() {
  local seed variables judge=(python3 "$runfiles/tests/io/import/save_subspaces.py")
  for seed in ${SEEDS:-1 5 7}; do
    variables=$("${judge[@]}" "$seed")
    {
      schubert-problem --equations equations
      schubert-problem --equations written --variables "$variables"
      schubert-problem --pluecker lex
      schubert-problem --colex --planes colex --pluecker
    } >problems
    "${judge[@]}" "$seed" problems
  done
}

test_equations_as_people_write_them() {
  printf '%s\n' '0 1 0 0' '0 0 1 0' '' '-1 1 0 0' '-2 0 0 1' '' '0 2 -1 -3/4' '1e-3 0 1+2j 0' '' \
    '1 1 1 1' '0 -1 0 -1j' >matrices
  cat >written <<'END'
# Lines in affine space.
x = y = 0

L2: x == 1;  z - 1 = 1
L3 = ideal (2x - y - 3*z/4, -- A comment.

            1e-3 + (1+2*ii)*y);
ideal{1 + x + y = -z, - x + -i*z}
END
  schubert-problem --equations matrices >wanted
  schubert-problem --equations written --variables 1,x,y,z | cmp - wanted
  schubert-problem --equations --planes matrices | cmp - wanted
  expect_status 0 schubert-solve --certify wanted
}

test_the_three_kinds_mix() {
  printf '1 0 0 0\n0 1 0 0\n' >rows
  printf '0\n0\n0\n0\n0\n1\n' >column
  printf '1 0 -1 0\n0 1 0 -1\n\n1 0 -2 0\n0 1 0 -3\n' >equations
  schubert-problem --planes rows --rows --pluecker column --equations equations >problem
  # The transversals join e1 to e3, and e2 to e4.
  printf 'solution\n1 0\n0 0\n0 1\n0 0\nsolution\n0 0\n1 0\n0 0\n0 1\n' | cat problem - >solved
  expect_status 0 schubert-verify solved
}

test_rounded_coordinates_are_a_line() {
  echo '0.1 0.2 0.3 0.30000000000000004 0.8 0.7' >line
  expect_status 0 schubert-problem --pluecker line line line line
}

# F_j is spanned by e1..ej in one flag and by the last j in the other, so X is spanned by e1 and e3.
test_the_equations_of_a_flag() {
  printf '0 0 0 1\n0 0 1 0\n0 1 0 0\n\n1 0 0 0\n0 1 0 0\n' >flags
  schubert-problem 2 2 2,1 1 --equations flags >problem
  printf 'solution\n1 0\n0 0\n0 1\n0 0\n' | cat problem - >solved
  expect_status 0 schubert-verify solved
  schubert-problem '{1,3}' '{2,4}' --equations flags | cmp - problem
  expect_refusal 'flags:5: there are 2 equations; expected at least 3 for condition 2' \
    schubert-problem 2 2 1 2,1 --equations flags
  expect_refusal 'flags:5: there are 2 equations; expected 3, for a whole flag' \
    schubert-problem --flag 2 4 2413 1324 --equations flags
}

# expect_bad MESSAGE CONTENTS ARGUMENT...
expect_bad() { expect_refusal "$1" schubert-problem "${@:3}" - < <(printf '%b\n' "$2"); }

test_bad_subspaces_are_refused() {
  expect_bad ':1: equation 2 is zero or follows' '0.1 0.2 0.3 1\n0.3 0.6 0.9 3' --equations
  # These two differ, if only in the last digit of a double.
  expect_bad ':1: no m and p fit' '0.1 0.2 0.3 1\n0.30000000000000004 0.6 0.9 3' --equations
  expect_bad ':1: there are 4 equations in 2 unknowns' '1 0\n0 1\n0 0\n0 0' --equations
  expect_bad ':1: there are 1 equations; expected at least p = 2' '1 0 0 0' 2 2 --equations
  expect_bad ':1: the equations have 3 unknowns; expected m\+p = 4' '1 0 0' 2 2 --equations
  expect_bad 'need --variables$' 'x + y = z' --equations
  expect_bad ':1: the coordinates of line 2 miss .* by 1.0e\+00' '1 0 0 0 0 0\n1 0 0 0 0 1' --pluecker
  expect_bad ':1: the coordinates of line 1 are all zero' '0 0 0 0 0 0' --pluecker
  expect_bad ':1: a row has 4 numbers' '1 0 0 0' --pluecker
  local term
  for term in 'x*y' 'x^2' t 2xy x/0 '2/x' '2*(x+y)' 'x y' '()x' '*x' 'x)'; do
    expect_bad ":2: '.*' is not a linear term" "x\nz + $term" --variables x,y,z,w --equations
  done
  expect_bad ":1: '1' is a constant term" 'x = 1' --variables x,y,z,w --equations
  expect_bad ':1: a term is missing' 'x +\ny' --variables x,y,z,w --equations
  expect_bad ':4: these are as many equations' 'x\ny\nz\nw' --variables x,y,z,w --equations
  expect_bad 'never closed' 'ideal(x, y' --variables x,y,z,w --equations
  expect_bad "'x' cannot be a further variable" x --variables x,x --equations
  expect_bad "'x0..y3' is no range" x --variables x0..y3 --equations
  expect_bad '--colex describes files' 1 --colex --planes
  expect_refusal '--equations has no file' schubert-problem 2 2 --equations
}

test_brackets_are_partitions() {
  schubert-problem 4 3 2,1^2 3 1,1 1 >wanted
  schubert-problem 4 3 '{3,5,7}^2' '[2,6,7]' 1,1 '{1}' | cmp - wanted
  schubert-problem 4 3 '{{3, 5, 7}, {2,1}, {2,6,7}, {4,5,7}, {4,6,7}}' | cmp - wanted
  schubert-problem 4 3 '[3 5 7]^2*[2 6 7]*[4 5 7]*[4 6 7];' | cmp - wanted
  schubert-experiment 2 2 '{2,4}^4' --instances 5 | cmp - <(schubert-experiment 2 2 --instances 5)
  local word
  for word in '[4,2]' '{2,5}' '{0,4}' '{1,2,3}' '[2]' '{2,4' '[]' '{2,4]' '[2,x]' '{{2,4}' 'a[2,4]'; do
    expect_refusal 'is not a bracket; expected p=2 increasing numbers from 1 to m\+p = 4' \
      schubert-problem 2 2 "$word"
  done
  expect_refusal "every plane satisfies '\{3,4\}'" schubert-problem 2 2 '{3,4}' 1^4
  expect_refusal 'may be a bracket or a partition' schubert-problem 3 1 '{1}^3'
}

run_tests
