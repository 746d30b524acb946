#!/usr/bin/env bash
# FastSchubert as installed, and what passes between Macaulay2 and the tools.
source tests/support/pipeline.sh
prefix=$TEST_TMPDIR/prefix
tools/scripts/lay-out.sh . "$prefix" || exit
export HOME=$TEST_TMPDIR PACKAGES=$prefix/share/Macaulay2/

# Runs standard input, with no tool on the PATH.
macaulay2() {
  { echo 'path = prepend(getenv "PACKAGES", path);' && cat; } >script.m2
  PATH=$(dirname "$(command -v M2)"):/usr/bin:/bin timeout 280 M2 --script script.m2 </dev/null
}

with_packages() {
  { echo 'needsPackage "NumericalSchubertCalculus"; needsPackage "FastSchubert"; setRandomSeed 1;' && cat; } | macaulay2
}

test_the_planes_are_those_of_numerical_schubert_calculus() {
  with_packages <<'END'
projector = X -> (Q := (SVD X)#1_{0 .. numcols X - 1}; Q * transpose matrix applyTable(entries Q, conjugate));
for conditions in {{{2,1},{2,1},{1},{1},{1}}, {{2,4,6},{2,4,6},{2,4,6}}} do (
    P = randomSchubertProblemInstance(conditions, 3, 6);
    (ours, theirs) = (schubertSolve(P, 3, 6, Certify => true), solveSchubertProblem(P, 3, 6));
    assert(#ours == #theirs and #ours == schubertCount(P, 3, 6));
    assert all(theirs, Y -> any(ours, X -> norm(projector X - projector Y) < 1e-6)));
P = randomSchubertProblemInstance({{2,1},{2,1},{1},{1},{1}}, 3, 6);
S = schubertSolve(P, 3, 6, LinearAlgebra => false, RandomSeed => 2, ThreadCount => 1);
assert(#S == 6 and all(S, X -> checkIncidenceSolution(X, P)));
assert((schubertGalois(P, 3, 6))#"name" == "S_6");
END
}

test_its_own_check_and_help() {
  macaulay2 >out <<'END'
needsPackage "FastSchubert";
print net help FastSchubert; print net help schubertSolve;
check FastSchubert
END
  expect_line out 'all solutions of a Schubert problem'
  expect_line out 'schubertSolve\(P, k, n\)'
}

test_it_installs_with_its_examples() {
  macaulay2 >out 2>&1 <<END || fail "$(tail -n 30 out)"
installPackage("FastSchubert", InstallPrefix => "$PWD/installed/", MakeInfo => false, MakeLinks => false);
END
  grep -rq 701149020 installed/share/doc
  expect_count out '[Ww]arning' 0
}

# Unlike --script, a user's Macaulay2 reads init.m2, and indexes and tidies its prefixes as it starts.
test_macaulay2_starts_and_finds_it_where_the_manual_says() {
  mkdir -p own/.Macaulay2 other/.Macaulay2
  cp -a "$prefix" own/.Macaulay2/local
  cp -a "$prefix" other/.local
  grep '^path = ' "$runfiles/docs/guides/macaulay2.md" >other/.Macaulay2/init.m2
  local home
  for home in own own other; do
    HOME=$PWD/$home M2 --silent --stop -e 'needsPackage "FastSchubert"; print schubertCount(toList(6:{1}), 2, 5); exit 0' \
      </dev/null >out
    expect_line out '^5$'
  done
}

test_a_folders_name_stays_text() {
  # shellcheck disable=SC2016
  local odd=$PWD/'it'\''s $(touch ran) here'
  cp -r "$prefix" "$odd"
  PACKAGES=$odd/share/Macaulay2/ macaulay2 <<<'needsPackage "FastSchubert"; assert(schubertCount(toList(4:{1}), 2, 4) == 2)'
}

test_the_users_names_are_left_alone() {
  macaulay2 <<'END'
(R, G, I, X, kk, conditions, solutions, headers, problems, field, tool, i) = toSequence(1..12);
P = apply(4, j -> ({1}, random(QQ^4, QQ^4)));
names = () -> select(keys User#"private dictionary", name -> not instance(value User#"private dictionary"#name, Symbol));
needsPackage "FastSchubert";
before = (#names(), printingPrecision, defaultPrecision);
schubertSolve(P, 2, 4, Digits => 30); schubertCount(P, 2, 4); schubertGalois(P, 2, 4);
assert((R, G, I, X, kk, conditions, solutions, headers, problems, field, tool, i) == toSequence(1..12));
assert((#names() - 1, printingPrecision, defaultPrecision) == before);
END
}

# expect_error REGEX EXPRESSION
expect_error() {
  local status=0
  macaulay2 2>err <<<"needsPackage \"FastSchubert\"; F = random(QQ^4, QQ^4); P = apply(4, i -> ({1}, random(CC^4, CC^4))); $2" ||
    status=$?
  ((status == 1)) || fail "$2: exit $status"
  expect_line err "error: .*$1"
}

test_errors_name_the_place_and_the_cause() {
  expect_error 'flag 3: .*dependent' 'schubertSolve({({0}, F), P#0, ({1}, F_{0,0}), P#2, P#3}, 2, 4)'
  expect_error 'condition 2 is \{3\}; expected partitions' 'schubertSolve({({1}, F), ({3}, F)}, 2, 4)'
  expect_error 'sum to 3; expected k\(n-k\) = 4' 'schubertCount(drop(P, 1), 2, 4)'
  expect_error 'over ZZ/7; expected' 'schubertSolve(prepend(({1}, id_((ZZ/7)^4)), drop(P, 1)), 2, 4)'
  expect_error 'expected RandomSeed to be a whole number' 'schubertSolve(P, 2, 4, RandomSeed => "1; touch ran")'
  expect_error 'incomplete.*reason=infinite' 'schubertSolve({P#0, P#0, P#2, P#3}, 2, 4)'
  mkdir alone && cp "$PACKAGES/FastSchubert.m2" alone
  PACKAGES=$PWD/alone/ expect_error "cannot run 'schubert-solve'" 'schubertSolve(P, 2, 4)'
}

test_the_tools_read_what_macaulay2_writes() {
  with_packages <<'END'
P = apply({{2,1},{2,1},{1},{1},{1}}, c -> (c, random(QQ^6, QQ^6)));
"string" << toString P << close;
"external" << toExternalString P << close;
"lists" << toExternalString apply(P, (c, F) -> {c, entries F}) << close;
"brackets" << toExternalString apply(P, (c, F) -> (partition2bracket(c, 3, 6), F)) << close;
"flags" << toExternalString apply(P, last) << close;
P = randomSchubertProblemInstance(toList(4:{1}), 2, 4);
"rounded" << toExternalString P << close;
"whole" << toExternalString apply(P, (c, F) -> (c, entries F)) << close;
"first" << toExternalString realPart (P#0#1)_(0,0) << close;
END
  in_lowest_terms() { schubert-problem "$@" | schubert-convert --to singular; }
  in_lowest_terms 3 3 2,1^2 1^3 --planes flags >wanted
  for file in string external lists brackets; do in_lowest_terms --planes $file | cmp - wanted; done
  schubert-problem --planes rounded | schubert-solve | grep 'found=2 .*status=complete'
  schubert-problem --planes whole | grep -F -- "$(sed 's/p53//' first)"
}

test_an_export_of_solutions_alone_sets_no_ring() {
  schubert-solve "$examples/four-lines.problem" | schubert-convert --to macaulay2 --only solution >planes.m2
  schubert-problem 2 2 2 1,1 | schubert-solve | schubert-convert --to macaulay2 --only solution >none.m2
  macaulay2 <<'END'
(R, G, I, X) = (1, 2, 3, 4);
load "planes.m2"; assert(#solutions == 2 and (last problems)#"isComplete" and (R, G, I, X) == (1, 2, 3, 4));
assert(abs det(first solutions | matrix {{1,2},{2,-1},{3,1},{-1,4.}}) < 1e-14);
load "none.m2"; assert(solutions === {});
needsPackage "NumericalAlgebraicGeometry";
load "planes.m2"; assert(#(last problems)#"solutions" == 2);
END
}

test_the_manuals_examples_run() {
  local page
  for page in README.md docs/guides/macaulay2.md; do
    # shellcheck disable=SC2016
    sed -n '/^```macaulay2$/,/^```$/ { /^```/!p }' "$runfiles/$page" >examples.m2
    expect_line examples.m2 schubertSolve
    macaulay2 <examples.m2
  done
}

run_tests
