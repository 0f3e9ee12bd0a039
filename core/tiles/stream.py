"""A job whose points stay on disk. The grid and the breaks are laid out from a sketch of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain
from pathlib import Path
from typing import Any, cast

import numpy as np

from ..base.indexing import scattered_shares
from ..base.progress import Progress
from ..data.inputs import Data, Points
from ..data.job import Job, confined, make_job, pinned_outline, warn_of_left_out, warn_of_no_sigma, with_drawn
from ..data.layout import lay_out, without_strays
from ..data.samples import NO_TRACK, Samples, gather, relative_weight, require_positive, track_numbers
from ..geometry import limits
from ..geometry.footprint import one_per_square
from ..geometry.grid import Extent, Grid
from ..prepare.outliers import find_outliers
from .bins import as_rows, from_rows
from .tiling import Tiling

POINTS_AT_ONCE = 250_000
_SKETCHED = 100_000
_EXTREMES = 8  # From each end of each axis, so that a few stray points do not hide the true extent.
_SQUARES = 512  # Along the longer side. With breaks, one point of each is sketched, so that no block seems empty.


@dataclass(frozen=True, eq=False)
class StreamedJob(Job):
    """Its samples are only the sketch."""

    files: Sequence[Path] = ()
    used_count: int = 0

    def chunks(self) -> Iterator[Samples]:
        return (from_rows(np.load(path)) for path in self.files)

    def moved(self, move: Callable[[Samples], Samples]) -> Job:
        assert self.tiling is not None  # nosec B101
        folder = self.tiling.scratch()
        files = [folder / f"{number}.npy" for number in range(len(self.files))]
        for path, chunk in zip(files, self.chunks()):
            np.save(path, as_rows(move(chunk)))
        return replace(cast(StreamedJob, super().moved(move)), files=files)

    @property
    def places(self) -> np.ndarray:
        """A distance to the data needs them all, though not all of those that crowd."""
        if self.max_distance is None:
            return super().places
        side = self.max_distance * self.frame.scale / 16
        return np.vstack(
            [super().places, *(one_per_square(each.x, each.y, side) for each in self.chunks() if len(each))]
        )


def stream_job(
    tiling: Tiling, groups: Iterable[Points], *others: Data, progress: Progress | None = None, **options: Any
) -> StreamedJob:
    """As make_job, for points that come in groups and are never all in memory. Only odetlap can fit it.

    Tracks are weighted within each group, so groups should be large and in the order of the survey.
    """
    progress = progress or Progress()
    files, count, unweighted = _spool(groups, tiling.scratch(), progress)
    has_breaks = any(options.get(name) is not None for name in ("faults", "boundary"))
    x, y, z, sigma = _sketch(files, count, has_breaks, progress)[:4]
    usual = float(np.median(sigma[np.isfinite(sigma)])) if np.isfinite(sigma).any() else np.nan
    warn_of_no_sigma(unweighted if np.isfinite(usual) else 0, progress)
    data = [Points(x, y, z), *others]
    if options.get("cell_size") is None:
        options["cell_size"] = _cell_size(data, count - len(z), options, progress)
    options["also_cover"] = pinned_outline(options)
    drawn = {name: options.pop(name, None) for name in ("faults", "creases", "boundary", "boundary_z")}
    job = confined(with_drawn(make_job(*data, progress=progress, **options), **drawn), progress)
    cell, kept, used, left_out = job.full_grid.cell, [], 0, 0
    outliers = [job.samples[:0]]
    parts = (_samples(np.load(path), usual, job) for path in files)
    for number, samples in enumerate(chain(parts, (gather([item], job.frame, cell) for item in others))):
        progress.check()
        samples = samples[job.full_grid.extent.contains(samples.x, samples.y)]
        found = samples.feature_count
        samples = job.admitted(samples) if job.breaks else samples
        left_out += found - samples.feature_count
        is_outlier = find_outliers(samples, job.breaks)
        outliers.append(samples[is_outlier])
        samples = samples[~(is_outlier & job.drops_outliers)]
        used += samples.feature_count
        kept.append(files[number] if number < len(files) else tiling.scratch() / "other.npy")
        np.save(kept[-1], as_rows(samples))
    warn_of_left_out(left_out, progress)
    job = replace(job, outliers=Samples.join(outliers), tiling=tiling)
    job = replace(job, samples=job.samples[~((job.is_outlier(job.samples) > 0) & job.drops_outliers)])
    return StreamedJob(**{field.name: getattr(job, field.name) for field in fields(job)}, files=kept, used_count=used)


def _spool(groups: Iterable[Points], folder: Path, progress: Progress) -> tuple[list[Path], int, int]:
    """Save the usable points. Returns the files, the count of points, and the count of those with no sigma."""
    files: list[Path] = []
    count = unweighted = 0
    for points in groups:
        progress.check()
        blank = np.full(len(points.z), np.nan)
        sigma = blank if points.sigma is None else points.sigma
        track = blank if points.track is None else track_numbers(points.track)
        feature = np.arange(len(blank)) if points.feature is None else points.feature
        table = np.array([points.x, points.y, points.z, sigma, np.where(track == NO_TRACK, np.nan, track), feature])
        table = table[:, np.isfinite(table[:3]).all(axis=0)]
        if table.size:
            require_positive(table[3])
            count, unweighted = count + table.shape[1], unweighted + int(np.isnan(table[3]).sum())
            limits.require_points(count)
            files.append(folder / f"{len(files)}.npy")
            np.save(files[-1], table)
    return files, count, unweighted


def _sketch(files: Sequence[Path], count: int, has_breaks: bool, progress: Progress) -> np.ndarray:
    parts = [np.empty((6, 0))]
    for path in files:
        progress.check()
        table = np.load(path)
        size = table.shape[1]
        chosen = scattered_shares(size) * count < _SKETCHED
        few = min(_EXTREMES, size)
        for values in table[:3]:
            order = np.argpartition(values, [few - 1, size - few])
            chosen[order[:few]] = chosen[order[-few:]] = True
        parts.append(table[:, chosen])
    if has_breaks and files:
        (west, south), (east, north) = np.percentile(np.hstack(parts)[:2], [0.1, 99.9], axis=1)
        area = Extent(west, east, south, north)
        squares = Grid.covering(area, max(area.width, area.height) / _SQUARES or 1)
        seen = np.zeros(squares.size, bool)
        for path in files:
            progress.check()
            table = np.load(path)
            square, first = np.unique(squares.cell_of(*table[:2]), return_index=True)
            parts.append(table[:, first[~seen[square]]])
            seen[square] = True
    return np.hstack(parts)


def _cell_size(data: list[Data], unsketched: int, options: dict[str, Any], progress: Progress) -> float:
    """The one that make_job would choose for all the points."""
    extent = None if options.get("extent") is None else Extent(*options["extent"])
    geographic = options.get("geographic", False)
    data = [without_strays(item, extent, geographic, progress.silent()) for item in data]
    return lay_out(data, extent, None, geographic, progress, unsketched).grid.cell


def _samples(table: np.ndarray, usual_sigma: float, job: Job) -> Samples:
    x, y, z, sigma, track, feature = table
    points = Points(
        x, y, z, None, track if np.isfinite(track).any() else None, (feature - feature.min()).astype(np.int32)
    )
    samples = gather([points], job.frame, job.full_grid.cell)
    # Against the usual sigma of all the points, not of this group.
    return replace(samples, weight=samples.weight * relative_weight(sigma, usual_sigma))
