"""Cross-validation of whole methods: every candidate is scored on the same held-out data."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from ..base.machine import parallel_map, run_cancellable
from ..base.progress import Progress
from ..data.job import MARGIN, Job
from ..data.samples import Samples
from ..data.surface import Surface
from ..geometry.grid import Grid
from ..regression.windowed import PRECISE_ENOUGH
from .folds import FEWEST_SAMPLES, Folds, make_folds, short_gaps, steady_order
from .sight import Sight

_MOST_TRIAL_CELLS = 120_000
_FEWEST_TRIAL_CELLS = 2500
_CELLS_PER_GAP = 1.5
_FEWEST_TRIED = 20_000
_PATCHES_ACROSS = 3
_ENOUGH_HELD_OUT = 3000
_FOLDS = 10
_PLENTY = 500  # More scattered data than this can spare a fifth at a time, which halves the fits.
_SIDE_BY_SIDE = 1_000_000  # Cells. Larger fits run one at a time, to spare the memory.
_RESAMPLES = 400
_SOLVED_TO = 0.2  # Of the mean held-out error. This is for the worst cell: the mean one is then far closer.


class Solver(Protocol):
    """Settings that are all filled. Equal ones give the same surface."""

    def surface(self, job: Job, progress: Progress) -> Surface: ...


@dataclass(frozen=True, eq=False)
class Validation:
    job: Job
    folds: Folds
    masks: list[np.ndarray]  # Of the samples that each fold holds out.
    short: int = 0  # So many of the last masks hold out short stretches of lines, and are no folds.
    patches: Sequence[Grid] = ()  # If there are any, they hold all the samples, and each is fitted by itself.

    @classmethod
    def of(cls, job: Job, progress: Progress, enough: float = _ENOUGH_HELD_OUT) -> Validation:
        """It uses as many folds as it takes to hold out enough samples."""
        folds = run_cancellable(lambda: make_folds(job.samples, job.breaks, _FOLDS), progress)
        if folds.scattered and len(job.samples) > _PLENTY:
            folds = replace(folds, number=folds.number // 2, count=_FOLDS // 2)
        if folds.scattered:
            return cls(job, folds, folds.held_out(enough))
        # Neighbours on a track err together, so one fold of them tells too little.
        masks = folds.held_out(
            max(enough / (2 if folds.of_lines and enough == _ENOUGH_HELD_OUT else 1), 1.5 * len(job.samples) / _FOLDS)
        )
        # A whole line shows how its errors go together, but leaves twice the gap that the map has, and so rewards blur.
        short = short_gaps(job.samples, folds.gap, min(len(masks) // 2, 3)) if folds.of_lines else []
        return cls(job, folds, [*masks, *short], len(short))

    def first(self, count: int) -> Validation:
        return replace(self, masks=self.masks[:count], short=max(0, min(count - len(self.masks), 0) + self.short))

    def whole(self) -> Validation:
        """With every sample held out, so that the error is known everywhere."""
        masks = self.folds.held_out(len(self.job.samples))
        return self if len(masks) == len(self.masks) - self.short else replace(self, masks=masks, short=0)

    def on_trial_grid(self) -> Validation:
        grid = self.patches[0] if self.patches else trial_grid(self.job, self.folds.gap)
        return replace(self, job=replace(self.job, trial_grid=grid, origin=self.job.source, is_trial=True))

    @cached_property
    def _areas(self) -> list[tuple[Job, np.ndarray]]:
        """Each patch's job, and the mask of its samples."""
        samples = self.job.samples
        if not self.patches:
            return [(self.job, np.ones(len(samples), bool))]
        owner = np.argmax([grid.extent.contains(samples.x, samples.y) for grid in self.patches], axis=0)
        return [
            (replace(self.job.with_samples(samples[owner == number]), trial_grid=grid), owner == number)
            for number, grid in enumerate(self.patches)
        ]

    @cached_property
    def _pieces(self) -> list[tuple[Job, int, np.ndarray]]:
        """Each fit's job, the number of its mask, and the samples that it holds out."""
        return [
            (job.with_samples(job.samples[~mask[own]]), number, mask & own)
            for number, mask in enumerate(self.masks)
            for job, own in self._areas
            if 0 < mask[own].sum() < own.sum()
        ]

    @property
    def training(self) -> list[Job]:
        return [job for job, _, _ in self._pieces]

    def fitted(self, solver: Solver, progress: Progress) -> np.ndarray:
        """At the held-out samples, when none is held out."""
        z = np.empty(len(self.job.samples))
        for job, own in self._areas:
            z[own] = solver.surface(job, progress).at(job.samples.x, job.samples.y)
        return z[self.index]

    @cached_property
    def index(self) -> np.ndarray:
        """The held-out samples, fold after fold."""
        return np.concatenate([np.flatnonzero(mask) for mask in self.masks])

    @property
    def in_folds(self) -> slice:
        """The part of the index that is not of short stretches."""
        return slice(sum(map(np.count_nonzero, self.masks[: len(self.masks) - self.short])))

    @cached_property
    def distances(self) -> list[np.ndarray]:
        """For each mask, from the held-out samples to the rest."""
        found = self.each_fold(lambda training, held: Sight.of(training).distance(held.x, held.y))
        return [np.nan_to_num(each, nan=self.folds.gap) for each in found]

    @cached_property
    def tried(self) -> dict[Solver, np.ndarray]:
        """The errors of all that has been scored."""
        return {}

    @cached_property
    def blended(self) -> list[np.ndarray]:
        """The group losses of the blends that have been scored."""
        return []

    def each_fold(self, work: Callable[[Job, Samples], np.ndarray]) -> list[np.ndarray]:
        """work gets the training job and the held-out samples."""
        each = map if self.job.trial_grid is None and self.job.window.size > _SIDE_BY_SIDE else parallel_map
        found = each(lambda piece: work(piece[0], self.job.samples[piece[2]]), self._pieces)  # type: ignore[operator]
        results = [np.full(np.count_nonzero(mask), np.nan) for mask in self.masks]
        for (_, number, held), values in zip(self._pieces, found):
            results[number][held[self.masks[number]]] = values
        return results

    def errors(self, solver: Solver, progress: Progress) -> np.ndarray:
        """Observed less predicted at the held-out samples."""

        def predicted(training: Job, held: Samples) -> np.ndarray:
            return solver.surface(training, progress.silent()).at(held.x, held.y)

        if solver not in self.tried:
            found = run_cancellable(lambda: self.each_fold(predicted), progress)
            self.tried[solver] = self.errors_of(np.concatenate(found))
            least = min(np.abs(errors).mean() for errors in self.tried.values())
            for job in self.training:
                job.known[PRECISE_ENOUGH] = max(_SOLVED_TO * least, 1e-300)
        return self.tried[solver]

    def errors_of(self, predicted: np.ndarray) -> np.ndarray:
        """Where a method predicts nothing, as in a block whose data are all held out, the mean stands in."""
        z = self.job.samples.z
        return z[self.index] - self.job.bounded(np.where(np.isfinite(predicted), predicted, z.mean()))

    def losses(self, errors: np.ndarray) -> np.ndarray:
        """Absolute errors, which count for less where a sample is less certain."""
        return np.abs(errors) * self._weight

    @cached_property
    def _weight(self) -> np.ndarray:
        weight = np.sqrt(self.job.samples.weight[self.index])
        if self.short:  # Both kinds of gap get an equal say, though the short ones have the smaller errors.
            whole, short = np.split(np.concatenate(self.distances), [self.in_folds.stop])
            weight[len(whole) :] *= len(whole) / len(short) * np.clip(whole.mean() / (short.mean() or 1), 1, 4) ** 0.5
        return weight / weight.mean()

    def score(self, errors: np.ndarray) -> float:
        return float(self.losses(errors).mean())

    @cached_property
    def _group(self) -> np.ndarray:
        """Of each held-out sample, numbered alike in any order of the layer."""
        order = steady_order(self.job.samples[self.index])
        _, first, group = np.unique(self.folds.group[self.index][order], True, True)
        return np.argsort(np.argsort(first))[group][np.argsort(order)]

    def group_losses(self, errors: Iterable[np.ndarray]) -> np.ndarray:
        """A row for each held-out group, and a column for each set of errors."""
        return np.array([np.bincount(self._group, self.losses(each)) for each in errors]).T

    def resamples(self) -> np.ndarray:
        """How often each bootstrap sample, a row, draws each held-out group."""
        return np.random.default_rng(0).poisson(1, (_RESAMPLES, self._group.max() + 1)).astype(float)

    def optimism(self) -> float:
        """The factor by which the best score flatters its winner, for having been the best of all that were tried.

        The choice is repeated on bootstrap samples of the held-out groups, and scored on the groups that each sample
        lacks: Tsamardinos, Greasidou and Borboudakis, "Bootstrapping the out-of-sample predictions for efficient and
        accurate cross-validation".
        """
        losses, draws = np.hstack([self.group_losses(self.tried.values()), *self.blended]), self.resamples()
        chosen, unseen = (draws @ losses).argmin(axis=1), (draws == 0) @ losses
        fair, flattered = unseen[np.arange(_RESAMPLES), chosen].sum(), unseen.sum(axis=0).min()
        return float(fair / flattered) if flattered > 0 else 1.0


def trial_grid(job: Job, gap: float, patches: int = 1) -> Grid:
    """A grid over all the data, no finer than their gaps need, for quick fits. It may be one of several."""
    full_grid = job.full_grid
    extent = job.samples.extent.padded(max(gap, MARGIN * full_grid.cell))
    extent = full_grid.window_over(extent.intersection(full_grid.extent) or extent).extent
    coarsest, finest = (
        math.sqrt(extent.width * extent.height / n) for n in (_FEWEST_TRIAL_CELLS, _MOST_TRIAL_CELLS / patches)
    )
    # Data in a narrow strip of their box, such as a river's, must not be left with a few cells across.
    in_strip = math.sqrt(job.footprint.area / _FEWEST_TRIAL_CELLS) if job.breaks.region is not None else coarsest
    cell = max(min(gap / _CELLS_PER_GAP, coarsest, max(in_strip, coarsest / 3)), finest)
    if cell < 1.4 * full_grid.cell:
        return full_grid.window_over(extent)
    return Grid.covering(extent.padded(MARGIN * cell), cell)


def trial_validation(job: Job, progress: Progress) -> Validation | None:
    """The folds on which every method is tuned and compared. None if the data are too few.

    Of more data than a trial grid can resolve, it takes patches from all over the area.
    """

    def make() -> Validation | None:
        samples, validation = job.samples, Validation.of(job, progress)
        cell = max(job.full_grid.cell, validation.folds.gap / _CELLS_PER_GAP)
        if samples.extent.width * samples.extent.height > 2 * _MOST_TRIAL_CELLS * cell**2:
            parts = _patches(samples, cell * math.sqrt(_MOST_TRIAL_CELLS) / _PATCHES_ACROSS)
            if sum(map(len, parts)) < len(samples):
                grids = [trial_grid(job.with_samples(part), validation.folds.gap, len(parts)) for part in parts]
                validation = replace(Validation.of(job.with_samples(Samples.join(parts)), progress), patches=grids)
        return validation.on_trial_grid() if validation.masks else None

    return job.once(Validation, make) if len(job.samples) >= FEWEST_SAMPLES else None


def _patches(samples: Samples, side: float) -> list[Samples]:
    """The data are cut into parts of equal count, in columns and rows, and each gives a square about its middle."""
    found = []
    for column in np.array_split(np.argsort(samples.x, kind="stable"), _PATCHES_ACROSS):
        for rows in np.array_split(column[np.argsort(samples.y[column], kind="stable")], _PATCHES_ACROSS):
            part = samples[np.sort(rows)]
            if len(part):
                middle = np.hypot(part.x - np.median(part.x), part.y - np.median(part.y)).argmin()
                reach = np.maximum(np.abs(part.x - part.x[middle]), np.abs(part.y - part.y[middle]))
                found.append(part[reach <= max(side / 2, np.quantile(reach, min(1, _FEWEST_TRIED / len(samples))))])
    return found
