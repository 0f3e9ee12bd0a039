"""Small writers of input files, for the demo, the tests and the benchmarks."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from terrafit.core.files.raster_band import RasterBand
from terrafit.core.geometry.grid import Grid
from terrafit.core.geometry.table import Table

_DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".geojson": "GeoJSON", ".fgb": "FlatGeobuf"}
_TYPES = {"f": ogr.OFTReal, "i": ogr.OFTInteger64}


def write_layer(
    path: Path, shapes: Iterable[bytes | str | None], kind: int, epsg: int | None, layer: str = "data", **columns: Any
) -> str:
    """Shapes are WKB or WKT. A GeoPackage keeps its other layers."""
    keep = path.exists() and path.suffix == ".gpkg"
    file = ogr.Open(str(path), 1) if keep else ogr.GetDriverByName(_DRIVERS[path.suffix]).CreateDataSource(str(path))
    reference = None
    if epsg:
        reference = osr.SpatialReference()
        reference.ImportFromEPSG(epsg)
    table = file.CreateLayer(
        layer, reference, kind, ["OVERWRITE=YES", "SPATIAL_INDEX=NO"] if path.suffix == ".gpkg" else []
    )
    for name, values in columns.items():
        known = np.array([value for value in values[:1000] if value is not None])
        table.CreateField(ogr.FieldDefn(name, _TYPES.get(known.dtype.kind, ogr.OFTString)))
    table.StartTransaction()
    for shape, *row in zip(shapes, *(np.asarray(values, object).tolist() for values in columns.values())):
        feature = ogr.Feature(table.GetLayerDefn())
        if shape is not None:
            parse = ogr.CreateGeometryFromWkt if isinstance(shape, str) else ogr.CreateGeometryFromWkb
            feature.SetGeometryDirectly(parse(shape))
        for index, value in enumerate(row):
            if value is not None:
                feature.SetField(index, value)
        table.CreateFeature(feature)
    table.CommitTransaction()
    return str(path)


def write_points(
    path: Path, x: np.ndarray, y: np.ndarray, epsg: int | None, layer: str = "data", **columns: Any
) -> str:
    return write_layer(path, Table("Point", np.column_stack([x, y])).wkb(), ogr.wkbPoint, epsg, layer, **columns)


def write_lines(path: Path, lines: list[np.ndarray], epsg: int | None, **columns: Any) -> str:
    return write_layer(path, Table("LineString", lines).wkb(), ogr.wkbLineString, epsg, **columns)


def read_grid(path: str | Path) -> tuple[np.ndarray, Grid]:
    band = RasterBand(str(path))
    return band.read(), Grid(band.transform[0], band.transform[3], band.transform[1], *band.shape)


def read_features(address: str | Path) -> tuple[list[Any], dict[str, np.ndarray]]:
    """Shapely geometries, and the fields."""
    from shapely import wkb

    path, _, name = str(address).partition("|layername=")
    file = gdal.OpenEx(path, gdal.OF_VECTOR)
    table = file.GetLayer(name or 0)
    rows = [(wkb.loads(bytes(feature.GetGeometryRef().ExportToWkb())), feature.items()) for feature in table]
    names = [field.GetName() for field in table.schema]
    return [shape for shape, _ in rows], {name: np.array([items[name] for _, items in rows]) for name in names}
