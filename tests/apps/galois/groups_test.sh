#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

rows_of() { awk -v RS= -v kind="$1" '$1 == kind { sub(/^[^\n]*\n/, ""); print }' "$2"; }

test_orders_agree_with_gap() {
  for type in '2 2' '3 2' '4 2' '4 4 2,2^4'; do
    read -ra words <<<"$type"
    schubert-problem "${words[@]}"
  done >problems
  expect_status 0 schubert-galois problems
  expect_line out '^group degree=2 order=2 transitive=yes primitive=yes name=S_2 even=no$'
  expect_line out '^group degree=5 order=120 transitive=yes primitive=yes name=S_5 even=no$'
  expect_line out '^group degree=14 .* name=S_14 even=no$'
  expect_line out '^group degree=6 order=24 transitive=yes primitive=no name=other even=yes$'
  expect_count out '^blocks count=3 size=2$' 1
  schubert-convert --to gap out >groups.g
  echo 'for each in problems do Display(Size(each.group)); od;' >>groups.g
  expect_same <(gap -A -q <groups.g) <(grep -o 'order=[0-9]*' out | cut -d= -f2)
}

test_one_solution() {
  schubert-problem 3 1 | schubert-galois >out
  expect_line out '^group degree=1 order=1 transitive=yes primitive=yes name=S_1 even=yes$'
}

test_the_output_is_a_solved_stream_whatever_the_threads() {
  schubert-problem 3 3 >problem
  schubert-galois problem --threads 1 >one
  schubert-galois problem --threads 3 | cmp - one
  expect_line one 'name=S_42 '
  diff <(grep -o '^solution path=[0-9]*' one | cut -d= -f2) <(seq 42)
  expect_status 0 schubert-verify one
}

# Two of the six planes share a block exactly when they are complementary in C^8.
test_blocks_name_the_planes_that_were_written() {
  schubert-problem 4 4 2,2^4 --seed 3 | schubert-galois >out
  rows_of solution out >planes
  rows_of blocks out >pairs
  python3 - <<'END'
import itertools, numpy
planes = numpy.loadtxt("planes", dtype=complex).reshape(6, 8, 4)
apart = {(i + 1, j + 1) for i, j in itertools.combinations(range(6), 2)
         if numpy.linalg.matrix_rank(numpy.hstack([planes[i], planes[j]]), 1e-9) == 8}
assert apart == set(map(tuple, numpy.loadtxt("pairs", dtype=int).tolist())), apart
END
}

test_a_solved_stream_numbers_the_points() {
  schubert-problem 3 2 | schubert-solve --digits 30 >solved
  awk -v RS= -v ORS='\n\n' '$1 == "solution" { held[++n] = $0; next }
    $1 == "summary" { while (n) print held[n--] } 1' solved >reversed
  schubert-galois solved --loops 12 >forward
  schubert-galois reversed --loops 12 >backward
  expect_count forward '^permutation$' 12
  expect_same <(rows_of solution reversed) <(rows_of solution backward)
  expect_same <(rows_of permutation backward) \
    <(rows_of permutation forward | awk '{ print 6 - $5, 6 - $4, 6 - $3, 6 - $2, 6 - $1 }')
  schubert-galois forward --loops 12 | cmp - forward
}

test_ill_conditioned_flags() {
  expect_status 0 schubert-galois "$examples/osculating-3-3.problem"
  expect_line out 'name=S_42 '
  expect_status 0 schubert-galois "$examples/scaled-3-2.problem"
  expect_line out 'name=S_5 '
}

test_flags_that_nearly_coincide() {
  for gap in 0.000001 0.000000001; do
    schubert-problem 3 2 --osculating 0,$gap,-$gap,1,2,3 >problem
    expect_status 0 schubert-galois problem
    expect_line out '^permutation'
    expect_line out 'name=S_5 '
  done
}

test_special_position_is_refused() {
  expect_refusal 'special position, with infinitely many' \
    schubert-galois "$examples/four-lines-one-ruling.problem"
  expect_refusal 'special position' schubert-galois "$examples/four-lines-tangent.problem"
  schubert-solve "$examples/four-lines-tangent.problem" >solved
  expect_refusal 'solved:[0-9]+: .*special position' schubert-galois solved
}

test_bad_input() {
  expect_refusal 'is empty' schubert-galois /dev/null
  schubert-problem 2 2 2 1,1 >none
  expect_refusal 'none:1: the problem has no solutions' schubert-galois none
  schubert-problem 6 6 >huge
  expect_refusal 'huge:1: .*expected at most' schubert-galois huge
  schubert-problem 3 2 | schubert-solve >solved
  awk -v RS= -v ORS='\n\n' '$2 != "path=2"' solved >lacking
  expect_refusal 'has 4 of the 5 solutions' schubert-galois lacking
  awk -v RS= -v ORS='\n\n' '$2 == "path=1"' solved >first
  expect_refusal 'are one plane' schubert-galois lacking first
  expect_refusal 'first:1: one solution too many' schubert-galois solved first
  printf 'solution\n1 0\n0 1\n1 2\n3 4\n5 6\n\n' >wrong
  expect_refusal 'solution 5 does not solve' schubert-galois lacking wrong
}

# mock_gap COMMAND: puts a gap first on the PATH.
mock_gap() {
  printf '#!/bin/sh\n%s\n' "$1" >gap
  chmod +x gap
  PATH=$PWD:$PATH
}

test_a_census_gets_all_its_labels_from_one_gap() {
  mock_gap "echo started >>starts; exec '$(command -v gap)' \"\$@\""
  printf 'type %s\n' 'm=4 p=4 conditions='{'2,2^4','3,1^2*2,1,1^2'} 'm=2 p=2 conditions=1^4' 'm=3 p=2 conditions=1^6' \
    'm=1 p=1 conditions=1' 'space=lagrangian n=4 conditions='{'2,1^3*1','3,1*2,1^2'} \
    'space=orthogonal n=4 conditions=2,1*2^2*1^3' 'space=orthogonal n=5 conditions=3*1^12' >list
  expect_status 0 schubert-galois --brief --label list
  expect_same <(grep -o 'label=[^ ]*' out) <(printf 'label=%s\n' 6T7 4T3 2T1 1T1 8T41 4T2 5T5)
  expect_line err 'no label for 1 group: .* lacks the degree'
  expect_count starts started 1
}

test_labels_are_never_guessed() {
  local tool
  tool=$(command -v schubert-galois)
  expect_refusal 'gap cannot be run.*gap-transgrp' env PATH=/nowhere "$tool" --label "$examples/four-lines.problem"
  mock_gap 'echo schubert says 0'
  expect_refusal 'lacks its library of transitive groups' schubert-galois --label "$examples/four-lines.problem"
  mock_gap 'echo schubert says 1; read -r line; echo Error, out of luck'
  expect_refusal 'GAP failed' schubert-galois --brief --label "$examples/four-lines.problem"
  expect_count out ^group 0
  mock_gap "echo schubert says 1; sed -un 's/^else.*/schubert says 0/p'"
  expect_status 0 schubert-galois --label "$examples/four-lines.problem"
  expect_line err 'no label: .* lacks degree 2'
  expect_count out label= 0
}

test_a_proof_is_written_once() {
  { schubert-problem 3 2 && schubert-problem 4 4 3,1^2 2,1,1^2; } | schubert-galois --certify >proved
  expect_line proved 'name=S_5 even=no proved=yes$'
  expect_line proved 'name=S_2_wr_S_2 even=no proved=yes$'
  expect_line proved '^fibration size=2 m=2 p=2 conditions=1\^4'
  schubert-galois --certify proved --threads 1 | cmp - proved
  expect_status 0 schubert-galois proved
  expect_count out '^fibration|certified=|proved=' 0
  expect_status 0 schubert-convert --to json proved
  python3 - <<'END'
import json
giant, wreath = json.load(open("out"))
assert wreath["fibration"][0]["size"] == 2 and wreath["group"]["proved"] == "yes" and not giant["group"]["even"]
assert sum(each.get("certified", False) for each in giant["permutation"]) >= 2
END
  for format in gap latex csv octave; do expect_status 0 schubert-convert --to $format proved; done
}

test_the_help_says_what_loops_prove() {
  schubert-galois --help >out
  expect_line out 'subgroup .* by numerical evidence'
}

run_tests
