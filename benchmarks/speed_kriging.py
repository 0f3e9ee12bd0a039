"""Kriging beside PyKrige, and on a million points."""

from __future__ import annotations

import sys

import numpy as np
from scipy import ndimage

from terrafit.core.data.synthetic import seafloor
from terrafit.core.geometry.grid import Grid
from tools.layers import read_grid, write_points

from .timing import EPSG, Bench, Cost

# Its fastest way: the compiled backend, with a small moving window.
_PYKRIGE = """
import numpy as np
from pykrige import OrdinaryKriging
given = np.load("given.npz")
fitted = OrdinaryKriging(given["x"], given["y"], given["z"], "exponential")
values, _ = fitted.execute("grid", given["across"], given["down"], backend="C", n_closest_points=12)
np.save("theirs.npy", np.asarray(values))
"""


def _kriged(bench: Bench, count: int, side: int, repeats: int) -> tuple[Cost, float, np.ndarray]:
    """The cost and mean error of kriging random points of rough ground, and that ground."""
    grid = Grid(0, side, 1, side, side)
    truth, (x, y) = seafloor(grid), np.random.default_rng(0).uniform(0.5, side - 0.5, (2, count))
    z = ndimage.map_coordinates(truth, grid.position(x, y), order=1)
    np.savez(bench.scratch / "given.npz", x=x, y=y, z=z, across=grid.x, down=grid.y)
    points, output = write_points(bench.scratch / "points.gpkg", x, y, EPSG, z=z), bench.scratch / "out.tif"
    cost = bench.plugin(
        "kriging", repeats, POINTS=points, Z_FIELD="z", EXTENT=f"0,{side},0,{side}", CELL_SIZE=1, OUTPUT=output
    )
    return cost, float(np.abs(read_grid(output)[0] - truth).mean()), truth


def measure(bench: Bench) -> None:
    """10,000 points onto 500 × 500 cells. Each fits its own variogram, and neither's start-up counts."""
    ours, error, truth = _kriged(bench, 10_000, 500, 3)
    ours = ours.less(bench.start_up)
    theirs = bench.command([sys.executable, "-c", _PYKRIGE], 2)
    theirs = theirs.less(bench.command([sys.executable, "-c", "import pykrige"], 2))
    print(f"kriging: {ours}, mean error {error:.2f}")
    print(f"PyKrige: {theirs}, mean error {np.abs(np.load(bench.scratch / 'theirs.npy') - truth).mean():.2f}")
    print(f"PyKrige takes {theirs.seconds / ours.seconds:.1f} times as long")


def many_points(bench: Bench) -> None:
    """A million points onto 1000 × 1000 cells."""
    cost, error, _ = _kriged(bench, 1_000_000, 1000, 1)
    print(f"kriging: {cost}, mean error {error:.2f}")
