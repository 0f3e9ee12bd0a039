"""Reading a large point file straight through GDAL, many times faster than feature by feature."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...core.files.gdal_access import open_vector, osgeo
from .layers import VectorLayer

FEWEST_FEATURES = 5000
_DRIVERS = ("GPKG", "ESRI Shapefile", "FlatGeobuf")
Batch = tuple[Sequence[Any], list[Any]]  # WKB geometries, and a column for each field asked for.


def bulk_batches(layer: VectorLayer, fields: Sequence[str]) -> Iterator[Batch] | None:
    """None unless the file holds just what QGIS would give: no selection, filter, edit, join or open option."""
    address = layer.address
    if layer.provider != "ogr" or not layer.is_as_stored:
        return None
    if layer.count < FEWEST_FEATURES or not set(address) <= {"path", "layerName", "layerId"}:
        return None
    file = open_vector(address["path"])
    if file is None or file.GetDriver().GetName() not in _DRIVERS:
        return None
    table = file.GetLayer(address.get("layerName") or int(address.get("layerId", 0)))
    if not hasattr(table, "GetArrowStreamAsNumPy") or table.GetFeatureCount() != layer.count:
        return None
    ogr = osgeo().ogr
    kinds = {field.GetName(): field.GetType() for field in table.schema}
    if any(kinds.get(field) not in (ogr.OFTReal, ogr.OFTInteger, ogr.OFTInteger64, ogr.OFTString) for field in fields):
        return None
    table.SetIgnoredFields([field for field in kinds if field not in fields])
    return _batches(file, table, fields)


def _batches(file: Any, table: Any, fields: Sequence[str]) -> Iterator[Batch]:
    """The file is passed in to keep it open."""
    geometry = table.GetGeometryColumn() or "wkb_geometry"
    for batch in table.GetArrowStreamAsNumPy(["INCLUDE_FID=NO"]):
        yield batch[geometry].tolist(), [_column(batch[field]) for field in fields]


def _column(values: np.ndarray) -> Any:
    """A copy, since GDAL frees each batch."""
    if values.dtype.kind in "fiub":
        return np.ma.filled(values.astype(float), np.nan)
    return [value.decode(errors="replace") if isinstance(value, bytes) else value for value in values.tolist()]
