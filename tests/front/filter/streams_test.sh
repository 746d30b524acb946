#!/usr/bin/env bash
# What every filter promises about its streams, its messages and its exit status.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

filters=(schubert-poset schubert-start schubert-track schubert-verify schubert-solve)
lines=$examples/four-lines.problem

test_each_help_ends_with_an_example_that_runs() {
  local tool
  for tool in schubert-problem "${filters[@]}"; do
    "$tool" --version | grep -Eq "^$tool [0-9.]+$"
    "$tool" --help | tail -n 1 >example
    grep -q "$tool" example
    bash -o pipefail example >out
    expect_line out '^problem '
  done
}

test_bad_input_names_the_file_the_line_and_the_cause() {
  local tool
  : >empty
  sed '6s/.*/0/' "$lines" >short
  sed '6s/.*/0 zero/' "$lines" >word
  sed '6s/.*/NaN 0/' "$lines" >nan
  sed '7s/.*/2 0/' "$lines" >rank
  head -n 21 "$lines" >few
  for tool in "${filters[@]}"; do
    expect_refusal "^$tool: empty:1: .*empty" "$tool" empty
    expect_refusal "^$tool: short:6: .*expected 2" "$tool" short
    expect_refusal "^$tool: word:6: 'zero' is not a number" "$tool" word
    expect_refusal "^$tool: nan:6: 'NaN' is not a number" "$tool" nan
    expect_refusal "^$tool: rank:4: .*rank-deficient" "$tool" rank
    expect_refusal "^$tool: few:2: .*sum to 3; expected mp = 4" "$tool" few
    expect_refusal "^$tool: absent: cannot open" "$tool" absent
  done
}

test_bad_usage() {
  expect_refusal 'expected M and P' schubert-problem 4
  expect_refusal 'sum to 4; expected mp = 6' schubert-problem 3 2 2^2
  expect_refusal 'not a partition' schubert-problem 3 2 1,2 3
  expect_refusal 'has 3 points; expected 4' schubert-problem 2 2 --osculating 1,2,3
  expect_refusal 'unknown option' schubert-solve --fast
  expect_refusal 'expected I/N' schubert-solve --shard 3/2
  expect_refusal 'in increasing order' schubert-solve --shard 2,1/2
  expect_refusal 'expected I/N' schubert-poset --shard 1-2/2
  expect_refusal 'from 1 to' schubert-solve --threads 0
}

test_a_skipped_stage_is_named() {
  expect_refusal 'expected the output of schubert-poset' schubert-start "$lines"
  schubert-poset "$lines" >chains
  expect_refusal 'expected the output of schubert-start' schubert-track chains
  sed 's/path=1 /path=2 /' chains >altered
  expect_refusal 'does not belong to path 2' schubert-start altered
}

test_a_problem_too_large_for_one_run_says_how_to_split_it() {
  schubert-problem 6 6 >problem
  expect_refusal '1671643033734960 paths.*--shard 1/' schubert-solve problem
  schubert-poset --shard 1000000000000000/1000000000000000 problem >last
  expect_line last '^chain path=1671643033734960 '
  schubert-problem 10 10 >problem
  expect_refusal 'has 599868742615440724911356453304513631101279740967209774643120000 paths' \
    schubert-solve problem
}

test_a_problem_with_more_than_2_to_the_63_paths_can_be_split() {
  # With d parts, each has one path.
  local d=438091463242348309440
  schubert-problem 12 4 >problem
  expect_refusal "has $d paths.*--shard 1/438091463242349\$" schubert-solve problem
  expect_refusal "has $d paths.*Pieri" schubert-solve problem --method sagbi --shard "1/$d"
  expect_refusal 'expected I/N' schubert-solve problem --shard "${d}0/$d"
  expect_refusal 'only 2 paths' schubert-solve "$lines" --shard "1/$d"
  schubert-poset problem --shard "$d/$d" >last
  expect_line last "^shard part=$d of=$d first=$d paths=1\$"
  sed 's/^chain path=1 /chain path=2 /' last >beyond
  expect_refusal 'from 1 to 1$' schubert-start beyond
  sed 's/ paths=1$/ paths=2/' last >beyond
  expect_refusal 'name no paths of this problem' schubert-start beyond

  # The first and last parts have different planes, and the filters find the same as one process.
  schubert-start last | schubert-track >tracked
  schubert-solve problem --shard "$d/$d" | cmp - tracked
  schubert-solve problem --shard "1/$d" >first
  expect_status 1 schubert-verify first tracked
  expect_line out "^summary expected=$d found=2 .*status=incomplete"
}

test_unknown_records_and_keys_are_passed_on() {
  { cat "$lines" && printf '\nremark by=me\n1 2 3\n\n'; } | schubert-poset |
    sed 's/^chain path=2 .*/# the second\n& colour=red/' | schubert-start | schubert-track |
    schubert-verify >out
  expect_line out '^remark by=me$'
  expect_line out '^1 2 3$'
  expect_line out '^# the second$'
  expect_line out '^solution path=2 .* colour=red$'
}

test_a_stream_may_hold_many_problems() {
  { schubert-problem 3 2 && cat "$lines" && schubert-problem 3 2 --seed 2; } >problems
  through_filters problems | tee out | cmp - <(schubert-solve problems)
  expect_count out 'status=complete' 3
  [[ $(schubert-poset --count problems | xargs) == '5 2 5' ]]
}

# The solver would recover from a start that no longer fits, so the starts are compared as well.
test_a_stored_stream_still_opens() {
  local stored=$runfiles/tests/front/filter/format-1.stream
  schubert-track "$stored" | schubert-verify >out
  expect_count out 'status=complete' 4
  awk '$1 == "start" { $1 = "chain"; sub(/ seed=.*/, ""); print; skip = 1 } !NF { skip = 0 } !skip' \
    "$stored" | schubert-start >again
  python3 -c '
import sys
for old, new in zip(*(open(name).read().split() for name in sys.argv[1:]), strict=True):
    assert old == new or abs(complex(old) - complex(new)) < 1e-9, (old, new)' "$stored" again
}

test_a_damaged_start_loses_no_solution() {
  schubert-problem 3 2 | schubert-poset | schubert-start |
    awk -v RS= -v ORS='\n\n' '/^start path=3 / { sub(/\n[^\n]*$/, "\n7 7") } 1' |
    schubert-track | schubert-verify >out
  expect_line out 'found=5 .*status=complete'
}

test_a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
  schubert-problem 4 3 >problem
  { schubert-solve problem 2>err || [[ $? =~ ^(0|141)$ ]]; } | head -n 1 >out
  expect_line out '^problem '
  [[ ! -s err ]]
  (trap '' PIPE && { schubert-solve problem 2>err || echo $? >status; } | head -n 1 >/dev/null)
  expect_line status '^141$'
  [[ ! -s err ]]
  expect_refusal 'cannot write: No space' bash -c 'schubert-solve problem >/dev/full'
  expect_refusal 'cannot write: No space' bash -c 'schubert-problem 2 2 >/dev/full'
}

run_tests
