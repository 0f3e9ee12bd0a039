"""Sparse matrices with one row for each observation or difference."""

from __future__ import annotations

import numpy as np
from scipy import sparse


def fixed_width_rows(columns: np.ndarray, weights: np.ndarray, width: int) -> sparse.csr_matrix:
    """A sparse matrix from (n, k) column indices and weights."""
    count, each = columns.shape
    return sparse.csr_matrix((weights.ravel(), columns.ravel(), np.arange(count + 1) * each), shape=(count, width))


def normal_matrix(design: sparse.csr_matrix, weight: np.ndarray) -> sparse.csr_matrix:
    weighted = design.copy()
    weighted.data *= np.repeat(weight, np.diff(design.indptr))
    return design.T.tocsr() @ weighted
