"""The kriged surface and its standard error: a blend of exact krigings, each of the data about one anchor."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dtrsm
from scipy.linalg.lapack import dpotrf, dpotrs
from scipy.spatial.distance import cdist

from ...base.blas import one_blas_thread, times
from ...base.machine import parallel_map
from ...base.progress import Progress
from ...data.surface import Surface
from .likelihood import Drift
from .neighbours import Neighbours
from .sites import Sites
from .stretch import local_stretch
from .variogram import JITTER, Variogram

_PAIRS_AT_ONCE = 30_000  # Of a point and a datum. They stay in cache.
_ANCHORS_AT_ONCE, _POINTS_AT_ONCE = 400, 65_000
_WORTH_THREADS = 10  # Points to a site.
_STEADYING = 4  # Data's worth of the variogram's sill, in an anchor's own.
_ROUNDING = 1e-4  # Of the spread of an anchor's data: the most that single precision may cost.
# From the correlations between points and an anchor's data, and the drift's terms at the points, to a value at each.
Estimator = Callable[[np.ndarray, np.ndarray], np.ndarray]


class _System(NamedTuple):
    """The solved kriging of one anchor."""

    data: np.ndarray
    stretch: np.ndarray | None
    weights: np.ndarray  # C⁻¹(z − m), times the sill.
    mean: float
    dtype: type  # That its estimates need. Single precision is nearly three times as fast.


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
        return self._blended(x, y, self._estimator, lambda system: system.dtype)

    def standard_error(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The blend of the local ones, which is at least that of the blended estimate."""
        return self._blended(x, y, self._error_estimator, lambda _: np.float64)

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
        weights = of_values - mean * of_ones
        is_mild = np.finfo(np.float32).eps * math.sqrt(weights @ weights) < _ROUNDING * (z.max() - z.min()) / 4
        return _System(data, stretch, weights, z[0] + mean, np.float32 if is_mild and self.neighbours else np.float64)

    def _factor(self, data: np.ndarray, stretch: np.ndarray | None) -> np.ndarray:
        """L, where L Lᵀ = C / sill."""
        xy = _stretched(self.sites.xy[data], stretch)
        matrix = self.variogram.correlation(cdist(xy, xy))
        matrix.flat[:: len(data) + 1] += self._noise[data]
        return dpotrf(matrix.T, lower=True, overwrite_a=True, clean=False)[0]

    @one_blas_thread
    def _blended(
        self,
        x: np.ndarray,
        y: np.ndarray,
        estimator_of: Callable[[_System], Estimator],
        dtype_of: Callable[[_System], type],
    ) -> np.ndarray:
        xy = times(np.column_stack([x, y]) - self.origin, self.variogram.to_isotropic)
        terms = np.reshape([term.at(x, y) for term in self.terms], (-1, len(x))).T
        weights = sparse.csc_matrix(self.neighbours.weights(xy) if self.neighbours else np.ones((len(x), 1)))
        anchors, blend = np.flatnonzero(np.diff(weights.indptr)), np.zeros(len(x))
        self.solve(anchors, self.progress)
        for anchor in anchors.tolist():
            first, end = weights.indptr[anchor : anchor + 2].tolist()
            if (system := self._systems[anchor]) is None:
                blend[weights.indices[first:end]] = np.nan
                continue
            estimator, data = estimator_of(system), _stretched(self.sites.xy[system.data], system.stretch)
            step = _PAIRS_AT_ONCE // len(data) + 1
            for start in range(first, end, step):
                self.progress.check()
                some = slice(start, min(start + step, end))
                points = weights.indices[some]
                distance = _distances(_stretched(xy[points], system.stretch), data, dtype_of(system))
                blend[points] += weights.data[some] * estimator(self.variogram.correlation(distance), terms[points])
        return blend

    def _estimator(self, system: _System) -> Estimator:
        def estimate(correlation: np.ndarray, terms: np.ndarray) -> np.ndarray:
            remainder = system.mean + np.einsum("nk,k->n", correlation, system.weights)
            return remainder + terms @ self.drift.coefficients if self.terms else remainder

        return estimate

    def _error_estimator(self, system: _System) -> Estimator:
        lower = self._factor(system.data, system.stretch)
        columns = np.column_stack([np.ones(len(lower)), self.sites.values[system.data, 1:]])
        columns = dtrsm(1.0, lower, columns, lower=1)
        ones, sill = columns[:, 0], self.variogram.sill
        if self.guides is not None:  # The ground's roughness varies too.
            squares = system.weights @ (self.remainder[system.data] - system.mean)
            sill = (squares + _STEADYING * sill) / (len(ones) - 1 + _STEADYING)

        def error(correlation: np.ndarray, terms: np.ndarray) -> np.ndarray:
            whitened = dtrsm(1.0, lower, correlation.T, lower=1).T
            left_to_mean = 1 - np.einsum("nk,k->n", whitened, ones)
            share = 1 - np.einsum("nk,nk->n", whitened, whitened) + left_to_mean**2 / (ones @ ones)
            variance = sill * np.maximum(share, JITTER)
            if self.terms:  # What kriging misses of each term is left to its uncertain coefficient.
                missed = terms - times(whitened + np.outer(left_to_mean, ones / (ones @ ones)), columns[:, 1:])
                variance += np.einsum("nc,cd,nd->n", missed, self.drift.covariance, missed)
            return np.sqrt(variance)

        return error


def _distances(points: np.ndarray, data: np.ndarray, dtype: type) -> np.ndarray:
    """(points, data). Both are first moved near the origin, where single precision is enough."""
    if dtype is np.float64:
        return cdist(points, data)
    points, data = ((each - data[0]).T.astype(dtype, order="C") for each in (points, data))
    squares = data[:, :, None] - points[:, None]
    squares *= squares
    return np.sqrt(squares[0] + squares[1]).T


def _stretched(xy: np.ndarray, stretch: np.ndarray | None) -> np.ndarray:
    return xy if stretch is None else xy @ stretch


@dataclass(frozen=True, eq=False)
class Kriged(Surface):
    kriger: Kriger
    is_error: bool = False

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.kriger.standard_error(x, y) if self.is_error else self.kriger.estimate(x, y)

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """In strips, each of which needs few of the anchors.

        With few points to an anchor the calls are short, and threads would only queue for the interpreter.
        """
        order = np.argsort(y, kind="stable")
        order = order[np.isfinite(x + y)[order]]
        strips = [order[start : start + _POINTS_AT_ONCE] for start in range(0, len(order), _POINTS_AT_ONCE)]
        each = parallel_map if len(order) > _WORTH_THREADS * len(self.kriger.sites) else map
        values = np.full(len(y), np.nan)
        for strip, found in zip(strips, each(lambda strip: self._at(x[strip], y[strip]), strips)):
            values[strip] = found
        return values
