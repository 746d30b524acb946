#!/usr/bin/env bash
# Every tool on flag manifolds and isotropic Grassmannians.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

judge_space() { python3 "$shared/check_spaces.py" "$@"; }

# on_each_space FUNCTION: calls it with a problem's count, and then its words. Each has 5 conditions.
on_each_space() {
  "$1" 6 --flag 2,4 6 142635 142536 132546 142356 123546
  "$1" 12 --lagrangian 4 2,1 3 2 1^2
  "$1" 3 --orthogonal 4 2,1 3 2 1^2
}

expect_certified() { expect_line "$1" "^summary expected=$2 found=$2 .*certified=$2 status=complete"; }

certify() {
  schubert-problem "${@:2}" | schubert-solve --certify >solved
  expect_certified solved "$1"
}

certify_and_judge() {
  certify "$@"
  with_shared judge_space solved
}

solve_each_space() { on_each_space certify_and_judge; }
for_each_instruction_set solve_each_space

test_the_reference_table() {
  need_shared
  local space n steps conditions d words
  while IFS=$'\t' read -r space n steps conditions d; do
    read -ra words <<<"--$space ${steps#-} $n $conditions"
    schubert-problem "${words[@]}" >problem
    [[ $(schubert-poset --count problem) == "$d" ]]
    ((d > 100)) || expect_certified <(schubert-solve --certify problem) "$d"
  done < <(tail -n +2 "$shared/reference/spaces.tsv")
}

test_random_types_are_certified() {
  local words
  python3 "$runfiles/tests/spaces/random_types.py" 20 | while read -ra words; do
    schubert-problem "${words[@]}" --field real >problem
    d=$(schubert-poset --count problem)
    ((d == 0 || d > 100)) || expect_certified <(schubert-solve --certify problem) "$d"
  done
}

filters_and_threads_agree() {
  schubert-problem "${@:2}" >problem
  schubert-solve problem --threads 1 >solved
  expect_same solved <(schubert-solve problem --threads 3)
  through_filters problem >filtered
  expect_line filtered "found=$1 .*status=complete"
  for i in 1 2; do schubert-solve problem --shard $i/2 >part$i; done
  expect_certified <(schubert-verify part2 part1 --certify) "$1"
}
test_filters_shards_and_threads() { on_each_space filters_and_threads_agree; }

# These are simple enough for the Pieri homotopy to have covers.
on_each_poset() {
  "$1" 12 --flag 2,3 5 s2^4 s3^4
  "$1" 16 --lagrangian 3
  "$1" 80 --lagrangian 4 2,1 2 1^5
  "$1" 12 --orthogonal 4
}

shards_are_the_paths_of_the_whole() {
  local method
  schubert-problem "${@:2}" >problem
  schubert-poset problem | grep ^chain >chains
  [[ $(cut -d ' ' -f 3- chains | grep '^method=pieri leaf=.* covers=' | sort -u | wc -l) == "$1" ]]
  schubert-poset problem | schubert-start >starts
  expect_count starts via=general 0
  for method in pieri monodromy; do
    schubert-solve problem --method $method | grep -A99999 ^solution | grep -v ^summary >whole
    schubert-solve problem --method $method --shard 1-5/5 >parts
    expect_certified <(schubert-verify --certify parts) "$1"
    expect_same <(grep . whole) <(grep -A99999 ^solution parts | grep -v ^shard | grep .)
  done
}
test_chains_and_shards() {
  on_each_poset filters_and_threads_agree
  on_each_poset shards_are_the_paths_of_the_whole
  # The flag at infinity is at right angles to the root's.
  shards_are_the_paths_of_the_whole 12 --orthogonal 4 --osculating 0,inf,1,-1,2,-1/2,3,-2,1/2,-3
  shards_are_the_paths_of_the_whole 16 --lagrangian 3 --osculating 0,inf,1,-1,2,-1/2
}

test_a_cover_that_counts_twice_has_two_chains() {
  schubert-problem --lagrangian 2 | schubert-poset | grep ^chain >chains
  expect_same chains <(printf 'chain path=%s method=pieri leaf=2,1 covers=1%s,2\n' 1 + 2 -)
}

# OG(10) has about 10^21 paths.
test_a_part_of_a_vast_problem() {
  schubert-problem --orthogonal 10 >problem
  local parts
  parts=$(schubert-poset --count problem)
  schubert-solve problem --shard "${parts%???}/$parts" >part
  expect_count part '^solution path=1 ' 1
}

crowd_the_flags() { certify_and_judge "$@" --osculating 1,1.1,1.2,1.3,1.4; }
test_crowded_flags() {
  on_each_space crowd_the_flags
  # The judge works in doubles, and takes these two solutions for one.
  certify 2 --orthogonal 3 --osculating 100,101,102,103,104,105
}

test_the_standard_flag_and_its_opposite() {
  certify_and_judge 12 --lagrangian 4 3,1 3 1^3 --osculating 0,inf,1,2,-1
  certify_and_judge 16 --orthogonal 5 4,3 1^8 --osculating 0,inf,1,2,3,-1,-2,-3,1/2
  certify_and_judge 12 --flag 2,3 5 s2^4 s3^4 --osculating 0,1,2,3,inf,-3,-2,-1
}

test_flags_that_are_isotropic_only_to_rounding() {
  for space in --lagrangian --orthogonal; do
    schubert-problem $space 3 --osculating 1/3,2/7,-1/9,3,-5/3,0 >exact
    awk '/^[-0-9]/ { for (i = 1; i <= NF; i++) if (split($i, part, "/") == 2) $i = sprintf("%.13g", part[1] / part[2]) } 1' \
      exact >rounded
    expect_certified <(schubert-solve --certify rounded) "$(schubert-poset --count exact)"
  done
}

# The residual of the words is taken here, in fractions.
test_digits_keep_the_form() {
  schubert-problem --orthogonal 4 2,1 3 2 1^2 --osculating 1,1.1,1.2,1.3,1.4 |
    schubert-solve --digits 60 >solved
  python3 - <<'END'
from fractions import Fraction
records = [r.splitlines()[1:] for r in open("solved").read().split("\n\n") if r.startswith("solution")]
assert len(records) == 3
for rows in records:
    columns = list(zip(*(map(Fraction, row.split()) for row in rows)))
    for x in columns:
        for y in columns:
            terms = [a * b for a, b in zip(x, reversed(y))]
            assert abs(sum(terms)) <= sum(map(abs, terms)) / 10**58
END
}

test_verify_refuses_a_plane_that_is_not_isotropic() {
  printf '%s\n' 'problem space=lagrangian n=2' \
    'condition partition=1' '1 0' '0 1' '0 0' '0 0' 'condition partition=1' '0 0' '0 0' '1 0' '0 1' \
    'condition partition=1' '1 0' '0 1' '1 2' '3 1' >problem
  schubert-solve problem >solved
  expect_line solved 'found=2 .*status=complete'
  # This plane meets all three: in e1, in e3 + 3 e4, and in their sum.
  printf '%s\n' solution '1 0' '0 0' '0 1' '0 3' | cat problem - >claimed
  expect_status 1 schubert-verify claimed
  expect_line out 'found=0 .*status=incomplete'
}

test_verify_refuses_planes_that_are_nested_wrongly() {
  schubert-problem --flag 1,2 3 s1^2 s2 | schubert-solve |
    awk '/^[a-z]/ { kind = $1 } kind == "solution" && /^[-0-9]/ { print $2, $1; next } 1' >claimed
  expect_status 1 schubert-verify claimed
  expect_line out 'found=0 .*status=incomplete'
}

# Flags that are shared, exchanged or at special points are in special position to the old ones.
track_to_another() {
  schubert-problem "${@:2}" --osculating 0,1,2,3,inf | schubert-solve >solved
  for flags in '--seed 2' '--osculating 0,1,2,4,inf' '--osculating 1,0,3,inf,2'; do
    # shellcheck disable=SC2086
    schubert-problem "${@:2}" $flags >target
    expect_certified <(schubert-track solved --to target | schubert-verify --certify) "$1"
  done
}
test_track_to_another_instance() { on_each_space track_to_another; }

test_flags_that_meet_their_source() {
  lines() {
    printf '%s\n' 'problem space=lagrangian n=2' 'condition partition=1' "$@" \
      'condition partition=1' '1 0' '0 1' '5 -1' '7 5' 'condition partition=1' '1 0' '0 1' '1 2' '3 1'
  }
  lines '1 0' '0 1' '0 0' '0 0' | schubert-solve >solved
  lines '1 0' '0 0' '0 1' '0 0' >target
  expect_certified <(schubert-track solved --to target | schubert-verify --certify) 2
}

test_special_position_is_not_called_general() {
  for space in --lagrangian --orthogonal; do
    schubert-problem $space 3 --field integer >problem
    awk -v RS= -v ORS='\n\n' 'NR == 2 { first = $0 } { print NR == 3 ? first : $0 }' problem >repeated
    expect_status 1 schubert-solve repeated --certify
    expect_line out 'certified=0 .*status=incomplete'
  done
}

test_no_solutions() {
  local words
  for problem in '--flag 1,2 3 213^3' '--flag 1,3 4 2134^4 1243' '--lagrangian 3 3^2' '--lagrangian 3 2,1^2' \
    '--orthogonal 4 4,1^2'; do
    read -ra words <<<"$problem"
    expect_certified <(schubert-problem "${words[@]}" | schubert-solve --certify) 0
  done
  printf '%s\n' '1 0' '0 1' '0 0' '' '1 0' '0 0' '0 1' '' '1 0' '0 1' '0 1' >pencil
  schubert-problem --flag 1,2 3 213^3 --planes pencil >problem
  expect_status 1 schubert-solve problem --certify
}

test_galois_groups() {
  # Derksen's problem on Gr(4,8): its six solutions are the pairs of four things.
  schubert-problem --flag 4 8 12563478^4 | schubert-galois >group
  expect_line group '^group degree=6 order=24 transitive=yes primitive=no'
  schubert-problem --flag 2,3 5 s2^4 s3^4 | schubert-galois >group
  expect_line group '^group degree=12 order=479001600 '
  # LG(2) is a quadric, which three hyperplanes cut in two points.
  schubert-problem --lagrangian 2 | schubert-galois >group
  expect_line group '^group degree=2 order=2 '
  schubert-problem --orthogonal 4 2,1 2^2 1^3 | schubert-galois --brief >group
  expect_line group '^group degree=5 order=120 '
  expect_line group ' space=orthogonal n=4 '
}

test_the_monotone_conjecture() {
  schubert-experiment --flag 2,3 5 s2^4 s3^4 --necklace AAAABBBB --instances 100 --certify >table
  expect_line table '^frequency real=12 instances=100 necklace=AAAABBBB$'
  schubert-experiment --flag 2,3 5 s2^4 s3^4 --necklace all --instances 400 >table
  [[ $(grep -o ' necklace=[AB]*$' table | uniq | wc -l) == 8 ]]
  expect_count table 'necklace=AAAABBBB' 1
  expect_line table '^frequency real=4 .* necklace=ABABABAB$'
  for i in 1 2 3; do
    schubert-experiment --flag 2,3 5 s2^4 s3^4 --necklace all --instances 400 --shard $i/3
  done | schubert-verify | expect_same table /dev/stdin
  schubert-convert --to latex table | grep -F '{12} & \texttt{AAAABBBB} & \texttt{50}'
}

test_the_theorems_of_purbhoo_and_sottile() {
  schubert-experiment --orthogonal 4 --family osculating --instances 30 --certify >table
  expect_line table '^frequency real=12 instances=30$'
  schubert-experiment --lagrangian 3 --family osculating --instances 30 --certify >table
  expect_line table '^frequency real=0 instances=30$'
}

# The experiment's doubles and the exact problem that it writes are made by different code.
count_instances_alike() {
  local family number
  for family in random osculating 'osculating --pairs 1'; do
    [[ $family != *pairs* || $2 != --flag ]] || family=secant
    # shellcheck disable=SC2086
    schubert-experiment "${@:2}" --family $family --instances 6 >table
    for number in 1 2 3 4 5 6; do
      # shellcheck disable=SC2086
      schubert-experiment "${@:2}" --family $family --instance $number
    done | schubert-solve --certify | sed -n 's/^summary.* real=\([0-9]*\) .*/\1/p' | sort -n |
      uniq -c | awk '{ print "frequency real=" $2, "instances=" $1 }' >solved
    expect_same solved <(grep ^frequency table)
  done
}
test_experiments_count_as_the_solver_does() { on_each_space count_instances_alike; }

test_bad_necklaces() {
  local problem=(--flag '2,3' 5 s2^4 s3^4)
  expect_refusal 'letters AAAABBBB' schubert-experiment "${problem[@]}" --necklace AAAAABBB
  expect_refusal 'letters AAAABBBB' schubert-experiment "${problem[@]}" --necklace AB
  expect_refusal '8 necklaces' schubert-experiment "${problem[@]}" --necklace all --instances 7
  expect_refusal 'orders points' schubert-experiment "${problem[@]}" --necklace all --family random
  expect_refusal 'not isotropic' schubert-experiment --lagrangian 3 --family secant
}

draw_and_export() {
  schubert-problem "${@:2}" --field integer --seed 3 >problem
  schubert-poset problem | schubert-start | schubert-track --trace | schubert-verify >solved
  for kind in solutions paths; do schubert-plot $kind solved -o $kind.svg; done
  expect_line solutions.svg '(Fl|LG|OG)\('
  schubert-convert --to json solved | python3 -m json.tool >/dev/null
  schubert-convert --to csv --only solution solved >/dev/null
}
test_plots_and_exports() {
  command -v gnuplot >/dev/null || skip 'there is no gnuplot'
  on_each_space draw_and_export
  on_each_poset draw_and_export
  schubert-problem --lagrangian 3 | schubert-poset | schubert-plot -o chains.svg
  expect_line chains.svg 'LG\('
  schubert-experiment --flag 2,3 5 s2^4 s3^4 --necklace all --instances 80 | schubert-plot -o table.svg
  expect_line table.svg ABABABAB
}

test_the_examples_in_the_manual_run() {
  awk '/^```/ { inside = /sh$/; next } inside' "$runfiles/docs/guides/spaces.md" >examples.sh
  bash -e -o pipefail examples.sh >out
  expect_line out '^summary expected=16 found=16 real=0 '
  expect_line out '^summary expected=12 found=12 real=12 '
}

run_tests
