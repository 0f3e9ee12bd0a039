"""Drivers and covariates: rasters that stay on their own grid and in their own CRS."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ...core.data.field import Field
from ...core.data.job import Job
from ...core.geometry.grid import Extent
from ..run import Run
from .layers import Layer
from .raster_input import RasterInput


def read_field(
    run: Run,
    name: str,
    crs: QgsCoordinateReferenceSystem,
    extent: Extent | None,
    layer: Layer | None = None,
    band: int = 1,
) -> Field:
    raster = RasterInput(run, name, crs, layer)
    part = raster.read(extent, band)
    return Field(part.values, part.transform, part.from_output, raster.layer.name)


def read_driving(run: Run, crs: QgsCoordinateReferenceSystem, job: Job) -> dict[str, Any]:
    """The engine's driver and covariates."""
    layers = run.layers("COVARIATES")
    if run.given("COVARIATES") and not layers:
        raise run.unreadable("COVARIATES")
    return {
        "driver": read_field(run, "DRIVER", crs, job.area) if run.given("DRIVER") else None,
        "covariates": [read_field(run, "COVARIATES", crs, job.area, layer) for layer in layers],
    }
