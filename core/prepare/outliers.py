"""Spikes, zeros and double echoes: data that their neighbours, which agree among themselves, do not bear out."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..data.samples import Samples
from ..geometry.network import Breaks
from ..geometry.segments import blocked

_NEIGHBOURS = 16
_FEWEST = 30
_SUSPECTS = (3000, 0.02)  # So many data are examined, or this share if that is more.
_FELLOWS = 3  # Neighbours that may be wrong too, where data are dense: an echo is often lost for several pings.
_DENSE = 500  # Data. Among fewer, two high values side by side are a hot spot.
_APART = 4.0  # Times the largest misfit of a sound neighbour. A cliff or a peak has some part of the way up.
_SIZE = 10.0  # Times the usual difference between a datum and those next to it.
_MATTERS = 0.02  # Of the range of most of the data.


def find_outliers(samples: Samples, breaks: Breaks) -> np.ndarray:
    """A mask. Each suspect is held out, and predicted by a robust plane through its nearest neighbours."""
    found = np.zeros(len(samples), bool)
    if len(samples) < _FEWEST or samples.are_contours:
        return found
    z, jump = samples.z, _jumps(samples)
    count = min(len(z), max(_SUSPECTS[0], int(_SUSPECTS[1] * len(z))))
    some = slice(None, None, len(z) // 100_000 + 1)
    least = max(
        _SIZE * np.mean(np.minimum(jump[some], np.quantile(jump[some], 0.9))),
        _MATTERS * np.ptp(np.quantile(z[some], [0.02, 0.98])),
    )
    suspect = np.argpartition(-jump, count - 1)[:count]
    suspect = suspect[jump[suspect] > least / 4]
    if not len(suspect):
        return found
    xy = samples.xy
    near = cKDTree(xy, balanced_tree=False, compact_nodes=False).query(xy[suspect], _NEIGHBOURS + 1)[1]
    near = np.take_along_axis(near, np.argsort(near == suspect[:, None], axis=1, kind="stable"), 1)[:, :-1]
    residual, misfit = _held_out(xy[near] - xy[suspect, None], z[near] - z[suspect, None])
    size = np.abs(residual)[:, None]
    fellow = np.abs(misfit) > size / 2
    is_spike = (size[:, 0] > least) & (fellow | (np.abs(misfit) < size / _APART)).all(axis=1)
    is_spike &= fellow.sum(axis=1) <= (_FELLOWS if len(z) > _DENSE else 0)
    suspect, near, fellow = suspect[is_spike], near[is_spike], fellow[is_spike]
    # A fellow that is not apart itself is the corner of a cliff. Across a fault, neighbours prove nothing.
    is_spike = (np.isin(near, suspect) | ~fellow).all(axis=1)
    hidden = blocked(np.repeat(xy[suspect], _NEIGHBOURS, axis=0), xy[near.ravel()], breaks.barriers)
    found[suspect[is_spike & (hidden.reshape(-1, _NEIGHBOURS).mean(axis=1) < 0.5)]] = True
    return found


def _jumps(samples: Samples) -> np.ndarray:
    """How far each value is from the median of those around it on a space-filling curve. It only picks the suspects."""
    extent, key = samples.extent, np.zeros(len(samples), np.int64)
    for shift, (values, low) in enumerate(((samples.x, extent.west), (samples.y, extent.south))):
        bits = ((values - low) * (65535 / (extent.diagonal or 1))).astype(np.int64)
        for width, mask in ((8, 0x00FF00FF), (4, 0x0F0F0F0F), (2, 0x33333333), (1, 0x55555555)):  # Morton's order.
            bits = (bits | bits << width) & mask
        key |= bits << shift
    order = np.argsort(key)
    jump = np.empty(len(order))
    jump[order] = np.abs(samples.z[order] - ndimage.median_filter(samples.z[order], 7, mode="mirror"))
    return jump


def _held_out(offsets: np.ndarray, rises: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each suspect's residual from its neighbours' plane, and their own. The plane has the least absolute misfit."""
    offsets = offsets / np.maximum(np.abs(offsets).max(axis=(1, 2), keepdims=True), 1e-300)
    design = np.insert(offsets, 0, 1, axis=2)
    misfit = rises - np.median(rises, axis=1, keepdims=True)
    for _ in range(5):
        floor = (
            np.median(np.abs(misfit), axis=1, keepdims=True) + 1e-9 * np.abs(rises).max(axis=1, keepdims=True) + 1e-300
        )
        weighted = (design * (floor / np.maximum(np.abs(misfit), floor))[..., None] ** 2).transpose(0, 2, 1)
        # The ridge keeps the plane level across a track.
        plane = np.linalg.solve(weighted @ design + np.diag([0, 1e-3, 1e-3]), weighted @ rises[..., None])
        misfit = rises - (design @ plane)[..., 0]
    return -plane[:, 0, 0], misfit
