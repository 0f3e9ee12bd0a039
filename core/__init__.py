"""TerraFit's engine and Python API: arrays in, arrays out. docs/python.md describes it."""

from .breaks.detection import LevelSet, detect_faults, with_detected_faults
from .data import Cells, Lines, Points
from .differences import Differences
from .errors import CancelledError, TerraFitError
from .field import Field
from .files.rasters import write_raster
from .files.text.xyz import read_xyz
from .fit import Fit
from .grid import Grid
from .job import Job, make_job
from .methods.auto import best_surface
from .methods.hasm import hasm
from .methods.mesh import make_mesh
from .methods.odetlap import odetlap
from .methods.spaa import spaa
from .methods.spline import spline
from .methods.voids import fill_voids
from .progress import Progress
from .quality.levelling import level_tracks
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
    "best_surface",
    "detect_faults",
    "fill_voids",
    "hasm",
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
