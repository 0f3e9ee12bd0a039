"""Generated layers to try the algorithms on: a faulted horizon, and a survey by ship."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsMarkerSymbol,
    QgsPoint,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.base.messages import tr
from ...core.data.inputs import Points
from ...core.data.synthetic import GOUT_FAULT, gout_function, seafloor, survey
from ...core.geometry.grid import Grid
from ..writing.styles import fault_lines

CRS = "EPSG:32631"
_WEST, _SOUTH, _SIDE = 500_000.0, 4_150_000.0, 10_000.0


def horizon() -> Points:
    u, v = np.random.default_rng(0).random((2, 2500))
    return Points(_WEST + _SIDE * u, _SOUTH + _SIDE * v, 300 * gout_function(u, v) - 2000)


def soundings() -> Points:
    """East of the horizon. Each track has an error of its own, for levelling to find."""
    grid = Grid(_WEST + 1.1 * _SIDE, _SOUTH + _SIDE, 50, 200, 200)
    points = survey(grid, seafloor(grid), share=0.15, noise=5)
    track = np.asarray(points.track)
    offsets = np.random.default_rng(0).normal(0, 10, track.max() + 1)
    return Points(points.x, points.y, points.z + offsets[track], track=track + 1)


def add_sample_layers(project: QgsProject) -> list[QgsVectorLayer]:
    """In a group of their own, at the top. The points have Z, so that they run with no field chosen."""
    trace = [QgsPoint(_WEST + _SIDE * u, _SOUTH + _SIDE * v) for u, v in GOUT_FAULT.tolist()]
    fault = _layer("LineString", tr("Sample fault"), "", [QgsGeometry.fromPolyline(trace)], [[]])
    fault_lines(fault)
    layers = [
        fault,
        _point_layer(tr("Sample horizon"), horizon(), "#5a4632"),
        _point_layer(tr("Sample soundings"), soundings(), "#22306b"),
    ]
    group = project.layerTreeRoot().insertGroup(0, tr("TerraFit samples"))
    for layer in layers:
        project.addMapLayer(layer, False)
        group.addLayer(layer)
    return layers


def _point_layer(name: str, points: Points, colour: str) -> QgsVectorLayer:
    places = [QgsGeometry(QgsPoint(*place)) for place in np.column_stack([points.x, points.y, points.z]).tolist()]
    columns = [points.z] if points.track is None else [points.z, points.track]
    fields = "&field=z:double" + ("" if points.track is None else "&field=track:integer")
    layer = _layer("PointZ", name, fields, places, list(zip(*(column.tolist() for column in columns))))
    dot = QgsMarkerSymbol.createSimple({"color": colour, "size": "0.5", "outline_style": "no"})
    layer.setRenderer(QgsSingleSymbolRenderer(dot))
    return layer


def _layer(
    kind: str, name: str, fields: str, shapes: Sequence[QgsGeometry], rows: Sequence[Sequence[float]]
) -> QgsVectorLayer:
    layer = QgsVectorLayer(f"{kind}?crs={CRS}{fields}", name, "memory")
    features = [QgsFeature(layer.fields()) for _ in shapes]
    for feature, shape, row in zip(features, shapes, rows):
        feature.setGeometry(shape)
        feature.setAttributes(list(row))
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    return layer
