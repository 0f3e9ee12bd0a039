"""Kriging, for those who have never seen a variogram: the likelihood chooses whatever is not given."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from enum import IntEnum

import numpy as np

from ...base.blas import one_blas_thread
from ...base.errors import TerraFitError, require_between, require_kind
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...data.field import Field
from ...data.job import Job
from ...data.samples import NO_TRACK, Samples
from ...data.surface import Surface
from ...data.transforms import LogTransform, mapped
from ...data.value_kind import ValueKind
from ...fitting.fit import Fit
from ...fitting.method import Input, Method, run
from ...fitting.wrappers import Transformed
from ...regression.drift import drift_of
from ...regression.trend import LinearTrend
from ...validation.folds import FEWEST_SAMPLES, make_folds
from .anchors import Anchors, moved_breaks
from .factors import across_gaps, coarse_to_fine
from .likelihood import Drift, Given, Likelihood
from .neighbours import Neighbours
from .plot import variogram_plot
from .sites import Sites
from .surface import Kriged, Kriger
from .variogram import Model, Variogram

_MODELS = (Model.MATERN_3_2, Model.EXPONENTIAL, Model.MATERN_5_2)  # The spherical one is much like the exponential.
_ONE_SYSTEM = 300  # Up to this many sites are kriged all at once.
_NEIGHBOURS = 64
_MOST_MESHED = 250_000  # Sites. With barriers and more, each anchor takes more of them, so that the mesh grows no more.
_MOST_LOCAL = 10_000
_FOLDS = 10
_ALIKE = 0.1  # Of the noise. Samples whose semivariance is less are merged.
_SKEWED = 1.0
_LOG_GAIN, _LOG_GAIN_EACH = 3.0, 0.05  # In the log likelihood, and more for each factor, that logarithms must gain.
_BYTES_PER_SAMPLE = 700


class Transform(IntEnum):
    AUTOMATIC = 0
    NONE = 1
    LOGARITHM = 2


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
    return run(method, job.driven_by(None, covariates), progress)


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

    @property
    def _given(self) -> Given:
        return Given(self.range, self.sill, self.nugget, self.angle, self.ratio)

    @one_blas_thread
    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        trend = LinearTrend.through(job.samples, np.zeros(len(job.samples), int), 1, 1e-3 * job.full_grid.cell)
        trend.warn_if_rank_deficient(progress)
        if trend.rank_deficient.any() and self.ratio is None:
            return self.chosen(tr("data in one line show no anisotropy"), ratio=1.0).tuned(job, progress)
        transforms, reason = self._transforms(job), tr("of greatest likelihood")
        variogram, transform = _guessed(job, self.model, self._given, transforms[0]), transforms[0]
        if not self.model or None in self._given or len(transforms) > 1:
            found = self._likeliest(job, transforms, progress)
            variogram, transform = found or (variogram, transform)
            reason = reason if found else tr("the data are too few, or too plain, to choose by")
        why = reason if len(transforms) > 1 else tr("logarithms are tried only for skewed, positive amounts")
        method = self.chosen(reason, **asdict(variogram)).chosen(why, transform=transform)
        return [Transformed(method, LogTransform) if transform == Transform.LOGARITHM else method]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """With one anisotropy; and with a local one, if the data are enough to show it and few enough to afford it."""
        best = self.tuned(job, progress)[0]
        if isinstance(best, Kriging) and _ONE_SYSTEM < len(job.samples) <= _MOST_LOCAL:
            return [best, best.chosen("", local=True)]
        return [best]

    def _transforms(self, job: Job) -> list[Transform]:
        """Those to be tried. A sill or nugget that is given is of the values themselves."""
        z = job.pinned(job.samples).z
        if self.transform == Transform.LOGARITHM and (z.min() < 0 or z.max() == 0):
            raise TerraFitError(
                tr(
                    "Logarithms need positive values, and these run from {low:g} to {high:g}. Set TRANSFORM to none, "
                    "or correct the values."
                ).format(low=z.min(), high=z.max())
            )
        if self.transform:
            return [self.transform]
        are_amounts = z.min() > 0 and job.value_kind in (ValueKind.NOT_STATED, ValueKind.AMOUNTS)
        is_skewed = np.mean((z - z.mean()) ** 3) > _SKEWED * z.std() ** 3
        is_open = self.sill is None and not self.nugget
        return [Transform.NONE, Transform.LOGARITHM] if are_amounts and is_skewed and is_open else [Transform.NONE]

    def _likeliest(
        self, job: Job, transforms: list[Transform], progress: Progress
    ) -> tuple[Variogram, Transform] | None:
        found, factors = [], None
        for number, transform in enumerate(transforms):
            sites = _sites(job, _transformed(job, transform), 0, progress)
            factors = _factors(job, sites, progress) if factors is None else factors
            likelihood = Likelihood.of(sites, factors)
            if len(factors) < FEWEST_SAMPLES - 1 or likelihood.rise <= (1e-12 * np.abs(sites.values[:, 0]).max()) ** 2:
                return None
            part = progress.part(number / len(transforms), (number + 1) / len(transforms))
            variogram, cost = likelihood.best_of([self.model] if self.model else _MODELS, self._given, part)
            if transform == Transform.LOGARITHM:  # The density of z is that of log z, over z.
                cost += likelihood.sites.values[:, -1, 0].sum() + _LOG_GAIN + _LOG_GAIN_EACH * len(factors)
            found.append((cost, variogram, transform))
        return min(found, key=lambda each: each[0])[1:]

    def surface(self, job: Job, progress: Progress) -> Surface:
        """It solves only the systems about the points that it is asked for."""
        return Kriged(self._kriger(job, progress).estimate)

    def solve(self, job: Job, progress: Progress) -> Fit:
        kriger, of_logarithms = self._kriger(job, progress), self.transform == Transform.LOGARITHM
        if kriger.neighbours:
            kriger.solve(kriger.neighbours.over_data, progress)
        if of_logarithms:
            progress.info(
                tr(
                    "Logarithms were kriged, so the map is the median, not the mean. Summed over an area, it is too "
                    "low: for totals, set TRANSFORM to none."
                )
            )
        figures = {f"{name}_USED": value for name, value, _ in self.settings() if name != "LOCAL"}
        drift = drift_of(job, progress)
        found = drift.settings(kriger.drift.coefficients) if drift else []
        surface, error = Kriged(kriger.estimate), Kriged(kriger.standard_error)
        return Fit(job, self, surface, figures, error, found, plots=[variogram_plot(kriger, of_logarithms)])

    def _kriger(self, job: Job, progress: Progress) -> Kriger:
        variogram = Variogram(self.model, *map(float, self._given))  # type: ignore[arg-type]
        terms, drift = _terms(job, progress), Drift()
        least_noise = variogram.nugget + np.quantile(np.nan_to_num(job.samples.sigma), 0.1) ** 2
        width = variogram.short_lag(_ALIKE * least_noise)
        if terms:
            sites = _sites(job, job.samples, width, progress)
            drift = Likelihood.of(sites, coarse_to_fine(sites.xy, job.breaks.barriers)).drift(variogram)
        origin, matrix = job.source.samples.xy.min(axis=0), variogram.to_isotropic

        def isotropic_sites(job: Job) -> Sites:
            sites = _sites(job, job.pinned(job.samples), width, progress)
            return replace(sites, xy=(sites.xy - origin) @ matrix)

        def anchors_and_count() -> tuple[Anchors, int]:
            xy = (sites if job is job.source else isotropic_sites(job.source)).xy
            breaks, count = job.breaks, _NEIGHBOURS
            if breaks:
                breaks = moved_breaks(breaks.simplified(job.full_grid.cell), job.full_grid.extent, origin, matrix)
                count = round(_NEIGHBOURS * max(1, len(xy) / _MOST_MESHED))
            return run_cancellable(lambda: Anchors.of(xy, count // 2, breaks, progress), progress), count

        sites, neighbours = isotropic_sites(job), None
        if job.breaks or len(sites) > (_NEIGHBOURS if self.local else _ONE_SYSTEM):
            anchors, count = job.source.once((Anchors, variogram), anchors_and_count)  # The folds share them.
            neighbours = run_cancellable(lambda: Neighbours(anchors, sites.xy, count), progress)
        return Kriger(variogram, origin, sites, terms, drift, neighbours, self.local, progress.silent())


def _terms(job: Job, progress: Progress) -> Sequence[Surface]:
    drift = drift_of(job, progress)
    return drift.terms if drift else ()


def _transformed(job: Job, transform: Transform) -> Samples:
    if transform != Transform.LOGARITHM:
        return job.samples
    return mapped(job.samples, LogTransform(job.pinned(job.samples).z))


def _sites(job: Job, samples: Samples, width: float, progress: Progress) -> Sites:
    """Merged within this width at least. Lines are merged within a cell, and so are data denser than the cells."""
    cell, extent, count = job.full_grid.cell, job.source.samples.extent, len(job.source.samples)
    is_dense = count > _MOST_MESHED and count * cell**2 > 2 * extent.width * extent.height
    is_line = (samples.track != NO_TRACK) | (np.arange(len(samples)) >= len(job.samples))  # Past them, the boundary.
    widths = np.maximum(width, np.where(is_line | is_dense, cell, 1e-6 * cell))
    values = np.column_stack([samples.z, *(term.at(samples.x, samples.y) for term in _terms(job, progress))])
    return run_cancellable(lambda: Sites.of(samples, values, widths, job.breaks.barriers), progress)


def _factors(job: Job, sites: Sites, progress: Progress) -> np.ndarray:
    def make() -> np.ndarray:
        if len(sites) > _ONE_SYSTEM:
            folds = make_folds(job.samples, job.breaks, _FOLDS)
            if not folds.scattered and np.ptp(folds.number[sites.sample]):
                return across_gaps(sites.xy, folds.number[sites.sample], job.breaks.barriers)
        return coarse_to_fine(sites.xy, job.breaks.barriers)

    return run_cancellable(make, progress)


def _guessed(job: Job, model: Model, given: Given, transform: Transform) -> Variogram:
    """With what is given, and else an exponential model as long as the data and as variable, with no nugget."""
    z = _transformed(job, transform).z
    sill = max(float(z.var()), (1e-12 * float(np.abs(z).max())) ** 2, 1e-100)
    length = job.samples.extent.diagonal or job.full_grid.extent.diagonal
    usual = Variogram(model or Model.EXPONENTIAL, length, sill, 0.0, 0.0, 1.0)
    stated = {name: value for name, value in given._asdict().items() if value is not None}
    return replace(usual, **stated)
