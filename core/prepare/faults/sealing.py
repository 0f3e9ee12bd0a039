"""Adding detected faults to a job's breaks, without cutting off a block that has no data of its own."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from shapely.geometry import LineString, MultiLineString, Point
from shapely.prepared import prep

from ...base.machine import run_cancellable
from ...base.progress import Progress
from ...data.job import Job, has_data
from ...geometry.frame import Frame
from ...geometry.network import Breaks, clean_breaks
from ...geometry.shapes import Geometry, lines_of

_FEWEST_IN_BLOCK = 3  # What it takes to fix a plane.
_TOUCH = 1e-4  # Cells.


def network_with(job: Job, lines: list[np.ndarray], progress: Progress) -> tuple[Breaks, list[np.ndarray]]:
    """The job's breaks with these faults, and the pieces of them that had to be left out. All are in the plane."""
    if not lines:
        return job.breaks, []
    extent, cell = job.full_grid.extent, job.full_grid.cell
    drawn = [LineString(line) for line in job.breaks.faults + lines]
    area = job.frame.extent_to_plane(job.area)
    pieces = run_cancellable(lambda: clean_breaks(drawn, None, None, Frame(), area, extent, cell).faults, progress)
    given = MultiLineString(drawn[: len(job.breaks.faults)])
    samples = job.pinned(job.samples)
    dropped: list[np.ndarray] = []
    while True:
        breaks = replace(job.breaks, faults=pieces)
        middles = np.array([(piece[(len(piece) - 1) // 2] + piece[(len(piece) + 1) // 2]) / 2 for piece in pieces])
        to_drop: set[int] = set()
        for block in run_cancellable(partial(breaks.patches, extent), progress):
            progress.check()
            if pieces and not has_data(block, samples, _FEWEST_IN_BLOCK):
                around = _pieces_around(block, pieces, middles, given, _TOUCH * cell)
                if around and not to_drop.intersection(around):
                    to_drop.add(min(around, key=lambda index: LineString(pieces[index]).length))
        if not to_drop:
            return breaks, dropped
        dropped += [pieces[index] for index in sorted(to_drop)]
        pieces = [piece for index, piece in enumerate(pieces) if index not in to_drop]


def _pieces_around(
    block: Geometry, pieces: list[np.ndarray], middles: np.ndarray, given: Geometry, touch: float
) -> list[int]:
    """The detected pieces that bound the block."""
    rim = block.boundary.buffer(touch, 1)
    west, south, east, north = rim.bounds
    return [
        index
        for index, piece in enumerate(pieces)
        if (piece.min(axis=0) <= (east, north)).all()
        and (piece.max(axis=0) >= (west, south)).all()
        and rim.intersection(LineString(piece)).length > 20 * touch
        and (given.is_empty or given.distance(Point(middles[index])) > touch)
    ]


def less(lines: list[np.ndarray], pieces: list[np.ndarray], cell: float) -> list[np.ndarray]:
    if not pieces:
        return lines
    gone = MultiLineString([LineString(piece) for piece in pieces]).buffer(_TOUCH * cell, 1)
    shapes = map(LineString, lines)
    left = lines_of([shape.difference(gone) if shape.intersects(gone) else shape for shape in shapes])
    return [line for line in left if LineString(line).length > 0.01 * cell]


def within(lines: list[np.ndarray], area: Geometry) -> list[np.ndarray]:
    shapes, prepared = map(LineString, lines), prep(area)
    return lines_of([shape if prepared.contains(shape) else shape.intersection(area) for shape in shapes])


def in_region(lines: list[np.ndarray], job: Job) -> list[np.ndarray]:
    """The lines up to a hair past the boundary, so that they still seal against it."""
    region = job.breaks.region
    return lines if region is None else within(lines, region.buffer(_TOUCH * job.full_grid.cell, join_style=2))
