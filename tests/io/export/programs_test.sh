#!/usr/bin/env bash
# Loads each export in the program that it is for.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
lines=$runfiles/tests/io/export/lines.stream
others=$runfiles/tests/io/export/others.stream
orbits=$runfiles/tests/io/export/orbits.stream
# shellcheck source=tests/io/export/exact_answers.sh
source tests/io/export/exact_answers.sh
export HOME=$TEST_TMPDIR
# shellcheck disable=SC1003,SC2016
title='title="a'\''b\`c`$(touch${IFS}ran)%d{é}\'

limited() { timeout 120 "$@" </dev/null; }
octave() { limited octave-cli --quiet --no-history --eval "$1"; }

# Problems that are real, complex, general and special, whose counts are 2, 5, 2, 6 and 5.
write_problems() {
  cat "$lines"
  schubert-problem 3 2 --field integer
  schubert-problem 3 3 2,1^3 --field integer
  schubert-problem 3 3 2,1^2 1^3 --field integer
  schubert-problem 3 2 --osculating inf,0,1,-1,1/2,3
}

test_octave_runs_the_export() {
  schubert-convert --to octave "$lines" "$lines" >two.m
  schubert-convert --to octave "$others" >others.m
  octave "two; s = schubert(2); assert(numel(schubert) == 2 && s.complete);
    assert(s.condition(4).matrix, [1 0; 0 1; 1/3 0; 0 0.5-2i]);
    assert(s.condition(4).exact{3, 1}, '1/3');
    assert(s.solution(1).real && s.solution(2).residual == 1.5e-16);
    disp(['title=' s.problem.title]); disp(s.problem.words);
    others; assert(schubert(1).A.matrix, [0 1; -2 -3]);
    assert([schubert(2).frequency.instances], [3 7]);
    assert(numel(schubert(3).group.order), 52);" >out
  grep -Fx -- "$title" out
  grep -Fx "');system('touch');% kind=mine end=2" out
  sed 's/=complete/=incomplete/' "$lines" >partial
  expect_status 1 schubert-convert --to octave partial
  mv out partial.m
  octave 'partial; assert(!schubert.complete)' 2>&1 | grep 'warning: schubert(1) is incomplete'
}

test_what_octave_saves_is_read() {
  octave "K = {eye(4, 2), int32([0 0; 0 0; 1 0; 0 1]), sparse([1 0; 0 1; 1 0; 0 1]), [1 0; 0 1; 0.25 0; 0 0.5-2i]};
    m = 2; title = 'four lines'; S.K = K; [K1, K2, K3, K4] = K{:};
    P = cat(3, full(K1), double(K2), full(K3), K4);
    save cell.txt m title K; save named.txt K1 K2 K3 K4; save pages.txt P; save struct.txt S;
    save -v7 cell.mat m title K; save -v6 named.mat K1 K2 K3 K4; save -v7 pages.mat P;
    for k = 1:4
      dlmwrite('written.txt', P(:, :, k), '-append', 'roffset', 1);
      f = fopen('literal.txt', 'a'); fprintf(f, '%s\n', mat2str(P(:, :, k))); fclose(f);
      f = fopen('shown.txt', 'a'); fprintf(f, '%s\n', disp(P(:, :, k))); fclose(f);
    end"
  sed 's,^1/3,0.25,' "$lines" | schubert-convert --to npy --only condition >wanted
  for file in *.txt *.mat; do
    schubert-problem --planes "$file" | schubert-convert --to npy --only condition >"$file.npy"
  done
  python3 -c "import glob, numpy as np
assert [np.array_equal(np.load(name), np.load('wanted')) for name in glob.glob('*.npy')] == 10 * [True]"
}

test_macaulay2_counts_the_solutions() {
  write_problems | schubert-convert --to macaulay2 >export.m2
  cat >>export.m2 <<'END'
assert(apply(problems, P -> (dim P#"I", degree P#"I")) == apply({2, 5, 2, 6, 5}, d -> (0, d)));
P = first problems;
assert(P#"isComplete" and 3 * (P#"conditions"#3#1)_(2,0) == 1);
assert(abs((P#"solutions"#1)_(3,1) - 1 - 1p200e-40) < 1e-41);
print first P#"headers";
"planes" << toString {matrix {{1/2 + 3*ii}, {1.5e-9}}} << endl << toExternalString entries matrix {{1/3}, {2}} << close;
END
  limited M2 --script export.m2 >out
  grep -F -- " $title " out
  schubert-problem 1 1 --planes <(head -n 1 planes) | grep -x '.5+3j'
  schubert-problem 1 1 --planes <(tail -n 1 planes) | grep -x '1/3'
}

test_macaulay2_checks_the_exact_planes() {
  write_exact_answers | schubert-convert --to macaulay2 >export.m2
  cat >>export.m2 <<'END'
assert(#problems == 7 and (first problems)#"eliminants" == {t^2 - t - 1});
scan(problems, P -> scan(P#"exactPlanes", P#"eliminants", (plane, f) -> (
  holds := P#"isSolution"; normal := normalPlane(plane, f);
  wrong := mutableMatrix plane; wrong_(numrows plane - 1, 0) = plane_(numrows plane - 1, 0) + 1;
  assert(holds plane and holds normal and not holds matrix wrong and not holds(0 * plane));
  assert(number(flatten entries normal, entry -> entry == 1) >= numcols plane))));
END
  limited M2 --script export.m2
  schubert-convert --to macaulay2 --only eliminant,exact "$orbits" >alone.m2
  echo 'assert(abs sub(discriminant(eliminants#0, t), QQ) == 5 and #exactPlanes == 1)' >>alone.m2
  limited M2 --script alone.m2
}

test_octave_keeps_the_coefficients() {
  schubert-convert --to octave "$orbits" >orbits.m
  octave "orbits; assert(schubert.eliminant.exact, {'1', '-1', '-1'}); assert(size(schubert.exact.exact), [8 2]);"
}

test_singular_counts_the_solutions() {
  write_problems | schubert-convert --to singular >export.sing
  cat >>export.sing <<'END'
for (int k = 1; k <= 5; k++) { setring R(k); print(vdim(std(I))); }
setring R(1); print(3 * F(4)[3,1] + 2 * F(4)[4,2]);
setring C(1); print(solutions(1)[2][4,2]); print(headers(1)[1]); quit;
END
  limited Singular -q export.sing >out
  [[ $(head -n 7 out | xargs) == '2 5 2 6 5 (-4*i+2) 1.0000000000000000000000000000000000000001' ]] ||
    fail "$(cat out)"
  grep -F -- " $title " out
}

test_singular_and_macaulay2_count_in_other_spaces() {
  {
    schubert-problem --flag 1,3 5 21345^2 13425 12435^2 21435 --field integer
    schubert-problem --lagrangian 3 2^2 1^2 --field integer
    schubert-problem --orthogonal 3 --field integer
  } >problems
  schubert-convert --to singular problems >export.sing
  echo 'for (int k = 1; k <= 3; k++) { setring R(k); print(vdim(std(I))); } quit;' >>export.sing
  [[ $(limited Singular -q export.sing | xargs) == '3 4 2' ]]
  schubert-convert --to macaulay2 problems >export.m2
  echo 'assert(apply(problems, P -> (dim P#"I", degree P#"I")) == {(0, 3), (0, 4), (0, 2)})' >>export.m2
  limited M2 --script export.m2
}

test_phc_solves_other_spaces() {
  schubert-problem --flag 1,2,3 4 s1^2 s2^2 s3^2 | schubert-convert --to phc >flag
  schubert-problem --lagrangian 2 | schubert-convert --to phc >lagrangian
  for space in flag lagrangian; do
    limited phc -b $space $space.out >/dev/null
    expect_line $space.out '^Number of regular solutions +: 2\.'
  done
}

test_gap_finds_the_group() {
  schubert-convert --to gap "$lines" "$others" >export.g 2>/dev/null
  printf '%s\n' 'SetPrintFormattingStatus("*stdout*", false);' \
    'Print(Size(G), " ", 1^G.1, " ", problems[1].group, "\n", problems[1].headers[1], "\n"); QUIT;' >>export.g
  limited gap -q -A --quitonbreak export.g >out
  expect_line out '^24 2 fail$'
  grep -F -- " $title " out
}

test_gap_agrees_with_schubert_galois() {
  schubert-problem 4 4 2,2^4 | schubert-galois >group
  schubert-convert --to gap group >export.g
  printf '%s\n' 'Print(Size(G), " ", problems[1].complete, "\n"); QUIT;' >>export.g
  limited gap -q -A --quitonbreak export.g >out
  expect_line out '^24 true$'
  expect_line group '^group .* order=24 '
}

test_phc_solves_the_export() {
  schubert-problem 3 2 >special
  schubert-problem 3 2 2,1 1^3 >general
  for case in special:5 general:2; do
    schubert-convert --to phc "${case%:*}" >system
    limited phc -b system "$case" >/dev/null
    expect_line "$case" "^Number of regular solutions +: ${case#*:}\."
  done
}

test_the_planes_of_phc_are_verified() {
  printf '%s\n' 2 2 3 2 y pieri 6 n 0 0 0 | timeout 120 phc -e >/dev/null
  schubert-convert --from phc pieri | schubert-verify >out
  expect_line out '^summary expected=5 found=5 .*status=complete'
}

test_latex_compiles() {
  { schubert-problem 11 1 --field real && cat "$lines" "$orbits"; } >problems
  schubert-convert --to latex problems >problems.tex
  schubert-convert --to latex "$others" >others.tex 2>/dev/null
  for name in problems others; do limited pdflatex -halt-on-error -no-shell-escape $name >$name.out; done
  expect_line problems.tex '^\\tfrac\{1\}\{3\} & 0 '
  expect_line problems.tex '^0 & 0.5-2\\,i$'
  expect_line others.tex '^\\texttt\{2\} & \\texttt\{\} & \\texttt\{7\}'
}

# The block of docs/guides/files.md that is in the given language.
example() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{//!p}" "$runfiles/docs/guides/files.md"; }

test_the_round_trips_of_the_manual() {
  example python >trip.py
  limited python3 trip.py >out
  expect_line out '^\(5, 5, 2\) [0-9.]+e-1[3-9]$'
  example octave >trip.m
  octave trip >out
  expect_line out '^5 solutions, [0-9.]+e-1[3-9]$'
}

run_tests
