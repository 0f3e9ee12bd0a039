"""What a search for faults returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree
from shapely.geometry import Polygon

from ...data.job import Job
from ...data.value_kind import ValueKind
from ...geometry.grid import Grid
from ...geometry.network import Breaks
from ...geometry.segments import densify
from ...geometry.shapes import parts_of
from ...geometry.table import Table
from .points import NormalisedPoints
from .pyramid import PyramidLevel
from .sealing import within
from .traces import Traces
from .verdict import Stretch

_EVEN_ODDS = 12.0  # The t² of confidence ½.


class Gauged(NamedTuple):
    """Places along faults, in the plane, with what was measured there."""

    xy: np.ndarray
    uphill: np.ndarray  # A unit vector towards the higher values.
    spacing: np.ndarray
    error: np.ndarray  # Of the place.
    face: np.ndarray  # The width of the step.
    throw: np.ndarray
    confidence: np.ndarray

    def where(self, chosen: np.ndarray) -> Gauged:
        return Gauged._make(column[chosen] for column in self)

    @classmethod
    def along(cls, stretches: list[Stretch], cloud: NormalisedPoints) -> Gauged:
        traces = Traces.of([stretch.xy for stretch in stretches])
        spacing, error, face, throw, t = np.concatenate([stretch[1:6] for stretch in stretches], axis=1)
        lengths = (cloud.spacing * each for each in (spacing, error, face))
        return cls(cloud.to_plane(traces.xy), traces.normal, *lengths, throw * cloud.relief, t**2 / (t**2 + _EVEN_ODDS))  # type: ignore


@dataclass(frozen=True, eq=False)
class Detection:
    job: Job
    faults: Table  # In map coordinates, high side on the left, with throw_mean, throw_max and confidence.
    breaks: Breaks  # The job's own with the detected faults, carried on through empty ground so that they seal.
    cloud: NormalisedPoints | None = None  # None if the data could not be searched.
    view: PyramidLevel | None = None
    sealed: list[np.ndarray] = field(default_factory=list)  # The detected faults of the breaks, in the plane.
    gauged: Gauged | None = None

    def patches(self) -> Table:
        """The blocks between the faults, numbered from the largest in the field patch."""
        job = self.job
        blocks = [block.intersection(job.outline) for block in self.breaks.patches(job.full_grid.extent)]
        blocks = sorted(parts_of(blocks, "Polygon"), key=lambda block: -block.area)
        return Table.of_polygons(blocks, job.frame, {"patch": np.arange(1, len(blocks) + 1)})

    def strength(self, window: Grid | None = None) -> np.ndarray:
        """The jump indicator on the job's grid: about the throw on a fault, near 0 elsewhere, NaN off the data."""
        window = window or self.job.grid
        x, y = self.job.frame.to_plane(*window.centres())
        values, inside = np.zeros(window.size), self.job.breaks.holds(x, y)
        if self.cloud is not None and self.view is not None:
            xy = self.cloud.from_plane(np.column_stack([x, y]))
            pixels = (xy - self.view.place_of(np.zeros(2))).T / self.view.pixel
            values = ndimage.map_coordinates(self.view.strength, pixels, order=1) * self.cloud.relief
            inside &= self.view.covered[self.view.pixel_of(xy)]
        return np.where(inside, values, np.nan).reshape(window.shape)


def fault_table(job: Job, lines: list[np.ndarray], gauged: Gauged | None) -> Table:
    """The lines cut to the job's grid, and described by the nearest gauged places.

    They are given in the plane, with the higher values on their left. Of depths, those are the low side.
    """
    frame, output = job.frame, Polygon(job.grid.extent.outline())
    if not frame.is_identity:
        lines = [frame.line_to_map(densify(line, job.full_grid.extent.diagonal / 50)) for line in lines]
    lines = within(lines, output)
    rows = np.full((len(lines), 3), np.nan)
    if gauged is not None:
        tree, spacing = cKDTree(gauged.xy), float(np.median(gauged.spacing))
        for row, line in zip(rows, lines):
            places = densify(frame.line_to_plane(line), spacing)
            ends = min(3, (len(places) - 1) // 3)  # Left out, since at a junction they are nearest to the other fault.
            nearest = np.unique(tree.query(places[ends : len(places) - ends])[1])
            throw = gauged.throw[nearest]
            row[:] = throw.mean(), throw.max(), gauged.confidence[nearest].mean()
    if job.value_kind == ValueKind.DEPTHS:
        lines = [line[::-1] for line in lines]
    return Table("LineString", lines, dict(zip(("throw_mean", "throw_max", "confidence"), rows.T)))
