"""How faults look in the map canvas."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsHashedLineSymbolLayer,
    QgsLineSymbol,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

_COLOUR = "#8b0000"
_TICK = 1.6  # Millimetres.


def fault_lines(layer: QgsVectorLayer) -> None:
    """Ticks on the low side, which is to the right of the way that a line runs."""
    symbol = QgsLineSymbol.createSimple({"color": _COLOUR, "width": "0.5"})
    ticks = QgsHashedLineSymbolLayer(True, 3.0)
    ticks.setSubSymbol(QgsLineSymbol.createSimple({"color": _COLOUR, "width": "0.35", "capstyle": "flat"}))
    ticks.setHashLength(_TICK)
    ticks.setOffset(_TICK / 2)
    symbol.appendSymbolLayer(ticks)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def fault_blocks(layer: QgsVectorLayer) -> None:
    """Outlines only, so that the data stay in sight."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "#555555", "outline_width": "0.25"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
