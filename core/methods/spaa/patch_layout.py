"""Rectangular patches over the data, merged where data are too few or lie along one line.

Koohzare, Vaníček and Santos merge the cells of a lattice. Cutting the whole along lattice lines, for as long as both
sides can stand alone, gives such patches too, and they are always rectangles.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress

MOST_PATCHES = 1000
_MOST_CELLS = 100_000  # Of the lattice, before merging.
_THINNEST = 0.15  # Sites spread less than this across, for 1 along, lie along one road.
_LONGEST = 4.5  # No cut leaves a strip longer than this for its width: it would draw streaks across empty ground.
_MARGIN = (0.03, 0.1)  # The polynomials hold half a lattice cell past the data, within these shares of their length.
_OFF_CENTRE = 0.00137  # Of the data's length. It keeps borders off the rows of gridded data, where rounding would rule.


@dataclass(frozen=True, eq=False)
class Axes:
    """Local coordinates: centred on the data's box, and scaled so that its longer side is 1."""

    origin: np.ndarray
    directions: np.ndarray  # Unit vectors in the plane, one to a row.
    length: float
    half: np.ndarray  # The box's half sides, in local units.

    @classmethod
    def around(cls, sites: np.ndarray, turned: bool) -> Axes:
        """Turned axes follow the smallest rectangle round the sites, so the patches do not depend on the CRS."""
        middle = sites.mean(axis=0)
        directions = _tightest_directions(sites - middle) if turned else np.eye(2)
        along = (sites - middle) @ directions.T
        low, high = along.min(axis=0), along.max(axis=0)
        length = float((high - low).max())
        centre = (low + high) / 2 + (_OFF_CENTRE * length if turned else 0)
        return cls(middle + centre @ directions, directions, length, (high - low) / (2 * length))

    def to_local(self, xy: np.ndarray) -> np.ndarray:
        return (xy - self.origin) @ self.directions.T / self.length

    def to_plane(self, local: np.ndarray) -> np.ndarray:
        return self.origin + self.length * local @ self.directions


def _tightest_directions(sites: np.ndarray) -> np.ndarray:
    """For sites centred on their mean."""
    hull = sites[ConvexHull(sites / np.abs(sites).max()).vertices]
    sides = np.roll(hull, -1, axis=0) - hull
    length = np.hypot(*sides.T)
    longest = np.argsort(-length)[:500]
    along = sides[longest] / length[longest, None]
    across = along[:, ::-1] * [-1, 1]
    area = np.ptp(hull @ along.T, axis=0) * np.ptp(hull @ across.T, axis=0)
    # Rectangles tie for a triangle or a regular figure, and then the longest side rules.
    best = np.argmin(area * (1 - 0.01 * length[longest] / length.max()))
    turns = np.array([along[best], across[best], -along[best], -across[best]])
    # The first axis points to the box's emptiest side, or eastwards if the sites are symmetric.
    reach = (hull @ turns.T).max(axis=0)
    first = turns[np.argmax((reach - np.roll(reach, 2)) / reach.max() + 1e-3 * turns @ [1, 0.1])]
    return np.array([first, [-first[1], first[0]]])


@dataclass(frozen=True, eq=False)
class Cut:
    """A node of the tree of patches. A leaf is a patch's number."""

    axis: int
    at: float
    below: Cut | int
    above: Cut | int


@dataclass(frozen=True, eq=False)
class PatchLayout:
    axes: Axes
    size: float  # Of a lattice cell, in local units.
    tree: Cut | int
    boxes: np.ndarray  # (patches, 2, 2): each one's low and high corner, in local units.
    cells: int  # Of the lattice, before merging.

    def __len__(self) -> int:
        return len(self.boxes)

    @property
    def bounds(self) -> np.ndarray:
        return np.array([self.boxes[:, 0].min(axis=0), self.boxes[:, 1].max(axis=0)])

    def patch_of(self, local: np.ndarray) -> np.ndarray:
        """The outer patches reach outwards without end."""
        patch = np.empty(len(local), np.intp)
        todo = [(self.tree, np.arange(len(local)))]
        while todo:
            node, chosen = todo.pop()
            if not isinstance(node, Cut):
                patch[chosen] = node
            elif len(chosen):
                below = local[chosen, node.axis] < node.at
                todo += [(node.below, chosen[below]), (node.above, chosen[~below])]
        return patch


def lay_patches(
    axes: Axes, sites: np.ndarray, share: np.ndarray, size: float, fewest: float, progress: Progress
) -> PatchLayout:
    """Patches of at least fewest sites each. sites and size are in local units, and a site counts for its share."""
    # A sliver of a cell is left to its neighbour.
    counts = np.maximum(np.ceil(2 * axes.half / size - 0.02), 1)
    if counts.prod() > _MOST_CELLS:
        raise too_many_patches(counts.prod())
    lines = [(np.arange(1, count) - count / 2) * size for count in counts]
    boxes: list[np.ndarray] = []

    def divide(box: np.ndarray, chosen: np.ndarray) -> Cut | int:
        progress.check()
        filled = np.clip(box, -axes.half, axes.half)
        found = _best_cut(filled, lines, size, sites[chosen], share[chosen], fewest)
        if found is None:
            boxes.append(box)
            return len(boxes) - 1
        axis, at = found
        lower, upper = box.copy(), box.copy()
        lower[1, axis] = upper[0, axis] = at
        below = sites[chosen, axis] < at
        return Cut(axis, at, divide(lower, chosen[below]), divide(upper, chosen[~below]))

    reach = axes.half + np.clip(size / 2, *_MARGIN)
    tree = divide(np.array([-reach, reach]), np.arange(len(sites)))
    return PatchLayout(axes, size, tree, np.array(boxes), int(counts.prod()))


def too_many_patches(count: float) -> TerraFitError:
    return TerraFitError(
        tr(
            "That would take {count:,.0f} patches, which is too many to adjust at once. Give a larger patch size (in "
            "the units of the output's CRS) or a lower degree, or leave both empty."
        ).format(count=count)
    )


def _best_cut(
    box: np.ndarray, lines: list[np.ndarray], size: float, sites: np.ndarray, share: np.ndarray, fewest: float
) -> tuple[int, float] | None:
    """The lattice line nearest the middle, across the longer side if it can be, that leaves two sound patches."""
    if share.sum() < 2 * fewest:
        return None
    sides = box[1] - box[0]
    offsets = sites - box.mean(axis=0)
    for axis in (0, 1) if sides[0] > 0.97 * sides[1] else (1, 0):
        low, high = box[:, axis]
        least = sides[1 - axis] / _LONGEST
        places = lines[axis][(lines[axis] > low + least) & (lines[axis] < high - least)]
        if not len(places):
            continue
        strip = np.searchsorted(places, sites[:, axis], "right")
        u, v = offsets[:, axis], offsets[:, 1 - axis] / sides[1 - axis]
        powers = (1, u, v, u * u, u * v, v * v)
        sums = np.cumsum([np.bincount(strip, share * power, len(places) + 1) for power in powers], axis=1)
        below, above = sums[:, :-1], sums[:, -1:] - sums[:, :-1]
        sound = places[_is_sound(below, places - low, fewest) & _is_sound(above, high - places, fewest)]
        if len(sound):
            return axis, float(sound[np.argmin(np.abs(sound - (low + high) / 2 + 0.1 * size))])
    return None


def _is_sound(moments: np.ndarray, width: np.ndarray, fewest: float) -> np.ndarray:
    """Whether the sites with these sums of 1, u, v, u², uv and v² are enough, and spread both ways over their patch."""
    _, u, v, uu, uv, vv = moments / np.maximum(moments[0], 0.5)
    uu, uv, vv = (uu - u * u) / width**2, (uv - u * v) / width, vv - v * v
    mean, gap = (uu + vv) / 2, np.hypot((uu - vv) / 2, uv)
    return (moments[0] >= fewest) & (mean - gap > _THINNEST**2 * (mean + gap))


def thickness(sites: np.ndarray) -> float:
    """The sites' spread across their main direction, as a share of that along it."""
    centred = sites - sites.mean(axis=0)
    across, along = np.linalg.eigvalsh(centred.T @ centred)
    return math.sqrt(max(across, 0) / along) if along > 0 else 0.0
