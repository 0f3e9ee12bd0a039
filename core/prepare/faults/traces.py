"""Many traces as one table of stations about a spacing apart. Each trace has its high side on the left."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.indexing import expand
from ...geometry.segments import distances_along


@dataclass(frozen=True, eq=False)
class Traces:
    xy: np.ndarray
    number: np.ndarray  # Of each station's trace: from 0, rising. A trace has at least two stations.

    @classmethod
    def along(cls, lines: Sequence[np.ndarray]) -> Traces:
        if not lines:
            return cls(np.empty((0, 2)), np.empty(0, np.intp))
        vertices, last = np.concatenate(lines), np.cumsum([len(line) for line in lines]) - 1
        along = distances_along(vertices)
        start = along[np.append(0, last[:-1] + 1)]
        length = along[last] - start
        pieces = np.maximum(np.rint(length + 0.01), 1).astype(np.intp)
        number, rank = expand(pieces + 1)
        places = start[number] + rank * (length / pieces)[number]
        return cls(np.column_stack([np.interp(places, along, column) for column in vertices.T]), number)

    def __len__(self) -> int:
        return len(self.number)

    @cached_property
    def _ends(self) -> tuple[np.ndarray, np.ndarray]:
        return np.searchsorted(self.number, self.number), np.searchsorted(self.number, self.number, "right") - 1

    def shifted(self, steps: int) -> np.ndarray:
        """The station so many steps on from each, or its trace's end."""
        return np.clip(np.arange(len(self)) + steps, *self._ends)

    @cached_property
    def tangent(self) -> np.ndarray:
        step = self.xy[self.shifted(1)] - self.xy[self.shifted(-1)]
        return step / np.maximum(np.hypot(*step.T), 1e-12)[:, None]

    @cached_property
    def normal(self) -> np.ndarray:
        """Towards the high side."""
        return np.column_stack([-self.tangent[:, 1], self.tangent[:, 0]])

    def around(self, values: np.ndarray, reach: int) -> np.ndarray:
        """The values at the stations within reach of each, as (2 * reach + 1, stations)."""
        return np.array([values[self.shifted(steps)] for steps in range(-reach, reach + 1)])

    def runs(self, chosen: np.ndarray) -> list[np.ndarray]:
        """The indices of each unbroken stretch of two or more chosen stations."""
        index = np.flatnonzero(chosen)
        broken = (np.diff(index) > 1) | (np.diff(self.number[index]) > 0)
        return [run for run in np.split(index, np.flatnonzero(broken) + 1) if len(run) > 1]
