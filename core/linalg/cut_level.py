"""One multigrid level of any set of cells, with any links between them cut."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, sparse

from ..base.indexing import components
from ..base.sparse_rows import fixed_width_rows
from .levels import Consumer, Level, even_slices, galerkin, grid_parents, in_parallel

_STRIP_ROWS = 30_000


@dataclass(frozen=True, eq=False)
class Nodes:
    """Where the unknowns lie. On coarse levels, several may share a cell, one for each side of a break."""

    row: np.ndarray
    column: np.ndarray
    near_break: np.ndarray
    links: sparse.csr_matrix  # Between neighbours on the same side. Needed only near breaks.


class CutLevel:
    """A is stored. P has the ¾–¼ weights of a full grid, but no coarse function reaches across a cut."""

    dtype = np.float64

    def __init__(self, matrix: sparse.csr_matrix, nodes: Nodes | None) -> None:
        """A level that is solved directly needs no nodes."""
        self._matrix, self._nodes = matrix, nodes
        self.size = matrix.shape[0]
        self.strips = even_slices(self.size, _STRIP_ROWS)
        self._rows = [(strip, _row_view(matrix, strip)) for strip in self.strips]

    def multiply(self, x: np.ndarray, consume: Consumer) -> None:
        in_parallel(lambda part: consume(part[0], part[1] @ x), self._rows)

    def row_sums(self) -> np.ndarray:
        ones = np.ones(self.size)
        return np.concatenate([abs(rows) @ ones for _, rows in self._rows])

    def matrix(self) -> sparse.csr_matrix:
        return self._matrix

    def coarser(self) -> Level:
        assert self._nodes is not None  # nosec B101
        self._prolongation, nodes = _split_prolongation(self._nodes)
        return CutLevel(galerkin(self._matrix, self._prolongation), nodes)

    def restrict(self, fine: np.ndarray) -> np.ndarray:
        return self._prolongation.T @ fine

    def add_prolonged(self, coarse: np.ndarray, fine: np.ndarray) -> None:
        fine += self._prolongation @ coarse


def _row_view(matrix: sparse.csr_matrix, rows: slice) -> sparse.csr_matrix:
    """Some rows, sharing the matrix's memory. The constructor would copy them."""
    start, end = matrix.indptr[rows.start], matrix.indptr[rows.stop]
    view = sparse.csr_matrix((rows.stop - rows.start, matrix.shape[1]))
    view.data, view.indices = matrix.data[start:end], matrix.indices[start:end]
    view.indptr = matrix.indptr[rows.start : rows.stop + 1] - start
    return view


def _split_prolongation(fine: Nodes) -> tuple[sparse.csr_matrix, Nodes]:
    """The usual prolongation, with each coarse function split into the connected parts of its support.

    Every side of a break then keeps its own planes on every level, without which convergence stalls.
    """
    width = int(fine.column.max()) // 2 + 2
    cell, weight = grid_parents(fine.row, fine.column, width)
    cells = int(cell.max()) + 1
    broken = np.zeros(cells, bool)
    broken[cell[fine.near_break]] = True
    zone = np.flatnonzero(broken[cell].any(axis=1))

    # A graph of (node, parent) pairs, in which linked nodes join their pairs with the same parent.
    links = sparse.triu(fine.links[zone][:, zone], 1).tocoo()
    zone_cell = cell[zone]
    link, start, end = np.nonzero(zone_cell[links.row][:, :, None] == zone_cell[links.col][:, None, :])
    ends = 4 * links.row[link] + start, 4 * links.col[link] + end
    part = components(zone_cell.size, *ends).reshape(-1, 4)

    key = cell.copy()
    key[zone] = np.where(broken[zone_cell], cells + part, zone_cell)
    cell_of_key = np.full(cells + zone_cell.size, -1, cell.dtype)
    cell_of_key[key] = cell
    used = np.flatnonzero(cell_of_key >= 0)
    used = used[np.argsort(cell_of_key[used], kind="stable")]
    number = np.empty(len(cell_of_key), np.int32)
    number[used] = np.arange(len(used))
    prolongation = fixed_width_rows(number[key], weight, len(used))

    # Coarse functions are linked where they overlap. The next level looks up to seven cells from a break.
    row, column = np.divmod(cell_of_key[used], width)
    near = _within_reach(broken, width)[cell[:, 0]]
    overlapping = prolongation[np.flatnonzero(near)]
    return prolongation, Nodes(row, column, used >= cells, (overlapping.T @ overlapping).tocsr())


def _within_reach(broken: np.ndarray, width: int) -> np.ndarray:
    grid = np.append(broken, np.zeros(-len(broken) % width, bool)).reshape(-1, width)
    return ndimage.maximum_filter(grid, 15).ravel()
