"""The band of values that contour lines leave to each cell."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..base.indexing import components
from ..data.job import Job
from ..data.samples import NO_TRACK, Samples
from ..geometry.cuts import ends_of_links, link_crossings, region_mask
from ..geometry.footprint import convex_hull
from ..geometry.network import Breaks
from ..geometry.segments import lengths
from ..spaces.grid import GridSpace

_LONGEST_STEP = 4  # Usual steps. A longer one spans a stretch that a boundary has taken out.
_LABEL_GAP = 3  # Reaches. Ends of one level that face each other over a shorter gap are joined.
_SIDE_ROUNDS = 4


class _Sightings(NamedTuple):
    """The nearest contour that a cell sees along a link to its neighbour."""

    cell: np.ndarray
    level: np.ndarray
    neighbour: np.ndarray
    last_level: np.ndarray  # Of the contour nearest to the neighbour.
    alone: np.ndarray  # Whether no other crosses the link.


def contour_bands(job: Job, space: GridSpace) -> tuple[np.ndarray, np.ndarray] | None:
    """The lowest and the highest value of each cell, flat. None if the data are no contours.

    A region between lines lies between their levels. One with a single level around it lies within an interval of it,
    on the side that its neighbours imply. Regions run together round open ends, which only widens their band, so they
    are labelled again within ever tighter outlines of the data, and each cell keeps its narrowest band.
    """
    samples, grid = job.samples, space.grid
    if not samples.are_contours:
        return None
    segments, level, others = _contour_segments(samples, _LABEL_GAP * job.footprint.reach)
    levels = np.unique(level)
    if len(levels) < 2:
        return None
    sightings, links = _sightings(space, segments, level)
    x, y = grid.centres()
    hull = job.footprint.hull.buffer(-grid.cell)
    outlines = (
        np.ones(grid.size, bool),
        samples.extent.padded(-0.01 * grid.cell).contains(x, y),
        np.zeros(grid.size, bool) if hull.is_empty else region_mask(grid, Breaks(region=hull)).ravel(),
        job.footprint.beyond(x, y) * job.footprint.reach < -job.footprint.grid.cell - grid.cell,
    )
    low, high = np.full(grid.size, -np.inf), np.full(grid.size, np.inf)
    others = others[grid.extent.contains(others.x, others.y)]
    for inside in outlines:
        region = components(grid.size, *links[:, inside[links].all(axis=0)])
        floor, ceiling = _region_bands(
            region, _Sightings(*(column[inside[sightings.cell]] for column in sightings)), levels
        )
        # A spot height has the last word on its own region.
        np.minimum.at(floor, region[grid.cell_of(others.x, others.y)], others.z)
        np.maximum.at(ceiling, region[grid.cell_of(others.x, others.y)], others.z)
        floor, ceiling = np.maximum(low, floor[region]), np.minimum(high, ceiling[region])
        narrower = inside & (floor < ceiling)
        low[narrower], high[narrower] = floor[narrower], ceiling[narrower]
    return low, high


def _contour_segments(samples: Samples, gap: float) -> tuple[np.ndarray, np.ndarray, Samples]:
    """The (n, 2, 2) segments of the lines that keep one value, their levels, and the other samples."""
    samples = samples[np.argsort(samples.track, kind="stable")]
    follows = (np.diff(samples.track) == 0) & (samples.track[1:] != NO_TRACK)
    sloping = np.isin(samples.track, samples.track[1:][follows & (np.diff(samples.z) != 0)])
    segments = np.stack([samples.xy[:-1], samples.xy[1:]], axis=1)
    follows &= ~sloping[1:]
    follows &= lengths(segments) <= _LONGEST_STEP * np.quantile(lengths(segments)[follows], 0.9)
    ends = samples[np.append(follows, False) != np.append(False, follows)]
    bridges, bridge_level = _bridges(ends, gap)
    others = samples[sloping | (samples.track == NO_TRACK)]
    return np.concatenate([segments[follows], bridges]), np.append(samples.z[1:][follows], bridge_level), others


def _bridges(ends: Samples, gap: float) -> tuple[np.ndarray, np.ndarray]:
    """Between ends of one level that are each other's nearest, as where a label broke the line."""
    distance, nearest = (found[:, 1] for found in cKDTree(ends.xy).query(ends.xy, 2))
    hull = convex_hull(ends.x, ends.y).buffer(-gap / _LABEL_GAP)
    inland = np.zeros(len(ends), bool) if hull.is_empty else Breaks(region=hull).holds(ends.x, ends.y)
    joined = inland & (nearest[nearest] == np.arange(len(ends))) & (ends.z[nearest] == ends.z) & (distance < gap)
    joined &= nearest > np.arange(len(ends))
    return np.stack([ends.xy[joined], ends.xy[nearest[joined]]], axis=1), ends.z[joined]


def _sightings(space: GridSpace, segments: np.ndarray, level: np.ndarray) -> tuple[_Sightings, np.ndarray]:
    """What the cells see, and the (2, n) ends of the links that no contour crosses."""
    number, found, links = np.arange(space.grid.size).reshape(space.grid.shape), [], []
    for axis, whole in enumerate(space.joined.whole):
        line, link, fraction, segment = link_crossings(space.grid, segments, axis)
        inside = (link >= 0) & (link < whole.shape[axis])
        place = np.ravel_multi_index((line[inside], link[inside])[:: 1 if axis else -1], whole.shape)
        order = np.lexsort((fraction[inside], place))
        order = order[whole.ravel()[place[order]]]
        crossed, first, count = np.unique(place[order], return_index=True, return_counts=True)
        near, far = (level[segment[inside][order[index]]] for index in (first, first + count - 1))
        before, after = (cells.ravel() for cells in ends_of_links(number, axis))
        found += [(before[crossed], near, after[crossed], far, count == 1)]
        found += [(after[crossed], far, before[crossed], near, count == 1)]
        free = whole.ravel().copy()
        free[crossed] = False
        links.append([before[free], after[free]])
    return _Sightings(*map(np.concatenate, zip(*found))), np.hstack(links)


def _region_bands(region: np.ndarray, seen: _Sightings, levels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    count, own, across = region.max() + 1, region[seen.cell], region[seen.neighbour]
    if not len(own):
        return np.full(count, -np.inf), np.full(count, np.inf)
    # With uneven levels, the next one may be a supplementary contour that this slope does not have.
    steps = np.maximum(np.diff(levels), np.median(np.diff(levels)))
    rank = np.searchsorted(levels, seen.level)
    below, above = seen.level - np.append(steps[0], steps)[rank], seen.level + np.append(steps, steps[-1])[rank]

    def extreme(pick: np.ufunc, values: np.ndarray) -> np.ndarray:
        found = np.full(count, np.nan)
        found[own] = values
        pick.at(found, own, values)
        return found

    on_both_sides = seen.alone & (own == across)
    low = extreme(np.minimum, np.where(on_both_sides, below, seen.level))
    high = extreme(np.maximum, np.where(on_both_sides, above, seen.level))
    lowest, highest = extreme(np.minimum, below), extreme(np.maximum, above)
    for _ in range(_SIDE_ROUNDS):
        neighbour_side = 1 * (high[across] > seen.level) - (low[across] < seen.level)
        side = np.where(seen.alone, neighbour_side, np.sign(seen.last_level - seen.level))
        up, down = (np.bincount(own, side == sign, count) for sign in (-1, 1))
        single = low == high
        low, high = np.where(single & (down > 3 * up), lowest, low), np.where(single & (up > 3 * down), highest, high)
    low, high = np.where(low == high, lowest, low), np.where(low == high, highest, high)
    return np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)
