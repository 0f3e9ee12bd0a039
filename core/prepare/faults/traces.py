"""Many traces as one table of stations about a spacing apart. Each trace has its high side on the left."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.indexing import expand
from ...geometry.segments import cross, densify, distances_along

_OWN = 5  # Stations each way that stand for a station's own trace.


@dataclass(frozen=True, eq=False)
class Traces:
    xy: np.ndarray
    number: np.ndarray  # Of each station's trace, rising. A trace has at least two stations.

    @classmethod
    def of(cls, lines: Sequence[np.ndarray]) -> Traces:
        """With the vertices as stations."""
        return cls(np.concatenate(lines), np.repeat(np.arange(len(lines)), [len(line) for line in lines]))

    @classmethod
    def along(cls, lines: Sequence[np.ndarray], spacing_at: Callable[[np.ndarray], np.ndarray]) -> Traces:
        lines = [densify(line, 2) for line in lines]
        vertices, last = np.concatenate(lines), np.cumsum([len(line) for line in lines]) - 1
        along = np.append(0, np.cumsum(np.diff(distances_along(vertices)) / spacing_at(vertices[1:])))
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

    def locate(self, xy: np.ndarray, stations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Where each of a station's (stations, points, 2) is: in stations along its trace, and how far to the left."""
        first, last = (end[stations, None] for end in self._ends)
        own = np.clip(stations[:, None] + np.arange(-_OWN, _OWN + 1), first, last)
        offset, places = xy - self.xy[stations, None], self.xy[own] - self.xy[stations, None]
        nearness = offset @ places.transpose(0, 2, 1) - (places**2).sum(axis=2)[:, None] / 2
        nearest = np.take_along_axis(own, nearness.argmax(axis=2), axis=1)
        behind = np.einsum("spd,spd->sp", xy - self.xy[nearest], self.tangent[nearest]) < 0
        start = np.clip(nearest - behind, first, last - 1)
        chord, beside = self.xy[start + 1] - self.xy[start], xy - self.xy[start]
        square = np.einsum("spd,spd->sp", chord, chord) + 1e-18
        return start + np.einsum("spd,spd->sp", chord, beside) / square, cross(chord, beside) / np.sqrt(square)

    @property
    def stations(self) -> list[slice]:
        """Those of each trace."""
        starts = np.unique(self._ends[0]).tolist()
        return [slice(start, end) for start, end in zip(starts, [*starts[1:], len(self)])]

    def runs(self, chosen: np.ndarray) -> list[np.ndarray]:
        """The indices of each unbroken stretch of two or more chosen stations."""
        index = np.flatnonzero(chosen)
        broken = (np.diff(index) > 1) | (np.diff(self.number[index]) > 0)
        return [run for run in np.split(index, np.flatnonzero(broken) + 1) if len(run) > 1]
