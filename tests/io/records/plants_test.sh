#!/usr/bin/env bash
# A plant means the same in every form, and nothing in its file is dropped in silence.
# save_plants.py says what the laws must be.
source tests/support/pipeline.sh

given=$runfiles/tests/io/records
saved=$TEST_TMPDIR/saved
mkdir "$saved"
(cd "$saved" && python3 "$given/save_plants.py") || exit

plant() { printf '%s\n' A '0 1' '2 -1' B 0 1; }
formats() { printf '%s\n' "$saved/$1"{-5.mat,-73.mat,-text.mat,.npz}; }

# expect_law F ARGUMENT...: the only law is F, to 12 digits, and the output gives it again.
expect_law() {
  local law
  expect_status 0 schubert-place "${@:2}"
  law=$(grep -A 1 ^feedback out | tail -n +2 | xargs printf '%.12g\n' | xargs)
  [[ $law == "$1" ]] || fail "${*:2} gave $law, not $1"
  schubert-place out 2>/dev/null | cmp - out
}

# expect_time TIME ARGUMENT...: the output stands alone.
expect_time() {
  expect_status 0 schubert-place --stabilize "${@:2}"
  expect_line out "^summary .* time=$1 "
  schubert-place --stabilize out | cmp - out
}

test_a_descriptor_plant_in_every_form() {
  local file
  for file in "$given/descriptor.mat" "$saved/sparse.mat" $(formats descriptor); do
    expect_law '-10 -11' "$file" --poles=-1,-2
    expect_line err ': took A, B, E$'
    expect_law '-10 -11' --{A,B}="$file" --poles=-1,-2
    expect_line err ': took A, B, E$'
  done
  expect_law '-10 -11' --{A,B}="$saved/descriptor.xlsx" --poles=-1,-2
  printf '%s\n' E '1 0' '0 4' | tee e.txt | cat - <(plant) >first
  expect_law '-10 -11' first --poles=-1,-2
  expect_law '-10 -11' <(plant) --E e.txt --poles=-1,-2
  expect_count err '' 0
  echo 'm = 4; A = [0 1; 2 -1]; B = [0; 1]; E = [1 0; 0 4];' >script.m
  expect_law '-10 -11' --{A,B}=script.m --poles=-1,-2
  expect_law '-10 -11' --{A,B}=- --poles=-1,-2 <script.m
}

test_an_e_that_is_none() {
  local file
  for file in $(formats no-e); do
    expect_law '-4 -2' "$file" --poles=-1,-2
    expect_count out '^E' 0
    expect_law '-4 -2' --{A,B,C,D,E}="$file" --poles=-1,-2
  done
  for file in $(formats modulus) $(formats disturbance); do
    expect_law '-4 -2' "$file" --poles=-1,-2
    expect_line err 'variable E is ambiguous, and was not taken'
  done
}

test_an_e_that_cannot_be_is_refused() {
  printf '%s\n' E '1 2' '2 4' >e.txt
  expect_refusal 'e.txt:1: .*E is singular' schubert-place <(plant) e.txt --poles=-1
  expect_refusal 'variable E: E is 3 by 3' schubert-place "$saved/wide-e.npz" --poles=-1
  printf '%s\n' numerator 1 denominator '1 0 1' >fraction
  expect_refusal 'E follows a transfer function' schubert-place fraction e.txt --poles=-1
  expect_refusal 'both E and a transfer function' schubert-place e.txt fraction --poles=-1
  expect_refusal 'both E and a transfer function' schubert-place fraction --E e.txt --poles=-1
  expect_refusal "'E=.1' is no header" schubert-place <(plant && printf '\nE=[1 0; 0 4]\n') --poles=-1
  printf '%s\n' 'A = [0 1; 2 -1];' 'B = [0; 1];' 'E = 2 * eye(2);' >script.m
  expect_refusal "script.m:3: E is set to '2 . eye" schubert-place --{A,B}=script.m --poles=-1
}

test_the_sample_time_of_a_text_plant() {
  expect_time discrete "$given/sample-time.plant"
  expect_count err '' 0
  # The law is for discrete time: Jury's test of A + BF.
  grep -A 1 -m 1 ^feedback out | tail -n 1 | awk '{
    trace = 2 + 0.005 * $1 + 0.1 * $2; det = 1 - 0.005 * $1 + 0.1 * $2
    exit !(det < 1 && trace < 1 + det && -trace < 1 + det) }'
  local form
  for form in 'Ts\n0.1' 'dt\n1/10' 'Ts\n-1' 'dt\nTrue' 'Ts 0.1' 'Ts = 0.1;' 'dt=1e-400' 'ts: 2 # s' \
    'Ts\n0.1\ndt\n0.1'; do
    expect_time discrete <(plant && printf '%b\n' "$form")
    expect_time discrete <(printf '%b\n' "$form" && plant)
  done
  expect_time discrete <(printf '%s\n' numerator 1 Ts 0.5 denominator '1 -2')
  expect_time discrete <(plant && printf '%s\n' poles -1 'Ts 0.1')
  expect_time continuous <(plant && printf '%s\n' Ts 0)
  # It comes before what the poles suggest.
  schubert-place <(plant && printf '%s\n' Ts 0) --poles 0.5,0.25 >out
  expect_line out ' time=continuous '
  for form in 'Ts\n-2' 'Ts\n1j' 'Ts\nnan' 'Ts\n1 2' 'Ts' 'Ts 10 ms' 'Ts\n0\ndt\n0.1'; do
    expect_refusal ':[79]: .*sample time' schubert-place --stabilize <(plant && printf '%b\n' "$form")
  done
}

test_each_plant_has_its_own_sample_time() {
  (plant && echo 'Ts 1' && plant && echo summary && echo 'Ts 2' && plant) >three
  schubert-place three --stabilize >out
  [[ $(grep -o 'time=[a-z]' out | xargs) == 'time=d time=c time=d' ]]
  schubert-convert --to json out | python3 -c 'import json, sys
assert [plant.get("Ts", {}).get("re") for plant in json.load(sys.stdin)] == [[[1]], None, [[2]]]'
}

test_the_sample_time_of_a_file_of_variables() {
  local name file
  for name in period dt true unstated; do
    for file in $(formats time-$name); do
      expect_time discrete "$file"
      expect_time discrete --{A,B}="$file"
      [[ $(grep -A 1 ^Ts out | xargs) == "Ts $([[ $name == [pd]* ]] && echo 0.1 || echo -1)"* ]]
    done
  done
  for file in $(formats time-zero); do
    expect_time continuous "$file"
    expect_line err 'variable dt is ambiguous, and was not taken'
  done
  for name in negative nan word pair; do
    for file in $(formats time-$name); do
      expect_refusal 'variable Ts|text.mat:[0-9]+: ' schubert-place "$file" --stabilize
      expect_refusal 'variable Ts|text.mat:[0-9]+: ' schubert-place --{A,B}="$file" --stabilize
    done
  done
  for file in "$saved"/time-*.xlsx; do expect_time discrete --{A,B}="$file"; done
  local form
  for form in 'Ts = 0.1;\n@\n' '@ Ts = 1/10' 'Ts = 0.1; @' '@\nm = 2; dt = True # sampled'; do
    printf '%b\n' "${form/@/A = [0 1; 2 -1]; B = [0; 1];}" >script.m
    expect_time discrete --{A,B}=script.m
  done
  expect_time discrete --{A,B}="$given/sample-time.plant"
  echo 'B = [0; 1]; Ts = 0.2' >b.m
  expect_refusal 'b.m:1: the sample time is 0.2 here, and 0.1 before' \
    schubert-place --A "$saved/time-dt.npz" --B b.m --stabilize
  printf '%s\n' 'B = [0; 1]' 'Ts = 1/fs' >b.m
  expect_refusal "b.m:2: Ts is set to '1/fs'" schubert-place <(plant) --B b.m --stabilize
  printf '%s\n' 'Ts;0,1;s' B 0 1 >b.csv
  expect_refusal "b.csv:1: Ts is set to '0,1;s'" schubert-place <(plant) --B b.csv --stabilize
}

test_a_doubt_about_time_is_said() {
  expect_status 0 schubert-place "$given/sample-time.plant" --stabilize --time continuous
  expect_line out ' time=continuous '
  expect_line err "overrules the plant's sample time, 0.1"
  expect_status 0 schubert-place "$given/sample-time.plant" --stabilize --time discrete
  expect_count err '' 0
  (plant && printf '%s\n' poles '0.5±0.1j') >listed
  local arguments
  for arguments in 'listed --stabilize' 'listed --decay 1' "$saved/disc-poles.npz --damping 0.5" \
    "$saved/descriptor.npz --stabilize --poles 0.5"; do
    # shellcheck disable=SC2086
    expect_status 0 schubert-place $arguments
    expect_line err 'poles look discrete, but --stabilize .* assumes continuous time'
  done
  for arguments in 'listed --time continuous' 'listed --poles -3' 'listed --poles x' \
    "$saved/bad-poles.npz"; do
    # shellcheck disable=SC2086
    expect_status 0 schubert-place $arguments --stabilize
    expect_count err 'look discrete' 0
  done
}

test_a_small_letter_is_not_taken_for_a_capital() {
  expect_law 4 "$given/friction.mat" --poles=-3
  expect_line err ': took A, B, C$'
  expect_line err 'variable d is ambiguous, and was not taken for D'
  expect_refusal 'has no variable D' schubert-place --{A,B,C,D}="$given/friction.mat" --poles=-3
  local file
  for file in $(formats constants); do
    expect_law '-4 -2' "$file" --poles=-1,-2
    expect_count err 'variable [cde] is ambiguous, and was not taken' 3
    expect_line err 'A was taken, and a was not'
    expect_law '-4 -2' --{A,B}="$file" --poles=-1,-2
  done
  # With D = 1, F / (1 - F) = 4.
  for file in $(formats small); do
    expect_law 0.8 "$file" --poles=-3
    expect_count err ambiguous 0
    expect_law 0.8 --{A,B,C,D}="$file" --poles=-3
  done
  for file in $(formats mixed); do
    expect_law 4 "$file" --poles=-3
    expect_line err ': took A, b for B, c for C$'
    expect_line err 'variable c is ambiguous, and was taken for C'
  done
}

test_other_variables_do_no_harm() {
  local file
  for file in $(formats clutter); do
    expect_law '-4 -2' "$file" --poles=-1,-2
    expect_line err ': took A, B$'
    expect_count out '^(D|E|Ts)' 0
    expect_law '-4 -2' --{A,B}="$file" --poles=-1,-2
  done
  for file in "$saved"/structure-*.mat; do
    expect_law '-10 -11' "$file" --poles=-1,-2
    expect_line err ': took model.A, model.B, model.E$'
  done
  for file in $(formats bad-poles); do expect_law '-4 -2' "$file" --poles=-1,-2; done
  expect_law 4 --{A,B,C,D}="$saved/vectors.npz" --poles=-3
  expect_law '-4 -2' --{A,B}="$given/friction.mat" --poles=-1,-2
  expect_line err ': took A, B, and not C$'
  printf '%s\n' A '0 1' '' '2 -1' B 0 '' 1 >gaps
  expect_law '-4 -2' --{A,B}=gaps --poles=-1,-2
  expect_count err '' 0
  printf '%s\n' 't = [0:0.1:1];' 'A = [0 1; 2 -1];' 'Q = diag([1 NaN]);' 'd = 1; c = m / 2;' 'B = [0; 1];' >script.m
  expect_law '-4 -2' --{A,B}=script.m --poles=-1,-2
  # An archive longer than a matrix file may be: its members follow a hole.
  printf 'PK\3\4' >long.npz
  truncate -s 200M long.npz
  python3 -c 'import sys, zipfile
with zipfile.ZipFile(sys.argv[1]) as source, zipfile.ZipFile("long.npz", "a") as target:
    for name in source.namelist():
        target.writestr(name, source.read(name))' "$saved/long.npz"
  expect_law '-4 -2' long.npz --poles=-1,-2
  rm long.npz
  printf '%s\n' 'B = the force' 0 1 >titled
  expect_law '-4 -2' <(plant) --B titled --poles=-1,-2
}

test_a_needed_variable_is_read_or_refused() {
  local name file
  for name in e c d poles; do
    for file in $(formats bad-$name); do
      expect_refusal "variable (${name^}|$name): |text.mat:[0-9]+: " schubert-place "$file"
    done
  done
  for file in $(formats bad-e) "$saved"/{bad-e.xlsx,object.mat,object-packed.mat}; do
    expect_refusal 'variable E: |text.mat:[0-9]+: ' schubert-place --{A,B}="$file" --poles=-1
  done
  for file in "$saved"/two-plants-*.mat; do
    expect_refusal 'several matrices have this name' schubert-place "$file" --poles=-1
  done
}

test_an_error_is_never_a_comment() {
  expect_refusal "spill.xlsx\[C\]:3: '#SPILL!' .* cell A3" \
    schubert-place --{A,B,C}="$given/spill.xlsx" --poles=-1,-2
  local file row
  for file in "$saved"/{error,formula}-*.xlsx; do
    expect_refusal '\[C\]:2: .* in cell A2' schubert-place --{A,B,C}="$file" --poles=-1,-2
  done
  for row in '#N/A,1' '#SPILL!,1' '"#CALC!",1' '#NV;1' '#¡VALOR! 1' '#GETTING_DATA,#BUSY!' \
    'Err:502,Err:502' 'the,row,#FIELD!'; do
    printf '%s\n' '1, 0' "$row" >c.csv
    expect_refusal "c.csv:2: .* a spreadsheet's error" schubert-place <(plant) --C c.csv --poles=-1
  done
  expect_refusal ":9: '#N/A' is not a number" \
    schubert-place <(plant && printf '%s\n' C '1 0' '#N/A 1' poles -3)
  printf '%s\n' '#Careful! This is a comment' '1, 0' >c.csv
  expect_law 4 <(plant) --C c.csv --poles=-3
}

test_archives_of_other_layouts() {
  expect_law '33 140' --{A,B,C}="$given/zip64.xlsx" --poles=-1,-2
  expect_law -2 --{A,B}="$given/flat.xlsx" --poles=-2
  local file
  for file in "$saved"/{moved,long}-*.xlsx "$saved/long.npz"; do
    expect_law '-4 -2' --{A,B}="$file" --poles=-1,-2
  done
}

test_an_export_keeps_e() {
  schubert-place "$given/descriptor.mat" --poles=-1,-2 | schubert-convert --to json >out
  python3 -c 'import json; assert json.load(open("out"))[0]["E"]["re"] == [[1, 0], [0, 4]]'
}

run_tests
