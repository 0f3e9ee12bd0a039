"""Cross-validation of whole methods: every candidate is scored on the same held-out data."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.machine import parallel_map, run_cancellable
from ..base.progress import Progress
from ..data.job import Job
from ..data.samples import Samples
from ..data.surface import Surface
from .folds import Folds, make_folds

# Fits other samples with the settings held fixed, for cross-validation.
Refit = Callable[[Samples, Progress], Surface]

_ENOUGH_HELD_OUT = 3000
_FOLDS = 10
_PLENTY = 500  # More scattered data than this can spare a fifth at a time, which halves the fits.
_SIDE_BY_SIDE = 1_000_000  # Cells. Larger fits run one at a time, to spare the memory.


@dataclass(frozen=True, eq=False)
class Validation:
    job: Job
    folds: Folds
    masks: list[np.ndarray]
    training: list[Samples]

    @classmethod
    def of(cls, job: Job, progress: Progress, enough: float = _ENOUGH_HELD_OUT) -> Validation:
        """It uses as many folds as it takes to hold out enough samples."""
        folds = run_cancellable(lambda: make_folds(job.samples, job.breaks, _FOLDS), progress)
        if folds.scattered and len(job.samples) > _PLENTY:
            folds = replace(folds, number=folds.number // 2, count=_FOLDS // 2)
        # Neighbours on a track err together, so one fold of them tells too little.
        masks = folds.held_out(enough if folds.scattered else max(enough, 1.5 * len(job.samples) / _FOLDS))
        return cls(job, folds, masks, [job.samples[~mask] for mask in masks])

    def first(self, count: int) -> Validation:
        return replace(self, masks=self.masks[:count], training=self.training[:count])

    def prepared(self, prepare: Callable[[Samples], Samples]) -> Validation:
        """With the training data changed; the held-out data stay as they were measured."""
        return replace(self, training=[prepare(samples) for samples in self.training])

    @cached_property
    def index(self) -> np.ndarray:
        """The held-out samples, fold after fold."""
        return np.concatenate([np.flatnonzero(mask) for mask in self.masks])

    def each_fold(self, work: Callable[[Samples, Samples], np.ndarray]) -> list[np.ndarray]:
        """work gets the training and the held-out samples."""
        pairs = [(training, self.job.samples[mask]) for training, mask in zip(self.training, self.masks)]
        if self.job.window.size > _SIDE_BY_SIDE:
            return [work(*pair) for pair in pairs]
        return parallel_map(lambda pair: work(*pair), pairs)

    def errors(self, refit: Refit, progress: Progress) -> np.ndarray:
        """Observed less predicted at the held-out samples."""
        quiet = progress.silent()
        found = run_cancellable(
            lambda: self.each_fold(lambda training, held: refit(training, quiet).at(held.x, held.y)), quiet
        )
        return self.errors_of(np.concatenate(found))

    def errors_of(self, predicted: np.ndarray) -> np.ndarray:
        """Where a method predicts nothing, as in a block whose data are all held out, the mean stands in."""
        z = self.job.samples.z
        return z[self.index] - self.job.bounded(np.where(np.isfinite(predicted), predicted, z.mean()))

    def losses(self, errors: np.ndarray) -> np.ndarray:
        """Absolute errors, which count for less where a sample is less certain."""
        weight = np.sqrt(self.job.samples.weight[self.index])
        return np.abs(errors) * weight / weight.mean()

    def score(self, errors: np.ndarray) -> float:
        return float(self.losses(errors).mean())
