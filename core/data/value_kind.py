"""What the values are. It sets their bounds, their colours, and which way is down."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

_NEAR_ZERO = 0.1  # Of the highest value: the lowest comes this close to zero.
_CROWDED = 0.4  # Of the range: half of the values lie below this.
_FEWEST = 8


class ValueKind(IntEnum):
    NOT_STATED = 0
    HEIGHTS = 1
    DEPTHS = 2  # Positive down.
    AMOUNTS = 3  # Never negative.
    RATES = 4


def look_like_amounts(z: np.ndarray) -> bool:
    """Whether the values are never negative, and crowd towards zero."""
    low, high = z.min(), z.max()
    reaches_zero = len(z) >= _FEWEST and 0 <= low < _NEAR_ZERO * high
    return bool(reaches_zero and np.median(z) < low + _CROWDED * (high - low))
