"""How results look when they arrive in the map canvas."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from qgis.core import (
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsHillshadeRenderer,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QColor, QPainter

from ..core.messages import tr
from ..core.relief import RAMP, colour_range, typical_slope

Style = Callable[[QgsMapLayer], None]
_PREVIEW_SIDE = 200


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if layer.isValid():
            self._style(layer)
            layer.triggerRepaint()


# Python would free a styler before QGIS has called it. The oldest are long done with.
_stylers: list[_Styler] = []


def style_on_load(context: QgsProcessingContext, destination: str, style: Style | None, order: int) -> None:
    """Later outputs are stacked above earlier ones."""
    if context.willLoadLayerOnCompletion(destination):
        details = context.layerToLoadOnCompletionDetails(destination)
        if hasattr(details, "layerSortKey"):
            details.layerSortKey = order
        if style:
            _stylers[:] = [*_stylers[-999:], _Styler(style)]
            details.setPostProcessor(_stylers[-1])


def _preview(layer: QgsRasterLayer) -> np.ndarray:
    shrink = max(1, max(layer.width(), layer.height()) // _PREVIEW_SIDE)
    columns, rows = max(1, layer.width() // shrink), max(1, layer.height() // shrink)
    block = layer.dataProvider().block(1, layer.extent(), columns, rows)
    values = [np.nan if block.isNoData(index) else block.value(index) for index in range(rows * columns)]
    return np.reshape(values, (rows, columns))


def _colour(layer: QgsRasterLayer, colours: Sequence[str], low: float, high: float) -> None:
    inner = [QgsGradientStop(index / (len(colours) - 1), QColor(colour)) for index, colour in enumerate(colours)][1:-1]
    ramp = QgsColorRampShader(low, high, QgsGradientColorRamp(QColor(colours[0]), QColor(colours[-1]), False, inner))
    ramp.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(value, QColor(colour), f"{value:.5g}")
            for value, colour in zip(np.linspace(low, high, len(colours)).tolist(), colours)
        ]
    )
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def surface(layer: QgsRasterLayer) -> None:
    """Colours, with a second layer of the same file above them for the relief."""
    values = _preview(layer)
    _colour(layer, RAMP, *colour_range(values))
    relief = QgsRasterLayer(layer.source(), tr("{name} (relief)").format(name=layer.name()))
    shading = QgsHillshadeRenderer(relief.dataProvider(), 1, 315, 50)
    shading.setZFactor(0.4 * layer.extent().width() / values.shape[1] / typical_slope(values))
    relief.setRenderer(shading)
    relief.brightnessFilter().setBrightness(45)
    relief.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    # Newer versions of QGIS put the layer in the tree only after styling it.
    identity = layer.id()
    QTimer.singleShot(0, lambda: _add_above(relief, identity))


def _add_above(relief: QgsRasterLayer, identity: str) -> None:
    project = QgsProject.instance()
    node = project.layerTreeRoot().findLayer(identity)
    if node is not None:
        project.addMapLayer(relief, False)
        node.parent().insertLayer(node.parent().children().index(node), relief).setExpanded(False)


def intensity(layer: QgsRasterLayer) -> None:
    """For values from nothing upwards."""
    _colour(layer, ("#fffbe6", "#fdb863", "#d7301f", "#4d004b"), 0, max(colour_range(_preview(layer))[1], 1e-30))


def mask(layer: QgsRasterLayer) -> None:
    _colour(layer, ("#00000000", "#e4572e"), 0, 1)


def _by_rules(layer: QgsVectorLayer, *rules: tuple[str, str, QgsSymbol]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _line(colour: str, width: float) -> QgsLineSymbol:
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width)})


def contours(layer: QgsVectorLayer) -> None:
    _by_rules(
        layer, (tr("Zero"), '"z" = 0', _line("#1a1a1a", 0.8)), (tr("Contour"), '"z" <> 0', _line("#4a3b2a", 0.15))
    )


def signed(column: str, values: np.ndarray) -> Style:
    """Points in five classes about zero, from blue to red."""
    finite = np.abs(values[np.isfinite(values)])
    usual, largest = (float(np.percentile(finite, 68)), float(finite.max())) if len(finite) else (1.0, 1.0)
    edges = [-max(largest, 4 * usual), -3 * usual, -usual, usual, 3 * usual, max(largest, 4 * usual)]

    def style(layer: QgsVectorLayer) -> None:
        classes = []
        looks = ("#2166ac", 2.2), ("#92c5de", 1.4), ("#e8e8e8", 0.9), ("#f4a582", 1.4), ("#b2182b", 2.2)
        for low, high, (colour, size) in zip(edges, edges[1:], looks):
            symbol = QgsMarkerSymbol.createSimple({"color": colour, "size": str(size), "outline_style": "no"})
            classes.append(QgsRendererRange(low, high, symbol, f"{low:.3g} … {high:.3g}"))
        layer.setRenderer(QgsGraduatedSymbolRenderer(column, classes))

    return style


def outlines(layer: QgsVectorLayer) -> None:
    """Polygons that let the surface show through."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "#33333399", "outline_width": "0.1"})
    layer.renderer().setSymbol(symbol)
