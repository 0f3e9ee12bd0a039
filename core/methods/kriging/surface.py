"""The kriged surface and its standard error: a blend of exact krigings, each of the data about one anchor."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dtrsm
from scipy.linalg.lapack import dpotrf, dpotrs
from scipy.spatial.distance import cdist

from ...base.blas import one_blas_thread, times
from ...base.indexing import groups
from ...base.progress import Progress
from ...data.surface import Surface
from .likelihood import Drift
from .neighbours import Neighbours
from .sites import Sites
from .stretch import local_stretch
from .variogram import JITTER, Variogram

_PAIRS_AT_ONCE = 30_000  # Of a point and a datum. They stay in cache.
_ANCHORS_AT_ONCE = 500
# From the correlations between points and an anchor's data, and the drift's terms at the points, to a value at each.
Estimator = Callable[[np.ndarray, np.ndarray], np.ndarray]


class _System(NamedTuple):
    """The solved kriging of one anchor."""

    data: np.ndarray
    stretch: np.ndarray | None
    weights: np.ndarray  # C⁻¹(z − m), times the sill.
    mean: float


@dataclass(frozen=True, eq=False)
class Kriger:
    """Ordinary kriging of the values less their drift, in coordinates where the variogram is isotropic.

    With C the covariance of some data and their errors, and c that between them and a point, the estimate there is
    m + cᵀC⁻¹(z − m), where m = 1ᵀC⁻¹z / 1ᵀC⁻¹1. Its variance is sill − cᵀC⁻¹c + (1 − 1ᵀC⁻¹c)² / 1ᵀC⁻¹1.
    C is always the model's at straight distances, so it is valid whatever the barriers: they only choose the data.
    """

    variogram: Variogram
    origin: np.ndarray  # In the plane.
    sites: Sites  # In the isotropic coordinates.
    terms: Sequence[Surface]
    drift: Drift
    neighbours: Neighbours | None  # None if all the data make one system.
    guides: np.ndarray | None  # A mask of the sites from which each anchor learns an anisotropy of its own, if it does.
    progress: Progress
    _systems: dict[int, _System | None] = field(default_factory=dict)  # By anchor, as they are needed.

    @cached_property
    def remainder(self) -> np.ndarray:
        return self.drift.taken_from(self.sites.values)

    @cached_property
    def _noise(self) -> np.ndarray:
        return JITTER + self.sites.noise(self.variogram.nugget) / self.variogram.sill

    def estimate(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self._blended(x, y, self._estimator)

    def standard_error(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The blend of the local ones, which is at least that of the blended estimate."""
        return self._blended(x, y, self._error_estimator)

    @one_blas_thread
    def solve(self, anchors: np.ndarray, progress: Progress) -> None:
        new = np.array([anchor for anchor in anchors.tolist() if anchor not in self._systems], int)
        for start in range(0, len(new), _ANCHORS_AT_ONCE):
            progress.reach(start / len(new))
            some = new[start : start + _ANCHORS_AT_ONCE]
            found = self.neighbours.of(some) if self.neighbours else [np.arange(len(self.sites))]
            for anchor, data in zip(some.tolist(), found):
                self._systems[anchor] = self._solved(anchor, data) if len(data) else None

    def _solved(self, anchor: int, data: np.ndarray) -> _System:
        z, stretch = self.remainder[data], None
        if self.guides is not None and self.neighbours:
            guides = data[self.guides[data]]
            offsets = self.sites.xy[guides] - self.neighbours.anchors.places[anchor]
            stretch = local_stretch(self.variogram, offsets, self.remainder[guides], self._noise[guides])
        columns = np.array([np.ones(len(z)), z - z[0]]).T
        of_ones, of_values = dpotrs(self._factor(data, stretch), columns, lower=True)[0].T
        mean = of_values.sum() / of_ones.sum()
        return _System(data, stretch, of_values - mean * of_ones, z[0] + mean)

    def _factor(self, data: np.ndarray, stretch: np.ndarray | None) -> np.ndarray:
        """L, where L Lᵀ = C / sill."""
        xy = _stretched(self.sites.xy[data], stretch)
        matrix = self.variogram.correlation(cdist(xy, xy))
        matrix.flat[:: len(data) + 1] += self._noise[data]
        return dpotrf(matrix.T, lower=True, overwrite_a=True, clean=False)[0]

    @one_blas_thread
    def _blended(self, x: np.ndarray, y: np.ndarray, estimator_of: Callable[[_System], Estimator]) -> np.ndarray:
        xy = times(np.column_stack([x, y]) - self.origin, self.variogram.to_isotropic)
        terms = np.reshape([term.at(x, y) for term in self.terms], (-1, len(x))).T
        anchor, weight = np.zeros((len(x), 1), int), np.ones((len(x), 1))
        if self.neighbours:
            anchor, weight = self.neighbours.anchors.weights(xy)
        used = np.flatnonzero(weight)
        self.solve(np.flatnonzero(np.bincount(anchor.flat[used])), self.progress)
        values = np.where(weight.ravel() > 0, np.nan, 0)
        for slots in (used[group] for group in groups(anchor.flat[used])):
            if (system := self._systems[anchor.flat[slots[0]]]) is None:
                continue
            estimator, data = estimator_of(system), _stretched(self.sites.xy[system.data], system.stretch)
            step = _PAIRS_AT_ONCE // len(data) + 1
            for start in range(0, len(slots), step):
                self.progress.check()
                some = slots[start : start + step]
                points = some // anchor.shape[1]
                correlation = self.variogram.correlation(cdist(_stretched(xy[points], system.stretch), data))
                values[some] = estimator(correlation, terms[points])
        return np.einsum("nk,nk->n", weight, values.reshape(anchor.shape))

    def _estimator(self, system: _System) -> Estimator:
        def estimate(correlation: np.ndarray, terms: np.ndarray) -> np.ndarray:
            remainder = system.mean + np.einsum("nk,k->n", correlation, system.weights)
            return remainder + terms @ self.drift.coefficients if self.terms else remainder

        return estimate

    def _error_estimator(self, system: _System) -> Estimator:
        lower = self._factor(system.data, system.stretch)
        columns = np.column_stack([np.ones(len(lower)), self.sites.values[system.data, 1:]])
        columns = dtrsm(1.0, lower, columns, lower=1)
        ones = columns[:, 0]

        def error(correlation: np.ndarray, terms: np.ndarray) -> np.ndarray:
            whitened = dtrsm(1.0, lower, correlation.T, lower=1).T
            left_to_mean = 1 - np.einsum("nk,k->n", whitened, ones)
            share = 1 - np.einsum("nk,nk->n", whitened, whitened) + left_to_mean**2 / (ones @ ones)
            variance = self.variogram.sill * np.maximum(share, JITTER)
            if self.terms:  # What kriging misses of each term is left to its uncertain coefficient.
                missed = terms - times(whitened + np.outer(left_to_mean, ones / (ones @ ones)), columns[:, 1:])
                variance += np.einsum("nc,cd,nd->n", missed, self.drift.covariance, missed)
            return np.sqrt(variance)

        return error


def _stretched(xy: np.ndarray, stretch: np.ndarray | None) -> np.ndarray:
    return xy if stretch is None else xy @ stretch


@dataclass(frozen=True, eq=False)
class Kriged(Surface):
    values: Callable[[np.ndarray, np.ndarray], np.ndarray]

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.values(x, y)

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """In strips, so that each part of the points needs few of the anchors."""
        order = np.argsort(y, kind="stable")
        order = order[np.isfinite(x + y)[order]]
        values = np.full(len(y), np.nan)
        values[order] = super().at(x[order], y[order])
        return values
