"""Cases that any clone can make: from formulas, and from the two elevation models that Matplotlib carries.

They are laid out as those of ../shared are, under build/cases. Their peers run here, once.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import cbook
from skimage.measure import find_contours

from terrafit.core import Grid
from terrafit.core.data.synthetic import GOUT_FAULT, franke_function, gout_function, seafloor, survey
from tools import BUILD
from tools.layers import write_lines

from .cases import bilinear
from .peers import PEERS
from .timing import EPSG

_SIDE, _CELL, _CHECKS = 200, 10.0, 5000
_WEST, _NORTH = 500_000.0, 4_000_000.0


class Made(NamedTuple):
    truth: np.ndarray
    points: np.ndarray  # (n, 3). For contours, their vertices, which is what the peers take.
    contours: tuple[np.ndarray, ...] = ()
    fault: np.ndarray | None = None


def _grid(truth: np.ndarray) -> Grid:
    return Grid(_WEST, _NORTH, _CELL, *truth.shape)


def _sample(file: str, name: str) -> np.ndarray:
    """Its cells are taken as square."""
    with np.load(cbook.get_sample_data(f"{file}.npz", asfileobj=False)) as stored:
        return stored[name][:_SIDE, :_SIDE].astype(float)


def _on_cells(truth: np.ndarray, chosen: np.ndarray) -> Made:
    return Made(truth, np.column_stack([*_grid(truth).centres(np.flatnonzero(chosen)), truth[chosen]]))


def _scatter(file: str, name: str, share: float) -> Made:
    truth = _sample(file, name)
    return _on_cells(truth, np.random.default_rng(0).random(truth.shape) < share)


def _lines() -> Made:
    truth = _sample("jacksboro_fault_dem", "elevation")
    row, column = np.indices(truth.shape)
    return _on_cells(truth, (row + column // 4) % 10 == 0)


def _contours() -> Made:
    truth = _sample("jacksboro_fault_dem", "elevation")
    lines = tuple(
        np.column_stack(
            [_WEST + _CELL * (line[:, 1] + 0.5), _NORTH - _CELL * (line[:, 0] + 0.5), 0 * line[:, 0] + level]
        )
        for level in np.arange(50 * (truth.min() // 50) + 50.5, truth.max(), 50)
        for line in find_contours(truth, level)
    )
    return Made(truth, np.unique(np.concatenate(lines), axis=0), lines)


def _formula(function: Callable[..., np.ndarray], count: int, noise: float, fault: np.ndarray | None = None) -> Made:
    random, side = np.random.default_rng(1), _SIDE * _CELL
    centres, unit = (np.arange(_SIDE) + 0.5) / _SIDE, random.random((count, 2))
    corner, z = np.array([_WEST, _NORTH - side]), function(*unit.T) + random.normal(0, noise, count)
    line = None if fault is None else corner + side * fault
    return Made(function(*np.meshgrid(centres, centres[::-1])), np.column_stack([corner + side * unit, z]), fault=line)


def _tracks() -> Made:
    grid = Grid(_WEST, _NORTH, _CELL, _SIDE, _SIDE)
    points = survey(grid, truth := seafloor(grid), 0.08, noise=5)
    return Made(truth, np.column_stack([points.x, points.y, points.z]))


OWN_CASES: dict[str, Callable[[], Made]] = {
    "jacksboro-scatter": partial(_scatter, "jacksboro_fault_dem", "elevation", 0.04),
    "jacksboro-lines": _lines,
    "jacksboro-contours": _contours,
    "topobathy-scatter": partial(_scatter, "topobathy", "topo", 0.1),
    "seafloor-formula": _tracks,
    "franke-formula": partial(_formula, franke_function, 1000, 0.02),
    "gout-formula": partial(_formula, gout_function, 1500, 0.0, GOUT_FAULT),
}


def make_case(name: str, scratch: Path) -> None:
    folder = BUILD / "cases" / name
    if (folder / "case.json").exists():
        return
    folder.mkdir(parents=True, exist_ok=True)
    truth, points, contours, fault = OWN_CASES[name]()
    grid = _grid(truth)
    unseen = np.arange(grid.size) if contours else np.setdiff1d(np.arange(grid.size), grid.cell_of(*points.T[:2]))
    cells = np.random.default_rng(0).permutation(unseen)[:_CHECKS]
    checks = np.column_stack([*grid.centres(cells), truth.ravel()[cells]])
    for file, table in [("check", checks), *[("points", points)] * (not contours)]:
        np.savetxt(folder / f"{file}.csv", table, delimiter=",", header="x,y,z", comments="")
    for file in folder.glob("*.geojson"):
        file.unlink()
    if contours:
        write_lines(
            folder / "lines.geojson", [line[:, :2] for line in contours], EPSG, z=[line[0, 2] for line in contours]
        )
    if fault is not None:
        write_lines(folder / "faults.geojson", [fault], EPSG)
    peers = {}
    for peer, fit in PEERS.items():
        values = fit(points, grid, scratch).reshape(grid.shape)
        peers[peer] = {"mae": float(np.abs(bilinear(values, grid, *checks.T[:2]) - checks[:, 2]).mean())}
    about = {"epsg": EPSG, "extent": grid.extent, "cell_size": grid.cell, "peers": peers}
    (folder / "case.json").write_text(json.dumps(about, indent=1))
