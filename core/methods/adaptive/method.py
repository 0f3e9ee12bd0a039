"""A grid fit that smooths along valleys, ridges and scarps, and not across them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from typing import Any, cast

import numpy as np

from ...base.messages import tr
from ...base.progress import Progress
from ...data.job import MARGIN, Job
from ...data.surface import Surface
from ...fitting.fit import Fit
from ...fitting.method import Input, Method
from ...geometry.grid import Grid
from ...geometry.table import Table
from ...regression.bounds import within_bounds
from ...regression.windowed import grid_bytes, space_of
from ...spaces.penalty import Penalty
from ...tiles.fit import fit_on_grid, needs_tiles
from ...validation.folds import gap_of
from ...validation.held_out import Validation, trial_validation
from ...validation.tuning import GridSettings, tune_grid_settings
from .grain import FittedGrain
from .guides import guiding_axes, half_width
from .shaping import Guided, Shaping

USUAL_STRENGTH = 0.8
_STRETCHES = (3.0, 8.0, 20.0)
_IN_BENDS = 0.9  # Tension.
_MOST_PASSES = 4
_GAIN = 0.996  # A setting has to earn its place.
_CELLS_PER_GAP = 2.5  # The grain is learnt on cells no finer than this: finer ones show the data's cusps, not ground.
_BYTES_PER_GRAIN_CELL = 400
_MOST_GUIDED_CELLS = 400_000
_MARKS = 2500


@dataclass(frozen=True, eq=False)
class AdaptiveFit(Fit):
    shaping: Callable[[], Shaping | None] = lambda: None

    def grain_table(self) -> Table:
        """Short lines along the grain, the longer the more stretched. azimuth is clockwise from north."""
        if self.globe:
            return self.globe.table(AdaptiveFit.grain_table)
        job, marks = self.job, self.job.window.coarsened(_MARKS)
        x, y = marks.centres()
        shown = job.shows(x, y) & job.grid.extent.contains(*job.frame.to_map(x, y))
        x, y, axis = x[shown], y[shown], (self.shaping() or Shaping()).grain(marks).axis[shown]
        stretch, angle = np.exp(np.abs(axis)), np.angle(axis) / 2
        strength = 1 - 1 / stretch
        half = (marks.cell * (0.05 + 0.4 * strength) * np.array([np.sin(angle), -np.cos(angle)])).T
        lines = [
            job.frame.line_to_map(np.array([at - step, at + step])) for at, step in zip(np.column_stack([x, y]), half)
        ]
        return Table(
            "LineString", lines, {"azimuth": -np.degrees(angle) % 180, "stretch": stretch, "strength": strength}
        )


@dataclass(frozen=True)
class Adaptive(Method):
    """Minimises Σ weight·(z − h)² + Σ w·(bending·tr(D H D H) + slope·∇zᵀD∇z) over the cells, with lengths in cells.

    The first fit has w = 1, and D = I except along guides. Each pass reads w and D from the fit before it.
    """

    name = "adaptive"
    accepts = frozenset({Input.FAULTS, Input.CREASES})
    strength: float | None = None
    smoothing: float | None = None
    tension: float | None = None
    stiffness: float | None = None
    passes: int | None = None
    stretch: float | None = None

    def memory(self, job: Job) -> int:
        return grid_bytes(job, False)

    def tiles(self, job: Job) -> bool:
        return needs_tiles(job, False)

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        left_open = {each.name for each in fields(self) if getattr(self, each.name) is None}
        to_choose = left_open if self._may_be_guided(job) else left_open - {"stretch"}
        validation = trial_validation(job, progress) if to_choose else None
        usual = Adaptive(USUAL_STRENGTH, 0.5, 0.0, 0.0, 1, _STRETCHES[0] if job.guides else 1.0)
        reason = tr("by cross-validation")
        if validation is None:
            reason, usual = tr("the data are too few to choose by"), replace(usual, strength=0.0, tension=0.01)
        elif validation.folds.of_contours:
            reason = tr("what suits contours, on which cross-validation misleads")
        else:
            usual = self._searched(job, usual, left_open, validation, progress)
        return [self.chosen(reason, **{name: getattr(usual, name) for name in left_open})]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """Nothing if it falls back to the plain fit, which is in the ranking already."""
        best = cast(Adaptive, self.tuned(job, progress)[0])
        return [] if best._is_plain(job) and job.origin is None else [best]

    def _may_be_guided(self, job: Job) -> bool:
        return bool(job.guides or (half_width(job) and self.strength != 0))

    def _is_plain(self, job: Job) -> bool:
        return not self.strength and (self.stretch == 1 or not (job.guides or half_width(job)))

    def _searched(
        self, job: Job, usual: Adaptive, left_open: set[str], validation: Validation, progress: Progress
    ) -> Adaptive:
        """A coordinate search from the best plain fit. Each fold learns its own grain."""
        trials = 0

        def changed(method: Adaptive, **values: Any) -> Adaptive:
            return replace(method, **{name: value for name, value in values.items() if name in left_open})

        def score(method: Adaptive) -> float:
            nonlocal trials
            trials += method not in validation.tried
            progress.reach(1 - 0.5 * math.exp(-trials / 6))
            return validation.score(method.errors(validation, progress))

        def improved(method: Adaptive, name: str, values: Iterable[float]) -> Adaptive:
            """Along the values, for as long as each gains."""
            for value in values:
                trial = changed(method, **{name: value})
                if trial == method:
                    continue
                if score(trial) >= _GAIN * score(method):
                    break
                method = trial
            return method

        is_given = left_open.isdisjoint(vars(self._plain))
        plain = [self._plain] if is_given else tune_grid_settings(validation, progress.part(0, 0.5))
        start = replace(self, **{name: getattr(usual, name) for name in left_open})
        starts = [changed(start, **vars(settings)) for settings in plain]
        # Tension and stiffness are a plain fit's remedies for sharp and for smooth ground. The grain may need neither.
        best = min(dict.fromkeys([starts[0], min(starts, key=lambda each: (each.tension, each.stiffness))]), key=score)
        if self._may_be_guided(job):
            best = improved(best, "stretch", [value for value in _STRETCHES if value > (best.stretch or 1)])
            # In a bend, only tension leaves a channel's section as it is: bending reads the turn as curvature.
            best = min(best, improved(changed(best, tension=_IN_BENDS), "stretch", _STRETCHES[1:]), key=score)
        fallback = min((changed(each, strength=0.0) for each in (*starts, best)), key=score)
        if score(best) > 0.98 * score(fallback):
            best = improved(best, "strength", [USUAL_STRENGTH / 2])
        if score(best) < 1.01 * score(fallback):
            best = improved(best, "passes", [2])
        best = min(best, fallback, key=lambda each: score(each) / (_GAIN if each is best else 1))
        if best._is_plain(job):
            return best
        smoothing = best.smoothing or 1
        best = improved(
            best, "smoothing", [float(f"{smoothing / 2.5**k:.3g}") for k in (1, 2) if smoothing > 0.6 * 2.5**k]
        )
        if best.smoothing == smoothing and (smoothing > 1 or not validation.folds.scattered):
            best = improved(best, "smoothing", [float(f"{max(smoothing, 1) * 2.5**k:.3g}") for k in (1, 2)])
        return improved(best, "passes", range(3, _MOST_PASSES + 1)) if best.passes == 2 else best

    def errors(self, validation: Validation, progress: Progress) -> np.ndarray:
        solver = self._plain if self._is_plain(validation.job) else self
        return validation.tried.setdefault(self, validation.errors(solver, progress))

    @property
    def _plain(self) -> GridSettings:
        return GridSettings(self.smoothing or 1.0, self.tension or 0.0, self.stiffness or 0.0)

    def surface(self, job: Job, progress: Progress) -> Surface:
        if job.trial_grid is None:
            return self.solve(job, progress).surface
        # The passes of one fold build on each other, so that trying one more costs one fit.
        return job.once(self._stage, lambda: fit_on_grid(job, self._penalty(job, progress), progress))

    def solve(self, job: Job, progress: Progress) -> Fit:
        shaping = self.shaping(job, progress.part(0, 0.6))
        penalty = replace(self._plain.penalty, local=shaping)
        surface = fit_on_grid(job, penalty, progress.part(0.6, 1))
        return AdaptiveFit(job, self, surface, self.figures, penalty=penalty, shaping=lambda: shaping)

    @property
    def figures(self) -> dict[str, float]:
        return {"STRENGTH_USED": self.strength or 0.0, "SMOOTHING_USED": self.smoothing or 1.0}

    @property
    def _stage(self) -> Adaptive:
        """The same fit, in one form."""
        return self if self.strength and self.passes else replace(self, strength=0.0, passes=0)

    def _penalty(self, job: Job, progress: Progress) -> Penalty:
        return replace(self._plain.penalty, local=self.shaping(job, progress))

    def shaping(self, job: Job, progress: Progress) -> Shaping | None:
        if self._stage._is_plain(job):
            return None
        shaping = Shaping()
        if self._stage.passes:
            pilot, gap = _pilot(job)
            last = replace(self, passes=self._stage.passes - 1).surface(pilot, progress)
            if job.origin is None and job.samples.are_contours:
                last = within_bounds(
                    last, replace(pilot, streams=()), self._plain.penalty, needs_tiles(pilot), progress
                )
            space, spread = space_of(pilot), job.samples.z.std() or 1.0
            # The side of a block is rounded, so that it stays the same when a run is resumed.
            side = max(2 ** int(math.log2(job.memory / _BYTES_PER_GRAIN_CELL) / 2), 64)
            shaping = Shaping(
                FittedGrain(last, space, spread, max(gap / space.grid.cell, 1), self.strength or 0.0, side)
            )
        if (self.stretch or 1) > 1:
            grid = space_of(job).grid.coarsened(_MOST_GUIDED_CELLS)
            axis, hold = job.source.once((guiding_axes, grid), lambda: guiding_axes(job, grid))
            # Banks only say roughly where the channel runs, so what the data show has half the say.
            hold = hold / (2 if self._stage.passes and not job.guides else 1)
            shaping = replace(shaping, guided=Guided(grid, math.log(self.stretch or 1) * axis, hold))
        return shaping


def _pilot(job: Job) -> tuple[Job, float]:
    """The job on the cells on which its grain is learnt, and the usual gap."""
    gap, grid = gap_of(job), space_of(job).grid
    if job.trial_grid is not None:
        return job, gap
    cell = min(gap / _CELLS_PER_GAP, math.sqrt(grid.extent.width * grid.extent.height / 10_000))
    if cell > 1.5 * grid.cell:
        grid = Grid.covering(grid.extent.padded(MARGIN * cell), cell)
    return job.once((_pilot, grid), lambda: replace(job, trial_grid=grid, origin=job.source)), gap
