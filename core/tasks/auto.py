"""The best surface: try the methods that suit the data, score them on held-out data, and fit the winner."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from ..base.errors import require_kind
from ..base.messages import tr
from ..base.progress import Progress
from ..base.settings import Setting
from ..data.field import Field, require_fields
from ..data.job import Job
from ..data.samples import NO_TRACK, Samples
from ..data.surface import Derived, Surface
from ..fitting.fit import Fit
from ..geometry import limits
from ..methods.hasm.method import hasm
from ..methods.odetlap.method import Mode, odetlap
from ..methods.spline.method import Element, Rank, spline
from ..prepare.levelling.tracks import level_samples
from ..regression.grid_fit import BYTES_PER_CELL, BYTES_PER_CUT_CELL
from ..regression.windowed import working_grid
from ..validation.folds import FEWEST_SAMPLES
from ..validation.held_out import Validation
from ..validation.tuning import GridSettings, TrialGrid, trial_validation, tune_grid_settings

_MOST_FOR_SPLINES = 3000  # With more data a spline costs many grid fits, and the grid resolves them as well.
_MOST_FOR_FULL_SEARCH = 200
_SMOOTH_ELEMENTS = 400
_BLEND_GAIN = 0.995
_UNTRIED = GridSettings(1.0, 0.01)
_CALL_SETTINGS = {
    "odetlap": ("MODE", "SMOOTHING", "TENSION", "STIFFNESS"),
    "spline": ("ELEMENT", "SMOOTHING", "TENSION", "RANK_TRANSFORM"),
}


@dataclass(frozen=True, eq=False)
class Call:
    """One direct run of an algorithm."""

    algorithm: str
    settings: dict[str, float]
    run: Callable[[Progress], Fit]
    levelled: bool = False

    def __str__(self) -> str:
        name = f"leveltracks, {self.algorithm}" if self.levelled else self.algorithm
        return " ".join([name, *(f"{key}={value:.4g}" for key, value in self.settings.items())])


@dataclass(frozen=True, eq=False)
class Candidate:
    calls: list[Call]  # Several are averaged.
    errors: np.ndarray

    def __str__(self) -> str:
        return " + ".join(map(str, self.calls))


@dataclass(frozen=True, eq=False)
class AutoFit(Fit):
    calls: Sequence[Call]
    tried: Sequence[tuple[str, float, float]]

    @property
    def ranking(self) -> Sequence[tuple[str, float, float]]:
        return self.tried


def best_surface(
    job: Job, driver: Field | None = None, covariates: Sequence[Field] = (), progress: Progress | None = None
) -> AutoFit:
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    require_fields(driver, covariates)
    limits.require_memory(job.grid, working_grid(job).size * (BYTES_PER_CUT_CELL if job.breaks else BYTES_PER_CELL))
    driven = [_done(hasm(job, driver, covariates, progress=progress.part(0, 0.3)))] if driver or covariates else []
    validation = trial_validation(job, progress)
    if validation is None:
        reason = tr("fewer than {count} places have data, too few to compare methods").format(count=FEWEST_SAMPLES)
        return _fitted(job, driven or [_on_grid(job, _UNTRIED)], reason, [], np.full(1, math.nan), progress)

    candidates = _grid_candidates(job, validation, progress.part(0.3 if driven else 0, 0.6))
    others = list(driven)
    if len(job.samples) <= _MOST_FOR_SPLINES and not driven:
        others += _splines(job, min(candidates, key=lambda each: validation.score(each.errors)).calls[0], progress)
    for call in others:
        candidates.append(Candidate([call], validation.errors(call.run(progress.silent()).refit, progress)))
    progress.reach(0.85)

    def score(candidate: Candidate) -> float:
        return validation.score(candidate.errors) / (_BLEND_GAIN if len(candidate.calls) > 1 else 1)

    candidates.sort(key=score)
    for one, other in combinations(candidates[:3], 2):
        if one.calls[0].algorithm != other.calls[0].algorithm:
            candidates.append(Candidate(one.calls + other.calls, (one.errors + other.errors) / 2))
    candidates.sort(key=score)
    ranking = [(str(each), validation.score(each.errors), math.sqrt(np.mean(each.errors**2))) for each in candidates]
    reason = tr("the lowest mean error on {count:,} held-out samples, holding out {what}").format(
        count=len(validation.index), what=validation.folds.description
    )
    return _fitted(job, candidates[0].calls, reason, ranking, candidates[0].errors, progress)


def _done(fit: Fit, warnings: Sequence[str] = ()) -> Call:
    """Its warnings are given only if it is chosen."""

    def run(progress: Progress) -> Fit:
        for message in warnings:
            progress.warn(message)
        return fit

    settings = {name: value for name, value, _ in fit.settings if name in _CALL_SETTINGS.get(fit.method, ())}
    return Call(fit.method, settings, run)


def _on_grid(job: Job, shape: GridSettings, levelled: bool = False) -> Call:
    def run(progress: Progress) -> Fit:
        ready = replace(job, samples=level_samples(job.samples, progress.part(0, 0.2))) if levelled else job
        fit = odetlap(
            ready, Mode.ONE_STEP, shape.smoothing, tension=shape.tension, stiffness=shape.stiffness, progress=progress
        )
        if not levelled:
            return fit
        return replace(fit, refit=lambda samples, progress: fit.refit(level_samples(samples, progress), progress))

    settings = {"MODE": float(Mode.ONE_STEP), **{name: value for name, value, _ in shape.settings("")}}
    return Call("odetlap", settings, run, levelled)


def _grid_candidates(job: Job, validation: Validation, progress: Progress) -> list[Candidate]:
    lattice = TrialGrid.of(validation.job, validation.folds.gap)
    shapes = tune_grid_settings(validation, lattice.refit, progress)
    candidates = [Candidate([_on_grid(job, shape)], errors) for shape, errors in shapes]
    if (job.samples.track != NO_TRACK).any():
        levelled = validation.prepared(lambda samples: level_samples(samples, progress.silent()))
        if any(new is not old for new, old in zip(levelled.training, validation.training)):
            best = shapes[0][0]
            candidates.append(Candidate([_on_grid(job, best, True)], levelled.errors(lattice.refit(best), progress)))
    return candidates


def _splines(job: Job, best_on_grid: Call, progress: Progress) -> list[Call]:
    """Of many data, the tension that the grid chose saves the spline its own search."""
    count, extent, quiet = len(job.samples), job.samples.extent, progress.silent()
    tension, rank = None, Rank.AUTOMATIC
    if count > _MOST_FOR_FULL_SEARCH:
        share = best_on_grid.settings["TENSION"]
        taut = share * extent.width * extent.height / count / job.full_grid.cell**2
        tension, rank = round(taut / (taut + 1 - share), 3), Rank.OFF
    calls = [_done(spline(job, tension=tension, rank_transform=rank, progress=quiet), quiet.warnings)]
    progress.reach(0.7)
    if best_on_grid.settings["STIFFNESS"] and not job.breaks:  # A sign of a very smooth surface.
        elements = min(count, _SMOOTH_ELEMENTS)
        calls.append(
            _done(spline(job, Element.RECTANGLES_C2, elements, None, 0.0, Rank.OFF, progress=quiet), quiet.warnings)
        )
        calls[-1].settings["ELEMENTS"] = elements
    return calls


def _fitted(
    job: Job,
    calls: list[Call],
    reason: str,
    ranking: list[tuple[str, float, float]],
    errors: np.ndarray,
    progress: Progress,
) -> AutoFit:
    for place, (name, mean, rms) in enumerate(ranking, 1):
        progress.info(
            tr("{place}. Mean error {mean:.4g}, RMS {rms:.4g}: {name}").format(
                place=place, mean=mean, rms=rms, name=name
            )
        )
    method = " + ".join(call.algorithm for call in calls)
    progress.info(tr("Chosen: {method}, for {reason}.").format(method=method, reason=reason))
    fits = [call.run(progress.part(0.85, 1)) for call in calls]

    def mean_of(surfaces: list[Surface]) -> Surface:
        return surfaces[0] if len(surfaces) == 1 else Derived(lambda *values: sum(values) / len(values), surfaces)

    def refit(samples: Samples, progress: Progress) -> Surface:
        return mean_of([fit.refit(samples, progress) for fit in fits])

    settings = [
        Setting(name if len(fits) == 1 else f"{fit.method.upper()}_{number}_{name}", value, why or reason)
        for number, fit in enumerate(fits, 1)
        for name, value, why in fit.settings
    ]
    figures = {"CV_MAE": float(np.abs(errors).mean()), "CV_RMSE": math.sqrt(np.mean(errors**2))}
    return AutoFit(job, method, mean_of([fit.surface for fit in fits]), settings, refit, figures, calls, ranking)
