"""Breaks as a planar straight-line graph: no crossing, no repeated vertex, and no gap too fine to mesh."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy.spatial import cKDTree

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from ..geometry.grid import Extent
from ..geometry.network import Breaks
from ..geometry.segments import crossings, lengths, segments_of, touches
from ..geometry.shapes import lines_of, noded

FINEST = 1e-5  # Of the diagonal. Vertices and lines nearer than this are joined.
_ROUNDS = 20


class Edge(IntEnum):
    """Where lines coincide, the later kind wins."""

    ORDINARY = 0
    CREASE = 1
    WALL = 2  # A fault, or the edge of the region.


@dataclass(frozen=True, eq=False)
class PlanarGraph:
    vertices: np.ndarray  # (n, 2)
    segments: np.ndarray  # (m, 2) vertex numbers
    kinds: np.ndarray  # (m,) Edge

    def split(self, chosen: np.ndarray, points: np.ndarray) -> PlanarGraph:
        """Cut each chosen segment, given by number, in two at its point."""
        new = len(self.vertices) + np.arange(len(chosen))
        segments = self.segments.copy()
        segments[chosen, 1] = new
        segments = np.vstack([segments, np.column_stack([new, self.segments[chosen, 1]])])
        return PlanarGraph(np.vstack([self.vertices, points]), segments, np.append(self.kinds, self.kinds[chosen]))

    def with_points(self, points: np.ndarray) -> PlanarGraph:
        return PlanarGraph(np.vstack([self.vertices, points]), self.segments, self.kinds)


def tangled() -> TerraFitError:
    return TerraFitError(
        tr(
            "The faults, creases or boundary run too close together to be meshed. Simplify them, or snap together the "
            "lines that nearly coincide."
        )
    )


def planar_graph(breaks: Breaks, extent: Extent, progress: Progress) -> PlanarGraph:
    finest = FINEST * extent.diagonal
    lines = [extent.outline(), *breaks.faults, *breaks.creases, *breaks.edges]
    segments = segments_of(lines_of(noded(lines)))
    middles = segments.mean(axis=1)
    inside = extent.padded(finest / 100).contains(*middles.T)
    on_crease, on_wall = (
        touches(middles[inside], kind, finest / 100) for kind in (segments_of(breaks.creases), breaks.barriers)
    )
    ends = segments[inside].reshape(-1, 2)
    kinds = np.where(on_crease & ~on_wall, Edge.CREASE, Edge.WALL).astype(np.int8)
    graph = PlanarGraph(ends, np.arange(len(ends)).reshape(-1, 2), kinds)
    for _ in range(_ROUNDS):
        progress.check()
        graph = _joined(graph, extent, finest)
        chosen, points = _first_flaws(graph, finest)
        if not len(chosen):
            return graph
        graph = graph.split(chosen, points)
    raise tangled()


def _joined(graph: PlanarGraph, extent: Extent, finest: float) -> PlanarGraph:
    """Move each vertex onto a more important one nearby, and drop the segments that then vanish or repeat."""
    vertices = graph.vertices.copy()
    on_rim = np.zeros(len(vertices), int)
    for axis, bound in zip((0, 0, 1, 1), extent):
        near = np.abs(vertices[:, axis] - bound) < finest
        vertices[near, axis] = bound
        on_rim += near
    vertices, first, number, uses = np.unique(vertices, True, True, True, axis=0)
    rank = np.argsort(np.lexsort((-uses, -on_rim[first])))  # The outline stays where it is, and then junctions.
    pairs = cKDTree(vertices).query_pairs(finest, output_type="ndarray")
    pairs = np.where((rank[pairs[:, 0]] < rank[pairs[:, 1]])[:, None], pairs, pairs[:, ::-1])
    leader = np.arange(len(vertices))
    for stays, moves in pairs[np.argsort(rank[pairs[:, 0]], kind="stable")].tolist():
        if leader[stays] == stays and leader[moves] == moves:
            leader[moves] = stays
    order = np.argsort(-graph.kinds, kind="stable")
    segments = np.sort(leader[number.ravel()][graph.segments[order]], axis=1)
    segments, once = np.unique(segments, axis=0, return_index=True)
    real = segments[:, 0] != segments[:, 1]
    used, segments = np.unique(segments[real], return_inverse=True)
    return PlanarGraph(vertices[used], segments.reshape(-1, 2), graph.kinds[order][once][real])


def _first_flaws(graph: PlanarGraph, finest: float) -> tuple[np.ndarray, np.ndarray]:
    """The segments that a vertex nearly touches or another segment crosses, and one such place on each."""
    lines = graph.vertices[graph.segments]
    chosen, points = [], []
    for reach in 0.5 * finest * np.eye(2):
        vertex, segment, _, _ = crossings(np.stack([graph.vertices - reach, graph.vertices + reach], axis=1), lines)
        foreign = (graph.segments[segment] != vertex[:, None]).all(axis=1)
        chosen.append(segment[foreign])
        points.append(graph.vertices[vertex[foreign]])
    first, second, along, _ = crossings(lines, lines)
    apart = (graph.segments[first][:, :, None] != graph.segments[second][:, None, :]).all(axis=(1, 2))
    chosen.append(first[apart])
    points.append((lines[first, 0] + along[:, None] * (lines[first, 1] - lines[first, 0]))[apart])
    segment, place = np.concatenate(chosen), np.concatenate(points)
    # The flaw nearest the middle first, so that many on one segment take few rounds.
    order = np.argsort(lengths(np.stack([place, lines[segment].mean(axis=1)], axis=1)), kind="stable")
    segment, once = np.unique(segment[order], return_index=True)
    return segment, place[order][once]
