"""Holding OpenBLAS to one thread while ours are at work.

Its idle threads spin, and its calls from two threads queue for one pool, which doubles the time of a cross-validation.
threadpoolctl does this for every BLAS, but QGIS does not ship it. With another BLAS, this does nothing.
"""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable
from contextlib import ContextDecorator, suppress
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy
from scipy.linalg import cython_blas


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
            library = ctypes.CDLL(str(file))
            found.append(Control(*(library[f"{prefix}openblas_{verb}_num_threads{suffix}"] for verb in ("get", "set"))))
    return found


class _OneThread(ContextDecorator):
    """The setting is the whole process's, so the last to leave puts it back."""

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
