#!/usr/bin/env bash
# bazel test, then the number of test cases. Flags go to Bazel; targets replace //...
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
need_bazel
cd "$root"

# Debian has no python-control. conda-forge's is pure Python, and runs on Debian's NumPy and SciPy.
export PYTHON_CONTROL=${XDG_CACHE_HOME:-$HOME/.cache}/schubert/python-control
if [[ $system != conda && ! -d $PYTHON_CONTROL/control ]] && command -v micromamba >/dev/null; then
  logged "fetching python-control with micromamba" micromamba create --yes --no-deps \
    --prefix "$PYTHON_CONTROL" --override-channels --channel conda-forge control=0.10.2 ||
    echo "run: the tests that need python-control will be skipped" >&2
fi

targets=(//...)
for argument in "$@"; do
  [[ $argument != //* ]] || targets=()
done
summary=$(mktemp)
trap 'rm -f "$summary"' EXIT
status=0
"$bazel" test --keep_going --build_tests_only --color=no --curses=no --show_progress_rate_limit=10 \
  "$@" "${targets[@]}" | tee "$summary" || status=$?

# GoogleTest and tests/support/pipeline.sh mark each case alike.
cases() { grep -ac "^\[ *$1 *\] .*)$" "$2" || true; }
passed=0 failed=0 skipped=0
while read -r target verdict; do
  target=${target#//}
  log=bazel-testlogs/${target/://}/test.log
  if [[ $verdict == *PASSED* ]]; then
    passed=$((passed + $(cases OK "$log")))
    skipped=$((skipped + $(cases SKIPPED "$log")))
  else
    failed=$((failed + 1))
  fi
done < <(grep -aE '^//[^ ]+ +(\(cached\) )?(PASSED|FAILED|TIMEOUT|NO STATUS|FLAKY)' "$summary")
((status == 0 || failed > 0)) || failed=1
echo "$passed passed, $failed failed, $skipped skipped"
exit "$status"
