"""How far a surface can be trusted: its standard error everywhere, and the mean error to expect near the data."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.messages import tr
from ..base.progress import Progress
from ..data.cover import NEAR
from ..data.job import Job
from ..data.surface import Surface
from ..geometry.footprint import Footprint
from ..regression.far_field import BLEND
from .folds import steady_order
from .sight import Sight

NORMAL_MEAN_SHARE = math.sqrt(2 / math.pi)  # The mean of a normal error, over its standard deviation.
_PROBES = 4096
_NEAR_DATA = 2  # Reaches. Deeper inside a void, the map is not near data.
_SEEN_NEAR = 0.3  # Reaches. Farther from the data on its own side, a place behind a fault is extrapolated.
_PAIRED = 400
_LAGS = 12


def near_data(job: Job) -> tuple[np.ndarray, np.ndarray]:
    """Places spread evenly over the ground that the data speak for."""
    x, y = job.footprint.probes(_PROBES, NEAR).T
    near = job.breaks.holds(x, y) & job.full_grid.extent.contains(x, y)
    near[near] = Sight.of(job).distance(x[near], y[near]) <= _NEAR_DATA * job.footprint.reach
    return (x[near], y[near]) if near.any() else (job.samples.x, job.samples.y)


def mean_error(error: Surface, job: Job, mean_share: float = NORMAL_MEAN_SHARE) -> float:
    """Near the data, for this standard error."""
    return mean_share * float(np.nanmean(error.at(*near_data(job))))


def log_expected_error(error: float, progress: Progress) -> None:
    if math.isfinite(error):
        progress.info(tr("Near the data, expect the map to be off by {error:.3g} on average.").format(error=error))


@dataclass(frozen=True, eq=False)
class TowardsSpread(Surface):
    """A standard error that rises to the data's own spread where the surface levels off.

    There the map knows as little as a datum does of another that far away, which their semivariogram gives.
    """

    error: Surface
    footprint: Footprint
    sight: Sight | None
    lags: np.ndarray
    deviations: np.ndarray
    spread: float
    largest: float  # Among the data, which may be more.

    @classmethod
    def of(cls, error: Surface, job: Job) -> TowardsSpread:
        samples = job.samples[:: len(job.samples) // 20_000 + 1]
        some = samples[np.random.default_rng(0).permutation(steady_order(samples))[:_PAIRED]]
        first, second = np.triu_indices(len(some), 1)
        lag = np.hypot(some.x[first] - some.x[second], some.y[first] - some.y[second])
        # Bins that double in their count of pairs, so that the short lags are resolved.
        ends = np.unique((len(lag) / 2.0 ** np.arange(1, _LAGS)).astype(int))
        bins = [rows for rows in np.split(np.argsort(lag), ends[ends >= 20]) if len(rows)]
        halved = (some.z[first] - some.z[second]) ** 2 / 2
        spread, extent = float(samples.z.std()), samples.extent
        lags = np.array([0, *(lag[rows].mean() for rows in bins), extent.diagonal])
        deviations = np.maximum.accumulate([0, *(math.sqrt(halved[rows].mean()) for rows in bins), spread])
        largest = max(spread, float(np.fmax.reduce(error.at(*near_data(job)), initial=0)))
        sight = Sight.of(job) if len(job.breaks.barriers) else None
        return cls(error, job.footprint, sight, lags, np.minimum(deviations, spread), spread, largest)

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        reach, beyond = self.footprint.reach, self.footprint.beyond_sheet(x, y) - BLEND[0]
        if self.sight is not None:
            seen = self.sight.distance(x, y)
            detour = seen - self.sight.data.query(np.column_stack([x, y]))[0]
            beyond = np.maximum(beyond, np.minimum(3 * detour / reach, seen / reach - _SEEN_NEAR))
        beyond = np.maximum(beyond, 0)
        most = self.spread + (self.largest - self.spread) * np.exp(-beyond / 3) if self.spread else math.inf
        return np.minimum(np.hypot(self.error.at(x, y), np.interp(beyond * reach, self.lags, self.deviations)), most)
