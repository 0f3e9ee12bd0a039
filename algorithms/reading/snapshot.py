"""A run's parameters, cut loose from the project: the user may change or remove any layer while the run goes on."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.files.datasets import subdatasets
from .layers import Layer, RasterLayer, VectorLayer

LAYER_KINDS = ("source", "vector", "raster", "multilayer", "layer", "mesh", "pointcloud")
_CORNERS = re.compile(r"([\s\d.eE+-]+,){3}|\s*(multi)?polygon", re.I)
_MOST_NAMED = 12


def is_null(value: object) -> bool:
    """NULL is a QVariant on Qt 5, and None on Qt 6."""
    return value is None or (type(value).__name__ == "QVariant" and value.isNull())  # type: ignore[attr-defined]


def is_empty(value: object) -> bool:
    return is_null(value) or (isinstance(value, (str, list)) and not value)


@dataclass(frozen=True)
class Snapshot:
    values: dict[str, Any]  # None of them holds or names a layer that QGIS would have to look up.
    layers: dict[str, list[Layer]]  # By parameter. Empty if one of its layers could not be opened.
    problem: str = ""  # Raised later: of an error in prepareAlgorithm, a script is told only that there was one.

    @classmethod
    def take(
        cls, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> Snapshot:
        """Call it on the thread that owns the layers."""
        values, layers = dict(parameters), {}
        for definition in algorithm.parameterDefinitions():
            name, kind = definition.name(), definition.type()
            if definition.isDestination() or name not in values:
                continue
            value = values[name] = evaluated(values[name], context)
            if is_empty(value):
                continue
            if kind in LAYER_KINDS:
                try:
                    found = open_layers(algorithm, name, value, context)
                except TerraFitError as error:
                    return cls({}, {}, str(error))
                layers[name], values[name] = [_kept(layer, value) for layer in found], name
            elif kind == "crs":
                crs = algorithm.parameterAsCrs({name: value}, name, context)
                values[name] = crs if crs.isValid() or not isinstance(value, str) else value
            elif kind == "extent" and not _is_plain_extent(value):
                box = algorithm.parameterAsExtent({name: value}, name, context)
                values[name] = QgsReferencedRectangle(box, algorithm.parameterAsExtentCrs({name: value}, name, context))
        return cls(values, layers)


def evaluated(value: Any, context: QgsProcessingContext) -> Any:
    return value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def open_layers(
    algorithm: QgsProcessingAlgorithm, name: str, value: Any, context: QgsProcessingContext
) -> list[QgsMapLayer]:
    """All the layers that a parameter's value names, or none."""
    kind = algorithm.parameterDefinition(name).type()
    found = []
    for item in value if isinstance(value, list) and kind == "multilayer" else [value]:
        item = evaluated(item.source if isinstance(item, QgsProcessingFeatureSourceDefinition) else item, context)
        if kind == "multilayer":
            layers = algorithm.parameterAsLayerList({name: [item]}, name, context)
        else:
            find = {"raster": "RasterLayer", "source": "VectorLayer", "vector": "VectorLayer"}.get(kind, "Layer")
            layers = [getattr(algorithm, f"parameterAs{find}")({name: item}, name, context)]
        layers = [layer for layer in layers if layer is not None and layer.isValid()]
        if kind in ("raster", "multilayer") and not any(isinstance(layer, QgsRasterLayer) for layer in layers):
            layers = _raster_at(item, context) or layers
        if not layers:
            return []
        found += layers
    return found


def _raster_at(item: Any, context: QgsProcessingContext) -> list[QgsMapLayer]:
    """Processing finds no raster at an address such as NETCDF:"file":variable, nor in a file that holds several."""
    if isinstance(item, str):
        item = QgsProcessingUtils.mapLayerFromString(item, context, False) or item
    address = item.source() if isinstance(item, QgsMapLayer) else item
    if not isinstance(address, str):
        return []
    choices = subdatasets(address)
    if len(choices) > 1:
        raise TerraFitError(
            tr(
                "{path} holds several rasters: {names}. Add the one that you want to the project and choose that "
                "layer, or give it as {example}"
            ).format(path=address, names=", ".join(list(choices)[:_MOST_NAMED]), example=next(iter(choices.values())))
        )
    layer = QgsRasterLayer(address, address.replace("\\", "/").rpartition("/")[2].replace('"', ""), "gdal")
    return [layer] if layer.isValid() else []


def _kept(layer: QgsMapLayer, value: Any) -> Layer:
    if isinstance(layer, QgsVectorLayer):
        is_definition = isinstance(value, QgsProcessingFeatureSourceDefinition)
        definition = value if is_definition else QgsProcessingFeatureSourceDefinition()
        return VectorLayer(layer, definition)
    return RasterLayer(layer) if isinstance(layer, QgsRasterLayer) else Layer(layer)


def _is_plain_extent(value: Any) -> bool:
    """As against a layer's. One with no CRS must stay so, and not take the project's."""
    return isinstance(value, (QgsRectangle, QgsGeometry)) or (isinstance(value, str) and bool(_CORNERS.match(value)))
