#!/usr/bin/env bash
# schubert-place --certify, where a mode that no law can move lies at the edge of the region.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# with_fixed_mode ROW...: that block of A, beside a state that the input moves.
with_fixed_mode() {
  local row
  echo A
  for row; do echo "$row 0"; done
  printf '0 %.0s' "$@"
  printf '2\nB\n'
  printf '0\n%.0s' "$@"
  echo 1
}

proves() {
  expect_status 0 schubert-place plant --certify "$@"
  expect_line out '^feedback .*certified=yes'
  expect_count out 'certified=no' 0
}

# Doubles cannot tell that the mode is outside.
refuses() {
  expect_status 0 schubert-place plant --certify "$@"
  expect_line out '^summary .* laws=none .* status=complete'
  expect_line err 'no law exists, of any order'
}

test_decay() {
  local mode
  for mode in -0.1 -0.100000000000000000000000000001; do
    with_fixed_mode $mode >plant
    proves --decay 0.1
  done
  for mode in -0.09999999999999 -0.099999999999999999999999999999; do
    with_fixed_mode $mode >plant
    refuses --decay 0.1
  done
}

test_bounds_are_as_typed() {
  with_fixed_mode -1/3 >plant
  proves --decay 1/3
  with_fixed_mode -0.3333333333333333 >plant
  refuses --decay 1/3
  with_fixed_mode '-3 4' '-4 -3' >plant
  refuses --damping 0.600000000000000000001
}

test_damping() {
  with_fixed_mode '-3 4' '-4 -3' >plant
  proves --damping 0.6
  with_fixed_mode '-3 4.000000000000000000000000000001' '-4 -3' >plant
  refuses --damping 0.6
}

test_repeated_poles() {
  with_fixed_mode '-0.1 0' '0 -0.1' >plant
  proves --decay 0.1
  with_fixed_mode '-0.1 1e-30' '1e-30 -0.1' >plant
  refuses --decay 0.1
}

# exp(-1) = 0.36787944117144232159552377016146...
test_discrete_time() {
  with_fixed_mode 0.367879441171442321595523770161 >plant
  proves --decay 1 --time discrete
  with_fixed_mode 0.367879441171442321595523770162 >plant
  refuses --decay 1 --time discrete
}

run_tests
