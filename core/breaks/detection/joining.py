"""Closing the gaps that the tests leave: near a junction or the data's edge they have too little to go on."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import cKDTree

from ...segments import crossings, segments_of
from .traces import distances_along
from .view import View

REACH = 4.0  # Spacings of the view that found the trace.
_WIDEST_VOID = 0.15  # Of the data's width: the most that a fault is carried across.
_HAIR = 1e-6  # A bridge goes this far past its target, so that rounding cannot leave it short.


def tips_of(lines: list[np.ndarray], scales: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each line starts and ends, in turn, and the way that it is heading there."""
    places, headings = [], []
    for line, scale in zip(lines, scales):
        for inward in (line, line[::-1]):
            along = distances_along(inward)
            behind = [np.interp(2.5 * scale, along, column) for column in inward.T]
            places.append(inward[0])
            headings.append((inward[0] - behind) / max(np.hypot(*(inward[0] - behind)), 1e-12))
    return np.reshape(places, (-1, 2)), np.reshape(headings, (-1, 2))


def chains(lines: list[np.ndarray], scales: np.ndarray, view: View) -> list[list[int]]:
    """The lines in groups, in which each one's end faces the next one's start. A ring ends with its first again."""
    tips, headings = tips_of(lines, scales)
    pairs = cKDTree(tips[1::2]).sparse_distance_matrix(
        cKDTree(tips[::2]), max(1.5 * REACH * scales.max(), _WIDEST_VOID * view.across), output_type="ndarray"
    )
    first, second, gap = pairs["i"], pairs["j"], pairs["v"]
    scale = np.sqrt(scales[first] * scales[second])
    way = (tips[::2][second] - tips[1::2][first]) / np.maximum(gap, 1e-12)[:, None]
    leaving, entering = headings[1::2][first], -headings[::2][second]
    facing = np.minimum((way * leaving).sum(axis=1), (way * entering).sum(axis=1))
    fitting = ((facing > 0.5) & (gap < 1.5 * REACH * scale * facing)) | (gap < 1.5 * scale)
    # Nothing can be seen in a void, so only the ground with data counts against two ends that are well in line.
    in_line = np.flatnonzero((facing > 0.85) & ~fitting)
    between = tips[1::2][first[in_line]] + np.linspace(0, 1, 33)[:, None, None] * (way * gap[:, None])[in_line]
    fitting[in_line] = (gap / scale)[in_line] * view.covered[view.pixel_of(between)].mean(axis=0) < 1.5 * REACH
    lengths = np.array([distances_along(line)[-1] for line in lines])
    fitting &= (first != second) | (lengths[first] > 2 * gap)
    following: dict[int, int] = {}
    entered: set[int] = set()
    for pair in np.flatnonzero(fitting)[np.argsort((gap * (2 - facing))[fitting], kind="stable")]:
        if first[pair] not in following and second[pair] not in entered:
            following[first[pair]] = second[pair]
            entered.add(second[pair])

    found, done = [], set()
    for start in sorted(range(len(lines)), key=entered.__contains__):  # Those left for last are parts of rings.
        chain, index = [], start
        while index >= 0 and index not in done:
            done.add(index)
            chain.append(index)
            index = following.get(index, -1)
        if chain:
            found.append(chain + [start] * int(index == start))
    return found


def spliced(lines: list[np.ndarray], chain: list[int]) -> np.ndarray:
    """Where parts overlap, the earlier one loses its last vertex, or the line would double back."""
    parts = [lines[index] for index in chain]
    if len(chain) > 1 and chain[0] == chain[-1]:
        parts[-1] = parts[-1][:1]
    line = parts[0]
    for part in parts[1:]:
        overlaps = (part[0] - line[-1]) @ (line[-1] - line[-2]) <= 0
        line = np.vstack([line[:-1] if overlaps else line, part])
    return line


def with_ends(lines: list[np.ndarray], ends: np.ndarray) -> list[np.ndarray]:
    """ends has a new start and a new end for each line, in turn; NaN for none."""
    longer = [np.vstack([start, line, end]) for line, start, end in zip(lines, ends[::2], ends[1::2])]
    return [line[np.isfinite(line[:, 0])] for line in longer]


def open_tips(lines: list[np.ndarray]) -> np.ndarray:
    return np.repeat([(line[0] != line[-1]).any() for line in lines], 2)


def _fan(headings: np.ndarray, scales: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """A trace bends as it nears a junction, so the search from its tip fans out, though less far to the sides."""
    for angle in np.radians([0, 20, -20, 40, -40, 65, -65, 90, -90]):
        way = headings @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        yield way, (REACH * np.repeat(scales, 2) / (1 + 1.5 * angle**2))[:, None]


def bridge_ends(lines: list[np.ndarray], scales: np.ndarray, walls: list[np.ndarray]) -> np.ndarray:
    """For each tip, the nearest place ahead of it on another line or a wall; NaN if none is in reach."""
    tips, headings = tips_of(lines, scales)
    targets = segments_of(lines + walls)
    owner = np.repeat(np.arange(len(lines) + len(walls)), [len(line) - 1 for line in lines + walls])
    ends, cost = np.full(tips.shape, np.nan), np.where(open_tips(lines), np.inf, 0)
    if walls:  # A trace that continues a drawn fault heads for its tip, which no ray would hit.
        corners = np.concatenate([wall[[0, -1]] for wall in walls])
        gap, nearest = cKDTree(corners).query(tips)
        ahead = ((corners[nearest] - tips) * headings).sum(axis=1) > 0.5 * gap
        met_tip = ahead & (gap < REACH * np.repeat(scales, 2)) & (cost > 0)
        ends[met_tip], cost[met_tip] = corners[nearest[met_tip]], 0
    for way, reach in _fan(headings, scales):
        met = crossings(np.stack([tips + _HAIR * way, tips + reach * way], axis=1), targets)
        # A tip may curl back to its own line, but not to the place that it has just left.
        apart = (owner[met.second] != met.first // 2) | (met.along_first > 0.25)
        for tip, share in zip(met.first[apart], met.along_first[apart]):
            if share < cost[tip]:
                cost[tip], ends[tip] = share, tips[tip] + (share * reach[tip] + 2 * _HAIR) * way[tip]
    return ends


def exits(lines: list[np.ndarray], scales: np.ndarray, view: View) -> tuple[np.ndarray, np.ndarray]:
    """For each tip, where it leaves the data of the finest view for good, and its way there; NaN if it does not."""
    tips, headings = tips_of(lines, scales)
    ends, ways = np.full(tips.shape, np.nan), np.full(tips.shape, np.nan)
    cost = np.where(open_tips(lines), np.inf, 0)
    shares = np.linspace(0, 1, 33)
    onward = np.arange(1, np.hypot(*view.covered.shape), 2)[:, None] * view.pixel
    for turned, (way, reach) in enumerate(_fan(headings, scales)):
        places = tips[:, None] + shares[:, None] * (reach * way)[:, None]
        outside = ~view.covered[view.pixel_of(places)]
        for tip in np.flatnonzero(outside[:, -1]):
            first = np.argmax(outside[tip])
            price = shares[first] + 0.3 * bool(turned)
            if price < cost[tip] and not view.covered[view.pixel_of(places[tip, -1] + onward * way[tip])].any():
                cost[tip], ends[tip], ways[tip] = price, places[tip, max(first, 1)], way[tip]
    return ends, ways
