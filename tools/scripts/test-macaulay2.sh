#!/usr/bin/env bash
# Tests the Macaulay2 package. Macaulay2 takes too long to install for ./run test.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_packages macaulay2
exec "$root/tools/scripts/test.sh" "$@" //tests/tools/macaulay2:package_test
