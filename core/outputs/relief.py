"""Shaded relief as a picture."""

from __future__ import annotations

import numpy as np

# One ramp for pictures and for layers in QGIS: from deep blue through green to pale sand.
RAMP = ("#22306b", "#2b6cb0", "#4fb3bf", "#9fd6a0", "#f0e6a6", "#d9a066", "#f7f1e8")


def colour_range(values: np.ndarray) -> tuple[float, float]:
    """The range of a colour ramp, which a few extreme cells do not stretch."""
    low, high = np.nanpercentile(values, [1, 99]) if np.isfinite(values).any() else (0.0, 1.0)
    return (float(low), float(high)) if high > low else (float(low) - 0.5, float(low) + 0.5)


def typical_slope(values: np.ndarray) -> float:
    """The rise over one cell that is drawn as a clear slope, whatever the units."""
    if min(values.shape) < 2:
        return 1.0
    steepness = np.hypot(*np.gradient(values))
    steepness = steepness[steepness > 0]
    return float(np.percentile(steepness, 85)) if len(steepness) else 1.0


def shaded(values: np.ndarray, limits: tuple[float, float] | None = None) -> np.ndarray:
    """An RGBA image of floats, lit from the north-west, and clear where there is no value."""
    stops = np.array([list(bytes.fromhex(colour[1:])) for colour in RAMP]) / 255
    place = np.linspace(*(limits or colour_range(values)), len(RAMP))
    colour = np.stack([np.interp(np.nan_to_num(values), place, channel) for channel in stops.T], axis=-1)
    if min(values.shape) > 1:
        light = np.tanh(np.nan_to_num(sum(np.gradient(values))) / (2 * typical_slope(values)))[..., None]
        colour = np.where(light > 0, colour + 0.45 * light * (1 - colour), colour * (1 + 0.7 * light))
    return np.dstack([colour, np.isfinite(values)])
