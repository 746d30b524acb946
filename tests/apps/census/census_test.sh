#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

types() { printf 'type m=%s p=%s conditions=%s\n\n' "$@"; }

test_counts() {
  local row m p
  for row in '3 3 186 60 30 30' '4 4 12800 7286 2991 2987' '5 4 121564 81533 31833 31806'; do
    read -r m p _ <<<"$row"
    for options in '' '--min-solutions 2' --essential '--essential --min-solutions 2'; do
      read -ra words <<<"$options"
      schubert-problem "$m" "$p" --all --count "${words[@]}"
    done | xargs echo "$m" "$p" | diff - <(echo "$row")
  done
}

test_the_list_agrees_with_localisation() {
  need_shared
  python3 "$shared/counts.py" census 3 7 theirs >/dev/null
  # A problem is its count, and its conditions in any order.
  canonical() { python3 -c 'import sys; print(*sorted(str(sorted(l.split())) for l in sys.stdin))'; }
  ours() {
    schubert-problem 4 3 --all --min-solutions 2 --brief "$@" | schubert-galois --brief |
      sed -nE 's/^group degree=([0-9]+) .*conditions=([^ ]*).*/\2 d=\1/p' | tr '*' ' ' | canonical
  }
  cmp <(ours) <(awk -F'\t' 'NR > 1 { print $1, "d=" $2 }' theirs | canonical)
  cmp <(ours --essential) <(awk -F'\t' '$3 == 1 { print $1, "d=" $2 }' theirs | canonical)
}

test_the_order_the_filters_and_the_shards() {
  schubert-problem 2 2 --all --brief >out
  types 2 2 2,2 2 2 '2,1*1' 2 2 2^2 2 2 '2*1,1' 2 2 '2*1^2' 2 2 1,1^2 2 2 '1,1*1^2' 2 2 1^4 | cmp - out
  schubert-problem 2 2 --all --brief --max-solutions 0 | cmp - <(types 2 2 '2*1,1')
  schubert-problem 2 2 --all --min-solutions 2 --seed 5 --field real |
    cmp - <(schubert-problem 2 2 --seed 5 --field real)
  for part in 1 2 3 4; do
    schubert-problem 3 3 --all --brief --shard $part/4 | grep . | tee -a parts | wc -l >count
    schubert-problem 3 3 --all --count --shard $part/4 | cmp - count
  done
  schubert-problem 3 3 --all --brief | grep . | sort | cmp - <(sort parts)
  { schubert-problem 9 9 --all --brief || true; } | head -n 1 >out
  expect_line out '^type m=9 p=9 conditions=9,9,9,9,9,9,9,9,9$'
}

test_the_lists_of_other_spaces_agree_with_localisation() {
  need_shared
  for space in '--lagrangian 4' '--orthogonal 4' '--flag 1,2,3 4' '--flag 2,3 5'; do
    read -ra words <<<"$space"
    PYTHONPATH=$shared python3 -B "$runfiles/tests/apps/census/lists.py" "${words[@]}"
  done
}

test_other_spaces_are_listed_as_grassmannians_are() {
  expect_same <(schubert-problem --flag 4 8 --all --count && schubert-problem --flag 4 8 --all --essential --count) \
    <(printf '%s\n' 12800 2991)
  schubert-problem --orthogonal 3 --all --min-solutions 2 --shard 2/2 --seed 4 |
    cmp - <(schubert-problem --orthogonal 3 2^2 1^2 --seed 4 && schubert-problem --orthogonal 3 --seed 4)
  expect_same <(schubert-problem --flag 1,2 4 --all --count --shard 2/3) \
    <(schubert-problem --flag 1,2 4 --all --brief --shard 2/3 | grep -c ^type)
}

# Every problem of LG(4) with few solutions, and a sample of the enriched ones of LG(5).
test_lagrangian_groups_have_the_cycle_types_of_frobenius_elements() {
  need_shared
  awk -F'\t' '$1 == 4 || $1 == 5 && NR % 5 == 0' "$shared/reference/lagrangian.tsv" >table
  {
    schubert-problem --lagrangian 4 --all --brief --min-solutions 2 --max-solutions 16
    awk -F'\t' '$1 == 5 { gsub(" ", "*", $2); print "type space=lagrangian n=5 conditions=" $2 }' table
  } | schubert-galois --brief --generators >census
  expect_same <(python3 "$runfiles/tests/apps/census/cycle_types.py" <census | sort) <(sort table)
}

test_every_reader_accepts_generators() {
  types 4 4 2,2^4 2 2 1^4 3 1 1^3 3 2 1^6 >list
  schubert-galois --brief list >plain
  schubert-galois --brief --generators list >census
  expect_count census '^(2 1|1)$' 2
  expect_same <(grep ^group census) <(grep ^group plain)
  schubert-galois --brief census | cmp - plain
  expect_same <(schubert-convert --to latex census) <(schubert-convert --to latex plain)
  schubert-plot census census -o census.svg
  schubert-plot plain -o plain.svg
  cmp census.svg plain.svg
  for format in json csv octave; do expect_status 0 schubert-convert --to $format census; done
  expect_status 0 schubert-convert --to gap census
  expect_count out '^G := Group' 3
  expect_count out PermList "$(grep -c '^[0-9]' census)"
  head -n 2 census >cut.census
  expect_status 1 schubert-convert --to gap cut.census
  sed '2s/^[0-9]*/7/' census >wrong
  expect_refusal 'wrong:1: a generator is no permutation' schubert-convert --to gap wrong
}

test_bad_lists() {
  expect_refusal 'expected --all too' schubert-problem 3 3 --essential
  expect_refusal 'M and P alone' schubert-problem 3 3 1^9 --all
  expect_refusal 'at most --max-solutions' schubert-problem 3 3 --all --min-solutions 3 --max-solutions 2
  expect_refusal 'too many conditions' schubert-problem 30 30 --all
  expect_refusal 'the space alone' schubert-problem --lagrangian 3 1^6 --all
  expect_refusal 'lacks N' schubert-problem --flag 1,2 --all
  expect_refusal 'lagrangian 40 has too many conditions' schubert-problem --lagrangian 40 --all
  expect_refusal 'at most 1000000 permutations' schubert-problem --flag 5,10,15 20 --all
  expect_refusal 'generators is for a census' schubert-galois --generators /dev/null
  expect_refusal 'is empty' schubert-galois --brief /dev/null
  expect_refusal 'expected --brief too' schubert-galois --max-solutions 4 /dev/null
  types 3 2 1^6 3 2 1^7 3 2 1^6 >list
  expect_refusal 'list:3: the codimensions pass' schubert-galois --brief list
  expect_count out '^group' 1
}

test_the_records() {
  { schubert-problem 3 2 && schubert-problem 2 2 | schubert-solve && types 4 4 2,2^4 6 6 1^36; } >list
  expect_status 0 schubert-galois --brief list --threads 1
  diff - <(grep . out) <<'END'
group degree=5 transitive=yes primitive=yes name=at_least_A_5 m=3 p=2 conditions=1^6 by=vakil
group degree=2 order=2 transitive=yes primitive=yes name=S_2 even=no m=2 p=2 conditions=1^4 by=vakil
group degree=6 order=24 transitive=yes primitive=no name=other even=yes block_sizes=2 m=4 p=4 conditions=2,2^4 by=loops
group degree=1671643033734960 transitive=yes primitive=yes name=at_least_A_1671643033734960 m=6 p=6 conditions=1^36 by=vakil
END
  schubert-galois --brief out --threads 3 --seed 2 | cmp - out
}

# The counts and the paths share nothing.
test_loops_agree_with_the_sieve() {
  schubert-problem 4 4 --all --essential --min-solutions 4 --max-solutions 8 --shard 1/12 --brief |
    { schubert-galois --brief --max-solutions 1 2>/dev/null || true; } | grep vakil >proved
  expect_status 0 schubert-galois --brief --loops 1 proved
  expect_count out ' name=S_[0-9]+ .*by=loops$' "$(wc -l <proved)"
}

test_it_goes_on_after_a_failure() {
  types 2 2 '2*1,1' 4 4 2,2^4 3 2 1^6 >list
  expect_status 1 schubert-galois --brief --max-solutions 5 list
  expect_line out '^failure degree=0 reason=no-solutions m=2 p=2 conditions=2\*1,1$'
  expect_line out '^failure degree=6 reason=too-large m=4 p=4 conditions=2,2\^4$'
  expect_line out '^group degree=5 '
  expect_line err 'list:3: no group'
  expect_line err '2 of 3 problems'
  expect_status 0 schubert-galois --brief "$examples/four-lines-tangent.problem"
  expect_line out name=S_2
}

small_census() {
  cat <<'END'
group degree=6 order=24 transitive=yes primitive=no name=other block_sizes=2 m=4 p=4 conditions=2,2^4 by=loops

group degree=4 order=8 transitive=yes primitive=no name=S_2_wr_S_2 m=4 p=4 conditions=3^2*1,1,1^2*1^4 by=loops

group degree=4 order=8 transitive=yes primitive=no name=S_2_wr_S_2 m=4 p=4 conditions=3,1^2*2,1,1^2 by=loops

group degree=6 order=720 transitive=yes primitive=yes name=S_6 m=4 p=4 conditions=3^4*2*1,1 by=loops

END
  schubert-problem 4 4 | schubert-galois --brief
}

test_the_table() {
  small_census >census
  expect_status 0 schubert-convert --to latex census
  expect_line out '^4 & .S_\{2\}\\wr S_\{2\}. & 8 & 2 '
  expect_line out '^6 & other, with blocks of 2 & 24 & 1 '
  expect_line out '\{enriched\} & 3 '
  expect_line out '\{all\} & 5 '
  expect_line out '^.\(3,1\)\^\{2\}. .\(2,1,1\)\^\{2\}. & 4 '
  printf '%s\n\n' 'failure reason=loops m=4 p=4 conditions=\input{x}' >>census
  expect_status 1 schubert-convert --to latex census
  expect_line out 'Incomplete: 1 undecided'
  expect_count out '\\input' 0
  small_census | head -c -5 >cut.census
  expect_status 1 schubert-convert --to latex cut.census
}

test_verdicts_are_counted() {
  small_census | sed -e '1s/ m=/ label=6T7 proved=at_least&/' -e '3s/ m=/ proved=yes&/' \
    -e '5s/ m=/ proved=at_least&/' -e '7s/ m=/ proved=yes&/' >census
  expect_status 0 schubert-convert --to latex census
  expect_line out '^4 & .* & 8 & 2 & 1 & 1 '
  expect_line out '^6 & other, with blocks of 2 \(6T7\) & 24 & 1 & 0 & 1 '
  expect_line out '\{all\} & 5 & 2 & 2 '
  expect_line out '^.\(2,2\)\^\{4\}. & 6 .* & at least '
  expect_status 0 schubert-plot census census -o census.svg
  expect_line census.svg '3 enriched \(1 proved, 2 at least\)'
  expect_line census.svg '\(6T7\), degree 6 \(0 proved, 1 at least\)'
  sed -i 3s/proved=yes/proved=no/ census
  expect_status 1 schubert-convert --to latex census
  expect_line out 'Incomplete: 1 proof failed'
  expect_status 1 schubert-plot census census -o census.svg
  sed -i 3s/proved=no/proved=maybe/ census
  expect_refusal "census:3: proved is 'maybe'" schubert-plot census census -o census.svg
}

test_gap_is_given_no_group_without_permutations() {
  small_census | schubert-convert --to gap >out
  expect_count out '^G := fail' 5
}

test_the_picture() {
  small_census >census
  expect_status 0 schubert-plot census census -o census.svg
  expect_line census.svg 'S2 wr S2, degree 4'
  expect_line census.svg '5 problems of m=4 p=4: 3 enriched'
  types 2 2 1^4 4 4 2,2^4 | schubert-galois --brief --max-solutions 1 >partial 2>err || true
  expect_status 1 schubert-plot partial -o partial.svg
  expect_line partial.svg 'Incomplete: 1 problem undecided'
  expect_refusal 'nothing to draw' schubert-plot census "$examples/four-lines.problem" -o none.svg
}

test_a_census_in_parts_resumes() {
  schubert-problem 3 3 --all --essential >problems
  schubert-galois --brief problems >whole
  schubert-parts problems --census --parts 4 --folder run | diff - <(seq 4)
  schubert-parts --folder run --solve 1,3
  expect_status 1 schubert-parts --folder run --merge
  expect_line out '^summary problems=30 status=incomplete missing_parts=2,4$'
  mv out partial
  expect_status 1 schubert-plot partial -o partial.svg
  expect_status 1 schubert-convert --to latex partial
  touch -d 2001-01-01 run/parts/1
  schubert-parts --folder run --solve 1-4 --threads 2
  schubert-parts problems --census --parts 4 --folder run --merge | cmp - whole
  [[ run/parts/1 -ot problems ]] || fail "a finished part was done again"
  expect_refusal 'another census' schubert-parts --parts 4 --folder run <(types 2 2 1^4)
  expect_refusal 'with --parts 4 --census --seed 1' schubert-parts --folder run --seed 2
  expect_refusal 'no --method' schubert-parts --folder run --merge --digits 20
  expect_refusal '--census --seed 1; expected the same' schubert-parts --folder run --merge --certify
  sed -i 3d run/parts/2
  expect_refusal 'parts/2:.*does not answer' schubert-parts --folder run --merge
}

test_parts_keep_what_is_asked_of_each_group() {
  types 4 4 2,2^4 2 2 1^4 3 2 1^6 >list
  schubert-parts list --census --parts 2 --folder run --certify --generators >out
  schubert-parts --folder run --solve 1-2
  expect_status 0 schubert-parts --folder run --merge
  schubert-galois --brief --certify --generators list | cmp - out
  expect_count out '^group .* proved=(yes|at_least) .* by=loops$' 1
  expect_line out 'name=S_2 even=no proved=yes .* by=vakil$'
  expect_line out 'name=at_least_A_5 proved=at_least .* by=vakil$'
  expect_count out '^[a-z]' 3
  expect_refusal 'seed 1 --certify --generators; expected the same' schubert-parts --folder run --label
  expect_refusal 'expected --census too' schubert-parts "$examples/four-lines.problem" --parts 2 --folder other --label
  sed -i 's/proved=[a-z_]*/proved=no/' run/parts/2
  expect_status 1 schubert-parts --folder run --merge
  expect_line err 'problems have proved=no'
}

run_tests
