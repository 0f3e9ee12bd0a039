"""The discrete smoothing D^m spline.

Gout, Le Guyader, Romani and Saint-Guirons, "Approximation of surfaces with fault(s) and/or rapidly varying data, using
a segmentation process, D^m-splines and the finite element method"; and Apprato, Gout and Le Guyader, "Surface
approximation from rapidly varying data".
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import cast

import numpy as np

from ...base.errors import TerraFitError, require_between, require_kind, wrong_kind
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...data.job import Job
from ...data.transforms import RankTransform
from ...fitting.fit import Fit
from ...fitting.method import Input, Method, run
from ...fitting.wrappers import Transformed
from ...geometry.table import Table
from ...mesh.given_mesh import adopt_mesh
from ...mesh.mesh import Mesh
from ...regression.penalised import Discretisation, System
from ...spaces.argyris import ArgyrisSpace
from ...spaces.rectangles import RectangleSpace
from ...validation.folds import FEWEST_SAMPLES, make_folds
from ...validation.held_out import trial_validation
from ...validation.tuning import tune_grid_settings
from .elements import CLOSE_FIT, discretise, system_of, unknowns_per_element, usual_unknowns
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
_MOST_IN_AUTO = 3000  # With more data a spline costs many grid fits, and the grid resolves them as well.
_MOST_FOR_FULL_SEARCH = 200
_SMOOTH_ELEMENTS = 400


@dataclass(frozen=True, eq=False)
class SplineFit(Fit):
    space: ArgyrisSpace | RectangleSpace = field(default=None)  # type: ignore[assignment]

    def element_table(self) -> Table:
        if self.globe:
            return self.globe.table(SplineFit.element_table)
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
    _check_element(job, Element(element) or Element.ARGYRIS, mesh is not None, progress)
    given_mesh = None
    if mesh is not None:
        job, given_mesh = adopt_mesh(job, _corners(mesh), mesh_patches, progress)
    count = len(given_mesh) if given_mesh else elements
    method = Spline(Element(element), count, smoothing, tension, Rank(rank_transform), given_mesh)
    return cast(SplineFit, run(method, job, progress))


@dataclass(frozen=True)
class Spline(Method):
    """Minimises Σ weight·(v − z)² + ε·|v|²_m over finite elements: Gout and others, eqs. 6 and 7.

    With P the basis at the samples and Q the seminorm's matrix, it solves (PᵀWP + εQ) α = PᵀWz.
    Lengths in the seminorm are in the plane, scaled so that the data's longer side is 1.
    """

    name = "spline"
    accepts = frozenset({Input.FAULTS, Input.CREASES})
    element: Element = Element.AUTOMATIC
    elements: int | None = None
    smoothing: float | None = None
    tension: float | None = None
    rank_transform: Rank = Rank.AUTOMATIC
    mesh: Mesh | None = field(default=None, repr=False, compare=False)
    discretisation: Discretisation | None = field(default=None, repr=False, compare=False)

    @property
    def wraps_round(self) -> bool:
        return self.mesh is None

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        data = run_cancellable(job.samples.merged, progress)
        kind = self.element or Element.ARGYRIS
        count = self.elements or round(usual_unknowns(len(data)) / unknowns_per_element(_SMOOTHNESS.get(kind)))
        method = self.chosen(tr("Argyris triangles follow both faults and data"), element=kind)
        elements = discretise(job, data, _SMOOTHNESS.get(kind), count, self.mesh, progress.part(0, 0.25))
        method = method.chosen(tr("from the number of data"), elements=count, discretisation=elements)
        samples = job.pinned(data)
        system = job.once(elements, lambda: system_of(elements, samples, progress))
        rank = Rank.OFF if np.ptp(samples.z) == 0 else self.rank_transform  # Constant data have no ranks.
        trend = system.trend.at(samples.x, samples.y, system.design.block)
        is_plane = np.abs(samples.z - trend).max() <= 1e-11 * np.abs(samples.z).max()
        is_given = self.smoothing and self.tension is not None and rank != Rank.AUTOMATIC
        if len(data) < FEWEST_SAMPLES or is_plane or is_given:
            reason = tr("the data are too few, or too plain, to choose by")
            choice = Choice(self.smoothing or smoothing_for(system, CLOSE_FIT), self.tension or 0.0, rank == Rank.ON)
        else:
            folds = run_cancellable(lambda: make_folds(data, job.breaks, 10 if len(data) < 1000 else 6), progress)
            reason = tr("chosen by cross-validation, holding out {what}").format(what=folds.description)
            tuner = SplineTuner(system, folds, len(data), len(job.breaks.barriers) > 0, progress.part(0.3, 1))
            choice = tuner.choose(self.smoothing, self.tension, None if rank == Rank.AUTOMATIC else rank == Rank.ON)
        rank = Rank.ON if choice.rank else Rank.OFF
        method = method.chosen(reason, smoothing=choice.smoothing, tension=choice.tension, rank_transform=rank)
        return [Transformed(method, RankTransform) if choice.rank else method]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """What suits the plain grid fit shortens the search."""
        validation, count, extent = trial_validation(job, progress), len(job.samples), job.samples.extent
        if validation is None or count > _MOST_IN_AUTO:
            return []
        on_grid, methods = tune_grid_settings(validation, progress)[0], [self]
        if count > _MOST_FOR_FULL_SEARCH:
            # The grid's plate and membrane balance at one cell, and the spline's at the data's spacing.
            cells_per_datum = extent.width * extent.height / count / job.full_grid.cell**2
            membrane = on_grid.tension * cells_per_datum
            tension = round(membrane / (membrane + 1 - on_grid.tension), 3)
            methods = [Spline(tension=tension, rank_transform=Rank.OFF)]
        if on_grid.stiffness and not job.breaks:  # A sign of a very smooth surface.
            methods.append(Spline(Element.RECTANGLES_C2, min(count, _SMOOTH_ELEMENTS), None, 0.0, Rank.OFF))
        return [method.tuned(job, progress.silent())[0] for method in methods]

    def _system(self, job: Job, progress: Progress) -> System:
        assert self.discretisation is not None  # nosec B101
        return job.known.pop(self.discretisation, None) or system_of(
            self.discretisation, job.pinned(job.samples.merged()), progress
        )

    def solve(self, job: Job, progress: Progress) -> Fit:
        system, smoothing = self._system(job, progress), self.smoothing or 0.0
        system.trend.warn_if_rank_deficient(progress)
        factors = run_cancellable(lambda: system.factorise(smoothing, self.tension or 0.0), progress)
        space = cast(ArgyrisSpace, system.design.elements.space)
        figures = {"SMOOTHING_USED": smoothing, "ELEMENT_COUNT": space.element_count}
        return SplineFit(job, self, system.surface(factors, system.design.samples.z), figures, space=space)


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
