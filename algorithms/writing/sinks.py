"""Writing a table of features through QGIS."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore, sip

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.files.flat_tables import DELIMITERS, WORKBOOKS, with_places, write_csv, write_drawing
from ...core.files.gdal_access import FormatError, gdal_errors, osgeo, write_failure
from ...core.files.geopackage import can_fill, fill_with_points
from ...core.geometry.table import Table
from ..reading.projection import wkt_of
from ..run import Run

FEWEST_IN_BULK = 5000
_ROWS_AT_ONCE = 4096
_SHAPEFILE_NAME, _SHAPEFILE_TEXT = 10, 254  # Bytes.
_NO_NULL = (".tab", ".mif", ".gmt")
_DRIVERS = {".mif": "MapInfo MIF"}  # QGIS would pick the driver of .tab.
# FlatGeobuf's index would sort the features by place, and so break every track.
_LAYER_OPTIONS = {"FlatGeobuf": ["SPATIAL_INDEX=NO"]}
# A GeoPackage must name some CRS. Left to itself, GDAL 3.6 names the undefined one that is in degrees.
_NO_CRS = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]'
# By NumPy's kind: the type's name in QMetaType, which QGIS 3.38 and later want, and in QVariant.
_FIELD_TYPES = {"f": ("Double", "Double"), "i": ("LongLong", "LongLong"), "b": ("Bool", "Bool")}


def _field(name: str, kind: str) -> QgsField:
    modern, older = _FIELD_TYPES.get(kind, ("QString", "String"))
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QgsField(name, getattr(QtCore.QMetaType.Type, modern))
    return QgsField(name, getattr(QtCore.QVariant, older))


def _writing(run: Run, name: str) -> Progress:
    """Writing a table that is the main output takes about half of a run. Any other leaves the bar where it is."""
    return run.progress.part(0.5, 0.99) if name == "OUTPUT" else run.progress.part(0, 0)


def fields_of(table: Table) -> QgsFields:
    fields = QgsFields()
    for column, values in table.columns.items():
        fields.append(_field(column, values.dtype.kind))
    return fields


def _fill(sink: Any, table: Table, progress: Progress) -> bool:
    feature, geometry = QgsFeature(fields_of(table)), QgsGeometry()
    for some in table.batches(_ROWS_AT_ONCE, progress):
        for shape, *row in zip(some.wkb(), *(values.tolist() for values in some.columns.values())):
            if shape:
                geometry.fromWkb(shape)
                feature.setGeometry(geometry)
            feature.setAttributes([value if value == value else None for value in row])
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                return False
    return sink.flushBuffer()


def write_to_sink(run: Run, name: str, table: Table, crs: QgsCoordinateReferenceSystem) -> str:
    """For a memory layer or a database server. Returns the layer's id or address."""
    kind = getattr(QgsWkbTypes.Type, table.kind)
    sink, destination = run.algorithm.parameterAsSink(run.parameters, name, run.context, fields_of(table), kind, crs)
    if sink is None or not _fill(sink, table, _writing(run, name)):
        raise TerraFitError(write_failure(run.label(name), sink.lastError() if sink else ""))
    memory_layer = run.context.temporaryLayerStore().mapLayer(destination)
    if memory_layer is not None and not crs.isValid():
        memory_layer.setCrs(crs)  # QGIS 3.22 would label it WGS 84.
    return destination


def write_to_file(
    run: Run,
    name: str,
    path: str,
    table: Table,
    crs: QgsCoordinateReferenceSystem,
    layer: str = "",
    is_sample: bool = False,
) -> None:
    """If a sample of a few features fails, the format is to blame and not the disk."""
    suffix = Path(path).suffix.lower()
    progress = run.progress.silent() if is_sample else _writing(run, name)
    if suffix in _NO_NULL and (gaps := [field for field, values in table.columns.items() if _has_null(values)]):
        raise FormatError(
            tr("A {extension} file would turn the empty values of {fields} into 0.").format(
                extension=suffix, fields=", ".join(gaps)
            )
        )
    try:
        with gdal_errors("{reason}" if is_sample else write_failure(Path(path).name)):
            if suffix in DELIMITERS:
                write_csv(path, table, wkt_of(crs), progress)
                return
            if suffix == ".dxf":
                write_drawing(path, table, progress)
            else:
                rows = with_places(table.whole(progress)) if suffix in WORKBOOKS else table
                _write_layer(run, path, layer, rows, crs, progress)
            if len(table) and not is_sample:  # QGIS does not report a failure to close the file, as on a full disk.
                file = osgeo().ogr.Open(path)
                if file is None or sum(written.GetFeatureCount() for written in file) < len(table):
                    raise OSError(tr("the file is incomplete"))
    except TerraFitError as error:
        raise (FormatError(str(error)) if is_sample else error) from None
    if suffix == ".shp":
        _warn_of_cuts(table, progress)


def _write_layer(
    run: Run, path: str, layer: str, table: Table, crs: QgsCoordinateReferenceSystem, progress: Progress
) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    suffix = Path(path).suffix.lower()
    options.driverName = driver = _DRIVERS.get(suffix) or QgsVectorFileWriter.driverForExtension(suffix)
    if not driver:
        raise OSError(tr("this QGIS writes no such format"))
    options.layerName, options.fileEncoding = layer, "UTF-8"
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
    # One with no value is not harmless: SQLite takes "SRID=" for no CRS.
    usual = [option for option in QgsVectorFileWriter.defaultLayerOptions(driver) if not option.endswith("=")]
    options.layerOptions = _LAYER_OPTIONS.get(driver, usual)
    in_bulk = driver == "GPKG" and len(table) >= FEWEST_IN_BULK and can_fill(table)
    if driver == "GPKG" and not crs.isValid():
        crs = QgsCoordinateReferenceSystem.fromWkt(_NO_CRS)
    kind = getattr(QgsWkbTypes.Type, table.kind)
    writer = QgsVectorFileWriter.create(path, fields_of(table), kind, crs, run.context.transformContext(), options)
    try:
        is_open = writer.hasError() == QgsVectorFileWriter.WriterError.NoError
        if not (is_open and _fill(writer, table[:0] if in_bulk else table, progress)):
            raise OSError(writer.errorMessage())
    finally:
        sip.delete(writer)  # That closes the file.
    written = list(Path(path).parent.iterdir())
    if len(written) == 1:  # QGIS adds .geojson to a name that ends in .json.
        written[0].replace(path)
    if in_bulk:
        fill_with_points(path, table, progress)


def _has_null(numbers: np.ndarray) -> bool:
    return np.ma.is_masked(numbers) or (numbers.dtype.kind == "f" and bool(np.isnan(numbers).any()))


def _warn_of_cuts(table: Table, progress: Progress) -> None:
    cut = [
        name
        for name, values in table.columns.items()
        if len(name.encode()) > _SHAPEFILE_NAME
        or (values.dtype.kind in "OU" and any(len(str(text).encode()) > _SHAPEFILE_TEXT for text in values.tolist()))
    ]
    if cut:
        progress.warn(
            tr(
                "A shapefile cuts names at 10 bytes and text at 254, which shortens these fields: {fields}. To keep "
                "them whole, name the output .gpkg."
            ).format(fields=", ".join(cut))
        )
