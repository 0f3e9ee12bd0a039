"""Choosing a spline's smoothing, tension and rank transformation by cross-validation."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.machine import parallel_map, run_cancellable
from ...base.progress import Progress
from ...data.transforms import RankTransform
from ...linalg.search import minimise
from ...regression.penalised import System
from ...validation.folds import Folds, clearly_better, steady_order

_TENSIONS = (0.1, 0.4, 0.8, 0.97)
_MILD_TENSION = 0.4
_TENSION_GAIN = 0.995  # A setting has to earn its place: by chance alone, one of several will score a little better.
_RANK_GAIN = 0.95
_MOST_LEFT_OUT = 500  # Up to this many data are left out one by one, exactly. On so few, a close pair misleads GCV.
_ENOUGH_HELD_OUT = 4000
_USUAL_TRIALS = 16


class Choice(NamedTuple):
    smoothing: float
    tension: float
    rank: bool


def smoothing_for(system: System, length: float) -> float:
    """The ε that smooths over this many times the data's spacing: Σ weight · (that distance)^2m."""
    elements = system.design.elements
    return float(system.weight.sum()) * (length * elements.spacing) ** (2 * elements.space.order)


class SplineTuner:
    """Scattered data are scored by generalised cross-validation. Along tracks errors are correlated, and that smooths
    too little, so there whole stretches are held out."""

    def __init__(self, system: System, folds: Folds, count: int, has_barriers: bool, progress: Progress) -> None:
        """The first count samples are data; any others lie on the boundary, and are never held out or scored."""
        self._system, self._folds, self._count, self._progress = system, folds, count, progress
        self._samples, self._has_barriers = system.design.samples, has_barriers
        self._trials = 0
        self._known: dict[tuple[object, ...], np.ndarray] = {}

    def choose(self, smoothing: float | None, tension: float | None, use_rank: bool | None) -> Choice:
        rank = RankTransform(self._samples.z) if use_rank is not False else None
        best = self._tuned(smoothing, tension, rank if use_rank else None)
        # Ranks make terraces of contours, and held-out contours, which lie on those very levels, would reward that.
        if use_rank is None and rank and not self._folds.of_contours:
            plain, ranked = self._held_out_errors(best.smoothing, best.tension, [None, rank])
            if clearly_better(ranked, plain) and ranked.mean() < _RANK_GAIN * plain.mean():
                return self._tuned(smoothing, best.tension, rank)
        return best

    def _tuned(self, smoothing: float | None, tension: float | None, rank: RankTransform | None) -> Choice:
        low, start, high = (math.log10(smoothing_for(self._system, length)) for length in (0.03, 0.12, 1000))

        def held_out(tension: float, exponent: float) -> float:
            return self._held_out_errors(10**exponent, tension, [rank]).mean()

        def tuned(tension: float, start: float) -> tuple[float, float]:
            def score(exponent: float) -> float:
                if self._folds.scattered:
                    return self._trial(lambda: self._generalised(10**exponent, tension, rank))
                return held_out(tension, exponent)

            return (start, score(start)) if smoothing else minimise(score, start, low, high)

        if smoothing and tension is not None:
            return Choice(smoothing, tension, bool(rank))
        exponent, score = tuned(tension or 0.0, math.log10(smoothing) if smoothing else start)
        if tension is not None or self._system.design.elements.space.order == 1:
            return Choice(smoothing or 10**exponent, tension or 0.0, bool(rank))

        # Of many data, each tension is tried at one ε, and on held-out data: GCV does not see overshoot between them.
        at_one_smoothing = self._count > _MOST_LEFT_OUT
        doubt = 0.0
        if at_one_smoothing:
            errors = self._held_out_errors(10**exponent, 0.0, [rank])
            score = errors.mean()
            # Up to a barrier the surface is extrapolated, where no datum can check it. There a mild tension is
            # insurance, and is taken unless it costs more than one standard error.
            doubt = self._has_barriers * errors.std() / math.sqrt(errors.size)
        least, chosen, best_exponent = score, 0.0, exponent
        for trial in _TENSIONS:
            last = score
            exponent, score = (exponent, held_out(trial, exponent)) if at_one_smoothing else tuned(trial, exponent)
            if score < _TENSION_GAIN * least + doubt * (trial <= _MILD_TENSION):
                least, chosen, best_exponent = min(least, score), trial, exponent
            elif score > last:
                break
        if at_one_smoothing and chosen:
            best_exponent = tuned(chosen, best_exponent)[0]
        return Choice(smoothing or 10**best_exponent, chosen, bool(rank))

    def _trial(self, work: Callable[[], np.ndarray]) -> np.ndarray:
        self._trials += 1
        self._progress.reach(1 - math.exp(-self._trials / _USUAL_TRIALS))
        return run_cancellable(work, self._progress)

    @cached_property
    def _probes(self) -> np.ndarray:
        """Girard's random vectors, whose mean of uᵀ(I − H)u is the trace of I − H."""
        if self._count <= _MOST_LEFT_OUT:
            return np.eye(len(self._samples), self._count)
        probes = np.zeros((len(self._samples), max(2, 40_000 // self._count)))
        signs = np.random.default_rng(0).choice([-1.0, 1.0], (self._count, probes.shape[1]))
        probes[steady_order(self._samples[: self._count])] = signs
        return probes

    def _generalised(self, smoothing: float, tension: float, rank: RankTransform | None) -> float:
        """With H the hat matrix and r the weighted residuals: of few data, the mean of |rᵢ| / (1 − Hᵢᵢ), which leaves
        each out exactly; of many, RMS r / mean (1 − Hᵢᵢ), the root of Craven and Wahba's generalised score."""
        system, design = self._system, self._system.design
        factors = system.factorise(smoothing, tension)
        z = rank.forward(self._samples.z) if rank else self._samples.z
        misfit = (system.weight * (z - system.solve(factors, z)[2]) ** 2)[: self._count]
        root = np.sqrt(system.weight)[:, None]
        hat_times_probes = root * design.at_samples(factors.solve(design.onto_space(root * self._probes)))
        residual_dof = np.sum(self._probes * (self._probes - hat_times_probes), axis=1)[: self._count]
        if self._count <= _MOST_LEFT_OUT:
            checked = residual_dof > 1e-9  # A datum that alone fixes its block cannot be left out.
            return np.nanmean(np.sqrt(misfit[checked]) / residual_dof[checked]) if checked.mean() > 0.5 else math.inf
        mean = residual_dof.mean() / self._probes.shape[1]
        return math.sqrt(np.nanmean(misfit)) / mean if mean > 1e-7 else math.inf

    @cached_property
    def _held_out(self) -> list[tuple[np.ndarray, System]]:
        masks = [np.pad(mask, (0, len(self._samples) - self._count)) for mask in self._folds.held_out(_ENOUGH_HELD_OUT)]
        return [(mask, System(self._system.design, mask)) for mask in masks]

    def _held_out_errors(self, smoothing: float, tension: float, ranks: Sequence[RankTransform | None]) -> np.ndarray:
        """The weighted absolute errors, a row for each transformation. They share one factorisation."""
        samples = self._samples

        def errors(fold: tuple[np.ndarray, System]) -> np.ndarray:
            mask, system = fold
            factors = system.factorise(smoothing, tension)
            fits = [system.solve(factors, rank.forward(samples.z) if rank else samples.z)[2][mask] for rank in ranks]
            fits = [rank.back(fit) if rank else fit for rank, fit in zip(ranks, fits)]
            return np.nan_to_num(np.sqrt(samples.weight[mask]) * np.abs(np.array(fits) - samples.z[mask]))

        key = smoothing, tension, *ranks
        if key not in self._known:
            folds = self._held_out
            self._known[key] = self._trial(lambda: np.hstack([np.zeros((len(ranks), 1)), *parallel_map(errors, folds)]))
        return self._known[key]
