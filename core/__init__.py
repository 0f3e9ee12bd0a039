"""TerraFit's engine and Python API: arrays in, arrays out. docs/python.md describes it."""

from .data import Cells, Lines, Points
from .errors import CancelledError, TerraFitError
from .files.rasters import write_raster
from .fit import Fit
from .grid import Grid
from .job import Job, make_job
from .methods.mesh import make_mesh
from .methods.odetlap import odetlap
from .methods.spline import spline
from .progress import Progress

__version__ = "1.0.0"
__all__ = [
    "CancelledError",
    "Cells",
    "Fit",
    "Grid",
    "Job",
    "Lines",
    "Points",
    "Progress",
    "TerraFitError",
    "make_job",
    "make_mesh",
    "odetlap",
    "spline",
    "write_raster",
]
