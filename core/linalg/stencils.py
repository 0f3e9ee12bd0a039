"""Symmetric operators on a rectangle of cells, applied by array shifts: one stencil for all cells, or one for each.

Both are right only for the rows that a level calls regular. Their coarser forms are Galerkin's, Pᵀ A P.
"""

from __future__ import annotations

import threading
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Union

import numpy as np
from scipy import sparse

from ..base.machine import parallel_map
from ..base.sparse_rows import fixed_width_rows
from .transfer import CHILD_WEIGHTS, coarse_shape

Shape = tuple[int, int]


@dataclass(frozen=True, eq=False)
class UniformStencil:
    shape: Shape
    weights: np.ndarray  # Square, and the same when mirrored either way.

    @property
    def radius(self) -> int:
        return len(self.weights) // 2

    def product(self, x: np.ndarray, rows: slice) -> np.ndarray:
        """For these rows of cells, flat, in work space that lasts until the thread's next product."""
        width, radius = self.shape[1], self.radius
        scratch = _scratch.rows(radius + 3, (rows.stop - rows.start) * width, x.dtype)
        top, bottom = max(rows.start, radius), min(rows.stop, self.shape[0] - radius)
        if (top, bottom) != (rows.start, rows.stop):
            scratch[0] = 0
        if top >= bottom:
            return scratch[0]
        start, end = top * width, bottom * width
        inner = scratch[0, start - rows.start * width : end - rows.start * width]
        # Add the rows above and below first, then the columns on each side.
        column, term, *pairs = scratch[1:, : inner.size]
        for step, pair in zip(range(width, len(x), width), pairs):
            np.add(x[start - step : end - step], x[start + step : end + step], out=pair)
        pairs.insert(0, x[start:end])
        for shift, weights in enumerate(self.weights[radius:, radius:].T.tolist()):
            total = column if shift else inner
            np.multiply(pairs[0], weights[0], out=total)
            for weight, pair in zip(weights[1:], pairs[1:]):
                if weight:
                    total += np.multiply(pair, weight, out=term)
            if shift:
                inner[shift:] += column[:-shift]
                inner[:-shift] += column[shift:]
        return scratch[0]

    def rows(self, cells: np.ndarray, size: int) -> sparse.csr_matrix:
        down, across = np.nonzero(self.weights)
        offsets = (down - self.radius) * self.shape[1] + across - self.radius
        columns = cells.astype(np.int32)[:, None] + offsets.astype(np.int32)
        return fixed_width_rows(columns, np.tile(self.weights[down, across], (len(cells), 1)), size)

    def row_sums(self) -> np.ndarray | float:
        return float(np.abs(self.weights).sum())

    def coarser(self) -> Stencil:
        overlap = np.convolve(CHILD_WEIGHTS, CHILD_WEIGHTS)
        spread = np.array([np.convolve(overlap, unit) for unit in np.eye(len(self.weights))])
        spread = spread[:, (self.radius + 3) % 2 :: 2]
        return UniformStencil(coarse_shape(self.shape), spread.T @ self.weights @ spread)


class VaryingStencil:
    """The diagonals on and above the main one, by their flat offsets. Each has a margin of zeros at both ends."""

    def __init__(self, shape: Shape, radius: int) -> None:
        """A radius of 2 or 3 stays the same on every level."""
        self.shape, self.radius, self._size = shape, radius, shape[0] * shape[1]
        self._margin = 3 * shape[1] + 3
        self._diagonals: dict[int, np.ndarray] = {}

    def diagonal(self, offset: int, start: int = 0, length: int | None = None) -> np.ndarray:
        """A view of the entries at this offset, in the rows from start. It may begin in the margin."""
        if abs(offset) not in self._diagonals:
            self._diagonals[abs(offset)] = np.zeros(self._size + 2 * self._margin)
        return self._diagonals[abs(offset)][self._margin + min(offset, 0) + start :][: length or self._size]

    @property
    def _offsets(self) -> list[int]:
        return sorted({sign * offset for offset in self._diagonals for sign in (-1, 1)})

    @cached_property
    def _single(self) -> dict[int, np.ndarray]:
        return {offset: each.astype(np.float32) for offset, each in self._diagonals.items()}

    def product(self, x: np.ndarray, rows: slice) -> np.ndarray:
        start, end = rows.start * self.shape[1], rows.stop * self.shape[1]
        total, term = _scratch.rows(2, end - start, x.dtype)
        diagonals = self._single if x.dtype == np.float32 else self._diagonals
        np.multiply(diagonals[0][self._margin + start : self._margin + end], x[start:end], out=total)
        for offset in filter(None, self._offsets):
            first, last = max(start, -offset), min(end, self._size - offset)
            if first < last:
                entries = diagonals[abs(offset)][self._margin + min(offset, 0) + first :][: last - first]
                part = np.multiply(entries, x[first + offset : last + offset], out=term[: last - first])
                total[first - start : last - start] += part
        return total

    def rows(self, cells: np.ndarray, size: int) -> sparse.csr_matrix:
        offsets, is_all = self._offsets, len(cells) == self._size
        values = np.empty((len(cells), len(offsets)))
        for slot, offset in enumerate(offsets):
            values[:, slot] = self.diagonal(offset) if is_all else self.diagonal(offset)[cells]
        columns = (cells.astype(np.int32)[:, None] + np.array(offsets, np.int32)).clip(0, self._size - 1)
        matrix = fixed_width_rows(columns, values, size)
        matrix.eliminate_zeros()
        return matrix

    def row_sums(self) -> np.ndarray | float:
        sums = np.zeros(self._size, np.float32)
        for offset in self._offsets:
            sums += np.abs(self._single[abs(offset)][self._margin + min(offset, 0) :][: self._size])
        return sums

    def coarser(self) -> Stencil:
        return self._halved(0)._halved(1)

    def _halved(self, axis: int) -> VaryingStencil:
        """Along one axis. Coarse cell J has the children 2J − 2 to 2J + 1."""
        shape = list(self.shape)
        shape[axis] = coarse_shape(self.shape)[axis]
        coarse = VaryingStencil((shape[0], shape[1]), self.radius)

        def gather(step: tuple[int, int]) -> None:
            total = np.moveaxis(coarse.diagonal(step[0] * shape[1] + step[1]).reshape(shape), axis, 0)
            for own, other in product(range(4), repeat=2):
                fine_step = list(step)
                fine_step[axis] = 2 * step[axis] + other - own
                offset = fine_step[0] * self.shape[1] + fine_step[1]
                if abs(fine_step[axis]) <= self.radius and abs(offset) in self._diagonals:
                    children = np.moveaxis(self.diagonal(offset).reshape(self.shape), axis, 0)[own % 2 :: 2]
                    total[1 - own // 2 :][: len(children)] += CHILD_WEIGHTS[own] * CHILD_WEIGHTS[other] * children

        steps = product(range(self.radius + 1), range(-self.radius, self.radius + 1))
        parallel_map(gather, [step for step in steps if step >= (0, 0)])
        return coarse


Stencil = Union[UniformStencil, VaryingStencil]


class _Scratch(threading.local):
    """Work space that each thread reuses: fresh arrays of this size cost a page fault every few thousand cells."""

    memory = np.empty(0, np.uint8)

    def rows(self, count: int, length: int, dtype: np.dtype) -> np.ndarray:
        needed = count * length * dtype.itemsize
        if self.memory.size < needed:
            self.memory = np.empty(needed, np.uint8)
        return self.memory[:needed].view(dtype).reshape(count, length)


_scratch = _Scratch()
