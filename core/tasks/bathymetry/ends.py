"""Where the outline of a river was cut across it. All is in the plane."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString

from ...geometry.segments import cross, distances_along
from ...geometry.shapes import Geometry, lines_of

_DETAIL = 0.05  # Of the water's mean width: a smaller bend in the outline is no corner.
_NARROWEST = 0.5  # Of the same. A narrower one is the tip of a bay.
_SHORTEST_OUTLINE = 8  # In lengths of the cut. A shorter one is a pond with a straight side.
_DETOUR = 1.1  # The longest way along a cut, over the straight one.
_PARALLEL = 0.8  # The cosine between the two banks.
_SQUARE = 0.65  # The sine between each bank and the cut.


def mean_width(water: Geometry) -> float:
    return 2 * water.area / water.length


def cut_ends(water: Geometry) -> list[np.ndarray]:
    """The straight stretches of a polygon's outline from which two banks lead away side by side."""
    width = mean_width(water)
    ring = lines_of(water.exterior)[0]
    ring = ring if water.exterior.is_ccw else ring[::-1]
    along = distances_along(ring)
    index = {tuple(vertex): number for number, vertex in enumerate(ring[:-1])}
    kept = [index[vertex] for vertex in LineString(ring).simplify(_DETAIL * width).coords[:-1]]

    def at(distance: float) -> np.ndarray:
        return np.array([np.interp(distance % along[-1], along, axis) for axis in ring.T])

    def squareness(first: int, last: int) -> float:
        """0 unless this stretch is a cut."""
        across = ring[last] - ring[first]
        length, path = float(np.hypot(*across)), (along[last] - along[first]) % along[-1]
        if not (_NARROWEST * width < length < along[-1] / _SHORTEST_OUTLINE and path < _DETOUR * length):
            return 0.0
        near, far = (
            np.array([at(along[first] - reach) - ring[first], at(along[last] + reach) - ring[last]]) / reach
            for reach in (length / 4, length)
        )
        sine = min(cross(across / length, near).min(), cross(across / length, far).min())
        return sine if sine > _SQUARE and min(near[0] @ near[1], far[0] @ far[1]) > _PARALLEL else 0.0

    stretches = [(first, kept[(place + count) % len(kept)]) for place, first in enumerate(kept) for count in (1, 2, 3)]
    found, is_taken = [], np.zeros(len(ring) - 1, bool)
    for score, first, last in sorted(((squareness(*stretch), *stretch) for stretch in stretches), reverse=True):
        vertices = np.arange(first, last + 1 + len(is_taken) * (last < first)) % len(is_taken)
        if score and not is_taken[vertices].any():
            found.append(ring[vertices])
            is_taken[vertices] = True
    return found
