"""Writes test/data/electromagnetic-layers.json: orders and fields from stack_solver.py."""

import json
from pathlib import Path

import numpy as np
from scipy.optimize import brentq

from stack_solver import Array, Case, Solution

DEGREES = (9, 10)
DECIMALS = 8


def pair(value: complex) -> list[float]:
    return [round(value.real, DECIMALS) + 0.0, round(value.imag, DECIMALS) + 0.0]


def stack(z: float, end: complex, *layers: tuple[float, complex]) -> Case:
    listed = [{"thickness": thickness, "permittivity": pair(each)} for thickness, each in layers]
    return {"z": z, "layers": listed, "permittivity": pair(end)}


def case_of(name: str, k: float, epsilon: complex, heights: list[float], **options: object) -> Case:
    shape = {"kind": "sphere", "radius": 0.2, "center": [0.04, -0.03, 0.28]}
    return {
        **{"name": name, "k": k, "a1": [1, 0], "a2": [0, 1], "theta": 0, "phi": 0},
        **options,
        "bodies": [{"shape": shape, "permittivity": pair(epsilon)}],
        "points": [[0.33, 0.17, z] for z in heights],
    }


def guided_wavenumber(epsilon: float, thickness: float) -> float:
    """The k at which a film in vacuum guides the first orders of a unit lattice as its TE₀ mode."""

    def mismatch(k: float) -> float:
        inside, decay = np.sqrt([epsilon * k * k - 4 * np.pi**2, 4 * np.pi**2 - k * k])
        return inside * thickness / 2 - np.arctan2(decay, inside)

    return brentq(mismatch, 2.001 * np.pi / np.sqrt(epsilon), 1.999 * np.pi, xtol=1e-15)


CASES = [
    case_of(
        "layers-on-both-sides",
        4.1,
        6 + 0.3j,
        [-0.9, -0.2, -0.04, 0.2, 0.62, 0.75, 1.4],
        a2=[0.2, 0.95],
        theta=-0.45,
        phi=0.8,
        host=1.4,
        above=stack(0.58, 1.8, (0.1, 4 + 0.2j), (0.15, 1.1)),
        below=stack(0, 2.6, (0.08, -6 + 1j), (0.2, 5)),
    ),
    case_of(
        "beyond-the-critical-angle",
        4.4,
        7,
        [-1.5, -0.1, 0.4, 0.6, 1.1],
        theta=0.9,
        phi=0.3,
        above=stack(0.55, 3.1, (0.12, 2)),
    ),
    case_of("at-a-wood-anomaly", 2 * np.pi, 4, [-0.4, 0.1, 0.6, 3], below=stack(0, 2.1)),
    case_of(
        "at-a-guided-mode",
        guided_wavenumber(4, 0.2),
        5,
        [-0.6, -0.1, 0.1, 1.2],
        below=stack(0, 1, (0.2, 4)),
    ),
]


def orders_of(solution: Solution, incoming: int) -> list[Case]:
    fluxes = np.array([solution.fluxes(side) for side in solution.sides])
    amplitudes = np.array(solution.amplitudes)[..., incoming] * (fluxes > 0)[:, None]
    efficiencies = np.round(fluxes * np.sum(abs(amplitudes) ** 2, 1), DECIMALS)
    return [
        {
            **dict(zip("mn", solution.indices[i].tolist())),
            **dict(zip(["transmittance", "reflectance"], efficiencies[:, i])),
            **{key: dict(zip("sp", map(pair, side[:, i]))) for key, side in zip("tr", amplitudes)},
        }
        for i in np.flatnonzero(fluxes.any(axis=0))
    ]


def fields_of(solution: Solution, case: Case) -> Array:
    return np.array([solution.field(np.array(point)) for point in case["points"]])


def reference(case: Case) -> Case:
    coarse, fine = (Solution(case, degree) for degree in DEGREES)
    fields = fields_of(fine, case)
    return {
        **case,
        "error": float(f"{abs(fields - fields_of(coarse, case)).max():.1e}"),
        **{key: orders_of(fine, i) for i, key in enumerate("sp")},
        "fields": {
            key: [list(map(pair, field)) for field in fields[..., i]] for i, key in enumerate("sp")
        },
    }


if __name__ == "__main__":
    lines = ",\n".join(json.dumps(reference(case), separators=(",", ":")) for case in CASES)
    Path("test/data/electromagnetic-layers.json").write_text(f"[\n{lines}\n]\n")
