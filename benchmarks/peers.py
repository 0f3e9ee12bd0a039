"""The peers that run on our own cases, each with its defaults. They take points, and give values at the cells."""

from __future__ import annotations

import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from scipy.interpolate import LinearNDInterpolator, NearestNDInterpolator, RBFInterpolator

from terrafit.core import Grid
from tools.layers import read_grid

_MOST_DENSE = 5000  # Points. With more, a thin plate is made from the nearest.


def _gmt(tension: float, points: np.ndarray, grid: Grid, scratch: Path) -> np.ndarray:
    np.savetxt(scratch / "points.xyz", points)
    region = [f"-R{'/'.join(map(str, grid.extent))}", f"-I{grid.cell}", "-r"]
    medians = subprocess.run(
        ["gmt", "blockmedian", "points.xyz", *region], cwd=scratch, capture_output=True, check=True
    )
    surface = ["gmt", "surface", *region, f"-T{tension}", "-Ggmt.nc"]
    subprocess.run(surface, input=medians.stdout, cwd=scratch, capture_output=True, check=True)
    return read_grid(scratch / "gmt.nc")[0]


def _thin_plate(points: np.ndarray, grid: Grid, _: Path) -> np.ndarray:
    plate = RBFInterpolator(points[:, :2], points[:, 2], None if len(points) <= _MOST_DENSE else 100, 1e-6)
    return plate(np.column_stack(grid.centres()))


def _tin(points: np.ndarray, grid: Grid, _: Path) -> np.ndarray:
    linear, nearest = (
        kind(points[:, :2], points[:, 2])(*grid.centres()) for kind in (LinearNDInterpolator, NearestNDInterpolator)
    )
    return np.where(np.isnan(linear), nearest, linear)


def _pykrige(points: np.ndarray, grid: Grid, _: Path) -> np.ndarray:
    from pykrige import OrdinaryKriging

    return np.asarray(OrdinaryKriging(*points.T).execute("grid", grid.x, grid.y, backend="C", n_closest_points=32)[0])


PEERS: dict[str, Callable[[np.ndarray, Grid, Path], np.ndarray]] = {
    "GMT surface T=0": partial(_gmt, 0.0),
    "GMT surface T=0.35": partial(_gmt, 0.35),
    "SciPy thin plate": _thin_plate,
    "linear TIN": _tin,
    "PyKrige": _pykrige,
}
