"""sweep.py COUNT [NAME...]: schubert-place on COUNT seeded plants of each kind, judged by NumPy."""
import sys
from pathlib import Path

import numpy as np
from plants import Answer, Plant, plant_law, random_plant

DEGREES = {(2, 2): 2, (3, 2): 5, (2, 3): 5, (3, 3): 42, (4, 3): 462, (1, 4): 1, (4, 1): 1}


def solved(plant, *flags):
    p, m = plant.D.shape
    answer = Answer(plant, *flags).has(laws="finite", found=DEGREES[m, p], status="complete")
    answer.expect(answer.are_distinct(), "distinct laws")
    return answer


def general(random, m, p, n):
    return solved(random_plant(random, m, p, n))


def planted(random, m, p, n, with_d=False):
    plant = random_plant(random, m, p, n, with_d)
    F = plant_law(random, plant)
    answer = solved(plant)
    answer.expect(answer.distance_to(F) < 1e-6, f"the planted law {F}")
    return answer


def planted_with_d(random, m, p, n):
    return planted(random, m, p, n, True)


def family(random, m, p, n):
    answer = Answer(random_plant(random, m, p, n, random.random() < 0.3))
    answer.has(laws="family", dimension=m * p - n, status="complete")
    answer.expect(answer.real and answer.errors[0] < 1e-6, "a real law")
    return answer


def well_posed(random, m, p, n):
    """With D, F can shrink by making I - FD nearly singular, which is no improvement."""
    plant = random_plant(random, m, p, n, True)
    answer = Answer(plant).has(laws="family", status="complete")
    inner = np.linalg.solve(np.eye(m) - answer.real[0] @ plant.D, answer.real[0])
    best = Answer(Plant(plant.A, plant.B, plant.C, 0 * plant.D, plant.poles)).real[0]
    answer.expect(np.linalg.norm(inner) < 1000 * np.linalg.norm(best), "a well-posed loop")
    return answer


def least_gain(random, m, p, n):
    """Near a small planted law there is one at least as small."""
    plant = random_plant(random, m, p, n)
    F = 0.01 * random.standard_normal((m, p))
    plant.poles = np.linalg.eigvals(plant.closed_loop(F))
    answer = Answer(plant).has(laws="family", status="complete")
    answer.expect(np.linalg.norm(answer.real[0]) <= np.linalg.norm(F), "no more gain than planted")
    return answer


def repeated(random, m, p, n):
    plant = random_plant(random, m, p, n)
    lists = [[-1] * n, [0] * n, ([-1 + 1j, -1 - 1j] * (n // 2) + [-2])[:n]]
    plant.poles = lists[random.integers(3)]
    return solved(plant)


def fast(random, m, p, n):
    plant = random_plant(random, m, p, n)
    plant.poles = -np.arange(1.0, n + 1) * 3
    return solved(plant)


def open_loop(random, m, p, n):
    plant = random_plant(random, m, p, n)
    plant.A = np.triu(plant.A)
    plant.poles[-2:] = np.diag(plant.A)[:2]
    return solved(plant)


def rescaled(random, m, p, n):
    plant = random_plant(random, m, p, n)
    units = 10 ** random.uniform(-6, 6, n)
    A, B, C = plant.A * units / units[:, None], plant.B / units[:, None], plant.C * units
    answer = solved(Plant(A, B, C, plant.D, plant.poles))
    for F in solved(plant).laws:
        answer.expect(answer.distance_to(F) < 1e-7, f"the law {F} of the unscaled plant")
    return answer


def partial(random, m, p, n):
    plant = random_plant(random, m, p, n)
    plant.poles = [-1] * 2 + list(-np.arange(2.0, m * p))
    answer = solved(plant)
    for keys, F in zip(answer.keys, answer.laws):
        others = [complex(pole) for pole in keys["other_poles"].split(",")]
        whole = Plant(plant.A, plant.B, plant.C, plant.D, plant.poles + others)
        answer.expect(whole.pole_error(F) < 1e-4, "the other poles")
        answer.expect((keys["stable"] == "yes") == (max(np.real(others)) < 0), "the stability")
    return answer


def overdetermined(random, m, p, n):
    plant = random_plant(random, m, p, n)
    Answer(plant).has(laws="none", found=0, status="complete")
    F = plant_law(random, plant)
    answer = Answer(plant).has(laws="finite", found=1, status="complete")
    answer.expect(answer.distance_to(F) < 1e-6, f"the planted law {F}")
    return answer


def rotated(random, plant):
    Q = np.linalg.qr(random.standard_normal(plant.A.shape))[0]
    return Plant(Q.T @ plant.A @ Q, Q.T @ plant.B, plant.C @ Q, plant.D, plant.poles)


def rounded_structure(random, m, p, n):
    """A triangular response puts one of the two solutions at infinity. A rotation hides that."""
    plant = random_plant(random, m, p, n)
    plant.A[2:, :2] = plant.B[2:, 0] = plant.C[1, :2] = 0
    F = plant_law(random, plant)
    answer = Answer(rotated(random, plant)).has(found=1, infinite=1, status="complete")
    answer.expect(answer.distance_to(F) < 1e-6, f"the planted law {F}")
    return answer


def dusty(random, m, p, n):
    """A modal form whose zeros are rounding errors."""
    plant = random_plant(random, m, p, n)
    plant.A *= np.eye(n) + 1e-17
    return solved(plant)


def hidden(random, m, p, n):
    """Two modes that no feedback moves, behind a rotation of the states."""
    plant = random_plant(random, m, p, n + 2)
    plant.A[n:] = 0
    plant.A[:, n + 1] = plant.B[n] = plant.C[:, n + 1] = 0
    plant.A[n, n], plant.A[n + 1, n + 1], plant.poles[-2:] = -0.25, -4.5, (-0.25, -4.5)
    answer = solved(rotated(random, plant))
    answer.expect("-0.25 is uncontrollable" in answer.notes, "the uncontrollable mode")
    answer.expect("-4.5 is unobservable" in answer.notes, "the unobservable mode")
    return answer


def sparse(random, m, p, n):
    """Structure puts solutions at infinity, or makes them multiple, or a family."""
    plant = random_plant(random, m, p, n)
    for name in "ABC":
        part = getattr(plant, name)
        setattr(plant, name, np.round(2 * part) * (random.random(part.shape) < 0.55))
    F = np.round(3 * random.standard_normal((m, p))) + 0.5
    plant.poles = np.linalg.eigvals(plant.closed_loop(F))
    if np.sort(abs(plant.poles[:, None] - plant.poles).ravel())[n] < 1e-3:
        return sparse(random, m, p, n)  # Rounding would scatter a repeated pole.
    answer = Answer(plant).has(status="complete")
    if answer.summary["laws"] == "finite" and "dependent" not in answer.notes:
        answer.expect(answer.distance_to(F) < 1e-5, f"the planted law {F}")
    answer.expect(answer.laws, "a law")
    return answer


SQUARE = [(2, 2, 4), (3, 2, 6), (3, 3, 9)]
KINDS = {
    general: SQUARE + [(1, 4, 4), (4, 1, 4)],
    planted: SQUARE,
    planted_with_d: SQUARE + [(2, 3, 6)],
    family: [(3, 2, 5), (3, 3, 7), (2, 6, 6)],
    well_posed: [(3, 3, 5)],
    least_gain: [(3, 3, 5), (5, 6, 14), (6, 6, 30)],
    repeated: SQUARE,
    fast: SQUARE[:2],
    open_loop: SQUARE[:2],
    rescaled: SQUARE,
    partial: [(2, 2, 7), (2, 3, 20)],
    overdetermined: [(2, 2, 5), (3, 2, 9)],
    hidden: SQUARE[:2],
    rounded_structure: SQUARE[:1],
    dusty: SQUARE[:2],
    sparse: SQUARE[:2] + [(3, 3, 5)],
}


# Always run: rounding errors that Arnoldi's process magnifies, gains that slide towards D⁻¹, and a
# false law from which Newton's method reaches the true one.
HARD_SEEDS = {(hidden, (3, 2, 6)): (60, 112), (well_posed, (3, 3, 5)): (3,),
              (overdetermined, (2, 2, 5)): (32,)}


def references(folder):
    for path in sorted(Path(folder).glob("*.plant")):
        text = path.read_text()
        answer = Answer(text).has(status="complete")
        counts = [line[1:].split() for line in text.splitlines() if line.startswith("# laws=")]
        if counts:
            answer.has(found=counts[0][0][5:], real=counts[0][1][5:])
        elif "no law, real or complex" in text:
            answer.has(laws="none")
        else:
            answer.expect(answer.real and answer.errors[0] < 1e-4, "a real law")
        print(path.name, len(answer.laws), len(answer.real), f"{max(answer.errors, default=0):.1e}")


def sweep(count, names):
    failures = 0
    for kind, sizes in KINDS.items():
        for size in sizes if not names or kind.__name__ in names else []:
            errors = []
            for seed in sorted({*range(count), *HARD_SEEDS.get((kind, size), ())}):
                try:
                    errors += kind(np.random.default_rng([seed, *size]), *size).errors
                except AssertionError as failure:
                    failures += 1
                    print(f"FAIL {kind.__name__} {size} seed {seed}: {failure}")
            over = sum(error > 1e-6 for error in errors)
            print(f"{kind.__name__} {size}: {len(errors)} laws, median pole error",
                  f"{np.median(errors):.1e}, {over} above 1e-6", flush=True)
    return failures


if __name__ == "__main__":
    if sys.argv[1].isdigit():
        sys.exit(sweep(int(sys.argv[1]), sys.argv[2:]) > 0)
    references(sys.argv[1])
