"""The data free of their units and their order: lengths in spacings, values in shares of their range."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...data.samples import Samples
from .spikes import spikes
from .survey_lines import line_numbers, links_along_lines, steps_among

FEWEST_POINTS = 30
MOST_PICKS = 250_000  # More than this are averaged in pixels of a spacing.
GAP = 2.5  # Spacings. A place farther than this from every datum is outside the data.
_PROBES = 20_000
_MEDIAN_GAP = math.sqrt(math.log(2) / math.pi)  # From any place to the nearest of random points, in spacings.
_FEWEST_TERRACES = 8
_FAINTEST = 2e-4  # Of the relief. Exact data show steps this small at the vertices of lines, which no map would show.


@dataclass(frozen=True, eq=False)
class NormalisedPoints:
    xy: np.ndarray  # From 0.5 up, so that the cells of a raster stand at the centres of unit squares.
    z: np.ndarray
    weight: np.ndarray
    line: np.ndarray  # The number of each one's survey line, or −1.
    steps: np.ndarray  # (steps, 2): the indices of the low and the high pick of each step along a line.
    origin: np.ndarray  # In the plane.
    spacing: float
    relief: float
    is_lattice: bool

    @classmethod
    def of(cls, samples: Samples) -> NormalisedPoints | None:
        """None if the samples are too few, in one line, or all of one value."""
        corner = samples.xy.min(axis=0)
        xy = samples.xy - corner
        if len(xy) < FEWEST_POINTS:
            return None
        thin, wide = np.linalg.eigvalsh(np.cov(xy.T))
        if thin <= 1e-8 * wide:
            return None
        step = _lattice_step(xy)
        spacing = step or _spacing(xy)
        # Rounding makes ties fall the same way whatever the units were.
        xy = np.round(xy / spacing, 2 if step else 6) + 0.5
        order = np.arange(len(xy)) if step else np.lexsort((samples.z, xy[:, 1], xy[:, 0]))
        order = order[~spikes(xy[order], samples.z[order], bool(step))]
        z, sigma = samples.z[order], samples.sigma[order]
        relief = float(np.ptp(z))
        if relief == 0:
            return None
        weight, known = np.ones(len(z)), np.isfinite(sigma)
        if known.any():
            weight[known] = np.clip((np.median(sigma[known]) / sigma[known]) ** 2, 1e-6, 1)
        z = np.round((z - (z.min() + relief / 2)) / relief, 10)
        xy, line, steps = xy[order], np.full(len(z), -1), np.empty((0, 2), np.intp)
        if not step and len(z) <= MOST_PICKS:
            links = links_along_lines(xy)
            track = samples.track[order]
            steps = steps_among(xy, z, links)
            line = track if (track >= 0).mean() > 0.5 else line_numbers(links, len(z))
            if samples.are_contours:  # All one line, since their levels are no mis-ties.
                line = np.minimum(line, 0)
        return cls(xy, z, weight, line, steps, corner - spacing / 2, spacing, relief, bool(step))

    def to_plane(self, xy: np.ndarray) -> np.ndarray:
        return self.origin + xy * self.spacing

    def from_plane(self, xy: np.ndarray) -> np.ndarray:
        return (xy - self.origin) / self.spacing

    def least_throw(self) -> float:
        """Values rounded to whole metres, or to contour levels, make terraces. A fault must be higher than those."""
        gaps = np.diff(np.unique(self.z))
        return max(2 * float(np.median(gaps)) if len(gaps) >= _FEWEST_TERRACES else 0, _FAINTEST)


def _lattice_step(xy: np.ndarray) -> float:
    """The side of the cells, if the points are the cells of a north-up raster; else 0."""
    columns = np.unique(xy[:, 0])
    gaps = np.diff(columns)
    step = columns[-1] / round(columns[-1] / np.median(gaps[gaps > 1e-9 * columns[-1]]))
    index = np.rint(xy / step)
    if np.abs(xy / step - index).max() > 0.004 or np.prod(index.max(axis=0) + 2) > 50 * len(xy):
        return 0.0
    filled = np.zeros(index.max(axis=0).astype(int) + 1, bool)
    filled[tuple(index.astype(np.intp).T)] = True
    paired = min((filled[1:] & filled[:-1]).sum(), (filled[:, 1:] & filled[:, :-1]).sum())
    return float(step) if paired > 0.75 * filled.sum() else 0.0


def _spacing(xy: np.ndarray) -> float:
    """That of random points which would leave the same gaps. So the step along a track or a contour does not count."""
    size = xy.max(axis=0)
    probes = (np.arange(_PROBES)[:, None] * np.array([0.7548776662, 0.5698402910]) + 0.5) % 1 * size
    gap = cKDTree(xy, balanced_tree=False, compact_nodes=False).query(probes)[0]
    # It grows from below, so that a void counts only once the spacing has come near its size.
    spacing = finest = math.sqrt(size.prod() / len(xy)) / 4
    for _ in range(30):
        near = gap[gap < GAP * spacing]
        spacing = max(float(np.median(near)) / _MEDIAN_GAP, finest) if len(near) else 2 * spacing
    return max(spacing, size.max() / len(xy))
