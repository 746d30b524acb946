#!/usr/bin/env bash
# --certify and --digits, as users meet them.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

precise_residual() { python3 "$runfiles/tests/proof/precise_residual.py" "$@"; }
rows_of_solutions() { awk -v RS= '/^solution/' "$1" | grep -v ^solution; }
tangent_with() { sed "s/^6 5/$1 5/" "$examples/four-lines-tangent.problem"; }

test_osculating_planes_are_proved_real() {
  schubert-problem 3 3 --osculating 1,2,3,4,5,6,7,8,9 | expect_status 0 schubert-solve --certify
  expect_count out '^solution .*real=yes .*certified=yes' 42
  expect_line out '^summary .* real=42 .*certified=42 status=complete'
  schubert-problem 6 2 2^6 --osculating 1,2,3,4,5,6 | expect_status 0 schubert-solve --certify
  expect_line out '^summary .* real=15 .*certified=15 status=complete'
}

# Parameters are multiplied as short fractions, and these only look like such.
test_thousands_of_digits() {
  for entry in 1/3 "0.$(printf '3%.0s' {1..2000})" 1/3+1/7j; do
    sed "s|^3 1|$entry 1|" "$examples/four-lines.problem" | expect_status 0 schubert-solve --digits 3000
    precise_residual 3000 <out
  done
  schubert-problem 3 2 2 1^4 | expect_status 0 schubert-solve --digits 2500
  precise_residual 2500 <out
}

# With p > m the proof is made on the complements, and the digits are judged on the planes.
test_planes_of_more_columns_than_complements() {
  for words in '2 3' '3 4 2,1^2 1,1^2 1^2' '2 5 2,1 2 1,1^2 1 --field real' \
    '2 4 --osculating 1,10,100,1000,10000,100000,1000000,10000000' \
    '2 3 --osculating 1000001,1000002,1000003,1000004,1000005,1000006'; do
    # shellcheck disable=SC2086
    schubert-problem $words >problem
    for digits in 25 60; do
      expect_status 0 schubert-solve --certify --digits $digits problem
      expect_line out '^summary .*certified=[1-9][0-9]* status=complete'
      [[ $words == *osculating* ]] || precise_residual $digits <out
    done
    mv out solved
    expect_status 0 schubert-verify --certify solved
  done
}

# The four lines, in a hyperplane of C^5, and a point outside it.
test_complements_are_deflated_and_told_apart() {
  lifted() {
    printf 'problem m=2 p=3\ncondition partition=2\n0\n0\n0\n0\n1\n'
    tangent_with "$1" | awk '/^condition/ { print "condition"; left = 4; next }
      left && /^[-0-9]/ { print; if (!--left) print "0 0" }'
  }
  lifted 6 | expect_status 0 schubert-solve --digits 60
  expect_line out '^solution .*multiplicity=2'
  rows_of_solutions out >rows
  expect_count rows '(^| )(3|0\.3{60})( |$)' 2
  lifted "6.$(printf '%040d' 0)1" | expect_status 0 schubert-solve --certify
  expect_line out 'found=2 real=2 .*certified=2 status=complete'
}

# The planes' own circuit would take gigabytes.
test_forty_columns_are_proved() {
  local shape=2,2,2,2,2,2,2,2,2
  schubert-problem 2 40 $shape,1^2 $shape,2,1^2 >problem
  schubert-problem 40 2 10,9^2 11,10^2 | schubert-solve >dual
  expect_status 0 schubert-solve --certify --digits 20 problem
  expect_line out "^summary .*residual=[0-9.]+e-(19|2[0-9]) certified=$(grep -c ^solution dual) status=complete"
}

test_examples_with_both_flags() {
  for name in four-lines four-lines-two-meet scaled-3-2; do
    expect_status 0 schubert-solve --certify --digits 40 "$examples/$name.problem"
    expect_line out '^summary .*residual=[0-9.]+e-4[0-9] certified=[25] status=complete'
  done
  expect_status 1 schubert-solve --certify --digits 40 "$examples/four-lines-one-ruling.problem"
  expect_line out 'certified=0 .*status=incomplete'
}

test_a_double_solution_is_refined_but_not_proved() {
  expect_status 0 schubert-solve --digits 60 "$examples/four-lines-tangent.problem"
  rows_of_solutions out >rows
  expect_count rows '(^| )(3|0\.3{60})( |$)' 2
  expect_status 1 schubert-solve --certify "$examples/four-lines-tangent.problem"
  expect_line out '^solution .*multiplicity=2 certified=no'
  expect_line out 'certified=0 .*status=incomplete'
  expect_line err 'not certified: 1; multiple'
}

test_nearly_tangent_lines_are_decided() {
  # The second pair is closer than the solver itself can see.
  for digits in 13 60; do
    tangent_with "6.$(printf "%0${digits}d" 0)1" | expect_status 0 schubert-solve --certify
    expect_line out 'found=2 real=2 .*certified=2 status=complete'
    tangent_with "5.$(printf "%0${digits}d" 0 | tr 0 9)9" | schubert-solve --digits 50 >pair
    expect_status 0 schubert-verify --certify pair
    expect_line out 'found=2 real=0 .*certified=2 status=complete'
  done
}

test_a_change_of_1e_14_or_1e_40_decides_the_tangent_problem() {
  for digits in 13 39; do
    tangent_with "6.$(printf "%0${digits}d" 0)1" | expect_status 0 schubert-solve --certify
    expect_count out '^solution .*real=yes .*certified=yes$' 2
    tangent_with "5.$(printf "%0${digits}d" 0 | tr 0 9)9" | expect_status 0 schubert-solve --certify
    expect_count out '^solution .*real=no .*certified=yes$' 2
  done
}

every_instruction_set_writes_the_same_planes() {
  local narrowest=${ONLY_ISA:-portable}
  schubert-problem 4 2 --field real | SCHUBERT_ISA=$narrowest schubert-solve >solved
  expect_status 0 schubert-verify --certify --digits 30 solved
  SCHUBERT_ISA=$narrowest schubert-verify --digits 30 solved >narrow
  expect_same <(rows_of_solutions narrow) <(rows_of_solutions out)
}
for_each_instruction_set every_instruction_set_writes_the_same_planes

# Only Arb needs so much more for more digits. FLINT would write its last words on standard output.
test_memory_that_runs_out_inside_arb_is_an_error() {
  schubert-problem 5 5 5^4 4 1 >problem
  within() { (ulimit -v $((megabytes * 1024)) && exec schubert-solve --threads 1 "$@" problem); }
  local megabytes=1024
  within --version >/dev/null 2>&1 || skip "sanitizers need more addresses"
  megabytes=32
  until within --digits 40 >/dev/null 2>&1; do
    ((megabytes += 2, megabytes < 512)) || fail "no memory is enough"
  done
  expect_refusal '^schubert-solve: out of memory$' within --digits 10000
  expect_same problem out
}

test_repeated_wrong_and_missing_planes_are_refused() {
  schubert-problem 3 2 | schubert-solve >solved
  awk -v RS= -v ORS='\n\n' '/path=1 /{first=$0} {print /path=2 / ? first : $0}' solved >repeated
  awk -v RS= -v ORS='\n\n' '/path=2 /{sub(/0\.[0-9][0-9][0-9][0-9][0-9][0-9]/, "0.123456")} 1' \
    solved >wrong
  awk -v RS= -v ORS='\n\n' '!/path=2 /' solved >missing
  for stream in repeated wrong missing; do
    expect_status 1 schubert-verify --certify "$stream"
    expect_count out 'certified=yes' 4
    expect_line out 'found=4 .*certified=4 .*status=incomplete'
  done
}

test_residuals_are_true_and_small() {
  schubert-problem 3 2 | schubert-solve --digits 100 | precise_residual 100
  schubert-problem 4 2 2^2 1^4 --field real | schubert-solve --digits 400 | precise_residual 400
}

test_general_partitions() {
  schubert-problem 4 4 2,2^4 | expect_status 0 schubert-solve --certify --digits 60
  expect_line out 'certified=6 status=complete'
  precise_residual 60 <out
}

test_no_solution_is_complete_only_where_it_is_proved() {
  schubert-problem 2 2 2 1,1 | expect_status 0 schubert-solve --certify
  schubert-problem 3 2 1,1^2 2 | expect_status 0 schubert-solve --certify
  schubert-problem 2 3 2^2 1,1 | expect_status 1 schubert-solve --certify
  expect_line err 'not proved that these have none'
}

test_verify_keeps_extra_digits_and_certify_corrects_them() {
  schubert-problem 3 2 --field real | schubert-solve --digits 50 >precise
  expect_status 0 schubert-verify precise
  expect_same <(rows_of_solutions precise) <(rows_of_solutions out)
  sed -E 's/(\.[0-9]{30})[0-9]{5}/\100000/' precise >spoilt
  cmp -s precise spoilt && fail "no digit was changed"
  expect_status 0 schubert-verify --certify spoilt
  expect_same <(rows_of_solutions precise) <(rows_of_solutions out)
}

test_units_change_nothing() {
  schubert-problem 3 2 --field real >even
  awk '/^condition/{row=0} /^[-0-9]/{row++; for (i=1; i<=NF; i++) $i=$i "e" (3*row-9)} 1' even >scaled
  counts() { schubert-solve --certify "$1" | sed -n 's/^summary\(.*\) residual=[^ ]*/\1/p'; }
  counts scaled >found
  expect_line found 'certified=5 status=complete'
  counts even | cmp - found
}

test_threads_change_no_byte() {
  schubert-problem 4 2 >problem
  cmp <(schubert-solve --certify --digits 30 --threads 1 problem) \
    <(schubert-solve --certify --digits 30 --threads 3 problem)
}

test_other_records_keep_their_places() {
  schubert-solve "$examples/four-lines.problem" |
    sed 's/^solution path=2.*/remark\n\n# the second\n& mine=1/' >solved
  expect_status 0 schubert-verify --certify solved
  grep -Eo '^(solution|remark|# the second|summary)|mine=1' out | paste -sd, >order
  expect_line order '^solution,remark,# the second,solution,mine=1,summary$'
}

test_parts_are_proved_and_then_the_whole() {
  schubert-problem 3 2 >problem
  for part in 1 2; do schubert-solve --certify --shard $part/2 problem >part$part; done
  expect_line part2 certified=yes
  expect_status 0 schubert-verify part1 part2
  expect_line out 'certified=5 status=complete'
  expect_status 1 schubert-verify part1 part1
  expect_line out 'certified=[23] .*status=incomplete'
  expect_status 0 schubert-solve --repair --certify part1
  expect_line out 'certified=5 status=complete'
}

test_planes_from_phcpack_are_proved() {
  need_shared
  expect_status 0 schubert-verify --certify "$shared/reference/phcpack-3-3.solved"
  expect_line out 'certified=42 status=complete'
  judge out
}

test_the_plug_in_is_found_when_installed_and_needed_only_then() {
  install -D "$(command -v schubert-solve)" bin/schubert-solve
  expect_status 0 bin/schubert-solve "$examples/four-lines.problem"
  expect_refusal 'cannot load the plug-in.*lib/schubert/schubert-arb.so' \
    bin/schubert-solve --certify "$examples/four-lines.problem"
  expect_count out '' 0
  # A file that cannot be loaded is met only by a run that needs Arb.
  install -D /dev/null lib/schubert/schubert-arb.so
  expect_status 0 bin/schubert-solve --certify "$examples/four-lines.problem"
  expect_refusal 'cannot load the plug-in.*lib/schubert/schubert-arb.so' \
    bin/schubert-solve --digits 50 "$examples/four-lines.problem"
  install -D -t lib/schubert "$runfiles/libs/proof/schubert-arb.so"
  expect_status 0 bin/schubert-solve --certify "$examples/four-lines.problem"
}

test_digits_have_a_range() {
  expect_refusal 10000 schubert-solve --digits 10001 "$examples/four-lines.problem"
  expect_refusal 10000 schubert-verify --digits 0 "$examples/four-lines.problem"
}

run_tests
