"""The machine's cores and memory. Threads only: a new process would start a copy of QGIS."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from .blas import one_blas_thread
from .progress import Progress

T = TypeVar("T")
R = TypeVar("R")

# The kernels are bound by memory traffic and the GIL, so more threads than this gain nothing.
WORKERS = min(4, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
_SAFE_SHARE = 0.7  # Of the free memory.
_THREAD_PREFIX = "terrafit-worker"
_pool = ThreadPoolExecutor(WORKERS, _THREAD_PREFIX)


def _in_worker() -> bool:
    return threading.current_thread().name.startswith(_THREAD_PREFIX)


def parallel_map(work: Callable[[T], R], items: Iterable[T]) -> list[R]:
    """Apply work to the items on all cores. Inside another parallel_map it runs in line, so it cannot deadlock."""
    todo = list(items)
    if len(todo) < 2 or WORKERS == 1 or _in_worker():
        return [work(item) for item in todo]
    with one_blas_thread:
        return list(_pool.map(work, todo))


def release_workers() -> None:
    """Let the threads end once their work is done. Later work starts new ones."""
    global _pool
    used, _pool = _pool, ThreadPoolExecutor(WORKERS, _THREAD_PREFIX)
    used.shutdown(wait=False)


def in_background(work: Callable[[], R]) -> Future[R]:
    """On a thread of its own, which does not hold up the program's exit."""
    outcome: Future[R] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    # It inherits the name, by which parallel_map knows a thread that one of its own is waiting for.
    threading.Thread(target=run, name=threading.current_thread().name, daemon=True).start()
    return outcome


def run_cancellable(work: Callable[[], R], progress: Progress) -> R:
    """Run a long library call that cannot be interrupted. On Cancel it is left to end by itself."""
    if _in_worker():
        return work()
    outcome = in_background(work)
    while not wait([outcome], timeout=0.1).done:
        progress.check()
    return outcome.result()


def usable_memory() -> float:
    """The bytes that a run may take unasked."""
    return _SAFE_SHARE * free_memory()


def free_memory() -> int:
    """Bytes that this process can still take, within a container's limit if there is one."""
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX: its size first, the free bytes third.
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return int(status[2])
    free = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2  # macOS tells only the total.
    with suppress(OSError, IndexError):
        free = 1024 * int(Path("/proc/meminfo").read_text().split("MemAvailable:")[1].split()[0])
    for limit in ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            free = min(free, int(Path(limit).read_text()))
    return free
