"""Monotone maps of the values. A method fits the mapped values, and its surface is mapped back."""

from __future__ import annotations

from dataclasses import replace
from typing import Protocol

import numpy as np

from ..base.settings import Setting
from .samples import Samples

_MOST_KNOTS = 65  # A knot at every value, as in the paper, would print the data's own jitter on the relief.
_STEPS = 1 << 15
_HEADROOM = 0.02  # Of the ranks: how far past the extreme data ψ goes on before it levels off.


class Transform(Protocol):
    setting: Setting  # How an algorithm is asked for it.

    def __init__(self, z: np.ndarray) -> None: ...
    def forward(self, z: np.ndarray) -> np.ndarray: ...
    def back(self, u: np.ndarray) -> np.ndarray: ...


def mapped(samples: Samples, transform: Transform) -> Samples:
    forward = transform.forward
    sigma = (forward(samples.z + samples.sigma) - forward(samples.z - samples.sigma)) / 2
    return replace(samples, z=forward(samples.z), sigma=sigma)


class RankTransform:
    """φ spreads the distinct values evenly over [0, 1], and ψ inverts it: Apprato, Gout and Le Guyader, eqs. 7, 13.

    ψ has limited slopes at its knots, since with the paper's eq. 14 it is not monotone.
    """

    setting = Setting("RANK_TRANSFORM", 2)

    def __init__(self, z: np.ndarray) -> None:
        """z must hold at least two distinct values."""
        from scipy.interpolate import PchipInterpolator  # It takes a tenth of a second, which most runs can save.

        distinct = np.unique(z)
        ranks = np.linspace(0, 1, min(len(distinct), _MOST_KNOTS))
        self._ranks = np.linspace(0, 1, _STEPS + 1)
        self._values = np.maximum.accumulate(PchipInterpolator(ranks, np.quantile(distinct, ranks))(self._ranks))
        self._end_slopes = _STEPS * np.diff(self._values)[[0, -1]]

    def forward(self, z: np.ndarray) -> np.ndarray:
        return np.interp(z, self._values, self._ranks)

    def back(self, u: np.ndarray) -> np.ndarray:
        beyond = _HEADROOM * np.tanh((u - u.clip(0, 1)) / _HEADROOM)
        return np.interp(u, self._ranks, self._values) + beyond * np.where(u < 0, *self._end_slopes)


class LogTransform:
    """The natural logarithm, of values that are not negative. Mapped back, a surface is a median and not a mean."""

    setting = Setting("TRANSFORM", 2)

    def __init__(self, z: np.ndarray) -> None:
        """Zeros count as half the least positive value, as is usual for those below a limit of detection."""
        self._least = float(z[z > 0].min()) / 2

    def forward(self, z: np.ndarray) -> np.ndarray:
        return np.log(np.maximum(z, self._least))

    def back(self, u: np.ndarray) -> np.ndarray:
        return np.exp(np.minimum(u, 85))  # The most that a raster can hold.
