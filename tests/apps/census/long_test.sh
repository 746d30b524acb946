#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# enriched M P: how many problems have each degree and order.
enriched() {
  schubert-problem "$@" --all --essential --min-solutions 2 | schubert-galois --brief >census
  grep -Ev '^$|name=(S|A|at_least_A)_[0-9]+ ' census | cut -d' ' -f2,3 | sort -V | uniq -c | xargs
}

test_gr_4_8() { enriched 4 4 | diff - <(echo 13 degree=4 order=8 1 degree=6 order=24); }

# Martín del Campo, Sottile and Williams.
test_gr_4_9() {
  enriched 5 4 | diff - <(echo 95 degree=4 order=8 20 degree=6 order=48 25 degree=6 order=72 \
    9 degree=10 order=28800)
}

test_loops_find_no_enriched_group_that_the_sieve_passed() {
  schubert-problem 5 4 --all --essential --min-solutions 4 --max-solutions 12 --brief |
    { schubert-galois --brief --max-solutions 1 2>/dev/null || true; } | grep vakil >proved
  expect_status 0 schubert-galois --brief --loops 1 proved
  expect_count out ' name=S_[0-9]+ ' "$(wc -l <proved)"
}

run_tests
