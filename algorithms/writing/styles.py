"""How results look when they arrive in the map canvas."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Optional

import numpy as np
from qgis.core import (
    Qgis,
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
    QgsLabeling,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsMeshLayer,
    QgsPalLayerSettings,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedLabeling,
    QgsRuleBasedRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor, QPainter

from ...core.base.messages import tr
from ...core.geometry.table import Table
from ...core.outputs.contours import MOST_LABELLED, index_levels
from ...core.outputs.palette import (
    CONTOUR_COLOUR,
    FAULT_COLOUR,
    NEUTRAL,
    WATER,
    Colouring,
    Palette,
    error_palette,
    palette_for,
    plain,
    spread,
)
from ...core.outputs.relief import typical_slope

Style = Callable[[QgsMapLayer], Optional[QgsMapLayer]]  # It may return a layer to lay over the one that it styles.
PREVIEW_SIDE = 200
_TICK = 1.6  # Millimetres.


def _preview(layer: QgsRasterLayer) -> np.ndarray:
    shrink = max(1, max(layer.width(), layer.height()) // PREVIEW_SIDE)
    columns, rows = max(1, layer.width() // shrink), max(1, layer.height() // shrink)
    block = layer.dataProvider().block(1, layer.extent(), columns, rows)
    values = [np.nan if block.isNoData(index) else block.value(index) for index in range(rows * columns)]
    return np.reshape(values, (rows, columns))


def _colour(layer: QgsRasterLayer, palette: Palette) -> None:
    low, high, colours = palette.stops[0], palette.stops[-1], [QColor(colour) for colour in palette.colours]
    inner = [QgsGradientStop((stop - low) / (high - low), colour) for stop, colour in zip(palette.stops, colours)]
    ramp = QgsColorRampShader(low, high, QgsGradientColorRamp(colours[0], colours[-1], False, inner[1:-1]))
    ramp.setColorRampItemList(
        [QgsColorRampShader.ColorRampItem(stop, colour, plain(stop)) for stop, colour in zip(palette.stops, colours)]
    )
    legend = QgsColorRampLegendNodeSettings()
    legend.setUseContinuousLegend(False)  # That one is labelled only at its ends, and is never logarithmic.
    ramp.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)
    layer.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())


def surface(layer: QgsRasterLayer, colouring: Colouring = palette_for) -> QgsRasterLayer | None:
    """Colours, with a second layer of the same file above them if the kind of value has relief."""
    values = _preview(layer)
    palette = colouring(values)
    _colour(layer, palette)
    if not palette.up:
        return None
    relief = QgsRasterLayer(layer.source(), tr("{name} (relief)").format(name=layer.name()))
    # Depths are the ground upside down: lit from the south-east, they look lit from the north-west.
    shading = QgsHillshadeRenderer(relief.dataProvider(), 1, 315 if palette.up > 0 else 135, 50)
    shading.setZFactor(0.3 * layer.extent().width() / values.shape[1] / typical_slope(values))
    relief.setRenderer(shading)
    # Without these, shading is worked out from screen pixels, and every cell gets a dark edge.
    relief.resampleFilter().setZoomedInResampler(QgsBilinearRasterResampler())
    relief.resampleFilter().setZoomedOutResampler(QgsBilinearRasterResampler())
    relief.brightnessFilter().setBrightness(45)
    relief.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    relief.setOpacity(0.6)  # Cliffs would be black, and hide the fault lines on them.
    return relief


def intensity(layer: QgsRasterLayer) -> None:
    """For values from nothing upwards."""
    _colour(layer, error_palette(_preview(layer)))


def mask(layer: QgsRasterLayer) -> None:
    _colour(layer, Palette((0, 1), ("#00000000", "#e4572e")))


def _by_rules(layer: QgsVectorLayer, *rules: tuple[str, str, QgsSymbol]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _line(colour: str, width: float) -> QgsLineSymbol:
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width)})


def contours(lines: Table, column: str = "z", colour: str = CONTOUR_COLOUR) -> Style:
    """Labelled, with heavier index lines and a heavy zero."""
    levels, field = lines.columns[column], f'"{column}"'
    is_index = f"{field} IN ({', '.join(map(repr, [0.0, *index_levels(levels)]))})"

    def style(layer: QgsVectorLayer) -> None:
        zero = [(tr("Zero"), f"{field} = 0", _line("#1a1a1a", 0.7))] if 0 in levels else []
        _by_rules(
            layer,
            *zero,
            (tr("Index contour"), f"{is_index} AND {field} <> 0", _line(colour, 0.35)),
            (tr("Contour"), f"NOT {is_index}", _line(colour, 0.12)),
        )
        root = QgsRuleBasedLabeling.Rule(None)
        root.appendChild(QgsRuleBasedLabeling.Rule(_labels(column, colour, True), 0, 0, is_index))
        if len(np.unique(levels)) <= MOST_LABELLED:
            root.appendChild(QgsRuleBasedLabeling.Rule(_labels(column, colour, False), 0, 0, f"NOT {is_index}"))
        layer.setLabeling(QgsRuleBasedLabeling(root))
        layer.setLabelsEnabled(True)

    return style


def _labels(column: str, colour: str, is_index: bool) -> QgsPalLayerSettings:
    halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(0.6)
    halo.setOpacity(0.8)
    font = text.font()
    font.setBold(is_index)
    text.setFont(font)
    text.setSize(7.5)
    text.setColor(QColor(colour))
    text.setBuffer(halo)
    labels.setFormat(text)
    labels.fieldName, labels.priority = column, 7 if is_index else 3
    labels.placement = getattr(Qgis, "LabelPlacement", QgsPalLayerSettings).Line  # It moved in QGIS 3.26.
    labels.repeatDistance = 120 if is_index else 0  # Millimetres, as is the next.
    labels.thinningSettings().setMinimumFeatureSize(25 if is_index else 50)
    labels.obstacleSettings().setIsObstacle(False)
    labels.lineSettings().setPlacementFlags(getattr(Qgis, "LabelLinePlacementFlag", QgsLabeling).OnLine)
    return labels


def depth_areas(edges: Sequence[float]) -> Style:
    """One flat colour between each two depths, as on a chart."""

    def style(layer: QgsVectorLayer) -> None:
        classes = []
        for low, high, colour in zip(edges, edges[1:], spread(WATER, len(edges) - 1)):
            symbol = QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"})
            classes.append(QgsRendererRange(low, high, symbol, f"{plain(low)} – {plain(high)}"))
        layer.setRenderer(QgsGraduatedSymbolRenderer('("depth_min" + "depth_max") / 2', classes))

    return style


def signed(column: str, values: np.ndarray) -> Style:
    """Points in five classes about zero, from blue to red."""
    finite = np.abs(values[np.isfinite(values)])
    usual, largest = (float(np.percentile(finite, 68)), float(finite.max())) if len(finite) else (1.0, 1.0)
    edges = [-max(largest, 4 * usual), -3 * usual, -usual, usual, 3 * usual, max(largest, 4 * usual)]
    looks = ("#2166ac", 2.2), ("#92c5de", 1.4), ("#e8e8e8", 0.9), ("#f4a582", 1.4), ("#b2182b", 2.2)
    return _dots(column, edges, looks, 3)


def by_value(column: str, values: np.ndarray) -> Style:
    """Small points, in a surface's colours."""
    stops, finite = palette_for(values).stops, values[np.isfinite(values)]
    edges = [float(finite.min(initial=stops[0])), *stops[1:-1], float(finite.max(initial=stops[-1]))]
    return _dots(column, edges, [(colour, 1.0) for colour in spread(NEUTRAL, len(edges) - 1)], 5)


def _dots(column: str, edges: Sequence[float], looks: Sequence[tuple[str, float]], digits: int) -> Style:
    """A colour and a size for each class between two edges."""

    def style(layer: QgsVectorLayer) -> None:
        classes = []
        for low, high, (colour, size) in zip(edges, edges[1:], looks):
            symbol = QgsMarkerSymbol.createSimple({"color": colour, "size": str(size), "outline_style": "no"})
            classes.append(QgsRendererRange(low, high, symbol, f"{plain(low, digits)} … {plain(high, digits)}"))
        field = column if layer.fields().lookupField(column) >= 0 else column[:10]  # As a shapefile cuts it.
        layer.setRenderer(QgsGraduatedSymbolRenderer(field, classes))

    return style


def outlines(layer: QgsVectorLayer) -> None:
    """Polygons that let the surface show through."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "51,51,51,170", "outline_width": "0.2"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def hairlines(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_line("#222222", 0.2)))


def mesh_patches(layer: QgsMeshLayer) -> None:
    """Pale, so that the data under it stay in sight."""
    layer.setOpacity(0.4)


def fault_lines(layer: QgsVectorLayer) -> None:
    """Ticks on the low side, which is to the right of the way that a line runs."""
    symbol = _line(FAULT_COLOUR, 0.5)
    ticks = QgsHashedLineSymbolLayer(True, 3.0)
    ticks.setSubSymbol(QgsLineSymbol.createSimple({"color": FAULT_COLOUR, "width": "0.35", "capstyle": "flat"}))
    ticks.setHashLength(_TICK)
    ticks.setOffset(_TICK / 2)
    symbol.appendSymbolLayer(ticks)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def suspects_in_red(layer: QgsVectorLayer) -> None:
    looks = (0, tr("Track"), "#7f8c99", 0.2), (1, tr("Suspect track"), "#d7191c", 0.7)
    categories = [QgsRendererCategory(value, _line(colour, width), label) for value, label, colour, width in looks]
    layer.setRenderer(QgsCategorizedSymbolRenderer('if("suspect", 1, 0)', categories))
