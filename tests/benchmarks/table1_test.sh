#!/usr/bin/env bash
# The paper's table, on its smallest rows. Nothing here depends on how long a run takes.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# Runs it with only gnuplot, and whatever the test has put in ./bin, on its PATH.
table1() {
  mkdir -p bin
  ln -sf "$(command -v gnuplot)" bin/
  local python
  python=$(command -v python3)
  PATH=$PWD/bin "$python" -B "${tree:-$runfiles}/benchmarks/table1" --seconds 0 --output results "$@"
}

# mock FILE COMMAND
mock() {
  mkdir -p "$(dirname "$1")"
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}

test_absent_peers_are_shown_as_absent() {
  expect_status 0 table1 3,2
  expect_count results/table1.tsv '' 8
  expect_count results/table1.tsv $'^3\t2\t5\t(Pieri|SAGBI|Gröbner|Exact)\tok\t1\t0\t[0-9]' 4
  expect_count results/table1.tsv $'^3\t2\t5\t(PHCpack|Singular|msolve)\tabsent\t0\t0\t\t' 3
  expect_line results/table1.tex '^3 & 2 & 5( & [0-9.]+){3} & absent & absent & [0-9.]+ & absent & [$]<[$]1 '
  expect_line results/table1.md 'PHCpack absent, Singular absent'
  expect_line results/time.svg 'Pieri'
  [[ $(head -c 4 results/time.pdf) == %PDF ]]
  [[ ! -e results/ratio-phcpack.svg ]]
}

test_a_peer_counts_only_with_the_right_count() {
  mock bin/Singular 'echo 5'
  expect_status 0 table1 3,2 4,2
  expect_line results/table1.tsv $'^3\t2\t5\tSingular\tok\t1\t0\t'
  expect_line results/table1.tsv $'^4\t2\t14\tSingular\tfailed\t0\t1\t\t.*found 5 solutions, not 14'
  expect_line results/ratio-singular.svg '\(3,2\)'
  expect_count results/ratio-singular.svg '\(4,2\)' 0
}

test_msolve_counts_only_with_the_right_degree() {
  # shellcheck disable=SC2016
  mock bin/msolve '[ $# != 6 ] || echo "[0, [0, 6, 5, [" >"$6"'
  expect_status 0 table1 3,2 4,2
  expect_line results/table1.tsv $'^3\t2\t5\tmsolve\tok\t1\t0\t'
  expect_line results/table1.tsv $'^4\t2\t14\tmsolve\tfailed\t.*found 5 solutions, not 14'
  expect_line results/time.svg msolve
}

test_a_peer_that_runs_out_of_time_is_not_retried() {
  mock bin/Singular 'exit 124' # The status that timeout gives.
  expect_status 0 table1 3,2 4,2
  expect_line results/table1.tsv $'^3\t2\t5\tSingular\tout of time\t'
  expect_line results/table1.tsv $'^4\t2\t14\tSingular\tnot run\t'
  expect_line results/ratio-singular.svg 'lower bound'
}

test_a_wrong_answer_gets_no_time() {
  local tree=$PWD/tree
  mkdir tree
  cp -rs "$runfiles"/{benchmarks,plots,tools} tree/
  rm tree/tools/solve/schubert-solve
  mock tree/tools/solve/schubert-solve \
    "$runfiles/tools/solve/schubert-solve \"\$@\" | $(command -v sed) '/^solution path=2 /,/^\$/d'"
  expect_status 1 table1 3,2
  expect_count results/table1.tsv $'\tfailed\t0\t1\t\t.*status=incomplete' 3
}

test_an_unknown_row_is_refused() {
  expect_status 2 table1 9,9
  expect_line err "no row '9,9'; expected one of 3,2 "
}

run_tests
