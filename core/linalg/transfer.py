"""The prolongation P between two multigrid levels, and its transpose.

Its ¾–¼ weights subdivide quadratic B-splines, which are smooth enough for a bending energy and hold planes. At a break,
each coarse function is split into the connected parts of its support. Every side then keeps its own planes on every
level, without which convergence stalls. Only the rows of P that this changes are stored.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage, sparse

from ..base.indexing import components
from ..base.sparse_rows import fixed_width_rows
from .nodes import Nodes
from .strips import STRIP_CELLS, even_slices, in_parallel

CHILD_WEIGHTS = np.array([0.25, 0.75, 0.75, 0.25])
_LINKED_WITHIN = 4  # Coarse cells from a split one. The next level looks no farther.


def coarse_shape(shape: tuple[int, int]) -> tuple[int, int]:
    return (shape[0] + 3) // 2, (shape[1] + 3) // 2


def with_child_in(mask: np.ndarray, beyond: bool = False) -> np.ndarray:
    """The coarse cells that have a marked child. beyond marks those past the edge."""
    for _ in range(2):
        padded = np.pad(mask, [(2, 2 + len(mask) % 2), (0, 0)], constant_values=beyond)
        pairs = padded[::2] | padded[1::2]
        mask = (pairs[:-1] | pairs[1:]).T
    return np.ascontiguousarray(mask)


class Transfer:
    def __init__(self, fine: Nodes) -> None:
        self._fine, self._shape = fine, coarse_shape(fine.shape)
        self._cell_count = self._shape[0] * self._shape[1]
        self.split = np.zeros(self._shape, bool)
        self.split.flat[self._parents(fine.near_break)[0]] = True
        self._zone = self.with_parent_in(self.split)
        self._zone_parents, extra = self._split_parents()
        occupied = fine.slots.copy() if len(fine.slots) else np.zeros(fine.shape[0] * fine.shape[1], bool)
        occupied[fine.extra] = True
        slots = (with_child_in(occupied.reshape(fine.shape)) & ~self.split).ravel()
        self._size, self._packing = self._cell_count + len(extra), None
        self.coarse = Nodes(self._shape, slots, extra, np.arange(self._cell_count, self._size), self._links())
        if not len(fine.slots):
            self._packing, self.coarse = self.coarse.packed_numbers(), self.coarse.packed()
            self._size, self._special = self.coarse.size, np.arange(fine.size)
        else:
            self._special = self._zone
        self.stored = self.rows(self._special)
        self._kept: np.ndarray | None = None

    def pack(self) -> None:
        """From now on, coarse vectors have no slots."""
        self._kept = self.coarse.in_order

    def with_parent_in(self, mask: np.ndarray) -> np.ndarray:
        """The numbers of the fine nodes with a parent in a marked cell."""
        if not mask.any():
            return np.empty(0, np.intp)
        mask = mask[:-1] | mask[1:]
        mask = (mask[:, :-1] | mask[:, 1:]).repeat(2, axis=0).repeat(2, axis=1)
        return self._fine.within(mask[: self._fine.shape[0], : self._fine.shape[1]])

    def rows(self, nodes: np.ndarray) -> sparse.csr_matrix:
        """Of P."""
        parents, weights = self._parents(nodes)
        if len(self._zone):
            place = np.searchsorted(self._zone, nodes).clip(0, len(self._zone) - 1)
            in_zone = self._zone[place] == nodes
            parents[in_zone] = self._zone_parents[place[in_zone]]
        weights[~self._fine.used[nodes]] = 0
        return fixed_width_rows(parents if self._packing is None else self._packing[parents], weights, self._size)

    def restrict(self, fine: np.ndarray) -> np.ndarray:
        """Pᵀ fine, which it may overwrite."""
        if self._packing is not None:
            return self.stored.T @ fine
        coarse, special = np.zeros(self._size, fine.dtype), fine[self._special]
        fine[self._special] = 0
        grid, target = _on_lattice(fine, self._fine.shape), _on_lattice(coarse, self._shape)

        def strip(rows: slice) -> None:
            start = max(rows.start - 1, 0)
            halved = _restricted(grid[2 * start : 2 * rows.stop])[rows.start - start : rows.stop - start]
            target[rows] = _restricted(halved.T).T

        in_parallel(strip, even_slices(len(target), STRIP_CELLS // self._fine.shape[1]))
        if len(special):
            coarse += self.stored.T @ special
        return coarse if self._kept is None else coarse[self._kept]

    def add_prolonged(self, coarse: np.ndarray, fine: np.ndarray) -> None:
        if self._packing is not None:
            fine += self.stored @ coarse
            return
        if self._kept is not None:
            coarse, packed = np.zeros(self._size, coarse.dtype), coarse
            coarse[self._kept] = packed
        special = fine[self._special] + self.stored @ coarse if len(self._special) else 0
        grid, source = _on_lattice(fine, self._fine.shape), _on_lattice(coarse, self._shape)
        slots = _on_lattice(self._fine.slots, self._fine.shape)

        def strip(rows: slice) -> None:
            wide = np.zeros((rows.stop + 1 - rows.start, grid.shape[1]), fine.dtype)
            _add_prolonged(source[rows.start : rows.stop + 1].T, wide.T)
            children = slice(2 * rows.start, 2 * rows.stop)
            _add_prolonged(wide, grid[children])
            if not slots[children].all():
                grid[children] *= slots[children]

        in_parallel(strip, even_slices(len(source) - 1, STRIP_CELLS // grid.shape[1]))
        fine[self._special] = special

    def _parents(self, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The four coarse cells of each fine node and their weights, both (n, 4)."""
        row, column = np.divmod(self._fine.cells(nodes), self._fine.shape[1])
        width, weights = self._shape[1], CHILD_WEIGHTS[np.array([[1, 0], [0, 1]])]
        cells = (row // 2 * width + column // 2)[:, None] + np.array([0, 1, width, width + 1], np.int32)
        return cells, np.kron(weights, weights)[2 * (row % 2) + column % 2]

    def _split_parents(self) -> tuple[np.ndarray, np.ndarray]:
        """The parents of the nodes in the zone, and the cells of the extra coarse nodes."""
        cell = self._parents(self._zone)[0]
        if not len(cell):
            return cell, np.empty(0, np.int32)
        place = np.full(self._fine.size, -1, np.int32)
        place[self._zone] = np.arange(len(cell))
        links = place[self._fine.links]
        first, second = links[:, (links >= 0).all(axis=0)]
        # A graph of (node, parent) pairs, in which linked nodes join their pairs with the same parent.
        link, start, end = np.nonzero(cell[first][:, :, None] == cell[second][:, None, :])
        part = components(cell.size, 4 * first[link] + start, 4 * second[link] + end).reshape(-1, 4)
        is_split = self.split.ravel()[cell]
        _, sample, number = np.unique(part[is_split], return_index=True, return_inverse=True)
        extra = cell[is_split][sample]
        cell[is_split] = self._cell_count + number
        return cell, extra

    def _links(self) -> np.ndarray:
        """Coarse functions are linked where they overlap."""
        if not len(self._zone):
            return np.empty((2, 0), np.int32)
        near = self.rows(self.with_parent_in(ndimage.maximum_filter(self.split, 2 * _LINKED_WITHIN + 1)))
        overlap = sparse.triu(near.T.tocsr() @ near, 1)
        return np.array([overlap.row, overlap.col])


def _on_lattice(vector: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    return vector[: shape[0] * shape[1]].reshape(shape)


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
