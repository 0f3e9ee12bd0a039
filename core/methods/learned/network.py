"""A U-Net in NumPy: Ronneberger, Fischer and Brox, with sums in place of its concatenations.

Arrays are (rows, columns, channels), in single precision. tools/training/model.py is the same network in PyTorch.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np

from ...base.blas import times
from ...base.machine import parallel_map
from ...base.progress import Progress
from .features import Features, turned_back, turned_inputs

WEIGHTS = Path(__file__).with_name("weights.npz")
LEAK = 0.1  # The slope of a unit below zero.
_LEVELS = 4
MULTIPLE = 2 ** (_LEVELS - 1)
HALO = 64  # Cells. No input farther away reaches an output, so blocks join without a seam.
_BLOCK = 640
_STRIP = 4000  # Cells, whose products stay in the cache.


@dataclass(frozen=True, eq=False)
class Network:
    weights: Mapping[str, np.ndarray]

    def __call__(self, x: np.ndarray) -> np.ndarray:
        rows, columns, _ = x.shape
        x = np.pad(x, [(0, -rows % MULTIPLE), (0, -columns % MULTIPLE), (0, 0)])
        return self._convolved("factors", self._level(x, 0))[:rows, :columns]

    def in_blocks(self, x: np.ndarray, progress: Progress, side: int = _BLOCK) -> np.ndarray:
        """The same, in bounded memory."""
        result = np.empty((*x.shape[:2], len(self.weights["factors.bias"])), np.float32)
        for top, left in product(*(range(0, size, side) for size in x.shape[:2])):
            progress.check()
            above, before = min(top, HALO), min(left, HALO)
            block = self(x[top - above : top + side + HALO, left - before : left + side + HALO])
            result[top : top + side, left : left + side] = block[above : above + side, before : before + side]
        return result

    def ground(self, features: Features, orientations: Sequence[int], progress: Progress) -> np.ndarray:
        """The mean over these ways of laying the grid down. Over all eight, no direction is favoured."""
        done: list[int] = []

        def change(orientation: int) -> np.ndarray:
            factors = turned_back(self.in_blocks(turned_inputs(features.inputs, orientation), progress), orientation)
            done.append(orientation)
            progress.reach(len(done) / len(orientations))
            return np.einsum("rck,rck->rc", factors, features.terms)

        return features.start + sum(parallel_map(change, orientations)) / len(orientations)

    def _level(self, x: np.ndarray, level: int) -> np.ndarray:
        def rectified(name: str, x: np.ndarray) -> np.ndarray:
            x = self._convolved(f"{name}{level}", x)
            return np.maximum(x, LEAK * x, out=x)

        x = rectified("enter", x)
        x += rectified("down", x)
        if level + 1 < _LEVELS:
            halved = (x[::2, ::2] + x[1::2, ::2] + x[::2, 1::2] + x[1::2, 1::2]) / 4
            lifted = self._convolved(f"lift{level + 1}", self._level(halved, level + 1))
            x += _doubled(_doubled(lifted.swapaxes(0, 1)).swapaxes(0, 1))
        x += rectified("up", x)
        return x

    def _convolved(self, name: str, x: np.ndarray) -> np.ndarray:
        """With zeros beyond the edge. Each cell's 3 × 3 neighbours are set side by side, to make it one product."""
        kernel, bias = self.weights[f"{name}.weight"], self.weights[f"{name}.bias"]
        (rows, columns, channels), side = x.shape, len(kernel)
        x = np.pad(x, [(side // 2,) * 2] * 2 + [(0, 0)]) if side > 1 else np.ascontiguousarray(x)
        down, across, step = x.strides
        around = np.lib.stride_tricks.as_strided(x, (rows, columns, side, side * channels), (down, across, down, step))
        result, matrix = np.empty((rows, columns, len(bias)), np.float32), kernel.reshape(-1, len(bias))
        for top in range(0, rows, strip := _STRIP // columns + 1):
            patches = around[top : top + strip].reshape(-1, len(matrix))
            np.add(times(patches, matrix), bias, out=result[top : top + strip].reshape(-1, len(bias)))
        return result


def _doubled(coarse: np.ndarray) -> np.ndarray:
    """Linear interpolation along the first axis."""
    fine, quarter = np.repeat(coarse, 2, axis=0), np.diff(coarse, axis=0) / 4
    fine[1:-1:2] += quarter
    fine[2::2] -= quarter
    return fine


@cache
def trained_network(path: Path = WEIGHTS) -> Network:
    with np.load(path, allow_pickle=False) as stored:
        return Network({name: stored[name].astype(np.float32) for name in stored.files})
