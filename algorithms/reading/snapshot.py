"""A run's parameters, cut loose from the project: the user may change or remove any layer while the run goes on."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsGeometry,
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.files.datasets import filled_layers, subdatasets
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
                    layers[name], values[name] = open_layers(algorithm, name, value, context), name
                except TerraFitError as error:
                    return cls({}, {}, str(error))
            elif kind == "crs":
                crs = algorithm.parameterAsCrs({name: value}, name, context)
                values[name] = crs if crs.isValid() or not isinstance(value, str) else value
            elif kind == "extent" and not _is_plain_extent(value):
                box = algorithm.parameterAsExtent({name: value}, name, context)
                values[name] = QgsReferencedRectangle(box, algorithm.parameterAsExtentCrs({name: value}, name, context))
        return cls(values, layers)


def evaluated(value: Any, context: QgsProcessingContext) -> Any:
    return value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def takes_rasters(definition: Any) -> bool:
    kind = definition.type()
    return kind == "raster" or (kind == "multilayer" and definition.layerType() == QgsProcessing.SourceType.TypeRaster)


def open_layers(algorithm: QgsProcessingAlgorithm, name: str, value: Any, context: QgsProcessingContext) -> list[Layer]:
    """All the layers that a parameter's value names, or none."""
    kind = algorithm.parameterDefinition(name).type()
    found: list[Layer] = []
    for item in value if isinstance(value, list) and kind == "multilayer" else [value]:
        item = evaluated(item.source if isinstance(item, QgsProcessingFeatureSourceDefinition) else item, context)
        if takes_rasters(algorithm.parameterDefinition(name)) and (raster := _raster_file(item, context)):
            found.append(raster)
            continue
        if kind == "multilayer":
            layers = algorithm.parameterAsLayerList({name: [item]}, name, context)
        else:
            find = {"raster": "RasterLayer", "source": "VectorLayer", "vector": "VectorLayer"}.get(kind, "Layer")
            layers = [getattr(algorithm, f"parameterAs{find}")({name: item}, name, context)]
        if not layers or not all(layer is not None and layer.isValid() for layer in layers):
            return []
        is_bare_file = kind == "source" and isinstance(value, str) and value == layers[0].source() and "|" not in value
        instead = is_bare_file and _other_sublayer(layers[0], algorithm.parameterDefinition(name).dataTypes())
        found += [instead] if instead else [_kept(layer, value) for layer in layers]
    return found


def _other_sublayer(layer: QgsVectorLayer, kinds: list[int]) -> VectorLayer | None:
    """Of a file, QGIS opens the first layer even if it is empty, as a GPX file's waypoints often are."""
    if layer.providerType() != "ogr" or next(layer.getFeatures(), None) is not None:
        return None
    path = layer.source()
    others = {name: QgsVectorLayer(f"{path}|layername={name}", name) for name in filled_layers(path)}
    # Processing numbers the point, line and polygon types as the geometry types are numbered.
    wanted = [int(kind) for kind in kinds]
    fitting = [name for name, other in others.items() if int(other.geometryType()) in wanted] or list(others)
    if len(fitting) > 1:
        raise TerraFitError(
            tr("The first layer of {path} is empty. Choose one of {names}, as in {example}").format(
                path=path, names=", ".join(fitting[:_MOST_NAMED]), example=others[fitting[0]].source()
            )
        )
    if not fitting:
        return None
    kept = VectorLayer(others[fitting[0]], QgsProcessingFeatureSourceDefinition())
    kept.note = tr("The first layer of {path} is empty, so {name} was used.").format(path=path, name=fitting[0])
    return kept


def _raster_file(item: Any, context: QgsProcessingContext) -> RasterLayer | None:
    """A raster that is not yet a layer, opened without making one: to style it, QGIS would write statistics beside
    the file. Nor does Processing find an address such as NETCDF:"file":variable."""
    if isinstance(item, str):
        item = QgsProcessingUtils.mapLayerFromString(item, context, False, QgsProcessingUtils.LayerHint.Raster) or item
    if isinstance(item, QgsMapLayer) and item.isValid():
        return None
    address = item.source() if isinstance(item, QgsMapLayer) else item
    if not isinstance(address, str):
        return None
    choices = subdatasets(address)
    if len(choices) > 1:
        raise TerraFitError(
            tr(
                "{path} holds several rasters: {names}. Add the one that you want to the project and choose that "
                "layer, or give it as {example}"
            ).format(path=address, names=", ".join(list(choices)[:_MOST_NAMED]), example=next(iter(choices.values())))
        )
    provider = QgsProviderRegistry.instance().createProvider("gdal", address)
    if provider is None or not provider.isValid():
        return None
    name = re.sub(r"\.\w+$", "", re.split(r"[/\\]", address.partition("|")[0])[-1].replace('"', ""))
    return RasterLayer(name, provider.crs(), address, provider)


def _kept(layer: QgsMapLayer, value: Any) -> Layer:
    if isinstance(layer, QgsVectorLayer):
        is_definition = isinstance(value, QgsProcessingFeatureSourceDefinition)
        return VectorLayer(layer, value if is_definition else QgsProcessingFeatureSourceDefinition())
    if isinstance(layer, QgsRasterLayer):
        return RasterLayer(layer.name(), layer.crs(), layer.source(), layer.dataProvider())
    return Layer(layer.name(), layer.crs(), layer.providerType(), layer.source())


def _is_plain_extent(value: Any) -> bool:
    """As against a layer's. One with no CRS must stay so, and not take the project's."""
    return isinstance(value, (QgsRectangle, QgsGeometry)) or (isinstance(value, str) and bool(_CORNERS.match(value)))
