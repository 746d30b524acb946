"""exact."""

from fractions import Fraction

import numpy as np
import pytest
import schubert
import sympy
from planes_test import RULING, TANGENT

t = sympy.Symbol("t")


def test_the_planes_meet_the_conditions_in_the_field():
    flags = np.random.default_rng(1).integers(-9, 10, (6, 5, 3))
    answer = schubert.solve(flags, exact=True)
    assert answer.complete and answer.certified == 5 == sum(orbit.degree for orbit in answer.orbits)
    for orbit in answer.orbits:
        f = sympy.Poly(orbit.eliminant, t)
        assert f.is_irreducible and orbit.numerators.shape == (5, 2, orbit.degree)
        plane = sympy.Matrix([[sympy.Poly(list(g), t).as_expr() for g in row] for row in orbit.numerators])
        assert not sympy.Poly(plane[:2, :].det(), t).rem(f).is_zero
        for flag in flags:
            assert sympy.Poly(plane.row_join(sympy.Matrix(flag)).det(method="berkowitz"), t).rem(f).is_zero


def test_a_rational_solution_is_in_fractions():
    # The fourth line meets the quadric at (1, 2, 3, 6) and at (3, 1, 6, 2).
    answer = schubert.solve([*RULING, [[1, 3], [2, 1], [3, 6], [6, 2]]], exact=True)
    assert [orbit.eliminant for orbit in answer.orbits] == [[1, 0], [1, 0]]
    planes = sorted(orbit.rational_plane.tolist() for orbit in answer.orbits)
    assert planes == [[[1, 0], [0, 1], [k, 0], [0, k]] for k in (2, 3)]
    assert isinstance(planes[0][2][0], Fraction)


def test_coefficients_may_be_longer_than_int_reads():
    line = [[1, 2], [2, -1], [3, 1], [-1, 4 + Fraction(1, 10**5000)]]
    (orbit,) = schubert.solve([*RULING, line], exact=True).orbits
    assert max(map(abs, orbit.eliminant)) > 10**5000 and orbit.rational_plane is None and "degree=2" in repr(orbit)


def test_what_has_no_exact_answer_says_why():
    with pytest.warns(schubert.IncompleteWarning, match="multiple solutions get no exact form"):
        assert schubert.solve([*RULING, TANGENT], exact=True).orbits == []
    with pytest.raises(ValueError, match="not rational"):
        schubert.solve(schubert.Problem.random(2, 2), exact=True)
    assert schubert.solve(schubert.Problem.random(2, 2)).orbits == []


def test_a_long_search_can_be_stopped():
    problem = schubert.Problem.random(4, 3, field="integer")
    with pytest.warns(schubert.IncompleteWarning):
        answer = schubert.solve(problem, exact=True, progress=lambda now: now.unit == "refinements")
    assert not answer.complete and len(answer.planes) == 462 and answer.orbits == []
