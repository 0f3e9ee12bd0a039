"""Correcting a fill by the network that was trained on real ground."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...base.indexing import groups
from ...base.messages import tr
from ...base.progress import Progress
from ...data.inputs import Points
from ...data.job import confined, make_job
from ...geometry.grid import Grid
from ...methods.learned.first_fits import AS_TRAINED
from ...methods.learned.method import Learned
from ...spaces.penalty import Penalty
from ...validation.folds import gap_of
from .census import Voids
from .source import SourceRaster
from .window import FillSettings, VoidWindow

Read = Callable[[Grid], np.ndarray]

_SHARE = 0.5  # Of the network's fill. The plain one is tuned to this raster, and errs in other ways.
_NARROWEST, _WIDEST = 3, 48  # In working cells. The network sees a wider void on larger cells.
_GROUP, _CONTEXT = 256, 32  # Working cells: the side of a square whose voids go together, and the ground round them.
_MOST_CELLS = 9_000_000  # Of a group's window.
_GAP = 1.0  # The voids that it was trained on had about this usual gap.


def corrected(plain: Read, source: SourceRaster, voids: Voids, progress: Progress) -> Read:
    """Each void is corrected within one window, so there is no seam."""
    progress.info(tr("The fill is corrected by a network trained on real ground, with the values taken as heights."))
    top, left, bottom, right = voids.boxes.T
    width = np.minimum(np.minimum(bottom - top, right - left), 2 * voids.cells / np.maximum(bottom - top, right - left))
    numbers = np.flatnonzero(width >= _NARROWEST)
    step = 2 ** np.ceil(np.log2(np.maximum(width[numbers] / _WIDEST, 1))).astype(int)
    places = np.column_stack([step, top[numbers] // (_GROUP * step), left[numbers] // (_GROUP * step)])
    found = list(groups(np.unique(places, axis=0, return_inverse=True)[1].ravel())) if len(numbers) else []
    changes: list[tuple[Grid, np.ndarray]] = []
    for done, rows in enumerate(found):
        own = voids.only(np.isin(np.arange(voids.count), numbers[rows]))
        area = source.grid.around(own.window, _CONTEXT * int(step[rows[0]]))
        if area.size > _MOST_CELLS:
            progress.warn(tr("The largest voids are too large for LEARNED, and keep their plain fill."))
            continue
        part = progress.part(done / len(found), (done + 1) / len(found))
        change = _change(plain, source, area, own.mask(area), int(step[rows[0]]), part)
        changes.append((own.window, change[area.slices_of(own.window)].astype(np.float32)))

    def read(window: Grid) -> np.ndarray:
        values = plain(window)
        for area, change in changes:
            shared = area.extent.intersection(window.extent)
            if shared and shared.width and shared.height:
                part = area.window_over(shared)
                values[window.slices_of(part)] += change[area.slices_of(part)]
        return values

    return read


def _change(
    plain: Read, source: SourceRaster, area: Grid, wanted: np.ndarray, step: int, progress: Progress
) -> np.ndarray:
    """It dies out at the rim in value and slope, and is zero outside the wanted cells."""
    values = source.read(area)
    on_lattice = np.zeros(area.shape, bool)
    on_lattice[step // 2 :: step, step // 2 :: step] = True
    cells = np.flatnonzero(on_lattice & np.isfinite(values))
    if len(cells) < _CONTEXT:
        return np.zeros(area.shape)
    quiet, shift = progress.silent(), (1 - step % 2) / 2
    extent = np.add(area.extent, [shift, shift, -shift, -shift])
    job = make_job(Points(*area.centres(cells), values.ravel()[cells]), extent=extent, cell_size=step, progress=quiet)
    job = confined(replace(job, breaks=source.breaks), quiet)
    job.known[gap_of] = _GAP * step
    ground = Learned(AS_TRAINED, 1).ground(job, replace(quiet, on_fraction=progress.reach))
    near, guide = ndimage.maximum_filter(wanted, 7), np.full(area.shape, np.nan)
    guide[near] = (ground.on(area, near) - np.where(wanted, plain(area), values))[near]
    rim = np.where(np.isfinite(values), 0.0, np.nan)
    window = VoidWindow(area, rim, wanted, source.breaks, np.ones(area.rows), guide=guide)
    return _SHARE * wanted * np.nan_to_num(window.filled(FillSettings(Penalty(0.1, 1)), quiet))
