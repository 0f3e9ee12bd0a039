"""The report's maps, as PNG bytes."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..data.value_kind import ValueKind
from ..fitting.fit import Fit
from ..geometry.earth import Earth
from ..geometry.grid import Grid, round_size
from ..geometry.segments import distances_along
from ..geometry.table import Table
from .contours import MOST_LABELLED, index_levels
from .drawing import INK, halo, matplotlib, new_figure, png
from .palette import CONTOUR_COLOUR, FAULT_COLOUR, Palette, error_palette, palette_for, plain
from .relief import shaded

_MOST_CELLS = 600_000
_MOST_DOTS = 30_000
_FEW_DOTS = 600  # More would hide the main map, and are shown only on the others.
_FOOT = 0.42  # Inches under the map, for the scale bar and the arrow.
_MOST_LABELS = 45
_LABEL_ROOM = 0.42  # Inches.


class Maps:
    def __init__(self, fit: Fit, earth: Earth | None) -> None:
        self._fit, self._job, self._earth = fit, fit.job, earth
        self.grid = fit.job.grid.coarsened(_MOST_CELLS)
        self.values = fit.raster(self.grid)
        self._extent = _covered(self.grid, self.values).extent
        count = len(fit.job.samples)
        self._shown = np.random.default_rng(0).permutation(count)[:_MOST_DOTS]
        self._dots = fit.job.frame.line_to_map(fit.job.samples[self._shown].xy).T
        self._dot_size = float(np.clip(3000 / count, 0.5, 14))
        self.has_dots = count <= _FEW_DOTS
        self._aspect = 1 if self._job.frame.is_identity else 1 / max(np.cos(np.radians(self._extent.centre[1])), 0.1)

    def surface(self, palette: Palette, contours: Table, column: str) -> bytes:
        figure, axis = self._map(6.2, 5.6, palette, foot=_FOOT)
        axis.imshow(shaded(self.values, palette), extent=self.grid.extent, aspect="auto", interpolation="bilinear")
        self._contours(axis, contours, contours.columns[column])
        if self.has_dots:
            axis.scatter(*self._dots, s=5, c=INK, edgecolors="white", linewidths=0.3, zorder=3)
        self._scale_and_north(axis)
        return png(figure)

    def errors(self, values: np.ndarray) -> bytes:
        palette = error_palette(values)
        figure, axis = self._map(3.6, 3.4, palette)
        axis.imshow(shaded(values, palette), extent=self.grid.extent, aspect="auto")
        if len(self._job.samples) < self._job.grid.size / 2:
            axis.scatter(*self._dots, s=self._dot_size / 3, c=INK, alpha=0.6, linewidths=0)
        return png(figure)

    def residuals(self) -> bytes:
        residuals = np.nan_to_num(self._fit.residuals[self._shown])
        limit = np.percentile(np.abs(residuals), 98) or 1.0
        palette = palette_for(np.array([-limit, limit]), ValueKind.RATES)
        figure, axis = self._map(3.6, 3.4, palette)
        axis.set_facecolor("#d8dce0")
        axis.scatter(*self._dots, s=max(self._dot_size, 1.5), c=palette.rgb(residuals), linewidths=0)
        return png(figure)

    def _map(self, widest: float, tallest: float, palette: Palette, foot: float = 0) -> tuple[Any, Any]:
        """The frame, the breaks and the legend. Sizes are in inches."""
        box = self._extent.padded(0.015 * self._extent.diagonal)
        inches = min(widest / box.width, tallest / (box.height * self._aspect))
        width, height = max(inches * box.width, widest / 2), max(inches * box.height * self._aspect, tallest / 3) + foot
        figure = new_figure(width, height)
        axis = figure.add_axes((0, 0, 1, 1))
        across, up = width / inches / 2, (height - foot) / inches / self._aspect / 2
        x, y = box.centre
        axis.set(xlim=(x - across, x + across), ylim=(y - up - foot / inches / self._aspect, y + up))
        axis.set_autoscale_on(False)
        axis.locator_params(nbins=5 if foot else 3)
        axis.ticklabel_format(useOffset=False, style="plain")
        axis.tick_params(labelsize=7, colors="#566", length=2)
        axis.tick_params("y", labelrotation=90)
        for label in axis.get_yticklabels():
            label.set_verticalalignment("center")
        breaks = self._job.breaks
        looks = (
            (breaks.edges, INK, 0.5, "-"),
            (breaks.faults, FAULT_COLOUR, 1.1, "-"),
            (breaks.creases, FAULT_COLOUR, 0.8, "--"),
        )
        for lines, colour, weight, dashes in looks:
            on_map = [self._job.frame.line_to_map(line) for line in lines]
            shown = [line for line in on_map if self.grid.extent.contains(*line.T).any() or colour != INK]
            _add_lines(axis, shown, colour, weight, dashes)
        _legend(figure.add_axes((1 + 0.12 / width, 0.15, 0.14 / width, 0.7)), palette)
        return figure, axis

    def _contours(self, axis: Any, table: Table, levels: np.ndarray) -> None:
        is_index, lines = np.isin(levels, index_levels(levels)), [np.asarray(line) for line in table.shapes]
        _add_lines(axis, lines, CONTOUR_COLOUR, np.where(levels == 0, 1.3, np.where(is_index, 0.7, 0.25)))
        to_inches = axis.transData + axis.figure.dpi_scale_trans.inverted()
        labelled = np.flatnonzero(is_index | (len(np.unique(levels)) <= MOST_LABELLED))
        drawn = {index: to_inches.transform(lines[index]) for index in labelled}
        along = {index: distances_along(line) for index, line in drawn.items()}
        taken = np.full((1, 2), np.inf)
        for index in sorted(drawn, key=lambda index: -along[index][-1] * (5 if is_index[index] else 1)):
            if len(taken) > _MOST_LABELS or along[index][-1] < (0.8 if is_index[index] else 1.5):
                continue
            if found := _straightest(drawn[index], along[index], taken):
                place, angle = found
                taken = np.vstack([taken, place])
                look = {"size": 6.5, "color": CONTOUR_COLOUR, "weight": "bold" if is_index[index] else "normal"}
                where = to_inches.inverted().transform(place)
                axis.text(
                    *where, plain(levels[index]), rotation=angle, ha="center", va="center", path_effects=halo(), **look
                )

    def _scale_and_north(self, axis: Any) -> None:
        """True at the map's middle. With no CRS, the bar is in map units and there is no arrow."""
        middle, (width, height) = np.array([self._extent.centre]), axis.figure.get_size_inches()
        inches = matplotlib().transforms.Affine2D().scale(1 / width, 1 / height) + axis.transAxes
        jacobian = (self._earth or Earth()).jacobian(middle, 1e-4 * self._extent.diagonal)[0]
        per_inch = np.hypot(*jacobian[:, 0]) * np.ptp(axis.get_xlim()) / width
        length = round_size(per_inch * width / 4)
        half = length / per_inch / 2
        for start, colour in ((0.2, INK), (0.2 + half, "white")):
            corners = start + half * np.array([0, 1, 1, 0]), [0.1, 0.1, 0.16, 0.16]
            axis.fill(*corners, facecolor=colour, edgecolor=INK, linewidth=0.6, transform=inches, zorder=4)
        label = (
            plain(length)
            if self._earth is None
            else f"{plain(length / 1000)} km"
            if length >= 1000
            else f"{plain(length)} m"
        )
        for place, text in ((0.2, "0"), (0.2 + 2 * half, label)):
            axis.text(place, 0.2, text, size=8, color=INK, ha="center", transform=inches)
        if self._earth is not None:
            north = np.linalg.solve(jacobian, [0, 1]) * [1, self._aspect]
            north /= np.hypot(*north)
            dart = np.array([[0, 0.15], [0.07, -0.13], [0, -0.06], [-0.07, -0.13]]) @ [[north[1], -north[0]], north]
            axis.fill(dart[:, 0] + width - 0.22, dart[:, 1] + 0.22, color=INK, linewidth=0, transform=inches, zorder=4)
            axis.text(
                width - 0.44, 0.2, "N", size=9, color=INK, weight="bold", ha="center", va="center", transform=inches
            )


def _covered(grid: Grid, values: np.ndarray) -> Grid:
    rows, columns = (np.flatnonzero(np.isfinite(values).any(axis=axis)) for axis in (1, 0))
    return grid.window(rows[0], columns[0], np.ptp(rows) + 1, np.ptp(columns) + 1) if len(rows) else grid


def _add_lines(axis: Any, lines: list[np.ndarray], colour: str, widths: Any, dashes: str = "-") -> None:
    if lines:
        drawn = matplotlib().collections.LineCollection(lines, colors=colour, linewidths=widths, linestyles=dashes)
        axis.add_collection(drawn, autolim=False)


def _legend(axis: Any, palette: Palette) -> None:
    """The stops are evenly spaced, whatever their values. Depths run downwards."""
    stops = np.unique(palette.stops)
    values = np.interp(np.linspace(0, len(stops) - 1, 256), range(len(stops)), stops)
    axis.imshow(palette.rgb(values[:, None]), extent=(0, 1, 0, len(stops) - 1), origin="lower", aspect="auto")
    axis.set(xticks=[], yticks=range(len(stops)))
    axis.set_yticklabels([plain(stop) for stop in stops])
    axis.yaxis.tick_right()
    axis.tick_params(labelsize=8, length=2)
    if palette.up < 0:
        axis.invert_yaxis()


def _straightest(line: np.ndarray, along: np.ndarray, taken: np.ndarray) -> tuple[np.ndarray, float] | None:
    """A place on the line that is clear of other labels, and its angle."""
    middles = along[-1] * np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8])
    start, middle, end = (
        np.column_stack([np.interp(middles + offset, along, axis) for axis in line.T]) for offset in (-0.15, 0, 0.15)
    )
    is_clear = np.linalg.norm(middle[:, None] - taken, axis=2).min(axis=1) > _LABEL_ROOM
    chord = np.hypot(*(end - start).T) * is_clear
    best = int(np.argmax(chord.round(2)))
    if chord[best] < 0.22:
        return None
    east, north = end[best] - start[best]
    return middle[best], (math.degrees(math.atan2(north, east)) + 90) % 180 - 90
