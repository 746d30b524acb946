#!/usr/bin/env bash
# The three methods agree, and lose nothing, through the tools.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
# shellcheck source=tests/spaces/grassmann/agreement.sh
source tests/spaces/grassmann/agreement.sh

test_the_methods_give_the_same_planes() {
  need_shared
  for size in 3,2 4,2 5,2 6,2 3,3 2,4 4,3; do expect_agreement "${size%,*}" "${size#*,}"; done
}

# is_special STATUS FILE: the solver found a multiple solution, or infinitely many, and said so.
is_special() {
  case $1 in
    0) grep -q '^solution .*multiplicity=' "$2" ;;
    1) grep -q '^summary .*reason=infinite' "$2" ;;
    *) false ;;
  esac
}

# Both sizes have 42 solutions. An integer draw may be special, and Pieri's homotopy says when.
test_no_solution_is_lost() {
  local status special=0
  for size in 5,2 3,3; do
    for field in complex real integer; do
      for seed in {1..50}; do
        schubert-problem "${size%,*}" "${size#*,}" --field $field --seed "$seed" >problem
        status=0
        by_solve pieri problem >reference || status=$?
        if [[ $field == integer ]] && is_special $status reference; then
          ((++special <= 10)) || fail "special position is rarer than this"
          echo "special: ($size), integer, seed $seed"
          continue
        fi
        ((status == 0)) || fail "pieri at ($size), $field, seed $seed: exit $status"
        wanted=$(grep -o '^summary expected=42 found=42 real=[0-9]* ' reference)
        for method in pieri sagbi groebner; do
          for way in by_solve by_pipeline; do
            $way $method problem >planes || fail "$method $way at ($size), $field, seed $seed"
            expect_line planes "$wanted.*status=complete"
          done
        done
      done
    done
  done
}

run_tests
