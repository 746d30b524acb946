"""A script written against the Python package of release 47f47b4. It is never changed."""

import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.signal

import schubert
from schubert import Problem

STORED = Path(__file__).parent
# Two carts: a force on each, and sensors of the first's position and the second's speed.
A = np.array([[0, 0, 1, 0], [0, 0, 0, 1], [-6, 2, -1, 1], [1, -1, 0.5, -0.5]])
B = np.array([[0, 0], [0, 0], [1, 0], [0, 0.5]])
C = np.array([[1, 0, 0, 0], [0, 0, 0, 1]])


def meet(plane, subspace):
    return np.linalg.svd(np.hstack([plane, subspace]), compute_uv=False)[-1] < 1e-11


def closed_loop(law):
    h, g, l, k = law.state_space()
    return np.block([[A + law.sign * B @ k @ C, law.sign * B @ l], [g @ C, h]])


def has_poles(matrix, poles):
    return np.allclose(np.poly(matrix), np.poly(poles))


def test_the_first_example_for_geometers():
    np.random.seed(1)
    answer = schubert.solve(np.random.randn(6, 5, 3), certify=True)
    assert (answer.planes.shape, answer.complete, answer.certified) == ((5, 5, 2), True, 5)
    assert answer.real.sum() % 2 == 1 and list(answer.multiplicity) == [1] * 5

    problem = schubert.Problem.random(4, 4, "2,2^4", seed=1)
    assert (problem.count(), len(schubert.solve(problem).planes), schubert.galois(problem).order) == (6, 6, 24)


def test_the_first_example_for_engineers():
    control = pytest.importorskip("control", reason="python-control is not installed")
    np.random.seed(1)
    plant = control.rss(5, 2, 2, strictly_proper=True)
    law = schubert.place(plant, [-1, -2, -3, -4, -5, -6], order=1).real_laws[0]
    assert np.allclose(np.sort(control.feedback(plant, law.system(), sign=1).poles()), range(-6, 0))
    law = schubert.stabilize(plant, order="auto", decay=0.1).real_laws[0]
    assert law.matrix.shape == (2 + law.order, 2 + law.order)
    assert max(control.feedback(plant, law.system(), law.sign).poles().real) <= -0.1


def test_planes():
    subspaces = np.random.default_rng(1).normal(size=(6, 5, 3))
    answer = schubert.solve(subspaces, seed=3, threads=2, progress=False)
    assert isinstance(answer, schubert.Answer) and (answer.expected, answer.message, answer.words) == (5, "", None)
    assert all(meet(plane, subspace) for plane in answer.planes for subspace in subspaces)
    assert answer.residual.max() < 1e-13 and not answer.proved.any()
    assert answer.real_planes.dtype == float and len(answer.real_planes) == answer.real.sum()
    assert np.array_equal(pickle.loads(pickle.dumps(answer)).planes, answer.planes)


def test_exact_numbers_and_digits():
    # The first three lines rule the quadric xw = yz, and the fourth touches it.
    rows = [[[0, 1, 0, 0], [0, 0, 0, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]],
            [[Fraction(1, 3), 1, 0, 0], [0, 0, "1/3", 1]], [[1, 0, 0, 0], [0, 1, 0.1, 0]]]
    assert list(schubert.solve([list(zip(*line)) for line in rows]).multiplicity) == [2]

    problem = Problem.osculating(2, 2, points=[0, 1, Fraction(5, 2), "inf"])
    for words in schubert.solve(problem, digits=40).words:
        # The tangent line at 0 is spanned by e_1 and e_2.
        (a, b), (c, d) = ([Fraction(word) for word in row] for row in words[2:])
        assert abs(a * d - b * c) < 1e-38 and max(map(len, words.flat)) >= 40


@pytest.mark.parametrize("space, conditions, count, real", [
    (schubert.flag_manifold([2, 3], 5), "13245^4 12435^4", 12, 12),
    (schubert.lagrangian(3), "1^6", 16, 0),
    (schubert.orthogonal(4), "1^10", 12, 12)])
def test_other_spaces(space, conditions, count, real):
    assert schubert.count(space, conditions) == count
    points = range(len(Problem.random(space, conditions, field="integer").flags))
    problem = Problem.osculating(space, conditions, points=points)
    assert problem.type == f"{space} {conditions}"
    answer = schubert.solve(Problem(problem.flags, conditions=conditions, space=space), certify=True)
    assert (answer.certified, answer.real.sum()) == (count, real)


def test_streams(tmp_path):
    assert schubert.count(5, 5) == 701149020 and schubert.count(3, 3, (2, 1), "2,1^2") == 2
    for name, count in ("grassmann", 5), ("flag", 5), ("lagrangian", 4), ("orthogonal", 3):
        problem = Problem.read(STORED / f"{name}.problem")
        problem.write(tmp_path / name)
        for again in Problem.read(tmp_path / name), Problem.parse(problem.stream()), pickle.loads(pickle.dumps(problem)):
            assert all(map(np.array_equal, again.flags, problem.flags)) and again.count() == count


def test_galois_groups():
    group = schubert.galois(Problem.random(4, 4, "2,2^4"), loops=3, seed=2)
    assert isinstance(group, schubert.Group) and group.planes.shape == (6, 8, 4)
    assert (group.degree, group.order, group.transitive, group.primitive) == (6, 24, True, False)
    (system,) = group.blocks
    for images in group.generators:
        assert {frozenset(images[block]) for block in system} == set(map(frozenset, system))
    assert schubert.galois(Problem.random(3, 2)).name == "S_5"


def test_experiments():
    table = schubert.experiment(3, 2, family="osculating", instances=10, certify=True)
    assert isinstance(table, schubert.Table) and table.rows == [schubert.Frequency(5, 10, 1, 0, None)]
    assert (table.frequencies, table.solutions, table.undecided, table.complete, table.message) == ({5: 10}, 5, [], True, "")
    for table in (schubert.experiment(3, 2, family="osculating", pairs=2, instances=12, seed=2),
                  schubert.experiment(3, 2, family="secant", overlap=True, instances=12),
                  schubert.experiment(schubert.flag_manifold([1, 2], 4), "s1^2 s2^3", necklace="all", instances=12)):
        assert sum(row.instances for row in table.rows) == 12
        assert all(schubert.solve(table.instance(row.example)).real.sum() == row.real for row in table.rows)
    assert {row.necklace for row in table.rows} == {"AABBB", "ABABB"}


def test_static_laws():
    poles = [-1, -2, -1 + 2j, -1 - 2j]
    found = schubert.place((A, B, C, np.zeros((2, 2))), poles, negative=True, certify=True, digits=30)
    assert isinstance(found, schubert.Laws) and set(found.poles) == set(poles)
    assert (found.kind, found.order, found.complete, found.certified, len(found.real_laws)) == ("finite", 0, True, 2, 2)
    for law in found.laws:
        assert isinstance(law, schubert.Law) and has_poles(A - B @ law.matrix @ C, poles)
        assert law.real and law.stable and law.accurate and law.certified and law.minimal
        assert (law.sign, law.multiplicity, len(law.other_poles)) == (-1, 1, 0)
        assert law.pole_error < 1e-12 < law.sensitivity and np.allclose(law.words.astype(float), law.matrix)
    assert 0 < found.laws[0].gain <= found.laws[1].gain

    laws = schubert.place((A, B, C), [-1, -2], zeros=[(0, 1), (1, 0)]).laws
    assert laws and all(law.matrix[0, 1] == law.matrix[1, 0] == 0 for law in laws)
    assert all(has_poles(A + B @ law.matrix @ C, [-1, -2, *law.other_poles]) for law in laws)
    family = schubert.place((A, B), poles, robust=True)
    assert (family.kind, family.dimension) == ("family", 4) and has_poles(A + B @ family.real_laws[0].matrix, poles)
    assert has_poles(A + schubert.observer((A, None, C), poles, robust=True).real_laws[0].matrix @ C, poles)


def test_compensators_and_regions():
    law = schubert.place(scipy.signal.StateSpace(A, B, C, np.zeros((2, 2))), range(-5, 0), order=1).real_laws[0]
    assert law.matrix.shape == (3, 3) and has_poles(closed_loop(law), range(-5, 0))
    assert np.array_equal(law.scipy_system().D, law.matrix[:2, :2])

    law = schubert.stabilize((A, B, C), decay=0.5, damping=0.3, negative=True, certify=True).real_laws[0]
    poles = np.linalg.eigvals(closed_loop(law))
    assert law.certified and law.decay >= 0.5 and law.damping >= 0.3
    assert np.allclose([law.decay, law.damping], [min(-poles.real), min(-poles.real / abs(poles))])

    integrator = scipy.signal.TransferFunction([1], [1, 0, 0])
    assert (schubert.stabilize(integrator).kind, schubert.stabilize(integrator, order="auto").order) == ("none", 1)
    law = schubert.stabilize(([[2]], [[1]]), dt=0.1).real_laws[0]
    assert abs(2 + law.matrix[0, 0]) < 1 and law.dt == 0.1


def test_errors_warnings_and_progress():
    assert int(schubert.__version__.split(".")[0]) >= 1
    with pytest.raises(ValueError):
        schubert.count(2, 2, "1^3")
    with pytest.raises(ValueError):
        schubert.place((A, B[:3], C), [-1])
    seen = []
    with pytest.warns(schubert.IncompleteWarning):
        answer = schubert.solve(Problem.random(5, 4), threads=1, progress=lambda now: seen.append(now) or True)
    assert not answer.complete and answer.message and len(answer.planes) < answer.expected == 1662804
    now = seen[0]
    assert isinstance(now, schubert.Progress) and isinstance(now.unit, str) and now.seconds > 0
    assert now.done <= now.total or not now.total
