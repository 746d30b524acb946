#!/usr/bin/env bash
# Checks the named files, or every source file, and ends with the number of checks.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" clang-format clang-tidy shellcheck mypy
cd "$root"

files=("$@")
(($#)) || mapfile -t files < <(find . -name .git -prune -o -type f -printf '%P\n' | sort)

passed=0 failed=0
# check PATTERN BATCH COMMAND...: runs the command on the files that match, BATCH at a time.
check() {
  local pattern=$1 batch=$2 matching
  shift 2
  matching=$(printf '%s\n' "${files[@]}" | grep -E "$pattern") || return 0
  echo "lint: $1"
  if xargs -d '\n' -P "$(nproc)" -n "$batch" "$@" <<<"$matching" 2>&1 |
    { grep -v 'warnings* generated\.$' || true; }; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
  fi
}

check '\.(c|h|cc)$' 500 clang-format --dry-run --Werror
check '\.(c|cc)$' 1 tools/scripts/tidy.sh
check '(\.sh|\.bash|\.sbatch|(^|/)run)$' 500 shellcheck --external-sources
if (($# == 0)); then
  echo "lint: layout"
  if tools/scripts/layout.py .; then passed=$((passed + 1)); else failed=$((failed + 1)); fi
fi
# Apart, since each has a module named schubert.
for folders in 'benchmarks|plots|examples' tools; do
  check "^($folders)/.*\.py$" 500 /usr/bin/python3 -m mypy --strict --cache-dir=/dev/null
done
echo "$passed passed, $failed failed"
((failed == 0))
