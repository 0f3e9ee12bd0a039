"""A job's grid fit, in tiles if its tiling asks for that."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..base.progress import Progress
from ..data.job import Job
from ..data.samples import Samples
from ..data.surface import Surface
from ..regression.windowed import (
    cell_bytes,
    coarsening_for,
    fit_coarser,
    fit_job,
    grid_bytes,
    halo_samples,
    on_own_cells,
    space_of,
)
from ..spaces.penalty import Local, Penalty
from .bins import Bins
from .grid_system import BYTES_PER_SAMPLE, TiledGridSystem, sort_into_tiles
from .store import TiledSurface
from .stream import POINTS_AT_ONCE, StreamedJob
from .sweeps import StalledError, solve_in_tiles
from .tiling import Key, TileRunner


class TiledFit(NamedTuple):
    surface: TiledSurface
    bins: Bins
    runner: TileRunner


def needs_tiles(job: Job, is_uniform: bool = True) -> bool:
    if job.tiling is None or job.is_trial:
        return False
    if job.trial_grid is not None:  # A step on the way, which is not worth sending to a cluster.
        return grid_bytes(job, is_uniform) > job.memory
    needed = grid_bytes(job, is_uniform) + len(job.samples) * BYTES_PER_SAMPLE
    return isinstance(job, StreamedJob) or job.tiling.is_needed(needed)


def fit_on_grid(job: Job, penalty: Penalty, progress: Progress) -> Surface:
    if needs_tiles(job, penalty.is_uniform):
        return fit_in_tiles(job, penalty, progress).surface
    return fit_job(job, penalty, progress)


def fit_in_tiles(
    job: Job, penalty: Penalty, progress: Progress, local_from: Callable[[Bins, Progress], Local] | None = None
) -> TiledFit:
    """local_from makes the penalty vary by the data, once they are sorted. It must be a dataclass, for the key."""
    tiling, space, held, beyond = job.tiling, space_of(job), job.boundary_samples, None
    assert tiling is not None  # nosec B101
    each_cell, penalty = cell_bytes(job, penalty.is_uniform and local_from is None), on_own_cells(penalty, job)

    def chunks() -> Iterator[Samples]:
        if isinstance(job, StreamedJob) and job.origin is None:
            return job.chunks()
        return (job.samples[start : start + POINTS_AT_ONCE] for start in range(0, len(job.samples), POINTS_AT_ONCE))

    with tiling.turn:
        held, full_grid = held[space.grid.extent.contains(held.x, held.y)], job.trial_grid or job.full_grid
        if space.grid.shape != full_grid.shape:
            to_fit_memory = math.ceil(math.sqrt(2 * space.grid.size * each_cell / tiling.memory))
            factor = max(coarsening_for(full_grid), to_fit_memory)
            beyond = fit_coarser(full_grid, space.grid, job.breaks, factor, job.pinned(job.samples), penalty, progress)
            held = Samples.join([held, halo_samples(space, full_grid, beyond, penalty)])

        def solved(smaller: bool) -> TiledFit:
            key = Key(penalty, local_from, job.breaks, held.x, held.y, held.z, held.weight)
            bins, runner = sort_into_tiles(tiling, space.grid, each_cell, chunks, key, progress, smaller)
            own = penalty if local_from is None else replace(penalty, local=local_from(bins, progress))
            problem = TiledGridSystem(bins, held, job.breaks, own, progress)
            surface = solve_in_tiles(problem, runner, progress, may_give_up=not smaller)
            return TiledFit(replace(surface, cubic=not job.frame.is_identity, beyond=beyond), bins, runner)

        try:
            return solved(smaller=False)
        except StalledError:
            return solved(smaller=True)
