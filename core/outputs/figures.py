"""The report's pictures, as PNG bytes. They hold no words: those stay in the page, where they can be translated."""

from __future__ import annotations

import io
from typing import Any

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..data.surface import Surface
from ..fitting.fit import Fit
from .relief import RAMP, colour_range, shaded

_MOST_CELLS = 600_000
_MOST_DOTS = 30_000


def _matplotlib() -> Any:
    try:
        import matplotlib.backends.backend_agg
        import matplotlib.cm
        import matplotlib.figure
    except ImportError as error:
        raise TerraFitError(tr("The report needs Matplotlib. Install it, or leave the report out.")) from error
    return matplotlib


def _png(figure: Any) -> bytes:
    file = io.BytesIO()
    _matplotlib().backends.backend_agg.FigureCanvasAgg(figure)  # Not pyplot, which is unsafe off the main thread.
    figure.savefig(file, format="png", dpi=110, bbox_inches="tight", metadata={"Software": None})
    return file.getvalue()


class Figures:
    def __init__(self, fit: Fit) -> None:
        self._fit, self._job = fit, fit.job
        self._grid = fit.job.grid.coarsened(_MOST_CELLS)
        count = len(fit.job.samples)
        self._shown = np.random.default_rng(0).permutation(count)[:_MOST_DOTS]
        self._dots = fit.job.frame.line_to_map(fit.job.samples[self._shown].xy).T
        self._dot_size = float(np.clip(12_000 / count, 0.6, 22))

    def _map(self, width: float) -> tuple[Any, Any]:
        figure = _matplotlib().figure.Figure(figsize=(width, 0.8 * width))
        axis = figure.subplots()
        extent = self._grid.extent
        axis.set(xlim=extent[:2], ylim=extent[2:])
        axis.locator_params(nbins=4)
        axis.ticklabel_format(useOffset=False, style="plain")
        axis.tick_params(labelsize=8)
        for lines, style in ((self._job.breaks.faults + self._job.breaks.edges, "-"), (self._job.breaks.creases, "--")):
            if lines:
                apart = np.vstack([np.vstack([self._job.frame.line_to_map(line), [np.nan, np.nan]]) for line in lines])
                axis.plot(*apart.T, style, color="#8b0000", linewidth=0.9)
        return figure, axis

    def _finished(self, figure: Any, axis: Any, colours: Any) -> bytes:
        axis.set_aspect(
            1 if self._job.frame.is_identity else 1 / max(np.cos(np.radians(self._grid.extent.centre[1])), 0.1)
        )
        figure.colorbar(colours, ax=axis, shrink=0.7).ax.tick_params(labelsize=8)
        return _png(figure)

    def surface(self) -> bytes:
        figure, axis = self._map(9)
        values = self._fit.raster(self._grid)
        axis.imshow(shaded(values), extent=self._grid.extent)
        if len(self._job.samples) < self._job.grid.size / 2:
            axis.scatter(*self._dots, s=self._dot_size / 3, c="black", alpha=0.5, linewidths=0)
        colors = _matplotlib().colors
        ramp = colors.LinearSegmentedColormap.from_list("relief", RAMP)
        return self._finished(
            figure, axis, _matplotlib().cm.ScalarMappable(colors.Normalize(*colour_range(values)), ramp)
        )

    def residual_map(self) -> bytes:
        figure, axis = self._map(5.5)
        residuals = np.nan_to_num(self._fit.residuals[self._shown])
        limit = np.percentile(np.abs(residuals), 98) or 1.0
        axis.set_facecolor("#d8dce0")
        dots = axis.scatter(
            *self._dots, s=max(self._dot_size, 3), c=residuals, cmap="RdBu_r", vmin=-limit, vmax=limit, linewidths=0
        )
        return self._finished(figure, axis, dots)

    def error_map(self, error: Surface) -> bytes:
        figure, axis = self._map(5.5)
        values = self._job.render(error, self._grid)
        image = axis.imshow(
            values, extent=self._grid.extent, cmap="YlOrRd", vmin=0, vmax=np.nanpercentile(values, 90) or 1
        )
        return self._finished(figure, axis, image)

    def histogram(self) -> bytes:
        figure = _matplotlib().figure.Figure(figsize=(9, 2.4))
        axis = figure.subplots()
        residuals = self._fit.residuals[np.isfinite(self._fit.residuals)]
        limit = np.percentile(np.abs(residuals), 99) or 1.0
        axis.hist(residuals.clip(-limit, limit), np.linspace(-limit, limit, 62), color=RAMP[1])
        axis.tick_params(labelsize=8)
        return _png(figure)
