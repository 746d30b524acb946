#!/usr/bin/env bash
# No verdict is false of the transfer function as it is typed. `transfers.py 5000` is the long form.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

test_seeded_transfer_matrices() {
  OPENBLAS_NUM_THREADS=1 python3 -B "$runfiles/tests/apps/control/verdicts/transfers.py" 80
}

run_tests
