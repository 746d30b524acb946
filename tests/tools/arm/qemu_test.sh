#!/usr/bin/env bash
# The aarch64 build under qemu, judged by the native tools. ./run test-arm builds it and runs this.
source tests/support/pipeline.sh

arm() {
  qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=$ARM_LIBRARIES" \
    "$ARM_BUILD/tools/$1/schubert-$1" "${@:2}"
}

# expect_solved D: judges the stream on standard input.
expect_solved() {
  cat >solved
  expect_line solved '^summary .*status=complete'
  expect_status 0 schubert-verify solved
  expect_line out "^summary expected=$1 .*status=complete"
  tail -n 2 out | head -n 1
}

test_the_kernels_hold_neon_fused_multiply_adds() {
  local library count
  for library in continuation/track spaces/grassmann/{incidence,sagbi,groebner}; do
    aarch64-linux-gnu-objdump -d "$ARM_BUILD/libs/$library/_objs/${library##*/}_portable"/*.o >code
    count=$(grep -Ec 'fml[as]\s+v[0-9]+\.2d' code) || fail "$library has none"
    echo "$library: $count"
  done
  [[ ! $(find "$ARM_BUILD/libs" -path '*_avx*' -name '*.o') ]] || fail "an x86 kernel was compiled"
}

test_every_method_solves() {
  arm problem 4 3 | arm solve | expect_solved 462
  arm problem 3 3 2,1 1^6 --field real | arm solve | expect_solved 16
  arm problem 3 3 | arm solve --method sagbi | expect_solved 42
  arm problem 3 2 | arm solve --method groebner | expect_solved 5
  arm problem 5 2 2^5 | arm poset | arm start | arm track | arm verify | expect_solved 6
}

test_wide_arithmetic_and_proofs() {
  arm solve "$examples/four-lines-tangent.problem" | expect_solved 2
  expect_line out 'multiplicity=2'
  arm solve "$examples/osculating-3-3.problem" --certify | expect_solved 42
  expect_line solved 'real=42 .*certified=42'
}

test_poles_are_placed() {
  printf 'A\n0 1\n100 0\nB\n0\n1\nC\n1 0\n0 1\n' | arm place --poles -3+4j,-3-4j >laws
  grep -A1 '^feedback' laws | tail -n 1 | awk '{ exit ($1 + 125) ^ 2 + ($2 + 6) ^ 2 > 1e-20 }'
}

test_parts_from_both_processors_merge() {
  schubert-problem 3 3 >problem
  { arm solve problem --shard 1/2 && schubert-solve problem --shard 2/2; } | arm verify | expect_solved 42
}

# `char` is unsigned on ARM.
test_bytes_past_ascii_are_read_alike() {
  sed 's/-1/−1/; s/$/\r/' "$examples/four-lines.problem" >narrow
  iconv -f UTF-8 -t UTF-16 narrow >wide
  for file in narrow wide; do arm poset "$file" | cmp - <(schubert-poset "$file"); done
  printf 'problem m=2 p=2\ncondition\n\xff\xe9 0\n' >bad
  expect_refusal '^schubert-solve: bad:3' arm solve bad
}

run_tests
