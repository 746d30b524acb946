#!/usr/bin/env bash
source tests/support/pipeline.sh
prefix=$TEST_TMPDIR/prefix
tools/scripts/lay-out.sh . "$prefix" || exit
PATH=$prefix/bin:${CONDA_PREFIX:-/usr}/bin:/usr/bin:/bin
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
read -ra flags < <(pkg-config --cflags --libs schubert)
flags+=(-Wall -Wextra -Werror -pedantic)
case $(readelf -d "$prefix/lib/libschubert.so") in
  *libasan*) flags+=("-fsanitize=address,undefined") ;;
  *libtsan*) flags+=(-fsanitize=thread) ;;
esac

# conda-forge has none, and there the library shares the host's GMP.
has_gmp_archive() { [[ $(cc -print-file-name=libgmp.a) == /* ]]; }
! has_gmp_archive || flags+=(-DHAS_GMP_ARCHIVE)

test_the_example_runs_as_c_and_as_cpp() {
  cc -std=c99 "$examples/library.c" "${flags[@]}" -o as_c
  c++ -std=c++11 -x c++ "$examples/library.c" "${flags[@]}" -o as_cpp
  expect_status 0 ./as_c
  ./as_cpp | cmp - out
  # s² + 6s + 25 = s² - f₂s - (100 + f₁).
  tail -n 1 out | awk '{ exit ($1 + 125) ^ 2 + ($2 + 6) ^ 2 > 1e-20 }'
  sed '/^feedback/,$d' out | cat "$examples/four-lines.problem" - >planes
  expect_status 0 schubert-verify planes --certify
  expect_line out 'certified=2 status=complete'
}

test_the_library_leaves_its_host_alone() {
  cc "$runfiles/tests/tools/install/host.c" "${flags[@]}" -lopenblas -lgmp -lm -o host
  expect_status 0 ./host
  [[ ! -s out && ! -s err ]] || fail "the library printed"
  # A thread of the host's own OpenBLAS would retry for ever if it started after the cap was set.
  [[ ${flags[*]} == *-fsanitize* ]] || OMP_NUM_THREADS=1 expect_status 0 ./host without-memory
}

# expect_same_answers SETTING...: those of settings.c, whatever it has set.
expect_same_answers() {
  local host=$TEST_TMPDIR/settings setting
  if [[ ! -e $host.nothing ]]; then
    # FLINT 2's header is not pedantic C.
    cc "$runfiles/tests/tools/install/settings.c" "${flags[@]/-pedantic/-Wall}" -lflint -lgmp -lm -o "$host"
    "$host" nothing >out
    expect_count out '^solution certified=1' $((2 * 2 * (2 + 42 + 2)))
    mv out "$host.nothing"
  fi
  for setting in "$@"; do
    expect_status 0 "$host" "$setting"
    cmp out "$host.nothing" || fail "the answers change under $setting"
  done
}

test_the_hosts_arithmetic_changes_nothing() { expect_same_answers upward downward toward-zero flush-to-zero traps; }

test_the_hosts_allocators_stay() { expect_same_answers allocators; }

test_the_hosts_locale_changes_nothing() {
  localedef -i de_DE -f UTF-8 ./de_DE.UTF-8 2>/dev/null || skip "localedef has no de_DE"
  # glibc never frees its copy of LOCPATH.
  LOCPATH=$PWD ASAN_OPTIONS=detect_leaks=0:exitcode=99 expect_same_answers locale thread-locale
}

test_a_host_with_another_flint_gets_a_message() {
  echo 'char flint_version[] = "1.6.0";' >old_flint.c
  cc "$runfiles/tests/tools/install/settings.c" old_flint.c "${flags[@]/-pedantic/-Wall}" -rdynamic -lflint -lgmp -lm -o host
  expect_status 1 ./host nothing
  expect_line err 'this process has loaded FLINT 1.6.0; expected [2-9]'
}

test_the_library_exports_what_its_header_declares() {
  nm -D --defined-only "$prefix/lib/libschubert.so" | awk '$2 != "A" { sub(/@.*/, ""); print $3 }' | sort >exported
  grep -o 'schubert_[a-z_]*(' "$prefix/include/schubert.h" | tr -d '(' | sort | diff - exported
  readelf -d "$prefix/lib/libschubert.so" >dynamic
  expect_line dynamic 'SONAME.*\[libschubert\.so\.1\]'
  expect_count dynamic 'NEEDED.*(blas|lapack|gfortran)' 0
  ! has_gmp_archive || expect_count dynamic 'NEEDED.*gmp' 0
}

test_the_install_is_small() {
  [[ ${flags[*]} != *-fsanitize* ]] || skip "sanitizers add to the size"
  # ./run install adds the manual, of under 2 MB.
  (($(du -sb "$prefix" | cut -f1) <= 58000000)) || fail "$(du -h "$prefix")"
}

test_one_program_answers_to_every_name() {
  schubert-problem 3 2 | schubert-solve >wanted
  schubert problem 3 2 | schubert solve | cmp - wanted
  mkdir links
  ln -s "$prefix/bin/schubert-solve" first
  ln -s ../first links/second
  cp "$prefix/bin/schubert-problem" schubert-problem.old
  ./schubert-problem.old 3 2 | PATH=$PWD/links second | cmp - wanted
  expect_refusal '^schubert-track: unknown option' schubert track --absent
  expect_refusal 'expected one of convert .* verify$' schubert absent
  expect_refusal 'expected one of' schubert
}

# completions TOOL PREVIOUS CURRENT
completions() {
  # shellcheck source=/dev/null
  source "$prefix/share/bash-completion/completions/$1"
  "_${1//-/_}" "$1" "$3" "$2"
  echo "${COMPREPLY[*]}"
}

test_every_tool_has_a_page_and_completions() {
  command -v man >/dev/null || skip "man is not installed"
  local tool option offered
  export MANPATH=$prefix/share/man MANWIDTH=200 LC_ALL=C
  man --warnings schubert >overview 2>err
  for tool in "$runfiles"/tools/*/schubert-*; do
    tool=${tool##*/}
    expect_line overview "^ +$tool\(1\)"
    "$prefix/bin/$tool" --help >help
    man --warnings "$tool" >page 2>>err
    grep -qF -- "$(tail -n 1 help)" page || fail "the page of $tool lacks its example"
    offered=$(completions "$tool" "$tool" --)
    sed -nE '/^Options:/,/^$/ s/^  (-., )?(--[A-Za-z-]+).*/\2/p' help >options
    expect_line options '^--version$'
    while read -r option; do
      expect_line page "^ +(-., )?$option( |$)"
      [[ " $offered " == *" $option "* ]] || fail "$tool does not offer $option"
    done <options
  done
  [[ ! -s err ]] || fail "$(<err)"
  [[ $(completions schubert-solve --method s) == sagbi ]]
  [[ $(completions schubert-plot schubert-plot po) == "poset poles" ]]
  [[ ! $(completions schubert-plot -o po) ]]
}

run_tests
