#!/usr/bin/env bash
# schubert-verify must believe nothing, and must merge the parts of a sharded run.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# edit PROGRAM: an awk program, applied to each record of ./solved.
edit() { awk -v RS= -v ORS='\n\n' "$1" solved >edited; }

expect_incomplete() {
  expect_status 1 schubert-verify "${@:2}"
  expect_line out '^summary .*status=incomplete$'
  expect_line err "$1"
}

solve() { schubert-problem "$@" | schubert-solve >solved; }

test_its_own_output_is_unchanged() {
  solve 3 3 --field real
  schubert-verify solved | cmp - solved
}

test_a_plane_removed_repeated_or_nudged() {
  solve 3 2
  edit '!/^solution path=3 /'
  expect_incomplete 'found 4 of 5' edited
  edit '/^solution path=3 / { print } 1'
  expect_incomplete 'planes found twice: 1' edited
  edit '/^solution path=3 / { sub(/\n1 0\n/, "\n1 1e-8\n") } 1'
  expect_incomplete 'do not meet the conditions: 1' edited
  expect_line out '^failure path=3 reason=residual '
}

test_a_repeat_in_disguise() {
  solve 3 2
  edit '/^solution path=4 / { next } /^solution path=3 / { print; sub(/\n1 0\n/, "\n1 1e-12\n") } 1'
  expect_incomplete 'found 4 of 5 solutions; planes found twice' edited
}

test_a_stream_cut_short_anywhere() {
  solve 3 2
  local first last length
  first=$(grep -bm 1 '^solution' solved | cut -d : -f 1)
  last=$(grep -b '^solution' solved | tail -n 1 | cut -d : -f 1)
  for ((length = first; length < last + 100; length += 53)); do
    head -c "$length" solved >short
    expect_incomplete 'found [0-4] of 5' short
  done
}

test_claims_are_recomputed() {
  solve 3 2
  edit '/^solution path=1 / { next } /^solution path=2 / { sub(/real=no/, "real=yes multiplicity=2") } 1'
  expect_incomplete 'found 4 of 5' edited
  expect_count out 'real=yes|multiplicity' 0
  schubert-solve "$examples/four-lines-tangent.problem" | sed 's/ multiplicity=2//' | schubert-verify >out
  expect_line out '^solution .* multiplicity=2$'
}

test_any_basis_of_a_real_plane_shows_real_entries() {
  { cat "$examples/four-lines-tangent.problem" && printf 'solution\n1j 2\n1 1\n3j 6\n3 3\n'; } |
    schubert-verify >out
  expect_line out '^solution real=yes '
  expect_count out 'j' 0
}

test_two_lines_of_a_ruling_are_not_the_whole_answer() {
  {
    cat "$examples/four-lines-one-ruling.problem"
    printf 'solution\n1 0\n0 1\n%s 0\n0 %s\n' 1 1 2 2
  } >claimed
  expect_incomplete 'infinitely many' claimed
}

test_dependent_columns_are_no_plane() {
  { cat "$examples/four-lines.problem" && printf 'solution\n1 2\n0 0\n1 2\n0 0\n'; } >claimed
  expect_incomplete 'dependent columns: 1' claimed
}

test_problems_that_differ_beyond_doubles_are_not_merged() {
  sed 's/^-1 4$/-1 4.00000000000000000001/' "$examples/four-lines.problem" |
    schubert-solve - "$examples/four-lines.problem" | schubert-verify >out
  expect_count out 'status=complete' 2
}

make_parts() {
  schubert-problem 4 3 >problem
  local part
  for part in 1 2 3 4; do schubert-solve --shard "$part/5" problem >"part$part"; done
  schubert-poset --shard 5/5 problem | schubert-start | schubert-track >part5
}

planes() { awk -v RS= '$1 == "solution" { $2 = ""; print }' "$@" | sort; }

test_parts_merge_into_the_planes_of_one_run() {
  make_parts
  expect_count part1 '^summary' 0
  schubert-verify part{3,1,5,2,4} >merged
  cat part? | schubert-verify | planes | cmp - <(planes merged)
  schubert-solve problem | planes | cmp - <(planes merged)
}

test_a_list_of_parts_gives_what_each_gives_alone() {
  schubert-problem 3 3 >problem
  local part
  for part in 1 3 4 5; do schubert-solve --shard "$part/6" problem | tail -n +"$(($(wc -l <problem) + 1))"; done >each
  schubert-solve --shard 1,3-5/6 problem >listed
  cat problem each | cmp - listed
  expect_incomplete 'unfinished parts of 6: 2,6$' listed
  schubert-solve --shard 2,6/6 problem | schubert-verify - listed >merged
  expect_line merged '^summary expected=42 found=42 .*status=complete'
}

test_missing_and_half_written_parts_are_named() {
  make_parts
  truncate -s -700 part2
  expect_incomplete 'unfinished parts of 5: 2,4-5$' part1 part2 part3
  expect_line out 'missing_parts=2,4-5 '
  schubert-solve --repair part1 part2 part3 part3 >repaired
  expect_line repaired '^summary expected=462 found=462 .*status=complete'
}

test_a_jump_between_parts_is_named_and_repaired() {
  make_parts
  awk -v RS= -v ORS='\n\n' '/^solution path=400 / { sub(/path=400/, "path=7"); print }' part5 >jumped
  awk -v RS= -v ORS='\n\n' '!/^solution path=7 /' part1 | cat - jumped >mixed
  mv mixed part1
  expect_incomplete 'path 7 of part 1 and path 400 of part 5.*--repair' part?
  schubert-solve --repair part? | schubert-verify >repaired
  expect_line repaired '^summary expected=462 found=462 .*status=complete'
}

test_repair_needs_no_path_numbers() {
  solve 3 3
  edit '!/^solution path=(5|17) / { sub(/ path=[0-9]+/, ""); print }'
  schubert-solve --repair edited >repaired
  expect_line repaired '^summary expected=42 found=42 .*status=complete'
}

run_tests
