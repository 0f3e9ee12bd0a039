"""The new values of a raster's voids."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting
from ...geometry.grid import Grid
from .census import Voids
from .storing import as_stored


@dataclass(frozen=True, eq=False)
class Filling:
    """Windows are parts of voids.grid, whose cells are of size 1."""

    voids: Voids
    chosen: Voids  # Those that were to be filled.
    settings: list[Setting]
    solution: Callable[[Grid], np.ndarray]  # Right on the chosen cells, at least.

    def apply(
        self,
        window: Grid,
        stored: np.ndarray,
        nodata: Sequence[tuple[float, float]],
        scale: float = 1.0,
        offset: float = 0.0,
    ) -> np.ndarray:
        """Fill a window's stored values in place. Returns the mask of the cells that were filled."""
        if not len(self.chosen.within(window).row):
            return np.zeros(window.shape, bool)
        values = self.solution(window)
        filled = self.chosen.mask(window) & np.isfinite(values)
        stored[filled] = as_stored((values[filled] - offset) / scale, stored.dtype, nodata)
        return filled

    def warn_if_short(self, filled_count: int, progress: Progress) -> None:
        if missed := int(self.chosen.cells.sum()) - filled_count:
            progress.warn(
                tr(
                    "{count} void cells stay NoData: they lie inside fault polygons, or faults cut them off from every "
                    "valid cell. To fill them, shorten or remove those faults."
                ).format(count=missed)
            )
