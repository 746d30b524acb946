#!/usr/bin/env bash
# schubert-parts by itself, as any engine would use it.
source tests/support/pipeline.sh

test_the_example_lists_three_jobs() {
  schubert-parts --help | tail -n 1 | bash -o pipefail >listed
  [[ $(xargs <listed) == '1-2 3-5 6-8' ]] || fail "it listed $(<listed)"
}

test_jobs_in_any_order_give_the_parts_that_solve_gives() {
  local method part
  schubert-problem 3 3 >problem
  for method in pieri sagbi; do
    schubert-parts problem --parts 7 --jobs 3 --method $method --seed 5 --folder $method >listed
    tac listed | xargs -n 1 -P 2 schubert-parts --folder $method --solve
    for part in {1..7}; do
      schubert-solve $method/problem --shard "$part/7" --method $method --seed 5 | cmp - "$method/parts/$part"
    done
    expect_status 0 schubert-parts --folder $method
    expect_count out '' 0
    expect_status 0 schubert-parts --folder $method --merge
    expect_line out '^summary .* found=42 .*status=complete'
  done
}

test_a_finished_part_is_left_alone_and_an_empty_one_is_not() {
  schubert-problem 3 2 | schubert-parts --parts 3 --folder run --solve 1-3
  echo '# a mark' >>run/parts/1
  mv run/parts/2 second
  : >run/parts/2
  [[ $(schubert-parts --folder run) == 2 ]] || fail "an empty part counts"
  schubert-parts --folder run --solve 1-3
  expect_line run/parts/1 '^# a mark'
  cmp second run/parts/2
}

test_rivals_for_one_folder_and_one_part_all_succeed() {
  schubert-problem 3 3 >problem
  seq 6 | xargs -I{} -P 6 schubert-parts problem --parts 4 --folder run --solve 1-4
  expect_status 0 schubert-parts --folder run --merge --no-repair
  [[ ! $(ls run/unfinished) ]] || fail "a draft was left"
}

test_a_part_that_cannot_be_written_does_not_count() {
  schubert-problem 4 3 | schubert-parts --parts 2 --folder run >/dev/null
  (
    trap '' XFSZ
    ulimit -f 20
    expect_refusal 'run/parts/1: cannot write' schubert-parts --folder run --solve 1-2
  )
  [[ ! $(find run/parts run/unfinished -type f) ]] || fail "half a part was kept"
  expect_status 1 schubert-parts --folder run --merge
  expect_line out ' missing_parts=1-2 '
}

test_a_part_with_failed_paths_is_finished() {
  expect_status 1 schubert-parts "$examples/four-lines-tangent.problem" --parts 2 --folder run --solve 1-2
  [[ ! $(schubert-parts --folder run) ]] || fail "a part would be done again"
  expect_status 0 schubert-parts --folder run --merge
  expect_line out '^solution .*multiplicity=2'
}

test_a_stored_folder_goes_on() {
  cp -rL "$runfiles/tests/front/parts/format-1" run
  chmod -R u+w run
  [[ $(schubert-parts --folder run) == 2 ]] || fail "the stored parts do not count"
  schubert-problem 3 2 | schubert-parts --parts 3 --seed 7 --folder run --solve 2
  expect_status 0 schubert-parts --folder run --merge --no-repair
  expect_line out '^summary .* found=5 .*status=complete'
}

test_bad_usage() {
  schubert-problem 2 2 | schubert-parts --parts 4 --folder run >/dev/null
  local list
  for list in '' 0 5 2,1 1,1 3-2 1-2,2 '1,' ,1 1- 1-2-3 x; do
    expect_refusal 'expected parts from 1 to 4 ' schubert-parts --folder run --solve "$list"
  done
  expect_refusal 'merges nothing' schubert-parts --folder run --solve 1 --merge
  expect_refusal '--folder is missing' schubert-parts --parts 2
  [[ ! $(ls run/parts) ]] || fail "a refused job did a part"
}

run_tests
