"""Directions that are known before any fit: along drawn lines, and along a narrow boundary."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...data.job import Job
from ...geometry.grid import Grid
from ...geometry.segments import densify, lengths, segments_of
from .grain import blur

_GUIDE_REACH = 3.0  # Reaches of the data, over which a guide's hold fades.
_NARROW = 3.0  # A boundary guides if its half width is under this many reaches,
_LONG = 3.0  # and if it is this many times as long as it is wide.


def half_width(job: Job) -> float | None:
    """That of the boundary, if it is a channel that the data are too sparse to resolve."""
    region = job.breaks.region
    if region is None or not region.length:
        return None
    width = 2 * region.area / region.length
    is_channel = region.length / 2 > (_LONG + 1) * width and width / 2 < _NARROW * job.footprint.reach
    return width / 2 if is_channel else None


def guiding_axes(job: Job, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """At each cell, an axis as a Grain has them, of length 1, and its hold from 0 to 1."""
    axis, hold, half = np.zeros(grid.shape, complex), np.zeros(grid.shape), half_width(job)
    if half:
        axis = _along(job.breaks.edges, grid, half)[0]
        # Where the banks disagree, as in a bay, neither leads.
        axis, hold = axis / np.maximum(np.abs(axis), 1e-12), np.clip(2 * np.abs(axis) - 0.4, 0, 1)
    if job.guides:
        reach = max(_GUIDE_REACH * job.footprint.reach, 2 * (half or 0))
        drawn, distance = _along(list(job.guides), grid, reach / 10)
        near = np.exp(-((distance / reach) ** 4))
        share = near / np.maximum(near + (1 - near) * hold, 1e-300)
        axis, hold = axis + share * (drawn - axis), near + (1 - near) * hold
    return axis, hold


def _along(lines: list[np.ndarray], grid: Grid, smoothing: float) -> tuple[np.ndarray, np.ndarray]:
    """The mean axis of the lines around the place on them that is nearest to each cell, and the distance to it."""
    steps = segments_of([densify(line, grid.cell / 2) for line in lines])
    steps = steps[grid.extent.contains(*steps.mean(axis=1).T)]
    if not len(steps):
        return np.zeros(grid.shape, complex), np.full(grid.shape, np.inf)
    (east, north), length = (steps[:, 1] - steps[:, 0]).T, lengths(steps)
    cell, axis = grid.cell_of(*steps.mean(axis=1).T), (-north + 1j * east) ** 2 / length
    real, imaginary, total = (
        np.bincount(cell, each, grid.size).reshape(grid.shape) for each in (axis.real, axis.imag, length)
    )
    cells = max(smoothing / grid.cell, 1)
    distance, nearest = ndimage.distance_transform_edt(total == 0, return_indices=True)
    mean = (blur(real + 1j * imaginary, cells / 2) / np.maximum(blur(total, cells / 2), 1e-300))[tuple(nearest)]
    return blur(mean, cells / 2) / blur(np.ones(grid.shape), cells / 2), distance * grid.cell
