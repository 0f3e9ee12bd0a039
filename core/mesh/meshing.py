"""Meshing the plane so that no triangle crosses a break: Gout, Le Guyader, Romani and Saint-Guirons, eqs. 3 and 4."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..base.errors import TerraFitError, require_between
from ..base.machine import run_cancellable
from ..base.messages import tr
from ..base.progress import Progress
from ..geometry.grid import Extent
from ..geometry.limits import MOST_ELEMENTS, require_elements
from ..geometry.network import Breaks
from ..geometry.segments import densify
from .delaunay import refine_on_qhull, split_points
from .mesh import LAST, NEXT, Mesh
from .planar_graph import FINEST, PlanarGraph, planar_graph, tangled

_EVEN_SHARE = 0.25  # Of the triangles, spread by area where data would otherwise take them all.
_MOST_GUIDES = 100_000  # Points are enough to show where the data are dense.


def triangle_library() -> Any:
    """The optional triangle package, or None."""
    try:
        import triangle
    except (ImportError, ValueError):  # ValueError: built for another NumPy.
        return None
    return triangle if hasattr(triangle, "triangulate") else None


@dataclass(frozen=True, eq=False)
class Mesher:
    breaks: Breaks
    extent: Extent
    progress: Progress
    min_angle: float = 20.0

    def build(self, count: int, data: np.ndarray, refinement: float = 2.0) -> Mesh:
        """About count triangles: finer where the (n, 2) data are dense, and refinement times finer at breaks."""
        require_between("MIN_ANGLE", self.min_angle, 0, 33)
        require_between("REFINEMENT", refinement, 1, 100)
        require_between("ELEMENTS", count, 1, np.inf)
        require_elements(count)
        data = data[self.extent.contains(*data.T) & self.breaks.holds(*data.T)]
        data = data[:: len(data) // _MOST_GUIDES + 1]
        spacing = np.sqrt(self.extent.width * self.extent.height / count)
        lines = [
            densify(line, spacing / refinement / 2)
            for line in (*self.breaks.faults, *self.breaks.creases, *self.breaks.edges)
        ]
        on_breaks = np.concatenate([np.empty((0, 2)), *lines])
        near = cKDTree(on_breaks[self.extent.padded(-FINEST * self.extent.diagonal).contains(*on_breaks.T)])

        def need(mesh: Mesh) -> np.ndarray:
            share = _EVEN_SHARE * mesh.areas / mesh.areas.sum()
            if len(data):
                share += (1 - _EVEN_SHARE) * np.bincount(mesh.locate(data), minlength=len(mesh)) / len(data)
            distance = near.query(mesh.centres)[0] - mesh.side_lengths.max(axis=1) / 2
            # The side wanted grows from 1 / refinement of the usual one on a break, to all of it within two sides.
            relative_side = np.minimum(1, 1 / refinement + distance.clip(0) / (2 * spacing))
            return share / relative_side**2

        return self.grow(self._triangulated(planar_graph(self.breaks, self.extent, self.progress)), count, need)

    def through(self, points: np.ndarray) -> Mesh:
        """With a vertex at each of the (n, 2) points, which must be clear of the breaks, and few others."""
        return self._triangulated(planar_graph(self.breaks, self.extent, self.progress).with_points(points))

    def grow(self, mesh: Mesh, count: int, need: Callable[[Mesh], np.ndarray]) -> Mesh:
        """Split the neediest triangles until there are about count."""
        while len(mesh) < 0.95 * count:
            self.progress.reach(len(mesh) / count)
            score = need(mesh)
            # Only those within reach of the neediest, so that the order of splitting does not skew the sizes.
            most_splits = max(1, min(count - len(mesh), 2 * len(mesh)) // 3)  # Each adds about three triangles.
            least_score = min(score.max() / 2, 1.5 * score.sum() / count)
            neediest = np.argsort(-score, kind="stable")[:most_splits]
            finer = self.split(mesh, neediest[score[neediest] >= least_score])
            if len(finer) <= len(mesh):
                break
            mesh = finer
        return mesh

    def split(self, mesh: Mesh, chosen: np.ndarray) -> Mesh:
        """Halve the longest side of each chosen triangle."""
        side = 3 * chosen + mesh.side_lengths[chosen].argmax(axis=1)
        side = side[mesh.side_lengths.ravel()[side] > 10 * FINEST * self.extent.diagonal]
        side = np.unique(np.maximum(side, mesh.twins[side]))
        segment = mesh.segment_of_side[side]
        middles = ((mesh.corners[:, NEXT] + mesh.corners[:, LAST]) / 2).reshape(-1, 2)[side[segment < 0]]
        # The two diagonals of a square share their middle.
        twice = cKDTree(middles).query_pairs(FINEST * self.extent.diagonal, output_type="ndarray")[:, 1]
        segment = segment[segment >= 0]
        graph = mesh.graph.split(segment, split_points(mesh.graph, segment))
        return self._triangulated(graph.with_points(np.delete(middles, twice, axis=0)))

    def _triangulated(self, graph: PlanarGraph) -> Mesh:
        library = triangle_library()
        if library is None:
            mesh = refine_on_qhull(graph, self.min_angle, self._inside, self.progress)
        else:
            holes = np.empty((0, 2))
            if self.breaks.region is not None:
                inside, probes = self._patches_inside(self._by_triangle(library, graph, 0, holes))
                holes = probes[~inside] if inside.any() else holes
            mesh = self._inside(self._by_triangle(library, graph, self.min_angle, holes))
        require_elements(len(mesh) * 4 // 5)
        return mesh

    def _patches_inside(self, mesh: Mesh) -> tuple[np.ndarray, np.ndarray]:
        """Whether each patch is in the region, and the point that showed it: the middle of its roundest triangle."""
        order = np.argsort(-mesh.areas / mesh.side_lengths.sum(axis=1), kind="stable")
        probes = mesh.centres[order[np.unique(mesh.patch[order], return_index=True)[1]]]
        return self.breaks.holds(*probes.T), probes

    def _inside(self, mesh: Mesh) -> Mesh:
        if self.breaks.region is None:
            return mesh
        inside = self._patches_inside(mesh)[0][mesh.patch]
        if not inside.any():
            raise TerraFitError(tr("The boundary leaves no area to mesh. Check it against the extent."))
        return mesh.only(inside)

    def _by_triangle(self, library: Any, graph: PlanarGraph, min_angle: float, holes: np.ndarray) -> Mesh:
        """The one call of the library, which ends the whole process on a repeated vertex or a NaN."""
        centre, size = self.extent.centre, self.extent.diagonal
        vertices = (graph.vertices - centre) / size
        if not np.isfinite(vertices).all() or len(cKDTree(vertices).query_pairs(1e-11)):
            raise tangled()
        given = {
            "vertices": vertices,
            "segments": graph.segments,
            "segment_markers": graph.kinds[:, None].astype(int) + 1,
        }
        if len(holes):
            given["holes"] = (holes - centre) / size
        # It reads no exponent in a number. S bounds the points that it may add.
        options = f"pQq{min_angle:.3f}S{MOST_ELEMENTS}" if min_angle else "pQ"
        made = run_cancellable(lambda: library.triangulate(given, options), self.progress)
        vertices = np.vstack([graph.vertices, made["vertices"][len(vertices) :] * size + centre])
        kinds = made["segment_markers"].ravel().astype(np.int8) - 1
        return Mesh(PlanarGraph(vertices, made["segments"], kinds), made["triangles"])
