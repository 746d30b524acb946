#!/usr/bin/env bash
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh
lines=$runfiles/tests/io/export/lines.stream
others=$runfiles/tests/io/export/others.stream

python() { python3 -; }

test_json_holds_everything() {
  schubert-convert --to json "$lines" "$lines" >lines.json
  schubert-convert --to json "$others" >others.json
  python <<'END'
import json
one, two = json.load(open("lines.json"))
assert one == two and one["complete"] is True and one["summary"]["status"] == "complete"
assert one["problem"] == {
    "kind": "problem", "m": 2, "p": 2, "format": 1, "title": r'''"a'b\`c`$(touch${IFS}ran)%d{é}''' + "\\",
    "sum": "=1+1", "at": "@x", "minus": "-x", "end": 1, "words": "');system('touch');% kind=mine end=2"}
last = one["condition"][3]
assert last["re"] == [[1, 0], [0, 1], [1 / 3, 0], [0, 0.5]] and last["im"][3] == [0, -2]
assert last["exact"][2] == ["1/3", "0"] and "exact" not in one["solution"][0]
assert one["solution"][1]["exact"][3][1] == "1." + "0" * 39 + "1"
assert one["solution"][1]["real"] is True and one["solution"][1]["residual"] == 1.5e-16
plant, experiment, galois = json.load(open("others.json"))
assert plant["A"]["re"] == [[0, 1], [-2, -3]] and plant["feedback"][0]["re"] == [[0, 1]]
assert [row["instances"] for row in experiment["frequency"]] == [3, 7]
assert galois["group"]["order"] == __import__("math").factorial(42)
assert galois["condition"][0]["partition"] == [1] and galois["chain"][0]["words"] == "1,2<1,3"
assert galois["other"] == [{"kind": "note", "of": "mine"}]
END
}

test_csv_holds_no_formula() {
  expect_status 0 schubert-convert --to csv "$lines"
  expect_line err 'rounded to doubles'
  schubert-convert --to csv --only solution "$lines" "$lines" >solutions.csv
  python <<'END'
import csv
rows = list(csv.DictReader(open("out"), strict=True))
assert [row["kind"] for row in rows] == ["problem"] + 4 * ["condition"] + 2 * ["solution"] + ["summary"]
assert [rows[0][key] for key in ("sum", "at", "minus")] == ["'=1+1", "'@x", "'-x"]
assert rows[0]["title"].startswith('"a\'b') and None not in rows[0]
assert (float(rows[4]["re_3_1"]), rows[4]["re_4_2"], rows[4]["im_4_2"]) == (1 / 3, "0.5", "-2")
rows = list(csv.DictReader(open("solutions.csv")))
assert [row["problem"] for row in rows] == list("1122") and len(rows[0]) == 5 + 16
assert rows[1]["re_4_2"] == "1." + "0" * 39 + "1"
END
}

test_npy_is_an_array_of_the_answer() {
  expect_status 0 schubert-convert --to npy "$lines"
  expect_line err 'rounded to doubles'
  schubert-convert --to npy --only condition "$lines" "$lines" >planes.npy
  sed '/^experiment/,$d' "$others" | schubert-convert --to npy >laws.npy
  python <<'END'
import numpy as np
assert np.array_equal(np.load("out"), [np.eye(4)[:, [0, 2]], np.eye(4)[:, [1, 3]]])
planes = np.load("planes.npy")
assert planes.shape == (2, 4, 4, 2) and planes[1, 3, 3, 1] == 0.5 - 2j
assert np.load("laws.npy").tolist() == [[[0, 1]]]
END
  schubert-problem 3 2 >wanted
  schubert-convert --to npy --only condition wanted | schubert-problem --planes - | cmp - wanted
  schubert-problem 3 2 2 1^4 >mixed
  expect_refusal 'this condition is 5 by 3, and the first 5 by 2' \
    schubert-convert --to npy --only condition mixed
}

test_an_incomplete_answer_shows_in_every_format() {
  sed 's/status=complete/status=incomplete/' "$lines" >says
  awk -v RS= -v ORS='\n\n' '!/path=2/' "$lines" >filtered
  sed '/^summary/d' filtered >shortened
  { cat shortened && echo 'failure path=2 reason=stalled'; } >failed
  for format in csv octave macaulay2 singular pari phc latex; do
    expect_status 1 schubert-convert --to $format filtered
    expect_line out 'INCOMPLETE|[Ii]ncomplete:'
    expect_status 0 schubert-convert --to $format "$lines"
    expect_count out 'INCOMPLETE|[Ii]ncomplete:' 0
  done
  expect_status 1 schubert-convert --to json filtered
  expect_line out '"complete": false'
  for stream in says filtered shortened failed; do
    expect_status 1 schubert-convert --to npy $stream
    expect_line err "^schubert-convert: $stream:[0-9]+: the answer is incomplete"
    mv out $stream.npy
  done
  python <<'END'
import numpy as np
for name, found in ("says", 2), ("filtered", 1), ("shortened", 1), ("failed", 1):
    assert np.isnan(np.load(name + ".npy")).all(axis=(1, 2)).tolist() == found * [False] + [True]
END
}

test_a_stream_that_ends_in_a_number_is_incomplete() {
  schubert-problem 3 2 --osculating 1,2,3,5,8,13 | schubert-solve | sed '/^summary/,$d' >whole
  printf '%s' "$(<whole)" | sed -E '$s/([0-9]{9})[0-9]*$/\1/' >stump
  expect_status 0 schubert-convert --to json whole
  expect_status 1 schubert-convert --to json stump
  expect_line out '"complete": false'
  expect_line err 'its last number may be cut short'
}

# The first chart that this seed draws has the one solution at infinity.
test_the_chart_holds_the_solutions_whatever_the_seed() {
  command -v Singular >/dev/null || skip "Singular is not installed"
  schubert-convert --to singular --seed 60158 "$runfiles/tests/io/export/sparse-flags.problem" >ideal
  echo '< "ideal"; setring R(1); vdim(std(I)); quit;' | Singular -q >degree
  expect_line degree '^1$'
}

test_a_shard_of_an_experiment_is_incomplete() {
  schubert-experiment 2 2 --instances 4 --shard 1/2 >part
  expect_status 1 schubert-convert --to csv part
  expect_line out '^1,"INCOMPLETE",.*"there is no summary"'
}

test_an_unsolved_problem_is_no_answer() {
  schubert-problem 2 2 >unsolved
  expect_status 0 schubert-convert --to json unsolved
  expect_line out '"complete": false'
  expect_refusal 'there are no solutions' schubert-convert --to npy unsolved
}

test_what_has_no_place_is_refused_or_named() {
  expect_refusal 'there is no group record' schubert-convert --to gap "$lines"
  expect_count out '' 0
  expect_refusal 'a second problem begins' schubert-convert --to phc "$lines" "$lines"
  expect_status 0 schubert-convert --to singular "$others"
  expect_line err 'no place for 1 chain, 1 trace, 1 A, .* 1 group, 2 summary, 1 other'
  expect_refusal ':1: this is no permutation' schubert-convert --to gap <<<$'permutation\n1 1'
  expect_refusal ':1: the header holds bytes of another' schubert-convert --to json <<<$'x y=\xe9'
  expect_refusal ':1: the input holds no record' schubert-convert --to json </dev/null
  expect_refusal "--only names 'solutions'" schubert-convert --to json --only solutions "$lines"
  expect_refusal 'no format is named' schubert-convert "$lines"
}

test_solutions_may_be_exported_without_their_equations() {
  expect_status 0 schubert-convert --to macaulay2 --only solution "$lines"
  expect_count out '^  matrix \{' 2
  expect_line out "^its'isComplete = true;$"
  expect_count out '^(kk|R|G|X|I|conditions|schubertIdeal) =' 0
  sed 's/=complete/=incomplete/' "$lines" >partial
  expect_status 1 schubert-convert --to macaulay2 --only solution partial
  expect_line out "^its'isComplete = false;$"
  expect_status 0 schubert-convert --to singular --only solution "$lines"
  expect_count out '^solutions\(1\)\[[12]\] =' 2
  expect_count out '^ring R' 0
  expect_refusal 'needs the problem record; expected it among those of --only' \
    schubert-convert --to phc --only solution "$lines"
}

test_the_phc_system_vanishes_at_the_solutions() {
  schubert-convert --to phc "$lines" >system 2>/dev/null
  python <<'END'
import re
text = open("system").read()
count, equations = text.split("TITLE")[0].replace("\n", " ").split(" ", 1)
equations = equations.split(";")[:-1]
solutions = text.split("the solution for t :")[1:]
assert int(count) == len(equations) == 8 and len(solutions) == 2
for solution in solutions:
    point = {name: complex(float(re), float(im)) for name, re, im in re.findall(r" ([xz]\S+) : (\S+) +(\S+)", solution)}
    assert list(point) == list(dict.fromkeys(re.findall(r"[xz][\d_]+", " ".join(equations))))
    assert max(abs(eval(equation, {"i": 1j, **point})) for equation in equations) < 1e-10
END
}

# The layout of phc -e, with each plane of lines.stream as rows of real and imaginary parts.
as_phc_output() {
  schubert-convert --to json "$lines" >lines.json
  python <<'END'
import json
answer, = json.load(open("lines.json"))
print("Pieri Homotopies for m = 2 and p = 2")
for heading, kind in ("INPUT", "condition"), ("SOLUTION", "solution"):
    print(f"\nTHE {heading} PLANES : ")
    for plane in answer[kind]:
        for re, im in zip(plane["re"], plane["im"]):
            print("".join(f" {a: .14E}  {b: .14E}" for a, b in zip(re, im)))
        print()
print("\nTIMING INFORMATION")
END
}

test_from_phc() {
  as_phc_output >pieri
  expect_status 0 schubert-convert --from phc pieri
  expect_count out '^problem m=2 p=2 ' 1
  expect_count out '^solution path=[12]$' 2
  expect_line out '^0.0+E\+00\+0.0+E\+00j 5.0+E-01-2.0+E\+00j$'
  schubert-convert --to json out | cmp - <(schubert-convert --from phc --to json <pieri)
  head -n -7 pieri >shortened
  expect_status 1 schubert-convert --from phc shortened
  expect_line err 'there are 1 solutions, not 2'
  head -c -30 pieri >shortened
  expect_refusal 'shortened:[0-9]+: the file ends within a plane' schubert-convert --from phc shortened
  expect_refusal "ends before 'THE INPUT PLANES'" schubert-convert --from phc "$lines"
}

run_tests
