"""Examples to learn from: windows of real ground, surveyed in ways that people do, and given a first fit."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage
from shapely.geometry import Point
from skimage.measure import find_contours

from terrafit.core import Lines, Points, Progress, TerraFitError, make_job
from terrafit.core.data.job import MARGIN
from terrafit.core.methods.learned.features import Features
from terrafit.core.methods.learned.first_fits import AS_TRAINED, first_fits
from terrafit.core.validation.folds import gap_of

SIDE = 100  # Cells.
KINDS = {"contours": 0.42, "scatter": 0.24, "lines": 0.26, "voids": 0.08}
Random = np.random.Generator


def read_ground(path: Path) -> np.ndarray:
    raster = gdal.Open(str(path))
    band = raster.GetRasterBand(1)
    return np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), np.nan).astype(float)


@dataclass(frozen=True)
class Window:
    """Ground at two samples to a cell, so that data can lie between the centres."""

    fine: np.ndarray

    @classmethod
    def cut_from(cls, ground: np.ndarray, random: Random) -> Window | None:
        """At any scale that fits, any angle, and now and then stretched or smoothed. None if it has a hole."""
        widest = min(6.0, min(ground.shape) / SIDE)
        scale = 1.0 if random.random() < 0.3 else math.exp(random.uniform(math.log(0.7), math.log(widest)))
        angle, stretch = (0.0, 1.0) if scale == 1 else (random.uniform(0, math.pi / 2), random.uniform(1, 1.25))
        steps = np.arange(2 * SIDE - 1) / 2 - SIDE // 2
        turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
        place = np.tensordot(scale * turn * [1, 1 / stretch], np.meshgrid(steps, steps, indexing="ij"), 1)
        room = np.array(ground.shape) - np.ptp(place, axis=(1, 2)) - 1
        if room.min() < 1:
            return None
        corner = random.integers(room)
        place -= place.min(axis=(1, 2), keepdims=True)
        rows, columns = (slice(at, at + int(reach) + 2) for at, reach in zip(corner, place.max(axis=(1, 2))))
        part = ground[rows, columns]
        if np.isnan(part[tuple(np.rint(place).astype(int))]).any():
            return None
        if np.isnan(part).any():
            part = part[tuple(ndimage.distance_transform_edt(np.isnan(part), return_indices=True)[1])]
        smoothing = random.uniform(0.7, 3) if random.random() < 0.08 else random.uniform(0, 0.4) * (scale > 1)
        part = ndimage.gaussian_filter(part, smoothing * scale, mode="nearest")
        window = cls(ndimage.map_coordinates(part, place, order=3, mode="nearest"))
        return window if np.mean(np.abs(np.diff(window.cells)) < 1e-6 * window.cells.std() + 1e-9) < 0.6 else None

    @property
    def cells(self) -> np.ndarray:
        return self.fine[::2, ::2]

    def points(self, row: np.ndarray, column: np.ndarray) -> Points:
        inside = (np.minimum(row, column) >= 0) & (np.maximum(row, column) <= SIDE - 1)
        row, column = row[inside], column[inside]
        return Points(*_on_map(row, column), ndimage.map_coordinates(self.fine, [2 * row, 2 * column], order=1))


def _on_map(row: np.ndarray, column: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return column + 0.5, SIDE - 0.5 - row


def _between(random: Random, low: float, high: float) -> float:
    return math.exp(random.uniform(math.log(low), math.log(high)))


def _scatter(window: Window, random: Random) -> Points:
    share = np.full((SIDE, SIDE), _between(random, 0.015, 0.12))
    if random.random() < 0.25:
        patches = ndimage.gaussian_filter(random.normal(size=share.shape), 10)
        share *= np.exp(0.7 * patches / patches.std() - 0.25)
    place = np.array(np.nonzero(random.random(share.shape) < share), float)
    return window.points(*(place + random.uniform(-0.5, 0.5, place.shape) * (random.random() < 0.5)))


def _lines(window: Window, random: Random) -> Points:
    spacing, along = _between(random, 5, 17), np.arange(-SIDE, SIDE, random.choice([0.7, 1, 1, 1.5]))
    angle, disorder = random.uniform(0, math.pi) * (random.random() < 0.8), random.choice([0, 0.05, 0.15, 0.4])
    places = []
    for turn, apart in [(0, spacing), (math.pi / 2, 4 * spacing)][: 1 + (random.random() < 0.3)]:
        for offset in np.arange(-SIDE, SIDE, apart) + random.uniform(0, apart):
            wander = np.sin(along / random.uniform(8, 40) + random.uniform(0, 7)) + random.normal()
            heading = angle + turn + random.normal() * disorder * (disorder > 0.2)
            places.append((along + 1j * (offset + disorder * spacing * wander)) * np.exp(1j * heading))
    place = np.concatenate(places) + (1 + 1j) * SIDE / 2
    place = np.unique(np.round(place)) if random.random() < 0.25 else place
    return window.points(place.real, place.imag)


def _contours(window: Window, random: Random) -> Lines:
    cells = window.cells
    interval = np.ptp(cells) / _between(random, 3.5, 16)
    levels = np.arange(cells.min() + random.uniform(0.02, 1) * interval, cells.max(), interval)
    shortest = random.choice([2, 2, 6, 12])  # Maps leave out their smallest rings.
    found = [(line, level) for level in levels for line in find_contours(cells, level) if len(line) >= shortest]
    return Lines([np.column_stack([*_on_map(*line.T), np.full(len(line), level)]) for line, level in found])


def _voids(window: Window, random: Random) -> Points:
    patches = ndimage.gaussian_filter(random.normal(size=(SIDE, SIDE)), _between(random, 2, 9))
    return window.points(*np.array(np.nonzero(patches > np.quantile(patches, random.uniform(0.2, 0.45))), float))


_SURVEYS: dict[str, Callable[[Window, Random], Points | Lines]] = {
    "contours": _contours,
    "scatter": _scatter,
    "lines": _lines,
    "voids": _voids,
}


def example(grounds: Sequence[np.ndarray], kind: str, random: Random) -> np.ndarray:
    """Channels last: the inputs, the terms, the first fit's error, and whether that is known.

    Terms and error are in units of the mean error, so that each window counts by the share of it that is removed.
    """
    shares = np.array([ground.size for ground in grounds]) ** 0.4
    quiet = Progress().silent()
    while True:
        ground = grounds[random.choice(len(grounds), p=shares / shares.sum())]
        window = next(filter(None, (Window.cut_from(ground, random) for _ in range(30))), None)
        if window is None:
            continue
        data, smoothing = _SURVEYS[kind](window, random), _between(random, 0.25, 1)
        if kind in ("scatter", "lines") and random.random() < 0.12:
            assert isinstance(data, Points)
            noise = random.uniform(0.3, 1.5) * np.abs(ndimage.laplace(window.cells)).mean()
            data, smoothing = replace(data, z=random.normal(data.z, noise)), _between(random, 1, 4)
        boundary = Point(*random.uniform(0.3, 0.7, 2) * SIDE).buffer(0.55 * SIDE, 2) if random.random() < 0.1 else None
        try:
            job = make_job(data, extent=(0, SIDE, 0, SIDE), cell_size=1, boundary=boundary, progress=quiet)
        except TerraFitError:
            continue
        # Data fill these windows, so the gap can be had without their footprint, which costs as much as a fit.
        empty = np.ones(job.grid.size, bool)
        empty[job.grid.cell_of(job.samples.x, job.samples.y)] = False
        job.known[gap_of] = max(np.median(ndimage.distance_transform_edt(empty.reshape(job.grid.shape))), 0.5)
        job = replace(job, trial_grid=job.full_grid, origin=job)
        features = Features.of(first_fits(job, replace(AS_TRAINED, smoothing=smoothing), quiet)(job.full_grid), 1)
        error = np.pad(window.cells, MARGIN, constant_values=np.nan) - features.start
        usual = np.nanmean(np.abs(error))
        scaled = np.dstack([features.terms, np.nan_to_num(error)]) / usual
        if usual > 1e-4 * window.cells.std():
            return np.dstack([features.inputs, scaled.clip(-1e3, 1e3), np.isfinite(error)]).astype(np.float16)


def write_examples(files: Sequence[Path], seed: Sequence[int], count: int, target: Path) -> None:
    """The same arguments give the same examples. A file that is there already is kept."""
    if target.exists():
        return
    grounds, random = [read_ground(file) for file in files], np.random.default_rng(seed)
    made = np.array([example(grounds, kind, random) for kind in _kinds_of(count)])
    np.save(target.with_suffix(".part.npy"), made)
    target.with_suffix(".part.npy").rename(target)


def read_examples(files: Sequence[Path]) -> dict[str, list[np.ndarray]]:
    found: dict[str, list[np.ndarray]] = {kind: [] for kind in KINDS}
    for examples in (np.load(file, mmap_mode="r") for file in files):
        for kind, each in zip(_kinds_of(len(examples)), examples):
            found[kind].append(each)
    return found


def _kinds_of(count: int) -> list[str]:
    return [kind for kind, share in KINDS.items() for _ in range(round(share * count))]
