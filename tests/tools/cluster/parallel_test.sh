#!/usr/bin/env bash
source tests/tools/cluster/engines.sh

test_a_killed_part_alone_is_done_again() { kill_and_rerun schubert-parallel 4 3 4; }

test_a_solver_that_is_killed_outright_goes_on() { killed_outright schubert-parallel; }

test_a_killed_census_resumes() { killed_census_resumes schubert-parallel; }

test_small_parts_share_a_job() {
  schubert-problem 4 3 >problem
  schubert-parts problem --parts 12 --folder run --solve 2,6-7
  watch_the_solver
  expect_status 0 schubert-parallel --folder run --jobs 2
  expect_line out '^summary .* found=462 .*status=complete'
  [[ $(sort started | xargs) == '1,3-5 8-12' ]] || fail "the jobs were $(<started)"
}

test_another_program_named_parallel_is_refused() {
  mkdir other
  ln -s "$(type -P false)" other/parallel
  PATH=$PWD/other:$PATH expect_refusal 'cannot run GNU parallel' \
    schubert-parallel <(schubert-problem 2 2) --parts 2 --folder run
}

test_names_stay_text() { names_stay_text schubert-parallel; }

test_other_runs_and_bad_usage_are_refused() {
  schubert-problem 3 2 >one
  schubert-problem 3 2 --seed 2 >other
  expect_status 1 schubert-parallel --parts=2 --folder=run --merge <one
  expect_line out ' missing_parts=1-2 '
  expect_refusal 'another problem' schubert-parallel other --parts 2 --folder run
  expect_refusal 'made with --parts 2 ' schubert-parallel one --parts 3 --folder run
  expect_refusal 'made with .*--seed 1;' schubert-parallel --folder run --seed 2
  expect_refusal 'made with .*--method pieri' schubert-parallel --folder run --method sagbi
  schubert-solve other --shard 1/2 >run/parts/1
  expect_refusal 'parts/1 is not part 1 of 2' schubert-parallel --folder run
  schubert-solve one --shard 1/3 >run/parts/1
  expect_refusal 'parts/1 is not part 1 of 2' schubert-parallel --folder run
  expect_refusal 'holds other files' schubert-parallel one --parts 2 --folder .
  expect_refusal '2 problems' schubert-parallel <(cat one other) --parts 2 --folder new
  expect_refusal 'cannot open' schubert-parallel absent --parts 2 --folder new
  expect_refusal "parts is '0'" schubert-parallel one --parts 0 --folder new
  expect_refusal "digits is 'x'" schubert-parallel one --parts 2 --folder new --digits x
  expect_refusal 'holds no run' schubert-parallel --folder new
  [[ ! -e new ]] || fail "a refused run made its folder"
}

test_colliding_paths_are_named_and_repaired() {
  schubert-problem 3 2 | schubert-parallel --parts 2 --folder run --method sagbi >whole
  awk -v RS= -v ORS='\n\n' 'NR == FNR { if (/^solution path=1 /) plane = $0; next }
    /^solution path=5 / { $0 = plane; sub(/path=1/, "path=5") } 1' run/parts/1 run/parts/2 >jumped
  mv jumped run/parts/2
  expect_status 1 schubert-parallel --folder run --no-repair
  expect_line err 'path 1 of part 1 and path 5 of part 2'
  expect_status 0 schubert-parallel --folder run --certify
  expect_line out '^summary .* certified=5 status=complete'
}

# More parts than one batch of the merge, and than paths.
test_many_parts_merge() {
  schubert-problem 3 2 >problem
  expect_status 1 schubert-parallel problem --parts 1200 --folder run --merge
  local head part
  head=$(<problem)
  for part in {1..1200}; do printf '%s\nshard part=%d of=1200\n\n' "$head" "$part" >"run/parts/$part"; done
  for part in {240..1200..240}; do
    schubert-solve problem --shard "$part/1200" >"run/parts/$part"
  done
  expect_status 0 schubert-parallel --folder run
  expect_line out '^summary .* found=5 .*status=complete'
}

run_tests
