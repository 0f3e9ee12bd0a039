"""Quality triangulation on SciPy's Qhull, in the plane.

Ruppert, "A Delaunay refinement algorithm for quality 2-dimensional mesh generation": split each segment that is no
Delaunay edge, and add the circumcentre of each triangle with too small an angle. Here many points are added at a time.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.spatial import Delaunay

from ..base.compat import within_radii
from ..base.machine import run_cancellable
from ..base.progress import Progress
from ..geometry.grid import Extent
from ..geometry.limits import require_elements
from ..geometry.segments import crossings, lengths
from .mesh import LAST, NEXT, Mesh
from .planar_graph import FINEST, PlanarGraph, tangled

_QUALITY_ROUNDS = 40
_CONFORMING_ROUNDS = 60
_SHARP = np.cos(np.radians(60))


def refine_on_qhull(graph: PlanarGraph, min_angle: float, inside: Callable[[Mesh], Mesh], progress: Progress) -> Mesh:
    """inside drops the triangles outside the region, whose shape does not matter."""
    finest = FINEST * Extent.around(*graph.vertices.T).diagonal
    for _ in range(_QUALITY_ROUNDS):
        mesh = inside(_conforming(graph, progress))
        skinny = (mesh.smallest_angles < min_angle) & (mesh.side_lengths.min(axis=1) > 2 * finest)
        skinny = np.flatnonzero(skinny & ~_in_sharp_corner(mesh))
        if not len(skinny):
            break
        graph = _with_circumcentres(mesh, skinny[np.argsort(mesh.smallest_angles[skinny], kind="stable")], finest)
        if len(graph.vertices) == len(mesh.graph.vertices):
            break
    return mesh


def _conforming(graph: PlanarGraph, progress: Progress) -> Mesh:
    """Split segments until each is an edge of the Delaunay triangulation."""
    extent = Extent.around(*graph.vertices.T)
    # Far corners keep the outline's collinear points off the hull, where Qhull would join them into flat triangles.
    frame = 3 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    for _ in range(_CONFORMING_ROUNDS):
        require_elements(len(graph.vertices))
        points = np.vstack([(graph.vertices - extent.centre) / extent.diagonal, frame])
        triangles = run_cancellable(lambda points=points: Delaunay(points).simplices, progress)  # type: ignore[misc]
        mesh = Mesh(graph, triangles[(triangles < len(graph.vertices)).all(axis=1)])
        missing = np.setdiff1d(np.arange(len(graph.segments)), mesh.segment_of_side)
        if not len(missing):
            return mesh
        if lengths(graph.vertices[graph.segments[missing]]).min() < 0.01 * FINEST * extent.diagonal:
            break
        graph = graph.split(missing, split_points(graph, missing))
    raise tangled()


def _spokes(graph: PlanarGraph) -> np.ndarray:
    """For each end of each segment, whether another segment leaves it at a sharp angle."""
    hub = graph.segments.ravel()
    direction = graph.vertices[graph.segments[:, ::-1].ravel()] - graph.vertices[hub]
    direction /= np.hypot(*direction.T)[:, None]
    order = np.argsort(hub, kind="stable")
    sharp = np.zeros(len(hub), bool)
    for step in range(1, np.bincount(hub).max()):
        one, other = order[:-step], order[step:]
        close = (hub[one] == hub[other]) & (np.sum(direction[one] * direction[other], axis=1) > _SHARP)
        sharp[one[close]] = sharp[other[close]] = True
    return sharp.reshape(-1, 2)


def split_points(graph: PlanarGraph, chosen: np.ndarray) -> np.ndarray:
    """Midpoints; but on circles of set radii about a sharp corner, or its two sides would split each other for ever."""
    sharp = _spokes(graph)[chosen]
    ends = graph.vertices[graph.segments[chosen]]
    length = lengths(ends) / Extent.around(*graph.vertices.T).diagonal
    shell = 2 ** np.round(np.log2(length / 2)) / length
    share = np.select([sharp[:, 0], sharp[:, 1]], [shell, 1 - shell], 0.5)
    return ends[:, 0] + share[:, None] * (ends[:, 1] - ends[:, 0])


def _in_sharp_corner(mesh: Mesh) -> np.ndarray:
    """Triangles whose shortest side spans the wedge between two lines that meet sharply. No point can mend those."""
    graph = mesh.graph
    shortest = mesh.side_lengths.argmin(axis=1)[:, None]
    start, end = (np.take_along_axis(mesh.triangles[:, corner], shortest, 1)[:, 0] for corner in (NEXT, LAST))
    sharp = _spokes(graph)
    hub = np.full(len(graph.vertices), -1)
    hub[graph.segments[:, ::-1][sharp]] = graph.segments[sharp]
    return (hub[start] >= 0) & (hub[start] == hub[end])


def _with_circumcentres(mesh: Mesh, skinny: np.ndarray, finest: float) -> PlanarGraph:
    graph = mesh.graph
    corner = mesh.corners[skinny, 0]
    b, c = mesh.corners[skinny, 1] - corner, mesh.corners[skinny, 2] - corner
    # From one corner, the circumcentre is (|b|² c − |c|² b) / (4 · area), turned a quarter clockwise.
    turned = c * np.sum(b * b, axis=1)[:, None] - b * np.sum(c * c, axis=1)[:, None]
    offset = turned[:, ::-1] * [1, -1] / np.maximum(4 * mesh.areas[skinny], 1e-300)[:, None]
    radius = np.hypot(*offset.T)
    reach = Extent.around(*graph.vertices.T).diagonal
    centre = corner + offset * np.minimum(1, 2 * reach / radius)[:, None]

    # A centre beyond a segment, or within the circle on one, splits that segment instead.
    lines = graph.vertices[graph.segments]
    point, segment, along, _ = crossings(np.stack([mesh.centres[skinny], centre], axis=1), lines)
    order = np.argsort(along, kind="stable")
    hidden, first = np.unique(point[order], return_index=True)
    free = np.setdiff1d(np.arange(len(centre)), hidden)
    circles = within_radii(centre[free], lines.mean(axis=1), lengths(lines) / 2)
    to_split = np.union1d(segment[order][first], np.flatnonzero([len(found) for found in circles])).astype(np.intp)
    to_split = to_split[lengths(lines[to_split]) > 2 * finest]
    free = np.delete(free, [index for found in circles for index in found])

    # Neighbouring triangles have nearly the same centre: the worse one's is enough.
    crowd = within_radii(centre[free], centre[free], 0.9 * radius[free])
    taken = np.zeros(len(free), bool)
    barred = np.zeros(len(free), bool)
    for index, others in enumerate(crowd):
        if not barred[index] and not taken[others].any():
            taken[index] = barred[others] = True
    return graph.split(to_split, split_points(graph, to_split)).with_points(centre[free[taken]])
