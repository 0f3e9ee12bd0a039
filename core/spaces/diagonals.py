"""A matrix on a grid, summed diagonal by diagonal: far less work than a product of sparse matrices."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..base.sparse_rows import fixed_width_rows


class Diagonals:
    def __init__(self, shape: tuple[int, int]) -> None:
        self._shape, self._size = shape, shape[0] * shape[1]
        self._margin = 3 * shape[1] + 3  # So that a stencil may hang over the edge, where its weight is zero.
        self._diagonals: dict[int, np.ndarray] = {}

    def add_squared(self, stencil: np.ndarray, weight: np.ndarray) -> None:
        """Add Σ weight·(stencil·z)², with weight given at each place of the stencil's north-west corner."""
        padded = np.zeros(self._shape)
        padded[: weight.shape[0], : weight.shape[1]] = weight
        self._add(np.outer(stencil, stencil), stencil.shape, 0, padded)

    def add_product(self, first: np.ndarray, second: np.ndarray, weight: np.ndarray) -> None:
        """Add Σ weight·(first·z)·(second·z), for 3 × 3 stencils and a weight at their centre."""
        product = np.outer(first, second)
        self._add((product + product.T) / 2, first.shape, self._shape[1] + 1, weight)

    def _add(self, product: np.ndarray, shape: tuple[int, ...], origin: int, weight: np.ndarray) -> None:
        """Only the diagonals on and above the main one are summed."""
        row, column = np.divmod(np.arange(len(product)), shape[1])
        place, weight = (row * self._shape[1] + column - origin).tolist(), weight.ravel()
        for one, other in zip(*np.nonzero(product)):
            offset, start = place[other] - place[one], self._margin + place[one]
            if offset >= 0:
                if offset not in self._diagonals:
                    self._diagonals[offset] = np.zeros(self._size + 2 * self._margin)
                self._diagonals[offset][start : start + self._size] += product[one, other] * weight

    def matrix(self) -> sparse.csr_matrix:
        offsets = sorted({sign * offset for offset in self._diagonals for sign in (-1, 1)})
        values = np.empty((self._size, len(offsets)))
        for slot, offset in enumerate(offsets):
            diagonal = self._diagonals[-offset] if offset < 0 else self._diagonals.pop(offset)
            values[:, slot] = diagonal[self._margin + min(offset, 0) :][: self._size]
        columns = (np.arange(self._size, dtype=np.int32)[:, None] + np.array(offsets, np.int32)).clip(0, self._size - 1)
        matrix = fixed_width_rows(columns, values, self._size)
        matrix.eliminate_zeros()
        return matrix
