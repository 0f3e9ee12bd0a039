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

from ..core.errors import TerraFitError
from ..core.files.gdal_access import gdal_errors, osgeo, write_failure
from ..core.messages import tr
from ..core.table import Table
from .run import Run

# By NumPy's kind: the type's name in QMetaType, which QGIS 3.38 and later want, and in QVariant.
_FIELD_TYPES = {"f": ("Double", "Double"), "i": ("LongLong", "LongLong"), "b": ("Bool", "Bool")}


def _field(name: str, kind: str) -> QgsField:
    modern, older = _FIELD_TYPES.get(kind, ("QString", "String"))
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QgsField(name, getattr(QtCore.QMetaType.Type, modern))
    return QgsField(name, getattr(QtCore.QVariant, older))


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
    for count, (shape, *row) in enumerate(zip(table.wkb(), *(values.tolist() for values in table.columns.values()))):
        if count % 4096 == 0:
            run.progress.check()
        geometry.fromWkb(shape)
        feature.setGeometry(geometry)
        feature.setAttributes([value if value == value else None for value in row])
        written = written and sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert)
    if not (written and sink.flushBuffer()):
        raise TerraFitError(write_failure(run.label(name)).replace("{reason}", sink.lastError() if sink else ""))
    return destination


def write_to_file(run: Run, name: str, path: str, table: Table, crs: QgsCoordinateReferenceSystem) -> None:
    with gdal_errors(write_failure(os.path.basename(path))):
        try:
            write_to_sink(run, {name: path}, name, table, crs)
        except QgsProcessingException as error:
            raise OSError(str(error)) from error
        # QGIS does not report a failure to close the file, as on a full disk.
        if len(table):
            file = osgeo().ogr.Open(path)
            if file is None or sum(layer.GetFeatureCount() for layer in file) < len(table):
                raise OSError(tr("the file is incomplete"))
