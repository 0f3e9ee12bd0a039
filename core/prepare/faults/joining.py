"""Closing the gaps that the tests leave: near a junction or the data's edge they have too little to go on."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...geometry.segments import crossings, distances_along, segments_of
from .pyramid import PyramidLevel
from .verdict import Stretch

REACH = 4.0  # Spacings of the view that found the trace.
_BLUNT_REACH = 7.0
_WIDEST_VOID = 0.15  # Of the data's width: the most that a fault is carried across.
_HAIR = 1e-6  # A bridge goes this far past its target, so that rounding cannot leave it short.


class Strand(NamedTuple):
    """A line in the units of the cloud, and how far its start and its end may be carried on."""

    line: np.ndarray
    scale: int
    reach: tuple[float, float]

    @classmethod
    def of(cls, line: np.ndarray, stretch: Stretch) -> Strand:
        # A fault dies out towards a true tip. One that stops at full throw was only lost, and is sought further on.
        blunt = stretch.is_break & (stretch.throw[[0, -1]] > 0.6 * np.median(stretch.throw))
        start, end = np.where(blunt, _BLUNT_REACH, REACH) * stretch.scale
        return cls(line, stretch.scale, (start, end))

    @property
    def is_ring(self) -> bool:
        return bool((self.line[0] == self.line[-1]).all())


def _tips(strands: list[Strand]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Where each strand starts and ends, in turn, the way that it is heading there, and its reach."""
    places, headings = [], []
    for line, scale, _ in strands:
        for inward in (line, line[::-1]):
            along = distances_along(inward)
            behind = [np.interp(2.5 * scale, along, column) for column in inward.T]
            places.append(inward[0])
            headings.append((inward[0] - behind) / max(np.hypot(*(inward[0] - behind)), 1e-12))
    return np.array(places), np.array(headings), np.ravel([strand.reach for strand in strands])


def chains(strands: list[Strand], view: PyramidLevel) -> list[list[int]]:
    """The strands in groups, in which each one's end faces the next one's start. A ring ends with its first again."""
    tips, headings, reach = _tips(strands)
    pairs = cKDTree(tips[1::2]).sparse_distance_matrix(
        cKDTree(tips[::2]), max(1.5 * reach.max(), _WIDEST_VOID * view.across), output_type="ndarray"
    )
    first, second, gap = pairs["i"], pairs["j"], pairs["v"]
    span = 1.5 * np.sqrt(reach[1::2][first] * reach[::2][second])
    way = (tips[::2][second] - tips[1::2][first]) / np.maximum(gap, 1e-12)[:, None]
    leaving, entering = headings[1::2][first], -headings[::2][second]
    facing = np.minimum((way * leaving).sum(axis=1), (way * entering).sum(axis=1))
    fitting = ((facing > 0.5) & (gap < span * facing)) | (gap < span / 4)
    # Nothing can be seen in a void, so only the ground with data counts against two ends that are well in line.
    in_line = np.flatnonzero((facing > 0.85) & ~fitting)
    between = tips[1::2][first[in_line]] + np.linspace(0, 1, 33)[:, None, None] * (way * gap[:, None])[in_line]
    fitting[in_line] = gap[in_line] * view.covered[view.pixel_of(between)].mean(axis=0) < span[in_line]
    lengths = np.array([distances_along(strand.line)[-1] for strand in strands])
    fitting &= (first != second) | (lengths[first] > 2 * gap)
    following: dict[int, int] = {}
    entered: set[int] = set()
    for pair in np.flatnonzero(fitting)[np.argsort((gap * (2 - facing))[fitting], kind="stable")]:
        if first[pair] not in following and second[pair] not in entered:
            following[first[pair]] = second[pair]
            entered.add(second[pair])

    found, done = [], set()
    for start in sorted(range(len(strands)), key=entered.__contains__):  # Those left for last are parts of rings.
        chain, index = [], start
        while index >= 0 and index not in done:
            done.add(index)
            chain.append(index)
            index = following.get(index, -1)
        if chain:
            found.append(chain + [start] * int(index == start))
    return found


def spliced(strands: list[Strand], chain: list[int]) -> Strand:
    """Where parts overlap, the earlier one loses its last vertex, or the line would double back."""
    parts = [strands[index].line for index in chain]
    if len(chain) > 1 and chain[0] == chain[-1]:
        parts[-1] = parts[-1][:1]
    line = parts[0]
    for part in parts[1:]:
        overlaps = (part[0] - line[-1]) @ (line[-1] - line[-2]) <= 0
        line = np.vstack([line[:-1] if overlaps else line, part])
    reach = strands[chain[0]].reach[0], strands[chain[-1]].reach[1]
    return Strand(line, min(strands[index].scale for index in chain), reach)


def with_ends(strands: list[Strand], ends: np.ndarray) -> list[np.ndarray]:
    """ends has a new start and a new end for each strand, in turn; NaN for none."""
    longer = [np.vstack([start, strand.line, end]) for strand, start, end in zip(strands, ends[::2], ends[1::2])]
    return [line[np.isfinite(line[:, 0])] for line in longer]


def _costs_to_beat(strands: list[Strand]) -> np.ndarray:
    """For each tip. Nothing beats the nil cost of a ring, which needs no more."""
    return np.repeat([0 if strand.is_ring else np.inf for strand in strands], 2).astype(float)


def _fan(headings: np.ndarray, reach: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """A trace bends as it nears a junction, so the search from its tip fans out, though less far to the sides."""
    for angle in np.radians([0, 20, -20, 40, -40, 65, -65, 90, -90]):
        way = headings @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        yield way, reach[:, None] / (1 + 2 * angle**2)


def bridge_ends(strands: list[Strand], barriers: list[np.ndarray]) -> np.ndarray:
    """For each tip, the nearest place ahead of it on another strand or a wall; NaN if none is in reach."""
    tips, headings, full_reach = _tips(strands)
    lines = [strand.line for strand in strands]
    targets = segments_of(lines + barriers)
    owner = np.repeat(np.arange(len(lines) + len(barriers)), [len(line) - 1 for line in lines + barriers])
    ends, cost = np.full(tips.shape, np.nan), _costs_to_beat(strands)
    if barriers:  # A trace that continues a drawn fault heads for its tip, which no ray would hit.
        corners = np.concatenate([wall[[0, -1]] for wall in barriers])
        gap, nearest = cKDTree(corners).query(tips)
        ahead = ((corners[nearest] - tips) * headings).sum(axis=1) > 0.5 * gap
        met_tip = ahead & (gap < full_reach) & (cost > 0)
        ends[met_tip], cost[met_tip] = corners[nearest[met_tip]], 0
    for way, reach in _fan(headings, full_reach):
        met = crossings(np.stack([tips + _HAIR * way, tips + reach * way], axis=1), targets)
        # A tip may curl back to its own line, but not to the place that it has just left.
        apart = (owner[met.second] != met.first // 2) | (met.along_first > 0.25)
        for tip, share in zip(met.first[apart], met.along_first[apart]):
            if share < cost[tip]:
                cost[tip], ends[tip] = share, tips[tip] + (share * reach[tip] + 2 * _HAIR) * way[tip]
    return ends


def exits(strands: list[Strand], view: PyramidLevel) -> tuple[np.ndarray, np.ndarray]:
    """For each tip, where it leaves the data of the finest view for good, and its way there; NaN if it does not."""
    tips, headings, full_reach = _tips(strands)
    ends, ways = np.full(tips.shape, np.nan), np.full(tips.shape, np.nan)
    cost = _costs_to_beat(strands)
    shares = np.linspace(0, 1, 33)
    onward = np.arange(1, np.hypot(*view.covered.shape), 2)[:, None] * view.pixel
    for turned, (way, reach) in enumerate(_fan(headings, full_reach)):
        places = tips[:, None] + shares[:, None] * (reach * way)[:, None]
        outside = ~view.covered[view.pixel_of(places)]
        for tip in np.flatnonzero(outside[:, -1]):
            first = np.argmax(outside[tip])
            price = shares[first] + 0.3 * bool(turned)
            if price < cost[tip] and not view.covered[view.pixel_of(places[tip, -1] + onward * way[tip])].any():
                cost[tip], ends[tip], ways[tip] = price, places[tip, max(first, 1)], way[tip]
    return ends, ways
