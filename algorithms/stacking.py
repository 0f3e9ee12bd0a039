"""The order of a run's results in the layer tree. Left to itself, QGIS may hide the lines under a raster."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import QgsLayerTreeLayer, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QTimer

_FROM_THE_TOP = (
    QgsWkbTypes.GeometryType.LineGeometry,
    QgsWkbTypes.GeometryType.PointGeometry,
    QgsWkbTypes.GeometryType.PolygonGeometry,
)


@dataclass
class Arrival:
    layer_id: str
    depth: tuple[int, int]
    overlay: QgsMapLayer | None  # Until it has been given to the project.
    overlay_id: str

    @classmethod
    def of(cls, layer: QgsMapLayer, overlay: QgsMapLayer | None, order: int) -> Arrival:
        """Lines lie over points, polygons, meshes and rasters. Later features annotate earlier ones, and so lie
        over them; but a raster hides those under it, so the first, which is the main one, stays on top."""
        if isinstance(layer, QgsVectorLayer) and layer.geometryType() in _FROM_THE_TOP:
            depth = _FROM_THE_TOP.index(layer.geometryType()), -order
        else:
            depth = len(_FROM_THE_TOP) + isinstance(layer, QgsRasterLayer), order
        return cls(layer.id(), depth, overlay, "" if overlay is None else overlay.id())


def stack_soon(project: QgsProject | None, arrivals: Sequence[Arrival]) -> None:
    """Not at once: newer versions of QGIS put a layer in the tree only after it has been styled."""
    if project is not None:
        QTimer.singleShot(0, lambda: _stack(project, arrivals))


def _stack(project: QgsProject, arrivals: Sequence[Arrival]) -> None:
    tree = project.layerTreeRoot()
    nodes = []
    for arrival in sorted(arrivals, key=lambda arrival: arrival.depth):
        node = tree.findLayer(arrival.layer_id)
        if node is None:
            continue
        if arrival.overlay is not None:
            overlay, arrival.overlay = project.addMapLayer(arrival.overlay, False), None
            node.parent().insertLayer(_place(node), overlay).setExpanded(False)
        nodes += [found for found in (tree.findLayer(arrival.overlay_id), node) if found is not None]
    nodes = [node for node in nodes if node.parent() is nodes[0].parent()]
    places = [_place(node) for node in nodes]
    if places != sorted(places):
        group = nodes[0].parent()
        # The copies go in first: the project drops a layer that is nowhere in the tree.
        group.insertChildNodes(min(places), [node.clone() for node in nodes])
        for node in nodes:
            group.removeChildNode(node)


def _place(node: QgsLayerTreeLayer) -> int:
    return node.parent().children().index(node)
