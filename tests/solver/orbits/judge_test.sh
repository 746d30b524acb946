#!/usr/bin/env bash
# PARI/GP judges --exact from the definitions. EXACT_TYPES is the number of random types.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
here=$runfiles/tests/solver/orbits

need_gp() { command -v gp >/dev/null || skip "PARI/GP is not installed"; }
solve() { schubert-problem "$@" --field integer | schubert-solve --exact; }

# expect_verdict REGEX COUNT <STREAM
expect_verdict() {
  python3 -B "$here/judge.py" "$2" >verdict || true
  expect_line verdict "^$1\$"
}

test_random_types_are_confirmed() {
  need_gp
  local count=${EXACT_TYPES:-8} outside=()
  if has_shared; then outside=("$shared/counts.py"); fi
  python3 -B "$here/sweep.py" "$count" "${outside[@]}" | tee totals
  expect_line totals "^confirmed=$count "
}

# On LG(2), about one instance in fifteen is in special position.
test_special_instances_are_counted_apart() {
  need_gp
  PYTHONPATH=$here python3 -B - <<'END'
import collections, random, judge, sweep
random.seed(1)
totals = collections.Counter()
while totals["special"] < 3:
    command, stream = sweep.solve_general_instance("--lagrangian 2 1 1 1".split(), False, totals)
    assert judge.verdict(stream, 2) == judge.CONFIRMED and totals["integer"] < 2000, command
END
}

# change_row KIND ROW PROGRAM <STREAM: runs awk's PROGRAM on that row of the first such record.
change_row() { awk -v kind="$1" -v row="$2" "\$1 == kind && !at { at = NR + row } NR == at { $3 } 1"; }

# shellcheck disable=SC2016
test_a_changed_coefficient_is_noticed_in_every_space() {
  need_gp
  local case count row words
  for case in '5 10 3 2' '2 6 --flag 1,2,3 4 s1^2 s2^2 s3^2' '2 8 --lagrangian 2' '2 21 --orthogonal 3'; do
    read -r count row words <<<"$case"
    # shellcheck disable=SC2086
    solve $words >answer
    expect_verdict confirmed "$count" <answer
    change_row exact "$row" '$1 = "1234567/89"' <answer |
      expect_verdict 'a plane (fails condition [0-9]+|is not isotropic)' "$count"
  done
}

# shellcheck disable=SC2016
test_each_other_fault_is_noticed() {
  need_gp
  solve 2 2 >answer
  expect_verdict 'the degrees add up to 2, not 3' 3 <answer
  change_row eliminant 1 '$NF = $NF "1"' <answer | expect_verdict 'a plane fails condition [0-9]' 2
  change_row eliminant 1 '$0 = "1 0 -1"' <answer | expect_verdict 'an eliminant is reducible' 2
  sed '/^exact/,/^$/s/^[-0-9].*/1 1/' answer | expect_verdict 'a plane lacks full rank' 2
  { cat answer && sed -n '/^eliminant/,$p' answer; } | expect_verdict 'two solutions are the same' 4
  solve --lagrangian 2 | sed '/^condition/,/^$/d' | change_row exact 8 '$1 = "1234567/89"' |
    expect_verdict 'a plane is not isotropic' 2
}

group_of() {
  solve "$@" | schubert-convert --to pari >answer.gp
  gp -q -f -D new_galois_format=1 answer.gp <<<'f = eliminants[1]; print(poldegree(f), "T", polgalois(f)[3])'
}

test_the_eliminants_have_the_known_galois_groups() {
  need_gp
  group_of 4 4 2,2^4 >group
  expect_line group '^6T7$'
  group_of --lagrangian 4 2,1^3 1 >group
  expect_line group '^8T41$'
}

run_tests
