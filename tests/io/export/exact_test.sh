#!/usr/bin/env bash
# The records of --exact in each export, and the export for msolve. programs_test.sh has Macaulay2.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
lines=$runfiles/tests/io/export/lines.stream
orbits=$runfiles/tests/io/export/orbits.stream
# shellcheck source=tests/io/export/exact_answers.sh
source tests/io/export/exact_answers.sh

need() { command -v "$1" >/dev/null || skip "$1 is not installed"; }
ask_gp() { gp -q -f -s 64M "$@" 2>&1; }
without() { awk -v RS= -v ORS='\n\n' "!/$1/" "${@:2}"; }

test_pari_holds_the_problem_and_its_solutions() {
  need gp
  { cat "$lines" && schubert-problem --lagrangian 2 | schubert-solve; } | schubert-convert --to pari >export.gp
  ask_gp export.gp >out <<'END'
P = problems[1]; print(mapget(P, "conditions")[4], " ", mapget(P, "isComplete"), " ", #problems);
print(abs(mapget(P, "solutions")[2][4, 2] - 1 - 10^-40) < 10^-41, " ", mapget(P, "eliminants"));
print([normlp(equationsAt(X)) < 1e-9 | X <- [solutions[1], solutions[2], conj(solutions[1])]]);
print(mapget(P, "headers")[1]);
END
  expect_same <(head -n 3 out) <(printf '%s\n' '[[1, 0; 0, 1; 1/3, 0; 0, 1/2 - 2*I], [[2, 2, 1]]] 1 2' '1 []' '[1, 1, 0]')
  expect_same <(tail -n +4 out) <(sed -n '/^problem/s/$/ format=1/p' "$lines")
}

test_pari_checks_the_exact_planes() {
  need gp
  write_exact_answers | schubert-convert --to pari >export.gp
  ask_gp export.gp >out <<'END'
check(P) = {
  my(holds = mapget(P, "isSolution"), X = mapget(P, "exactPlanes")[1], wrong = X);
  my(normal = normalPlane(X, mapget(P, "eliminants")[1]));
  wrong[#X~, 1] += 1;
  [holds(X), holds(normal), vecsum([entry == 1 | entry <- concat(Vec(normal))]) >= #X, holds(wrong), holds(0 * X)];
}
print(Set(apply(check, Vec(problems))), " ", #problems);
END
  expect_line out '^\[\[1, 1, 1, 0, 0\]\] 7$'
  expect_count out '' 1
}

test_singular_checks_the_exact_planes() {
  need Singular
  write_exact_answers | schubert-convert --to singular >export.sing
  Singular -q export.sing >out <<'END'
for (int k = 1; k <= 7; k++) {
  setring K(k)(1);
  matrix wrong = exactPlane; wrong[nrows(wrong), 1] = wrong[nrows(wrong), 1] + 1;
  print(string(isSolution(exactPlane), isSolution(normalPlane()), isSolution(wrong), isSolution(0 * wrong)));
}
setring K(1)(1); matrix normal = normalPlane(); normal[2, 1]; setring E(1); eliminants(1)[1]; setring R(1); vdim(std(I));
END
  [[ $(xargs <out) == "$(printf '1100 %.0s' {1..7})(t) t2-t-1 2" ]] || fail "$(cat out)"
}

test_degree_42_is_checked_in_seconds() {
  need gp && need Singular
  schubert-problem 3 3 --field integer | schubert-solve --exact >answer
  schubert-convert --to pari answer >export.gp
  schubert-convert --to singular answer >export.sing
  [[ $(timeout 20 gp -q -f export.gp <<<'[poldegree(eliminants[1]), isSolution(exactPlanes[1])]') == '[42, 1]' ]]
  [[ $(timeout 20 Singular -q export.sing <<<'setring K(1)(1); isSolution(exactPlane);') == 1 ]]
}

test_long_coefficients_are_kept() {
  local digits
  digits=$(printf '1234567890%.0s' {1..10000})
  sed "/^exact orbit/{n;s,.*,-$digits/7 1,}" "$orbits" >long
  expect_status 0 schubert-convert --to json long
  python3 - <<'END'
import json
answer, = json.load(open("out"))
assert answer["eliminant"] == [{"kind": "eliminant", "orbit": 1, "degree": 2, "exact": [["1", "-1", "-1"]]}]
assert answer["exact"][0]["exact"][:2] == [["-" + "1234567890" * 10000 + "/7", "1"], ["0", "0"]]
assert answer["complete"] and answer["summary"]["exact"] == 2
assert answer["other"] == [{"kind": "exact", "by": "me", "re": [[0.5]], "im": [[0]]}]
END
  for format in octave macaulay2 singular pari; do
    expect_status 0 schubert-convert --to $format long
    [[ $(grep -Eo -- '-[0-9]+/7' out) == "-$digits/7" ]] || fail "$format lacks the coefficient"
  done
  for format in csv npy phc; do
    expect_status 0 schubert-convert --to $format long
    expect_line err 'no place for 1 eliminant, 1 exact'
  done
  expect_status 0 schubert-plot -o picture.png long
}

test_latex_shows_a_short_eliminant() {
  expect_status 0 schubert-convert --to latex "$orbits"
  expect_line <(tr -d '\n' <out) '[$]t\^\{2\}-t-1[$]'
  expect_line err 'no place for 1 exact record'
  sed "s/^1 -1 -1$/1 -1 $(printf '7%.0s' {1..400})/" "$orbits" >long
  expect_status 0 schubert-convert --to latex long
  expect_line err 'no place for 1 eliminant, 1 exact record'
}

test_orbits_may_be_exported_alone() {
  expect_status 0 schubert-convert --to json --only eliminant,exact "$orbits"
  expect_count out '"kind"' 2
  expect_refusal 'there are no solutions' schubert-convert --to npy --only eliminant,exact "$orbits"
  need gp
  for case in eliminant,exact:1 eliminant:0; do
    schubert-convert --to pari --only "${case%:*}" "$orbits" >export.gp
    [[ $(ask_gp export.gp <<<'[poldisc(eliminants[1]), #exactPlanes, #solutions]') == "[5, ${case#*:}, 0]" ]]
  done
}

test_missing_orbits_make_an_answer_incomplete() {
  without '^exact orbit' "$orbits" >planeless
  sed 's/found=2/found=3/' "$orbits" | without '^solution' >short
  printf '%s' "$(without '^(summary|exact by)' "$orbits")" >stump
  for stream in planeless short stump; do
    for format in macaulay2 singular pari octave csv latex; do
      expect_status 1 schubert-convert --to $format $stream
      expect_line out '(INCOMPLETE|[Ii]ncomplete:).*(the exact planes give [02] solutions, not [23]|cut short)'
    done
  done
  without '^eliminant' "$orbits" | expect_refusal 'has no polynomial' schubert-convert --to pari
  sed 's/^1 -1 -1$/1 -1 1+f(1)/' "$orbits" | expect_refusal 'is no coefficient' schubert-convert --to pari
  need gp
  expect_status 1 schubert-convert --to pari planeless
  ask_gp out <<<'isComplete' >said
  expect_line said 'incomplete: the exact planes give 0 solutions, not 2'
  expect_line said '^0$'
}

# With their counts. In the last four, the usual chart misses a solution.
MSOLVE_CASES=('5 3 2 --field integer' '6 3 3 2,1^2 1^3 --field integer' '2 2 2 --field real'
  '3 --flag 1,3 5 21345^2 13425 12435^2 21435 --field integer' '4 --lagrangian 3 2^2 1^2 --field integer'
  '12 --orthogonal 4 --field integer' '2 --orthogonal 4 3,1 2,1 1^3 --osculating 1,2,3,5,8'
  '5 3 2 --osculating inf,0,1,-1,1/2,3' '2 --flag 1,2,3 4 s1^2 s2^2 s3^2 --osculating 0,1,inf,2,3,5'
  '2 --lagrangian 2 --osculating inf,0,1' '2 --orthogonal 3 --osculating inf,0,1,2,3,5')

# for_each_msolve_case COUNTER: it prints the number of solutions of ./system.
for_each_msolve_case() {
  local case count words
  for case in "${MSOLVE_CASES[@]}"; do
    read -r count words <<<"$case"
    # shellcheck disable=SC2086
    schubert-problem $words | schubert-convert --to msolve >system 2>err
    [[ $words != *inf* ]] || expect_line err 'the usual chart may miss a solution'
    [[ $("$1") == "$count" ]] || fail "$words: $("$1") solutions, not $count"
  done
}

count_by_singular() {
  echo "ring R = 2147483647, ($(head -n 1 system)), dp; ideal I = $(tail -n +3 system); vdim(std(I));" | Singular -q
}

count_by_msolve() { msolve -P 2 -f system | tr -d ' \n' | cut -d , -f 4; }

test_singular_counts_the_solutions_of_the_msolve_export() {
  need Singular
  for_each_msolve_case count_by_singular
}

test_msolve_counts_the_solutions() {
  need msolve
  for_each_msolve_case count_by_msolve
}

test_msolve_gets_the_plain_determinants() {
  need gp
  schubert-problem 6 2 --field integer >problem
  schubert-convert --to pari problem >export.gp
  schubert-convert --to msolve problem | tail -n +3 | tr -d '\n' >system
  ask_gp export.gp >out <<END
written = [$(<system)]; X = matconcat([matid(2); matrix(6, 2, i, j, eval(Str("x", 2 * i + j - 2)))]);
print(#written, " ", Set([type(simplify(matdet(concat(X, conditions[k][1])) / written[k])) | k <- [1 .. 12]]));
END
  expect_line out '^12 \["t_INT"\]$'
}

test_what_msolve_cannot_take_is_refused() {
  expect_refusal ':[0-9]+: a flag is not rational' schubert-convert --to msolve "$lines"
  expect_refusal 'a second problem begins' schubert-convert --to msolve "$orbits" "$orbits"
  schubert-problem 7 7 --field integer | expect_refusal 'too large to expand' schubert-convert --to msolve
  expect_count out '' 0
  expect_status 0 schubert-convert --to msolve "$orbits"
  expect_line err 'no place for 2 solution, 1 eliminant, 1 exact, 1 summary'
}

run_tests
