#!/usr/bin/env bash
# General instances: are the planes right, all there, and the same however they are computed?
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

test_phcpack_found_the_same_planes() {
  need_shared
  local problem
  for problem in "$shared"/reference/phcpack-*.problem; do
    through_filters "$problem" >piped
    schubert-solve "$problem" | cmp - piped
    judge piped --same-as "${problem%.problem}.solved"
    schubert-verify "${problem%.problem}.solved" >checked
  done
}

test_the_judge_passes_special_and_general_problems() {
  need_shared
  local type
  for type in '5 2 2^5' '6 2 2^6' '6 4 3^8' '3 5 1,1^4 2,1 1^4' '4 4 1^8 2,2^2'; do
    # shellcheck disable=SC2086
    schubert-problem $type | through_filters | judge
  done
}

# A whole run takes the dual's paths. Chains and shards keep their own, and a repair mends either.
test_a_run_on_the_dual_finds_the_planes_of_the_chains() {
  local type
  for type in '3 4 1,1^4 2,1 1' '2 6 1,1^6'; do
    # shellcheck disable=SC2086
    schubert-problem $type >problem
    schubert-solve --certify problem >whole
    through_filters problem | schubert-verify --certify >piped
    schubert-solve --certify --method pieri problem | grep -v ^summary | cut -d' ' -f1-2 >named
    grep -v ^summary piped | cut -d' ' -f1-2 | cmp - named
    expect_line whole '^summary .* certified=[1-9][0-9]* status=complete'
    awk -v RS= -v ORS='\n\n' '!/^summary/ && !/^solution path=[25] /' whole >torn
    expect_status 1 schubert-verify torn
    expect_status 0 schubert-solve --repair torn
  done
}

# So many start planes are found with all flags but one held, unless their numbers matter.
test_a_large_core_has_the_same_planes_in_either_order() {
  schubert-problem 6 4 2,1^4 2,2^2 3,1 >problem
  schubert-solve problem >whole
  schubert-solve problem --shard 1-2/2 >parts
  expect_line whole '^summary expected=2829 found=2829 .*status=complete'
  schubert-verify whole parts >both || true
  expect_line both '^summary expected=2829 found=2829 '
}

test_the_papers_six_pairs() {
  schubert-problem 5 2 2^5 | schubert-poset | awk '$1 == "chain" { print $4, $5 }' | sort >pairs
  printf 'left=%s right=%s\n' 1,6 1,6 1,6 2,5 2,5 1,6 2,5 2,5 2,5 3,4 3,4 2,5 | cmp - pairs
}

# The homotopy runs on the dual problem here, but the chains are still those of this one.
test_chains_where_p_exceeds_m() {
  schubert-problem 2 3 | schubert-poset | awk '$1 == "chain" { print $4, $5, $6, $7 }' | sort >chains
  expect_count chains '^left=2,3,4 right=1,3,4 left_covers=2,1 right_covers=2$' 1
  expect_count chains '^left=1,3,5 right=1,(2,5|3,4) left_covers=(2,3|3,2) right_covers=[23]$' 4
}

known_counts() {
  local count type
  while read -r count type; do
    # shellcheck disable=SC2086
    schubert-problem $type --field real | through_filters >solved
    expect_line solved "^summary expected=$count found=$count .*status=complete"
  done <<'END'
1 1 5
1 5 1
1 3 2 3,3
462 4 3
16 4 3 2^6
10 6 2 1^2 2^2 3^2
42 2 6 2 1^10
22 4 3 2,1^3 1^3
END
}
for_each_instruction_set known_counts

test_an_unknown_instruction_set_is_refused() {
  expect_refusal 'SCHUBERT_ISA' env SCHUBERT_ISA=sse schubert-solve "$examples/four-lines.problem"
}

test_the_pipeline_on_threads_gives_the_bytes_of_one_process() {
  schubert-problem 6 3 2^9 >problem
  schubert-solve --threads 1 problem >one
  expect_line one '^summary expected=876 found=876 .*status=complete'
  schubert-poset problem | schubert-start | schubert-track --threads 3 | schubert-verify --threads 2 | cmp - one
}

test_no_seed_loses_a_plane() {
  {
    seeded_problems 3 3 4
    seeded_problems 10 4 3 2^3 1^6 --field real
    seeded_problems 30 3 3 --field integer
  } | schubert-solve >solved
  expect_count solved 'status=complete' 43
}

# Random partitions that fill the box. Some such problems have no solution.
test_a_seeded_sample_of_general_problems() {
  python3 - >types <<'END'
import random
draw = random.Random(1)
for _ in range(40):
    m, p = draw.randint(2, 4), draw.randint(2, 4)
    left, words = m * p, []
    while left:
        parts = sorted((draw.randint(1, min(m, 3)) for _ in range(draw.randint(1, min(p, 3)))), reverse=True)
        if sum(parts) <= min(left, 4):
            left -= sum(parts)
            words.append(",".join(map(str, parts)))
    print(m, p, *words)
END
  xargs -L 1 schubert-problem <types | schubert-solve >solved
  expect_count solved 'status=complete' 40
}

test_a_problem_with_no_solution_says_so() {
  schubert-problem 2 2 2 1,1 >problem
  expect_status 0 through_filters problem
  expect_line out '^summary expected=0 found=0 .*status=complete'
  expect_line err 'has no solution'
}

test_carrying_to_another_instance() {
  local type
  for type in '3 3' '4 3 2,1^3 1^3'; do
    # shellcheck disable=SC2086
    schubert-problem $type --field real | tee problem | schubert-solve >solved
    # shellcheck disable=SC2086
    { cat problem && schubert-problem $type --field real --seed 2; } >targets
    schubert-track --to targets solved | schubert-verify >carried
    expect_count carried 'status=complete' 2
  done
  expect_refusal 'expected the conditions of the solved one' \
    schubert-track --to "$examples/four-lines.problem" solved
}

# The two differ only in their spaces.
test_carrying_to_another_space_is_refused() {
  schubert-problem 1 1 | schubert-solve >solved
  schubert-problem --lagrangian 1 >target
  expect_refusal 'is --lagrangian 1 1; expected .* 1 1 1,' schubert-track --to target solved
}

# No line holds a general point and lies in a general plane. Here the plane holds the point.
test_carrying_no_solutions_to_infinitely_many() {
  schubert-problem 2 2 2 1,1 | schubert-solve >solved
  printf '%s\n' 'problem m=2 p=2' condition 1 0 0 0 'condition partition=1,1' \
    '1 0 0' '0 1 0' '0 0 1' '0 0 0' >target
  expect_status 1 schubert-track --to target solved
  expect_line out '^failure reason=infinite dimension=1$'
}

test_a_trace_runs_from_the_start_to_the_solution() {
  schubert-problem 3 2 | schubert-poset | schubert-start >starts
  schubert-track --trace starts >traced
  expect_count traced '^trace path=[1-5] segments=2$' 5
  awk -v RS= '$1 == "trace" && ($4 != 0 || $(NF - 10) != 2) { exit 1 }' traced
  awk -v RS= -v ORS='\n\n' '$1 != "trace"' traced | cmp - <(schubert-track starts)
}

run_tests
