"""Problems, counts and planes, judged by NumPy, by exact arithmetic and by the tools."""

import math
import pickle
import subprocess
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import schubert
from schubert import Problem

# Three lines of one ruling of the quadric x0 x3 = x1 x2.
RULING = [[[1, 0], [0, 0], [0, 1], [0, 0]], [[1, 0], [1, 0], [0, 1], [0, 1]], [[0, 0], [1, 0], [0, 0], [0, 1]]]
TANGENT = [[1, 0], [2, 1], [3, 1], [6, 5]]


def shell(command, source=None):
    return subprocess.run(command, shell=True, input=source, check=True, text=True, stdout=subprocess.PIPE).stdout


def meeting(one, other):
    """The dimension in which two spans meet."""
    both = np.hstack([np.linalg.qr(one)[0], np.linalg.qr(other)[0]])
    return both.shape[1] - np.linalg.matrix_rank(both, 1e-9)


def assert_distinct(planes):
    projectors = np.array([plane @ np.linalg.pinv(plane) for plane in planes])
    distances = np.linalg.norm(projectors[:, None] - projectors, axis=(2, 3))
    assert (distances > 1e-6).sum() == len(planes) * (len(planes) - 1)


@pytest.mark.parametrize("layout", [np.array, np.asfortranarray, np.ndarray.tolist, np.float32, lambda k: k[:, ::-1]])
def test_planes_meet_the_subspaces_in_any_layout(layout):
    subspaces = layout(np.random.default_rng(1).standard_normal((6, 5, 3)))
    answer = schubert.solve(subspaces)
    assert answer.complete and answer.planes.shape == (5, 5, 2) and answer.expected == 5
    assert all(meeting(x, np.array(k, float)) == 1 for x in answer.planes for k in subspaces)
    assert_distinct(answer.planes)
    assert answer.real.tolist() == [not x.imag.any() for x in answer.planes]
    assert answer.real_planes.dtype == float and answer.certified == 0


def test_flags_with_partitions():
    draw = np.random.default_rng(2)
    flags = draw.standard_normal((7, 6, 6)) + 1j * draw.standard_normal((7, 6, 6))
    answer = schubert.solve(Problem(flags, [(2, 1), "1^6"], (3, 3)))
    assert len(answer.planes) == 16
    assert all(meeting(x, flags[0, :, :2]) == 1 and meeting(x, flags[0, :, :4]) == 2 for x in answer.planes)
    assert all(meeting(x, flag[:, :3]) == 1 for x in answer.planes for flag in flags[1:])


def test_a_leading_number_among_the_conditions_is_not_m():
    subspaces = [np.random.default_rng(c).standard_normal((6, 4 if c else 2)) for c in range(6)]
    assert Problem(subspaces, "3 1^5").type == Problem(subspaces, [3, 1, 1, 1, 1, 1]).type == "4 2 3 1^5"


@pytest.mark.parametrize("third", [Fraction(1, 3), "1/3"])
def test_a_tangent_line_in_exact_numbers_gives_a_double_solution(third):
    answer = schubert.solve([*RULING, [[third, 0], ["2/3", 1], [1, 1], [2, 5]]])
    assert answer.complete and answer.multiplicity.tolist() == [2]


def test_no_entry_is_rounded():
    entries = [2**70 + 1, 0.1, Fraction(1, 3), Decimal("1.00000000000000000000001"), "1e-40", 1 - 2j, True, np.int8(-7)]
    written = Problem([*RULING, [entries[i : i + 2] for i in range(0, 8, 2)]]).stream().split()[-8:]
    assert complex(written.pop(5)) == 1 - 2j
    exact = [2**70 + 1, Fraction(1, 10), Fraction(1, 3), 1 + Fraction(1, 10**23), Fraction(1, 10**40), 1, -7]
    assert [Fraction(word) for word in written] == exact
    assert str(2**62 + 1) in Problem([*RULING, np.array([[2**62 + 1, 0], [2, 1], [3, 1], [6, 5]])]).stream()


def test_the_numbers_of_other_packages():
    sympy = pytest.importorskip("sympy")
    line = sympy.Matrix([[sympy.Rational(1, 3), sympy.I], [2 - 3 * sympy.I / 4, 1], [-sympy.I, 1 + sympy.I / 2], [6, 5]])
    assert Problem([*RULING, line]).flags[3].tolist() == [[1 / 3, 1j], [2 - 0.75j, 1], [-1j, 1 + 0.5j], [6, 5]]
    line = [[mpmath.mpf(0.5), mpmath.mpc(1, -2)], *TANGENT[1:]]
    assert Problem([*RULING, line]).flags[3][0].tolist() == [0.5, 1 - 2j]
    with pytest.raises(ValueError, match="condition 4, row 1, column 1"):
        Problem([*RULING, [[sympy.sqrt(2), 0], *TANGENT[1:]]])


def test_infinitely_many_solutions_are_never_complete():
    with pytest.warns(schubert.IncompleteWarning, match="infinitely many") as warnings:
        answer = schubert.solve([*RULING, [[1, 0], [2, 0], [0, 1], [0, 2]]])
    assert not answer.complete and warnings[0].filename == __file__


def test_a_problem_with_no_solution():
    answer = schubert.solve(Problem.random(2, 2, "2 1,1"))
    assert answer.complete and answer.planes.shape == (0, 4, 2)


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: schubert.solve([]), "0 matrices"),
        (lambda: schubert.solve(RULING), "expected"),
        (lambda: schubert.solve(np.eye(4)), r"shape \(4, 4\)"),
        (lambda: schubert.solve("four-lines.problem"), "Problem.read"),
        (lambda: schubert.solve([*RULING, [[1, 2], [2, 4], [3, 6], [4, 8]]]), "condition 4.*dependent"),
        (lambda: schubert.solve([*RULING, np.full((4, 2), np.nan)]), "condition 4.*NaN"),
        (lambda: schubert.solve([*RULING, [[1, "x"], *TANGENT[1:]]]), "condition 4, row 1, column 2"),
        (lambda: schubert.solve([*RULING, [[1], *TANGENT[1:]]]), "condition 4.*rows of one length"),
        (lambda: schubert.solve([*RULING, [[1, "2 3"], *TANGENT[1:]]]), "condition 4"),
        (lambda: schubert.solve([*RULING, TANGENT[1:]]), "condition 4.*rows"),
        (lambda: schubert.solve([*RULING, np.ma.masked_equal(TANGENT, 6)]), "masked"),
        (lambda: schubert.solve([*RULING, TANGENT], seed=-1), "seed is -1"),
        (lambda: schubert.solve([*RULING, TANGENT], threads=1.5), "threads is 1.5"),
        (lambda: schubert.solve([*RULING, TANGENT], digits=10001), "digits is 10001; expected from 1 to 10000$"),
        (lambda: schubert.solve([*RULING, TANGENT], digits=0), "digits is 0; expected from 1 to 10000$"),
        (lambda: schubert.solve(Problem.random(7, 7)), "has 475073684264389879228560 "),
        (lambda: Problem.random(3, 2, "1^5"), "expected"),
        (lambda: Problem.random(3, 2, field="finite"), "field is 'finite'"),
        (lambda: Problem.osculating(2, 2, points=[0, 1, 2]), "expected"),
        (lambda: Problem.parse("problem m=2 p=2\ncondition\n1 x\n", "typed"), "typed:3"),
        (lambda: Problem.parse(2 * Problem.random(2, 2).stream()), "second problem"),
        (lambda: schubert.count("2 2\0 1"), "zero byte"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_counts_follow_schuberts_formula():
    for m, p in (1, 1), (4, 3), (12, 11), (64, 64):
        hooks = math.prod(i + j + 1 for i in range(m) for j in range(p))
        assert schubert.count(m, p) == math.factorial(m * p) // hooks
    assert Problem.random(4, 4, "2,2^4").count() == schubert.count(4, 4, *[(2, 2)] * 4) == 6


def test_problems_and_answers_are_those_of_the_tools(tmp_path):
    problem = Problem.random(3, 3, "2,1 1^6", field="real", seed=7)
    assert problem.stream() == shell("schubert-problem 3 3 2,1 1^6 --field real --seed 7")
    problem.write(tmp_path / "problem")
    shell(f"cd '{tmp_path}' && schubert-solve problem --seed 3 | schubert-convert --to npy >planes.npy")
    for same in problem, Problem.read(tmp_path / "problem"), pickle.loads(pickle.dumps(problem)):
        assert np.array_equal(schubert.solve(same, seed=3).planes, np.load(tmp_path / "planes.npy"))


def test_osculating_flags_give_only_real_solutions():
    answer = schubert.solve(Problem.osculating(3, 2, points=[0, 1, -1, Fraction(1, 3), 2.5, math.inf]))
    assert answer.real.tolist() == [True] * 5


def test_planes_that_doubles_cannot_pin_down_come_with_their_words():
    assert schubert.solve(Problem.osculating(2, 2, points=[0, 1, 2, 3])).words is None
    answer = schubert.solve(Problem.osculating(2, 2, points=[0, Fraction(1, 10**30), 1, 2]))
    assert answer.complete and answer.real.all()
    assert max(map(len, answer.words.ravel())) > 30


def test_a_galois_group_is_proved_and_labelled():
    group = schubert.galois(Problem.random(4, 4, "3,1^2 2,1,1^2"), certify=True, label=True)
    assert (group.order, group.even, group.label, group.proved) == (8, False, "4T3", "yes")
    assert [(each.size, each.type, each.isotropic) for each in group.fibrations] == [(2, "2 2 1^4", False)]
    assert group.fibrations[0].record.startswith("fibration size=2 ")
    assert schubert.galois(Problem.random(schubert.lagrangian(4), "3 2,1^2 1"), certify=True).fibrations[0].isotropic
    plain = schubert.galois(Problem.random(4, 4, "2,2^4"))
    assert (plain.even, plain.label, plain.proved, plain.fibrations) == (True, None, None, [])


def test_a_missing_label_is_explained(monkeypatch):
    with pytest.warns(RuntimeWarning, match="lacks degree 132"):
        assert schubert.galois(Problem.random(6, 2), label=True).label is None
    monkeypatch.setenv("PATH", "/nowhere")
    with pytest.raises(RuntimeError, match="gap cannot be run"):
        schubert.galois(Problem.random(2, 2), label=True)


def test_a_galois_group_permutes_the_planes():
    group = schubert.galois(Problem.random(4, 4, "2,2^4"))
    assert (group.degree, group.order, group.transitive, group.primitive) == (6, 24, True, False)
    assert group.planes.shape == (6, 8, 4)
    elements = {tuple(range(6))}
    while more := {tuple(g[list(e)]) for e in elements for g in group.generators} - elements:
        elements |= more
    assert len(elements) == 24
    blocks = {frozenset(block) for block in group.blocks[0]}
    assert len(blocks) == 3 and all(frozenset(g[list(b)]) in blocks for g in group.generators for b in blocks)
    assert schubert.galois(Problem.random(3, 3)).order == math.factorial(42)


def test_an_experiment_is_that_of_the_tool():
    table = schubert.experiment(3, 2, family="osculating", pairs=1, instances=50, seed=4)
    written = shell("schubert-experiment 3 2 --family osculating --pairs 1 --instances 50 --seed 4")
    assert table.complete and sum(table.frequencies.values()) == 50 and table.solutions == 5
    for row in table.rows:
        assert f"frequency real={row.real} instances={row.instances}\n" in written
        assert schubert.solve(table.instance(row.example)).real.sum() == row.real
    with pytest.raises(ValueError, match="no instance 51"):
        table.instance(51)


def test_necklaces():
    # Only where equal conditions stand together does the monotone conjecture promise real solutions.
    table = schubert.experiment(schubert.flag_manifold([2, 3], 5), "s2^4 s3^4", necklace="all", instances=80)
    assert len({row.necklace for row in table.rows}) == 8 and min(table.frequencies) < 12
    assert [(row.real, row.instances) for row in table.rows if row.necklace == "AAAABBBB"] == [(12, 10)]
    with pytest.raises(ValueError, match="8 necklaces"):
        schubert.experiment("--flag 2,3 5 s2^4 s3^4", necklace="all", instances=7)


@pytest.mark.parametrize(
    "space, conditions, shape, signs",
    [
        (schubert.lagrangian(3), "1^6", (16, 6, 3), [1, 1, 1, -1, -1, -1]),
        (schubert.orthogonal(4), "1^10", (12, 9, 4), [1] * 9),
    ],
)
def test_isotropic_planes(space, conditions, shape, signs):
    drawn = Problem.random(space, conditions, field="integer")
    answer = schubert.solve(Problem(drawn.flags, conditions, space), certify=True)
    assert answer.planes.shape == shape and answer.certified == drawn.count() == shape[0]
    assert_distinct(answer.planes)
    for x in answer.planes:
        assert abs(x.T @ np.fliplr(np.diag(signs)) @ x).max() < 1e-10
        assert all(meeting(x, flag[:, : shape[2]]) == 1 for flag in drawn.flags)


def test_flags_of_a_flag_manifold():
    flags = np.random.default_rng(3).standard_normal((8, 5, 5))
    answer = schubert.solve(Problem(flags, "13245^4 12435^4", schubert.flag_manifold([2, 3], 5)), certify=True)
    assert answer.planes.shape == (12, 5, 3) and answer.certified == 12
    for x in answer.planes:
        assert all(meeting(x[:, :2], flag[:, :3]) == 1 for flag in flags[:4])
        assert all(meeting(x, flag[:, :2]) == 1 for flag in flags[4:])
