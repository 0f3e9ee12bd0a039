"""Writing a table of features through QGIS."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.files.gdal_access import gdal_errors, osgeo, write_failure
from ...core.files.geopackage import can_fill, fill_with_points
from ...core.geometry.table import Table
from ..run import Run

FEWEST_IN_BULK = 5000
_ROWS_AT_ONCE = 4096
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


def write_to_sink(
    run: Run, parameters: dict[str, Any], name: str, table: Table, crs: QgsCoordinateReferenceSystem
) -> str:
    """Returns the layer's id or address."""
    fields = QgsFields()
    for column, values in table.columns.items():
        fields.append(_field(column, values.dtype.kind))
    kind = getattr(QgsWkbTypes.Type, table.kind)
    sink, destination = run.algorithm.parameterAsSink(parameters, name, run.context, fields, kind, crs)
    feature, geometry = QgsFeature(fields), QgsGeometry()
    written = sink is not None
    for start in range(0, len(table), _ROWS_AT_ONCE):
        _writing(run, name).reach(start / len(table))
        some = table[start : start + _ROWS_AT_ONCE]
        for shape, *row in zip(some.wkb(), *(values.tolist() for values in some.columns.values())):
            geometry.fromWkb(shape)
            feature.setGeometry(geometry)
            feature.setAttributes([value if value == value else None for value in row])
            written = written and sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert)
    if not (written and sink.flushBuffer()):
        raise TerraFitError(write_failure(run.label(name), sink.lastError() if sink else ""))
    memory_layer = run.context.temporaryLayerStore().mapLayer(destination)
    if memory_layer is not None and not crs.isValid():
        memory_layer.setCrs(crs)  # QGIS 3.22 would label it WGS 84.
    return destination


def write_to_file(run: Run, name: str, path: str, table: Table, crs: QgsCoordinateReferenceSystem) -> None:
    is_geopackage = path.lower().endswith(".gpkg")
    in_bulk = is_geopackage and len(table) >= FEWEST_IN_BULK and can_fill(table)
    if is_geopackage and not crs.isValid():
        crs = QgsCoordinateReferenceSystem.fromWkt(_NO_CRS)
    with gdal_errors(write_failure(os.path.basename(path))):
        try:
            write_to_sink(run, {name: path}, name, table[:0] if in_bulk else table, crs)
        except QgsProcessingException as error:
            raise OSError(str(error)) from error
        if in_bulk:
            fill_with_points(path, table, _writing(run, name))
        # QGIS does not report a failure to close the file, as on a full disk.
        if len(table):
            file = osgeo().ogr.Open(path)
            if file is None or sum(layer.GetFeatureCount() for layer in file) < len(table):
                raise OSError(tr("the file is incomplete"))
