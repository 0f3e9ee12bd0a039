"""What differs between the libraries' versions, from NumPy 1.20, SciPy 1.5 and Shapely 1.7 on."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from scipy.spatial import cKDTree

try:
    from scipy.spatial import QhullError
except ImportError:  # Before SciPy 1.8.
    from scipy.spatial.qhull import QhullError

__all__ = ["QhullError", "contains_xy", "within_radii"]


def contains_xy(area: Any, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    if hasattr(shapely, "contains_xy"):
        shapely.prepare(area)
        return shapely.contains_xy(area, x, y)
    from shapely import vectorized  # Before Shapely 2.

    return vectorized.contains(area, np.ascontiguousarray(x, float), np.ascontiguousarray(y, float))


def within_radii(points: np.ndarray, centres: np.ndarray, radii: np.ndarray) -> list[list[int]]:
    """The indices of the points in each circle. SciPy 1.5 fails if there are no circles."""
    return list(cKDTree(points).query_ball_point(centres, radii)) if len(centres) else []
