#!/usr/bin/env bash
# Tests schubert-slurm against a real Slurm of one node, which the test starts and stops.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_packages slurm-wlm munge iproute2
exec "$root/tools/scripts/test.sh" "$@" //tests/tools/cluster:slurm_test
