#!/usr/bin/env bash
# .npy, .npz, .mat and .xlsx files that are awkward or damaged.
source tests/support/pipeline.sh

saved=$TEST_TMPDIR/saved
mkdir "$saved"
(cd "$saved" && python3 "$runfiles/tests/io/import/save_binaries.py") || exit

# expect_point FILE X Y: the file holds that point of the projective line.
expect_point() {
  expect_status 0 schubert-problem --planes "$saved/$1"
  [[ $(tail -n +4 out | xargs) == "$2 $3" ]] || fail "$1 gave $(<out)"
}

expect_refused() { expect_refusal "$1$2" schubert-problem --planes "$saved/$1"; }

test_every_file_gives_the_same_lines() {
  local files=("$saved"/lines-*) file
  ((${#files[@]} == 23)) || fail "there are ${#files[@]} files"
  schubert-problem --planes "$saved/wanted" >wanted
  for file in "${files[@]}"; do
    schubert-problem --planes "$file" | cmp - wanted || fail "$file"
  done
  schubert-problem --planes - <"$saved/lines-sheets.xlsx" | cmp - wanted
}

test_short_and_long_floats_keep_their_values() {
  expect_point half.npy 5.960464477539063e-08 -65504
  expect_point long.npy 1.000000000000000000108420217248550443400745280086994171142578125 \
    -18446744073709551615
  expect_point long-quadruple.npy 5192296858534827628530496329220097 -3
  expect_point long-x87.npy 9223372036854775809 -3
  expect_refused half-infinite.npy ': row 2, column 1 is infinite'
  expect_refused long-large.npy ': row 2, column 1 is out of range'
}

test_other_archives_are_refused() {
  expect_refused objects.npz ': variable K: the array holds objects'
  expect_refused sparse.npz ": the file holds one of SciPy's sparse"
  expect_refused bzip2.npz ': .*K.npy is compressed by method 12'
  expect_refused other.zip ': the file is a zip archive that holds content.xml'
}

test_a_cell_is_read_as_it_was_meant_or_refused() {
  expect_point least.xlsx 1.1 2
  expect_status 0 schubert-problem 2 1 --planes "$saved"/{text,formula}.xlsx
  expect_line out '^1 1/3\+2j$'
  expect_line out '^1 0.25$'
  expect_refused uncalculated.xlsx '\[K\]:2: the formula in column 2 has no stored value'
  expect_refused error.xlsx "\[K\]:2: '#DIV/0!' is not a number"
  expect_refused truth.xlsx "\[K\]:2: 'TRUE' is not a number"
  expect_refused empty.xlsx '\[K\]:2: the row has 1 number'
  expect_refused date.xlsx "\[K\]:2: '2024-01-03' is not a number"
  expect_refused own-date.xlsx "\[K\]:2: '2024-01-03' is not a number"
}

test_one_file_holds_a_plant() {
  local format
  for format in mat npz xlsx; do
    schubert-place --{A,B,C}="$saved/plant.$format" --poles -1,-2 >"$format"
  done
  expect_line mat '^summary .*status=complete'
  cmp mat npz
  cmp mat xlsx
}

test_no_changed_bit_gives_other_numbers() {
  local name
  for name in lines-compressed.mat lines-compressed.npz lines-long-fields.npz least.xlsx; do
    cp "$saved/$name" .
    "$runfiles/tests/io/import/flip_bits" "$name"
  done
}

test_damage_is_named() {
  cp "$runfiles/tests/io/import/damaged.mat" "$saved"
  expect_refused damaged.mat ': the file is damaged: a variable fails its checksum'
  local name
  for name in numbers order count filters; do
    expect_refused "changed-$name.mat" ': variable K: the file is damaged'
  done
  for name in lines-compressed.npz lines-sheets.xlsx lines-73.mat; do
    head -c -9 "$saved/$name" >"$saved/cut"
    expect_refused cut ': the file is damaged or cut short'
  done
}

run_tests
