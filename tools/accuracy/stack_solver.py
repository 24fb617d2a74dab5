"""An independent solver for periodic arrays of spheres that lie clear of planar stacks.

It is the method of fundamental solutions in one cell, with no periodic Green's function, so it
holds at Wood anomalies and guided modes. The host's field is that of dipoles inside the spheres and
their mirror images in the stacks, in this cell and its eight neighbours, and of a distant shell.
Least squares imposes continuity on the spheres, Bloch's condition on the cell's walls, and for each
order on its floor and ceiling that the scattered wave leaves through the stack.

The units make curl E = ikH. A case has the options of `scatterElectromagnetic`, with each complex
number as a pair, and its spheres must lie well inside the cell that is centred on the z axis.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from scipy.linalg import lstsq

Array = np.ndarray
Case = dict[str, Any]
UP = np.array([0.0, 0.0, 1.0])


def shell(count: int) -> tuple[Array, Array]:
    """Fibonacci points on the unit sphere, and two unit tangents at each."""
    z = 1 - (2 * np.arange(count) + 1) / count
    angle = np.pi * (3 - np.sqrt(5)) * np.arange(count)
    east = np.stack([-np.sin(angle), np.cos(angle), 0 * z], 1)
    points = np.sqrt(1 - z * z)[:, None] * np.cross(east, UP) + z[:, None] * UP
    return points, np.stack([east, np.cross(points, east)], 1)


def dipoles(k: float, epsilon: complex, sources: Array, moments: Array, points: Array) -> Array:
    """The fields of two dipoles at each source, indexed by [point, E or H, axis, dipole]."""
    offset = points[:, None, None] - sources[None, :, None]
    distance = np.linalg.norm(offset, axis=-1, keepdims=True)
    unit, x = offset / distance, k * np.sqrt(epsilon) * distance
    wave, near = np.exp(1j * x) / x, 1j / x - 1 / x**2
    radial = unit * np.sum(unit * moments, -1, keepdims=True)
    electric = wave * (1 + near) * moments - wave * (1 + 3 * near) * radial
    magnetic = np.sqrt(epsilon) * wave * (1 + 1j / x) * np.cross(unit, moments)
    return np.stack([electric, magnetic], 1).reshape(len(points), 2, -1, 3).swapaxes(2, 3)


@dataclass
class Side:
    """The media beyond the floor or the ceiling. Depth runs away from the spheres."""

    k: float
    face: float
    direction: int
    layers: list[tuple[float, complex]]
    end: complex
    reference: float

    def gamma(self, epsilon: complex, lateral: Array) -> Array:
        return np.sqrt(self.k**2 * epsilon - lateral**2 + 0j)

    def wave(self, lateral: Array, depth: float, sign: int = 1) -> tuple[Array, complex]:
        """The states of waves that leave, or arrive if `sign` is −1, and the permittivity there.

        A state is (ψ, ∂ψ/∂z / w), where ψ and w are E·s and 1 for s, and H·s and ε for p. It is
        indexed by [part, polarization, order]. Each wave has unit amplitude at `reference`.
        """
        at, epsilon = sum(thickness for thickness, _ in self.layers), self.end
        gamma = sign * self.gamma(epsilon, lateral)
        value = np.array([[1], [-np.sqrt(epsilon)]])
        value = value * np.exp(1j * gamma * (max(at, depth) - self.reference))
        slope = 1j * gamma * value / np.array([[1], [epsilon]])
        for thickness, medium in reversed(self.layers):
            if depth > at:
                break
            step, epsilon = min(thickness, at - depth), medium
            gamma, weight = self.gamma(epsilon, lateral), np.array([[1], [epsilon]])
            cosine, sine = np.cos(gamma * step), step * np.sinc(gamma * step / np.pi)
            value, slope = (
                cosine * value - weight * sine * slope,
                cosine * slope + gamma**2 / weight * sine * value,
            )
            at -= thickness
        return np.stack([value, self.direction * slope]), epsilon


def side_of(case: Case, direction: int, limit: float) -> Side:
    """The face is the stack's plane or `limit`, whichever is nearer the spheres."""
    host, stack = complex(case.get("host", 1)), case.get("above" if direction > 0 else "below")
    if stack is None:
        return Side(case["k"], limit, direction, [], host, -direction * limit)
    gap = max(0, direction * (stack.get("z", 0) - limit))
    layers = [(gap, host)] + [
        (layer["thickness"], complex(*layer["permittivity"])) for layer in stack["layers"]
    ]
    face, depth = stack.get("z", 0) - direction * gap, sum(each for each, _ in layers)
    return Side(case["k"], face, direction, layers, complex(*stack["permittivity"]), depth)


class Solution:
    """The solutions for s and p incidence. `degree` is about that of an equivalent multipole."""

    def __init__(self, case: Case, degree: int) -> None:
        self.k, self.host, self.degree = case["k"], complex(case.get("host", 1)), degree
        self.periods = np.array([case["a1"] + [0], case["a2"] + [0]], float)
        self.spheres = [
            (np.array(b["shape"]["center"]), b["shape"]["radius"], complex(*b["permittivity"]))
            for b in case["bodies"]
        ]
        self.size = np.linalg.norm(self.periods, axis=1).max()
        heights = [center[2] for center, _, _ in self.spheres]
        self.sides = [
            side_of(case, -1, min(heights) - self.size / 2),
            side_of(case, 1, max(heights) + self.size / 2),
        ]
        self.list_orders(case["theta"], case["phi"])
        self.solve()

    def list_orders(self, theta: float, phi: float) -> None:
        heading = np.array([np.cos(phi), np.sin(phi), 0])
        self.bloch = self.k * np.sqrt(self.sides[1].end.real) * np.sin(theta) * heading
        self.indices = np.array(list(product(range(-self.degree, self.degree + 1), repeat=2)))
        self.specular = ~self.indices.any(axis=1)
        self.waves = self.bloch + 2 * np.pi * self.indices @ np.linalg.pinv(self.periods).T
        self.along = np.where(self.specular[:, None], heading, self.waves)
        self.along /= np.linalg.norm(self.along, axis=1, keepdims=True)
        self.across = np.cross(UP, self.along)
        self.lateral = np.sum(self.waves * self.along, 1)

    def basis(self, points: Array) -> Array:
        """The fields of the unknown dipoles in the host: each cluster, and then the shell."""
        sources, moments = shell(self.degree**2)
        shifts = np.array(list(product([-1, 0, 1], repeat=2))) @ self.periods
        clusters = [center + 0.4 * radius * sources for center, radius, _ in self.spheres]
        planes = [side.face for side in self.sides if side.layers]
        clusters += [each + 2 * (z - each[:, 2:]) * UP for z in planes for each in clusters]
        blocks = [
            sum(
                np.exp(1j * self.bloch @ shift)
                * dipoles(self.k, self.host, cluster + shift, moments, points)
                for shift in shifts
            )
            for cluster in clusters
        ]
        sources, moments = shell(3 * self.degree**2)
        middle = UP * (self.sides[0].face + self.sides[1].face) / 2
        distant = dipoles(self.k, self.host, middle + 3 * self.size * sources, moments, points)
        return np.concatenate([*blocks, distant], -1)

    def sphere_rows(self, center: Array, radius: float, epsilon: complex) -> Array:
        """The part of the tangential fields that no field inside the sphere can match."""
        normals, tangents = shell(2 * self.degree**2)
        sources, moments = shell(self.degree**2 * 5 // 4)
        points = center + radius * normals
        inside = dipoles(self.k, epsilon, center + 2.5 * radius * sources, moments, points)
        outer, inner = (
            (tangents[:, None] @ fields).reshape(4 * len(points), -1)
            for fields in (self.basis(points), inside)
        )
        span = np.linalg.qr(inner)[0]
        return outer - span @ (span.conj().T @ outer)

    def wall_rows(self, period: Array, other: Array) -> Array:
        nodes = np.polynomial.legendre.leggauss(self.degree + 2)[0] / 2
        low, high = (side.face for side in self.sides)
        heights = (low + high) / 2 + (high - low) * nodes
        points = np.array([x * other + z * UP - period / 2 for x in nodes for z in heights])
        jump = self.basis(points + period) - np.exp(1j * self.bloch @ period) * self.basis(points)
        tangents = np.stack([other / np.linalg.norm(other), UP])
        return (tangents @ jump).reshape(4 * len(points), -1)

    def face_states(self, side: Side) -> Array:
        """Each unknown's states on a face, by the discrete Fourier transform."""
        points = self.indices / (2 * self.degree + 1) @ self.periods + side.face * UP
        transform = np.exp(-1j * self.waves @ points.T) / len(points)
        spectra = np.tensordot(transform, self.basis(points), 1)
        (es, hs), (eu, hu) = (
            np.einsum("oa,ofau->fou", axis, spectra) for axis in (self.across, self.along)
        )
        return np.array([[es, hs], [-1j * self.k * hu, 1j * self.k * eu]])

    def incident(self, side: Side, depth: float) -> Array:
        """The incident wave's states, continued inward. The last index is its polarization."""
        states = side.wave(self.lateral * self.specular, depth, -1)[0] * self.specular
        return states[..., None] * np.eye(2)[:, None] * (side.direction > 0)

    def solve(self) -> None:
        rows = [self.sphere_rows(*sphere) for sphere in self.spheres]
        rows += [self.wall_rows(*self.periods), self.wall_rows(*self.periods[::-1])]
        right = [np.zeros((len(block), 2)) for block in rows]
        units = np.array([1, 1 / self.k])[:, None, None, None]
        faces = []
        for side in self.sides:
            states, incident = units * self.face_states(side), units * self.incident(side, 0)
            leaving = units * side.wave(self.lateral, 0)[0][..., None]
            norm = np.hypot(*abs(leaving))
            leaving /= norm
            faces.append((states, incident, leaving.conj() / norm))
            for target, each in ((rows, states), (right, incident)):
                wronskian = each[0] * leaving[1] - each[1] * leaving[0]
                target.append(self.degree * wronskian.reshape(-1, each.shape[-1]))
        matrix = np.concatenate(rows)
        scale = np.linalg.norm(matrix, axis=0)
        scaled = lstsq(matrix / scale, np.concatenate(right), lapack_driver="gelsy")[0]
        self.strengths = scaled / scale[:, None]
        # For each side, these are indexed by [polarization, order, incident polarization].
        self.amplitudes = [
            np.sum(dual * (states @ self.strengths - incident), 0)
            for states, incident, dual in faces
        ]

    def fluxes(self, side: Side) -> Array:
        """The factor from each order's squared amplitude to its efficiency."""
        top = self.sides[1]
        incident = top.gamma(top.end, self.lateral[self.specular]).real
        return side.gamma(side.end, self.lateral).real * (side.end.imag == 0) / incident

    def field(self, point: Array) -> Array:
        """The total electric field in the central cell, by [axis, incident polarization]."""
        for side, amplitudes in zip(self.sides, self.amplitudes):
            depth = side.direction * (point[2] - side.face)
            if depth > 0:
                leaving, epsilon = side.wave(self.lateral, depth)
                states = leaving[..., None] * amplitudes + self.incident(side, depth)
                (es, hs), (_, slope) = states * np.exp(1j * self.waves @ point)[:, None]
                vertical = -self.lateral @ hs / (self.k * epsilon)
                horizontal = self.across.T @ es + self.along.T @ slope / (1j * self.k)
                return horizontal + np.outer(UP, vertical)
        return self.basis(point[None])[0, 0] @ self.strengths
