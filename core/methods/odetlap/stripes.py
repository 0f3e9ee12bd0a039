"""Two metrics of how plainly a grid shows where its data lie, and the smoothing at which they no longer do."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...base.machine import parallel_map
from ...base.messages import tr
from ...base.progress import Progress
from ...spaces.grid import GridSpace
from .smoothing import Smoother, laplacian_of

FOOTPRINT_MET = 1.38  # Stripes fade from shaded relief between 1.4 and 1.3.
_FOOTPRINT_GONE = 1.3
LARGEST_SMOOTHING = 128.0
_FALLBACK = 20.0  # Where stripes fade on most real surveys.
_WORTHWHILE = 1.1  # Where the footprint cannot be met, r is doubled while that divides it by at least this.
_BUMP_REACH = 10  # Cells from data. Further out, unsurveyed ground makes a few giant bumps that swamp the statistic.


class StripeMetrics(NamedTuple):
    footprint: float  # Mean |Laplacian| on cells with data, over that on cells 3 to 6 cells from data.
    bump_cv: float  # Lau and Franklin, section 3.2: std / mean of the areas of positive Gaussian curvature.


def bumps(z: np.ndarray) -> np.ndarray:
    """The cells of positive Gaussian curvature, eroded by 3 × 3."""
    middle = 2 * z[1:-1, 1:-1]
    xx, yy = z[1:-1, :-2] + z[1:-1, 2:] - middle, z[:-2, 1:-1] + z[2:, 1:-1] - middle
    xy = (z[:-2, :-2] + z[2:, 2:] - z[:-2, 2:] - z[2:, :-2]) / 4
    rounding = (1e-12 * np.fmax.reduce(np.abs(z), None, initial=0)) ** 2
    positive = xx * yy - xy * xy > rounding
    across = positive[:, :-2] & positive[:, 1:-1] & positive[:, 2:]
    found = np.zeros(z.shape, bool)
    found[2:-2, 2:-2] = across[:-2] & across[1:-1] & across[2:]
    return found


@dataclass(frozen=True, eq=False)
class MetricWindow:
    """A part of the first step's grid on which the metrics are read."""

    smoother: Smoother
    values: np.ndarray
    on_data: np.ndarray
    beside_data: np.ndarray
    near_data: np.ndarray

    @classmethod
    def of(cls, space: GridSpace, values: np.ndarray, has_data: np.ndarray) -> MetricWindow:
        distance = ndimage.distance_transform_edt(~has_data)
        distance[space.near_break | np.isnan(values)] = np.nan
        inner = distance[1:-1, 1:-1]
        smoother = Smoother(space, values, 2 * _FALLBACK)
        return cls(smoother, values, inner == 0, (inner >= 3) & (inner <= 6), distance <= _BUMP_REACH)

    def read(self, smoothing: float, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
        """Sums and counts of |Laplacian| on and beside the data, and the areas of the bumps."""
        z = self.smoother.in_the_open(smoothing, progress) if smoothing else self.values
        curvature = np.abs(laplacian_of(z))
        curvature[curvature < 1e-12 * np.fmax.reduce(np.abs(z), None, initial=0)] = 0
        sums = [[np.nansum(curvature[cells]), cells.sum()] for cells in (self.on_data, self.beside_data)]
        return np.array(sums), np.bincount(ndimage.label(bumps(z) & self.near_data)[0].ravel())[1:]


def read_metrics(windows: Sequence[MetricWindow], smoothing: float, progress: Progress) -> StripeMetrics:
    """The metrics after smoothing by r; 0 leaves the grid as it is. A metric with no meaning is NaN."""
    readings = parallel_map(lambda window: window.read(smoothing, progress.silent()), windows)
    (on, on_count), (beside, beside_count) = sum((sums for sums, _ in readings), np.zeros((2, 2)))
    areas = np.concatenate([[], *(areas for _, areas in readings)])
    has_gaps = beside > 0 and beside_count >= 0.1 * on_count > 0
    return StripeMetrics(
        float(on / on_count / (beside / beside_count)) if has_gaps else math.nan,
        float(areas.std() / areas.mean()) if len(areas) > 1 else math.nan,
    )


def choose_smoothing(metrics_at: Callable[[float], StripeMetrics], target_cv: float) -> tuple[float, str]:
    """The least r that meets both metrics, and why it was chosen."""
    if math.isnan(metrics_at(1.0).footprint):
        return 1.0, tr("the data leave no gaps, or no relief, in which stripes could show")
    by_footprint = _first_below(lambda r: metrics_at(r).footprint, FOOTPRINT_MET, 1.0, LARGEST_SMOOTHING)
    if by_footprint is None:
        gain = _first_below(
            lambda r: metrics_at(r).footprint / metrics_at(2 * r).footprint, _WORTHWHILE, 2.0, _FALLBACK
        )
        return gain or _FALLBACK, tr("no smoothing hides the data's footprint, and more would gain little")
    # The bump statistic is noisy. It may not smooth on once the stripes are gone, unless a lower target asks it to.
    faintest = float(np.clip(target_cv, 1.1, _FOOTPRINT_GONE))
    gone = _first_below(lambda r: metrics_at(r).footprint, faintest, by_footprint, LARGEST_SMOOTHING)
    by_bumps = _first_below(lambda r: metrics_at(r).bump_cv, target_cv, by_footprint, gone or LARGEST_SMOOTHING)
    if by_bumps is None:
        return gone or by_footprint, tr("the tracks no longer show, though the bump statistic is above its target")
    return by_bumps, tr("the least at which both the footprint and the bump statistic are met")


def _first_below(metric: Callable[[float], float], target: float, low: float, high: float) -> float | None:
    """Where the metric first falls to the target. Interpolating keeps r from jumping when the data change a little."""
    if not metric(low) > target:
        return low
    while low < high:
        upper = min(2 * low, high)
        if not metric(upper) > target:
            for _ in range(2):
                share = (metric(low) - target) / (metric(low) - metric(upper))
                trial = low * (upper / low) ** (share if math.isfinite(share) else 0.5)
                low, upper = (trial, upper) if metric(trial) > target * 1.005 else (low, trial)
                if abs(metric(trial) - target) <= 0.005 * target:
                    break
            return upper
        low = upper
    return None
