"""Least squares with inequalities: minimise uᵀAu subject to G u ≥ h, by an active set."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy import sparse

from ..base.progress import Progress

# Solves (A + extra) u = right side, from a start.
Solve = Callable[[sparse.csr_matrix, np.ndarray, np.ndarray], np.ndarray]


def least_change(
    solve: Solve,
    rows: sparse.csr_matrix,
    least: np.ndarray,
    stiffnesses: Sequence[float],
    slack: float,
    progress: Progress,
) -> np.ndarray:
    """Each round ties the rows that are broken to their bounds with springs, and frees those that are kept.

    That is Newton's method for uᵀAu + κ·|max(h − G u, 0)|². Under rigid ties a plate would peel off its bounds by one
    cell a round, so κ starts soft and rises. It ends when no row is broken by more than the slack.
    """
    u = np.zeros(rows.shape[1])
    for count, stiffness in enumerate(stiffnesses):
        progress.reach(count / len(stiffnesses))
        shortfall = least - rows @ u
        if shortfall.max(initial=0) <= slack:
            break
        active = rows[shortfall > 0]
        u = solve(stiffness * (active.T @ active).tocsr(), stiffness * (active.T @ least[shortfall > 0]), u)
    return u
