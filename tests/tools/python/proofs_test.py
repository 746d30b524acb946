"""certify and digits."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
import schubert
from planes_test import RULING, TANGENT


def test_every_simple_solution_is_proved():
    answer = schubert.solve(np.random.default_rng(1).standard_normal((6, 5, 3)), certify=True)
    assert answer.complete and answer.certified == 5 and answer.proved.all()


def test_a_double_solution_is_not():
    with pytest.warns(schubert.IncompleteWarning):
        answer = schubert.solve([*RULING, TANGENT], certify=True)
    assert not answer.complete and answer.certified == 0 and answer.multiplicity.tolist() == [2]


@pytest.mark.parametrize("sign, real", [(1, 2), (-1, 0)])
def test_a_proof_tells_a_line_from_the_tangent_beside_it(sign, real):
    # On (1, 2, 3, 6 + e) + t (0, 1, 1, 5) the quadric is e - t², whose roots are real if e > 0.
    line = [*TANGENT[:3], [6 + sign * Fraction(1, 10**20), 5]]
    answer = schubert.solve([*RULING, line], certify=True)
    assert answer.certified == 2 and answer.real.sum() == real


def test_digits_hold_in_mpmath():
    lines = [*RULING, [[1, 2], [2, -1], [3, 1], [-1, 4]]]
    answer = schubert.solve(lines, digits=100)
    assert answer.words.shape == (2, 4, 2)
    with mpmath.workdps(120):
        for plane in answer.words:
            for line in lines:
                rows = [[*map(mpmath.mpmathify, own), *other] for own, other in zip(plane, line)]
                assert abs(mpmath.det(rows)) < 1e-97
