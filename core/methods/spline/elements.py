"""The elements on which a spline is fitted: as dense as the data, and finer where a close fit misses them."""

from __future__ import annotations

import math

import numpy as np

from ...base.machine import run_cancellable
from ...base.progress import Progress
from ...data.job import Job
from ...data.samples import Samples
from ...geometry import limits
from ...geometry.grid import Extent
from ...mesh.mesh import Mesh
from ...mesh.meshing import Mesher
from ...regression.penalised import Design, Discretisation, System
from ...spaces.argyris import ArgyrisSpace
from ...spaces.rectangles import RectangleSpace
from ...validation.folds import steady_order
from .tuning import smoothing_for

_UNKNOWNS_PER_TRIANGLE = 4.5
_AMPLE_UNKNOWNS = 36_000  # Past this, the unknowns grow more slowly than the data.
_BY_DENSITY = 0.7  # Of the triangles; the residuals place the rest.
_SKIRT = 0.25
_MIN_ANGLE = 15.0  # Argyris triangles bear thin shapes well, and a detailed shore then needs far fewer.
CLOSE_FIT = 0.1  # Times the data's spacing: the smoothing length of a fit that has not been tuned.
_MOST_PILOT_SAMPLES = 200_000
_BYTES_PER_UNKNOWN, _BYTES_PER_SAMPLE = 15_000, 700


def discretise(
    job: Job, data: Samples, smoothness: int | None, count: int, mesh: Mesh | None, progress: Progress
) -> Discretisation:
    """About count rectangles of that class, or with none, Argyris triangles: those of the mesh if one is given."""
    extent = job.pinned(data).extent
    unit = max(extent.width, extent.height) or job.full_grid.extent.diagonal
    spacing = max(math.sqrt(extent.width * extent.height / len(data)) / unit, 1 / len(data))
    element_bytes, data_bytes = unknowns_per_element(smoothness) * _BYTES_PER_UNKNOWN, len(data) * _BYTES_PER_SAMPLE
    limits.require_elements(count)
    limits.require_element_memory(count, element_bytes, data_bytes)
    if smoothness is not None:
        return Discretisation(RectangleSpace(job.full_grid.extent, count, smoothness, unit), spacing, 1e-4 * unit)
    if mesh is None:
        mesher = Mesher(job.breaks.simplified(job.full_grid.cell), _domain(job), progress.part(0, 0.5), _MIN_ANGLE)
        pilot = data[steady_order(data)[:: len(data) // _MOST_PILOT_SAMPLES + 1]]
        mesh = mesher.build(math.ceil(_BY_DENSITY * count), pilot.xy)
        for share in (0.5, 1):
            if (more := int(share * (count - len(mesh)) / 2.5)) > 0:
                elements = Discretisation(ArgyrisSpace(mesh, unit), spacing, 1e-4 * unit)
                mesh = mesher.split(
                    mesh, _worst_elements(system_of(elements, job.pinned(pilot), progress), progress)[:more]
                )
    limits.require_element_memory(len(mesh), element_bytes, data_bytes)
    return Discretisation(ArgyrisSpace(mesh, unit), spacing, 1e-4 * unit)


def system_of(elements: Discretisation, samples: Samples, progress: Progress) -> System:
    return run_cancellable(lambda: System(Design(elements, samples, progress)), progress)


def unknowns_per_element(smoothness: int | None) -> float:
    return _UNKNOWNS_PER_TRIANGLE if smoothness is None else (smoothness + 1) ** 2


def _domain(job: Job) -> Extent:
    """Where nothing breaks, a skirt of a few large triangles keeps the plate's free edge from curling the output."""
    if job.breaks:
        return job.full_grid.extent
    data = job.samples.extent
    return job.full_grid.extent.union(data.padded(_SKIRT * min(data.width, data.height)))


def usual_unknowns(data: int) -> float:
    """Enough to pass through every datum of a moderate set."""
    wanted = 1000 + 5 * data
    return min(wanted, _AMPLE_UNKNOWNS * (wanted / _AMPLE_UNKNOWNS) ** 0.25, 150_000)


def _worst_elements(system: System, progress: Progress) -> np.ndarray:
    """The elements in the order in which a close fit misses their data."""
    design = system.design
    factors = run_cancellable(lambda: system.factorise(smoothing_for(system, CLOSE_FIT), 0), progress)
    misfit = np.nan_to_num(design.samples.z - system.solve(factors, design.samples.z)[2])
    total = np.bincount(design.element, system.weight * misfit**2, design.elements.space.element_count)
    return np.argsort(-total, kind="stable")
