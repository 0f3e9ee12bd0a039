"""TerraFit's engine and Python API: arrays in, arrays out. docs/python.md describes it."""

from .base.errors import CancelledError, TerraFitError
from .base.progress import Progress
from .data.differences import Differences
from .data.field import Field
from .data.inputs import Cells, Lines, Points
from .data.job import Job, make_job
from .files.rasters import write_raster
from .files.readers.catalogue import read_xyz
from .fitting.fit import Fit
from .geometry.grid import Grid
from .mesh.make import make_mesh
from .methods.adaptive.entry import adaptive
from .methods.hasm.method import hasm
from .methods.kriging.method import kriging
from .methods.odetlap.method import odetlap
from .methods.spaa.method import spaa
from .methods.spline.method import spline
from .prepare.faults import LevelSet, detect_faults, with_detected_faults
from .prepare.levelling.tracks import level_tracks
from .tasks.auto import best_surface
from .tasks.bathymetry.chart import bathymetry
from .tasks.faulted import fit_with_detected_faults
from .tasks.voids.fill import fill_voids
from .tiles.tiling import Tiling

__version__ = "1.0.0"
__all__ = [
    "CancelledError",
    "Cells",
    "Differences",
    "Field",
    "Fit",
    "Grid",
    "Job",
    "LevelSet",
    "Lines",
    "Points",
    "Progress",
    "TerraFitError",
    "Tiling",
    "adaptive",
    "bathymetry",
    "best_surface",
    "detect_faults",
    "fill_voids",
    "fit_with_detected_faults",
    "hasm",
    "kriging",
    "level_tracks",
    "make_job",
    "make_mesh",
    "odetlap",
    "read_xyz",
    "spaa",
    "spline",
    "with_detected_faults",
    "write_raster",
]
