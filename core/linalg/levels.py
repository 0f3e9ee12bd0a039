"""What a multigrid level offers, and the transfers between levels."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np
from scipy import sparse

from ..base.machine import WORKERS, parallel_map

# Receives a strip of unknowns and that strip of A x, which it may overwrite.
Consumer = Callable[[slice, np.ndarray], object]


class Level(Protocol):
    size: int
    dtype: Any  # The precision in which it is smoothed.
    strips: list[slice]

    def multiply(self, x: np.ndarray, consume: Consumer) -> None:
        """Hand A x to consume, strip by strip and in parallel, while each strip is still in cache."""

    def row_sums(self) -> np.ndarray:
        """At least the sum of each row's absolute values."""

    def matrix(self) -> sparse.csr_matrix: ...

    def coarser(self) -> Level:
        """The Galerkin operator Pᵀ A P. It sets up restrict and prolong."""

    def restrict(self, fine: np.ndarray) -> np.ndarray: ...

    def add_prolonged(self, coarse: np.ndarray, fine: np.ndarray) -> None: ...


def in_parallel(work: Callable[[Any], Any], strips: Sequence[Any]) -> list[Any]:
    """One task for each core: a task for each strip would cost more than the strip."""
    shares = [strips[share] for share in even_slices(len(strips), -(-len(strips) // WORKERS))]
    return [
        result for share in parallel_map(lambda share: [work(strip) for strip in share], shares) for result in share
    ]


def even_slices(count: int, longest: int) -> list[slice]:
    pieces = -(-count // max(1, longest))
    if pieces > 1:
        pieces = min(count, -(-pieces // WORKERS) * WORKERS)
    ends = np.linspace(0, count, pieces + 1).astype(int).tolist()
    return [slice(start, end) for start, end in zip(ends, ends[1:])]


def parents(index: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The two coarse nodes of each fine one and their weights, both (n, 2).

    These ¾–¼ weights subdivide quadratic B-splines, which are smooth enough for a bending energy and hold planes.
    """
    first = np.where(index % 2 == 0, 0.75, 0.25)
    return index[:, None] // 2 + np.arange(2, dtype=index.dtype), np.column_stack([first, 1 - first])


def grid_parents(row: np.ndarray, column: np.ndarray, coarse_columns: int) -> tuple[np.ndarray, np.ndarray]:
    """The four coarse cells of each fine one and their weights, both (n, 4)."""
    (up, up_weight), (left, left_weight) = parents(row), parents(column)
    cells = up[:, :, None] * coarse_columns + left[:, None, :]
    return cells.reshape(-1, 4), (up_weight[:, :, None] * left_weight[:, None, :]).reshape(-1, 4)


def galerkin(matrix: sparse.csr_matrix, prolongation: sparse.csr_matrix) -> sparse.csr_matrix:
    """Pᵀ A P, a strip of rows at a time, which bounds the memory and uses every core."""
    restriction = prolongation.T.tocsr()
    strips = even_slices(restriction.shape[0], restriction.shape[0] * 500_000 // max(matrix.nnz, 1))
    return sparse.vstack(parallel_map(lambda rows: restriction[rows] @ matrix @ prolongation, strips), "csr")
