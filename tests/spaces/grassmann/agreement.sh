# shellcheck shell=bash
# What the quick tests and the sweep share.

# by_solve METHOD FILE, by_pipeline METHOD FILE
by_solve() { schubert-solve --method "$1" "$2"; }
by_pipeline() { schubert-poset --method "$1" "$2" | schubert-start | schubert-track | schubert-verify; }

# expect_agreement M P: by the independent judge, each way gives the planes of the Pieri homotopy.
expect_agreement() {
  local method way
  schubert-problem "$1" "$2" >problem
  by_solve pieri problem >reference
  for method in sagbi groebner; do
    for way in by_solve by_pipeline; do
      $way $method problem >planes
      judge planes --same-as reference >verdict || fail "$method $way at ($1,$2): $(cat verdict)"
    done
  done
}
