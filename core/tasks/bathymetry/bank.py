"""How the bed rises to the shore.

Pinning a surface at the shore bends it up far into the water. Here the depth is a product instead: depth = bank · rest.
The bank falls to zero at the shore, and any method fits the rest freely. It solves

    bank − width² ∇² bank = 1,    bank = 0 on the shore,    no slope across an open end.

A narrow bank is a wall, and leaves the soundings alone. A wide one is a paraboloid in a round basin, and in a channel a
parabolic section that follows every bend.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ...data.job import Job
from ...data.surface import Derived, Surface
from ...data.value_kind import ValueKind
from .basin import NO_END, Basin
from .datum import Datum
from .recast import Recast

_LEAST_BANK = 0.1  # A sounding nearer the shore says more of its own position than of the bed.


def bank_of(basin: Basin, width: float, job: Job) -> Surface:
    """Scaled to be about 1 at the soundings, so that the rest is about as large as the depth."""
    bank = basin.solve(np.where(basin.end == NO_END, 0, np.nan), 1, width)
    usual = np.sqrt(np.mean(bank.at(job.samples.x, job.samples.y).clip(0) ** 2)) or 1.0
    return Derived(lambda values: values.clip(0) / usual, [bank])


@dataclass(frozen=True)
class Banked(Recast):
    bank: Surface = field(repr=False)
    datum: Datum

    def _recast(self, job: Job) -> Job:
        """Weights go as bank², so that the misfit is still that of the depths."""
        samples = job.samples
        bank = np.maximum(self.bank.at(samples.x, samples.y), _LEAST_BANK)
        rest = self.datum.depth(samples.z).clip(0) / bank
        samples = replace(samples, z=rest, weight=samples.weight * bank**2, sigma=samples.sigma / bank)
        return replace(
            job,
            samples=samples,
            outliers=samples[:0],
            value_kind=ValueKind.DEPTHS,
            bounds=(0.0, np.inf),
            z_min=None,
            z_max=None,
        )

    def back(self, surface: Surface) -> Surface:
        return Derived(lambda bank, rest: self.datum.value(bank * rest.clip(0)), [self.bank, surface])
