#!/usr/bin/env bash
# Problems on flag manifolds and isotropic Grassmannians: their flags, their counts, their refusals.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

count() { schubert-problem "$@" | schubert-poset --count; }
exactly_isotropic() { python3 "$runfiles/tests/spaces/exactly_isotropic.py"; }

# The first N columns of each flag of a stream, with empty lines between.
first_columns() { grep -v '^[pc]' | cut -d ' ' -f "1-$1"; }

test_known_counts() {
  [[ $(count --flag 2,3 5 13245^4 12435^4) == 12 ]]
  [[ $(count --flag 2,3 5 s2^4 1,2,4,3,5^4) == 12 ]]
  [[ $(count --flag 1,2 3 213^3) == 0 ]]
  [[ $(count --flag 5 10) == $(count 5 5) ]]
  [[ $(count --flag 3 6 135246^3) == $(count 3 3 2,1^3) ]]
  [[ $(count --lagrangian 5) == 292864 ]]
  [[ $(count --orthogonal 6) == 33592 ]]
  [[ $(count --orthogonal 9) == 3973186258569120 ]]
}

test_counts_agree_with_torus_localisation() {
  need_shared
  python3 "$runfiles/tests/spaces/random_types.py" 25 >types
  local words
  while read -ra words; do schubert-problem "${words[@]}" --field integer; done <types >problems
  schubert-poset problems --count >ours
  PYTHONPATH=$shared python3 -B -c '
import counts, sys
for space, first, *rest in map(str.split, sys.stdin):
    if space == "--flag":
        counts.main(["flag", rest[0], first, " ".join(rest[1:])])
    else:
        counts.main(["LG" if space == "--lagrangian" else "OG", first, " ".join(rest)])
' <types | diff - ours
}

test_formats() {
  schubert-problem --flag 2,3 5 s2^4 s3^4 >problem
  expect_line problem '^problem space=flag n=5 steps=2,3 format=2$'
  expect_count problem '^condition permutation=1,3,2,4,5$' 4
  schubert-problem --orthogonal 3 >problem
  expect_line problem '^problem space=orthogonal n=3 format=2$'
  expect_count problem '^condition partition=1$' 6
  schubert-problem 2 2 | sed '1s/$/ space=mine/' >problem
  expect_line problem '^problem m=2 p=2 format=1'
  [[ $(schubert-poset --count problem) == 2 ]]
}

test_generated_flags_are_exactly_isotropic() {
  for space in --lagrangian --orthogonal; do
    {
      for field in complex real integer; do schubert-problem $space 4 4,3 2,1 --field $field; done
      schubert-problem $space 3 --osculating 0,inf,-1/3,2.5,1+2j,100
      schubert-problem $space 4 4,3 2,1 --osculating 7,-2
      schubert-problem $space 3 | first_columns 3 | schubert-problem $space 3 --planes -
    } | exactly_isotropic
  done
}

test_the_users_flags_are_made_whole() {
  schubert-problem --flag 1,2 3 s1^2 s2 --field integer | first_columns 2 >columns
  schubert-problem --flag 1,2 3 s1^2 s2 --planes columns >problem
  expect_count problem '^(-?[0-9] ){2}[01]$' 9
  first_columns 2 <problem | diff - columns
  # Sixteen digits of a third are isotropic only to rounding.
  printf '%s\n' '1 0' '0 1' '0.3333333333333333 2' '5 1/3' >rounded
  schubert-problem --lagrangian 2 2,1 --planes rounded >problem
  expect_line problem '^0.3333333333333333 2 [^ ]+ [^ ]+$'
  [[ $(schubert-poset --count problem) == 1 ]]
}

test_refusals_name_their_cause() {
  expect_refusal 'descent at position 1' schubert-problem --flag 2,3 5 21345 s2^7
  expect_refusal 'not a permutation' schubert-problem --flag 2,3 5 13244
  expect_refusal 'with commas' schubert-problem --flag 2 10 13245678910
  expect_refusal 'identity' schubert-problem --flag 2,3 5 12345
  expect_refusal 'expected s1 to s4' schubert-problem --flag 2,3 5 s5
  expect_refusal 'lengths sum to 7; expected the dimension, 8' schubert-problem --flag 2,3 5 s2^7
  expect_refusal 'no condition' schubert-problem --flag 2,3 5
  expect_refusal 'steps are' schubert-problem --flag 3,2 5 s2
  expect_refusal 'lacks N' schubert-problem --flag 2,3
  expect_refusal 'not strict' schubert-problem --lagrangian 3 2,2 1^2
  expect_refusal 'too large' schubert-problem --orthogonal 3 4 1^2
  expect_refusal 'sizes pass the dimension, 6' schubert-problem --orthogonal 3 1^7
  expect_refusal 'two spaces' schubert-problem --orthogonal 3 --lagrangian 3
  printf '%s\n' '1 0' '0 1' '0.333 2' '5 1/3' >rough
  expect_refusal 'rough:1: the flag is not isotropic' schubert-problem --lagrangian 2 2,1 --planes rough
  printf '%s\n' '1 0 0' '0 1 0' '0 0 1' '0 0 1' >third
  expect_refusal 'column 3 is not orthogonal' schubert-problem --lagrangian 2 2,1 --planes third
  expect_refusal 'has 4 rows; expected 2n\+1 = 5' schubert-problem --orthogonal 2 2,1 --planes third
  printf '%s\n' '1 0' '0 1' '0 0' '0 0' >plane
  expect_refusal 'there are 1 matrices; expected 3' schubert-problem --lagrangian 2 --planes plane
}

test_bad_streams_are_refused_at_their_line() {
  schubert-problem --lagrangian 2 --field integer >problem
  refused() {
    sed "$2" problem >bad
    expect_refusal "bad:$1" schubert-poset --count bad
  }
  refused '1: format=3 is newer' 1s/format=2/format=3/
  refused '1: format=1 is for Grassmannians' 1s/format=2/format=1/
  refused '1: space=round is unknown' 1s/lagrangian/round/
  refused '1: the space lacks n=' '1s/ n=2//'
  refused '3: the condition lacks partition=' '3s/ .*//'
  refused '3: the flag is not isotropic' '4s/.*/7 9 0 0/'
  expect_refusal 'expected pieri or monodromy' schubert-solve problem --method sagbi
  expect_refusal 'expected no --rule' schubert-poset problem --count --rule ring
}

run_tests
