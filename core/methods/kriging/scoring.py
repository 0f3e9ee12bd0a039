"""Fisher's scoring, for a model that predicts both values and the variances of their errors."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

_TAIL = 6.0  # Student's ν. With Gauss's thin tails, one cliff or one hot spot would choose the model for all.
_WIDTH = 4.597  # νc, where c is such that Gaussian errors still get their true variance.
_DIFFERENCE = 0.01
_MOST_STEPS, _MOST_RETREATS, _LONGEST_STEP = 20, 4, 2.0
_HOPE = 4  # A search is given up when it would take more steps than this, like its last, to beat a rival.
_SETTLED = 0.2  # A smaller gain in the log likelihood means nothing.


class Trial(NamedTuple):
    cost: float  # The negative log of likelihood times prior.
    parameters: np.ndarray
    error: np.ndarray
    variance: np.ndarray


def likeliest(
    residuals: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]],
    starts: Sequence[np.ndarray],
    usual: np.ndarray,
    doubt: np.ndarray,
    to_beat: float = np.inf,
) -> Trial:
    """Minimise ½ Σ [log v + (ν + 1) log(1 + e² / νcv)] + ½ |(θ − usual) / doubt|², for errors e(θ) of variance v(θ).

    Steps solve I δ = −gradient, with the information I = Σ w ∇e ∇eᵀ / v + ν / (2ν + 6) ∇log v ∇log vᵀ and Student's
    weights w. They are damped as by Levenberg. Derivatives are taken by differences.
    """

    def trial(parameters: np.ndarray) -> Trial:
        error, variance = residuals(parameters)
        misfit = np.log(variance) + (_TAIL + 1) * np.log1p(error**2 / variance / _WIDTH)
        return Trial(float(misfit.sum() + np.sum(((parameters - usual) / doubt) ** 2)) / 2, parameters, error, variance)

    best, identity = min(map(trial, starts), key=lambda tried: tried.cost), np.eye(len(usual))
    for _ in range(_MOST_STEPS):
        moved = np.array([residuals(best.parameters + step) for step in _DIFFERENCE * identity])
        standard = best.error / np.sqrt(best.variance)
        weight = (_TAIL + 1) / (_WIDTH + standard**2)
        of_error = (moved[:, 0] - best.error) / np.sqrt(best.variance) / _DIFFERENCE
        of_variance = np.log(moved[:, 1] / best.variance) / _DIFFERENCE
        gradient = of_error @ (weight * standard) + of_variance @ (1 - weight * standard**2) / 2
        gradient += (best.parameters - usual) / doubt**2
        information = (weight * of_error) @ of_error.T + _TAIL / (2 * _TAIL + 6) * of_variance @ of_variance.T
        information += identity / doubt**2
        damping = 0.0
        for _ in range(_MOST_RETREATS):
            while np.abs(step := np.linalg.solve(information + damping * identity, -gradient)).max() > _LONGEST_STEP:
                damping = 2 * damping + 0.01
            tried = trial(best.parameters + step)
            if tried.cost < best.cost:
                break
            damping = 4 * damping + float(np.linalg.norm(gradient))
        gain = best.cost - tried.cost
        best = tried if gain > 0 else best
        if not gain > max(_SETTLED, (best.cost - to_beat) / _HOPE):
            break
    return best
