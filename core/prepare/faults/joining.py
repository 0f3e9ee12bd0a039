"""Closing the gaps that the tests leave: near a junction or the data's edge they have too little to go on."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...geometry.segments import cross, crossings, distances_along, segments_of
from .merging import BESIDE_WALL
from .pyramid import PyramidLevel
from .verdict import Stretch

REACH = 4.0  # Spacings of the view that found the trace.
_PERSISTENCE = 0.7  # The share of its bend that a line is expected to keep.
_CUT_OFF = 10.0  # An end with this t is no tip.
_BLUNT = 0.7  # Of the throw on the stretch that leads up to an end.
# Spacings. A fault dies out towards a true tip. One that stops at full throw was only lost, and is sought further on.
_BLUNT_REACH, _TIP_REACH = 4.5, 2.5
_WIDEST_VOID = 0.15  # Of the data's width: the most that a fault is carried across.
_HAIR = 1e-6  # A bridge goes this far past its target, so that rounding cannot leave it short.


class Strand(NamedTuple):
    """A line, and whether it stops at full throw at its start and its end."""

    line: np.ndarray
    spacing: float
    throw: float
    blunt: tuple[bool, bool]

    @classmethod
    def of(cls, stretch: Stretch) -> Strand:
        throw = float(np.median(stretch.throw))
        start, end = (
            inward.throw[0] > _BLUNT * np.median(inward.throw[:12]) or inward.t[0] > _CUT_OFF
            for inward in (stretch, stretch.part(slice(None, None, -1)))
        )
        return cls(stretch.xy, float(np.median(stretch.spacing)), throw, (start, end))

    @property
    def is_ring(self) -> bool:
        return bool((self.line[0] == self.line[-1]).all())


def tips_of(strands: list[Strand]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Where each strand starts and ends, in turn, the way that it is heading there, and its reach."""
    places, headings = [], []
    for line, spacing, *_ in strands:
        for inward in (line, line[::-1]):
            along = distances_along(inward)
            behind = [np.interp(4 * spacing, along, column) for column in inward.T]
            places.append(inward[0])
            headings.append((inward[0] - behind) / max(np.hypot(*(inward[0] - behind)), 1e-12))
    reach = [np.where(strand.blunt, _BLUNT_REACH, _TIP_REACH) * strand.spacing for strand in strands]
    return np.array(places), np.array(headings), np.ravel(reach)


def chains(strands: list[Strand], view: PyramidLevel) -> list[list[int]]:
    """The strands in groups, in which each one's end faces the next one's start. A ring ends with its first again."""
    tips, headings, reach = tips_of(strands)
    pairs = cKDTree(tips[1::2]).sparse_distance_matrix(
        cKDTree(tips[::2]), max(1.5 * reach.max(), _WIDEST_VOID * view.across), output_type="ndarray"
    )
    first, second, gap = pairs["i"], pairs["j"], pairs["v"]
    span = 1.5 * np.sqrt(reach[1::2][first] * reach[::2][second])
    way = (tips[::2][second] - tips[1::2][first]) / np.maximum(gap, 1e-12)[:, None]
    leaving, entering = headings[1::2][first], -headings[::2][second]
    facing = np.minimum((way * leaving).sum(axis=1), (way * entering).sum(axis=1))
    fitting = (facing > 0.5) & (gap < span * facing)
    # Ends that touch or overlap need only head the same way.
    aside = np.maximum(np.abs(cross(way, leaving)), np.abs(cross(way, entering))) * gap
    fitting |= (
        (gap < span / 1.5) & (aside < span / 4) & ((leaving * entering).sum(axis=1) > np.where(gap < span / 4, 0, 0.7))
    )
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


def chained(stretches: list[Stretch], view: PyramidLevel) -> list[Strand]:
    strands = [Strand.of(stretch) for stretch in stretches]
    return [spliced(strands, chain) for chain in chains(strands, view)] if strands else []


def spliced(strands: list[Strand], chain: list[int]) -> Strand:
    members, is_ring = [strands[index] for index in chain], len(chain) > 1 and chain[0] == chain[-1]
    parts = [member.line for member in members[: len(chain) - is_ring]]
    for before in range(len(chain) - 1):
        after = (before + 1) % len(parts)
        # Where parts overlap, each in turn loses a vertex, or the line would double back.
        while min(len(parts[before]), len(parts[after])) > 3 and _overlap(parts[before], parts[after]):
            parts[before] = parts[before][:-1]
            if _overlap(parts[before], parts[after]):
                parts[after] = parts[after][1:]
    spacing, throw = min(member.spacing for member in members), max(member.throw for member in members)
    return Strand(
        np.vstack(parts + [parts[0][:1]] * is_ring), spacing, throw, (members[0].blunt[0], members[-1].blunt[1])
    )


def _overlap(before: np.ndarray, after: np.ndarray) -> bool:
    steps = np.diff([*before[-2:], *after[:2]], axis=0) @ [1, 1j]
    return bool(((steps[1:] * steps[:-1].conj()).real <= 0.3 * np.abs(steps[1:] * steps[:-1])).any())


def with_ends(strands: list[Strand], ends: np.ndarray) -> list[np.ndarray]:
    """ends has a new start and a new end for each strand, in turn; NaN for none."""
    longer = [np.vstack([start, strand.line, end]) for strand, start, end in zip(strands, ends[::2], ends[1::2])]
    return [line[np.isfinite(line[:, 0])] for line in longer]


def carried_on(strands: list[Strand], spacings: int) -> list[np.ndarray]:
    """Each line but a ring, longer at both ends by an arc that bends as the line did."""
    lines = []
    for strand in strands:
        line = strand.line @ [1, 1j]
        for _ in range(2 * (not strand.is_ring)):
            along = distances_along(np.column_stack([line.real, line.imag]))
            run = min(3 * strand.spacing, along[-1] / 2)
            first, second = np.diff(np.interp(along[-1] - run * np.arange(2, -1, -1), along, line))
            bend = _PERSISTENCE * np.angle(second * first.conj()) * strand.spacing / run
            headings = np.angle(second) + bend * (np.arange(spacings) + 0.5 + run / strand.spacing / 2)
            line = np.append(line, line[-1] + strand.spacing * np.cumsum(np.exp(1j * headings)))[::-1]
        lines.append(np.column_stack([line.real, line.imag]))
    return lines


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
    tips, headings, full_reach = tips_of(strands)
    lines = [strand.line for strand in strands]
    targets = segments_of(lines + barriers)
    owner = np.repeat(np.arange(len(lines) + len(barriers)), [len(line) - 1 for line in lines + barriers])
    ends, cost = np.full(tips.shape, np.nan), _costs_to_beat(strands)
    if barriers:
        full_reach = full_reach + BESIDE_WALL * np.repeat([strand.spacing for strand in strands], 2)
        # A trace that continues a drawn fault heads for its tip, which no ray would hit.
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
    tips, headings, full_reach = tips_of(strands)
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
