#!/usr/bin/env bash
[[ ${WITH_SLURM-} ]] || exec tests/tools/cluster/with_slurm.sh "$0"
source tests/tools/cluster/engines.sh

test_a_killed_part_alone_is_done_again() {
  kill_and_rerun schubert-slurm 4 4 16
  with_shared judge merged --same-as single
}

test_the_same_under_parallel() {
  kill_and_rerun schubert-parallel 4 4 16
  with_shared judge merged --same-as single
}

test_a_solver_that_is_killed_outright_goes_on() { killed_outright schubert-slurm; }

test_a_killed_census_resumes() { killed_census_resumes schubert-slurm; }

test_small_parts_share_a_task() {
  schubert-problem 4 4 >problem
  expect_status 0 schubert-slurm problem --parts 16 --folder run
  expect_line err 'in 2 tasks'
  expect_status 0 schubert-slurm <(schubert-problem 3 2) --parts 3 --folder slow --method groebner
  expect_line err 'in 3 tasks'
}

test_names_stay_text() { names_stay_text schubert-slurm; }

test_more_parts_than_an_array_holds() {
  schubert-problem 4 3 >problem
  expect_status 0 schubert-slurm problem --parts 100 --jobs 100 --folder run
  expect_line err 'in 16 tasks'
  expect_line out '^summary .* found=462 .*status=complete'
}

test_a_queued_job_is_not_submitted_twice_and_a_cancelled_one_is() {
  schubert-problem 3 3 >problem
  local job
  job=$(schubert-slurm problem --parts 4 --jobs 2 --folder run --detach -- --hold)
  [[ $(schubert-slurm --folder run --detach) == "$job" ]] || fail "a second job was submitted"
  expect_status 1 schubert-slurm --folder run --merge
  expect_line out ' missing_parts=1-4 '
  scancel "$job"
  expect_status 2 schubert-slurm --folder run -- --partition absent
  expect_status 0 schubert-slurm --folder run --threads 2
  expect_line out '^summary .* found=42 .*status=complete'
}

run_tests
