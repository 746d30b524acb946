#!/usr/bin/env bash
# The manual's commands run, and write what it shows.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

export HOME=$TEST_TMPDIR # GNU parallel keeps files there.

page() { python3 "$runfiles/tests/docs/page.py" "$@"; }

the_first_tour() {
  page "$runfiles/docs/start.md" --every-command >out
  [[ -s lines.png ]]
}
for_each_instruction_set the_first_tour

test_the_readme() {
  ln -s "$examples" examples
  # Bazel cannot run itself, and ./run TOOL only builds the tool first.
  sed -e '/^\.\/run test$/d' -e 's|^\./run |schubert-|' "$runfiles/README.md" >README.md
  page README.md >out
  expect_line out '^summary expected=2 found=2 real=2 '
  expect_line out '^summary expected=6 found=6 .* certified=6 '
  expect_line out '^feedback real=yes '
  [[ -s planes.png ]]
}

test_the_guides() {
  local name
  ln -s "$runfiles/plots" plots
  for name in guides/{cluster,experiments,files,plots,spaces} reference/{plants,streams}; do
    page "$runfiles/docs/$name.md" >out
  done
}

# example COMMAND OUTPUT: a page of one example.
example() { printf '%s\n' '```sh' "$1" '```' '' '```text' "$2" '```'; }

test_only_rounding_may_differ() {
  local written='printf "%s\n" real=2 0.5 0.33333333333333333333' shown
  example "$written" $'...\n0.4999999999999999\n...' >page.md
  page page.md >out
  for shown in $'real=0\n...' $'...\n0.5000001\n...' $'...\n0.33333333333333333334' $'real=2\n0.5' \
    $'...\n0.5\nreal=2\n...'; do
    example "$written" "$shown" >page.md
    expect_status 1 page page.md
    expect_line err 'not the output that is shown'
  done
}

test_each_part_of_a_complex_number_is_a_double() {
  example 'echo 0.7462382374014322-0.3163768534978638j' 0.746238237401432-0.31637685349786404j >page.md
  page page.md >out
}

test_a_command_that_fails_is_noticed() {
  example 'false | echo 1' 1 >page.md
  expect_status 1 page page.md
  expect_line err 'exit 1 from'
}

# shellcheck disable=SC2016
test_a_command_that_is_not_run_is_noticed() {
  local other
  for other in $'```bash\nls\n```' $'Or:\n```text\nls\n```' '    ls' 'Try `schubert-problem 2 2`.' '`./run test`'; do
    { example 'echo 1' 1 && printf '\n%s\n' "$other"; } >page.md
    page page.md >out
    expect_status 1 page page.md --every-command
    expect_line err 'not run'
  done
}

run_tests
