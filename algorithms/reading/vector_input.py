"""Vector layers as arrays and Shapely geometries, in the CRS of the output."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes
from shapely import wkb
from shapely.errors import ShapelyError
from shapely.geometry import LineString, Polygon

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.data.inputs import Lines, Points
from ...core.files.gdal_access import osgeo
from ...core.files.numbers import field_numbers
from ...core.geometry import limits
from ...core.geometry.segments import densify
from ...core.geometry.shapes import Geometry, area_inside, lines_of, parts_of, vertices_of
from ..run import Run
from .bulk import Batch, bulk_batches
from .layers import VectorLayer
from .projection import Projection, known
from .snapshot import is_null

_BATCH = 20_000
_POINT_HAS_Z = {1: False, 2001: False, 1001: True, 3001: True, 0x80000001: True}  # By WKB code.


class VectorInput:
    """One vector parameter. Selections, filters and unsaved edits are honoured."""

    def __init__(self, run: Run, name: str, target: QgsCoordinateReferenceSystem | None = None) -> None:
        self._run, self._name = run, name
        layer = next(iter(run.layers(name)), None)
        if not isinstance(layer, VectorLayer):
            raise run.unreadable(name)
        self.layer, self.fields = layer, layer.fields
        if layer.geometry_type == QgsWkbTypes.Type.NoGeometry:
            raise TerraFitError(
                tr("{name} is a table with no geometry. Make a layer of it first, with “Import survey file”.").format(
                    name=run.label(name)
                )
            )
        if layer.note:
            run.progress.warn(layer.note)
        self.may_have_z = QgsWkbTypes.hasZ(layer.geometry_type) or layer.geometry_type == QgsWkbTypes.Type.Unknown
        self.crs = known(layer.crs)
        self._target = self.crs if target is None else target
        self._converts = target is not None
        self.count = 0  # Of the features read.

    def points(self, z_field: str = "", sigma_field: str = "", track_field: str = "") -> Points:
        """The arguments name the parameters that name the fields."""
        return next(self.point_groups(z_field, sigma_field, track_field))

    def point_groups(self, z_field: str, sigma_field: str, track_field: str, size: float = np.inf) -> Iterator[Points]:
        """The points in groups of about this many features. When one is given, count holds all the features so far."""
        limits.require_points(self.layer.count)
        fields = [self.field(name) for name in (z_field, sigma_field, track_field)]
        wanted = list(dict.fromkeys(filter(None, fields)))
        source = self._counted(bulk_batches(self.layer, wanted) or self._batches(wanted))
        batch, is_flat = next(source, None), True
        while True:
            places, owners, batches, first = [np.empty((0, 3))], [np.empty(0, np.int32)], [], self.count
            while batch is not None and self.count - first < size:
                vertices, owner = _point_vertices(batch[0])
                places.append(vertices)
                owners.append(owner + self.count - first)
                batches.append(batch[1])
                batch = next(source, None)
            x, y, z = self._projection()(np.concatenate(places)).T.copy()
            feature = np.concatenate(owners)
            values = {field: _joined([part[index] for part in batches]) for index, field in enumerate(wanted)}
            if fields[0]:
                z = self._numbers(values[fields[0]], fields[0])[feature]
            elif not z_field:
                z = np.zeros(len(x))
            elif not first:
                self._require_z(z, z_field)
            is_flat = is_flat and _is_flat(z)
            if z_field and is_flat and batch is None:
                self._warn_of_zeros(
                    fields[0], tr("Every Z of the points is 0. If the values are in a field, choose that field.")
                )
            sigma = self._numbers(values[fields[1]], fields[1])[feature] if fields[1] else None
            if z_field and (factor := self.value_factor()) != 1:
                z, sigma = z * factor, None if sigma is None else sigma * abs(factor)
            yield Points(x, y, z, sigma, _labels(values[fields[2]])[feature] if fields[2] else None, feature)
            if batch is None:
                return

    def lines(self, z_field: str) -> Lines:
        field = self.field(z_field)
        shapes, (levels,) = self.shapes_and_numbers([field])
        parts, feature, factor = [], [], self.value_factor()
        for index, shape in enumerate(shapes):
            rings = [ring for polygon in parts_of(shape, "Polygon") for ring in (polygon.exterior, *polygon.interiors)]
            for line in [*parts_of(shape, "LineString"), *rings]:
                vertices = np.array(line.coords)
                z = np.full(len(vertices), levels[index]) if field or not line.has_z else vertices[:, 2]
                parts.append(np.column_stack([vertices[:, :2], z * factor]))
                feature.append(index)
        values = np.concatenate([np.empty(0), *(part[:, 2] for part in parts)])
        if not field:
            self._require_z(values, z_field)
        if _is_flat(values):
            self._warn_of_zeros(
                field, tr("Every Z of the lines is 0. If the values are in a field, choose that field.")
            )
        return Lines(self.projected(parts), np.array(feature, int))

    def outlines(self) -> list[Geometry]:
        """The lines and polygons, in two dimensions and not yet repaired."""
        shapes, _ = self.shapes_and_numbers([])
        lines = self.projected(lines_of(shapes), may_bend=True)
        lines = [line for line in lines if len(line) > 1]
        found = self._enclosed_by(lines) if self._name == "BOUNDARY" else list(map(LineString, lines))
        for polygon in parts_of(shapes, "Polygon"):
            shell, *holes = self.projected([vertices_of(ring) for ring in (polygon.exterior, *polygon.interiors)], True)
            if len(shell) > 3:
                found.append(Polygon(shell, [hole for hole in holes if len(hole) > 3]))
        unusable = sum(shape is None or shape.geom_type.endswith("Point") for shape in shapes)
        if unusable == len(shapes) and any(shape is not None for shape in shapes):
            self._run.progress.warn(
                tr(
                    "{name} has no lines or polygons, only points, and was not used. Choose another layer, or join "
                    "the points first, with “Points to path”."
                ).format(name=self._run.label(self._name))
            )
        elif unusable or not shapes:
            self._run.progress.warn(
                tr("{name}: {used} of its {count} features have a usable geometry.").format(
                    name=self._run.label(self._name), used=len(shapes) - unusable, count=len(shapes)
                )
            )
        return found

    def _enclosed_by(self, lines: list[np.ndarray]) -> list[Geometry]:
        """The area inside rings that are drawn as lines. A ring inside another is a hole in it."""
        # Many programs leave out a ring's last side, so a gap no longer than another side is closed.
        rings = [
            line
            for line in lines
            if len(line) > 2 and np.hypot(*(line[0] - line[-1])) <= 1.5 * np.hypot(*np.diff(line, axis=0).T).max()
        ]
        if len(rings) < len(lines):
            self._run.progress.warn(
                tr("{name}: {count} lines are not closed, enclose nothing, and were not used.").format(
                    name=self._run.label(self._name), count=len(lines) - len(rings)
                )
            )
        return area_inside(rings)

    def shapes_and_numbers(self, fields: Sequence[str]) -> tuple[list[Geometry | None], list[np.ndarray]]:
        """Each feature's geometry in the layer's CRS, and the numbers in these fields; NaN for a field with no name."""
        wanted = list(dict.fromkeys(filter(None, fields)))
        shapes: list[Geometry | None] = []
        batches = []
        for geometries, columns in self._counted(self._batches(wanted)):
            shapes += map(_shape, geometries)
            batches.append(columns)
        values = {field: _joined([batch[index] for batch in batches]) for index, field in enumerate(wanted)}
        return shapes, [
            self._numbers(values[field], field) if field else np.full(len(shapes), np.nan) for field in fields
        ]

    def projected(self, lines: list[np.ndarray], may_bend: bool = False) -> list[np.ndarray]:
        """With may_bend, long segments get vertices enough to follow their true course in the other CRS."""
        projection = self._projection()
        if not projection.is_needed or not lines:
            return lines
        if may_bend:
            lines = [densify(line, 0.25 if self.crs.isGeographic() else 25_000) for line in lines]
        moved = np.split(projection(np.concatenate(lines)), np.cumsum([len(line) for line in lines])[:-1])
        return [line[np.isfinite(line).all(axis=1)] for line in moved] if may_bend else moved

    def value_factor(self) -> float:
        """From the layer's vertical unit to the output's. A layer that stays in its own CRS keeps its unit."""
        return self._run.heights.factor(self._name) if self._converts else 1.0

    def field(self, parameter: str) -> str:
        """The layer's own spelling of the field that the parameter names, or "" if it names none."""
        name = self._run.text(parameter) if parameter else ""
        fields = self.fields
        if name and fields.lookupField(name) < 0:
            raise TerraFitError(
                tr("{layer} has no field “{name}”. Choose one of: {fields}.").format(
                    layer=self._run.label(self._name), name=name, fields=", ".join(fields.names())
                )
            )
        return name and fields.at(fields.lookupField(name)).name()

    def _numbers(self, values: Any, field: str) -> np.ndarray:
        return values if isinstance(values, np.ndarray) else field_numbers(values, field, self._run.progress)

    def _warn_of_zeros(self, field: str, of_geometry: str) -> None:
        of_field = tr(
            "Every value of the field “{name}” is 0. Choose another field; or, if the file comes from an instrument, "
            "read it with “Import survey file”."
        )
        self._run.progress.warn(of_field.format(name=field) if field else of_geometry)

    def _require_z(self, z: np.ndarray, parameter: str) -> None:
        """The layer's type is not enough: QGIS takes a drawing's from its first entity."""
        if not self.may_have_z and np.isnan(z).all():
            raise TerraFitError(
                tr("{layer} has no Z in its geometry. Choose the field that holds the values, in {field}.").format(
                    layer=self._run.label(self._name), field=self._run.label(parameter)
                )
            )

    def _projection(self) -> Projection:
        return Projection.of_layer(self._run, self._name, self.crs, self._target)

    def _counted(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        self.count = 0
        for batch in batches:
            self._run.progress.part(0, 0.1).reach(self.count / max(self.layer.count, 1))
            yield batch
            self.count += len(batch[0])

    def _batches(self, fields: Sequence[str]) -> Iterator[Batch]:
        indices = [self.fields.lookupField(field) for field in fields]
        features = self.layer.features(indices)
        while batch := [(bytes(item.geometry().asWkb()), item.attributes()) for item in islice(features, _BATCH)]:
            yield [geometry for geometry, _ in batch], [[row[index] for _, row in batch] for index in indices]


def _joined(batches: list[Any]) -> Any:
    if batches and isinstance(batches[0], np.ndarray):
        return np.concatenate(batches)
    return [value for batch in batches for value in batch]


def _is_flat(z: np.ndarray) -> bool:
    return bool(np.isfinite(z).any() and not np.nan_to_num(z).any())


def _labels(values: Any) -> np.ndarray:
    if isinstance(values, np.ndarray):
        return values
    if all(isinstance(value, (int, float)) or is_null(value) for value in values):
        return field_numbers(values, "", Progress())
    return np.array([None if is_null(value) else _label(value) for value in values], object)


def _label(value: Any) -> str:
    if not hasattr(value, "toString"):
        return str(value)
    # A date leaves the time's letters as they are, and a time the date's.
    return value.toString("yyyy-MM-dd hh:mm:ss").removesuffix(" hh:mm:ss").removeprefix("yyyy-MM-dd ")


def _point_vertices(geometries: Sequence[Any]) -> tuple[np.ndarray, np.ndarray]:
    """(n, 3) vertices, with NaN for a missing Z, and the index of each one's geometry."""
    first = geometries[0] or b""
    code = struct.unpack_from("<I", first, 1)[0] if len(first) > 5 and first[0] == 1 else 0
    if code in _POINT_HAS_Z and all(geometries) and set(map(len, geometries)) == {len(first)}:
        packed = np.frombuffer(b"".join(geometries), [("head", "S5"), ("xyz", "<f8", len(first) // 8)])
        if (packed["head"] == packed["head"][0]).all():
            z = packed["xyz"][:, 2] if _POINT_HAS_Z[code] else np.full(len(packed), np.nan)
            return np.column_stack([packed["xyz"][:, :2], z]), np.arange(len(packed), dtype=np.int32)
    rows = [
        (vertex.x(), vertex.y(), vertex.z(), index)
        for index, geometry in enumerate(map(_geometry, geometries))
        for vertex in geometry.vertices()
    ]
    table = np.array(rows, float).reshape(-1, 4)
    return table[:, :3], table[:, 3].astype(np.int32)


def _geometry(encoded: Any) -> QgsGeometry:
    geometry = QgsGeometry()
    if encoded:
        geometry.fromWkb(bytes(encoded))
    return geometry


def _shape(encoded: bytes) -> Geometry | None:
    geometry = _geometry(encoded)
    if geometry.isEmpty():
        return None
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):  # Through GDAL, since QGIS 3.22 flattens a whole circle to a line.
        geometry = _geometry(osgeo().ogr.CreateGeometryFromWkb(encoded).GetLinearGeometry(1).ExportToIsoWkb())
    geometry.convertToStraightSegment()
    geometry.get().dropMValue()
    try:
        return wkb.loads(bytes(geometry.asWkb()))
    except ShapelyError:  # A line of one vertex, say, or an open ring.
        return None
