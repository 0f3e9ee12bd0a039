"""TerraFit's engine and Python API: arrays in, arrays out. docs/python.md describes it.

Each name is imported when it is first used, so that QGIS starts, and one method runs, without all the others.
"""

from importlib import import_module
from typing import Any

__version__ = "1.1.0"
_MODULES = {
    "CancelledError": ".base.errors",
    "Cells": ".data.inputs",
    "Differences": ".data.differences",
    "Field": ".data.field",
    "Fit": ".fitting.fit",
    "Grid": ".geometry.grid",
    "Job": ".data.job",
    "LevelSet": ".prepare.faults.level_set",
    "Lines": ".data.inputs",
    "Points": ".data.inputs",
    "Progress": ".base.progress",
    "TerraFitError": ".base.errors",
    "Tiling": ".tiles.tiling",
    "adaptive": ".methods.adaptive.entry",
    "bathymetry": ".tasks.bathymetry.chart",
    "best_surface": ".tasks.auto",
    "detect_faults": ".prepare.faults.search",
    "fill_voids": ".tasks.voids.fill",
    "fit_with_detected_faults": ".tasks.faulted",
    "hasm": ".methods.hasm.method",
    "kriging": ".methods.kriging.method",
    "level_tracks": ".prepare.levelling.tracks",
    "make_job": ".data.job",
    "make_mesh": ".mesh.make",
    "odetlap": ".methods.odetlap.method",
    "read_xyz": ".files.readers.catalogue",
    "spaa": ".methods.spaa.method",
    "spline": ".methods.spline.method",
    "with_detected_faults": ".prepare.faults.search",
    "write_raster": ".files.rasters",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
