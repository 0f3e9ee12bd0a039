"""How results look when they arrive in the map canvas."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Optional

import numpy as np
from qgis.core import (
    QgsBasicNumericFormat,
    QgsBilinearRasterResampler,
    QgsCategorizedSymbolRenderer,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsHashedLineSymbolLayer,
    QgsHillshadeRenderer,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsMeshLayer,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor, QPainter

from ...core.base.messages import tr
from ...core.outputs.relief import RAMP, colour_range, typical_slope

Style = Callable[[QgsMapLayer], Optional[QgsMapLayer]]  # It may return a layer to lay over the one that it styles.
_PREVIEW_SIDE = 200
_FAULT_COLOUR = "#8b0000"
_TICK = 1.6  # Millimetres.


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
    labels, legend = QgsBasicNumericFormat(), QgsColorRampLegendNodeSettings()
    labels.setRoundingType(QgsBasicNumericFormat.RoundingType.SignificantFigures)
    labels.setNumberDecimalPlaces(5)
    legend.setNumericFormat(labels)
    ramp.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def surface(layer: QgsRasterLayer) -> QgsRasterLayer:
    """Colours, with a second layer of the same file above them for the relief."""
    values = _preview(layer)
    _colour(layer, RAMP, *colour_range(values))
    relief = QgsRasterLayer(layer.source(), tr("{name} (relief)").format(name=layer.name()))
    shading = QgsHillshadeRenderer(relief.dataProvider(), 1, 315, 50)
    shading.setZFactor(0.4 * layer.extent().width() / values.shape[1] / typical_slope(values))
    relief.setRenderer(shading)
    # Without these, shading is worked out from screen pixels, and every cell gets a dark edge.
    relief.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    relief.resampleFilter().setZoomedOutResampler(QgsBilinearRasterResampler())
    relief.brightnessFilter().setBrightness(45)
    relief.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    relief.setOpacity(0.65)  # Cliffs would be black, and hide the fault lines on them.
    return relief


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
    looks = ("#2166ac", 2.2), ("#92c5de", 1.4), ("#e8e8e8", 0.9), ("#f4a582", 1.4), ("#b2182b", 2.2)
    return _dots(column, edges, looks, 3)


def by_value(column: str, values: np.ndarray) -> Style:
    """Small points, in a surface's colours."""
    inner = np.linspace(*colour_range(values), len(RAMP) + 1).tolist()
    finite = values[np.isfinite(values)]
    edges = [float(finite.min(initial=inner[0])), *inner[1:-1], float(finite.max(initial=inner[-1]))]
    return _dots(column, edges, [(colour, 1.0) for colour in RAMP], 5)


def _dots(column: str, edges: Sequence[float], looks: Sequence[tuple[str, float]], digits: int) -> Style:
    """A colour and a size for each class between two edges."""

    def style(layer: QgsVectorLayer) -> None:
        classes = []
        for low, high, (colour, size) in zip(edges, edges[1:], looks):
            symbol = QgsMarkerSymbol.createSimple({"color": colour, "size": str(size), "outline_style": "no"})
            classes.append(QgsRendererRange(low, high, symbol, f"{low:.{digits}g} … {high:.{digits}g}"))
        field = column if layer.fields().lookupField(column) >= 0 else column[:10]  # As a shapefile cuts it.
        layer.setRenderer(QgsGraduatedSymbolRenderer(field, classes))

    return style


def outlines(layer: QgsVectorLayer) -> None:
    """Polygons that let the surface show through."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "51,51,51,170", "outline_width": "0.2"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def mesh_patches(layer: QgsMeshLayer) -> None:
    """Pale, so that the data under it stay in sight."""
    layer.setOpacity(0.4)


def fault_lines(layer: QgsVectorLayer) -> None:
    """Ticks on the low side, which is to the right of the way that a line runs."""
    symbol = _line(_FAULT_COLOUR, 0.5)
    ticks = QgsHashedLineSymbolLayer(True, 3.0)
    ticks.setSubSymbol(QgsLineSymbol.createSimple({"color": _FAULT_COLOUR, "width": "0.35", "capstyle": "flat"}))
    ticks.setHashLength(_TICK)
    ticks.setOffset(_TICK / 2)
    symbol.appendSymbolLayer(ticks)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def suspects_in_red(layer: QgsVectorLayer) -> None:
    looks = (0, tr("Track"), "#7f8c99", 0.2), (1, tr("Suspect track"), "#d7191c", 0.7)
    categories = [QgsRendererCategory(value, _line(colour, width), label) for value, label, colour, width in looks]
    layer.setRenderer(QgsCategorizedSymbolRenderer('if("suspect", 1, 0)', categories))
