"""Generated data with a known truth, for the demo, the sample layers, the tests and the benchmarks."""

from __future__ import annotations

import numpy as np
from scipy import fft, ndimage

from ..geometry.grid import Grid
from .inputs import Points

# Gout, Le Guyader, Romani and Saint-Guirons, section 6.1, on the unit square.
GOUT_FAULT = np.array(
    [
        [0, 0.2],
        [0.2, 0.2],
        [0.35, 0.225],
        [0.42, 0.3],
        [0.48, 0.4],
        [0.49, 0.53],
        [0.5, 0.65],
        [0.65, 0.725],
        [0.8, 0.75],
        [1, 0.8],
    ]
)


def gout_function(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    above = y > np.interp(x, *GOUT_FAULT.T)
    throw = 0.35 + np.exp(-((3 * x - 1.5) ** 2) - (3 * y - 1.5) ** 2)
    return 1 / ((3 * x - 3.5) ** 2 + (3 * y - 3.5) ** 2) + above * throw


def franke_function(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    x, y = 9 * x, 9 * y
    return (
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    )


def seafloor(grid: Grid, seed: int = 0) -> np.ndarray:
    """Rough ground about 3,000 deep, with seamounts."""
    chance = np.random.default_rng(seed)
    waves = np.hypot(np.arange(grid.rows)[:, None] / grid.rows, np.arange(grid.columns) / grid.columns)
    ground = fft.idctn(chance.normal(size=grid.shape) / (waves**2 + 0.01**2) ** 1.1)
    ground *= 150 / ground.std()
    down, right = np.linspace(0, 1, grid.rows)[:, None], np.linspace(0, 1, grid.columns)
    for row, column, radius, height in chance.uniform([0.1, 0.1, 0.03, 500], [0.9, 0.9, 0.08, 1500], (6, 4)):
        ground += height * np.exp(-(((down - row) / radius) ** 2)) * np.exp(-(((right - column) / radius) ** 2))
    return ground - 3000


def survey(grid: Grid, truth: np.ndarray, share: float = 0.04, noise: float = 0.0, seed: int = 0) -> Points:
    """Soundings a cell apart along gently curving tracks, until they number this share of the cells."""
    chance = np.random.default_rng(seed)
    reach = sum(grid.shape)
    along = np.arange(-reach, reach)
    tracks: list[np.ndarray] = []
    while sum(map(len, tracks)) < share * grid.size:
        heading = chance.uniform(0, np.pi) + chance.normal(0, 1) * along / reach
        path = np.cumsum(np.column_stack([np.cos(heading), np.sin(heading)]), axis=0)
        path += chance.uniform(0, grid.shape) - path[reach]
        inside = ((path >= 0) & (path <= np.array(grid.shape) - 1)).all(axis=1)
        tracks.append(np.column_stack([path[inside], np.full(inside.sum(), len(tracks))]))
    row, column, track = np.concatenate(tracks).T
    z = ndimage.map_coordinates(truth, [row, column], order=1) + chance.normal(0, noise, len(row))
    return Points(
        grid.west + (column + 0.5) * grid.cell, grid.north - (row + 0.5) * grid.cell, z, track=track.astype(int)
    )
