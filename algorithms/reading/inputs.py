"""The data, break and grid parameters that algorithms share: declared here, and read here into a job."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.data.cover import Cover
from ...core.data.inputs import Data, Lines, Points
from ...core.data.job import Job, make_job
from ...core.geometry.shapes import Geometry
from .. import parameters as p
from ..run import Run
from .raster_input import RasterInput
from .vector_input import VectorInput

DATA = ("POINTS", "LINES", "RASTER")
BREAKS = ("FAULTS", "CREASES", "BOUNDARY", "STREAMS")


def points() -> list[p.Parameter]:
    return [
        p.source(
            "POINTS",
            tr("Points"),
            tr(
                "Measurements, such as spot heights, soundings or soil samples. Leave it empty if you have only "
                "contours."
            ),
            p.POINT,
        ),
        z_field(),
    ]


def z_field() -> p.Parameter:
    return p.field(
        "Z_FIELD",
        tr("Value field"),
        tr("The field to map, such as height or zinc. If empty, the points' own Z is used."),
        "POINTS",
    )


def value_kind() -> p.Parameter:
    return p.choice(
        "VALUE_KIND",
        tr("Kind of value"),
        tr(
            "Sets the colours, and which way is down. Amounts, such as rainfall or a concentration, are never negative."
        ),
        [tr("Not stated"), tr("Heights"), tr("Depths, positive down"), tr("Amounts"), tr("Rates or anomalies")],
        optional=True,
    )


def track_field() -> p.Parameter:
    return p.field(
        "TRACK_FIELD",
        tr("Track field"),
        tr(
            "Names each point's survey line, such as a cruise. Its points are joined in layer order, and then "
            "count by length."
        ),
        "POINTS",
    )


def lines() -> list[p.Parameter]:
    return [
        p.source(
            "LINES",
            tr("Contours or survey lines"),
            tr("Lines with values, such as contours traced from a map. They may be used alone, or with points."),
            p.LINE,
            p.POLYGON,
        ),
        p.field(
            "LINES_Z_FIELD",
            tr("Value field of the lines"),
            tr("Each contour's value, in a field such as ELEV. If empty, the Z of each vertex is used."),
            "LINES",
        ),
    ]


def other_data() -> list[p.Parameter]:
    return [
        p.field(
            "SIGMA_FIELD",
            tr("Uncertainty field (sigma)"),
            tr("Each point's standard error, such as 0.05 for a height good to 5 cm. Weights are 1 / sigma²."),
            "POINTS",
        ),
        p.raster("RASTER", tr("Raster data"), tr("Cells to use as data, such as a patch of multibeam survey.")),
        p.band(),
    ]


def boundary() -> p.Parameter:
    return p.source(
        "BOUNDARY",
        tr("Boundary"),
        tr("The outline of the map, such as a site or a catchment. It may have holes."),
        p.POLYGON,
        p.LINE,
    )


def faults() -> p.Parameter:
    return p.source(
        "FAULTS",
        tr("Faults"),
        tr("Lines across which the value jumps, such as faults or cliffs. Fault polygons are left empty."),
        p.LINE,
        p.POLYGON,
    )


def creases() -> p.Parameter:
    return p.source(
        "CREASES",
        tr("Break lines (creases)"),
        tr("Lines along which only the slope breaks, such as the foot of a bank."),
        p.LINE,
    )


def guides() -> p.Parameter:
    about = tr("Lines that the ground runs along, such as a river's centre line or a strike.")
    return p.source("GUIDES", tr("Guides"), about, p.LINE)


def streams() -> p.Parameter:
    return p.source(
        "STREAMS", tr("Streams"), tr("Lines along which the surface only falls. They may be drawn either way."), p.LINE
    )


def outliers() -> p.Parameter:
    return p.choice(
        "OUTLIERS",
        tr("Outliers"),
        tr("Spikes, zeros and double echoes, which are far from all their neighbours. The residuals mark them."),
        [tr("Report them"), tr("Leave them out")],
        optional=True,
    )


def cover() -> p.Parameter:
    parameter = p.choice(
        "COVER",
        tr("Cells that get a value"),
        tr(
            "Near the data, inner gaps are filled, and so is all of a boundary. A script's default is the whole extent."
        ),
        [tr("The whole extent"), tr("Near the data"), tr("The data's convex hull")],
        optional=True,
    )
    parameter.setGuiDefaultValueOverride(int(Cover.NEAR_DATA))
    return parameter


def max_distance() -> p.Parameter:
    about = tr("Cells farther than this from any datum are NoData. In the units of the output's CRS.")
    return p.number("MAX_DISTANCE", tr("Greatest distance from the data"), about, decimals=10)


def cell_size() -> p.Parameter:
    about = tr(
        "Such as 10 for cells of 10 m, or 0.01 if the CRS is in degrees. If empty, chosen from the data's spacing."
    )
    return p.number("CELL_SIZE", tr("Cell size"), about, decimals=10)  # An arc-second is 0.0002777778 degrees.


def extent() -> p.Parameter:
    return p.extent(tr("The area of the output. Data outside it still shape the surface. If empty, that of the data."))


def contour_interval() -> p.Parameter:
    return p.number("CONTOUR_INTERVAL", tr("Contour interval"), tr("Such as 10. If empty, a round one is chosen."))


def output_crs() -> p.Parameter:
    return p.crs("TARGET_CRS", tr("Output CRS"), tr("If empty, that of the first input."))


def limits() -> list[p.Parameter]:
    return [
        p.number(
            "BOUNDARY_Z",
            tr("Value at the boundary"),
            tr(
                "The surface is held to it all along the boundary, such as 0 at a coast. For a lake, use “Chart a "
                "lake or river”."
            ),
        ),
        output_crs(),
        p.number("Z_MIN", tr("Lowest value allowed"), tr("The surface is cut off below this value.")),
        p.number("Z_MAX", tr("Highest value allowed"), tr("The surface is cut off above this value.")),
    ]


def target_crs(run: Run, *names: str) -> QgsCoordinateReferenceSystem:
    """TARGET_CRS, or else the CRS of the first of these inputs that has one. Its vertical part is the run's."""
    crs = run.crs("TARGET_CRS")
    if crs.isValid():
        return run.heights.crs(crs)
    for name in filter(run.given, names):
        crs = (RasterInput if name == "RASTER" else VectorInput)(run, name).crs
        if crs.isValid():
            return run.heights.crs(crs)
    return QgsCoordinateReferenceSystem()


def read_breaks(run: Run, crs: QgsCoordinateReferenceSystem) -> dict[str, Geometry]:
    return {name.lower(): VectorInput(run, name, crs).outlines() for name in BREAKS if run.given(name)}


@dataclass
class Inputs:
    """The data layers of a run, in the CRS of its output."""

    run: Run
    crs: QgsCoordinateReferenceSystem
    data: list[Data] = field(default_factory=list)
    count: int = 0  # Features and raster cells.
    unusable: int = 0

    @classmethod
    def read(cls, run: Run) -> Inputs:
        if not any(map(run.given, DATA)):
            raise TerraFitError(tr("There are no data. Choose a layer of points, a layer of lines or a raster."))
        inputs = cls(run, target_crs(run, *DATA))
        if run.given("POINTS"):
            layer = VectorInput(run, "POINTS", inputs.crs)
            inputs.add(layer.points("Z_FIELD", "SIGMA_FIELD", "TRACK_FIELD"), layer.count)
        if run.given("LINES"):
            layer = VectorInput(run, "LINES", inputs.crs)
            inputs.add(layer.lines("LINES_Z_FIELD"), layer.count)
        if run.given("RASTER"):
            cells = RasterInput(run, "RASTER", inputs.crs).cells(run.extent(inputs.crs))
            inputs.add(cells, len(cells.z))
        return inputs

    def add(self, data: Data, count: int) -> None:
        self.data.append(data)
        self.count_in(data, count)

    def count_in(self, data: Data, count: int) -> None:
        """count is of the features that the data were read from."""
        self.count += count
        if isinstance(data, Points):
            usable = data.usable
        elif isinstance(data, Lines):
            usable = np.array([np.isfinite(part).all(axis=1).any() for part in data.parts], bool)
        else:
            return
        assert data.feature is not None  # nosec B101
        self.unusable += count - np.count_nonzero(np.bincount(data.feature[usable]))

    def warn_of_unusable(self) -> None:
        if self.unusable:
            self.run.progress.warn(
                tr("{skipped} of {count} features were skipped: they have no usable value or geometry.").format(
                    skipped=self.unusable, count=self.count
                )
            )

    def options(self) -> dict[str, Any]:
        """The keywords of make_job."""
        return {
            "extent": self.run.extent(self.crs),
            "geographic": self.crs.isGeographic(),
            "progress": self.run.progress.part(0.1, 0.15),
            **{name.lower(): self.run.choice(name) for name in ("VALUE_KIND", "COVER", "OUTLIERS")},
            **read_breaks(self.run, self.crs),
            **self.run.numbers("CELL_SIZE", "BOUNDARY_Z", "Z_MIN", "Z_MAX", "MAX_DISTANCE"),
        }

    def job(self, **more: Any) -> Job:
        self.warn_of_unusable()
        return make_job(*self.data, **self.options(), **more)
