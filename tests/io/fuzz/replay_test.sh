#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
# shellcheck source=tests/io/fuzz/seeds.sh
source tests/io/fuzz/seeds.sh

test_seeds_and_findings_pass_the_fuzz_target() {
  write_seeds "$runfiles" seeds
  "$runfiles/tests/io/fuzz/replay" seeds/*/* >out || fail "at $(tail -n 1 out)"
  expect_count out '^seeds/matrix/' "$(grep -c '^matrix ' "$runfiles/tests/io/fuzz/seeds.txt")"
}

run_tests
