"""The new values of a raster's voids."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.errors import TerraFitError, require_between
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
    limits: tuple[float, float] = (-np.inf, np.inf)  # At which the new values are cut off.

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
        low, high = sorted((limit - offset) / scale for limit in self.limits)
        new = ((values[filled] - offset) / scale).clip(*_storable_limits(low, high, stored.dtype, nodata))
        stored[filled] = as_stored(new, stored.dtype, nodata)
        return filled

    def warn_if_short(self, filled_count: int, progress: Progress) -> None:
        if missed := int(self.chosen.cells.sum()) - filled_count:
            progress.warn(
                tr(
                    "{count} void cells stay NoData: they lie inside fault polygons, or faults cut them off from every "
                    "valid cell. To fill them, shorten or remove those faults."
                ).format(count=missed)
            )


def value_limits(z_min: float | None, z_max: float | None) -> tuple[float, float]:
    for name, limit in (("Z_MIN", z_min), ("Z_MAX", z_max)):
        require_between(name, limit, -np.inf, np.inf)
    low, high = -np.inf if z_min is None else z_min, np.inf if z_max is None else z_max
    if low > high:
        raise TerraFitError(tr("The lowest value allowed is above the highest. Swap them, or leave one empty."))
    return low, high


def _storable_limits(
    low: float, high: float, dtype: np.dtype, nodata: Sequence[tuple[float, float]]
) -> tuple[float, float]:
    """The least and greatest values between these that the type holds and that are not NoData.

    A fill cut off at the limits themselves could be rounded past them, or moved past them off NoData.
    """
    ends = np.array([low, high, *np.ravel(nodata)], float)
    ends = ends[~np.isnan(ends)].clip(-1e300, 1e300)
    is_whole = dtype.kind in "iu"
    step, slack = (0.75, 1e-6) if is_whole else (1e-6 * np.abs(ends) + 1e-31, 0)  # Slack for dividing by the scale.
    near = as_stored(np.concatenate([ends - step, ends, ends + step]), dtype, nodata).astype(float)
    near = near[(near >= low - slack) & (near <= high + slack)]
    if len(near):
        return near.min(), near.max()
    if not is_whole and np.isclose(low, high, rtol=1e-6, atol=0):  # One level, which the type can only round.
        return low, high
    raise TerraFitError(
        tr("The raster's data type holds no value between Z_MIN and Z_MAX. Widen them, or convert it to Float32.")
    )
