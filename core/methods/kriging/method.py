"""Kriging, for those who have never seen a variogram: the likelihood chooses whatever is not given."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial

import numpy as np

from ...base.blas import one_blas_thread
from ...base.errors import require_between, require_kind
from ...base.machine import run_cancellable, usable_memory
from ...base.messages import tr
from ...base.progress import Progress
from ...data.field import Field
from ...data.job import Job
from ...data.surface import Surface
from ...data.transforms import LogTransform
from ...fitting.fit import Fit
from ...fitting.method import Input, Method, run
from ...fitting.wrappers import Transformed
from ...geometry.grid import Grid
from ...regression.drift import drift_of
from ...regression.trend import LinearTrend
from ...tiles.local import Rendered, local_tiles
from ...tiles.tiling import Tiling
from .anchors import Anchors, moved_breaks
from .choice import Transform, guessed_variogram, likeliest_variogram, transforms_to_try
from .factors import coarse_to_fine, gapped_folds
from .likelihood import Drift, Given, Likelihood
from .neighbours import Neighbours
from .plot import variogram_plot
from .sites import Sites, sites_of, terms_of
from .surface import Kriged, Kriger
from .variogram import Model, Variogram

_ONE_SYSTEM = 300  # Up to this many sites are kriged all at once.
_NEIGHBOURS = 64
_CROWD = 0.5  # Of the neighbours: so many lie nearer to an anchor than the next anchors do.
_MOST_MESHED = 250_000  # Sites. With barriers and more, each anchor takes more of them, so that the mesh grows no more.
_MOST_LOCAL = 10_000
_GUIDES_APART = 1.5  # Usual gaps.
_ALIKE = 0.1  # Of the noise. Samples whose semivariance is less are merged.
_BYTES_PER_SAMPLE, _BYTES_PER_CELL = 700, 100


def kriging(
    job: Job,
    model: int = Model.AUTOMATIC,
    range: float | None = None,
    sill: float | None = None,
    nugget: float | None = None,
    angle: float | None = None,
    ratio: float | None = None,
    transform: int = Transform.AUTOMATIC,
    covariates: Sequence[Field] = (),
    local: bool = False,
    progress: Progress | None = None,
    tiling: Tiling | None = None,
) -> Fit:
    """Krige the job, with the covariates as an external drift. What is left as None comes from the likelihood.

    range is the practical one along the long axis, in map units, or metres if those are degrees. That axis lies angle
    degrees clockwise from north, and is ratio times the short one. sill is the part above the nugget. With local, the
    anisotropy also varies from place to place.
    """
    require_kind("job", job, Job, "make_job(…)")
    require_between("MODEL", model, 0, max(Model))
    require_between("TRANSFORM", transform, 0, max(Transform))
    require_between("RANGE", range, 1e-30, 1e30)
    require_between("SILL", sill, 1e-100, 1e100)
    require_between("NUGGET", nugget, 0, 1e100)
    require_between("ANGLE", angle, -360, 360)
    require_between("RATIO", ratio, 1, 100)
    method = Kriging(Model(model), range, sill, nugget, angle, ratio, Transform(transform), bool(local))
    return run(method, job.driven_by(None, covariates).tiled_by(tiling), progress)


@dataclass(frozen=True)
class Kriging(Method):
    """The best linear unbiased estimate of f, where z = Σ coefficient · term + f + noise, in the plane.

    f has an unknown mean and the variogram's covariance. The noise has the variance nugget + sigma².
    """

    name = "kriging"
    accepts = frozenset({Input.FAULTS, Input.DRIFT})
    model: Model = Model.AUTOMATIC
    range: float | None = None
    sill: float | None = None
    nugget: float | None = None
    angle: float | None = None
    ratio: float | None = None
    transform: Transform = Transform.AUTOMATIC
    local: bool = False

    def memory(self, job: Job) -> int:
        return len(job.samples) * _BYTES_PER_SAMPLE

    def tiles(self, job: Job) -> bool:
        """Its cells are always worked out block by block. Only the data have to fit in memory."""
        return job.tiling is not None and self.memory(job) <= usable_memory()

    @property
    def _given(self) -> Given:
        return Given(self.range, self.sill, self.nugget, self.angle, self.ratio)

    @one_blas_thread
    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        trend = LinearTrend.through(job.samples, np.zeros(len(job.samples), int), 1, 1e-3 * job.full_grid.cell)
        trend.warn_if_rank_deficient(progress)
        if trend.rank_deficient.any() and self.ratio is None:
            return self.chosen(tr("data in one line show no anisotropy"), ratio=1.0).tuned(job, progress)
        transforms, reason = transforms_to_try(job, self.transform, self._given), tr("of greatest likelihood")
        variogram, transform = guessed_variogram(job, self.model, self._given, transforms[0]), transforms[0]
        if not self.model or None in self._given or len(transforms) > 1:
            found = likeliest_variogram(job, self.model, self._given, transforms, progress)
            variogram, transform = found or (variogram, transform)
            reason = reason if found else tr("the data are too few, or too plain, to choose by")
        why = reason if len(transforms) > 1 else tr("logarithms are tried only for skewed, positive amounts")
        method = self.chosen(reason, **asdict(variogram)).chosen(why, transform=transform)
        return [Transformed(method, LogTransform) if transform == Transform.LOGARITHM else method]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """With one anisotropy; and with a local one, if the data are enough to show it and few enough to afford it."""
        best = self.tuned(job, progress)[0]
        count = len(job.samples)
        if isinstance(best, Kriging) and _ONE_SYSTEM < count <= _MOST_LOCAL and not job.samples.are_contours:
            return [best, best.chosen("", local=True)]
        return [best]

    def surface(self, job: Job, progress: Progress) -> Surface:
        """It solves only the systems about the points that it is asked for."""
        return Kriged(self._kriger(job, progress))

    def solve(self, job: Job, progress: Progress) -> Fit:
        kriger, of_logarithms = self._kriger(job, progress), self.transform == Transform.LOGARITHM
        surface: Surface = Kriged(kriger)
        if job.tiling and job.tiling.is_on_cluster:
            sent = replace(kriger, progress=None)  # type: ignore[arg-type]
            what = self, kriger.terms
            tiles = local_tiles(
                job, job.window, 0, _BYTES_PER_CELL, what, lambda part: partial(_on, sent, part), progress
            )
            surface = Rendered(surface, tiles) if job.frame.is_identity else replace(tiles, beyond=surface)
        elif kriger.neighbours:
            kriger.solve(kriger.neighbours.over_data, progress)
        median = tr(
            "Logarithms were kriged, so the map is the median, not the mean. Summed over an area, it is too low: for "
            "totals, set TRANSFORM to none."
        )
        notes = [median] if of_logarithms else []
        for note in notes:
            progress.info(note)
        figures = {f"{name}_USED": value for name, value, _ in self.settings() if name != "LOCAL"}
        drift = drift_of(job, progress)
        found = drift.settings(kriger.drift.coefficients) if drift else []
        error = Kriged(kriger, is_error=True)
        return Fit(job, self, surface, figures, error, found, plots=[variogram_plot(kriger, of_logarithms, notes)])

    def _kriger(self, job: Job, progress: Progress) -> Kriger:
        variogram = Variogram(self.model, *map(float, self._given))  # type: ignore[arg-type]
        terms, drift = terms_of(job, progress), Drift()
        least_noise = variogram.nugget + np.quantile(np.nan_to_num(job.samples.sigma), 0.1) ** 2
        width = variogram.short_lag(_ALIKE * least_noise)
        if terms:
            sites = sites_of(job, job.samples, progress, width)
            drift = Likelihood.of(sites, coarse_to_fine(sites.xy, job.breaks.barriers)).drift(variogram)
        origin, matrix = job.source.samples.xy.min(axis=0), variogram.to_isotropic

        def isotropic_sites(job: Job) -> Sites:
            sites = sites_of(job, job.pinned(job.samples), progress, width)
            return replace(sites, xy=(sites.xy - origin) @ matrix)

        def anchors_and_count() -> tuple[Anchors, int]:
            xy = (sites if job is job.source else isotropic_sites(job.source)).xy
            breaks, count = job.breaks, _NEIGHBOURS
            if breaks:
                breaks = moved_breaks(breaks.simplified(job.full_grid.cell), job.full_grid.extent, origin, matrix)
                count = round(_NEIGHBOURS * max(1, len(xy) / _MOST_MESHED))
            return run_cancellable(lambda: Anchors.of(xy, round(_CROWD * count), breaks, progress), progress), count

        sites, neighbours = isotropic_sites(job), None
        if job.breaks or len(sites) > (_NEIGHBOURS if self.local else _ONE_SYSTEM):
            anchors, count = job.source.once((Anchors, variogram), anchors_and_count)  # The folds share them.
            neighbours = run_cancellable(lambda: Neighbours(anchors, sites.xy, count), progress)
        guides = None
        if self.local and neighbours:
            # The close sites of one line show nothing of the direction, and would hide those of the next.
            folds = gapped_folds(job.source, progress)
            guides = neighbours.spacing >= (_GUIDES_APART * folds.gap * variogram.ratio**0.5 if folds else 0)
        return Kriger(variogram, origin, sites, terms, drift, neighbours, guides, progress.silent())


def _on(kriger: Kriger, grid: Grid, progress: Progress) -> np.ndarray:
    return Kriged(replace(kriger, progress=progress)).on(grid)
