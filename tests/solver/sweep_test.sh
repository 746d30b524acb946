#!/usr/bin/env bash
# The long sweeps over seeds and over the reference table, judged from outside where possible.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# sweep SEEDS ARGUMENT...
sweep() {
  seeded_problems "$@" >problems
  schubert-solve --threads 1 problems >one
  expect_count one 'status=complete' "$1"
  schubert-solve --threads 2 problems | cmp - one
  through_filters problems | cmp - one
}

test_special_problems() {
  local field
  for field in complex real; do
    sweep 200 4 3 --field "$field"
    sweep 200 3 4 --field "$field"
    sweep 200 4 3 2^3 1^6 --field "$field"
  done
}

test_general_problems() {
  sweep 100 4 4 1^8 2,2^2
  sweep 100 4 4 2,2^4
}

test_small_integers() {
  local size
  for size in '3 2' '4 2' '3 3'; do
    # shellcheck disable=SC2086
    seeded_problems 500 $size --field integer | schubert-solve >solved || (($? == 1))
    expect_count solved '^summary.*(status=complete|reason=infinite)' 500
  done
}

test_the_reference_table() {
  need_shared
  local m p conditions count number=0
  while IFS=$'\t' read -r m p conditions count _; do
    ((count <= 5000)) || continue
    number=$((number + 1))
    # shellcheck disable=SC2086
    schubert-problem "$m" "$p" $conditions | schubert-solve >"$number.solved"
    expect_line "$number.solved" "^summary expected=$count found=$count "
  done < <(tail -n +2 "$shared/reference/counts.tsv")
  ((number)) || fail "the table has no row"
  for conditions in '4 3 2^6' '6 3 2^9' '6 4 3^8' '4 4'; do
    # shellcheck disable=SC2086
    schubert-problem $conditions | through_filters >"$conditions.solved"
  done
  PYTHONPATH=$shared python3 -B -c '
import check, sys
failed = [name for name in sys.argv[1:] if not check.judge(open(name).read())["holds"]]
print(len(sys.argv) - 1, "judged")
sys.exit(failed or None)' ./*.solved
}

run_tests
