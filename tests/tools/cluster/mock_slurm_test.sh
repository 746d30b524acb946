#!/usr/bin/env bash
# schubert-slurm under the options and environments that sites have. slurm_test.sh uses a real Slurm.
source tests/tools/cluster/engines.sh

# A new Slurm with an empty queue, and no run yet.
start_mock() {
  local name
  rm -rf mock run
  mkdir mock
  for name in sbatch squeue scontrol sleep; do ln -s "$runfiles/tests/tools/cluster/mock_slurm.sh" "mock/$name"; done
  export MOCK_SLURM=$PWD/mock PATH=$PWD/mock:$PATH
  [[ -e problem ]] || schubert-problem 3 2 >problem
}

# expect_solved ARGUMENT...: one job was submitted, and was waited for.
expect_solved() {
  expect_status 0 schubert-slurm problem --parts 3 --jobs 3 --folder run "$@"
  expect_line out '^summary .* found=5 .*status=complete'
  expect_count mock/submitted '' 1
}

test_a_quiet_sbatch_is_waited_for() {
  local option
  for option in --quiet -Q --qui -OQ; do
    start_mock
    expect_solved -- "$option"
  done
}

test_a_banner_is_not_taken_for_the_job() {
  start_mock
  MOCK_BANNER=$'Welcome; your balance in hours is\n4000' expect_solved
  expect_line err 'job 101 does'
}

test_no_job_number_is_refused() {
  start_mock
  expect_status 2 schubert-slurm problem --parts 3 --folder run -- --test-only
  expect_line err "sbatch printed no job's number"
  expect_solved
}

test_an_empty_note_of_a_job_is_no_job() {
  start_mock
  schubert-parts problem --parts 3 --folder run >/dev/null
  echo >run/job
  expect_solved
}

test_a_job_on_another_cluster_is_waited_for_and_fits_its_arrays() {
  local options
  for options in '-M away' -Maway --clusters=home,away '--clusters away'; do
    start_mock
    # shellcheck disable=SC2086
    expect_solved -- $options
    expect_line err 'job 101 on away does the missing parts, in 2 tasks'
  done
  start_mock
  SBATCH_CLUSTERS=away expect_solved
  start_mock
  SLURM_CLUSTERS=home,away expect_solved
}

test_a_later_run_asks_the_cluster_that_has_the_job() {
  start_mock
  [[ $(schubert-slurm problem --parts 3 --folder run --detach -- -M away) == 101 ]]
  expect_solved
  start_mock
  [[ $(schubert-slurm problem --parts 3 --folder run --detach) == 101 ]]
  SLURM_CLUSTERS=away expect_solved
}

test_filters_in_the_environment_hide_no_job() {
  local filter
  for filter in STATES PARTITION NAMES ACCOUNT QOS LICENSES; do
    start_mock
    (export "SQUEUE_$filter=other" && expect_solved)
  done
}

# An sbatch that waits has the exit status of the job, and a part with a failed path gives 1.
test_a_job_that_sbatch_waited_for_is_merged() {
  cp "$examples/four-lines-tangent.problem" problem
  start_mock
  expect_status 0 schubert-slurm problem --parts 2 --folder run -- --wait
  expect_line out '^solution .*multiplicity=2'
  start_mock
  SBATCH_WAIT=1 expect_status 0 schubert-slurm problem --parts 2 --folder run --detach
  [[ ! -e run/parts/1 ]] || fail "--detach waited"
}

test_a_killed_census_resumes() {
  start_mock
  killed_census_resumes schubert-slurm
}

run_tests
