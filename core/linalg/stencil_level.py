"""One multigrid level of a full rectangle, whose cells nearly all share one stencil."""

from __future__ import annotations

import threading
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ..base.machine import parallel_map
from ..base.sparse_rows import fixed_width_rows
from .levels import Consumer, Level, even_slices, galerkin, grid_parents, in_parallel, parents

Factors = Sequence[tuple[sparse.csr_matrix, sparse.csr_matrix]]  # A matrix as a sum of Kronecker products.
_STRIP_CELLS = 1 << 17  # Small enough to stay in cache, large enough that threads seldom wait for the GIL.


def _prolongation(count: int) -> sparse.csr_matrix:
    return fixed_width_rows(*parents(np.arange(count)), (count + 3) // 2)


class StencilLevel:
    """A = Σ kron(down, across) + data on a full rectangle, applied with array shifts instead of stored."""

    dtype = np.float32

    def __init__(self, factors: Factors, data: sparse.csr_matrix) -> None:
        self.factors, self.data = factors, data
        self._scratch = _Scratch()
        self.shape = rows, columns = factors[0][0].shape[0], factors[0][1].shape[0]
        self.size = rows * columns
        self._radius = max(int(np.abs(factor.todia().offsets).max(initial=0)) for pair in factors for factor in pair)
        down, top, bottom = _usual_rows([pair[0] for pair in factors], self._radius)
        across, left, right = _usual_rows([pair[1] for pair in factors], self._radius)
        self._quadrant = (down.T @ across)[self._radius :, self._radius :]
        self._inner = slice(top, bottom), slice(left, right)
        self._row_strips = even_slices(rows, _STRIP_CELLS // columns)
        self.strips = [slice(strip.start * columns, strip.stop * columns) for strip in self._row_strips]
        # The stencil is wrong near the edges, so those rows are stored in full, with the data.
        extra = data + self._edge_rows()
        self._stored = parallel_map(lambda strip: _Stored(extra[strip]), self.strips)

    def _edge_rows(self) -> sparse.csr_matrix:
        inner_rows, inner_columns = (np.zeros(count) for count in self.shape)
        inner_rows[self._inner[0]] = inner_columns[self._inner[1]] = 1

        def only(chosen: np.ndarray, factor: sparse.csr_matrix) -> sparse.csr_matrix:
            return sparse.diags(chosen, format="csr") @ factor

        pieces = []
        for down, across in self.factors:
            pieces.append(sparse.kron(only(1 - inner_rows, down), across, "coo"))
            pieces.append(sparse.kron(only(inner_rows, down), only(1 - inner_columns, across), "coo"))
        value, row, column = (np.concatenate([getattr(p, name) for p in pieces]) for name in ("data", "row", "col"))
        return sparse.csr_matrix((value, (row, column)), shape=(self.size, self.size))

    def multiply(self, x: np.ndarray, consume: Consumer) -> None:
        def strip(index: int) -> None:
            product = self._stencil_product(x, self._row_strips[index])
            self._stored[index].add_product(x, product)
            consume(self.strips[index], product)

        in_parallel(strip, range(len(self.strips)))

    def _stencil_product(self, x: np.ndarray, rows: slice) -> np.ndarray:
        width = self.shape[1]
        scratch = self._scratch.rows(self._radius + 3, (rows.stop - rows.start) * width, x.dtype)
        product = scratch[0].reshape(-1, width)
        top, bottom = max(rows.start, self._inner[0].start), min(rows.stop, self._inner[0].stop)
        if top >= bottom:
            return np.zeros(product.size, x.dtype)
        inner = product[top - rows.start : bottom - rows.start].ravel()
        start, end = top * width, bottom * width
        # The stencil is symmetric both ways: add the rows above and below first, then the columns on each side.
        column, term, *pairs = scratch[1:, : inner.size]
        for step, pair in zip(range(width, self.size, width), pairs):
            np.add(x[start - step : end - step], x[start + step : end + step], out=pair)
        pairs.insert(0, x[start:end])
        for shift, weights in enumerate(self._quadrant.T.tolist()):
            total = column if shift else inner
            np.multiply(pairs[0], weights[0], out=total)
            for weight, pair in zip(weights[1:], pairs[1:]):
                if weight:
                    total += np.multiply(pair, weight, out=term)
            if shift:
                inner[shift:] += column[:-shift]
                inner[:-shift] += column[shift:]
        product[: top - rows.start] = product[bottom - rows.start :] = 0
        product[:, : self._inner[1].start] = product[:, self._inner[1].stop :] = 0
        return product.ravel()

    def row_sums(self) -> np.ndarray:
        sums = np.zeros(self.shape, self.dtype)
        copies = np.minimum(np.arange(1, self._radius + 2), 2)
        sums[self._inner] = copies @ np.abs(self._quadrant) @ copies
        for strip, stored in zip(self.strips, self._stored):
            sums.ravel()[strip][stored.rows] += np.add.reduceat(np.abs(stored.exact.data), stored.exact.indptr[:-1])
        return sums.ravel()

    def matrix(self) -> sparse.csr_matrix:
        return sum((sparse.kron(*pair, "csr") for pair in self.factors), self.data)

    def coarser(self) -> Level:
        down, across = (_prolongation(count) for count in self.shape)
        self._coarse_shape = down.shape[1], across.shape[1]
        factors = [((down.T @ a @ down).tocsr(), (across.T @ b @ across).tocsr()) for a, b in self.factors]
        used = np.flatnonzero(np.diff(self.data.indptr))
        row, column = np.divmod(used.astype(np.int32), self.shape[1])
        cells, weights = grid_parents(row, column, across.shape[1])
        prolongation = fixed_width_rows(cells, weights, down.shape[1] * across.shape[1])
        return StencilLevel(factors, galerkin(self.data[used][:, used], prolongation))

    def restrict(self, fine: np.ndarray) -> np.ndarray:
        coarse = np.empty(self._coarse_shape, fine.dtype)
        grid = fine.reshape(self.shape)

        def strip(rows: slice) -> None:
            start = max(rows.start - 1, 0)
            halved = _restricted(grid[2 * start : 2 * rows.stop])[rows.start - start : rows.stop - start]
            coarse[rows] = _restricted(halved.T).T

        in_parallel(strip, even_slices(len(coarse), _STRIP_CELLS // self.shape[1]))
        return coarse.ravel()

    def add_prolonged(self, coarse: np.ndarray, fine: np.ndarray) -> None:
        grid, source = fine.reshape(self.shape), coarse.reshape(self._coarse_shape)

        def strip(rows: slice) -> None:
            wide = np.zeros((rows.stop + 1 - rows.start, self.shape[1]), fine.dtype)
            _add_prolonged(source[rows.start : rows.stop + 1].T, wide.T)
            _add_prolonged(wide, grid[2 * rows.start : 2 * rows.stop])

        in_parallel(strip, even_slices(len(source) - 1, _STRIP_CELLS // self.shape[1]))


class _Scratch(threading.local):
    """Work space that each thread reuses: fresh arrays of this size cost a page fault every few thousand cells."""

    memory = np.empty(0, np.uint8)

    def rows(self, count: int, length: int, dtype: np.dtype) -> np.ndarray:
        needed = count * length * dtype.itemsize
        if self.memory.size < needed:
            self.memory = np.empty(needed, np.uint8)
        return self.memory[:needed].view(dtype).reshape(count, length)


class _Stored:
    """The non-empty rows of a sparse matrix, in both precisions."""

    def __init__(self, matrix: sparse.csr_matrix) -> None:
        self.rows = np.flatnonzero(np.diff(matrix.indptr))
        starts, shape = np.append(matrix.indptr[self.rows], matrix.nnz), (len(self.rows), matrix.shape[1])
        self.exact = sparse.csr_matrix((matrix.data, matrix.indices, starts), shape)
        self._single = sparse.csr_matrix((matrix.data.astype(np.float32), matrix.indices, self.exact.indptr), shape)

    def add_product(self, x: np.ndarray, total: np.ndarray) -> None:
        total[self.rows] += (self._single if x.dtype == np.float32 else self.exact) @ x


def _usual_rows(factors: list[sparse.csr_matrix], radius: int) -> tuple[np.ndarray, int, int]:
    """Each banded factor's middle row, and the range of rows in which all of them repeat it."""
    count = factors[0].shape[0]
    bands = np.zeros((len(factors), count, 2 * radius + 1))
    for band, factor in zip(bands, factors):
        entries = factor.tocoo()
        band[entries.row, entries.col - entries.row + radius] = entries.data
    middle = bands[:, count // 2]
    usual = (np.abs(bands - middle[:, None]) <= 1e-14 * np.abs(middle).max(axis=1)[:, None, None]).all(axis=(0, 2))
    usual[:radius] = usual[max(count - radius, 0) :] = False
    usual &= np.allclose(middle, middle[:, ::-1], rtol=1e-12, atol=0)  # On a narrow grid even the middle feels an edge.
    rows = np.flatnonzero(usual)
    return (middle, int(rows[0]), int(rows[-1]) + 1) if len(rows) else (middle, 0, 0)


def _restricted(fine: np.ndarray) -> np.ndarray:
    """Pᵀ along the first axis."""
    even, odd = fine[0::2], fine[1::2]
    coarse = np.zeros_like(fine, shape=(len(even) + 1, fine.shape[1]))
    near, far = 0.75 * even, 0.25 * even
    near[: len(odd)] += 0.25 * odd
    far[: len(odd)] += 0.75 * odd
    coarse[:-1] = near
    coarse[1:] += far
    return coarse


def _add_prolonged(coarse: np.ndarray, fine: np.ndarray) -> None:
    """P along the first axis."""
    quarter = 0.25 * (coarse[1:] - coarse[:-1])
    fine[0::2] += coarse[:-1] + quarter
    fine[1::2] += (coarse[1:] - quarter)[: len(fine) // 2]
