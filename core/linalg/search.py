"""The search for a smoothing weight, whose every trial is a costly fit."""

from __future__ import annotations

import math
from collections.abc import Callable


def minimise(score: Callable[[float], float], start: float, low: float, high: float) -> tuple[float, float]:
    """Walk downhill in steps of 1, then close in with parabolas. Returns the best place and its score.

    The parabolas keep the result from jumping by a whole step when the data change a little.
    """
    known: dict[float, float] = {}

    def at(place: float) -> float:
        if round(place, 6) not in known:
            value = score(place) if low - 1e-6 <= place <= high + 1e-6 else math.inf
            known[round(place, 6)] = math.inf if math.isnan(value) else value
        return known[round(place, 6)]

    here = min(max(start, low), high)
    for direction in (1, -1):
        while at(here + direction) < at(here):
            here += direction
            if at(here) > 0.999 * at(here - direction):  # Level ground: further steps would change nothing.
                return here, at(here)
    left, right = here - 1, here + 1
    for _ in range(2):
        before, after = (here - left) * (at(right) - at(here)), (right - here) * (at(left) - at(here))
        if not (math.isfinite(before + after) and before + after > 0):
            break
        # The vertex of the parabola through the three.
        trial = here + ((right - here) * after - (here - left) * before) / (2 * (before + after))
        if abs(trial - here) < 0.02:
            break
        if at(trial) < at(here):
            left, here, right = (here, trial, right) if trial > here else (left, trial, here)
        else:
            left, right = (left, trial) if trial > here else (trial, right)
    return here, at(here)
