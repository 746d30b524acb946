#!/usr/bin/env bash
# Timings taken in pairs, on a made-up clock.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# pairs FIRST SECOND: nine pairs of runs, whose times are expressions in their number n.
pairs() {
  PYTHONPATH=$runfiles/benchmarks python3 -B - >out 2>err <<END
import timing
from processes import Run

def rejected():
    raise timing.Rejected("wrong")

timing.MOST_RUNS = 9
one, two = timing.measure_pairs("", lambda n: Run($1, 0), lambda n: Run($2, 0), float("inf"))
print(one.walls, two.walls, two.rejected, timing.median_ratio(one, two, lambda run: run.wall))
END
}

test_a_rejected_run_takes_its_partner_with_it() {
  pairs 'rejected() if n == 2 else 2 * n' 'rejected() if n > 4 else n'
  expect_line out '^\[2, 6, 8\] \[1, 3, 4\] 6 2\.0$'
}

test_a_change_of_speed_spoils_one_pair_only() {
  # The machine slows threefold inside the middle pair. The ratio of the medians would be 2/3.
  pairs '2 if n <= 5 else 6' '1 if n < 5 else 3'
  expect_line out ' 0 2\.0$'
}

run_tests
