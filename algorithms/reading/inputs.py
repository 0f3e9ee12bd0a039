"""The data, break and grid parameters that algorithms share, read into a job."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.data.inputs import Data, Lines, Points
from ...core.data.job import Job, make_job
from ...core.geometry.shapes import Geometry
from ..run import Run
from .raster_input import RasterInput
from .vector_input import VectorInput

DATA = ("POINTS", "LINES", "RASTER")
BREAKS = ("FAULTS", "CREASES", "BOUNDARY", "STREAMS")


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
