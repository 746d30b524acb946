#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

test_many_plants() { python3 -B "$runfiles/tests/apps/control/sweep.py" 200; }

test_many_designs() { python3 -B "$runfiles/tests/apps/control/designs.py" 20; }

test_many_compensators() { python3 -B "$runfiles/tests/apps/control/compensators.py" 20; }

test_reference_orders() {
  need_shared
  python3 -B "$runfiles/tests/apps/control/designs.py" "$shared/reference/compleib"
}

run_tests
