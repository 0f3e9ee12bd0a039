"""How soundings stand to the water: as depths of either sign, or as heights of the bed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...data.value_kind import ValueKind

_SUSPECT = 3  # Times the soundings' range: with none shallower than this, they may be no depths.


@dataclass(frozen=True)
class Datum:
    level: float  # The water's, in the data's own terms.
    down: int  # 1 if greater values are deeper, else -1.

    def depth(self, z: np.ndarray) -> np.ndarray:
        return self.down * (z - self.level) + 0.0

    def value(self, depth: np.ndarray) -> np.ndarray:
        return self.level + self.down * depth


def datum_of(z: np.ndarray, water_level: float, kind: ValueKind, progress: Progress) -> Datum:
    if kind in (ValueKind.AMOUNTS, ValueKind.RATES):
        raise TerraFitError(tr("Soundings are heights or depths. Choose one of those as the kind of value."))
    are_heights = kind == ValueKind.HEIGHTS or (kind == ValueKind.NOT_STATED and water_level != 0)
    datum = Datum(water_level, -1) if are_heights else Datum(0.0, 1 if np.median(z) > 0 else -1)
    depth, numbers = datum.depth(z), {"low": z.min(), "high": z.max(), "level": water_level}
    above = np.count_nonzero(depth < 0)
    if above > len(z) / 2 or not (depth > 0).any():
        raise TerraFitError(
            tr(
                "The soundings run from {low:g} to {high:g}, and most are not under a water level of {level:g}. For "
                "heights of the bed, correct WATER_LEVEL. For depths, say so in VALUE_KIND."
            ).format(**numbers)
        )
    if above:
        progress.warn(
            tr("{count} soundings are above the water, and were taken to be at its level.").format(count=above)
        )
    if kind == ValueKind.NOT_STATED:
        progress.info(
            tr("The soundings are taken to be heights of the bed, under water at {level:g}.").format(**numbers)
            if are_heights
            else tr("The soundings are taken to be depths below the water.")
        )
        if depth.min() > _SUSPECT * np.ptp(depth) > 0:
            progress.warn(
                tr("Even the shallowest sounding is {depth:g} deep. If not, check VALUE_KIND and WATER_LEVEL.").format(
                    depth=depth.min()
                )
            )
    return datum
