"""The water that a shore encloses, with its islands."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize, unary_union

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...geometry.frame import Frame, central_meridian, geographic_frame, wrap_longitude
from ...geometry.grid import Extent
from ...geometry.segments import lengths
from ...geometry.shapes import Geometry, contains, lines_of, noded, parts_of, rings_of, valid_area
from .ends import cut_ends
from .gaps import SLIP, Closure, closed

_MOST_LOOKED_AT = 50_000  # Soundings.
_MOST_NAMED = 5
_SLIVER = 1e-3  # Of the water's area.


@dataclass(frozen=True, eq=False)
class Water:
    """In map coordinates."""

    shape: Geometry
    open_ends: list[np.ndarray]  # Lines on its edge that are no shore: the river goes on there.

    @property
    def extent(self) -> Extent:
        west, south, east, north = self.shape.bounds
        return Extent(west, east, south, north)


def water_within(shore: Geometry, soundings: np.ndarray, geographic: bool, progress: Progress) -> Water:
    """shore is any mix of polygons and lines. The (n, 2) soundings tell water from land."""
    drawn = [*lines_of(shore), *rings_of(shore)]
    if not drawn:
        raise TerraFitError(tr("The shore has no lines or polygons. Choose a layer that outlines the water."))
    frame = _frame_about(np.concatenate(drawn)) if geographic else Frame()
    to_plane, to_map = frame.line_to_plane, frame.line_to_map
    places = frame.line_to_plane(soundings[:: len(soundings) // _MOST_LOOKED_AT + 1])
    lines = [to_plane(line) for line in lines_of(shore)]
    closure = closed(lines) if lines else Closure([], 0)
    polygons = [valid_area(polygon, to_plane) for polygon in parts_of(shore, "Polygon")]
    bodies = list(parts_of(_enclosed(polygons, closure, places), "Polygon"))
    counts = [int(contains(body, *places.T).sum()) for body in bodies]
    _report(closure, frame, sum(counts) < len(places) / 2, progress)
    wet = [body for body, count in zip(bodies, counts) if count]
    if not wet:
        raise TerraFitError(tr("No sounding lies within the shore. Check both layers and their CRS."))
    shape = unary_union(wet)
    if dry := [body for body, count in zip(bodies, counts) if not count and body.area > _SLIVER * shape.area]:
        progress.warn(
            tr("{count} bodies of water have no soundings, and were left out: around {places}.").format(
                count=len(dry), places=_named([body.representative_point().coords[0] for body in dry], frame)
            )
        )
    ends = _distinct([*closure.cuts, *(end for body in wet for end in cut_ends(body))], shape)
    if ends:
        progress.info(
            tr("The water is taken to flow on through {count} open ends: at {places}.").format(
                count=len(ends), places=_named([end[[0, -1]].mean(axis=0) for end in ends], frame)
            )
        )
    return Water(valid_area(shape, to_map), [to_map(end) for end in ends])


def _frame_about(vertices: np.ndarray) -> Frame:
    extent = Extent.around(wrap_longitude(vertices[:, 0], central_meridian(vertices[:, 0])), vertices[:, 1])
    return geographic_frame(extent, extent)


def _enclosed(polygons: list[Geometry], closure: Closure, places: np.ndarray) -> Geometry:
    """A polygon that lies within another and holds no sounding is an island, and so is a ring of lines."""
    polygons = [polygon for polygon in polygons if not polygon.is_empty]
    is_sounded = [contains(polygon, *places.T).any() for polygon in polygons]
    water = unary_union([polygon for polygon, sounded in zip(polygons, is_sounded) if sounded])
    for polygon in (polygon for polygon, sounded in zip(polygons, is_sounded) if not sounded):
        is_island = water.contains(polygon) and not water.boundary.intersects(polygon)
        water = water.difference(polygon) if is_island else water.union(polygon)
    if not closure.lines:
        return water
    outlined = _alternating(list(polygonize(noded([*closure.lines, *closure.bridges, *closure.cuts]))), places)
    are_islands = water.contains(outlined) and outlined.area < water.area / 2
    return water.difference(outlined) if are_islands else water.union(outlined)


def _alternating(faces: list[Geometry], places: np.ndarray) -> Geometry:
    """Each shore that is crossed on the way in leads from land to water, or back. If the soundings are mostly on
    what that makes land, the outermost line is a frame."""
    sides: tuple[list[Geometry], list[Geometry]] = ([], [])
    depth = 0
    while faces:
        filled = [Polygon(part.exterior) for part in parts_of(unary_union(faces), "Polygon")]
        outside = unary_union(filled).boundary
        is_outer = [face.exterior.intersection(outside).length > 0 for face in faces]
        sides[depth % 2].extend(face for face, outer in zip(faces, is_outer) if outer or not any(is_outer))
        faces, depth = [face for face, outer in zip(faces, is_outer) if any(is_outer) and not outer], depth + 1
    return max(map(unary_union, sides), key=lambda area: contains(area, *places.T).sum())


def _distinct(ends: list[np.ndarray], shape: Geometry) -> list[np.ndarray]:
    """Each once, and only those of some width that bound the water."""
    kept: list[np.ndarray] = []
    for end in ends:
        line = LineString(end)
        middle = line.interpolate(0.5, normalized=True)
        is_new = all(LineString(other).distance(middle) > line.length / 10 for other in kept)
        if (
            is_new
            and line.length > shape.area / shape.length / 2
            and shape.boundary.distance(middle) < line.length / 100
        ):
            kept.append(end)
    return kept


def _report(closure: Closure, frame: Frame, leaks: bool, progress: Progress) -> None:
    """leaks says that most soundings are outside what was closed."""
    if closure.gaps:
        gaps = sorted(closure.gaps, key=lambda gap: -lengths(gap[None])[0])[:_MOST_NAMED]
        message = tr(
            "The shore has a gap that is too wide to close: {gaps}. Draw the missing part, or give the water as a "
            "polygon."
        ).format(gaps="; ".join(_named(gap, frame, " – ") for gap in gaps))
        if leaks:
            raise TerraFitError(message)
        progress.warn(message)
    if wide := [bridge for bridge in closure.bridges if lengths(bridge[None])[0] > SLIP * closure.diagonal]:
        progress.warn(
            tr("{count} wide gaps in the shore were closed by straight lines. Check them: at {places}.").format(
                count=len(wide), places=_named([bridge.mean(axis=0) for bridge in wide], frame)
            )
        )
    elif closure.bridges:
        progress.info(tr("{count} small gaps in the shore were closed.").format(count=len(closure.bridges)))


def _named(places: Geometry, frame: Frame, between: str = ", ") -> str:
    return between.join(f"({x:.8g}, {y:.8g})" for x, y in frame.line_to_map(np.array(places[:_MOST_NAMED])))
