"""Solves A x = b by A = L Lᵀ, with the multifrontal method in a nested dissection of finite elements.

George, "Nested dissection of a regular finite element mesh"; Duff and Reid, "The multifrontal solution of indefinite
sparse symmetric linear equations".

The elements are cut in two again and again, and each unknown is eliminated in the smallest part that holds all of its
elements. The work is then dense arithmetic on a few hundred fronts, and the order serves every matrix of the space.
SciPy has no sparse Cholesky, and its SuperLU takes two to three times as long and twice the memory.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.linalg.blas import dtrsm
from scipy.linalg.lapack import dpotrf

from ..base.blas import times
from ..base.indexing import expand

_LEAF_UNKNOWNS = 130  # Smaller fronts save arithmetic, but lose more than that in the interpreter.
_CUTS_TRIED = 25
_DIRECTIONS = np.array([np.cos(np.arange(6) * np.pi / 6), np.sin(np.arange(6) * np.pi / 6)])


class Front(NamedTuple):
    """Unknowns are numbered in the order of elimination."""

    own: slice
    border: np.ndarray  # The later unknowns that its elements touch.
    # For each child, last first: the runs of its border, and where they stand in this front.
    children: list[list[tuple[slice, slice]]]


class Dissection:
    def __init__(self, touches: sparse.csr_matrix, centres: np.ndarray) -> None:
        """touches has a row for each element, with an entry at each of its unknowns. centres is (elements, 2)."""
        elements_of = touches.T.tocsr()
        along = (centres @ _DIRECTIONS)[elements_of.indices]
        low, high = (pick.reduceat(along, elements_of.indptr[:-1]).T.copy() for pick in (np.minimum, np.maximum))
        parts = list(_dissected(np.arange(len(low[0])), low, high))
        self.order = np.concatenate([own for own, _ in parts])
        elements_of, touches = elements_of[self.order], touches[:, self.order]
        self.fronts: list[Front] = []
        borders: list[np.ndarray] = []
        start, counts = 0, np.diff(touches.indptr)
        for own, children in parts:
            end, below = start + len(own), [borders.pop() for _ in range(children)]
            elements = np.unique(elements_of.indices[elements_of.indptr[start] : elements_of.indptr[end]])
            owner, rank = expand(counts[elements])
            members = np.unique(np.concatenate([touches.indices[touches.indptr[elements][owner] + rank], *below]))
            members = members[members >= start]
            self.fronts.append(
                Front(slice(start, end), members[len(own) :], [_runs(members, border) for border in below])
            )
            borders.append(members[len(own) :])
            start = end


def _dissected(unknowns: np.ndarray, low: np.ndarray, high: np.ndarray) -> Iterator[tuple[np.ndarray, int]]:
    """Each part's own unknowns and its number of children, after those children.

    low and high bound the centres of each unknown's elements, along each direction. Where a mesh is graded, as along
    ship tracks, a cut through its coarse ground is several times cheaper than one through its middle.
    """
    count = len(unknowns)
    if count > _LEAF_UNKNOWNS:
        starts, ends = np.sort(low[:, unknowns]), np.sort(high[:, unknowns])
        tried = np.linspace(0.2 * count, 0.8 * count, _CUTS_TRIED).astype(np.intp)
        cuts = starts[:, tried]
        before, begun = (np.array(list(map(np.searchsorted, bounds, cuts))) for bounds in (ends, starts))
        after, on_cut = count - begun, begun - before
        balance = before * after
        if balance.any():
            axis, best = np.unravel_index(np.argmax(balance / (on_cut + 1)), balance.shape)
            first, second = high[axis, unknowns] < cuts[axis, best], low[axis, unknowns] >= cuts[axis, best]
            yield from _dissected(unknowns[first], low, high)
            yield from _dissected(unknowns[second], low, high)
            # In order along the cut, so that the border of any part within has few runs.
            cut, across = unknowns[~first & ~second], (axis + len(low) // 2) % len(low)
            yield cut[np.argsort(low[across, cut] + high[across, cut], kind="stable")], 2
            return
    yield unknowns, 0


def _runs(members: np.ndarray, border: np.ndarray) -> list[tuple[slice, slice]]:
    places = np.searchsorted(members, border)
    edges = np.flatnonzero(np.diff(places, prepend=-2, append=-2) != 1).tolist() if len(places) else []
    return [
        (slice(start, end), slice(int(places[start]), int(places[start]) + end - start))
        for start, end in zip(edges, edges[1:])
    ]


class FrontalCholesky:
    """Raises LinAlgError if the matrix is not positive definite, to rounding."""

    def __init__(self, matrix: sparse.csr_matrix, dissection: Dissection) -> None:
        self._order = dissection.order
        self._factors: list[tuple[Front, np.ndarray, np.ndarray]] = []
        rows, place = matrix[self._order], np.argsort(self._order)
        row, column = np.repeat(np.arange(len(place)), np.diff(rows.indptr)), place[rows.indices]
        upper = column >= row
        row, column, value = row[upper], column[upper], rows.data[upper]
        starts, local = np.searchsorted(row, np.arange(len(place) + 1)), np.empty(len(place), np.intp)
        updates: list[np.ndarray] = []
        for front in dissection.fronts:
            own, count = front.own, front.own.stop - front.own.start
            dense = np.zeros((count + len(front.border),) * 2)  # Only its upper triangle counts.
            local[own], local[front.border] = np.arange(count), np.arange(count, len(dense))
            entries = slice(starts[own.start], starts[own.stop])
            dense[row[entries] - own.start, local[column[entries]]] = value[entries]
            for runs in front.children:
                update = updates.pop()
                for index, (rows_from, rows_to) in enumerate(runs):
                    source, target = update[rows_from], dense[rows_to]
                    for columns_from, columns_to in runs[index:]:
                        target[:, columns_to] += source[:, columns_from]
            updates.append(self._eliminate(front, dense, count) if count else dense)

    def _eliminate(self, front: Front, dense: np.ndarray, count: int) -> np.ndarray:
        """With F₁₁ = L Lᵀ and B = F₂₁ L⁻ᵀ, keep L and B, and return the Schur complement F₂₂ − B Bᵀ."""
        lower, failed = dpotrf(dense[:count, :count].T, lower=True)
        if failed:
            raise linalg.LinAlgError("The matrix is not positive definite.")
        below = dtrsm(1.0, lower, dense[:count, count:].T, side=1, lower=1, trans_a=1)
        self._factors.append((front, lower, below))
        update = times(below, below.T)
        return np.subtract(dense[count:, count:], update, out=update)

    def solve(self, right_side: np.ndarray) -> np.ndarray:
        x = right_side[self._order].reshape(len(self._order), -1)
        for front, lower, below in self._factors:
            x[front.own] = dtrsm(1.0, lower, x[front.own].T, side=1, lower=1, trans_a=1).T
            x[front.border] -= times(below, x[front.own])
        for front, lower, below in reversed(self._factors):
            x[front.own] = dtrsm(1.0, lower, (x[front.own] - times(below.T, x[front.border])).T, side=1, lower=1).T
        solution = np.empty_like(x)
        solution[self._order] = x
        return solution.reshape(right_side.shape)
