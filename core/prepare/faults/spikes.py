"""Lone blunders, each of which would spoil the tests for several spacings along a fault."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

_MOST_SCATTERED = 250_000  # More points than this are averaged, which tames a blunder too.


def spikes(xy: np.ndarray, z: np.ndarray, is_lattice: bool) -> np.ndarray:
    """The data that lie further outside the range of their eight neighbours than twice that range.

    A datum beside a fault has neighbours on its own side, so it is never one.
    """
    if is_lattice:
        cells, ring = tuple(xy.astype(np.intp).T), np.arange(9).reshape(3, 3) != 4
        image, bounds = np.full(xy.max(axis=0).astype(int) + 1, -np.inf), []
        for sign in (-1, 1):
            image[cells] = sign * z
            bounds.append(sign * ndimage.maximum_filter(image, footprint=ring, mode="mirror")[cells])
        low, high = bounds
    elif len(z) <= _MOST_SCATTERED:
        around = z[cKDTree(xy).query(xy, 9)[1][:, 1:]]
        low, high = around.min(axis=1), around.max(axis=1)
    else:
        return np.zeros(len(z), bool)
    return (high >= low) & (np.maximum(z - high, low - z) > 2 * (high - low))
