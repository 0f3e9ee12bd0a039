"""Measured differences, and the one table that holds them and the values for an adjustment."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..geometry.frame import Frame
from .inputs import Points, as_floats
from .samples import NO_TRACK, Samples, require_positive
from .surface import Surface

_SIGMA_RANGE = (1e-4, 1e6)  # Times the usual one. Past these an observation is as good as exact or absent.


@dataclass(eq=False)
class Differences:
    """The value at each end less the value at its start. Both are (n, 2) arrays of map coordinates."""

    start: np.ndarray
    end: np.ndarray
    value: np.ndarray
    sigma: np.ndarray | None = None  # One for each, or one for all.

    def __post_init__(self) -> None:
        self.start, self.end = as_floats(self.start), as_floats(self.end)
        self.value = as_floats(self.value).ravel()
        count = len(self.value)
        sigma = as_floats(np.nan if self.sigma is None else self.sigma).ravel()
        self.sigma = np.full(count, sigma[0]) if sigma.size == 1 else sigma
        if not (self.start.shape == self.end.shape == (count, 2) and len(self.sigma) == count):
            raise TerraFitError(
                tr("The differences' arrays do not match. Give a start (x, y) and an end (x, y) for every value.")
            )

    @property
    def usable(self) -> np.ndarray:
        """A line that ends where it starts says nothing about the surface."""
        finite = np.isfinite(np.column_stack([self.start, self.end, self.value])).all(axis=1)
        return finite & (self.start != self.end).any(axis=1)

    @property
    def usable_sigma(self) -> np.ndarray:
        """NaN where none was given."""
        return np.asarray(self.sigma)[self.usable]

    def ends(self) -> Points:
        """For make_job's also_cover, so that the default grid takes in the differences."""
        usable = self.usable
        x, y = np.concatenate([self.start[usable], self.end[usable]]).T
        return Points(x, y, np.zeros(len(x)))


@dataclass(frozen=True, eq=False)
class Observations:
    """In the plane: value = f(end) − f(start), or f(end) alone where start is NaN. Weights are 1 / sigma²."""

    start: np.ndarray
    end: np.ndarray
    value: np.ndarray
    weight: np.ndarray

    @classmethod
    def of_samples(cls, samples: Samples) -> Observations:
        return cls(np.full((len(samples), 2), np.nan), samples.xy, samples.z, samples.weight)

    def __len__(self) -> int:
        return len(self.value)

    def __getitem__(self, chosen: np.ndarray | slice) -> Observations:
        return Observations(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def __add__(self, other: Observations) -> Observations:
        return Observations(*(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self)))

    @property
    def is_difference(self) -> np.ndarray:
        return np.isfinite(self.start[:, 0])

    def of(self, surface: Surface) -> np.ndarray:
        """What they would be on this surface."""
        values, paired = surface.at(*self.end.T), self.is_difference
        values[paired] -= surface.at(*self.start[paired].T)
        return values

    def sites(self) -> tuple[np.ndarray, np.ndarray]:
        """The distinct places, and how much each tells: at most 1, and a half for the end of a lone difference."""
        paired = self.is_difference
        places = np.concatenate([self.end, self.start[paired]])
        share = np.concatenate([np.where(paired, 0.5, 1.0), np.full(paired.sum(), 0.5)])
        distinct, site = np.unique(places[:, 0] + 1j * places[:, 1], return_inverse=True)
        return np.column_stack([distinct.real, distinct.imag]), np.minimum(np.bincount(site, share), 1)


@dataclass(frozen=True)
class Weighting:
    """The sigma that stands in for a missing one: the median of its own kind, else of the other kind, else 1."""

    of_value: float
    of_difference: float
    is_stated: bool  # Whether any sigma was given, so that the weights have a scale.

    @classmethod
    def of(cls, samples: Samples, differences: Differences) -> Weighting:
        given = [sigma[np.isfinite(sigma)] for sigma in (samples.sigma, differences.usable_sigma)]
        require_positive(np.concatenate(given))
        usual = [float(np.median(sigma)) for sigma in given if len(sigma)]
        return cls(usual[0], usual[-1], True) if usual else cls(1.0, 1.0, False)

    def samples(self, samples: Samples) -> Samples:
        """The nodes of tracks, lines and rasters keep the share that their length or area gave them."""
        alone = np.isfinite(samples.sigma) & (samples.track == NO_TRACK)
        own = _weight(samples.sigma, self.of_value)
        return replace(samples, weight=np.where(alone, own, samples.weight / self.of_value**2))

    def differences(self, differences: Differences, frame: Frame) -> Observations:
        usable = differences.usable
        start, end = (frame.line_to_plane(places[usable]) for places in (differences.start, differences.end))
        weight = _weight(differences.usable_sigma, self.of_difference)
        return Observations(start, end, differences.value[usable], weight)


def _weight(sigma: np.ndarray, usual: float) -> np.ndarray:
    return (usual * np.clip(np.where(np.isfinite(sigma), sigma / usual, 1.0), *_SIGMA_RANGE)) ** -2.0
