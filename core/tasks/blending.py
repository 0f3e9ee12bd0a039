"""Weights for a blend of candidates, from their errors on held-out data."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from ..base.progress import Progress
from ..fitting.method import Method
from ..fitting.wrappers import Mean
from ..validation.held_out import Validation

_POOL = 6
_WITHIN = 1.5  # Times the best score. A worse candidate has nothing to add.
_PARTS = 5  # Weights are tried in steps of one part.
_MOST_MEMBERS = 3  # Each costs a fit on the whole grid.
_LEAST_WEIGHT = 0.1


def best_blend(ranked: Sequence[Method], validation: Validation, progress: Progress) -> Method:
    """The mean of the blends that win on bootstrap samples of the held-out data: Breiman's bagging.

    With many data they agree. With few, where the ranking is mostly chance, the weight spreads over all that might be
    the best.
    """
    pool = _pool(ranked, validation, progress)
    weights = _bagged(pool, validation, progress)
    while len(pool) > _MOST_MEMBERS or weights.min() < _LEAST_WEIGHT:
        pool = [
            method for method, weight in zip(pool, weights) if weight > 0.01 and method is not pool[weights.argmin()]
        ]
        weights = _bagged(pool, validation, progress)
    return Mean.of(pool, weights.tolist())


def _pool(ranked: Sequence[Method], validation: Validation, progress: Progress) -> list[Method]:
    """The best of each algorithm come first, since a blend gains from unlike errors."""
    scores = [validation.score(method.errors(validation, progress)) for method in ranked]
    good = [method for method, score in zip(ranked, scores) if score <= _WITHIN * scores[0]]
    leaders = {method.calls()[0].algorithm: method for method in reversed(good)}.values()
    return sorted(good, key=lambda method: method not in leaders)[:_POOL]


def _bagged(pool: Sequence[Method], validation: Validation, progress: Progress) -> np.ndarray:
    picks = combinations_with_replacement(range(len(pool)), _PARTS)
    blends = np.array([np.bincount(pick, minlength=len(pool)) for pick in picks]) / _PARTS
    errors = np.array([method.errors(validation, progress) for method in pool])
    losses = validation.group_losses(weights @ errors for weights in blends)
    validation.blended.append(losses)
    return blends[(validation.resamples() @ losses).argmin(axis=1)].mean(axis=0)
