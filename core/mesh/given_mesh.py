"""A mesh that the user gives as triangles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import LineString, Polygon
from shapely.ops import linemerge, unary_union

from ..base.errors import TerraFitError
from ..base.indexing import components
from ..base.messages import tr
from ..base.progress import Progress
from ..data.job import Job, with_breaks
from ..geometry.grid import Extent
from ..geometry.limits import require_elements
from ..geometry.network import Breaks
from ..geometry.segments import cross, crossings, segments_of, touches
from ..geometry.shapes import lines_of, valid_area
from .mesh import LAST, NEXT, Mesh
from .planar_graph import FINEST, Edge, PlanarGraph


def adopt_mesh(job: Job, triangles: np.ndarray, patch: Sequence[float] | None, progress: Progress) -> tuple[Job, Mesh]:
    """The mesh of (n, 3, 2) corners in map coordinates, and the job confined to it.

    An edge is a fault if it lies on one of the job's, or between two patches.
    """
    if triangles.ndim != 3 or triangles.shape[1:] != (3, 2) or not len(triangles) or not np.isfinite(triangles).all():
        raise not_a_mesh()
    require_elements(len(triangles) * 4 // 5)
    corners = job.frame.line_to_plane(triangles.reshape(-1, 2))
    extent = Extent.around(*corners.T)
    first, second = cKDTree(corners).query_pairs(1e-3 * FINEST * extent.diagonal, output_type="ndarray").T
    number = components(len(corners), first, second)
    vertices, cells = corners[np.unique(number, return_index=True)[1]], number.reshape(-1, 3)
    clockwise = cross(*(vertices[cells[:, 1:]] - vertices[cells[:, :1]]).transpose(1, 0, 2)) < 0
    cells[clockwise] = cells[clockwise, ::-1]
    bare = Mesh(PlanarGraph(vertices, np.empty((0, 2), int), np.empty(0, np.int8)), cells)
    covered = unary_union([Polygon(ring) for ring in bare.corners]) if bare.areas.min() > 0 else Polygon()
    rim = bare.side_lengths.ravel()[bare.twins < 0].sum()
    if not np.allclose([covered.area, covered.length], [bare.areas.sum(), rim], rtol=1e-6, atol=0):
        raise not_a_mesh()

    ends = np.stack([cells[:, NEXT], cells[:, LAST]], axis=2).reshape(-1, 2)
    sides, slack = vertices[ends], max(0.03 * job.full_grid.cell, 2 * FINEST * extent.diagonal)
    on_fault, on_crease = (_along(sides, lines, slack) for lines in (job.breaks.faults, job.breaks.creases))
    _require_uncrossed(sides[~on_fault & ~on_crease & (bare.twins >= 0)], job.breaks, slack)
    between = np.zeros(len(ends), bool)
    if patch is not None:
        labels = np.repeat(np.nan_to_num(np.asarray(patch, float)), 3)
        between = (labels != labels[bare.twins]) & ~on_fault
    once = np.arange(len(ends)) < bare.twins
    broken = once & (on_fault | on_crease | between)
    kinds = np.where(on_fault | between, Edge.WALL, Edge.CREASE).astype(np.int8)
    mesh = Mesh(PlanarGraph(vertices, ends[broken], kinds[broken]), cells)

    # The last row and column of cells may reach a little past a mesh of the same extent.
    fringe = covered.buffer(job.full_grid.cell, join_style=2).difference(Polygon(extent.outline()))
    region = (
        covered.union(fringe) if job.breaks.region is None else covered.union(fringe).intersection(job.breaks.region)
    )
    borders = [LineString(side) for side in sides[between & once]]
    faults = job.breaks.faults + (lines_of(linemerge(borders)) if borders else [])
    return with_breaks(job, replace(job.breaks, faults=faults, region=valid_area(region)), progress), mesh


def not_a_mesh() -> TerraFitError:
    return TerraFitError(
        tr(
            "The mesh must be triangles that meet edge to edge and do not overlap. Make one with “Mesh around faults”, "
            "or leave it empty."
        )
    )


def _along(sides: np.ndarray, lines: list[np.ndarray], slack: float) -> np.ndarray:
    segments = segments_of(lines)
    at = [
        touches(sides[:, 0] + share * (sides[:, 1] - sides[:, 0]), segments, 1.5 * slack) for share in (0.1, 0.5, 0.9)
    ]
    return np.logical_and.reduce(at)


def _require_uncrossed(sides: np.ndarray, breaks: Breaks, slack: float) -> None:
    lines = segments_of(breaks.faults + breaks.creases)
    crossed = sides[crossings(sides, lines).first]
    if not (touches(crossed[:, 0], lines, 1.5 * slack) | touches(crossed[:, 1], lines, 1.5 * slack)).all():
        raise TerraFitError(
            tr(
                "Triangles of the mesh cross a fault or a crease. Make the mesh with the same faults, or leave it "
                "empty."
            )
        )
