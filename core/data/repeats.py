"""Features that share a position, as when a table holds several dates or depths for each station."""

from __future__ import annotations

import math

import numpy as np

from ..base.messages import tr
from ..base.progress import Progress
from .inputs import Points

_MANY = 0.2  # Of the features.
_VERY_DIFFERENT = 0.1  # The variance at one position, over that of all the values.
_FIRST_LOOK = 50_000


def warn_of_shared_positions(points: Points, progress: Progress) -> None:
    usable = points.usable
    key, z = (points.x + math.pi * points.y)[usable], points.z[usable]
    if len(z) > _FIRST_LOOK:
        strip = key <= np.quantile(key[:: len(z) // 1000], _FIRST_LOOK / len(z))
        if len(np.unique(key[strip])) > (1 - _MANY / 2) * strip.sum():
            return
    order = np.lexsort((z, key))
    z, (_, first, count) = z[order], np.unique(key[order], return_index=True, return_counts=True)
    shared = count[count > 1]
    if not shared.sum() > _MANY * len(z) or len(count) == 1:
        return
    within = z - np.repeat(np.add.reduceat(z, first) / count, count)
    if np.sum(within**2) / np.sum(shared - 1) > _VERY_DIFFERENT * z.var():
        progress.warn(
            tr(
                "{count} features share {places} positions, with values up to {apart:.3g} apart. They were averaged. "
                "If they are of several dates or depths, filter the layer to one of them."
            ).format(count=int(shared.sum()), places=len(shared), apart=(z[first + count - 1] - z[first]).max())
        )
