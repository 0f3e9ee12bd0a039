"""The best surface: try the methods that suit the data, score them on held-out data, and fit a blend of the best."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.errors import require_kind
from ..base.machine import run_cancellable
from ..base.messages import tr
from ..base.progress import Progress
from ..data.field import Field
from ..data.job import Job
from ..data.value_kind import ValueKind, look_like_amounts
from ..fitting.finishing import screened
from ..fitting.fit import Fit
from ..fitting.globe import on_globe
from ..fitting.method import Method, require_suited, solved
from ..geometry.frame import WorldFrame
from ..methods.catalogue import methods_for
from ..regression.far_field import BLEND
from ..tiles.tiling import Tiling
from ..validation.folds import FEWEST_SAMPLES
from ..validation.held_out import Solver, Validation, trial_validation
from ..validation.trust import log_expected_error, mean_error
from ..validation.tuning import GridSettings
from ..validation.uncertainty import calibrated_error
from .blending import best_blend

_SWING = 0.5  # In ranges of the data: how far a candidate may leave them just outside the data,
_OVER_PLATE = 2.0  # or this many times as far as a thin plate does.
_CLEARLY = 0.8
_PROBES = 2000
_MANY_SAMPLES = 5000  # With more, each probe costs a local method a solve of its own, and a fifth of them serve.
_LARGE, _WORTH_THE_TIME = 300_000, 0.99  # On more cells than this, the quickest method stays unless the rest gain 1%.


def best_surface(
    job: Job,
    driver: Field | None = None,
    covariates: Sequence[Field] = (),
    progress: Progress | None = None,
    learned: bool = True,
    tiling: Tiling | None = None,
) -> Fit:
    """learned lets it try the correction by a network trained on real ground."""
    require_kind("job", job, Job, "make_job(…)")
    job, progress = job.driven_by(driver, covariates).tiled_by(tiling), progress or Progress()
    job = _with_amounts_bounded(screened(job, progress), progress)

    def best(job: Job, progress: Progress) -> Fit:
        methods, in_order = methods_for(job, learned)
        return best_of(methods, job, progress, in_order)

    return on_globe(job, best, progress) if isinstance(job.frame, WorldFrame) else best(job, progress)


def best_of(methods: Sequence[Method], job: Job, progress: Progress, in_order: bool = False) -> Fit:
    """The fit of the best of these methods' candidates, or of a blend of them; in_order, of the first that will do."""
    suited = [method for method in methods if not method.refused(job)] or methods[:1]
    require_suited(suited[0], job)
    job = job if job.outliers is not None else screened(job, progress)
    candidates, steps = [], np.linspace(0, 0.7, len(suited) + 1)
    for method, start, end in zip(suited, steps, steps[1:]):
        if method is suited[0] or method.fits(job):
            candidates += method.candidates(job, progress.part(start, end))
    validation = trial_validation(job, progress)
    ranking: list[tuple[str, float, float]] = []
    figures = dict.fromkeys(("EXPECTED_ERROR", "CV_MAE", "CV_RMSE"), math.nan)
    reason = tr("fewer than {count} places have data, too few to compare methods").format(count=FEWEST_SAMPLES)
    if validation:
        candidates = (_in_order if in_order else _ranked)(candidates, validation, progress)
        figures, ranking = _evidence(job, candidates, validation, progress.part(0.7, 0.8))
        reason = tr("the lowest mean error on {count:,} held-out samples, holding out {what}").format(
            count=len(validation.index), what=validation.folds.description
        )
    fit = solved(candidates[0], job, progress.part(0.8, 1))
    progress.info(tr("Chosen: {method}, for {reason}.").format(method=fit.method, reason=reason))
    found = [setting._replace(reason=setting.reason or reason) for setting in fit.settings]
    return replace(
        fit,
        figures={**figures, "OUTLIER_COUNT": fit.figures["OUTLIER_COUNT"]},
        found=found,
        ranking=ranking,
        error=None if validation else fit.error,
    )


def _with_amounts_bounded(job: Job, progress: Progress) -> Job:
    is_open = job.value_kind == ValueKind.NOT_STATED and job.bounds == Job.bounds
    if not (is_open and look_like_amounts(job.pinned(job.samples).z)):
        return job
    progress.info(
        tr(
            "The values are never negative and crowd towards zero, so they are treated as amounts: the surface is "
            "not negative either. If they are not, state VALUE_KIND."
        )
    )
    # Depths and coastal heights look the same, so the kind, and with it the map's style, stays open.
    return replace(job, bounds=job.as_amounts().bounds)


def _in_order(candidates: list[Method], validation: Validation, progress: Progress) -> list[Method]:
    """Each takes less for granted than the one before. So one that is clearly beaten takes the earlier ones with it."""
    scores = [validation.score(each.errors(validation, progress)) for each in candidates]
    beaten = [place for place, score in enumerate(scores) if min(scores[place:]) < _CLEARLY * score]
    first = max(beaten, default=-1) + 1
    return candidates[first:] + candidates[:first]


def _ranked(candidates: list[Method], validation: Validation, progress: Progress) -> list[Method]:
    """The blend that is chosen, then the candidates that do not swing, best first."""
    job = validation.job
    ranked = sorted(candidates, key=lambda each: validation.score(each.errors(validation, progress)))
    if not (job.driver or job.covariates):
        swings = [_swing(method, validation, progress) for method in ranked]
        if max(swings) > _SWING:
            most = max(_SWING, _OVER_PLATE * _swing(GridSettings(), validation, progress), min(swings))
            message = tr("Rejected, since it swings {swing:.3g} times the data's range beyond them: {name}")
            for method, swing in zip(ranked, swings):
                if swing > most:
                    progress.info(message.format(swing=swing, name=_name(method)))
            ranked = [method for method, swing in zip(ranked, swings) if swing <= most]
    blend = best_blend(ranked, validation, progress)
    if job.source.window.size > _LARGE:
        quick = next((method for method in ranked if type(method) is type(candidates[0])), blend)
        scores = [validation.score(method.errors(validation, progress)) for method in (blend, quick)]
        blend = blend if scores[0] < _WORTH_THE_TIME * scores[1] else quick
    return [blend, *(method for method in ranked if _name(method) != _name(blend))]


def _swing(solver: Solver, validation: Validation, progress: Progress) -> float:
    """Held-out data lie among the rest, and cannot show what a surface does outside them."""
    job, z = validation.job, validation.job.pinned(validation.job.samples).z
    x, y = job.footprint.probes(_PROBES // (5 if len(job.samples) > _MANY_SAMPLES else 1), BLEND[1]).T
    shown = job.breaks.holds(x, y) & job.full_grid.extent.contains(x, y)
    surface = run_cancellable(lambda: solver.surface(validation.training[0], progress.silent()), progress)
    found = surface.at(x[shown], y[shown])
    return float(np.fmax.reduce(np.abs(found - found.clip(z.min(), z.max())), initial=0) / (np.ptp(z) or math.inf))


def _evidence(
    job: Job, ranked: list[Method], validation: Validation, progress: Progress
) -> tuple[dict[str, float], list[tuple[str, float, float]]]:
    """The first one's figures, and the ranking. Both are logged, and allow for the choice having been made on them."""
    errors = [method.errors(validation, progress) for method in ranked]
    optimism, learnt = validation.optimism(), calibrated_error(job, ranked[0], validation, progress)
    expected = optimism * mean_error(learnt, job, learnt.mean_share)
    log_expected_error(expected, progress)
    ranking = [
        (_name(method), optimism * validation.score(each), optimism * math.sqrt(np.mean(each**2)))
        for method, each in zip(ranked, errors)
    ]
    for place, (name, mean, rms) in enumerate(ranking, 1):
        line = tr("{place}. Mean error {mean:.4g}, RMS {rms:.4g}: {name}")
        progress.info(line.format(place=place, mean=mean, rms=rms, name=name))
    chosen = optimism * errors[0][validation.in_folds]
    cross_validated = {"CV_MAE": float(np.abs(chosen).mean()), "CV_RMSE": math.sqrt(np.mean(chosen**2))}
    return {"EXPECTED_ERROR": expected, **cross_validated}, ranking


def _name(method: Method) -> str:
    return " + ".join(map(str, method.calls()))
