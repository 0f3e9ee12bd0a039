"""The borders of fault blocks, where the level set's fronts meet. They bridge the gaps that the tests leave."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from ...base.progress import Progress
from ...geometry.segments import densify
from .evidence import FAINTEST, Marks
from .joining import Strand, tips_of
from .level_set import LevelSet, borders, patches, segmentation
from .pyramid import PyramidLevel

_LONGEST_BRIDGE = 18.0  # Spacings.
_PLAY = 2.5  # Spacings on each side of a neck that are left to the fronts.
_FAULT = 30.0  # The edge strength of a fault that is known.


class Gap(NamedTuple):
    line: np.ndarray
    throw: float  # Of the fault that leads up to it.
    joins_tips: bool  # Whether it ends where a fault of the same sense starts.


def edge_image(view: PyramidLevel, marks: Marks, level_set: LevelSet) -> np.ndarray:
    """How far t stands above that of quiet ground."""
    along = np.linspace(-0.75, 0.75, 5)[:, None, None] * marks.strike * marks.spacing[:, None]
    image = np.zeros(view.covered.shape, np.float32)
    np.maximum.at(image, view.pixel_of(marks.xy + along), marks.t - FAINTEST)
    return ndimage.gaussian_filter(image, level_set.blur / view.pixel) * np.float32(2 * level_set.blur / view.pixel)


def between_seeds(
    view: PyramidLevel, marks: Marks, seeds: np.ndarray, level_set: LevelSet, progress: Progress
) -> np.ndarray:
    """The pixels on or beside a border between the fronts that grow from the user's seeds."""
    if len(seeds) < 2:
        return np.zeros(view.covered.shape, bool)
    markers = np.zeros(view.covered.shape, np.int32)
    markers[view.pixel_of(seeds)] = np.arange(1, len(seeds) + 1)
    markers = ndimage.maximum_filter(markers, 5)
    labels = patches(edge_image(view, marks, level_set), view.covered, markers, level_set, progress)
    return ndimage.maximum_filter(borders(labels), 2 * round(2 / view.pixel) + 1)


def bridges(
    strands: list[Strand],
    barriers: list[np.ndarray],
    view: PyramidLevel,
    edge: np.ndarray,
    level_set: LevelSet,
    progress: Progress,
) -> list[Gap]:
    """The border from each tip of an unfinished fault to the next fault, in that fault's direction."""
    tips, headings, _ = tips_of(strands)
    free = np.flatnonzero(np.repeat([any(strand.blunt) and not strand.is_ring for strand in strands], 2))
    if not len(free):
        return []
    lines = [densify(line, view.pixel / 2) for line in [strand.line for strand in strands] + barriers]
    cut = np.zeros(edge.shape, bool)
    cut[view.pixel_of(np.concatenate(lines))] = True
    ground, longest = ndimage.binary_fill_holes(view.covered), round(_LONGEST_BRIDGE / view.pixel)
    around = np.zeros(edge.shape, bool)
    around[view.pixel_of(tips[free])] = True
    around = ndimage.maximum_filter(around, 2 * longest + 1) & ground
    seeds = _cores(ndimage.distance_transform_edt(~cut) * around * view.pixel, view.pixel)
    labels = patches(np.maximum(edge, _FAULT * ndimage.maximum_filter(cut, 2)), around, seeds, level_set, progress)
    pixels = np.argwhere(borders(labels) & ~cut)
    if not len(pixels):
        return []
    places, tree = view.place_of(pixels), cKDTree(np.concatenate(lines))
    gap, nearest = tree.query(places)
    border, found, reached = cKDTree(places), [], set()
    for tip in free:
        progress.check()
        if tip in reached:
            continue
        near = np.sort(border.query_ball_point(tips[tip], _LONGEST_BRIDGE)).astype(np.intp)
        offset = places[near] - tips[tip]
        near = near[offset @ headings[tip] > -0.2 * np.hypot(*offset.T)]
        # A pixel ends a bridge if it touches a fault anywhere but at the tip itself.
        ends = (gap[near] < 1) & (np.hypot(*(tree.data[nearest[near]] - tips[tip]).T) > 1)
        path = _shortest_path(np.vstack([tips[tip], places[near]]), np.append(False, ends), 1.5 * view.pixel)
        if len(path) * view.pixel > 3:
            path = np.vstack([path[0], ndimage.uniform_filter1d(path, 5, axis=0, mode="nearest")[2:-2], path[-1]])
            met = [other for other in free if (other + tip) % 2 and np.hypot(*(tips[other] - path[-1])) < 3]
            reached.update(met)
            found.append(Gap(path if tip % 2 else path[::-1], strands[tip // 2].throw, bool(met)))
    return found


def _cores(room: np.ndarray, pixel: float) -> np.ndarray:
    """A numbered seed in each part of the ground that necks set apart. room is the distance to the nearest fault."""
    peaks = ndimage.label(room == ndimage.maximum_filter(room, 2 * round(2 / pixel) + 1), np.ones((3, 3)))[0]
    parts = segmentation().watershed(-room, peaks * (room > 1.5), mask=room > 0)
    by_neck = ndimage.maximum_filter(borders(parts), 2 * round(_PLAY / pixel) + 1)
    return parts * ((~by_neck & (room > 1)) | (peaks > 0))


def _shortest_path(places: np.ndarray, ends: np.ndarray, step: float) -> np.ndarray:
    """From the first place, which may leap two spacings, to the nearest end. Empty if there is none in reach."""
    distance = np.hypot(*(places[:, None] - places).T)
    linked = distance < step
    linked[0] = distance[0] < 2
    length, before = dijkstra(sparse.csr_matrix(distance * linked), indices=0, return_predecessors=True)
    length[~ends] = np.inf
    if length.min() > _LONGEST_BRIDGE:
        return places[:0]
    path = [int(length.argmin())]
    while path[-1]:
        path.append(before[path[-1]])
    return places[path[::-1]]
