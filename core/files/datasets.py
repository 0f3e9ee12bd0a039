"""What is already on the disk: the layers in a file, and the files of a data set."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

from .gdal_access import gdal_options, osgeo, quietly

DATABASES = (".gpkg", ".sqlite", ".db")  # Their layers have names, and can be written one by one.
_CONTAINERS = (*DATABASES, ".nc", ".h5", ".hdf", ".pix", ".kml", ".kmz", ".gpx", ".xlsx", ".ods", ".zip")
_OTHER_TABLES = "SELECT table_name FROM gpkg_contents WHERE data_type NOT IN ('features', 'attributes', 'aspatial')"


def open_dataset(source: str, flags: int = 0) -> Any:
    """source may end in QGIS's |option:NAME=VALUE. As GDAL's OpenEx, it gives None or raises if it fails."""
    path, *extras = re.split(r"\|(?=(?:option|credential):)", source)
    options = [extra.removeprefix("option:") for extra in extras if extra.startswith("option:")]
    dataset = osgeo().gdal.OpenEx(path, flags, open_options=options)
    if dataset is not None and dataset.GetDriver().ShortName == "GPKG":
        dataset.GetMetadata()  # Or GDAL 3.10 takes a raster that it only opened for changed, and leaves an .aux.xml.
    return dataset


def subdatasets(source: str) -> dict[str, str]:
    """The address of each raster in a file that holds several, such as a netCDF file's variables, by name."""
    with quietly():
        dataset = open_dataset(source, osgeo().gdal.OF_RASTER)
        found = [] if dataset.RasterCount and dataset.GetDriver().ShortName != "GPKG" else dataset.GetSubDatasets()
        return {address.rpartition(":")[2].lstrip("/"): address for address, _ in found}
    return {}


def filled_layers(path: str) -> list[str]:
    """The names of the vector layers that have a feature."""
    with quietly():
        dataset = open_dataset(path, osgeo().gdal.OF_VECTOR)
        layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
        return [layer.GetName() for layer in layers if layer.GetNextFeature() is not None]
    return []


def files_of(source: str) -> list[Path]:
    """Every file that GDAL reads for it: a virtual data set's sources too."""
    with quietly():
        return [Path(name) for name in open_dataset(source).GetFileList() or []]
    return []


def layers_in(path: Path) -> dict[str, str] | None:
    """Each layer's name, and "raster" or "vector", for a format that can hold several. None if that cannot be told."""
    suffix = path.suffix.lower()
    if suffix not in _CONTAINERS or not path.is_file():
        return {}
    layers = dict.fromkeys(subdatasets(str(path)), "raster")
    with quietly():
        with gdal_options(GDAL_PAM_ENABLED="NO"):  # A query, too, would leave an .aux.xml.
            dataset = open_dataset(str(path))
        vectors = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
        # GPX always lists five layers, and a workbook may have blank sheets.
        names = [layer.GetName() for layer in vectors if suffix in DATABASES or layer.GetFeatureCount()]
        layers.update((name, "vector") for name in names if name != "ogr_empty_table")
        if dataset.GetDriver().ShortName == "GPKG":
            rows = dataset.ExecuteSQL(_OTHER_TABLES)
            layers.update((row.GetField(0), "raster") for row in rows)
            dataset.ReleaseResultSet(rows)
        return layers
    if suffix not in DATABASES or not is_sqlite(path):
        return layers
    with quietly():  # A database with no layers opens only for writing.
        return None if osgeo().ogr.Open(str(path), 1).GetLayerCount() else {}
    return None


def is_sqlite(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(15) == b"SQLite format 3"


def same_file(a: str | Path, b: str | Path) -> bool:
    if os.path.exists(a) and os.path.exists(b):
        return os.path.samefile(a, b)
    return os.path.normcase(os.path.realpath(a)) == os.path.normcase(os.path.realpath(b))


def same_crs(a: Any, b: Any) -> bool:
    """Of two osr references. ESRI's dialect, in a .prj file, changes names and drops the order of the axes."""
    with quietly():
        options = ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS"]
        if a.IsSame(b, options):
            return True
        a, b = (osgeo().osr.SpatialReference(as_prj(reference)) for reference in (a, b))
        return bool(a.IsSame(b, options))
    return False


def as_prj(reference: Any) -> str:
    """ESRI's dialect, if it has words for this CRS."""
    with quietly():
        if text := reference.ExportToWkt(["FORMAT=WKT1_ESRI"]):
            return text
    return reference.ExportToWkt(["FORMAT=WKT2"])
