"""The data as kriging takes them: one value at each site, with the variance of its error."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ...base.machine import run_cancellable
from ...base.progress import Progress
from ...data.job import Job
from ...data.samples import NO_TRACK, Samples
from ...data.surface import Surface
from ...geometry.segments import blocked
from ...regression.drift import drift_of

_VERY_MANY = 250_000
_OFF_LATTICE = np.array([0.381966, 0.236068])  # Of a bin. It keeps the bins' edges off the rows of gridded data.


@dataclass(frozen=True, eq=False)
class Sites:
    xy: np.ndarray
    values: np.ndarray  # (n, 1 + terms of the drift)
    nuggets: np.ndarray  # The share of the nugget in each one's error: 1 for a single point.
    variance: np.ndarray  # Of the error that sigmas state.
    sample: np.ndarray  # One of the samples that it stands for.

    @classmethod
    def of(cls, samples: Samples, values: np.ndarray, widths: np.ndarray, barriers: np.ndarray) -> Sites:
        """The weighted mean of the samples in each bin of their width, or at each place if a barrier divides it."""
        xy, weight = samples.xy, samples.weight

        def means(table: np.ndarray) -> np.ndarray:
            sums = [np.bincount(site, weight * column) for column in table.T]
            return np.column_stack(sums) / np.bincount(site, weight)[:, None]

        kind = np.unique(widths, return_inverse=True)[1]
        place = np.floor((xy - xy.min(axis=0)) / widths[:, None] + _OFF_LATTICE) + kind[:, None] / (kind.max() + 1)
        sample, site = _numbered(place)
        if len(barriers):
            shared = np.flatnonzero(np.bincount(site)[site] > 1)
            divided = np.isin(site, site[shared[blocked(xy[shared], means(xy)[site[shared]], barriers)]])
            place[divided] = -1 - _numbered(xy[divided])[1][:, None]
            sample, site = _numbered(place)
        # A weight that comes from a sigma says nothing of the nugget.
        count = np.bincount(site, np.where(np.isnan(samples.sigma), weight, 1))
        variance = np.bincount(site, (weight * np.nan_to_num(samples.sigma)) ** 2) / np.bincount(site, weight) ** 2
        return cls(means(xy), means(values), 1 / count, variance, sample)

    def __len__(self) -> int:
        return len(self.xy)

    def __getitem__(self, chosen: np.ndarray) -> Sites:
        return Sites(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def noise(self, nugget: float) -> np.ndarray:
        return nugget * self.nuggets + self.variance


def sites_of(job: Job, samples: Samples, progress: Progress, width: float = 0.0) -> Sites:
    """The job's samples, perhaps mapped or with its boundary's after them, merged within this width.

    Lines are merged within a cell at least, and so are very many data that are denser than the cells.
    """
    cell, extent, count = job.full_grid.cell, job.source.samples.extent, len(job.source.samples)
    is_dense = count > _VERY_MANY and count * cell**2 > 2 * extent.width * extent.height
    is_line = (samples.track != NO_TRACK) | (np.arange(len(samples)) >= len(job.samples))
    widths = np.maximum(width, np.where(is_line | is_dense, cell, 1e-6 * cell))
    values = np.column_stack([samples.z, *(term.at(samples.x, samples.y) for term in terms_of(job, progress))])
    return run_cancellable(lambda: Sites.of(samples, values, widths, job.breaks.barriers), progress)


def terms_of(job: Job, progress: Progress) -> list[Surface]:
    drift = drift_of(job, progress)
    return drift.terms if drift else []


def _numbered(places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first row at each distinct place, and the place of each row."""
    return np.unique(places[:, 0] + 1j * places[:, 1], return_index=True, return_inverse=True)[1:]
