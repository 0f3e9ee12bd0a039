"""One multigrid level: a stencil in the open, and stored rows for the data and for what edges and breaks touch."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import ndimage, sparse

from ..base.machine import parallel_map
from .nodes import Nodes
from .stencils import Stencil
from .strips import STRIP_CELLS, even_slices, in_parallel
from .transfer import Transfer, with_child_in

# Receives a strip of unknowns and that strip of A x, which it may overwrite.
Consumer = Callable[[slice, np.ndarray], object]

NARROWEST_OPEN = 16  # Cells.
_FEWEST_REGULAR = 0.3  # Of the slots. With fewer, it is quicker to store every row and skip the empty cells.
_STORED_STRIP = 30_000  # Rows.
_PRODUCT_ENTRIES = 500_000


class Operator(NamedTuple):
    """A = stored, plus the stencil's row for each regular cell. Such a row reaches only ordinary, used slots."""

    stored: sparse.csr_matrix
    stencil: Stencil | None = None
    regular: np.ndarray = np.zeros(0, bool)

    def plus(self, matrix: sparse.csr_matrix) -> Operator:
        return self._replace(stored=self.stored + matrix)

    def times(self, x: np.ndarray) -> np.ndarray:
        product = np.empty_like(x)
        Level(self, None).multiply(x, product.__setitem__)
        return product

    def is_worth_slots(self) -> bool:
        is_wide = self.stencil is not None and min(self.stencil.shape) >= NARROWEST_OPEN
        return is_wide and np.count_nonzero(self.regular) >= _FEWEST_REGULAR * len(self.regular)

    def packed(self, kept: np.ndarray) -> Operator:
        """The rows and columns of these nodes, all stored."""
        size = self.stored.shape[0]
        is_all = len(kept) == size and not (np.diff(kept) < 0).any()
        matrix = self.stored if is_all else self.stored[kept]
        if self.stencil is not None:
            is_regular = np.append(self.regular, np.zeros(size - len(self.regular), bool))[kept]
            rows = self.stencil.rows(kept[is_regular], size)
            starts = rows.indptr[np.append(0, np.cumsum(is_regular))]
            matrix = matrix + sparse.csr_matrix((rows.data, rows.indices, starts), matrix.shape)
        return Operator(matrix if is_all else matrix[:, kept])


class Level:
    """With slots it is smoothed in single precision. A level that is solved directly needs no nodes."""

    def __init__(self, operator: Operator, nodes: Nodes | None) -> None:
        self.operator, self.nodes, self.size = operator, nodes, operator.stored.shape[0]
        self.dtype = np.float64 if operator.stencil is None else np.float32
        rows, columns = (0, 1) if operator.stencil is None else operator.stencil.shape
        self._open = even_slices(rows, STRIP_CELLS // columns)
        self.strips = [slice(each.start * columns, each.stop * columns) for each in self._open]
        extra = even_slices(self.size - rows * columns, _STORED_STRIP)
        self.strips += [slice(rows * columns + each.start, rows * columns + each.stop) for each in extra]

    @cached_property
    def _parts(self) -> list[_Strip]:
        return parallel_map(lambda strip: _Strip(self.operator, strip), self.strips)

    def multiply(self, x: np.ndarray, consume: Consumer) -> None:
        """Hand A x to consume, strip by strip and in parallel, while each strip is still in cache."""
        stencil, parts = self.operator.stencil, self._parts

        def strip(index: int) -> None:
            in_open = stencil.product(x, self._open[index]) if stencil and index < len(self._open) else None
            consume(self.strips[index], parts[index].product(x, in_open))

        in_parallel(strip, range(len(self.strips)))

    def row_sums(self) -> np.ndarray:
        """At least the sum of each row's absolute values."""
        sums, (_, stencil, regular) = np.zeros(self.size, self.dtype), self.operator
        if stencil is not None:
            np.copyto(sums[: len(regular)], stencil.row_sums(), where=regular)
        for strip, part in zip(self.strips, self._parts):
            if len(part.rows):
                sums[strip][part.rows] += np.add.reduceat(np.abs(part.exact.data), part.exact.indptr[:-1])
        return sums

    def coarser(self, direct_below: int) -> tuple[Level, Transfer]:
        """The Galerkin operator Pᵀ A P."""
        assert self.nodes is not None  # nosec B101
        transfer, (stored, stencil, regular) = Transfer(self.nodes), self.operator
        nodes = transfer.coarse
        if stencil is None:
            return Level(Operator(_product(transfer.stored, stored, transfer.stored)), nodes), transfer
        coarse = stencil.coarser()
        irregular = with_child_in(~regular.reshape(stencil.shape), beyond=True)
        if transfer.split.any():
            irregular |= ndimage.maximum_filter(transfer.split, 2 * coarse.radius + 1)
        # An irregular coarse row is stored whole, and so takes its share of the stencil's rows too.
        shared, own = transfer.with_parent_in(irregular), np.flatnonzero(np.diff(stored.indptr))
        shared = shared[shared < len(regular)]
        shared = shared[regular[shared]]
        to_irregular = transfer.rows(shared)
        to_irregular.data *= np.append(irregular, np.ones(len(nodes.extra), bool))[to_irregular.indices]
        to_irregular.eliminate_zeros()
        rows = sparse.vstack([stored[own], stencil.rows(shared, self.size)], "csr")
        reached = np.zeros(self.size, bool)
        reached[rows.indices] = True
        columns = np.flatnonzero(reached)
        rows = sparse.csr_matrix(
            (rows.data, (np.cumsum(reached, dtype=np.int32) - 1)[rows.indices], rows.indptr),
            (rows.shape[0], len(columns)),
        )
        left = sparse.vstack([transfer.rows(own), to_irregular], "csr")
        operator = Operator(_product(left, rows, transfer.rows(columns)), coarse, ~irregular.ravel())
        if nodes.size > direct_below and operator.is_worth_slots():
            return Level(operator, nodes), transfer
        transfer.pack()
        return Level(operator.packed(nodes.in_order), nodes.packed()), transfer


class _Strip:
    """The non-empty stored rows of a strip, in the precisions that are needed."""

    def __init__(self, operator: Operator, strip: slice) -> None:
        stored, starts = operator.stored, operator.stored.indptr[strip.start : strip.stop + 1]
        self.rows, self._length, entries = np.flatnonzero(np.diff(starts)), len(starts) - 1, slice(*starts[[0, -1]])
        starts = np.append(starts[self.rows], starts[-1]) - starts[0]
        self.exact = _sharing(stored.data[entries], stored.indices[entries], starts, stored.shape[1])
        if operator.stencil is not None:
            self._single = _sharing(self.exact.data.astype(np.float32), self.exact.indices, starts, stored.shape[1])
        self._regular = operator.regular[strip]
        irregular = np.flatnonzero(~self._regular)
        self._irregular = irregular if len(irregular) < self._length / 10 else None

    def product(self, x: np.ndarray, in_open: np.ndarray | None) -> np.ndarray:
        stored = (self._single if x.dtype == np.float32 else self.exact) @ x
        if in_open is None:
            if len(self.rows) == self._length:
                return stored
            in_open = np.zeros(self._length, x.dtype)
        elif self._irregular is None:
            in_open *= self._regular
        else:
            in_open[self._irregular] = 0
        in_open[self.rows] += stored
        return in_open


def _sharing(data: np.ndarray, indices: np.ndarray, starts: np.ndarray, width: int) -> sparse.csr_matrix:
    """A matrix on parts of another's memory. The constructor would copy them."""
    view = sparse.csr_matrix((len(starts) - 1, width), dtype=data.dtype)
    view.data, view.indices, view.indptr = data, indices, starts.astype(indices.dtype)
    return view


def _product(left: sparse.csr_matrix, matrix: sparse.csr_matrix, right: sparse.csr_matrix) -> sparse.csr_matrix:
    """leftᵀ · matrix · right, a strip of rows at a time, which bounds the memory and uses every core."""
    restriction = left.T.tocsr()
    strips = even_slices(restriction.shape[0], restriction.shape[0] * _PRODUCT_ENTRIES // max(matrix.nnz, 1))
    return sparse.vstack(parallel_map(lambda rows: restriction[rows] @ matrix @ right, strips), "csr")
