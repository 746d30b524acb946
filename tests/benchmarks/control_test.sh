#!/usr/bin/env bash
# The benchmark of sampled plants, on a few of them. Nothing here depends on how long a run takes.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

sampled() { python3 -B "$runfiles/benchmarks/control" sampled --limit 3600 --output results "$@"; }

test_sampled_plants_reach_their_targets() {
  need_shared
  expect_status 0 sampled --plants NN2,ROC1,TF3
  expect_line results/sampled.md 'With --decay, 6 of 6 reach the target'
}

test_a_miss_fails() {
  need_shared
  mkdir other
  printf '#!/bin/sh\necho summary time=continuous laws=unknown\nexit 1\n' >other/schubert-place
  chmod +x other/schubert-place
  expect_status 1 sampled --plants NN2 --continuous "$PWD/other"
  expect_count results/sampled.tsv $'\tno continuous law\t' 2
}

test_bad_usage() {
  need_shared
  expect_refusal "there is no 'NN0'" sampled --plants NN2,NN0
  expect_refusal 'expected one that has a law' sampled --plants REA4
  expect_refusal 'there is no .*/absent/schubert-place' sampled --continuous absent
}

run_tests
