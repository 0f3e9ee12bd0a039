"""The best surface: try the methods that suit the data, score them on held-out data, and fit the winner."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..base.errors import require_kind
from ..base.machine import usable_memory
from ..base.messages import tr
from ..base.progress import Progress
from ..data.field import Field
from ..data.job import Job
from ..fitting.fit import Fit
from ..fitting.method import Method, require_suited, solved
from ..fitting.wrappers import Mean
from ..methods.catalogue import METHODS
from ..validation.folds import FEWEST_SAMPLES
from ..validation.held_out import Validation, trial_validation

_BLEND_GAIN = 0.995


def best_surface(
    job: Job, driver: Field | None = None, covariates: Sequence[Field] = (), progress: Progress | None = None
) -> Fit:
    require_kind("job", job, Job, "make_job(…)")
    return best_of(METHODS, job.driven_by(driver, covariates), progress or Progress())


def best_of(methods: Sequence[Method], job: Job, progress: Progress) -> Fit:
    """The fit of the best of these methods' candidates, or of the mean of two."""
    suited = [method for method in methods if not method.refused(job)] or methods[:1]
    require_suited(suited[0], job)
    candidates, steps = [], np.linspace(0, 0.85, len(suited) + 1)
    for method, start, end in zip(suited, steps, steps[1:]):
        if method is suited[0] or method.memory(job) <= usable_memory():
            candidates += method.candidates(job, progress.part(start, end))
    validation, ranking, errors = trial_validation(job, progress), [], np.full(1, math.nan)
    reason = tr("fewer than {count} places have data, too few to compare methods").format(count=FEWEST_SAMPLES)
    if validation:
        candidates = _ranked(candidates, validation, progress)
        optimism, line = validation.optimism(), tr("{place}. Mean error {mean:.4g}, RMS {rms:.4g}: {name}")
        for place, method in enumerate(candidates, 1):
            errors, name = optimism * method.errors(validation, progress), " + ".join(map(str, method.calls()))
            ranking.append((name, validation.score(errors), math.sqrt(np.mean(errors**2))))
            progress.info(line.format(place=place, mean=ranking[-1][1], rms=ranking[-1][2], name=name))
        errors = optimism * candidates[0].errors(validation, progress)
        reason = tr("the lowest mean error on {count:,} held-out samples, holding out {what}").format(
            count=len(validation.index), what=validation.folds.description
        )
    fit = solved(candidates[0], job, progress.part(0.85, 1))
    progress.info(tr("Chosen: {method}, for {reason}.").format(method=fit.method, reason=reason))
    figures = {"CV_MAE": float(np.abs(errors).mean()), "CV_RMSE": math.sqrt(np.mean(errors**2))}
    found = [setting._replace(reason=setting.reason or reason) for setting in fit.settings]
    return replace(fit, figures=figures, found=found, ranking=ranking)


def _ranked(candidates: list[Method], validation: Validation, progress: Progress) -> list[Method]:
    """Best first, with the means of the best pairs among them."""

    def score(method: Method) -> float:
        return validation.score(method.errors(validation, progress)) / (_BLEND_GAIN if isinstance(method, Mean) else 1)

    pairs = combinations(sorted(candidates, key=score)[:3], 2)
    means = [Mean(pair) for pair in pairs if len({method.calls()[0].algorithm for method in pair}) > 1]
    return sorted([*candidates, *means], key=score)
