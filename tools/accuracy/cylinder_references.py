"""Writes test/data/cylinder.json: K₀, K₁ and Eₙ from mpmath, at seeded arguments."""

import json
import random
from pathlib import Path

from mpmath import besselk, expint, mp, mpc


def pair(value: mpc) -> list[float]:
    return [float(value.real), float(value.imag)]


def in_fourth_quadrant(radius: float) -> mpc:
    angle = random.choice([0, 1, random.random(), random.random()])
    return mpc(*pair(radius * mp.expjpi(-angle / 2)))


def bessel_row() -> list[list[float]]:
    radius = random.choice([10 ** random.uniform(-8, 2.5), random.uniform(1, 4), 2])
    w = in_fourth_quadrant(radius)
    return [pair(w), pair(besselk(0, w)), pair(besselk(1, w))]


def integral_row() -> list[object]:
    n = random.choice([1, 1, 2, 5, 20])
    root = mpc(random.choice([0, random.uniform(0, 2), random.uniform(0, 6)]), -2 * random.random())
    return [n, pair(root), pair(expint(n, root**2 - mpc(0, 1e-60)))]


if __name__ == "__main__":
    mp.dps = 80
    random.seed(1)
    squares = [
        random.choice([10 ** random.uniform(-8, 0), random.uniform(0, 7)]) for _ in range(60)
    ]
    data = {
        "bessel": [bessel_row() for _ in range(150)],
        "complexIntegral": [integral_row() for _ in range(100)],
        "realIntegral": [[t, float(expint(1, mp.mpf(t) ** 2))] for t in squares],
    }
    Path("test/data/cylinder.json").write_text(json.dumps(data) + "\n")
