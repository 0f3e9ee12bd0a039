"""Sharing work on long vectors among the cores, in strips that stay in cache."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..base.machine import WORKERS, parallel_map

STRIP_CELLS = 1 << 17  # Small enough to stay in cache, large enough that threads seldom wait for the GIL.


def in_parallel(work: Callable[[Any], Any], strips: Sequence[Any]) -> list[Any]:
    """One task for each core: a task for each strip would cost more than the strip."""
    if len(strips) == 1:
        return [work(strips[0])]
    shares = [strips[share] for share in even_slices(len(strips), -(-len(strips) // WORKERS))]
    return [
        result for share in parallel_map(lambda share: [work(strip) for strip in share], shares) for result in share
    ]


def even_slices(count: int, longest: int) -> list[slice]:
    pieces = -(-count // max(1, longest))
    if pieces > 1:
        pieces = min(count, -(-pieces // WORKERS) * WORKERS)
    ends = [count * piece // max(pieces, 1) for piece in range(pieces + 1)]
    return [slice(start, end) for start, end in zip(ends, ends[1:])]
