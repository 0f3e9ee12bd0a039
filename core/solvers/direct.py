"""Sparse direct solution of symmetric positive definite systems."""

from __future__ import annotations

import threading
import weakref
from concurrent.futures import Future
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu


class Factorisation:
    """SuperLU in symmetric mode, on the matrix scaled to a unit diagonal.

    The ridge, a share of that diagonal, lets a matrix with dependent columns be solved too.
    """

    def __init__(self, matrix: sparse.spmatrix, ridge: float = 1e-14) -> None:
        diagonal = matrix.diagonal()
        self._scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
        rows = matrix.tocsr()
        values = rows.data * self._scale[rows.indices] * np.repeat(self._scale, np.diff(rows.indptr))
        # It is symmetric, so its rows serve as its columns.
        scaled = sparse.csc_matrix((values, rows.indices, rows.indptr), rows.shape)
        scaled = scaled + sparse.diags(np.where(diagonal > 0, ridge, 1.0), format="csc")
        self._holder: list[Any] = []
        done: Future[None] = Future()
        released = threading.Event()
        weakref.finalize(self, released.set)
        threading.Thread(target=_hold, args=([scaled], self._holder, done, released), daemon=True).start()
        done.result()

    def solve(self, right_side: np.ndarray) -> np.ndarray:
        """For one right side, or one in each column."""
        scale = self._scale if right_side.ndim == 1 else self._scale[:, None]
        return scale * self._holder[0].solve(scale * right_side)


def _hold(matrix: list[sparse.csc_matrix], holder: list[Any], done: Future[None], released: threading.Event) -> None:
    """Make the factors, and free them, in one thread: SciPy leaks those that another thread lets go of."""
    try:
        holder.append(splu(matrix.pop(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}))
    except BaseException as error:
        done.set_exception(error)
        return
    done.set_result(None)
    released.wait()
    holder.clear()
