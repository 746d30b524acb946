# shellcheck shell=bash
# What the tests of both engines share.
source tests/support/pipeline.sh
PATH=$runfiles/tools/cluster:$PATH
export HOME=$TEST_TMPDIR
# shellcheck disable=SC2016
AWKWARD_NAME='-a b'\''"$(touch hit)`touch hit`{} {=1=} %j\n;*é'$'\n'z

# Puts a schubert-parts on PATH that notes each job's list in ./started. While ./doomed holds
# "I SIGNAL", a job of part I alone dies of that signal, with 20 kB of the part written.
watch_the_solver() {
  mkdir watcher
  {
    echo '#!/usr/bin/env bash'
    printf 'real=%q notes=%q\n' "$(command -v schubert-parts)" "$PWD"
    cat <<'END'
[[ $1 == --solve ]] || exec "$real" "$@"
echo "$2" >>"$notes/started"
read -r doomed signal 2>/dev/null <"$notes/doomed" && [[ $doomed == "$2" ]] || exec "$real" "$@"
(ulimit -c 0 -f 20 && exec "$real" "$@")
[[ $signal != KILL ]] || rm "$notes/doomed"
kill "-$signal" $$
END
  } >watcher/schubert-parts
  chmod +x watcher/schubert-parts
  PATH=$PWD/watcher:$PATH
}

# kill_and_rerun SCRIPT M P PARTS: leaves the merged stream in ./merged, and one run's in ./single.
kill_and_rerun() {
  schubert-problem "$2" "$3" >problem
  schubert-solve problem >single
  watch_the_solver
  echo '3 TERM' >doomed
  expect_status 1 "$1" problem --parts "$4" --jobs "$4" --folder run
  expect_line out '^summary .* missing_parts=3 status=incomplete'
  expect_line err "missing or unfinished parts of $4: 3\$"
  expect_count started '' "$4"
  [[ -s $(echo run/unfinished/3.*) && ! -e run/parts/3 ]] || fail "no half-written part was set aside"
  rm doomed started
  expect_status 0 "$1" problem --parts "$4" --folder run
  [[ $(<started) == 3 ]] || fail "the second run did $(<started)"
  [[ ! $(ls run/unfinished) ]] || fail "the half-written part is still there"
  mv out merged
  expect_line merged '^summary .* status=complete'
  # Two copies of each plane are still only d planes.
  expect_status 1 schubert-verify merged single
  expect_count out '^failure .*same_as' "$(schubert-poset --count problem)"
  expect_status 0 "$1" --folder run
  cmp out merged
  expect_count started '' 1
}

killed_outright() {
  schubert-problem 4 3 >problem
  watch_the_solver
  echo '2 KILL' >doomed
  expect_status 0 "$1" problem --parts 3 --jobs 3 --folder run
  expect_line out '^summary .* found=462 .*status=complete'
  [[ $(sort started | xargs) == '1 2 2 3' ]] || fail "it did $(<started)"
  [[ ! $(ls run/unfinished) ]] || fail "the half-written part is still there"
}

names_stay_text() {
  schubert-problem 2 2 >"./$AWKWARD_NAME.problem"
  expect_status 0 "$1" "./$AWKWARD_NAME.problem" --parts 3 --folder "$AWKWARD_NAME"
  expect_line out '^summary .* found=2 .*status=complete'
  [[ -s ./$AWKWARD_NAME/parts/3 && ! $(find . -name hit) ]] || fail "the name was interpreted"
}

killed_census_resumes() {
  schubert-problem 4 3 --all --min-solutions 1 --brief >list
  watch_the_solver
  echo '2 TERM' >doomed
  expect_status 1 "$1" list --census --generators --parts 3 --jobs 3 --folder run
  expect_line out '^summary .*status=incomplete missing_parts=2$'
  [[ -s $(echo run/unfinished/2.*) ]] || fail "no half-written part was set aside"
  rm doomed started
  expect_status 0 "$1" --folder run
  [[ $(<started) == 2 ]] || fail "the second run did $(<started)"
  schubert-galois --brief --generators list | cmp - out
}
