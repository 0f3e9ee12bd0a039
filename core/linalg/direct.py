"""Sparse direct solution of symmetric positive definite systems."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from ..base.blas import one_blas_thread
from .frontal import Dissection, FrontalCholesky

Solve = Callable[[np.ndarray], np.ndarray]
_MOST_BAND_ENTRIES = 10_000_000
_WIDEST_BAND = 500


class Factorisation:
    """Solves (A + ridge · diag A) x = b. The ridge lets a matrix with dependent columns be solved too.

    A is scaled to a unit diagonal, and factorised by Cholesky if it has a dissection or a narrow band, else by SuperLU.
    """

    @one_blas_thread
    def __init__(self, matrix: sparse.spmatrix, ridge: float = 1e-14, dissection: Dissection | None = None) -> None:
        diagonal = matrix.diagonal()
        self._scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
        rows = matrix.tocsr()
        rows.sum_duplicates()
        values = rows.data * self._scale[rows.indices] * np.repeat(self._scale, np.diff(rows.indptr))
        ridges = np.where(diagonal > 0, ridge, 1.0)

        def scaled() -> sparse.csc_matrix:
            """It is symmetric, so its rows serve as its columns."""
            return sparse.csc_matrix((values, rows.indices, rows.indptr), rows.shape) + sparse.diags(
                ridges, format="csc"
            )

        try:
            solve = FrontalCholesky(scaled().T, dissection).solve if dissection else _banded(rows, values, ridges)
        except linalg.LinAlgError:  # Singular to rounding, which SuperLU bears.
            solve = None
        self._solve = solve or _SuperLU(scaled()).solve

    @one_blas_thread
    def solve(self, right_side: np.ndarray) -> np.ndarray:
        """For one right side, or one in each column."""
        scale = self._scale if right_side.ndim == 1 else self._scale[:, None]
        return scale * self._solve(scale * right_side)


def _banded(matrix: sparse.csr_matrix, values: np.ndarray, ridges: np.ndarray) -> Solve | None:
    """On a small grid, dense arithmetic in the band is several times faster than SuperLU."""
    size = matrix.shape[0]
    column = np.repeat(np.arange(size, dtype=np.int32), np.diff(matrix.indptr))
    below = matrix.indices - column
    width = int(below.max(initial=0)) + 1
    if not size or width > _WIDEST_BAND or size * width > _MOST_BAND_ENTRIES:
        return None
    band, lower = np.zeros((width, size), order="F"), below >= 0
    band[below[lower], column[lower]] = values[lower]
    band[0] += ridges
    factor = linalg.cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
    return lambda right_side: linalg.cho_solve_banded((factor, True), right_side, check_finite=False)


class _SuperLU:
    """Its factors are made and freed in one thread of their own: SciPy leaks those that another thread lets go of."""

    def __init__(self, matrix: sparse.csc_matrix) -> None:
        self._held: list[Any] = [matrix]
        done: Future[None] = Future()
        released = threading.Event()
        weakref.finalize(self, released.set)
        threading.Thread(target=_factorise, args=(self._held, done, released), daemon=True).start()
        done.result()

    def solve(self, right_side: np.ndarray) -> np.ndarray:
        return self._held[0].solve(right_side)


def _factorise(held: list[Any], done: Future[None], released: threading.Event) -> None:
    """Replace the matrix in the list by its factors, until they are released."""
    try:
        held[0] = splu(held[0], "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except BaseException as error:
        done.set_exception(error)
        return
    done.set_result(None)
    released.wait()
    held.clear()
