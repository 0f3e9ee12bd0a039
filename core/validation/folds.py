"""Which data to hold out, so that the gaps left resemble the gaps to be filled."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..base.messages import tr
from ..data.job import Job
from ..data.samples import NO_TRACK, Samples
from ..geometry.footprint import Footprint, one_per_square
from ..geometry.lines import lines_among
from ..geometry.network import Breaks

FEWEST_SAMPLES = 8  # With fewer, nothing can be learnt by holding some out.
_PROBES = 4096
_MOST_MEASURED = 300_000
_STRETCH = 30  # A track that is held out in parts is cut into stretches this many usual gaps long.
_ENOUGH_TRACKS = 30
_SHORT_STRETCH = 4  # Usual gaps.


@dataclass(frozen=True, eq=False)
class Folds:
    group: np.ndarray  # Samples of one group are held out together.
    number: np.ndarray  # The fold of each sample.
    count: int
    gap: float  # The usual distance from a place to be filled to the nearest datum.
    scattered: bool  # Whether single samples are held out, because they lie evenly.
    description: str
    of_contours: bool = False
    of_lines: bool = False  # Other than contours.
    void: float = 0.0  # Among data that lie evenly, the distance to them from the middle of a usual void.

    def held_out(self, enough: float) -> list[np.ndarray]:
        """Masks of the first folds, as many as it takes to hold out enough samples."""
        sizes = np.bincount(self.number, minlength=self.count)
        taken = int(np.searchsorted(np.cumsum(sizes), enough)) + 1
        return [self.number == fold for fold in np.flatnonzero((sizes > 0) & (sizes < sizes.sum()))[:taken]]


def steady_order(samples: Samples) -> np.ndarray:
    """An order that does not change with the layer's order, its CRS, or the unit and sign of its values."""
    spread = np.abs(samples.z - np.quantile(samples.z, 0.5))
    size = np.round(spread / max(spread.max(), 1e-300), 9)
    return np.lexsort((samples.y, samples.x, size))


def make_folds(samples: Samples, breaks: Breaks, count: int) -> Folds:
    """Whole tracks and contours, or long stretches of them; blocks for clustered points; else single points."""
    xy = samples.xy
    tree = cKDTree(xy, balanced_tree=False)
    gaps = _gaps(samples, tree, breaks)
    gap = float(np.median(gaps))
    order = steady_order(samples)
    on_track = samples.track != NO_TRACK
    if on_track.mean() > 0.5:
        group = _stretches(samples, _STRETCH * gap)
        level = samples.are_contours
        return Folds(
            group,
            _dealt(group, order, count),
            count,
            gap,
            False,
            tr("whole lines or stretches of track"),
            level,
            not level,
        )

    def reach(number: np.ndarray) -> float:
        """The typical distance from held-out samples to the rest."""
        held = [number == fold for fold in range(count if len(xy) < 5000 else 1)]
        found = [
            cKDTree(xy[~h], balanced_tree=False).query(xy[h][:: h.sum() // _PROBES + 1])[0] for h in held if not h.all()
        ]
        return _typical(np.concatenate([[], *found]))

    group = np.unique(samples.x + 1j * samples.y, return_inverse=True)[1]
    number = _dealt(group, order, count)
    wanted, reached = _typical(gaps), reach(number)
    if reached >= 0.7 * wanted:
        return Folds(group, number, count, gap, True, tr("single points"), void=float(np.quantile(gaps, 0.99)))
    if (line := lines_among(xy, gap)) is not None:
        # As in _stretches, but by place, since nothing says in which order the points follow each other.
        length = len(one_per_square(samples.x, samples.y, gap)) * gap
        group = _blocks(xy, max(min(_STRETCH * gap, length / 15), length / _ENOUGH_TRACKS / 3), line)
        if group.max() + 1 >= count:
            what = tr("whole lines, recognised from the points' layout")
            return Folds(group, _dealt(group, order, count), count, gap, False, what, of_lines=True)
    side = wanted
    for _ in range(6 if len(xy) < _MOST_MEASURED else 2):
        side *= min(max(wanted / max(reached, 1e-300), 0.5), 3)
        block = _blocks(xy, side)
        if block.max() + 1 < 3 * count:
            break
        group, number = block, _dealt(block, order, count)
        reached = reach(number)
        if abs(reached - wanted) < 0.05 * wanted:
            break
    return Folds(group, number, count, gap, False, tr("blocks as wide as the gaps in the data"))


def short_gaps(samples: Samples, gap: float, count: int, length: float = _SHORT_STRETCH) -> list[np.ndarray]:
    """Masks of stretches, by default with middles as far from the rest as a cell between two lines is from them."""
    number = _dealt(_blocks(samples.xy, length * gap), steady_order(samples), 6)
    return [mask for mask in (number == fold for fold in range(count)) if 0 < mask.mean() < 0.5]


def _blocks(xy: np.ndarray, side: float, line: np.ndarray | int = 0) -> np.ndarray:
    """Number the squares, apart for each line. A line shorter than their side stays whole."""
    line = np.broadcast_to(line, len(xy))
    centre = np.column_stack([np.bincount(line, values) for values in xy.T]) / np.bincount(line).clip(1)[:, None]
    column, row = np.floor((xy - centre[line]) / side + 0.5).T
    return np.unique(line + 1j * np.unique(column + 1j * row, return_inverse=True)[1], return_inverse=True)[1]


def _typical(distances: np.ndarray) -> float:
    """A mean that a few vast gaps, such as land in a survey of the sea, do not decide."""
    return float(np.minimum(distances, 3 * np.median(distances)).mean()) if len(distances) else 0.0


def gap_of(job: Job) -> float:
    """The usual gap of all the job's data, also when it is asked of a fold."""
    return job.source.once(gap_of, lambda: usual_gap(job.source.samples, job.breaks))


def usual_gap(samples: Samples, breaks: Breaks) -> float:
    return float(np.median(_gaps(samples, cKDTree(samples.xy, balanced_tree=False), breaks)))


def _gaps(samples: Samples, tree: cKDTree, breaks: Breaks) -> np.ndarray:
    """Distances to the nearest datum from places spread evenly among the data."""
    extent = samples.extent
    if not extent.diagonal:
        return np.ones(1)
    probes = Footprint.of(samples.x, samples.y, 0, 0.9).probes(_PROBES)
    among = breaks.holds(*probes.T)
    return tree.query(probes[among] if among.sum() >= 20 else probes)[0]


def _stretches(samples: Samples, length: float) -> np.ndarray:
    """A group for each track, where there are enough of them; one that is a large part of the data is cut up."""
    order = np.argsort(samples.track, kind="stable")
    track = samples.track[order]
    starts = np.append(True, (np.diff(track) != 0) | (track[1:] == NO_TRACK))
    distance = np.cumsum(np.append(0, np.hypot(np.diff(samples.x[order]), np.diff(samples.y[order]))) * ~starts)
    along = distance - distance[starts][np.cumsum(starts) - 1]
    piece = np.floor(along / max(min(length, distance[-1] / 15), distance[-1] / _ENOUGH_TRACKS / 3, 1e-300))
    return np.cumsum(starts | np.append(False, np.diff(piece) != 0))[np.argsort(order)] - 1


def _dealt(group: np.ndarray, order: np.ndarray, count: int) -> np.ndarray:
    """Deal the groups into folds like shuffled cards."""
    _, first = np.unique(group[order], return_index=True)
    shuffled = np.random.default_rng(0).permutation(len(first))
    return (shuffled % count)[np.argsort(np.argsort(first))][group]


def clearly_better(errors: np.ndarray, others: np.ndarray) -> bool:
    """Whether these errors are lower than the others at the same samples by two standard errors of the difference."""
    gain = others - errors
    return bool(gain.mean() > 2 * gain.std() / math.sqrt(len(gain)))
