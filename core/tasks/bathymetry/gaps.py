"""Closing the gaps in a shore that was digitised as loose lines. All is in the plane."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import MultiLineString, Point
from shapely.ops import nearest_points

from ...geometry.grid import Extent
from ...geometry.network import merged
from ...geometry.segments import distances_along

SLIP = 0.01  # Of the shore's diagonal: a gap this narrow is a slip of the hand.
_WIDEST = 0.1  # Of the same. Across a wider one, the shore's course would be a guess.
_WIDEST_CUT = 0.3  # Of the length of the two banks that it joins.
_PARALLEL = 0.5  # The cosine between two banks that end side by side.
_NEIGHBOURS = 8


@dataclass
class Closure:
    """Bridges, cuts and gaps are (2, 2) arrays of their ends."""

    lines: list[np.ndarray]
    diagonal: float
    bridges: list[np.ndarray] = field(default_factory=list)  # The shore goes on along these.
    cuts: list[np.ndarray] = field(default_factory=list)  # The water goes on across these.
    gaps: list[np.ndarray] = field(default_factory=list)  # Too wide to close.


def closed(drawn: list[np.ndarray]) -> Closure:
    """Loose ends are joined in pairs, the nearest first."""
    diagonal = Extent.around(*np.concatenate(drawn).T).diagonal
    closure = Closure(_without_overshoots(merged(drawn), SLIP * diagonal), diagonal)
    meeting = _meeting(closure.lines)
    loose = [
        (index, run)
        for index, line in enumerate(closure.lines)
        for run in (line, line[::-1])
        if meeting[tuple(run[0])] == 1
    ]
    ends = np.reshape([run[0] for _, run in loose], (-1, 2))
    chain = np.arange(len(closure.lines))
    length = np.array([distances_along(line)[-1] for line in closure.lines])
    is_free = np.ones(len(ends), bool)
    for width, first, second in _near_pairs(ends):
        if not (is_free[first] and is_free[second]):
            continue
        one, other = chain[loose[first][0]], chain[loose[second][0]]
        joined = length[(chain == one) | (chain == other)].sum()
        is_parallel = _heading(loose[first][1], width) @ _heading(loose[second][1], width) > _PARALLEL
        if is_parallel and width < _WIDEST_CUT * joined:
            closure.cuts.append(ends[[first, second]])
        elif width <= _WIDEST * diagonal and (one != other or width < joined / 2):
            closure.bridges.append(ends[[first, second]])
        else:
            continue
        is_free[[first, second]], chain[chain == other] = False, one
    for end in np.flatnonzero(is_free):
        others = [line for index, line in enumerate(closure.lines) if index != loose[end][0]]
        reach = _way_to(ends[end], others)
        if np.hypot(*reach) <= SLIP * diagonal:  # It stops short of the side of another line.
            closure.bridges.append(ends[end] + np.outer([0, 1.001], reach))
            is_free[end] = False
    left = ends[is_free]
    is_free = np.ones(len(left), bool)
    for _, first, second in _near_pairs(left):
        if is_free[first] and is_free[second]:
            closure.gaps.append(left[[first, second]])
            is_free[[first, second]] = False
    return closure


def _meeting(lines: list[np.ndarray]) -> Counter[tuple[float, ...]]:
    return Counter(tuple(end) for line in lines for end in line[[0, -1]])


def _without_overshoots(lines: list[np.ndarray], longest: float) -> list[np.ndarray]:
    meeting = _meeting(lines)

    def is_overshoot(line: np.ndarray) -> bool:
        fewer, more = sorted(meeting[tuple(end)] for end in line[[0, -1]])
        return fewer == 1 and more > 2 and distances_along(line)[-1] <= longest

    return merged([line for line in lines if not is_overshoot(line)] or lines)


def _near_pairs(ends: np.ndarray) -> list[tuple[float, int, int]]:
    if len(ends) < 2:
        return []
    widths, others = cKDTree(ends).query(ends, min(_NEIGHBOURS, len(ends)))
    return sorted(
        {
            (float(width), *sorted((end, int(other))))  # type: ignore[misc]
            for end in range(len(ends))
            for width, other in zip(widths[end, 1:], others[end, 1:])
        }
    )


def _heading(run: np.ndarray, reach: float) -> np.ndarray:
    """The way in which a line leads to its first vertex, over this length."""
    along = distances_along(run)
    step = run[0] - [np.interp(reach, along, axis) for axis in run.T]
    return step / (np.hypot(*step) or 1)


def _way_to(place: np.ndarray, lines: list[np.ndarray]) -> np.ndarray:
    if not lines:
        return np.full(2, np.inf)
    return (
        np.array(nearest_points(Point(place), MultiLineString([line.tolist() for line in lines]))[1].coords[0]) - place
    )
