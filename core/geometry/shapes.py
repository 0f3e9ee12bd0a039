"""Shapely helpers that behave alike in versions 1.7 to 2."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize, unary_union

from ..base.compat import contains_xy
from ..base.errors import wrong_kind

Geometry = Any
Reshape = Callable[[np.ndarray], np.ndarray]


def parts_of(geometries: Geometry | Iterable[Geometry] | None, kind: str) -> Iterator[Geometry]:
    """The non-empty single parts of one kind: "Point", "LineString" or "Polygon"."""
    if geometries is None:
        return
    if isinstance(geometries, str) or not (hasattr(geometries, "geom_type") or isinstance(geometries, Iterable)):
        raise wrong_kind("geometry", geometries, "shapely.geometry.LineString(…) | Polygon(…)")
    if not hasattr(geometries, "geom_type") or hasattr(geometries, "geoms"):
        for geometry in getattr(geometries, "geoms", geometries):
            yield from parts_of(geometry, kind)
    elif not geometries.is_empty and geometries.geom_type.replace("LinearRing", "LineString") == kind:  # type: ignore[union-attr]
        yield geometries


def vertices_of(line: Geometry) -> np.ndarray:
    """Finite (n, 2) vertices, none repeating the one before."""
    vertices = np.array(line.coords)[:, :2]
    vertices = vertices[np.isfinite(vertices).all(axis=1)]
    return vertices[np.diff(vertices, axis=0, prepend=np.nan).any(axis=1)]


def lines_of(geometries: Geometry | Iterable[Geometry] | None) -> list[np.ndarray]:
    return [line for line in map(vertices_of, parts_of(geometries, "LineString")) if len(line) > 1]


def rings_of(geometries: Geometry | Iterable[Geometry] | None) -> list[np.ndarray]:
    return lines_of([[polygon.exterior, *polygon.interiors] for polygon in parts_of(geometries, "Polygon")])


def valid_area(geometries: Geometry | Iterable[Geometry] | None, reshape: Reshape = np.asarray) -> Geometry:
    """The union of the polygons, each ring first reshaped and repaired."""

    def filled(ring: Geometry) -> Geometry:
        vertices = vertices_of(ring)
        return Polygon() if len(vertices) < 4 else _enclosed(Polygon(reshape(vertices)))

    areas: list[Geometry] = []
    for polygon in parts_of(geometries, "Polygon"):
        shell = filled(polygon.exterior)
        if polygon.interiors:
            shell = shell.difference(unary_union([filled(hole) for hole in polygon.interiors]))
        areas.extend(parts_of(shell, "Polygon"))
    return unary_union(areas) if areas else Polygon()


def area_inside(rings: list[np.ndarray]) -> list[Geometry]:
    """The polygons that rings make, where one that lies wholly inside another is a hole, or an island in a hole."""
    area = Polygon()
    for shape in sorted((_enclosed(Polygon(ring)) for ring in rings), key=lambda shape: -shape.area):
        area = area.difference(shape) if area.contains(shape) and shape.area < area.area else area.union(shape)
    return list(parts_of(area, "Polygon"))


def _enclosed(shape: Geometry) -> Geometry:
    """All that its ring winds round, however it crosses itself. Shapely 1.7 has no make_valid."""
    if shape.is_empty or shape.exterior.is_simple:
        return shape if shape.area else Polygon()
    ring = np.array(shape.exterior.coords)
    faces = polygonize(list(parts_of(noded([ring]), "LineString")))
    wound = [face for face in faces if _turns(ring - face.representative_point().coords[0])]
    return unary_union(wound) if wound else Polygon()


def _turns(ring: np.ndarray) -> int:
    """Its winding number about the origin."""
    angle = np.unwrap(np.arctan2(ring[:, 1], ring[:, 0]))
    return round(float(angle[-1] - angle[0]) / (2 * np.pi))


def noded(lines: Iterable[np.ndarray]) -> Geometry:
    return unary_union([LineString(line) for line in lines])


def contains(area: Geometry, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    if area.is_empty or not len(x):
        return np.zeros(len(x), bool)
    return contains_xy(area, x, y)
