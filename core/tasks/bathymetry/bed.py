"""Fitting the bed: its bank and its channel are chosen on held-out soundings, and auto fits the rest."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cache

import numpy as np

from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting, log_choices
from ...data.job import Job
from ...data.surface import Surface
from ...fitting.finishing import screened
from ...fitting.fit import Fit
from ...fitting.method import Method
from ...methods.odetlap.method import Odetlap
from ...validation.held_out import trial_validation
from ..auto import best_surface
from .bank import Banked, bank_of
from .basin import Basin
from .channel import AlongChannel, Channel
from .datum import Datum
from .ends import mean_width

_QUICK = Odetlap(tension=0.02, smoothing=1.0)
_BANKS = (2, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64)  # In mean widths of the water.
_USUAL_BANK = 2  # An index into those.
_STRETCHES = (0, 3, 10)  # 0 is not to follow the channel.
# Held-out soundings hardly tell apart banks that end short of them. Most beds shelve, so the widest of these is taken.
_NEAR_BEST = 1.02


def fit_bed(job: Job, open_ends: list[np.ndarray], datum: Datum, progress: Progress) -> tuple[Fit, list[Surface]]:
    """The fit, and quick ones with the next wider and narrower banks. The ends are lines in the plane."""
    job = screened(job, progress)
    basin = run_cancellable(lambda: Basin(job, open_ends), progress)
    channel = run_cancellable(lambda: Channel.of(basin), progress)
    widths = [share * mean_width(job.breaks.region) for share in _BANKS]
    widths = widths[: max(_USUAL_BANK + 1, sum(width > basin.grid.cell / 3 for width in widths))]

    @cache
    def bank(index: int) -> Surface:
        return run_cancellable(lambda: bank_of(basin, widths[index], job), progress)

    def recast(method: Method, index: int, stretch: float) -> Banked:
        return Banked(AlongChannel(method, channel, stretch) if channel and stretch else method, bank(index), datum)

    validation, index, stretch = trial_validation(job, progress), _USUAL_BANK, _STRETCHES[1] if channel else 0
    if validation:

        def score(index: int, stretch: float) -> float:
            return validation.score(validation.errors(recast(_QUICK, index, stretch), progress))

        stretch = min(_STRETCHES, key=lambda stretch: score(index, stretch)) if channel else 0
        progress.reach(0.1)
        scores = np.array([score(index, stretch) for index in range(len(widths))])
        index = int(np.argmax(scores <= _NEAR_BEST * scores.min()))
    reason = tr("by cross-validation") if validation else tr("the data are too few to choose by")
    found = [
        Setting("BANK_WIDTH", widths[index], reason),
        *[Setting("CHANNEL_STRETCH", stretch, reason)] * bool(stretch),
    ]
    log_choices(found, progress)

    outer = recast(_QUICK, index, stretch)
    inner = outer.method if isinstance(outer.method, AlongChannel) else None
    # Its messages would be of values and places that the user never sees.
    quiet = replace(progress.silent(), on_fraction=progress.part(0.25, 0.95).reach)
    rest = best_surface(inner.job(outer.job(job)) if inner else outer.job(job), progress=quiet)
    progress.info(
        tr("Chosen: {method}, for {reason}.").format(method=rest.method, reason=tr("the bed within its banks"))
    )
    ranking = [(name, mean, math.nan) for name, mean, _ in rest.ranking]  # Only the mean is weighted back to depths.
    surface = outer.back(inner.back(rest.surface) if inner else rest.surface)
    fit = Fit(
        job,
        recast(rest.solver, index, stretch),
        surface,
        {"OUTLIER_COUNT": len(job.outliers or ())},
        found=[*found, *rest.found],
        ranking=ranking,
    )
    around = [max(index - 1, 0), min(index + 1, len(widths) - 1)]
    return fit, [recast(_QUICK, each, stretch).surface(job, progress.silent()) for each in around]
