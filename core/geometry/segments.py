"""Whole-array geometry of polylines and straight segments. Segments are (n, 2, 2): [segment, end, axis]."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..base.indexing import expand

_PAIRS_AT_ONCE = 50_000  # They stay in cache.
_PARALLEL = 1e-12  # The sine of the angle between two segments.


def segments_of(lines: Iterable[np.ndarray]) -> np.ndarray:
    pairs = [np.stack([line[:-1, :2], line[1:, :2]], axis=1) for line in lines]
    return np.concatenate(pairs) if pairs else np.empty((0, 2, 2))


def lengths(segments: np.ndarray) -> np.ndarray:
    return np.hypot(*(segments[:, 1] - segments[:, 0]).T)


def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def densify(line: np.ndarray, spacing: float) -> np.ndarray:
    """Add vertices so that no segment is longer than spacing. Columns past x and y are interpolated too."""
    steps = np.diff(line, axis=0)
    pieces = np.ceil(np.hypot(steps[:, 0], steps[:, 1]) / spacing - 1e-9).astype(np.intp)
    segment, rank = expand(pieces)
    return np.vstack([line[segment] + steps[segment] * (rank / pieces[segment])[:, None], line[-1:]])


class Crossings(NamedTuple):
    first: np.ndarray  # Index into the first set.
    second: np.ndarray
    along_first: np.ndarray  # From 0 at the segment's start to 1 at its end.
    along_second: np.ndarray


def crossings(first: np.ndarray, second: np.ndarray) -> Crossings:
    """Every pair of segments, one from each set, that meet at a point. Work grows with the near pairs only."""
    found = [Crossings(np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0), np.empty(0))]
    if len(first) and len(second):
        origin = np.minimum(first.min(axis=(0, 1)), second.min(axis=(0, 1)))
        span = float(max(np.max(first - origin), np.max(second - origin)))
        # Buckets as long as sight lines would each hold much of a detailed shore.
        usual = float(np.concatenate([lengths(first), lengths(second)]).mean())
        size = max(2 * math.sqrt(usual * min(usual, lengths(second).mean())), span / 4096, 1e-300)
        first_keys, first_index = _buckets((first - origin) / size)
        second_keys, second_index = _buckets((second - origin) / size)
        order = np.argsort(second_keys, kind="stable")
        second_keys, second_index = second_keys[order], second_index[order]
        start = np.searchsorted(second_keys, first_keys)
        counts = np.searchsorted(second_keys, first_keys, "right") - start
        ends = np.searchsorted(np.cumsum(counts), np.arange(_PAIRS_AT_ONCE, counts.sum(), _PAIRS_AT_ONCE))
        for chunk in np.split(np.arange(len(counts)), ends):
            owner, rank = expand(counts[chunk])
            found.append(_meeting(first, second, first_index[chunk][owner], second_index[start[chunk][owner] + rank]))
    joined = Crossings(*(np.concatenate(column) for column in zip(*found)))
    _, once = np.unique(joined.first * len(second) + joined.second, return_index=True)
    return Crossings(*(column[once] for column in joined))


def _buckets(segments: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The unit squares that each segment may touch, as (square, segment) pairs."""
    pieces = lengths(segments).astype(np.intp) + 1
    owner, rank = expand(pieces)
    step = (segments[:, 1] - segments[:, 0])[owner] / pieces[owner, None]
    start = segments[owner, 0] + step * rank[:, None]
    low, high = (pick(start, start + step).astype(np.int64) for pick in (np.minimum, np.maximum))
    keys, owners = [], []
    for east, north in ((0, 0), (0, 1), (1, 0), (1, 1)):
        reached = (low[:, 0] + east <= high[:, 0]) & (low[:, 1] + north <= high[:, 1])
        keys.append(((low[reached, 0] + east) << 20) + low[reached, 1] + north)
        owners.append(owner[reached])
    return np.concatenate(keys), np.concatenate(owners)


def _meeting(first: np.ndarray, second: np.ndarray, i: np.ndarray, j: np.ndarray) -> Crossings:
    a, b = first[i], second[j]
    step_a, step_b, gap = a[:, 1] - a[:, 0], b[:, 1] - b[:, 0], b[:, 0] - a[:, 0]
    with np.errstate(divide="ignore", invalid="ignore"):
        turn = cross(step_a, step_b)
        along_a, along_b = cross(gap, step_b) / turn, cross(gap, step_a) / turn
    # The slack keeps a segment from slipping through a polyline exactly at a vertex.
    meet = (np.abs(along_a - 0.5) <= 0.5) & (np.abs(along_b - 0.5) <= 0.5 + 1e-9)
    # Of two pieces of one oblique line, rounding alone would decide where they meet.
    meet[meet] = np.abs(turn[meet]) > _PARALLEL * lengths(a[meet]) * lengths(b[meet])
    return Crossings(i[meet], j[meet], along_a[meet], along_b[meet])


def blocked(start: np.ndarray, end: np.ndarray, barriers: np.ndarray) -> np.ndarray:
    """Whether a wall lies between each (n, 2) start and its end."""
    hit = np.zeros(len(start), bool)
    hit[crossings(np.stack([start, end], axis=1), barriers).first] = True
    return hit


def touches(points: np.ndarray, lines: np.ndarray, tolerance: float) -> np.ndarray:
    """Whether each (n, 2) point is within about the tolerance of a segment."""
    return np.logical_or(*(blocked(points - reach, points + reach, lines) for reach in tolerance * np.eye(2)))


def distances_along(line: np.ndarray) -> np.ndarray:
    return np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
