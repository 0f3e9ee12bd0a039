"""The variogram γ(h) = nugget + sill · (1 − ρ(h / range)), with a geometric anisotropy."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

JITTER = 1e-11  # Of the sill. This least nugget keeps the matrices of smooth models positive definite to rounding.


class Model(IntEnum):
    AUTOMATIC = 0
    EXPONENTIAL = 1
    MATERN_3_2 = 2
    MATERN_5_2 = 3
    SPHERICAL = 4


# The practical range, at which ρ = e⁻³ (5%), in units of the exponent's length.
_PRACTICAL_RANGE = {Model.EXPONENTIAL: 3.0, Model.MATERN_3_2: 4.749031, Model.MATERN_5_2: 5.924463, Model.SPHERICAL: 1}


@dataclass(frozen=True)
class Variogram:
    model: Model
    range: float  # Along the long axis, in the plane.
    sill: float  # Above the nugget.
    nugget: float
    angle: float  # Of the long axis, in degrees clockwise from north.
    ratio: float  # The long range over the short one.

    @property
    def to_isotropic(self) -> np.ndarray:
        """Points (n, 2) times this lie along and across the long axis, with the range the same both ways."""
        sine, cosine = math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))
        return np.array([[sine, -cosine * self.ratio], [cosine, sine * self.ratio]])

    def correlation(self, distance: np.ndarray) -> np.ndarray:
        """ρ at isotropic distances: e⁻ᵗ, (1 + t) e⁻ᵗ, (1 + t + t²/3) e⁻ᵗ, or 1 − 3t/2 + t³/2 up to t = 1."""
        t = distance * float(_PRACTICAL_RANGE[self.model] / self.range)
        if self.model == Model.SPHERICAL:
            np.minimum(t, 1, out=t)
            return 1 + t * (0.5 * t * t - 1.5)
        decay = np.negative(t)
        np.exp(decay, out=decay)  # In place, as below: most of kriging's time is spent here.
        if self.model == Model.MATERN_5_2:
            t += t * t * (1 / 3)
        if self.model != Model.EXPONENTIAL:
            t += 1
            decay *= t
        return decay

    def short_lag(self, rise: float) -> float:
        """The distance across the long axis at which γ has risen by so much, if that is under a tenth of the range."""
        lags = self.range * np.geomspace(1e-8, 0.1, 200)
        return (
            float(np.interp(rise / self.sill, 1 - self.correlation(lags), lags, left=0)) / self.ratio if rise else 0.0
        )

    def __call__(self, distance: np.ndarray) -> np.ndarray:
        return self.nugget + self.sill * (1 - self.correlation(distance))
