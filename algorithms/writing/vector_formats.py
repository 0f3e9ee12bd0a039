"""Trying a vector format on a small sample: does it give back the fields, the order, the place and the CRS?"""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.files.datasets import same_crs
from ...core.files.flat_tables import DELIMITERS, WORKBOOKS
from ...core.files.gdal_access import FormatError, osgeo, quietly
from ...core.geometry.table import NO_GEOMETRY, Table
from .. import parameters as p
from ..reading.projection import Projection, wkt_of
from ..run import Run
from .sinks import write_to_file

_DRAWINGS = ("OUTPUT_CONTOURS",)  # All that these say is in their place and their level.
_COLUMNS = {
    "z": np.array([-1234.56789, 0.000123456, 7.5]),
    "count": np.array([3, 1, 2]),
    "flag": np.array([True, False, True]),
    "label": np.array(["north", "east", "south"], object),
}
_SHIFT = 0.02, 2e-7  # Metres or feet, and degrees. MapInfo stores whole centimetres.


def write_sample(run: Run, name: str, crs: QgsCoordinateReferenceSystem, place: np.ndarray | None, path: str) -> None:
    """Raises unless the format will serve. place is near where the real features will be, if that is known."""
    suffix = Path(path).suffix.lower()
    table = _sample(run.algorithm.parameterDefinition(name).dataType(), _in_use(run, crs) if place is None else place)
    if suffix == ".dxf" and name not in _DRAWINGS:
        loss = tr("its fields would be lost")
    else:
        try:
            write_to_file(run, name, path, table, crs, is_sample=True)
            loss = "" if suffix in (".dxf", *DELIMITERS, *WORKBOOKS) else _loss(path, table, crs)
        except FormatError as error:
            loss = str(error).replace(path, Path(path).name)
    if loss:
        raise TerraFitError(
            tr("A {extension} file cannot hold {name}: {reason}. Name the output .gpkg.").format(
                extension=suffix, name=run.label(name), reason=loss
            )
        )


def _in_use(run: Run, crs: QgsCoordinateReferenceSystem) -> np.ndarray:
    """A place at which the CRS is valid."""
    middle = crs.bounds().center()
    place = Projection(run, QgsCoordinateReferenceSystem("EPSG:4326"), crs)(np.array([[middle.x(), middle.y()]]))[0]
    return place if crs.isValid() and not crs.bounds().isEmpty() and np.isfinite(place).all() else np.ones(2)


def _sample(kind: Any, place: np.ndarray) -> Table:
    """In no spatial order, since the order of points is what makes them a track."""
    points = place + 0.123456789 * np.array([[1, 1], [-1, -1], [1, -1]])
    rings = [point + 0.05 * np.array([[0, 0], [0, 1], [1, 0], [0, 0]]) for point in points]
    if kind == p.TABLE:
        return Table.of_rows(_COLUMNS)
    if kind == p.POLYGON:
        return Table("Polygon", [[ring] for ring in rings], _COLUMNS)
    return (
        Table("LineString", [ring[:3] for ring in rings], _COLUMNS)
        if kind == p.LINE
        else Table("Point", points, _COLUMNS)
    )


def _loss(path: str, table: Table, crs: QgsCoordinateReferenceSystem) -> str:
    """What the file lacks of the table, or ""."""
    ogr, osr = osgeo().ogr, osgeo().osr
    with quietly():
        file = ogr.Open(path)
        layer: Any = max(file or [], key=lambda layer: layer.GetFeatureCount(), default=None)
        features = list(layer or [])
        rows = [{key.lower(): value for key, value in feature.items().items()} for feature in features]
        if len(rows) != len(table):
            return tr("it could not be read back")
        if not all(_holds(rows, name) for name in _COLUMNS):
            return tr("its fields would be lost")
        if table.kind == NO_GEOMETRY:
            return ""
        found, wanted = layer.GetSpatialRef(), osr.SpatialReference(wkt_of(crs))
        wanted.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        if crs.isValid() and found is None:
            return tr("its CRS would be lost")
        is_moved = crs.isValid() and not same_crs(found, wanted)  # Some formats hold only longitude and latitude.
        for feature, written in zip(features, table.wkb()):
            shape = feature.GetGeometryRef().Clone()
            if is_moved and not _is_taken_to(shape, wanted):
                return tr("its CRS would be lost")
            shift = np.subtract(shape.GetEnvelope(), ogr.CreateGeometryFromWkb(written).GetEnvelope())
            if not np.abs(shift).max() < _SHIFT[crs.isGeographic()]:
                return tr("its CRS would be lost") if is_moved else tr("its features would move")
        return ""
    return tr("it could not be read back")


def _is_taken_to(shape: Any, reference: Any) -> bool:
    with quietly():
        return shape.TransformTo(reference) == 0
    return False


def _holds(rows: list[dict[str, Any]], name: str) -> bool:
    for row, written in zip(rows, _COLUMNS[name].tolist()):
        found = row.get(name)
        if isinstance(written, bool):
            is_same = str(found).lower() in (("1", "true", "t") if written else ("0", "false", "f"))
        elif isinstance(written, str):
            is_same = found == written
        else:
            try:
                is_same = math.isclose(float(str(found)), written, rel_tol=1e-9)
            except ValueError:
                is_same = False
        if not is_same:
            return False
    return True
