"""Getting BLAS's full speed inside QGIS."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable
from contextlib import ContextDecorator, suppress
from ctypes import (
    CDLL,
    CFUNCTYPE,
    PYFUNCTYPE,
    byref,
    c_char_p,
    c_double,
    c_float,
    c_int,
    c_int64,
    c_void_p,
    py_object,
    pythonapi,
)
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy
from scipy.linalg import cython_blas

# With its low bytes first, a wide integer also serves a BLAS that reads narrow ones.
_Integer = c_int64 if sys.byteorder == "little" else c_int
_SMALL_PRODUCT = 30_000  # Multiplications. Below this, the call costs more than it saves.


def times(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """a @ b, for large matrices or vectors: in single precision if both are, else in double.

    QGIS on Linux loads GSL, whose plain loops then stand in for the CBLAS that NumPy calls, and take twenty times as
    long. SciPy calls the Fortran names, which GSL leaves alone. Its pointers, unlike its wrappers, free the GIL.
    """
    left, right = np.atleast_2d(a), b[:, None] if b.ndim == 1 else b
    (rows, inner), columns = left.shape, right.shape[1]
    if rows * inner * columns < _SMALL_PRODUCT or inner != len(right):
        return a @ b
    single = a.dtype == b.dtype == np.float32
    result, number = np.empty((rows, columns), np.float32 if single else float), c_float if single else c_double
    # Fortran sees the transposes, so it is asked for bᵀ aᵀ.
    first, first_turn, first_step = _for_fortran(right, result.dtype)
    second, second_turn, second_step = _for_fortran(left, result.dtype)
    m, n, k, lda, ldb = (byref(_Integer(size)) for size in (columns, rows, inner, first_step, second_step))
    one, zero = byref(number(1)), byref(number(0))
    gemm = _routine("sgemm" if single else "dgemm")
    gemm(first_turn, second_turn, m, n, k, one, first.ctypes, lda, second.ctypes, ldb, zero, result.ctypes, m)
    return result.reshape(a.shape[:-1] + b.shape[1:])


def _for_fortran(matrix: np.ndarray, dtype: np.dtype) -> tuple[np.ndarray, bytes, int]:
    """Its numbers in one piece, whether Fortran must turn them to get its transpose, and the length of their runs."""
    if matrix.flags.f_contiguous and matrix.dtype == dtype:
        return matrix, b"T", len(matrix)
    return np.ascontiguousarray(matrix, dtype), b"N", matrix.shape[1]


@cache
def _routine(kind: str) -> Callable[..., None]:
    capsule = cython_blas.__pyx_capi__[kind]
    name = PYFUNCTYPE(c_char_p, py_object)(("PyCapsule_GetName", pythonapi))(capsule)
    address = PYFUNCTYPE(c_void_p, py_object, c_char_p)(("PyCapsule_GetPointer", pythonapi))(capsule, name)
    return CFUNCTYPE(None, *[c_void_p] * 13)(address)


class Control(NamedTuple):
    threads: Callable[[], int]
    set_threads: Callable[[int], object]


@cache
def controls() -> list[Control]:
    """Of the system's library, which SciPy's module leads to, or of those that the wheels bring."""
    files = [Path(cython_blas.__file__)]
    for folder in (Path(package.__file__).parent for package in (np, scipy)):
        for libraries in (folder.with_suffix(".libs"), folder / ".libs", folder / ".dylibs"):
            files += libraries.glob("*openblas*")
    found = []
    for file, prefix, suffix in product(files, ("", "scipy_"), ("", "64_")):
        with suppress(OSError, AttributeError):
            library = CDLL(str(file))
            found.append(Control(*(library[f"{prefix}openblas_{verb}_num_threads{suffix}"] for verb in ("get", "set"))))
    return found


class _OneThread(ContextDecorator):
    """Holds OpenBLAS to one thread while ours are at work. With another BLAS, it does nothing.

    OpenBLAS's idle threads spin, and calls from two threads queue for its one pool, which doubles the time of a
    cross-validation. threadpoolctl does this too, but QGIS does not ship it. The setting is the whole process's, so
    the last to leave puts it back.
    """

    def __init__(self) -> None:
        self._lock, self._users = threading.Lock(), 0
        self._before: list[int] = []

    def __enter__(self) -> None:
        with self._lock:
            if not self._users:
                self._before = [control.threads() for control in controls()]
                for control in controls():
                    control.set_threads(1)
            self._users += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                for control, threads in zip(controls(), self._before):
                    control.set_threads(threads)


one_blas_thread = _OneThread()
