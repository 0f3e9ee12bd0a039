"""The factors of the likelihood: a sample of the sites, each with the neighbours from which it is predicted.

Each is a row of site numbers: the neighbours, nearest first and −1 where there are too few, and last the site itself.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.machine import run_cancellable
from ...base.progress import Progress
from ...data.job import Job
from ...geometry.segments import blocked
from ...validation.folds import Folds, make_folds
from .levels import Levels, spacings

NEIGHBOURS = 16
_MOST_FACTORS = 600
_FEW, _FOLDS = 300, 10
_MOST_SEARCHED = 100_000  # Sites, summed over the folds.


def gapped_folds(job: Job, progress: Progress) -> Folds | None:
    """The folds of data that lie on lines or in clusters. None for even scatter, and for data too few to tell."""
    if len(job.samples) <= _FEW:
        return None
    folds = job.once(Folds, lambda: run_cancellable(lambda: make_folds(job.samples, job.breaks, _FOLDS), progress))
    return None if folds.scattered else folds


def coarse_to_fine(xy: np.ndarray, barriers: np.ndarray) -> np.ndarray:
    """Each site given the nearest of those before it, in order of their spacing."""
    spacing = spacings(xy)
    order = np.lexsort((np.random.default_rng(0).random(len(xy)), -spacing))
    ends = np.append(np.flatnonzero(np.diff(spacing[order])) + 1, len(xy))
    rows, each = [np.empty((0, NEIGHBOURS + 1), int)], _even_share(np.diff(ends))
    for start, end in zip(ends, ends[1:]):
        own = np.linspace(start, end - 1, min(end - start, each)).astype(int)
        near = cKDTree(xy[order[:end]], balanced_tree=False).query(xy[order[own]], 4 * NEIGHBOURS)[1]
        earlier = np.where(near < own[:, None], order[near.clip(max=end - 1)], -1)
        rows.append(_in_sight(xy, order[own], earlier, barriers))
    return np.concatenate(rows)


def across_gaps(xy: np.ndarray, fold: np.ndarray, barriers: np.ndarray) -> np.ndarray:
    """Each site given those of the other folds.

    Along tracks and in clusters, a site's nearest neighbours are far nearer than a cell's. The plain likelihood would
    then choose the model for lags at which nothing is to be predicted.
    """
    folds, spacing = np.unique(fold)[: _MOST_SEARCHED // len(xy) + 2], spacings(xy)
    rows = []
    for number in folds:
        own = np.random.default_rng(0).permutation(np.flatnonzero(fold == number))[: _MOST_FACTORS // len(folds)]
        others = np.flatnonzero(fold != number)
        near, rank = Levels(xy[others], spacing[others], NEIGHBOURS).around(xy[own])
        rows.append(_in_sight(xy, own, others[np.take_along_axis(near, np.argsort(rank, axis=1), 1)], barriers))
    return np.concatenate(rows)


def _even_share(sizes: np.ndarray) -> int:
    """How many to take from each level, so that the many fine sites do not drown the few coarse ones."""
    totals = np.minimum(sizes, np.arange(1, _MOST_FACTORS + 1)[:, None]).sum(axis=1)
    return int(np.searchsorted(totals, _MOST_FACTORS, "right"))


def _in_sight(xy: np.ndarray, own: np.ndarray, near: np.ndarray, barriers: np.ndarray) -> np.ndarray:
    """The factors of the own sites, from the first of the near ones that they see."""
    near = np.pad(near, ((0, 0), (0, 4 * NEIGHBOURS)), constant_values=-1)[:, : 4 * NEIGHBOURS]
    row, column = np.nonzero(near >= 0)
    hidden = blocked(xy[own[row]], xy[near[row, column]], barriers)
    near[row[hidden], column[hidden]] = -1
    near = np.take_along_axis(near, np.argsort(near < 0, axis=1, kind="stable")[:, :NEIGHBOURS], 1)
    return np.column_stack([near, own])[near[:, 0] >= 0]
