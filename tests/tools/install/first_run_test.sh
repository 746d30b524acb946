#!/usr/bin/env bash
# ./run on a machine that has nothing yet. The package manager and Bazel are mocks, and noisy.
source tests/support/pipeline.sh

start_fresh_machine() {
  mkdir -p mock logs checkout/tools/{scripts,solve}
  cp "$runfiles/run" checkout
  cp "$runfiles"/tools/scripts/{common,system,bazel}.sh checkout/tools/scripts
  touch checkout/tools/solve/main.c
  cat >mock/all <<'END'
#!/usr/bin/env bash
name=${0##*/}
[[ $name != sudo ]] || exec "$@"
if [[ $name == dpkg-query ]]; then [[ -e $MACHINE/installed && $* == *Status* ]] && echo installed; exit; fi
if [[ $name == apt-cache ]]; then [[ -e $MACHINE/updated ]] && echo "  Candidate: ${FLINT:-2.9.0-5}"; exit; fi
if [[ $1 == --version ]]; then echo "bazel $(cat "$0.version")" && exit; fi
echo "$0 $*" >>"$MACHINE/calls"
cat >/dev/null
seq 150
seq 150 >&2
if [[ "$name $1" == "${BROKEN-}" ]]; then echo "the cause" && exit 100; fi
[[ $1 != update ]] || touch "$MACHINE/updated"
[[ $1 != install ]] || touch "$MACHINE/installed"
[[ $1 != build ]] || ln -sfn "$BUILT" bazel-bin
END
  chmod +x mock/all
  for name in sudo dpkg-query apt-get apt-cache; do ln -s all "mock/$name"; done
  add_bazel mock 4.2.3
  # Of the real machine, only what ./run needs: not its own Bazel.
  mkdir basics
  for name in bash cat cmp dirname env flock grep head ln ls mkdir mktemp mv readlink rm sed seq tail touch wc; do
    ln -s "$(type -P $name)" basics
  done
  unset CONDA_PREFIX CC
  export PATH=$PWD/mock:$PWD/basics:$runfiles/tools/solve MACHINE=$PWD BUILT=$runfiles TMPDIR=$PWD/logs
}

# add_bazel FOLDER VERSION
add_bazel() {
  mkdir -p "$1"
  ln -sf "$PWD/mock/all" "$1/bazel"
  echo "$2" >"$1/bazel.version"
}

solve() { checkout/run solve "$examples/four-lines.problem"; }

test_arb_is_a_package_only_before_flint_3() {
  start_fresh_machine
  expect_status 0 solve
  expect_line calls 'apt-get install .* libflint-dev libflint-arb-dev '
  rm installed updated calls
  FLINT=3.1.3-2 expect_status 0 solve
  expect_line calls 'apt-get install .* libflint-dev '
  expect_count calls libflint-arb-dev 0
}

test_a_bazel_that_will_do_is_chosen() {
  start_fresh_machine
  touch installed
  add_bazel new 9.0.0
  PATH=$PWD/new:$PATH expect_status 0 solve
  expect_line calls '/mock/bazel build'
  expect_count checkout/.bazelrc.system bzlmod 0
  add_bazel new 7.7.1
  PATH=$PWD/new:$PATH expect_status 0 solve
  expect_line calls '/new/bazel build'
  expect_line checkout/.bazelrc.system '^common --noenable_bzlmod$'
  add_bazel mock 8.0.0
  expect_refusal '^run: .*/mock/bazel is version 8; expected Bazel 4 to 7, or the conda environment' solve
  rm mock/bazel
  expect_refusal '^run: there is no bazel on the PATH; expected Bazel 4 to 7' solve
}

test_only_a_conda_environment_with_the_libraries_replaces_apt() {
  start_fresh_machine
  add_bazel environment/bin 7.7.1
  export CONDA_PREFIX=$PWD/environment PATH=$PWD/environment/bin:$PATH
  expect_status 0 solve
  expect_line calls 'apt-get install'
  expect_count checkout/.bazelrc.system "$CONDA_PREFIX" 0
  rm installed calls
  mkdir -p environment/include/flint
  expect_status 0 solve
  expect_count calls apt-get 0
  expect_line checkout/.bazelrc.system "CC='$CONDA_PREFIX/bin/gcc'"
}

test_the_first_run_says_little_and_the_second_nothing() {
  start_fresh_machine
  expect_status 0 checkout/run solve <"$examples/four-lines.problem"
  schubert-solve "$examples/four-lines.problem" | cmp - out
  expect_count err '' 2
  expect_line err '^run: installing with (sudo )?apt-get: bazel-bootstrap '
  expect_count "$(sed -n 's/^run: building.*(log: \(.*\))$/\1/p' err)" '' 300
  rm logs/*
  expect_status 0 checkout/run solve "$examples/four-lines.problem"
  [[ ! -s err && ! $(ls logs) ]] || fail "it said $(<err), and left $(ls logs)"
}

test_a_failure_shows_the_end_of_the_log() {
  start_fresh_machine
  local broken
  for broken in 'apt-get install' 'bazel build'; do
    BROKEN=$broken expect_status 2 checkout/run solve "$examples/four-lines.problem"
    [[ $(grep -B 1 'the whole log' err | head -n 1) == 'the cause' && ! -s out ]] || fail "$(<err)"
    (($(wc -l <err) < 40))
    expect_line "$(sed -n 's/.*the whole log is //p' err)" '^1$'
  done
}

run_tests
