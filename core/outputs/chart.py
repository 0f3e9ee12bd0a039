"""What is drawn from a chart: depth contours, depth areas, and the table of level, area and volume."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import ndimage
from shapely.geometry import LineString
from shapely.ops import polygonize

from ..base.messages import tr
from ..base.progress import Progress
from ..fitting.plot import Plot, Series
from ..geometry.earth import true_area
from ..geometry.frame import Frame
from ..geometry.shapes import contains, lines_of, noded, rings_of
from ..geometry.table import Table
from ..tasks.bathymetry.chart import Chart
from .contours import checked_interval, traced
from .page import block, plotted, section, table
from .palette import Colouring, bed_palette, plain
from .summary import Subject

_USUAL_LEVELS = 8  # Fewer than on land, since they crowd along the banks.
_ROWS_SHOWN = 16


class Isobaths:
    """At whole multiples of the interval below the water."""

    def __init__(self, chart: Chart, interval: float | None, progress: Progress) -> None:
        self._chart, self._progress = chart, progress
        self.interval = checked_interval(interval, chart.max_depth, progress, _USUAL_LEVELS)
        count = math.ceil(chart.max_depth / self.interval)
        self.edges = np.array([float(f"{step * self.interval:.12g}") for step in range(count + 1)])
        # Carried on over the land, so that every line is closed or crosses the water's edge.
        self._grid = chart.grid.window(-2, -2, chart.grid.rows + 4, chart.grid.columns + 4)
        depths = np.pad(chart.depths, 2, constant_values=np.nan)
        nearest = ndimage.distance_transform_edt(np.isnan(depths), return_distances=False, return_indices=True)
        self._steps = (depths[tuple(nearest)] / self.interval).clip(0.01, count - 1e-6)
        near = np.isnan(depths) & ndimage.binary_dilation(np.isfinite(depths), iterations=2)
        is_ashore = chart.is_ashore(*self._grid.centres(np.flatnonzero(near)))
        self._steps[near] = np.where(is_ashore, 0.01, self._steps[near])
        self._steps[np.isnan(depths) & ~near] = 0.01
        self._lines, self._levels = traced(self._steps, self._grid, progress)

    def lines(self) -> Table:
        """z is in the data's own terms."""
        pieces, levels, water = [], [], self._chart.water.shape
        for line, level in zip(self._lines, self._levels):
            self._progress.check()
            found = [line] if contains(water, *line.T).all() else lines_of(LineString(line).intersection(water))
            pieces += found
            levels += [level] * len(found)
        depth = self.edges[np.array(levels, int)]
        z = np.array([float(f"{value:.12g}") for value in self._chart.datum.value(depth)])
        return Table("LineString", pieces, {"z": z, "is_zero": z == 0, "depth": depth})

    def areas(self) -> Table:
        """Polygons that fill the water between them."""
        water = self._chart.water.shape
        faces = list(polygonize(noded([*self._lines, *rings_of(water)])))
        self._progress.check()
        x, y = np.array([face.representative_point().coords[0] for face in faces]).T
        band = ndimage.map_coordinates(self._steps, self._grid.position(x, y), order=1).astype(int)
        kept = [index for index in np.argsort(band, kind="stable") if contains(water, x[[index]], y[[index]])[0]]
        columns = {
            "depth_min": self.edges[band[kept]],
            "depth_max": self.edges[band[kept] + 1],
            "area": np.array([true_area(faces[index], self._chart.area_scale) for index in kept]),
        }
        return Table.of_polygons([faces[index] for index in kept], Frame(), columns)


def colouring_of(chart: Chart) -> Colouring:
    return partial(bed_palette, level=chart.datum.level, down=chart.datum.down)


def curve_table(chart: Chart) -> Table:
    return Table.of_rows(chart.curve())


def with_chart(subject: Subject, chart: Chart, volume_error: float) -> Subject:
    """The report's subject, with the water's figures on its first page and its curves after them."""
    curve, depth = chart.curve(), subject.with_unit(tr("Depth"))
    size, area_unit = (1e6, "km²") if chart.area > 1e8 else (1e4, "ha") if chart.area > 1e4 else (1, "m²")
    volume = f"{plain(chart.volume, 3)} ± {plain(volume_error, 2)}" if volume_error > 0 else plain(chart.volume, 3)
    headlines = {
        tr("Area"): f"{plain(chart.area / size, 4)} {area_unit}",
        tr("Volume"): f"{volume} m³",
        tr("Mean depth"): subject.amount(chart.mean_depth, 3),
        tr("Greatest depth"): subject.amount(chart.max_depth, 3),
    }
    area, held = f"{tr('Area')} ({area_unit})", f"{tr('Volume')} (m³)"
    plots = [
        Plot(
            tr("The area that is deeper than each depth."),
            area,
            depth,
            [Series(curve["area"] / size, curve["depth"])],
            True,
        ),
        Plot(tr("The water that lies below each depth."), held, depth, [Series(curve["volume"], curve["depth"])], True),
    ]
    step = curve["depth"][1] * next(each for each in (1, 2, 4, 5, 10) if len(curve["depth"]) <= _ROWS_SHOWN * each)
    shown = np.isclose(curve["depth"] / step, np.round(curve["depth"] / step))
    columns = (curve["depth"], [plain(level) for level in curve["level"]], curve["area"] / size, curve["volume"])
    rows = [row for row, is_shown in zip(zip(*columns), shown) if is_shown]
    headings = [depth, subject.with_unit(tr("Level")), area, held]
    more = block("pair", *map(plotted, plots)) + block("small", table(rows, headings))
    return replace(
        subject,
        quantity=tr("Heights of the bed, with contours of depth") if chart.datum.level else tr("Depth"),
        colouring=colouring_of(chart),
        contour_field="depth",
        headlines=headlines,
        more=section(tr("Level, area and volume"), more),
    )
