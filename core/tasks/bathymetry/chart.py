"""A chart of a lake or a river: its bed, its area and its volume."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np
from scipy.spatial import cKDTree

from ...base.errors import TerraFitError, require_kind
from ...base.messages import tr
from ...base.progress import Progress
from ...data.inputs import Data, Lines, Points
from ...data.job import Job, lines_in_plane, make_job
from ...data.layout import positions, require_usable
from ...data.surface import Surface
from ...data.value_kind import ValueKind
from ...fitting.fit import Fit
from ...geometry.earth import AreaScale, Earth, true_area
from ...geometry.grid import Grid, round_size
from ...geometry.segments import densify
from ...geometry.shapes import Geometry
from .bank import Banked
from .bed import fit_bed
from .datum import Datum, datum_of
from .ends import mean_width
from .water import Water, water_within

_MOST_CELLS = 4_000_000  # Of a default grid, and of the one that volumes are summed on.
_CELLS_ACROSS = 25  # The water's mean width, on a default grid.
_FEWEST_ALONG = 200
_FEWEST_SUMMED = 20_000  # Wet cells.
_CURVE_STEPS = 40
_ERROR_CELLS = 50_000
# Errors go together over this share of the distance to a sounding or the shore. It was set on real ground, flooded.
_ERROR_REACH = 0.75


@dataclass(frozen=True, eq=False)
class Chart:
    """Areas are in square metres and volumes in cubic metres, on the ground. Depths are in the data's unit."""

    fit: Fit  # In the data's own terms and sign.
    water: Water
    datum: Datum
    earth: Earth
    unit: float  # The metres in one unit of depth.
    other_banks: list[Surface]

    @cached_property
    def grid(self) -> Grid:
        """The output's, or one on which a sum is as good and no slower than need be."""
        grid = self.fit.job.grid.coarsened(_MOST_CELLS)
        finer = math.ceil(math.sqrt(_FEWEST_SUMMED / (self.water.shape.area / grid.cell**2)))
        return Grid.covering(grid.extent, grid.cell / max(1, min(finer, int(math.sqrt(_MOST_CELLS / grid.size)))))

    @cached_property
    def depths(self) -> np.ndarray:
        """On that grid, positive down, with NaN for land."""
        return self.datum.depth(self.fit.raster(self.grid))

    @cached_property
    def area_scale(self) -> AreaScale:
        return self.earth.area_scale(self.water.extent)

    @cached_property
    def area(self) -> float:
        return true_area(self.water.shape, self.area_scale)

    @cached_property
    def _cells(self) -> tuple[np.ndarray, np.ndarray]:
        """The depth and the area of each wet cell."""
        wet = np.flatnonzero(np.isfinite(self.depths))
        return self.depths.ravel()[wet], self.area_scale(*self.grid.centres(wet)) * self.grid.cell**2

    @property
    def volume(self) -> float:
        return float(np.dot(*self._cells)) * self.unit

    @property
    def mean_depth(self) -> float:
        return self.volume / self.unit / self.area

    @property
    def max_depth(self) -> float:
        return float(self._cells[0].max())

    @property
    def _bank(self) -> Surface:
        return cast(Banked, self.fit.solver).bank

    def is_ashore(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Of places just outside the water: whether they are on land, and not beyond an open end."""
        return self._bank.at(*self.fit.job.frame.to_plane(x, y)) == 0

    def curve(self) -> dict[str, np.ndarray]:
        """The area and the volume that would be left if the water fell to each of some round depths."""
        step = round_size(self.max_depth / _CURVE_STEPS or 1)
        drops = np.append(np.arange(0, self.max_depth, step).round(12), self.max_depth)
        order = np.argsort(self._cells[0])
        depth, area = (column[order] for column in self._cells)
        deeper = np.searchsorted(depth, drops, "right")
        areas, moments = (np.append(np.cumsum(each[::-1])[::-1], 0)[deeper] for each in (area, area * depth))
        volumes = (moments - drops * areas) * self.unit
        areas = np.where(drops == 0, self.area, np.minimum(areas, self.area))
        return {"level": self.datum.value(drops), "area": areas, "volume": volumes, "depth": drops}

    def volume_error(self, error: Surface) -> float:
        """The standard error of the volume, from that of the bed and from the doubt about its banks.

        Errors cancel between places that are farther apart than the soundings are from them. What all soundings share,
        such as a wrong water level, is not in it.
        """
        job, grid = self.fit.job, self.grid.coarsened(int(_ERROR_CELLS * self.grid.size / len(self._cells[0])))
        x, y = job.frame.to_plane(*grid.centres())
        wet = job.breaks.holds(x, y)
        x, y = x[wet], y[wet]
        shore = [densify(ring, job.full_grid.cell) for ring in job.breaks.edges]
        distance = cKDTree(np.concatenate([job.samples.xy, *shore])).query(np.column_stack([x, y]))[0]
        std = np.nan_to_num(error.at(x, y)) * self._bank.at(x, y).clip(max=1)
        reach = _ERROR_REACH * np.maximum(distance, distance.mean())
        alike = np.minimum(2 * np.pi * reach**2 / job.breaks.region.area, 1)  # type: ignore[union-attr]
        wider, narrower = (np.nanmean(bed.at(x, y)) for bed in self.other_banks)
        variance = min(np.mean(std**2 * alike), np.mean(std) ** 2) + ((wider - narrower) / 2) ** 2
        return math.sqrt(variance) * self.area * self.unit


@dataclass(frozen=True, eq=False)
class Survey:
    """Soundings in their water, checked and ready to fit."""

    job: Job
    water: Water
    datum: Datum

    def charted(self, earth: Earth, unit: float, progress: Progress) -> Chart:
        ends = [self.job.frame.line_to_plane(end) for end in self.water.open_ends]
        fit, other_banks = fit_bed(self.job, ends, self.datum, progress)
        chart = Chart(fit, self.water, self.datum, earth, unit, other_banks)
        if not np.isfinite(fit.raster(fit.job.grid.coarsened(_MOST_CELLS))).any():
            raise TerraFitError(
                tr("The cells are too large for this water. Use a smaller cell size, or leave it empty.")
            )
        return chart


def survey_of(
    *data: Data,
    shore: Geometry,
    water_level: float = 0.0,
    value_kind: int = ValueKind.NOT_STATED,
    cell_size: float | None = None,
    geographic: bool = False,
    guides: Geometry = None,
    outliers: int = 0,
    progress: Progress,
) -> Survey:
    for item in data:
        require_kind("data", item, (Points, Lines), "Points(x, y, z) | Lines(parts)")
    places = np.concatenate([np.empty((0, 2)), *(np.column_stack(positions(item)) for item in data)])
    require_usable(len(places))
    water = water_within(shore, places, geographic, progress)
    if cell_size is None:
        cell_size = _default_cell_size(water, len(places))
        progress.info(tr("Cell size chosen from the width of the water: {size:g}").format(size=cell_size))
    job = make_job(
        *data,
        extent=water.extent,
        cell_size=cell_size,
        geographic=geographic,
        boundary=water.shape,
        progress=progress,
        outliers=outliers,
    )
    job = replace(job, guides=lines_in_plane(job, guides))
    datum = datum_of(job.samples.z, water_level, ValueKind(value_kind), progress)
    if datum.down > 0:
        return Survey(replace(job, z_min=datum.level, value_kind=ValueKind.DEPTHS), water, datum)
    return Survey(replace(job, z_max=datum.level, value_kind=ValueKind.HEIGHTS), water, datum)


def bathymetry(
    *data: Data,
    shore: Geometry,
    water_level: float = 0.0,
    value_kind: int = ValueKind.NOT_STATED,
    cell_size: float | None = None,
    geographic: bool = False,
    progress: Progress | None = None,
) -> Chart:
    """Chart the water within the shore, which is Shapely polygons or loose lines, from Points and Lines.

    Coordinates are taken to be in metres, or with geographic in degrees, and depths in metres.
    """
    progress = progress or Progress()
    options = {"water_level": water_level, "value_kind": value_kind, "cell_size": cell_size, "geographic": geographic}
    survey = survey_of(*data, shore=shore, progress=progress.part(0, 0.1), **options)  # type: ignore[arg-type]
    return survey.charted(Earth(to_degrees=np.asarray if geographic else None), 1.0, progress.part(0.1, 1))


def _default_cell_size(water: Water, count: int) -> float:
    extent = water.extent
    spacing = math.sqrt(water.shape.area / count)
    size = min(mean_width(water.shape) / _CELLS_ACROSS, max(extent.width, extent.height) / _FEWEST_ALONG, spacing)
    return round_size(max(size, math.sqrt(extent.width * extent.height / _MOST_CELLS)))
