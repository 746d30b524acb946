#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# capped MEGABYTES COMMAND...
capped() { (ulimit -v $(($1 * 1024)) && exec timeout 60 "${@:2}"); }

need_a_cap() {
  capped 1024 schubert-problem --version >/dev/null 2>&1 || skip "sanitizers need more addresses"
}

gigabyte_line() { head -c 1G /dev/zero | tr '\0' 1 || true; }
endless() { yes "$1" || true; }

test_huge_input_is_refused_under_a_cap() {
  need_a_cap
  local folder tool
  for folder in "$runfiles"/tools/*/; do
    tool=("schubert-$(basename "$folder")")
    case ${tool[0]} in
      *-problem | *-experiment)
        expect_refusal 'm\+p of at most 128' capped 1024 "${tool[@]}" 1000000 1000000
        expect_refusal 'pass mp = 4' capped 1024 "${tool[@]}" 2 2 1^999999999999
        continue
        ;;
      *-convert) tool+=(--to json) ;;
      *-parts) tool+=(--parts 2 --folder run) ;;
      *-plot) tool+=(-o picture.png) ;;
    esac
    expect_refusal ':1: ' capped 1024 "${tool[@]}" <<<'problem m=1000000 p=1000000'
    expect_refusal ':1: the line is too long' capped 1024 "${tool[@]}" < <(gigabyte_line)
  done
  expect_refusal ':1: the line is too long' capped 1024 schubert-problem --planes - < <(gigabyte_line)
  expect_refusal ':1: the line is too long' capped 1024 schubert-convert --from phc < <(gigabyte_line)
}

test_long_numbers_and_large_matrices_are_refused() {
  expect_refusal 'a number has 100001 characters' schubert-problem --planes - < <(printf '%0100001d' 1)
  expect_refusal "'1e-100001' is out of range" schubert-problem --planes - <<<1e-100001
  expect_refusal 'brackets are too deep' schubert-problem --planes - <<<'[[[[[[[[[1]]]]]]]]]'
  expect_refusal 'too many matrices' schubert-problem --planes - < <(endless $'1\n')
}

test_lack_of_memory_is_a_message() {
  need_a_cap
  schubert-problem 2 2 | schubert-solve >solved
  # OpenBLAS wants a buffer of 128 MB for the linear systems of this export.
  expect_refusal '^schubert-convert: out of memory$' capped 100 schubert-convert --to phc solved
  expect_refusal '^schubert-convert: out of memory$' capped 100 schubert-convert --to json < <(endless x)
  expect_refusal '^schubert-problem: out of memory$' capped 100 schubert-problem --planes - < <(endless '1 2')
}

run_tests
