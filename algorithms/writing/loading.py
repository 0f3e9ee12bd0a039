"""A run's results as they load: styled, and in order. Left to itself, QGIS may hide the lines under a raster."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import (
    QgsLayerTreeLayer,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QTimer

from .styles import Style

_IS_OVERLAY = "terrafit/overlay"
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


def _stack_soon(project: QgsProject | None, arrivals: Sequence[Arrival]) -> None:
    """Not at once: some versions of QGIS put a layer in the tree only after it has been styled."""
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
            overlay.setCustomProperty(_IS_OVERLAY, True)
            node.parent().insertLayer(_place(node), overlay).setExpanded(False)
        nodes += [found for found in (tree.findLayer(arrival.overlay_id), node) if found is not None]
    if nodes:
        _put_in_order([node for node in nodes if node.parent() is nodes[0].parent()])
    for arrival in arrivals:
        if (node := tree.findLayer(arrival.layer_id)) is not None:
            node.setExpanded(False)  # QGIS folds a long legend away without telling the node.
            node.setExpanded(True)


def _put_in_order(nodes: Sequence[QgsLayerTreeLayer]) -> None:
    group, places = nodes[0].parent(), [_place(node) for node in nodes]
    top = min(places)
    # QGIS puts results just above the selected layer, which may be under the relief of an earlier surface.
    while top and _is_overlay(group.children()[top - 1]):
        top -= 1
    if places != list(range(top, top + len(nodes))):
        # The copies go in first: the project drops a layer that is nowhere in the tree.
        group.insertChildNodes(top, [node.clone() for node in nodes])
        for node in nodes:
            group.removeChildNode(node)


def _is_overlay(node: QgsLayerTreeNode) -> bool:
    layer = node.layer() if isinstance(node, QgsLayerTreeLayer) else None
    return layer is not None and bool(layer.customProperty(_IS_OVERLAY))


def _place(node: QgsLayerTreeLayer) -> int:
    return node.parent().children().index(node)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style | None, order: int) -> None:
        super().__init__()
        self._style, self._order = style, order
        self.arrival: Arrival | None = None

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if not layer.isValid():
            return
        overlay = self._style(layer) if self._style else None
        layer.triggerRepaint()
        self.arrival = Arrival.of(layer, overlay, self._order)
        stylers = [details.postProcessor() for details in context.layersToLoadOnCompletion().values()]
        arrived = [styler.arrival for styler in stylers if isinstance(styler, _Styler) and styler.arrival]
        _stack_soon(layer.project(), arrived)


# Python would free a styler before QGIS has called it. The oldest are long done with.
_stylers: list[_Styler] = []


def style_on_load(context: QgsProcessingContext, destination: str, style: Style | None, order: int) -> None:
    """order is the output's place among those of its run."""
    if context.willLoadLayerOnCompletion(destination):
        _stylers[:] = [*_stylers[-999:], _Styler(style, order)]
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_stylers[-1])
