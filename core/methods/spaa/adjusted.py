"""What an adjustment says about its observations and its patches."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry import Polygon

from ...base.progress import Progress
from ...data.differences import Observations
from ...data.job import Job
from ...geometry.segments import densify
from ...geometry.shapes import Geometry, parts_of, rings_of, valid_area
from ...geometry.table import Table
from .adjustment import fitted_cofactors
from .patch_joins import JoinedBasis
from .patches import PatchSurface
from .significance import Filtered

_UNCHECKED = 1e-6  # An observation with less redundancy than this is checked by no other.


@dataclass(frozen=True, eq=False)
class Adjusted:
    job: Job
    values: Observations
    differences: Observations
    surface: PatchSurface
    basis: JoinedBasis
    result: Filtered
    scale: float  # Takes cofactors to variances.
    progress: Progress  # The tables are made only if asked for, and can be cancelled.

    @cached_property
    def _all(self) -> Observations:
        return self.values + self.differences

    @cached_property
    def _redundancy(self) -> np.ndarray:
        """The share of each observation's variance that shows in its residual."""
        cofactors = self.result.solution.cofactors
        variance = fitted_cofactors(self.surface.space, self.basis, cofactors, self._all, self.progress)
        return np.clip(1 - self._all.weight * variance, 0, 1)

    def residual_table(self, fitted_values: np.ndarray) -> Table:
        """standardised is the residual over its own standard error: beyond about 3, suspect a blunder."""
        observations = self._all
        fitted = np.concatenate([fitted_values, self.differences.of(self.surface)])
        residual = observations.value - fitted
        redundancy = self._redundancy
        variance = self.scale * redundancy / observations.weight
        checked = (redundancy > _UNCHECKED) & (variance > 0)
        columns = {
            "kind": np.where(observations.is_difference, "difference", "point"),
            "observed": observations.value,
            "fitted": fitted,
            "residual": residual,
            "standardised": residual / np.sqrt(np.where(checked, variance, np.nan)),
        }
        places = np.concatenate([self.values.end, (self.differences.start + self.differences.end) / 2])
        return Table("Point", self.job.frame.line_to_map(places), columns)

    def patch_table(self) -> Table:
        """A difference counts in the patch of its middle. A patch's variance factor is eq. 20 over its observations."""
        layout = self.surface.space.layout
        observations = self._all
        paired = observations.is_difference
        places = np.where(paired[:, None], (observations.start + observations.end) / 2, observations.end)
        patch = layout.patch_of(layout.axes.to_local(places))
        misfit = observations.weight * (observations.value - observations.of(self.surface)) ** 2
        residual_dof = np.bincount(patch, self._redundancy, len(layout))
        columns = {
            "patch": np.arange(len(layout)),
            "degree": self.result.degrees,
            "points": np.bincount(patch[~paired], minlength=len(layout)),
            "differences": np.bincount(patch[paired], minlength=len(layout)),
            "terms": self.result.kept,
            "variance_factor": np.bincount(patch, misfit, len(layout))
            / np.where(residual_dof > 0.5, residual_dof, np.nan),
        }
        return Table("Polygon", [self._rings(outline) for outline in self._outlines(places)], columns)

    def _outlines(self, places: np.ndarray) -> list[Geometry]:
        """In the plane. The outer patches reach to the edge of the data and the output."""
        layout, frame = self.surface.space.layout, self.job.frame
        shown = self.job.area.union(self.job.grid.extent)
        ends = np.concatenate([places, self.differences.start, self.differences.end])
        shown = shown.union(shown.around(*frame.line_to_map(ends).T))
        edge = frame.outline_in_plane(shown)
        area, far = valid_area(Polygon(edge)), 1 + 2 * np.abs(layout.axes.to_local(edge)).max()
        outlines = []
        for (west, south), (east, north) in np.where(layout.boxes == layout.bounds, [[-far], [far]], layout.boxes):
            corners = np.array([[west, south], [east, south], [east, north], [west, north]])
            pieces = parts_of(Polygon(layout.axes.to_plane(corners)).intersection(area), "Polygon")
            outlines.append(max(pieces, key=lambda piece: piece.area))
        return outlines

    def _rings(self, outline: Geometry) -> list[np.ndarray]:
        frame, rings = self.job.frame, rings_of(outline)
        if not frame.is_identity:
            rings = [densify(ring, self.surface.space.layout.axes.length / 200) for ring in rings]
        return [frame.line_to_map(ring) for ring in rings]
