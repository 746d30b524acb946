# shellcheck shell=bash disable=SC2034
# What ./run and the scripts behind it share.
root=$(readlink -f "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..")

refuse() {
  echo "run: $*" >&2
  exit 2
}

# logged WHAT COMMAND...: runs it with its output in a log, whose end is shown if it fails. Says
# WHAT first, unless that is empty; then no one has heard of the log, and success removes it.
logged() {
  local log
  log=$(mktemp --tmpdir schubert-XXXXXX.log) || return 2
  [[ ! $1 ]] || echo "run: $1 (log: $log)" >&2
  if "${@:2}" >"$log" 2>&1 </dev/null; then
    [[ $1 ]] || rm "$log"
  else
    tail -n 30 "$log" >&2
    echo "run: that failed; the whole log is $log" >&2
    return 2
  fi
}

# shellcheck source=tools/scripts/system.sh
source "$(dirname "${BASH_SOURCE[0]}")/system.sh"
# shellcheck source=tools/scripts/bazel.sh
source "$(dirname "${BASH_SOURCE[0]}")/bazel.sh"
