"""Horizons whose faults are known: real ground from ../shared/training, smoothed, and cut by made-up faults."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy import ndimage

from tools import SHARED
from tools.layers import read_grid

GROUNDS = (
    "columbia-glacier", "romania-farmland", "quebec-north", "maungawhau", "prairie-potholes", "husby-dunes",
    "missoula", "front-range", "carpathian-bend", "monterey-bay", "tahoe", "la-parguera-shelf",
)  # fmt: skip
_CELLS = 200
_SPACING = 2000**-0.5  # Throws and heaves are measured by the spacing of 2,000 picks.


@cache
def _grid(name: str) -> np.ndarray:
    return read_grid(SHARED / "training" / f"{name}.tif")[0]


class Horizon:
    """On the unit square. A fault's largest throw is 1 to 3 times the ground's mean rise over one spacing.

    blur is in cells, of which there are 200 across. heave is the width of a fault's face, in spacings.
    """

    def __init__(self, seed: int, faults: int = 5, blur: float = 2.5, heave: float = 0.0) -> None:
        self.seed, self.heave = seed, heave
        random, grid = np.random.default_rng(seed), _grid(GROUNDS[seed % len(GROUNDS)])
        for _ in range(100):
            row, column = (random.integers(size - _CELLS) for size in grid.shape)
            window = grid[row : row + _CELLS, column : column + _CELLS]
            if np.isfinite(window).all():
                break
        self.ground = ndimage.gaussian_filter(np.nan_to_num(window, nan=np.nanmean(window)), blur, mode="nearest")
        self.rise = np.hypot(*np.gradient(self.ground)).mean() * _CELLS * _SPACING
        self.middles = random.uniform(0.15, 0.85, (faults, 2)) @ [1, 1j]
        spread = random.choice([0.15, 1.5])  # One set of faults, or all strikes.
        turns = random.uniform(0, np.pi) + random.normal(0, spread, faults)
        self.strikes = np.exp(1j * turns) * random.choice([-1, 1], faults)
        if faults and spread < 1:
            rows = np.linspace(-0.33, 0.33, faults) + random.uniform(-0.03, 0.03, faults)
            self.middles = 0.5 + 0.5j + np.exp(1j * turns.mean()) * (random.uniform(-0.15, 0.15, faults) + 1j * rows)
        self.halves = random.uniform(0.15, 0.45, faults)
        self.sways = random.uniform([0, 3, 0], [0.04, 9, 2 * np.pi], (faults, 3))
        self.throws = random.uniform(1, 3, faults) * self.rise
        self.tapers = random.uniform(0, 1 / 3, faults)

    def _sway(self, fault: int, along: np.ndarray) -> np.ndarray:
        size, rate, phase = self.sways[fault]
        return size * np.sin(rate * along + phase)

    def __call__(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        z = ndimage.map_coordinates(self.ground, np.array([x, y]) * (_CELLS - 1), order=3, mode="nearest")
        for fault, throw in enumerate(self.throws):
            place = (x + 1j * y - self.middles[fault]) / self.strikes[fault]
            across = place.imag - self._sway(fault, place.real)
            # The slip of a crack in an elastic sheet, whose throw falls to the tips more or less bluntly.
            place = (place.real + 1j * (np.abs(across) + 1e-12)) / self.halves[fault]
            slip = np.sqrt(place - 1) * np.sqrt(place + 1) - place
            slip = (slip - self.tapers[fault] * slip**3).imag / (1 + self.tapers[fault])
            z = z + throw * slip * np.clip(across / max(self.heave * _SPACING, 1e-12), -0.5, 0.5)
        return z

    def faults(self) -> list[np.ndarray]:
        lines = []
        for fault, half in enumerate(self.halves):
            along = np.linspace(-half, half, 200)
            line = self.middles[fault] + self.strikes[fault] * (along + 1j * self._sway(fault, along))
            xy = np.column_stack([line.real, line.imag])
            lines.append(xy[((xy >= 0) & (xy <= 1)).all(axis=1)])
        return lines

    def picks(self, count: int = 2000, noise: float = 0.0) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """noise is a share of the rise over one spacing."""
        random = np.random.default_rng([self.seed, count])
        x, y = random.random((2, count))
        return x, y, self(x, y) + random.normal(0, noise * self.rise, count)
