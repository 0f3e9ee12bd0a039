"""Filled values as a raster's own data type."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np


def as_stored(values: np.ndarray, dtype: np.dtype, nodata: Sequence[tuple[float, float]]) -> np.ndarray:
    """Round and clip to the type. A value in one of the ranges that stand for NoData moves to just beside it."""
    is_whole = dtype.kind in "iu"
    limits = np.iinfo(dtype) if is_whole else np.finfo(dtype)
    # The largest 64-bit integer is no float, and would round up out of its type.
    least, most = float(limits.min), float(limits.max) * (1 - 1e-15 * (is_whole and dtype.itemsize == 8))
    stored = (np.rint(values) if is_whole else values).clip(least, most)
    for low, high in _gaps(nodata, is_whole):
        inside = (stored > low) & (stored < high)
        upwards = (values[inside] >= low / 2 + high / 2) if least <= low and high <= most else low < least
        stored[inside] = np.where(upwards, high, low)
    return stored.astype(dtype)


def _gaps(nodata: Sequence[tuple[float, float]], is_whole: bool) -> list[tuple[float, float]]:
    """The usable values on either side of each range. GDAL takes a float within rounding of NoData for NoData."""
    gaps: list[tuple[float, float]] = []
    for low, high in sorted(span for span in nodata if not np.isnan(span).any()):
        if is_whole:
            low, high = float(np.ceil(low)) - 1, float(np.floor(high)) + 1
        else:
            low, high = low - max(2e-6 * abs(low), 1e-30), high + max(2e-6 * abs(high), 1e-30)
        if gaps and low < gaps[-1][1]:
            gaps[-1] = gaps[-1][0], max(high, gaps[-1][1])
        else:
            gaps.append((low, high))
    return gaps
