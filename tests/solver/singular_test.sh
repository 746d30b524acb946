#!/usr/bin/env bash
# Problems in very special position, judged in exact arithmetic by Singular.
# --test_env=PROBLEMS=2000 tries more.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

ask_singular() {
  command -v Singular >/dev/null || skip "Singular is not installed"
  python3 -B "$runfiles/tests/solver/ask_singular.py" "${PROBLEMS:-$2}" 1 "$1"
}

test_grassmannians() { ask_singular grassmannian 100; }
test_flag_manifolds() { ask_singular flag_manifold 40; }
test_isotropic_grassmannians() { ask_singular isotropic 30; }
test_perturbed_problems() { ask_singular perturbed 20; }

run_tests
