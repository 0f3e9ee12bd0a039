"""An anisotropy of each anchor's own, on top of the variogram's: the grain of the ground there.

A few stretches are tried on the nearest data. The result is the mean of their logarithms, each weighted by its prior
and its local likelihood (Anderes and Stein, "Local likelihood estimation for nonstationary random fields").
"""

from __future__ import annotations

import numpy as np

from .likelihood import whitened
from .variogram import Variogram

_FEWEST, _NEAREST = 6, 24
_FADING = 12  # A datum counts e times less than one that is so many places nearer.
_DOUBT = 0.7  # Of the ratio's logarithm.
_RINGS = ((1.0, 1), (2.0, 6), (4.5, 10))  # Ratios, and the number of directions for each.
# log ratio · exp(2i · direction)
_TRIED = np.concatenate([np.log(ratio) * np.exp(2j * np.pi * np.arange(count) / count) for ratio, count in _RINGS])


def _matrices(stretch: np.ndarray) -> np.ndarray:
    """Points times these are drawn together along the direction, and apart across it. Areas are kept."""
    size, turn = np.abs(stretch) / 2, np.exp(1j * np.angle(stretch))
    mirror = np.array([[turn.real, turn.imag], [turn.imag, -turn.real]]).transpose(2, 0, 1)
    return np.cosh(size)[:, None, None] * np.eye(2) - np.sinh(size)[:, None, None] * mirror


_METRICS = _matrices(2 * _TRIED).reshape(-1, 4)[:, [0, 1, 3]]


def local_stretch(variogram: Variogram, offsets: np.ndarray, z: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """The (2, 2) matrix for data at these offsets from the anchor. Their noise is a share of the sill.

    In order from far to near, each datum has an error e and a variance v given those before it. With weights w, and
    a sill of its own, a stretch has the log likelihood −½ Σ w log v − ½ (Σ w) log Σ w e² / v.
    """
    order = np.argsort(np.hypot(*offsets.T))[:_NEAREST][::-1]
    offsets, z, count = offsets[order], z[order], len(order)
    if count < _FEWEST or not np.ptp(z):
        return np.eye(2)
    dx, dy = (axis[:, None] - axis for axis in offsets.T)
    squares = np.einsum("tk,kij->tij", _METRICS, np.array([dx * dx, 2 * dx * dy, dy * dy]))
    # Each datum less the first, which frees them of the mean.
    correlation = variogram.correlation(np.sqrt(squares, out=squares))
    correlation += np.diag(noise[order])
    rows = correlation[:, 1:] - correlation[:, :1]
    lower = np.linalg.cholesky(rows[:, :, 1:] - rows[:, :, :1])
    standard = whitened(lower, (z[1:] - z[0])[None, :, None])[..., 0]
    weight = np.exp(-np.arange(count - 1)[::-1] / _FADING)
    score = -np.log(np.einsum("tii->ti", lower)) @ weight - weight.sum() / 2 * np.log(standard**2 @ weight)
    score = score - np.abs(_TRIED) ** 2 / (2 * _DOUBT**2)
    chance = np.exp(score - score.max())
    return _matrices(np.array([chance @ _TRIED / chance.sum()]))[0]
