"""The discrete smoothing D^m spline.

Gout, Le Guyader, Romani and Saint-Guirons, "Approximation of surfaces with fault(s) and/or rapidly varying data, using
a segmentation process, D^m-splines and the finite element method"; and Apprato, Gout and Komatitsch, "Surface
approximation from rapidly varying data". It minimises Σ weight·(v − z)² + ε·|v|²_m.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import numpy as np

from ...base.errors import TerraFitError, require_between, require_kind, wrong_kind
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting, log_choices
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Derived, Surface
from ...data.transforms import RankTransform
from ...fitting.fit import Fit
from ...geometry import limits
from ...geometry.grid import Extent
from ...geometry.table import Table
from ...mesh.given_mesh import adopt_mesh
from ...mesh.meshing import Mesher
from ...regression.penalised import Design, Penalty, Space, System
from ...spaces.argyris import ArgyrisSpace
from ...spaces.rectangles import RectangleSpace
from ...validation.folds import FEWEST_SAMPLES, make_folds, steady_order
from .tuning import Choice, SplineTuner, smoothing_for


class Element(IntEnum):
    AUTOMATIC = 0
    ARGYRIS = 1
    RECTANGLES_C1 = 2
    RECTANGLES_C0 = 3
    RECTANGLES_C2 = 4


class Rank(IntEnum):
    AUTOMATIC = 0
    OFF = 1
    ON = 2


_SMOOTHNESS = {Element.RECTANGLES_C0: 0, Element.RECTANGLES_C1: 1, Element.RECTANGLES_C2: 2}
_UNKNOWNS_PER_TRIANGLE = 4.5
_AMPLE_UNKNOWNS = 36_000  # Past this, the unknowns grow more slowly than the data.
_BY_DENSITY = 0.7  # Of the triangles; the residuals place the rest.
_SKIRT = 0.25
_MIN_ANGLE = 15.0  # Argyris triangles bear thin shapes well, and a detailed shore then needs far fewer.
_CLOSE_FIT = 0.1  # Times the data's spacing: the smoothing length of a fit that has not been tuned.
_MOST_PILOT_SAMPLES = 200_000
_BYTES_PER_UNKNOWN, _BYTES_PER_SAMPLE = 15_000, 700


@dataclass(frozen=True, eq=False)
class SplineFit(Fit):
    space: ArgyrisSpace | RectangleSpace

    def element_table(self) -> Table:
        return (self.space.mesh if isinstance(self.space, ArgyrisSpace) else self.space).table(self.job.frame)


def spline(
    job: Job,
    element: int = Element.AUTOMATIC,
    elements: int | None = None,
    smoothing: float | None = None,
    tension: float | None = None,
    rank_transform: int = Rank.AUTOMATIC,
    mesh: np.ndarray | None = None,
    mesh_patches: Sequence[float] | None = None,
    progress: Progress | None = None,
) -> SplineFit:
    """Fit the job. smoothing is ε, on the area scaled to a unit square. mesh is (n, 3, 2) corners of triangles."""
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    require_between("SMOOTHING", smoothing, 1e-30, 1e12)
    require_between("TENSION", tension, 0, 1)
    require_between("ELEMENTS", elements, 1, math.inf)
    require_between("ELEMENT", element, 0, max(Element))
    require_between("RANK_TRANSFORM", rank_transform, 0, max(Rank))
    kind, rank = Element(element) or Element.ARGYRIS, Rank(rank_transform)
    _check_element(job, kind, mesh is not None, progress)
    given_mesh = None
    if mesh is not None:
        job, given_mesh = adopt_mesh(job, _corners(mesh), mesh_patches, progress)
    data = run_cancellable(job.samples.merged, progress)
    samples = job.pinned(data)
    extent = samples.extent
    unit = max(extent.width, extent.height) or job.full_grid.extent.diagonal
    spacing = max(math.sqrt(extent.width * extent.height / len(data)) / unit, 1 / len(data))

    @lru_cache(maxsize=1)
    def penalty_on(space: Space) -> Penalty:
        return Penalty(space, spacing, 1e-4 * unit)

    def system_on(space: Space, samples: Samples, progress: Progress) -> System:
        return run_cancellable(lambda: System(Design(penalty_on(space), samples, progress)), progress)

    each = _UNKNOWNS_PER_TRIANGLE if kind == Element.ARGYRIS else (_SMOOTHNESS[kind] + 1) ** 2
    count = len(given_mesh) if given_mesh else elements or round(_usual_unknowns(len(data)) / each)
    limits.require_elements(count)
    limits.require_element_memory(count, each * _BYTES_PER_UNKNOWN, len(samples) * _BYTES_PER_SAMPLE)
    space: ArgyrisSpace | RectangleSpace
    if given_mesh:
        space = ArgyrisSpace(given_mesh, unit)
    elif kind == Element.ARGYRIS:
        mesher = Mesher(job.breaks.simplified(job.full_grid.cell), _domain(job), progress.part(0, 0.1), _MIN_ANGLE)
        pilot = data[steady_order(data)[:: len(data) // _MOST_PILOT_SAMPLES + 1]]
        space = ArgyrisSpace(mesher.build(math.ceil(_BY_DENSITY * count), pilot.xy), unit)
        for share in (0.5, 1):
            if (more := int(share * (count - space.element_count) / 2.5)) > 0:
                worst = _worst_elements(system_on(space, job.pinned(pilot), progress), progress)[:more]
                space = ArgyrisSpace(mesher.split(space.mesh, worst), unit)
    else:
        space = RectangleSpace(job.full_grid.extent, count, _SMOOTHNESS[kind], unit)
    limits.require_element_memory(space.element_count, each * _BYTES_PER_UNKNOWN, len(samples) * _BYTES_PER_SAMPLE)
    progress.reach(0.2)
    system = system_on(space, samples, progress)
    system.trend.warn_if_rank_deficient(progress)

    use_rank = False if np.ptp(samples.z) == 0 else None if rank == Rank.AUTOMATIC else rank == Rank.ON
    trend = system.trend.at(samples.x, samples.y, system.design.block)
    is_plane = np.abs(samples.z - trend).max() <= 1e-11 * np.abs(samples.z).max()
    if len(data) < FEWEST_SAMPLES or is_plane or (smoothing and tension is not None and use_rank is not None):
        reason = tr("the data are too few, or too plain, to choose by")
        ranks = RankTransform(samples.z) if use_rank else None
        choice = Choice(smoothing or smoothing_for(system, _CLOSE_FIT), tension or 0.0, ranks)
    else:
        folds = run_cancellable(lambda: make_folds(data, job.breaks, 10 if len(data) < 1000 else 6), progress)
        reason = tr("chosen by cross-validation, holding out {what}").format(what=folds.description)
        tuner = SplineTuner(system, folds, len(data), len(job.breaks.barriers) > 0, progress.part(0.25, 0.9))
        choice = tuner.choose(smoothing, tension, use_rank)

    settings = [
        Setting("ELEMENT", int(kind), "" if element else tr("Argyris triangles follow both faults and data")),
        Setting("ELEMENTS", count, "" if elements or given_mesh else tr("from the number of data")),
        Setting("SMOOTHING", choice.smoothing, "" if smoothing else reason),
        Setting("TENSION", choice.tension, "" if tension is not None else reason),
        Setting("RANK_TRANSFORM", int(Rank.ON if choice.rank else Rank.OFF), "" if rank else reason),
    ]
    log_choices(settings, progress)
    return SplineFit(
        job,
        "spline",
        _solved(system, choice, progress),
        settings,
        lambda samples, progress: _solved(system_on(space, job.pinned(samples.merged()), progress), choice, progress),
        {"SMOOTHING_USED": choice.smoothing, "ELEMENT_COUNT": space.element_count},
        space=space,
    )


def _corners(mesh: np.ndarray) -> np.ndarray:
    try:
        return np.asarray(mesh, float)
    except (TypeError, ValueError):
        raise wrong_kind("mesh", mesh, "frame.line_to_map(mesh.corners.reshape(-1, 2)).reshape(-1, 3, 2)") from None


def _check_element(job: Job, kind: Element, has_mesh: bool, progress: Progress) -> None:
    if kind == Element.ARGYRIS:
        return
    if job.breaks.faults or job.breaks.creases or has_mesh:
        raise TerraFitError(tr("Rectangles cannot follow faults, creases or a mesh. Choose Argyris triangles."))
    if job.breaks.region is not None:
        progress.warn(
            tr(
                "With rectangles, a boundary or fault polygons only mask the surface. To break it, choose Argyris "
                "triangles."
            )
        )


def _domain(job: Job) -> Extent:
    """Where nothing breaks, a skirt of a few large triangles keeps the plate's free edge from curling the output."""
    if job.breaks:
        return job.full_grid.extent
    data = job.samples.extent
    return job.full_grid.extent.union(data.padded(_SKIRT * min(data.width, data.height)))


def _usual_unknowns(data: int) -> float:
    """Enough to pass through every datum of a moderate set."""
    wanted = 1000 + 5 * data
    return min(wanted, _AMPLE_UNKNOWNS * (wanted / _AMPLE_UNKNOWNS) ** 0.25, 150_000)


def _worst_elements(system: System, progress: Progress) -> np.ndarray:
    """The elements in the order in which a close fit misses their data."""
    design = system.design
    factors = run_cancellable(lambda: system.factorise(smoothing_for(system, _CLOSE_FIT), 0), progress)
    misfit = np.nan_to_num(design.samples.z - system.solve(factors, design.samples.z)[2])
    total = np.bincount(design.element, system.weight * misfit**2, design.penalty.space.element_count)
    return np.argsort(-total, kind="stable")


def _solved(system: System, choice: Choice, progress: Progress) -> Surface:
    factors = run_cancellable(lambda: system.factorise(choice.smoothing, choice.tension), progress)
    z = system.design.samples.z
    if choice.rank is None:
        return system.surface(factors, z)
    return Derived(choice.rank.back, [system.surface(factors, choice.rank.forward(z))])
