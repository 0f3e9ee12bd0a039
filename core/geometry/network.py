"""Cleaning a network of faults, creases and boundaries, as people draw them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from shapely.geometry import LineString, MultiLineString, Point, Polygon
from shapely.ops import linemerge, nearest_points, polygonize, unary_union

from ..base.errors import TerraFitError
from ..base.messages import tr
from .frame import Frame
from .grid import Extent
from .segments import densify, distances_along, segments_of, touches
from .shapes import Geometry, contains, lines_of, noded, parts_of, rings_of, valid_area

_SLIP = 0.0025  # Of the area's diagonal: a gap or an overshoot shorter than this is a slip of the hand.
_SLIP_CELLS = 2  # But never more than the output can show.


@dataclass(frozen=True, eq=False)
class Breaks:
    """Where the surface breaks, in the plane. Lines are (n, 2) arrays."""

    faults: list[np.ndarray] = field(default_factory=list)
    creases: list[np.ndarray] = field(default_factory=list)
    region: Geometry | None = None  # Where the surface exists; None for everywhere.

    def __bool__(self) -> bool:
        return bool(self.faults or self.creases) or self.region is not None

    @cached_property
    def edges(self) -> list[np.ndarray]:
        return rings_of(self.region)

    @cached_property
    def barriers(self) -> np.ndarray:
        """The segments across which nothing is interpolated."""
        return segments_of(self.faults + self.edges)

    def holds(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return np.ones(len(x), bool) if self.region is None else contains(self.region, x, y)

    def on_fault(self, x: np.ndarray, y: np.ndarray, tolerance: float) -> np.ndarray:
        """Points so near a fault that their side is unknown."""
        return touches(np.column_stack([x, y]), segments_of(self.faults), tolerance)

    def patches(self, extent: Extent) -> list[Geometry]:
        """The blocks into which the walls cut the extent."""
        frame = Polygon(extent.outline())
        faces = list(polygonize(noded([extent.outline(), *self.faults, *self.edges])))
        x, y = np.array([face.representative_point().coords[0] for face in faces]).T
        return [face for face, keep in zip(faces, self.holds(x, y) & contains(frame, x, y)) if keep]

    def simplified(self, cell: float) -> Breaks:
        """With fewer vertices to mesh. The region's edge, which a mask restores, may move further than the lines."""
        tolerance, fault_segments = 1e-6 * cell, segments_of(self.faults)

        def thinned(ring: np.ndarray) -> np.ndarray:
            shape = Polygon(ring)
            slack = min(cell / 2, shape.area / shape.length / 5)  # A narrow fault polygon must not move off itself.
            if touches(segments_of([ring]).mean(axis=1), fault_segments, tolerance).any():
                slack = min(slack, cell / 50)
            return np.array(shape.simplify(slack).exterior.coords)

        def apart_from_edges(lines: list[np.ndarray]) -> list[np.ndarray]:
            """A line along the region's edge would be simplified apart from it, and leave slivers."""
            segments = segments_of(lines)
            if len(segments) and self.edges:
                noded_segments = segments_of(lines_of(noded([*lines, *self.edges])))
                middles = noded_segments.mean(axis=1)
                own = touches(middles, segments, tolerance) & ~touches(middles, segments_of(self.edges), tolerance)
                lines = merged(list(noded_segments[own & self.holds(*middles.T)]))
            return lines_of([LineString(line).simplify(cell / 50) for line in lines])

        region = None if self.region is None else valid_area(self.region, thinned)
        faults, creases = apart_from_edges(self.faults), apart_from_edges(self.creases)
        faults += _bridges(faults, rings_of(region), cell / 2) if region else []
        return Breaks(faults, creases + _bridges(creases, rings_of(region) + faults, cell / 2), region)

    def without(self, areas: list[Geometry], extent: Extent) -> Breaks:
        region = Polygon(extent.padded(extent.diagonal).outline()) if self.region is None else self.region
        return replace(self, region=valid_area(region.difference(unary_union(areas))))


def clean_breaks(
    faults: Geometry,
    creases: Geometry,
    boundary: Geometry,
    frame: Frame,
    area: Extent,
    limits: Extent,
    cell: float = np.inf,
) -> Breaks:
    """Clean breaks drawn in map coordinates.

    area is the map extent that data and output cover, and limits the plane extent of the fit, a little larger.
    A line that reaches the edge of the first is carried on past the second, so that the surface cannot leak round it.
    """

    def to_plane(line: np.ndarray) -> np.ndarray:
        return line if frame.is_identity else frame.line_to_plane(densify(unwrapped(line), area.diagonal / 100))

    slip = min(_SLIP * limits.diagonal, _SLIP_CELLS * cell)
    outside = Polygon(limits.padded(2 * slip).outline())
    region = _region(valid_area(faults, to_plane), boundary, valid_area(boundary, to_plane), outside)
    inland = valid_area(Polygon(area.outline()), to_plane).buffer(-slip)
    fault_lines, crease_lines = (_clipped(map(to_plane, lines_of(drawn)), outside) for drawn in (faults, creases))
    fixed = [*rings_of(region), np.array(outside.exterior.coords)]
    fault_lines = _mended(fault_lines, fixed, inland, outside, slip)
    return Breaks(fault_lines, _mended(crease_lines, fixed + fault_lines, inland, outside, slip), region)


def unwrapped(line: np.ndarray) -> np.ndarray:
    """A line in degrees that takes the short way across 180°. A full turn, as along a box's edge, is meant."""
    step = np.diff(line[:, 0], prepend=line[0, 0])
    turns = np.cumsum(np.where(np.abs(step) < 360, np.round(step / 360), 0))
    return np.column_stack([line[:, 0] - 360 * turns, line[:, 1]])


def _clipped(lines: Iterable[np.ndarray], area: Geometry) -> list[np.ndarray]:
    return lines_of([LineString(line).intersection(area) for line in lines])


def _region(fault_zones: Geometry, drawn: Geometry, boundary: Geometry, outside: Geometry) -> Geometry | None:
    if drawn is None:
        return valid_area(outside.difference(fault_zones)) if fault_zones.intersects(outside) else None
    region = valid_area(valid_area(boundary.intersection(outside)).difference(fault_zones))
    if region.is_empty:
        raise TerraFitError(
            tr("The boundary encloses no part of the area. Check that it has polygons, and that its CRS is right.")
        )
    return region


def _mended(
    lines: list[np.ndarray], fixed: list[np.ndarray], inland: Geometry, outside: Geometry, slip: float
) -> list[np.ndarray]:
    """Node the lines, cut off short overshoots, and close short gaps to each other and to the fixed lines."""
    pieces = merged(lines)
    if not pieces:
        return []
    tips = _tips(pieces)
    pieces = [
        piece
        for piece in pieces
        if LineString(piece).length > slip or (tuple(piece[0]) in tips) == (tuple(piece[-1]) in tips)
    ]

    def way_out(tip: np.ndarray, heading: np.ndarray) -> np.ndarray | None:
        return None if inland.contains(Point(tip)) else _way_out(tip, heading, outside.exterior)

    return merged(pieces + _bridges(pieces, pieces + fixed, slip, way_out))


def _bridges(
    lines: list[np.ndarray],
    targets: list[np.ndarray],
    slip: float,
    otherwise: Callable[[np.ndarray, np.ndarray], np.ndarray | None] = lambda tip, heading: None,
) -> list[np.ndarray]:
    """A short line from each free end to a target within slip, or else to where otherwise sends it."""
    low, high = (np.array([pick(line, axis=0) for line in targets]).reshape(-1, 2) for pick in (np.min, np.max))
    bridges: list[np.ndarray] = []
    reached = np.empty((0, 2))
    for end, heading in _tips(lines).items():
        tip = np.array(end)
        near = np.flatnonzero(((low - slip <= tip) & (tip <= high + slip)).all(axis=1))
        # Two ends that nearly meet need one bridge, not two with a sliver between them.
        met = [start for start, target in zip(bridges, reached) if np.hypot(*(target - tip)) <= slip]
        others = [
            targets[index]
            for index in near
            if not any((targets[index][[0, -1]] == start[0]).all(axis=1).any() for start in met)
        ]
        target = _nearest_other(tip, others, slip)
        target = otherwise(tip, heading) if target is None else target
        if target is not None and (gap := np.hypot(*(target - tip))) > 0:
            # A hair past the target, since rounding could leave a bridge that ends on it just short.
            bridges.append(np.array([tip, target + (target - tip) * (1e-6 * slip / gap)]))
            reached = np.vstack([reached, target])
    return bridges


def merged(lines: list[np.ndarray]) -> list[np.ndarray]:
    pieces = list(parts_of(noded(lines), "LineString")) if lines else []
    return lines_of(linemerge(pieces)) if pieces else []


def _tips(lines: list[np.ndarray]) -> dict[tuple[float, ...], np.ndarray]:
    """The free ends, each with the direction in which its line is heading."""
    if not lines:
        return {}
    ends = np.concatenate([line[[0, -1]] for line in lines])
    headings = ends - np.concatenate([line[[1, -2]] for line in lines])
    _, first, counts = np.unique(ends, axis=0, return_index=True, return_counts=True)
    return {tuple(ends[index]): headings[index] / np.hypot(*headings[index]) for index in first[counts == 1]}


def _way_out(tip: np.ndarray, heading: np.ndarray, rim: Geometry) -> np.ndarray:
    """Straight on to the rim, unless that is a long way round."""
    nearest = np.array(nearest_points(rim, Point(tip))[0].coords[0])
    ahead = LineString([tip, tip + 4 * np.hypot(*(nearest - tip)) * heading]).intersection(rim)
    return next((np.array(point.coords[0]) for point in parts_of(ahead, "Point")), nearest)


def _nearest_other(tip: np.ndarray, lines: list[np.ndarray], slip: float) -> np.ndarray | None:
    """The nearest point within slip on any line, but for the stretch that leads up to the tip itself."""
    others = []
    for line in lines:
        if (line[-1] == tip).all():
            line = line[::-1]
        if (line[0] == tip).all():
            line = line[distances_along(line) > 3 * slip]
        if len(line) > 1:
            others.append(LineString(line))
    if not others:
        return None
    nearest = np.array(nearest_points(MultiLineString(others), Point(tip))[0].coords[0])
    return nearest if np.hypot(*(nearest - tip)) <= slip else None
