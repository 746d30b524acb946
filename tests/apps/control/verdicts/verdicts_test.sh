#!/usr/bin/env bash
# Every verdict of schubert-place is true of the plant as it is typed. The judge shares no code with it.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

script() { OPENBLAS_NUM_THREADS=1 python3 -B "$runfiles/tests/apps/control/verdicts/$1.py" "${@:2}"; }

test_the_judge_itself() { script doctored; }

test_known_plants() { script known; }

# The long form is `transfers.py 5000`.
test_seeded_transfer_matrices() { script transfers 60; }

test_seeded_plants_sampled_fast() { script sampling 6; }

run_tests
