"""The plane through the data of each block. Fits work on what is left, so offsets and tilts cost no precision."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.indexing import groups
from ..base.messages import tr
from ..base.progress import Progress
from ..data.samples import Samples

_THINNEST = 1e-3  # Data narrower than this share of their length are in one line.
_NARROW = 0.15  # So are data up to this wide, if they follow one another in single file.
# Unless a slope across them leaves no more than this share of the variance that one along them leaves. Of few data it
# must leave less, so that noise passes by no more than this chance.
_UNEXPLAINED, _CHANCE = 0.01, 0.002


@dataclass(frozen=True, eq=False)
class LinearTrend:
    centre: np.ndarray  # (blocks, 3)
    slope: np.ndarray  # (blocks, 2)
    has_data: np.ndarray  # Whether the block has data.
    rank_deficient: np.ndarray  # Whether they leave its tilt free in some direction, in which the plane is then level.

    @classmethod
    def through(cls, samples: Samples, block: np.ndarray, blocks: int, resolution: float) -> LinearTrend:
        """Data spread over less than resolution fix no slope."""
        total = np.bincount(block, samples.weight, blocks)

        def mean(values: np.ndarray) -> np.ndarray:
            return np.bincount(block, samples.weight * values, blocks) / np.where(total > 0, total, 1)

        centre = np.column_stack([mean(samples.x), mean(samples.y), mean(samples.z)])
        x, y, z = (values - middle[block] for values, middle in zip((samples.x, samples.y, samples.z), centre.T))
        skew = mean(x * y)
        spread, axes = np.linalg.eigh(np.stack([mean(x * x), skew, skew, mean(y * y)], axis=1).reshape(-1, 2, 2))
        fixed = spread > np.maximum(_THINNEST**2 * spread[:, 1:], resolution**2)
        rise = np.einsum("bd,bde->be", np.column_stack([mean(x * z), mean(y * z)]), axes)
        narrow = fixed.all(axis=1) & (spread[:, 0] < _NARROW**2 * spread[:, 1])
        if narrow.any():
            across, along = (rise**2 / np.where(fixed, spread, 1)).T
            spare = np.bincount(block, samples.weight > 0, blocks) - 3
            explained = 1 - np.minimum(_UNEXPLAINED, _CHANCE ** (2 / np.maximum(spare, 1)))
            unproven = narrow & ((spare < 1) | (across < explained * (mean(z * z) - along)))
            chosen = np.flatnonzero(unproven[block])
            for rows in groups(block[chosen]):
                own = chosen[rows]
                fixed[block[own[0]], 0] = not _in_single_file(np.column_stack([x[own], y[own]]) @ axes[block[own[0]]])
        slope = np.einsum("bde,be->bd", axes, fixed * rise / np.where(fixed, spread, 1))
        return cls(centre, slope, total > 0, (total > 0) & ~fixed.all(axis=1))

    def __getitem__(self, blocks: np.ndarray) -> LinearTrend:
        return LinearTrend(self.centre[blocks], self.slope[blocks], self.has_data[blocks], self.rank_deficient[blocks])

    def warn_if_rank_deficient(self, progress: Progress) -> None:
        if self.rank_deficient.any():
            progress.warn(
                tr(
                    "In {count} blocks the data are fewer than three points, or lie in one line, and fix no slope "
                    "across it. The surface is kept level that way: add data off the line to tilt it."
                ).format(count=int(self.rank_deficient.sum()))
            )

    def at(self, x: np.ndarray, y: np.ndarray, block: np.ndarray | int = 0) -> np.ndarray:
        centre, slope = self.centre.T, self.slope.T
        return centre[2][block] + slope[0][block] * (x - centre[0][block]) + slope[1][block] * (y - centre[1][block])


def _in_single_file(places: np.ndarray) -> bool:
    """Whether (n, 2) places, across and along, are one track or transect and not a strip of ground.

    Its wiggles say nothing of the slope across it: a plane would take the relief along it for one, and a steep one.
    """
    across, along = np.abs(np.diff(places[np.argsort(places[:, 1])], axis=0)).sum(axis=0)
    return bool(across < along)
