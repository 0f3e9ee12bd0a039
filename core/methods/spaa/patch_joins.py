"""The patchwork surfaces that are continuous: Koohzare, Vaníček and Santos, eq. 10.

Many of the conditions follow from others, at corners and T-junctions above all. Going up the tree of patches, each cut
keeps only its independent ones, and leaves an orthonormal basis of the surfaces that meet them. A surface that no
later cut can affect is set aside at once, so each patch takes part in few of them.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import linalg, sparse

from ...base.blas import times
from ...base.machine import run_cancellable
from ...base.progress import Progress
from .patch_layout import Cut
from .patches import PatchSpace

_DEPENDENT = 1e-7  # Near the root of the rounding error, so that what one cut amplifies is still noise to the next.
_UNTOUCHED = 1e-11


@dataclass(frozen=True, eq=False)
class JoinedBasis:
    """Takes free parameters to coefficients: patch p has blocks[p] @ parameters[columns[p]]."""

    columns: list[np.ndarray]
    blocks: list[np.ndarray]
    size: int

    def coefficients(self, parameters: np.ndarray) -> np.ndarray:
        return np.array([block @ parameters[columns] for columns, block in zip(self.columns, self.blocks)])

    def covariance(self, of_parameters: np.ndarray, first: int, second: int) -> np.ndarray:
        """Between the coefficients of two patches."""
        shared = of_parameters[np.ix_(self.columns[first], self.columns[second])]
        return times(self.blocks[first], shared) @ self.blocks[second].T

    def reduced_vector(self, by_patch: np.ndarray) -> np.ndarray:
        total = np.zeros(self.size)
        for columns, block, values in zip(self.columns, self.blocks, by_patch):
            total[columns] += values @ block
        return total

    def reduced_matrix(self, matrix: sparse.bsr_matrix, progress: Progress) -> np.ndarray:
        """Zᵀ M Z, for a matrix M with one block to a pair of patches."""
        total = np.zeros((self.size, self.size))
        for patch, (columns, block) in enumerate(zip(self.columns, self.blocks)):
            progress.check()
            band = np.zeros((self.size, len(block)))
            stored = slice(*matrix.indptr[patch : patch + 2])
            for other, entries in zip(matrix.indices[stored], matrix.data[stored]):
                band[self.columns[other]] += times(entries, self.blocks[other]).T
            used = np.flatnonzero(band.any(axis=1))
            total[np.ix_(columns, used)] += times(block.T, band[used].T)
        return total


def conditions(space: PatchSpace, smooth: bool) -> sparse.csr_matrix:
    """The paper's D: equal values, and if smooth equal slopes across, at degree + 1 nodes of each stretch of border.

    The slopes along a border follow from the values.
    """
    boxes, terms = space.layout.boxes, np.arange(space.terms)
    nodes = (1 + np.polynomial.chebyshev.chebpts1(space.degree + 1)) / 2
    values, columns = [np.empty((0, 2 * space.terms))], [np.empty((0, 2 * space.terms), np.intp)]
    for axis in (0, 1):
        low, high = boxes[:, 0, 1 - axis], boxes[:, 1, 1 - axis]
        meet = (boxes[:, 1, axis, None] == boxes[:, 0, axis]) & (low[:, None] < high) & (high[:, None] > low)
        for first, second in np.argwhere(meet):
            start, end = max(low[first], low[second]), min(high[first], high[second])
            local = np.full((len(nodes), 2), boxes[first, 1, axis])
            local[:, 1 - axis] = start + (end - start) * nodes
            for slope_axis in (None, axis) if smooth else (None,):
                rows = np.hstack([space.basis_in(first, local, slope_axis), -space.basis_in(second, local, slope_axis)])
                values.append(rows / np.linalg.norm(rows, axis=1, keepdims=True))
                pair = np.concatenate([first * space.terms + terms, second * space.terms + terms])
                columns.append(np.broadcast_to(pair, rows.shape))
    data, indices = np.concatenate(values), np.concatenate(columns)
    starts = np.arange(len(data) + 1) * data.shape[1]
    return sparse.csr_matrix((data.ravel(), indices.ravel(), starts), (len(data), len(boxes) * space.terms))


def joined_basis(space: PatchSpace, smooth: bool, progress: Progress) -> JoinedBasis:
    matrix, terms = conditions(space, smooth), space.terms
    sides = matrix.indices.reshape(-1, 2 * terms)[:, [0, -1]] // terms
    columns: list[list[np.ndarray]] = [[] for _ in space.layout.boxes]
    blocks: list[list[np.ndarray]] = [[] for _ in space.layout.boxes]
    size = 0

    def join(node: Cut | int) -> tuple[int, int, np.ndarray]:
        """The node's range of patches, and its continuous surfaces that later cuts still bear on."""
        nonlocal size
        if isinstance(node, Cut):
            (first, middle, below), (_, end, above) = join(node.below), join(node.above)
            surfaces = linalg.block_diag(below, above)
        else:
            first, middle, end, surfaces = node, node, node + 1, np.eye(terms)
        within, own = (sides >= first) & (sides < end), slice(first * terms, end * terms)
        on_cut = within.all(axis=1) & ((sides[:, 0] < middle) != (sides[:, 1] < middle))
        outward = within[:, 0] != within[:, 1]
        work = partial(_sorted_out, surfaces, matrix[on_cut][:, own], matrix[outward][:, own])
        progress.check()
        still_open, settled = run_cancellable(work, progress) if surfaces.size > 500_000 else work()
        for patch in range(first, end):
            columns[patch].append(size + np.arange(settled.shape[1]))
            blocks[patch].append(settled[(patch - first) * terms :][:terms])
        size += settled.shape[1]
        return first, end, still_open

    join(space.layout.tree)
    return JoinedBasis([np.concatenate(part) for part in columns], [np.hstack(part) for part in blocks], size)


def _sorted_out(
    surfaces: np.ndarray, on_cut: sparse.csr_matrix, outward: sparse.csr_matrix
) -> tuple[np.ndarray, np.ndarray]:
    """The combinations that meet the cut's conditions: those that the outward ones bear on, and the rest."""
    _, continuous = _row_and_null_space(on_cut @ surfaces, _DEPENDENT)
    touched, untouched = _row_and_null_space(times(outward @ surfaces, continuous), _UNTOUCHED)
    return times(surfaces, times(continuous, touched)), times(surfaces, times(continuous, untouched))


def _row_and_null_space(matrix: np.ndarray, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    if not matrix.size:
        return np.empty((matrix.shape[1], 0)), np.eye(matrix.shape[1])
    try:
        _, singular, vectors = np.linalg.svd(matrix, len(matrix) < matrix.shape[1])
    except np.linalg.LinAlgError:  # The fast driver can fail on many equal singular values.
        _, singular, vectors = linalg.svd(matrix, lapack_driver="gesvd")
    rank = int((singular > tolerance).sum())
    return vectors[:rank].T, vectors[rank:].T
