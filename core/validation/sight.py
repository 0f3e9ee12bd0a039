"""The distance to the nearest datum that is not behind a fault or a shore."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..data.job import Job
from ..geometry.segments import blocked

_RANKS = (1, 2, 3, 5, 8, 13, 21, 34, 55, 89)  # The neighbours that are tried in turn. The last is taken as it is.


@dataclass(frozen=True, eq=False)
class Sight:
    data: cKDTree
    barriers: np.ndarray

    @classmethod
    def of(cls, job: Job) -> Sight:
        return cls(cKDTree(job.places, balanced_tree=False), job.breaks.barriers)

    def distance(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        places, distance, hidden = np.column_stack([x, y]), np.empty(len(x)), np.arange(len(x))
        for rank in _RANKS:
            if not len(hidden) or rank > self.data.n:
                break
            distance[hidden], index = (found[:, 0] for found in self.data.query(places[hidden], [rank]))
            hidden = hidden[blocked(places[hidden], self.data.data[index], self.barriers)]
        return distance
