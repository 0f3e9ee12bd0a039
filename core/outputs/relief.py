"""Shaded relief as a picture."""

from __future__ import annotations

import numpy as np

from .palette import Palette, palette_for


def typical_slope(values: np.ndarray) -> float:
    """The rise over one cell that is drawn as a clear slope, whatever the units."""
    if min(values.shape) < 2:
        return 1.0
    steepness = np.hypot(*np.gradient(values))
    steepness = steepness[steepness > 0]
    return float(np.percentile(steepness, 85)) if len(steepness) else 1.0


def shaded(values: np.ndarray, palette: Palette | None = None) -> np.ndarray:
    """An RGBA image of floats, lit from the north-west, and clear where there is no value."""
    palette = palette or palette_for(values)
    colour = palette.rgb(values)
    if min(values.shape) > 1 and palette.up:
        rise = palette.up * np.nan_to_num(sum(np.gradient(values)))
        light = np.tanh(rise / (2.5 * typical_slope(values)))[..., None]
        colour = np.where(light > 0, colour + 0.35 * light * (1 - colour), colour * (1 + 0.45 * light))
    return np.dstack([colour, np.isfinite(values)])
