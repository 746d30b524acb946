#!/usr/bin/env bash
# write.sh RELEASE CHECKOUT: stores in the current folder the header of a release, and what its
# tools, which are on PATH, were the first to write. It is run once, and its files are never changed.
set -euo pipefail
release=$1 checkout=$2
cp "$(find "$checkout/libs" -name schubert.h)" schubert.h.txt

# store NAME METHOD ARGUMENT...: a problem's starts, its answer, and the first and last of 3 shards.
store() {
  local problem part
  problem=$(schubert-problem "${@:3}")
  schubert-poset --method "$2" <<<"$problem" | schubert-start >"$1.starts"
  schubert-solve --method "$2" <<<"$problem" >"$1.solved"
  for part in 1 3; do schubert-solve --method "$2" --shard $part/3 <<<"$problem" >"$1.part$part"; done
}

# tabulate NAME ARGUMENT...: an experiment's table, and the first and last of 3 shards.
tabulate() {
  local part
  schubert-experiment "${@:2}" >"$1.table"
  for part in 1 3; do schubert-experiment "${@:2}" --shard $part/3 >"$1.table$part"; done
}

# begin_folder NAME ARGUMENT...: a folder of 3 parts that lacks the second.
begin_folder() {
  schubert-parts --folder "$1.folder" --parts 3 "${@:2}" >/dev/null
  schubert-parts --folder "$1.folder" --solve 1,3
}

write_4434db2() {
  cp "$checkout/examples/library.c" library.c.txt
  store simple pieri 3 2 --field integer
  store dual pieri 2 3 --field integer
  store special pieri 5 2 2^5 --field integer
  store general pieri 3 3 2,1^2 1^3 --field integer
  store sagbi sagbi 3 2 --field integer
  store groebner groebner 3 2 --field integer
  schubert-problem 2 2 | schubert-solve --certify --digits 30 >digits.solved
  schubert-solve "$checkout/examples/four-lines-tangent.problem" >double.solved

  for family in random osculating secant; do
    options=(3 2 --family "$family" --instances 60)
    [[ $family != osculating ]] || options+=(--pairs 1)
    [[ $family != secant ]] || options+=(--overlap)
    tabulate "$family" "${options[@]}"
  done
}

write_47f47b4() {
  local name words plant=$checkout/examples/two-carts.plant
  while read -r name words; do
    read -ra words <<<"$words"
    store "$name" monodromy "${words[@]}" --field integer
    schubert-problem "${words[@]}" --field integer >"$name.problem"
    schubert-poset --method monodromy "$name.problem" >"$name.chains"
    schubert-solve --certify --digits 25 "$name.problem" >"$name.certified"
    schubert-galois "$name.solved" >"$name.group"
    begin_folder "$name" --method monodromy "$name.problem"
  done <<'END'
grassmann 3 2
flag --flag 2,3 5 s2^6 s3^2
lagrangian --lagrangian 3 2^2 1^2
orthogonal --orthogonal 4 2,1 3 2 1^2
END

  tabulate necklaces --flag 2,3 5 s2^4 s3^4 --necklace all --instances 48
  tabulate secant --flag 2,3 5 s2^4 s3^4 --necklace ABABABAB --family secant --instances 12
  tabulate lagrangian --lagrangian 3 --family osculating --pairs 1 --instances 12
  tabulate orthogonal --orthogonal 4 --certify --examples --instances 12

  schubert-problem 3 3 --all --min-solutions 5 --max-solutions 9 --brief >census.types
  schubert-galois --brief census.types >census.groups
  begin_folder census --census census.types
  cat {flag,lagrangian,orthogonal}.problem <(schubert-problem 4 4 2,2^4) | schubert-galois --brief >spaces.groups

  schubert-place "$plant" --order 1 --poles=-1,-2,-3,-1+-2j --certify >order.laws
  schubert-place "$plant" --decay 0.5 --damping 0.3 --certify >region.laws
  schubert-place "$plant" --observer --poles=-4,-5,-4+-2j >observer.laws
  printf 'numerator\n1\ndenominator\n1 0 -1\n' | schubert-place --stabilize --order auto --negative >transfer.laws
}

"write_$release"
