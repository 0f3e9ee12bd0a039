"""The report's plots, as PNG bytes."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..fitting.plot import Plot
from .drawing import new_figure, png
from .palette import plain

SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")  # Okabe and Ito's.
_MOST_DOTS = 5000


def drawn(plot: Plot) -> bytes:
    figure, axis = _axes()
    for index, series in enumerate(plot.series):
        colour = SERIES_COLOURS[index % len(SERIES_COLOURS)]
        if series.as_dots:
            every = slice(None, None, len(series.x) // _MOST_DOTS + 1)
            size, alpha = np.clip(2000 / max(len(series.x), 1), 3, 16), 0.8 if len(series.x) < 500 else 0.35
            axis.scatter(series.x[every], series.y[every], s=size, c=colour, alpha=alpha, linewidths=0)
        else:
            axis.plot(series.x, series.y, color=colour, linewidth=1.3)
    if plot.y_downwards:
        axis.invert_yaxis()
    return png(figure)


def histogram(values: np.ndarray) -> bytes:
    """About zero. The end bars hold all that lie beyond."""
    figure, axis = _axes()
    values = values[np.isfinite(values)]
    limit = np.percentile(np.abs(values), 99) or 1.0
    axis.hist(values.clip(-limit, limit), np.linspace(-limit, limit, 42), color=SERIES_COLOURS[0])
    return png(figure)


def _axes() -> tuple[Any, Any]:
    figure = new_figure(4.4, 3.7)
    axis = figure.subplots()
    axis.grid(color="#eceef1")
    axis.set_axisbelow(True)
    axis.locator_params(nbins=5)
    axis.tick_params(labelsize=8, length=2)
    for side in (axis.xaxis, axis.yaxis):
        side.set_major_formatter(lambda value, _: plain(round(value, 14)))
    for side in ("top", "right"):
        axis.spines[side].set_visible(False)
    return figure, axis
