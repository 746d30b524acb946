# shellcheck shell=bash disable=SC2034
# What the pipeline tests share. A test file defines functions named test_*, then calls run_tests.
# Each runs in an empty folder of its own, stops at the first failing command, and has the tools on
# its PATH.
set -uo pipefail
runfiles=$PWD
examples=$runfiles/examples
for folder in "$runfiles"/tools/*/; do PATH=$folder:$PATH; done
shared=$runfiles/../judges/shared # See third_party/judges.bzl.

fail() {
  echo "FAIL: $*" >&2
  exit 1
}

skip() {
  echo "skipped: $*"
  exit 77
}

has_shared() { [[ -d $shared/reference ]]; }

need_shared() { has_shared || skip "there is no ../shared"; }

# with_shared COMMAND...: without ../shared the case goes on, but can no longer count as passed.
with_shared() {
  if has_shared; then "$@"; else echo "skipped: $*: there is no ../shared" | tee "$unjudged"; fi
}

# The independent judge. It goes after need_shared or with_shared.
judge() { python3 "$shared/check.py" "$@"; }

# expect_status N COMMAND...: runs it with its output in ./out and its messages in ./err.
expect_status() {
  local wanted=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  ((status == wanted)) || fail "$*: exit $status, not $wanted: $(head -c 2000 err)"
}

# expect_line FILE REGEX
expect_line() { grep -Eq -- "$2" "$1" || fail "no line of $1 matches $2: $(tail -n 5 "$1")"; }

# expect_count FILE REGEX N
expect_count() {
  local count
  count=$(grep -Ec -- "$2" "$1") || [[ $count ]] || fail "cannot search $1 for $2"
  ((count == $3)) || fail "$count lines of $1 match $2, not $3"
}

# expect_refusal REGEX COMMAND...: exit 2, and one message, which matches.
expect_refusal() {
  local pattern=$1
  shift
  expect_status 2 "$@"
  expect_count err '' 1
  expect_line err "$pattern"
}

# expect_same FILE FILE: as diff, but two commands that fail alike, and print nothing, do not pass.
expect_same() {
  local one other
  one=$(<"$1") other=$(<"$2")
  [[ $one ]] || fail "there is nothing to compare"
  diff <(echo "$one") <(echo "$other") || fail "the two differ"
}

# Asks the system, so that a fault in the tools cannot pass for a missing instruction set.
has_instruction_set() {
  local flag flags=()
  [[ ${ONLY_ISA:-$1} == "$1" ]] || return
  [[ $1 != avx2 ]] || flags=(avx2 fma)
  [[ $1 != avx512 ]] || flags=(avx512f avx512dq avx512vl)
  for flag in "${flags[@]}"; do grep -qw "$flag" /proc/cpuinfo || return; done
}

# for_each_instruction_set FUNCTION: a test for each, which is skipped if the processor lacks it.
for_each_instruction_set() {
  local isa
  for isa in avx512 avx2 portable; do
    eval "test_$1_$isa() {
      has_instruction_set $isa || skip 'this processor or build lacks $isa'
      SCHUBERT_ISA=$isa $1
    }"
  done
}

# The four filters that schubert-solve stands for.
through_filters() { schubert-poset "$@" | schubert-start | schubert-track | schubert-verify; }

# seeded_problems N ARGUMENT...: one stream of the problems with seeds 1 to N.
seeded_problems() {
  local seed
  for seed in $(seq "$1"); do schubert-problem "${@:2}" --seed "$seed"; done
}

# Reports each case as GoogleTest does.
run_tests() {
  local name status failures=0 started unjudged
  for name in $(compgen -A function test_); do
    started=$SECONDS unjudged=$TEST_TMPDIR/$name.unjudged
    mkdir -p "$TEST_TMPDIR/$name"
    (
      set -eE
      trap 'echo "FAIL: line $LINENO: $BASH_COMMAND" >&2' ERR
      cd "$TEST_TMPDIR/$name"
      "$name"
    )
    status=$?
    [[ $status != 0 || ! -e $unjudged ]] || status=77
    case $status in
      0) printf '[       OK ]' ;;
      77) printf '[  SKIPPED ]' ;;
      *) printf '[  FAILED  ]' && failures=$((failures + 1)) ;;
    esac
    echo " $name ($((SECONDS - started)) s)"
  done
  [[ ${name-} ]] || fail "there is no test"
  ((failures == 0))
}
