"""Faulted surfaces on the unit square whose faults are known: rings, tips, junctions, and faults from edge to edge."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from terrafit.core.geometry.segments import densify

SMALLEST_THROW = 0.5


@dataclass
class Network:
    """A trunk from edge to edge, a branch that ends on it, a ring and a fault with two tips, on rolling ground."""

    seed: int

    def __post_init__(self):
        random = np.random.default_rng(self.seed)
        self.turn = np.exp(1j * random.uniform(0, 2 * np.pi))
        self.throws = random.uniform(SMALLEST_THROW, 1.2, 4) * random.choice([-1, 1], 4)
        self.waves = random.normal(0, 3, (4, 2)), random.uniform(0, 2 * np.pi, 4)
        self.sway, self.phase = random.uniform(0.01, 0.06), random.uniform(0, 2 * np.pi)
        self.fork, self.lean = random.uniform(0.1, 0.2), random.uniform(-0.1, 0.7)
        self.ring = random.uniform([-0.2, 0.22, 0.09], [-0.12, 0.28, 0.14])
        self.tips = random.uniform([-0.1, -0.3, 0.2, -0.2], [0.1, -0.22, 0.28, 0.2])

    def _trunk(self, u):
        return self.sway * np.sin(6 * u + self.phase)

    def __call__(self, x, y):
        place = (x - 0.5 + 1j * (y - 0.5)) / self.turn
        u, v = place.real, place.imag
        z = 0.3 * np.sin(np.stack([x, y], axis=-1) @ self.waves[0].T + self.waves[1]).sum(axis=-1)
        above = v > self._trunk(u)
        # The branch's throw has the trunk's sign, so that the two never cancel.
        z += self.throws[0] * above + np.copysign(self.throws[1], self.throws[0]) * (
            above & (u > self.fork + self.lean * v)
        )
        z += self.throws[2] * (np.hypot(u - self.ring[0], v - self.ring[1]) < self.ring[2])
        centre_u, centre_v, half, tilt = self.tips
        across = v - centre_v - tilt * (u - centre_u)
        taper = np.maximum(1 - ((u - centre_u) / half) ** 2, 0)
        return z + self.throws[3] * taper * np.sign(across) / 2 * np.exp(-((across / 0.15) ** 2))

    def faults(self):
        t = np.linspace(-0.75, 0.75, 600)
        branch = self.fork + self.lean * t + 1j * t
        centre_u, centre_v, half, tilt = self.tips
        lines = [
            t + 1j * self._trunk(t),
            branch[t > self._trunk(branch.real)],
            self.ring[0] + 1j * self.ring[1] + self.ring[2] * np.exp(2j * np.pi * t / 1.5),
            centre_u + 1j * centre_v + half * t / 0.75 * (1 + 1j * tilt),
        ]
        lines = [np.column_stack([(line * self.turn).real, (line * self.turn).imag]) + 0.5 for line in lines]
        return [line[((line >= 0) & (line <= 1)).all(axis=1)] for line in lines]

    def sample(self, count, noise, gridded=False):
        """x, y and z at random points, or at the cells of a square raster. noise is a standard deviation."""
        random = np.random.default_rng([self.seed, count])
        x, y = cell_centres(round(count**0.5)) if gridded else random.random((2, count))
        return x, y, self(x, y) + random.normal(0, noise, len(x))


def cell_centres(side):
    x, y = np.meshgrid((np.arange(side) + 0.5) / side, (np.arange(side)[::-1] + 0.5) / side)
    return x.ravel(), y.ravel()


def share_near(lines, others, tolerance):
    """The share of the lines' length that is within tolerance of the others."""
    if not len(lines) or not len(others):
        return 0.0
    fine = [densify(line, tolerance / 20) for line in lines]
    middles = np.concatenate([(line[1:] + line[:-1]) / 2 for line in fine])
    lengths = np.concatenate([np.hypot(*np.diff(line, axis=0).T) for line in fine])
    distance = cKDTree(np.concatenate([densify(line, tolerance / 20) for line in others])).query(middles)[0]
    return float(np.average(distance <= tolerance, weights=lengths))


def precision_and_recall(found, truth, tolerance):
    return share_near(found, truth, tolerance), share_near(truth, found, tolerance)
