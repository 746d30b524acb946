#!/usr/bin/env bash
# Loads schubert-convert's exports in the programs that they are for, which take long to install.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_packages octave macaulay2 singular pari-gp pari-galdata gap-core phcpack texlive-latex-base
exec "$root/tools/scripts/test.sh" "$@" //tests/io/export:programs_test
