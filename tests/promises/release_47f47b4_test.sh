#!/usr/bin/env bash
# What release 47f47b4 wrote, by write.sh, still opens, and a C program written against it still
# runs. //tests/tools/python runs the script that was written against its package.
source tests/promises/promises.sh
stored=$runfiles/tests/promises/47f47b4
SPACES=(grassmann flag lagrangian orthogonal)

# What names a problem and its group, and not how that was found.
groups_in() { grep ^group "$1" | grep -oE ' (degree|order|name|space|[mpn]|steps|conditions)=[^ ]*'; }

test_every_stage_of_the_pipeline_goes_on() {
  local name
  for name in "${SPACES[@]}"; do
    expect_answer "$name" schubert-solve "$stored/$name.problem"
    expect_answer "$name" schubert-verify <(schubert-start "$stored/$name.chains" | schubert-track)
    expect_answer "$name" schubert-verify <(schubert-track "$stored/$name.starts")
    expect_answer "$name" schubert-verify "$stored/$name.solved"
  done
}

test_certified_answers_are_certified_again() {
  local name
  for name in "${SPACES[@]}"; do
    expect_answer "$name" schubert-verify --certify "$stored/$name.certified"
    expect_line new "^summary .* certified=$(grep -c '^solution .*certified=yes' "$stored/$name.certified") "
  done
}

test_old_shards_merge_with_a_new_one() {
  local name
  for name in "${SPACES[@]}"; do expect_shards_to_merge "$name" monodromy; done
}

# That release's default was monodromy, which numbers the solutions otherwise.
test_old_shards_are_mended_after_one_by_the_default_method() {
  local name
  for name in flag lagrangian orthogonal; do
    schubert-solve "$stored/$name.problem" --shard 2/3 >part2
    expect_answer "$name" schubert-solve --repair "$stored/$name.part1" part2 "$stored/$name.part3"
  done
}

# finish_folder NAME: does the one part that a copy of the stored folder lacks.
finish_folder() {
  cp -rL --no-preserve=mode "$stored/$1.folder" "$1"
  mkdir "$1/unfinished" # Git keeps no empty folder.
  [[ $(schubert-parts --folder "$1" --jobs 3) == 2 ]] || fail "the old parts of $1 do not count as done"
  schubert-parts --folder "$1" --solve 2
}

test_old_folders_are_finished() {
  local name
  for name in "${SPACES[@]}"; do
    finish_folder "$name"
    expect_answer "$name" schubert-parts --folder "$name" --merge --no-repair
  done
  finish_folder census
  expect_status 0 schubert-parts --folder census --merge
  expect_same <(groups_in out) <(groups_in "$stored/census.groups")
}

test_old_tables_verify_and_merge_with_a_new_one() {
  local flags=(--flag '2,3' 5 s2^4 s3^4)
  expect_tables_to_merge necklaces "${flags[@]}" --necklace all --instances 48
  expect_tables_to_merge secant "${flags[@]}" --necklace ABABABAB --family secant --instances 12
  expect_tables_to_merge lagrangian --lagrangian 3 --family osculating --pairs 1 --instances 12
  expect_tables_to_merge orthogonal --orthogonal 4 --certify --examples --instances 12
  schubert-plot frequency "$stored/necklaces.table" -o table.svg
  expect_line table.svg ABABABAB
}

test_census_records_are_read() {
  local name
  for name in census.types census.groups; do
    expect_status 0 schubert-galois --brief "$stored/$name"
    expect_same <(groups_in out) <(groups_in "$stored/census.groups")
  done
  expect_status 0 schubert-galois --brief "$stored/spaces.groups"
  expect_same <(groups_in out) <(groups_in "$stored/spaces.groups")
  expect_status 0 schubert-convert --to latex "$stored/census.groups"
  expect_line out "\{all\} & $(grep -c ^type "$stored/census.types") "
  schubert-plot census "$stored/spaces.groups" -o census.svg
  expect_line census.svg '</svg>'
}

test_groups_are_found_again_and_exported() {
  local name
  for name in "${SPACES[@]}"; do
    expect_status 0 schubert-galois "$stored/$name.group"
    expect_same <(groups_in out) <(groups_in "$stored/$name.group")
    expect_status 0 schubert-convert --to gap "$stored/$name.group"
    expect_count out PermList "$(grep -c ^permutation "$stored/$name.group")"
  done
}

# redesign NAME ARGUMENT...: the stored laws are drawn, and their plant serves for new ones.
redesign() {
  schubert-plot poles "$stored/$1.laws" -o "$1.svg"
  expect_line "$1.svg" '</svg>'
  expect_status 0 schubert-place "$stored/$1.laws" "${@:2}"
  expect_same <(grep -o '^summary .* dimension=[0-9]*' out) \
    <(grep -o '^summary .* dimension=[0-9]*' "$stored/$1.laws")
}

test_feedback_laws_are_read() {
  local name
  redesign order --order 1
  redesign region --decay 0.5 --damping 0.3
  redesign observer --observer
  redesign transfer --stabilize --order auto
  for name in order region transfer; do
    schubert-plot step "$stored/$name.laws" -o "$name-step.svg"
    expect_line "$name-step.svg" '</svg>'
  done
}

test_no_record_key_or_entry_is_lost() {
  python3 "$runfiles/tests/promises/opens_whole.py" \
    "$stored"/*.{problem,chains,starts,solved,part?,certified,group,table*,types,groups,laws}
}

# The program has checked its own answers. What it prints is for the tools.
expect_the_programs_stream() {
  mv out stream
  expect_status 0 schubert-verify --certify stream
  expect_line out '^summary expected=16 found=16 real=0 .*certified=16 '
}

test_the_old_program_runs_against_the_new_library() {
  local name
  grep -o 'schubert_[a-z_]*(' "$stored/schubert.h.txt" | while read -r name; do
    grep -qF "$name" "$stored/program.c.txt" || fail "the program does not call $name)"
  done
  with_each_header "$stored/program.c.txt" expect_the_programs_stream
}

run_tests
