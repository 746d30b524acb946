#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

forms=$TEST_TMPDIR/forms
mkdir "$forms"
(cd "$forms" && python3 "$runfiles/tests/io/import/save_forms.py")

test_every_form_gives_the_same_doubles() {
  for field in real complex; do
    schubert-problem 3 2 --planes "$forms/$field.clean" >"$field.clean"
    schubert-problem --rows --planes - <"$forms/$field.rows.npy" >"$field-rows"
    for form in "$forms/$field"-*; do schubert-problem --planes "$form" >"${form##*/}"; done
  done
  python3 - "$forms" <<'END'
import glob, sys
for field in "real", "complex":
    wanted = [complex(word) for word in open(f"{sys.argv[1]}/{field}.clean").read().split()]
    assert len(wanted) == 90 and len(glob.glob(field + "-*")) >= 25
    for name in glob.glob(field + "*"):
        header, *conditions = open(name).read().split("condition")
        assert header == "problem m=3 p=2 format=1\n\n" and len(conditions) == 6, name
        assert [complex(word) for word in " ".join(conditions).split()] == wanted, name
END
}

test_one_file_for_each_plane() {
  schubert-problem 2 2 --field integer >wanted
  awk -v RS= 'NR > 1 { sub(/condition\n/, ""); print > (NR - 1) }' wanted
  schubert-problem --planes 1 2 3 4 | cmp - wanted
  schubert-problem 2 2 1^4 --planes 1 2 --planes 3 4 | cmp - wanted
  expect_refusal '^schubert-problem: 3:1: the codimensions of the 3 matrices sum to 3' \
    schubert-problem 2 2 --planes 1 2 3
  expect_refusal '5: cannot open' schubert-problem --planes 1 2 3 5
  expect_refusal '--planes has no file' schubert-problem 2 2 --planes
}

test_binary_integers_stay_exact() {
  expect_status 0 schubert-problem --planes "$forms/integers.npy"
  expect_line out '^-9223372036854775808$'
  expect_line out '^9007199254740993$'
  expect_refusal 'nan.npy: row 2, column 1 is infinite or NaN' \
    schubert-problem --planes "$forms/nan.npy"
}

test_the_message_suggests_rows() {
  expect_refusal 'try --rows$' schubert-problem --planes "$forms/real.rows.npy"
  expect_refusal 'leave out --rows$' schubert-problem 3 2 --rows --planes "$forms/real.clean"
}

test_a_cut_file_is_refused() {
  for name in v4.mat v5.mat pages.mat cell.mat sparse.mat stack.npy; do
    head -c -9 "$forms/real-$name" >"$name"
    expect_refusal "$name: the file (is damaged or cut short|ends early)" \
      schubert-problem --planes "$name"
  done
}

# pairs FORMAT CONDITION...: Macaulay2's list, with the flags that osculate at 1, 2, ...
pairs() {
  local at=0 condition list=()
  for condition in "${@:2}"; do
    at=$((at + 1))
    # shellcheck disable=SC2059
    list+=("$(printf "$1" "$condition" "{{1,0,0,0}, {$at,1,0,0}, {$((at ** 2)),$((2 * at)),1,0}, {$((at ** 3)),$((3 * at ** 2)),$((3 * at)),1}}")")
  done
  (IFS=, && echo "P = {${list[*]}};")
}

test_macaulay2s_pairs_give_the_conditions() {
  local form
  pairs '%.0smatrix %s' - - - | schubert-problem 2 2 1,1 1^2 --planes - >wanted
  for form in '({%s},matrix %s)' '({%s},map(QQ^4,QQ^4,%s))' '{{%s}, map(CC_53^4, (CC_53)^4, %s)}' \
    '[{%s}, %s]' '\n ({%s},\n  matrix(QQ, %s))'; do
    pairs "$form" 1,1 1 1,0 | schubert-problem --planes - | cmp - wanted
    pairs "$form" 2,3 2,4 2,4 3,4 | schubert-problem --planes - | cmp - wanted
    pairs "$form" 1,1 1 1 0,0 | schubert-problem 2 2 --planes - | cmp - wanted
  done
  pairs '({%s},matrix %s)' 2,1,3,4 2,1,3,4 2,1,3,4 | schubert-problem --flag 1 4 --planes - >flags
  expect_count flags '^condition permutation=2,1,3,4$' 3
}

test_bad_pairs_are_refused() {
  pairs '({%s},matrix %s)' 1 1 1 1 >four
  expect_refusal '^schubert-problem: four:1: the file gives the conditions' schubert-problem 2 2 1^4 --planes four
  expect_refusal ':1: the partition 3 is too large' schubert-problem 2 2 --planes - < <(sed 's/({1}/({3}/' four)
  expect_refusal 'four:1: this is a pair' schubert-place --A four --B four --poles=-1
  expect_refusal ':1: this matrix has no condition' schubert-problem --planes four - <<<'[1 2; 3 4]'
  expect_refusal ':1: a condition has no flag' schubert-problem --planes - < <(sed 's/};/, {1}}/' four)
  expect_refusal ':1: a condition has no flag' schubert-problem --planes - < <(sed 's/),(/), {1}, (/' four)
  expect_refusal ':1: .*whole numbers as the condition' schubert-problem --planes - < <(sed 's/({1}/({-1}/' four)
  expect_refusal "'map.*stands beside a matrix" schubert-problem --planes - <<<'map((ZZ/7)^2,(ZZ/7)^1,{{1},{2}})'
}

test_only_a_mat_file_loads_matio() {
  LD_DEBUG=files schubert-problem --planes "$forms/real-v5.mat" >/dev/null 2>loaded
  expect_line loaded libmatio
  LD_DEBUG=files schubert-problem --planes "$forms/real.clean" >/dev/null 2>loaded
  expect_count loaded 'libmatio|hdf5' 0
}

run_tests
