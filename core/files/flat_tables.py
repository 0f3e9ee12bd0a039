"""Features for spreadsheets and for CAD, whose formats have no geometry, or no fields."""

from __future__ import annotations

import csv
import re
from pathlib import Path

import numpy as np

from ..base.progress import Progress
from ..geometry.table import NO_GEOMETRY, Table, distinct_names
from .datasets import as_prj
from .gdal_access import osgeo

DELIMITERS = {".csv": ",", ".tsv": "\t", ".psv": "|"}
WORKBOOKS = (".xlsx", ".ods")
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r" *[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)? *", re.I)
_CSV_TYPES = {"f": "Real", "i": "Integer64", "u": "Integer64", "b": "Integer(Boolean)"}
_ROWS_AT_ONCE = 20_000


def with_places(table: Table) -> Table:
    """With the geometry in its first columns: x and y for points, and otherwise WKT. The fields keep their names."""
    if table.kind == NO_GEOMETRY:
        return table
    if table.kind.startswith("Point"):
        points = np.asarray(table.shapes, float).reshape(-1, 2 + (table.kind == "PointZ"))
        places = dict(zip("xy" if "z" in table.columns else "xyz", points.T))
    else:
        parse = osgeo().ogr.CreateGeometryFromWkb
        places = {"WKT": np.array([parse(shape).ExportToIsoWkt() for shape in table.wkb()], object)}
    names = distinct_names([*table.columns, *places])[len(table.columns) :]
    return Table(table.kind, table.shapes, {**dict(zip(names, places.values())), **table.columns})


def as_text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula, quoted or not. An apostrophe keeps it text."""
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def write_csv(path: str, table: Table, crs: str, progress: Progress) -> None:
    """With a .csvt and a .prj file, from which GDAL and QGIS know the columns' types and the geometry. crs is WKT."""
    file, columns = Path(path), with_places(table[:0]).columns
    with file.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, delimiter=DELIMITERS[file.suffix.lower()], lineterminator="\r\n")
        writer.writerow(map(as_text, columns))
        for some in table.batches(_ROWS_AT_ONCE, progress):
            writer.writerows(zip(*map(_cells, with_places(some).columns.values())))
    types = [_CSV_TYPES.get(values.dtype.kind, "String") for values in columns.values()]
    if table.kind.startswith("Point"):
        types[:2] = "CoordX", "CoordY"
        if table.kind == "PointZ":
            types[list(columns).index("z") if "z" in table.columns else 2] = "CoordZ"
    elif table.kind != NO_GEOMETRY:
        types[0] = "WKT"
    file.with_suffix(".csvt").write_text(",".join(types) + "\n", "utf-8")
    if crs and table.kind != NO_GEOMETRY:
        file.with_suffix(".prj").write_text(as_prj(osgeo().osr.SpatialReference(crs)), "utf-8")


def _cells(values: np.ndarray) -> list[object]:
    cells = (values.astype(int) if values.dtype.kind == "b" else values).tolist()
    return [as_text(cell) if isinstance(cell, str) else cell if cell == cell else None for cell in cells]


def write_drawing(path: str, lines: Table, progress: Progress) -> None:
    """A DXF file of lines that lie at the level in their field z. Call it within gdal_errors."""
    ogr = osgeo().ogr
    file = ogr.GetDriverByName("DXF").CreateDataSource(path)
    layer = file.CreateLayer("entities")
    for done, (line, level) in enumerate(zip(lines.shapes, lines.columns["z"].tolist())):
        progress.reach(done / len(lines))
        shape = ogr.Geometry(ogr.wkbLineString25D)
        for x, y in np.asarray(line).tolist():
            shape.AddPoint(x, y, level)
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField("Layer", "CONTOURS")
        feature.SetGeometryDirectly(shape)
        layer.CreateFeature(feature)
