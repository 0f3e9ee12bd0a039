"""Following a river from section to section.

Two harmonic functions, one from bank to bank and one from end to end, map the reach onto a rectangle and keep all
angles. Shrinking its length then brings the sections close together, so that a surface joins like with like.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import ndimage

from ...data.job import MARGIN, Job
from ...data.surface import Surface
from ...geometry.frame import Frame
from ...geometry.grid import Extent, Grid
from ...geometry.network import Breaks
from ...geometry.segments import densify
from .basin import NO_END, Basin
from .recast import Recast


@dataclass(frozen=True, eq=False)
class Channel:
    along: Surface  # Both run from 0 to 1.
    across: Surface
    widths: float  # Its length.
    cells: int

    @classmethod
    def of(cls, basin: Basin) -> Channel | None:
        """None unless the water is one piece with two open ends."""
        outer = basin.ring == 0
        if set(basin.end[outer]) != {NO_END, 0, 1} or basin.end.max() > 1:
            return None
        pieces = np.bincount(ndimage.label(basin.wet)[0].ravel())[1:]
        if pieces.max(initial=0) < 0.99 * pieces.sum() or not len(pieces):
            return None
        end = basin.end[outer]
        last_end = end[
            np.maximum.accumulate(
                np.where(end == NO_END, np.flatnonzero(end != NO_END)[-1] - len(end), range(len(end)))
            )
        ]
        sides = np.full(len(basin.edge), np.nan)
        sides[outer] = np.where(end == NO_END, last_end, np.nan)
        along, across = basin.solve(np.where(basin.end == NO_END, np.nan, basin.end)), basin.solve(sides)
        inner = ndimage.binary_erosion(basin.wet)
        slopes = (np.hypot(*np.gradient(each.values))[inner] for each in (across, along))
        widths = float(np.divide(*map(np.median, slopes))) if inner.any() else math.nan
        return cls(along, across, widths, int(basin.wet.sum())) if 1 < widths < math.inf else None

    def places(self, x: np.ndarray, y: np.ndarray, stretch: float) -> tuple[np.ndarray, np.ndarray]:
        return self.along.at(x, y) * self.widths / stretch, self.across.at(x, y)


@dataclass(frozen=True, eq=False)
class _Bent(Surface):
    straight: Surface
    channel: Channel
    stretch: float

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.straight.at(*self.channel.places(x, y, self.stretch))


@dataclass(frozen=True)
class AlongChannel(Recast):
    channel: Channel = field(repr=False)
    stretch: float  # The bed is taken to change this many times more slowly along the river than across it.

    def _recast(self, job: Job) -> Job:
        area = Extent(0, self.channel.widths / self.stretch, 0, 1)
        cell = math.sqrt(area.width / self.channel.cells)
        grid = Grid.covering(area, cell)
        x, y = self.channel.places(job.samples.x, job.samples.y, self.stretch)

        def straightened(line: np.ndarray) -> np.ndarray:
            line = densify(line, job.full_grid.cell)
            return np.column_stack(self.channel.places(*line[job.breaks.holds(*line.T)].T, self.stretch))  # type: ignore[call-arg]

        return replace(
            job,
            samples=replace(job.samples, x=x.clip(*area[:2]), y=y.clip(*area[2:])),
            breaks=Breaks(),
            guides=[line for line in map(straightened, job.guides) if len(line) > 1],
            grid=grid,
            frame=Frame(),
            full_grid=grid.window_over(area.padded(2 * MARGIN * cell)),
            area=area,
            trial_grid=None,
        )

    def back(self, surface: Surface) -> Surface:
        return _Bent(surface, self.channel, self.stretch)
