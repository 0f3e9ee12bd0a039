"""Where a run was asked to write, and what it reads and so must not write over."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsProcessing, QgsProcessingOutputLayerDefinition, QgsProviderRegistry

from ...core.files.datasets import DATABASES, files_of, open_dataset
from ...core.files.gdal_access import osgeo, quietly
from ...core.files.sidecars import sidecars_of
from ..reading.layers import Layer
from ..reading.snapshot import evaluated
from ..run import Run


def asked_for(run: Run, name: str) -> Any:
    """A destination, out of QGIS's wrappers."""
    value = run.parameters[name]
    return evaluated(value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value, run.context)


def is_not_a_file(destination: str) -> bool:
    provider, colon, _ = destination.partition(":")
    is_database = (
        bool(colon) and provider != "ogr" and provider in ["postgis", *QgsProviderRegistry.instance().providerList()]
    )
    return destination == QgsProcessing.TEMPORARY_OUTPUT or is_database


def file_and_layer(destination: str) -> tuple[str, str]:
    if destination.startswith("ogr:"):
        address = QgsDataSourceUri(destination[4:])
        path, layer = address.database() or destination[4:], address.table()
    else:
        path, _, layer = destination.partition("|layername=")
    return path if Path(path).suffix else path + ".gpkg", layer


def input_addresses(run: Run) -> Iterator[tuple[str, str]]:
    """The file of every input, and its layer in that file."""
    for definition in run.algorithm.parameterDefinitions():
        if definition.type() == "file" and run.given(definition.name()):
            yield run.text(definition.name()), ""
    for layer in _file_layers(run):
        yield layer.address["path"], layer.address.get("layerName") or _table_name(layer)


def input_parts(run: Run) -> dict[Path, Path]:
    """Every file that is read for an input layer, and the input's own file."""
    parts = {}
    for layer in _file_layers(run):
        path = Path(layer.address["path"])
        found = sidecars_of(path) if layer.provider in ("ogr", "gdal") else []
        if layer.provider == "gdal" or path.suffix.lower() == ".vrt":
            found += files_of(layer.source if layer.provider == "gdal" else str(path))
        parts.update({part: path for part in found if part.exists()})
    return parts


def _file_layers(run: Run) -> list[Layer]:
    names = [definition.name() for definition in run.algorithm.parameterDefinitions()]
    return [layer for name in names for layer in run.layers(name) if layer.address.get("path")]


def _table_name(layer: Layer) -> str:
    """The layer that QGIS opened in a database that was named without one."""
    path = layer.address["path"]
    if layer.provider == "ogr" and path.lower().endswith(DATABASES):
        with quietly():
            file = open_dataset(path, osgeo().gdal.OF_VECTOR)
            return file.GetLayer(int(layer.address.get("layerId", 0))).GetName()
    return ""
