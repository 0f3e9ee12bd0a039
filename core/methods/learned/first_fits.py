"""The fits that the network starts from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...base.progress import Progress
from ...data.job import Job
from ...geometry.grid import Grid
from ...regression.bounds import cell_bounds
from ...regression.windowed import space_of
from ...spaces.grid import GridSpace
from ...spaces.grid_surface import GridSurface
from ...validation.tuning import GridSettings
from ..adaptive.method import USUAL_STRENGTH, Adaptive
from .features import FirstFits

AS_TRAINED = Adaptive(USUAL_STRENGTH, 0.5, 0.0, 0.0, 1, 1.0)
_MEMBRANE_TENSION = 0.7
_MOST_BANDED_CELLS = 1_000_000  # Of a grid that is read in parts. Its contours' bands are found on larger cells.


def first_fits(job: Job, method: Adaptive, progress: Progress) -> Callable[[Grid], FirstFits]:
    """They are made on the job's trial grid, and can be read on any part of it."""
    whole, samples = space_of(job), job.pinned(job.samples)
    # Settings count in the job's cells. The membrane has to be the same one on any working grid.
    ratio = (whole.grid.cell / job.full_grid.cell) ** 2
    tension = _MEMBRANE_TENSION / (_MEMBRANE_TENSION + (1 - _MEMBRANE_TENSION) * ratio)
    solvers = method, replace(method, strength=0.0), GridSettings(method.smoothing or 1.0, tension)
    surfaces = [each.surface(job, progress) for each in solvers]

    def on(grid: Grid) -> FirstFits:
        space = whole if grid == whole.grid else GridSpace(grid, job.breaks)
        adaptive, plate, membrane = (surface.on(grid) for surface in surfaces)
        inside = samples[grid.extent.contains(samples.x, samples.y)]
        density = abs(space.basis_at(inside.x, inside.y)).T @ np.minimum(inside.weight, 1)
        fits = FirstFits(GridSurface(space, adaptive), plate, membrane, density.reshape(grid.shape))
        if not job.samples.are_contours:
            return fits
        banded = whole if space is whole else GridSpace(whole.grid.coarsened(_MOST_BANDED_CELLS), job.breaks)
        cells = banded.grid.cell_of(*grid.centres()).reshape(grid.shape)
        low, high = (bound[cells] for bound in cell_bounds(job, banded))
        if banded.grid.cell > grid.cell:  # Such a band may be that of the next cell, across a contour.
            is_own = (membrane >= low) & (membrane <= high)
            step = np.where(is_own | ~np.isfinite(high - low), 0, np.where(membrane > high, high - low, low - high))
            low, high = low + step, high + step
        return replace(fits, band=(low, high), levels=(job.samples.z.min(), job.samples.z.max()))

    return on
