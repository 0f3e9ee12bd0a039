"""Choosing what is not given: which models and transforms to try, and on which factors of the likelihood."""

from __future__ import annotations

from dataclasses import replace
from enum import IntEnum

import numpy as np
from scipy.spatial import cKDTree

from ...base.errors import TerraFitError
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...data.job import Job
from ...data.samples import Samples
from ...data.transforms import LogTransform, mapped
from ...data.value_kind import ValueKind
from ...validation.folds import FEWEST_SAMPLES
from .factors import across_gaps, coarse_to_fine, gapped_folds
from .likelihood import Given, Likelihood
from .sites import Sites, sites_of
from .variogram import Model, Variogram

# The spherical model is much like the exponential one, and its likelihood has many peaks.
_AMONG_POINTS = (Model.MATERN_3_2, Model.EXPONENTIAL, Model.MATERN_5_2)
_ACROSS_GAPS = _AMONG_POINTS[:2]  # Matérn 5/2 would carry the bends of a dense line far into the gaps.
_BETWEEN_CONTOURS = (Model.EXPONENTIAL,)  # The others overshoot the levels.
# Real data are not stationary, and along tracks they err together. As evidence of one direction over the whole area,
# they are worth no more than so many independent factors.
_WORTH_OF_POINTS, _WORTH_OF_LINES = 100, 10
_SKEWED = 1.0
_LOG_GAIN, _LOG_GAIN_EACH = 3.0, 0.05  # In the log likelihood, and more for each factor, that logarithms must gain.


class Transform(IntEnum):
    AUTOMATIC = 0
    NONE = 1
    LOGARITHM = 2


def transforms_to_try(job: Job, asked: Transform, given: Given) -> list[Transform]:
    """Unless logarithms are asked for, a sill or nugget that is given is of the values themselves."""
    z = job.pinned(job.samples).z
    if asked == Transform.LOGARITHM and (z.min() < 0 or z.max() == 0):
        raise TerraFitError(
            tr(
                "Logarithms need positive values, and these run from {low:g} to {high:g}. Set TRANSFORM to none, "
                "or correct the values."
            ).format(low=z.min(), high=z.max())
        )
    if asked:
        return [asked]
    are_amounts = z.min() > 0 and job.value_kind in (ValueKind.NOT_STATED, ValueKind.AMOUNTS)
    is_skewed = np.mean((z - z.mean()) ** 3) > _SKEWED * z.std() ** 3
    is_open = given.sill is None and not given.nugget
    return [Transform.NONE, Transform.LOGARITHM] if are_amounts and is_skewed and is_open else [Transform.NONE]


def likeliest_variogram(
    job: Job, model: Model, given: Given, transforms: list[Transform], progress: Progress
) -> tuple[Variogram, Transform] | None:
    """None if the data are too few or all alike."""
    tried = {transform: sites_of(job, _transformed(job, transform), progress) for transform in transforms}
    sites, folds, barriers = tried[transforms[0]], gapped_folds(job, progress), job.breaks.barriers
    models: tuple[Model, ...] = _AMONG_POINTS
    has_gaps = folds is not None and np.ptp(folds.number[sites.sample]) > 0
    if folds and has_gaps:
        models, fold = _BETWEEN_CONTOURS if folds.of_contours else _ACROSS_GAPS, folds.number[sites.sample]
        factors = run_cancellable(lambda: across_gaps(sites.xy, fold, barriers), progress)
    else:
        factors = run_cancellable(lambda: coarse_to_fine(sites.xy, barriers), progress)
    if len(factors) < FEWEST_SAMPLES - 1:
        return None
    found = []
    for number, (transform, sites) in enumerate(tried.items()):
        likelihood = Likelihood.of(sites, factors)
        if likelihood.rise <= _rounding(sites.values[:, 0]):
            return None
        most_nugget = _nearest_semivariance(sites, factors[:, -1]) if has_gaps else np.inf
        likelihood = replace(
            likelihood, worth=_WORTH_OF_LINES if has_gaps else _WORTH_OF_POINTS, most_nugget=most_nugget
        )
        part = progress.part(number / len(tried), (number + 1) / len(tried))
        variogram, cost = likelihood.best_of([model] if model else models, given, part)
        if transform == Transform.LOGARITHM:  # The density of z is that of log z, over z.
            cost += likelihood.sites.values[:, -1, 0].sum() + _LOG_GAIN + _LOG_GAIN_EACH * len(factors)
        found.append((cost, variogram, transform))
    return min(found, key=lambda each: each[0])[1:]


def guessed_variogram(job: Job, model: Model, given: Given, transform: Transform) -> Variogram:
    """With what is given, and else an exponential model as long as the data and as variable, with no nugget."""
    z = _transformed(job, transform).z
    length = job.samples.extent.diagonal or job.full_grid.extent.diagonal
    usual = Variogram(model or Model.EXPONENTIAL, length, max(float(z.var()), _rounding(z)), 0.0, 0.0, 1.0)
    return replace(usual, **{name: value for name, value in given._asdict().items() if value is not None})


def _nearest_semivariance(sites: Sites, some: np.ndarray) -> float:
    """The nugget is no more than this. Across gaps it cannot be told from relief that the lines do show."""
    nearest = cKDTree(sites.xy, balanced_tree=False).query(sites.xy[some], 2)[1][:, 1]
    squares = (sites.values[some, 0] - sites.values[nearest, 0]) ** 2
    return float(np.mean(squares / (sites.nuggets[some] + sites.nuggets[nearest])))


def _rounding(z: np.ndarray) -> float:
    """A variance that is none."""
    return max(1e-12 * float(np.abs(z).max()), 1e-50) ** 2


def _transformed(job: Job, transform: Transform) -> Samples:
    if transform != Transform.LOGARITHM:
        return job.samples
    return mapped(job.samples, LogTransform(job.pinned(job.samples).z))
