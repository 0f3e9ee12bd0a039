"""The variogram of greatest likelihood.

Vecchia, "Estimation and model identification for continuous spatial processes": with the data in order, the likelihood
is the product of each one's density given a few earlier neighbours. Here each density is that of an ordinary kriging
error, which makes it the restricted likelihood (Stein, Chi and Welty, "Approximating likelihoods for large spatial
data sets"). A sample of the factors stands in for them all, so the time does not grow with the data.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.progress import Progress
from .factors import NEIGHBOURS
from .scoring import Trial, likeliest
from .sites import Sites
from .variogram import JITTER, Model, Variogram

# The parameters are the logarithms of γ at the usual lag, of the range over the data's diagonal, and of the nugget over
# that γ; and log ratio · (cos 2·angle, sin 2·angle), which is smooth where there is no anisotropy.
_USUAL = np.array([0.0, -1, -3, 0, 0])
_DOUBT = np.array([30, 3, 10, 0.7, 0.7])
_MOST_RATIO = 20.0
_ONE, _OTHER = np.triu_indices(NEIGHBOURS + 1, 1)
_PAIR = np.zeros((NEIGHBOURS + 1, NEIGHBOURS + 1), int)
_PAIR[_ONE, _OTHER] = _PAIR[_OTHER, _ONE] = np.arange(len(_ONE))


class Given(NamedTuple):
    """The parts of a variogram that are not to be estimated."""

    range: float | None = None
    sill: float | None = None
    nugget: float | None = None
    angle: float | None = None
    ratio: float | None = None


class Drift(NamedTuple):
    coefficients: np.ndarray = np.empty(0)
    covariance: np.ndarray = np.empty((0, 0))

    def taken_from(self, values: np.ndarray) -> np.ndarray:
        """The first column, less the coefficients times the others."""
        return values @ np.append(1, -self.coefficients)


@dataclass(frozen=True, eq=False)
class Likelihood:
    sites: Sites  # Each field has a row for each factor.
    known: np.ndarray  # False where a factor has fewer neighbours.
    diagonal: float  # Of all the data.
    worth: float = math.inf  # The most factors that count as evidence of anisotropy.
    most_nugget: float = math.inf

    @classmethod
    def of(cls, sites: Sites, factors: np.ndarray) -> Likelihood:
        return cls(sites[factors], factors >= 0, math.hypot(*np.ptp(sites.xy, axis=0)))

    @cached_property
    def _lags(self) -> np.ndarray:
        """Δx², 2ΔxΔy and Δy², between each two sites of each factor."""
        dx, dy = (self.sites.xy[:, _ONE] - self.sites.xy[:, _OTHER]).transpose(2, 0, 1)
        return np.array([dx * dx, 2 * dx * dy, dy * dy])

    @cached_property
    def rise(self) -> float:
        """The semivariance between a site and its nearest neighbour."""
        return float(np.sum((self.sites.values[:, -1, 0] - self.sites.values[:, 0, 0]) ** 2)) / max(
            2 * len(self.known), 1
        )

    @cached_property
    def _usual_lag(self) -> float:
        return float(np.median(np.hypot(*(self.sites.xy[:, -1] - self.sites.xy[:, 0]).T)))

    def errors(self, variogram: Variogram) -> tuple[np.ndarray, np.ndarray]:
        """Each site's values less their kriging from its neighbours, and the variance of that."""
        (xx, xy), (_, yy) = variogram.to_isotropic @ variogram.to_isotropic.T
        distance = np.sqrt(np.abs(np.einsum("k,knp->np", [xx, xy, yy], self._lags)))
        correlation, own = np.take(variogram.correlation(distance), _PAIR, axis=1), np.arange(NEIGHBOURS + 1)
        noise = self.sites.noise(variogram.nugget) / variogram.sill
        correlation[:, own, own] = np.where(self.known, 1 + JITTER + noise, 1e60)
        # Differences from the nearest neighbour are free of the unknown mean. With L Lᵀ their covariance, the last of
        # L⁻¹ times them is the standardised kriging error.
        rows = correlation[:, 1:] - correlation[:, :1]
        lower = np.linalg.cholesky(rows[:, :, 1:] - rows[:, :, :1])
        standard = whitened(lower, self.sites.values[:, 1:] - self.sites.values[:, :1])[:, -1]
        return standard * lower[:, -1, -1:], variogram.sill * lower[:, -1, -1] ** 2

    def drift(self, variogram: Variogram) -> Drift:
        return _regression(*self.errors(variogram))

    def best_of(self, models: Sequence[Model], given: Given, progress: Progress) -> tuple[Variogram, float]:
        """The likeliest variogram, and the negative log of its likelihood."""
        starts = [_USUAL]
        if (given.angle is None) != (given.ratio is None):  # At no anisotropy, the other has no slope.
            starts = [_USUAL + 0.3 * np.array([0, 0, 0, math.cos(turn), math.sin(turn)]) for turn in range(6)]
        trials: list[Trial] = []
        for number, model in enumerate(models):
            progress.reach(number / len(models))
            trials.append(self._fitted(model, given, starts, trials, progress))
        best = int(np.argmin([trial.cost for trial in trials]))
        return self._variogram(models[best], given, trials[best].parameters), trials[best].cost

    def _fitted(
        self, model: Model, given: Given, starts: list[np.ndarray], rivals: list[Trial], progress: Progress
    ) -> Trial:
        def residuals(parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            progress.check()
            errors, variance = self.errors(self._variogram(model, given, parameters))
            return _regression(errors, variance).taken_from(errors), variance

        doubt = _DOUBT.copy()
        doubt[3:] *= math.sqrt(min(1, self.worth / len(self.known)))
        to_beat = min((rival.cost for rival in rivals), default=math.inf)
        return likeliest(residuals, [rival.parameters for rival in rivals] or starts, _USUAL, doubt, to_beat)

    def _variogram(self, model: Model, given: Given, parameters: np.ndarray) -> Variogram:
        level, reach, noise, cosine, sine = parameters.tolist()
        angle = math.degrees(math.atan2(sine, cosine)) / 2 % 180 if given.angle is None else given.angle
        stretch = cosine * math.cos(math.radians(2 * angle)) + sine * math.sin(math.radians(2 * angle))
        ratio = given.ratio or min(math.exp(max(stretch, 0)), _MOST_RATIO)
        long_range = given.range or self.diagonal * math.exp(reach) * math.sqrt(ratio)
        unit = Variogram(model, long_range, 1.0, 0.0, angle, ratio)
        at_usual_lag = float(unit(np.array([self._usual_lag * math.sqrt(ratio)]))[0])
        sill = given.sill or self.rise * math.exp(level) / max(at_usual_lag, JITTER)
        nugget = self.rise * math.exp(level + noise)
        nugget = self.most_nugget and nugget / (1 + nugget / self.most_nugget)
        return replace(unit, sill=sill, nugget=nugget if given.nugget is None else given.nugget)


def whitened(lower: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """L⁻¹ times the columns, for a stack of lower triangles L. NumPy has no batched triangular solver."""
    solved = np.empty(lower.shape[:2] + columns.shape[-1:])
    for row in range(lower.shape[1]):
        known = np.einsum("nk,nkc->nc", lower[:, row, :row], solved[:, :row])
        solved[:, row] = (columns[:, row] - known) / lower[:, row, row, None]
    return solved


def _regression(errors: np.ndarray, variance: np.ndarray) -> Drift:
    """Generalised least squares of the first column on the others."""
    if errors.shape[1] == 1:
        return Drift()
    standard = errors / np.sqrt(variance)[:, None]
    scale = np.linalg.norm(standard[:, 1:], axis=0) + 1e-300
    inverse = np.linalg.pinv(standard[:, 1:] / scale, 1e-6) / scale[:, None]
    return Drift(inverse @ standard[:, 0], inverse @ inverse.T)
