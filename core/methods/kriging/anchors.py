"""Where the local krigings stand, whose blend is the surface.

The anchors are the corners of a triangulation that is as dense as the data and follows the barriers. A corner on a
barrier is one anchor for each side. A point takes the three anchors of its triangle, with weights that fall to nothing
by the far side. So no window moves, and the blend breaks only along barriers.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.spatial import Delaunay, cKDTree
from shapely.affinity import affine_transform
from shapely.geometry import Polygon

from ...base.progress import Progress
from ...geometry.grid import Extent
from ...geometry.network import Breaks
from ...geometry.segments import cross, densify, lengths
from ...geometry.shapes import valid_area
from ...mesh.mesh import LAST, NEXT, Mesh
from ...mesh.meshing import Mesher
from ...mesh.planar_graph import FINEST, Edge, PlanarGraph

_QUARTERS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]]) / 4
_HALVINGS = 30
_GRADING = 1.6  # Large squares split sooner, so that sizes change gently and no triangle is thin.
_MIN_ANGLE = 5.0  # A larger one would crowd the tips of thin fault polygons with anchors.


@dataclass(frozen=True, eq=False)
class Anchors:
    mesh: Mesh
    extent: Extent  # Beyond it, the weights are those on its edge.

    @classmethod
    def of(cls, xy: np.ndarray, crowd: int, breaks: Breaks, progress: Progress) -> Anchors:
        """About as far apart as the radius that holds a crowd of the data. With breaks, there must be a region."""
        data = Extent.around(*xy.T)
        extent = data.padded(data.diagonal / 2)
        if breaks.region is not None:
            west, south, east, north = breaks.region.bounds
            extent = Extent(west, east, south, north)
            extent = extent.padded(0.01 * extent.diagonal)
        points, side = _graded_points(xy, crowd, extent)
        if breaks.region is None:
            vertices = np.vstack([points, extent.outline(8)[:-1]])
            graph = PlanarGraph(vertices, np.empty((0, 2), int), np.empty(0, np.int8))
            mesh = Mesh(graph, Delaunay((vertices - extent.centre) / extent.diagonal).simplices)
            return cls(mesh.only(mesh.areas > 0), extent)
        usual = max(np.median(side), 100 * FINEST * extent.diagonal) if len(side) else extent.diagonal
        faults = [densify(line, usual) for line in breaks.faults]
        breaks = Breaks(faults, [], valid_area(breaks.region, lambda ring: densify(ring, usual)))
        on_barriers = cKDTree(np.concatenate([densify(line, usual / 4) for line in breaks.faults + breaks.edges]))
        is_clear = on_barriers.query(points)[0] > np.maximum(side, usual) / 3
        mesher = Mesher(breaks, extent, progress, _MIN_ANGLE)
        return cls(mesher.through(points[is_clear & breaks.holds(*points.T)]), extent)

    @cached_property
    def of_corner(self) -> np.ndarray:
        """(triangles, 3): one anchor for each fan of triangles about a vertex that no barrier divides."""
        return self.mesh.fans(self.mesh.side_kinds != Edge.WALL).reshape(-1, 3)

    @cached_property
    def places(self) -> np.ndarray:
        """A hair inside one of their triangles, so that their side of a barrier is certain."""
        first = np.unique(self.of_corner, return_index=True)[1]
        corners = self.mesh.corners.reshape(-1, 2)[first]
        return corners + 1e-3 * (self.mesh.centres[first // 3] - corners)

    @cached_property
    def barriers(self) -> np.ndarray:
        graph = self.mesh.graph
        return graph.vertices[graph.segments]

    @cached_property
    def clearance(self) -> np.ndarray:
        """From each anchor, no barrier is nearer than this."""
        step = float(np.mean(lengths(self.barriers)))
        points = np.concatenate([densify(segment, step) for segment in self.barriers])
        return cKDTree(points).query(self.places)[0] - step / 2

    def locate(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The triangle of each point, and its barycentric coordinates. A point outside the mesh is moved into it."""
        mesh, extent = self.mesh, self.extent
        xy = np.clip(xy, (extent.west, extent.south), (extent.east, extent.north))
        triangle = mesh.locate(xy)
        areas = cross(mesh.sides[triangle], xy[:, None] - mesh.corners[triangle][:, NEXT]).clip(0)
        return triangle, areas / areas.sum(axis=1, keepdims=True)

    @cached_property
    def links(self) -> sparse.csr_matrix:
        """The distance between each two anchors that a side joins."""
        ends = self.of_corner[:, NEXT].ravel(), self.of_corner[:, LAST].ravel()
        one_way = sparse.csr_matrix((self.mesh.side_lengths.ravel(), ends), (len(self.places),) * 2)
        return one_way.maximum(one_way.T)


def moved_breaks(breaks: Breaks, extent: Extent, origin: np.ndarray, matrix: np.ndarray) -> Breaks:
    """The faults, and the region within the extent, in the coordinates (xy − origin) · matrix."""
    box = Polygon(extent.outline())
    region = box if breaks.region is None else valid_area(breaks.region.intersection(box))
    moved = affine_transform(region, [*matrix.T.ravel(), *(-origin @ matrix)])
    return Breaks([(line - origin) @ matrix for line in breaks.faults], [], valid_area(moved))


def _graded_points(xy: np.ndarray, crowd: int, extent: Extent) -> tuple[np.ndarray, np.ndarray]:
    """The middles and sides of a quadtree's squares, each split while a crowd of data lies within a side of it."""
    tree, crowd = cKDTree(xy, balanced_tree=False), min(crowd, len(xy))
    # Even data then end on squares of just the right size, and not on any size within a factor of two.
    usual = 0.8 * np.median(tree.query(xy[:: len(xy) // 500 + 1], [crowd])[0]) or extent.diagonal
    side = usual * 2 ** math.ceil(math.log2(4 * extent.diagonal / usual))
    middles, points, sides = np.array([Extent.around(*xy.T).centre]), [], []
    for _ in range(_HALVINGS):
        reach = side * (_GRADING if side > 1.5 * usual else 1)
        is_split = np.isfinite(tree.query(middles, [crowd], distance_upper_bound=reach)[0][:, 0])
        is_split &= side > 100 * FINEST * usual
        # Rows are shifted to and fro, since four points on a circle have no one Delaunay triangulation.
        row = np.floor((middles[:, 1] - xy[:, 1].min() / 2 - xy[:, 1].max() / 2) / side)
        leaves = middles + side * np.outer(row % 2 - 0.5, [0.4, 0])
        leaves = leaves[~is_split & extent.padded(-side / 4).contains(*leaves.T)]
        points.append(leaves)
        sides.append(np.full(len(leaves), side))
        middles, side = (middles[is_split, None] + side * _QUARTERS).reshape(-1, 2), side / 2
        if not len(middles):
            break
    return np.concatenate(points), np.concatenate(sides)
