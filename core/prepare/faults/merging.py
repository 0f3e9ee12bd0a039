"""One trace for each fault, out of those that several views found and those that the user drew."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.indexing import expand
from ...base.progress import Progress
from ...geometry.segments import crossings, densify, segments_of
from .traces import Traces
from .verdict import Stretch

BESIDE_WALL = 1.5  # Spacings. A trace nearer than this to a drawn fault or the boundary only repeats it.
_COARSE_WORTH = 0.25  # A station of a coarse view stands for more length, but is less exact, so it counts little more.
_SHORTEST_REST = 4  # Stations.
_TAIL, _TAILS = 3, 6  # Stations past a crossing that are cut off: of one line, and of two that both end there.
_STRAY = 0.06  # Spacings by which a simplified line may leave the trace.


def distinct(stretches: list[Stretch], barriers: list[np.ndarray], progress: Progress) -> list[Stretch]:
    """The long and the plain first, each less the parts that repeat an earlier one or a wall."""
    if not stretches:
        return []
    stretches = sorted(
        stretches, key=lambda stretch: -np.minimum(stretch.t, 10).sum().round(3) * stretch.scale**_COARSE_WORTH
    )
    counts = [len(stretch.xy) for stretch in stretches]
    xy = np.concatenate([stretch.xy for stretch in stretches])
    spacing = np.concatenate([stretch.spacing for stretch in stretches])
    scale = np.repeat([stretch.scale for stretch in stretches], counts)
    uphill = Traces(xy, np.repeat(np.arange(len(counts)), counts)).normal
    free = np.ones(len(xy), bool)
    if barriers:
        free = cKDTree(np.concatenate([densify(wall, 0.5) for wall in barriers])).query(xy)[0] > BESIDE_WALL * spacing
    tree, kept = cKDTree(xy), []
    for stretch, start in zip(stretches, np.cumsum(counts) - counts):
        progress.check()
        own = Traces(stretch.xy, np.zeros(len(stretch.xy), int))
        for run in own.runs(free[start : start + len(own)]):
            if len(run) < _SHORTEST_REST:
                continue
            kept.append(stretch.part(run))
            pairs = cKDTree(stretch.xy[run]).sparse_distance_matrix(tree, 2 * spacing.max(), output_type="ndarray")
            here, other = start + run[pairs["i"]], pairs["j"]
            # Faults may cross, and the two walls of a narrow trench face each other.
            alike = np.einsum("nd,nd->n", uphill[here], uphill[other])
            reach = np.where(alike > 0.8, np.where(scale[other] == stretch.scale, 1.2, 2), 0.7 * (alike < -0.8))
            free[other[pairs["v"] < reach * np.maximum(spacing[other], spacing[here])]] = False
    return _without_overshoots(kept) if kept else []


def _without_overshoots(stretches: list[Stretch]) -> list[Stretch]:
    """A test borrows from the picks behind it, so a trace runs on past a junction, or a ring past its start."""
    segments = segments_of([stretch.xy for stretch in stretches])
    counts = np.array([len(stretch.xy) - 1 for stretch in stretches])
    owner, rank = expand(counts)
    from_end = np.minimum(rank, counts[owner] - 1 - rank)
    own, other = crossings(segments, segments)[:2]
    is_tail = from_end[own] < np.where(from_end[other] < _TAILS, _TAILS, _TAIL)
    first, last = np.zeros(len(counts), np.intp), counts.copy()
    for segment in own[is_tail & ((owner[own] != owner[other]) | (np.abs(own - other) > 1))]:
        line, place = owner[segment], rank[segment]
        if place == from_end[segment]:
            first[line] = max(first[line], place + 1)
        else:
            last[line] = min(last[line], place)
    return [each.part(slice(start, end + 1)) for each, start, end in zip(stretches, first, last) if end - start > 1]


def simplified(line: np.ndarray, spacing: float, data: cKDTree) -> np.ndarray:
    """Douglas and Peucker's method, with a tolerance that shrinks near data so that none changes sides."""
    tolerance = np.full(len(line), _STRAY * spacing)
    if spacing < 1.9:
        places = line[:-1, None] + np.linspace(0, 1, 9)[:, None] * np.diff(line, axis=0)[:, None]
        clearance = data.query(places)[0].min(axis=1)
        tolerance = np.minimum(tolerance, 0.4 * np.minimum(np.append(clearance, 1), np.append(1, clearance)) + 1e-9)
    keep, spans = np.zeros(len(line), bool), [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        keep[[first, last]] = True
        if last - first > 1:
            chord, inner = line[last] - line[first], line[first + 1 : last] - line[first]
            foot = np.clip(inner @ chord / max(chord @ chord, 1e-12), 0, 1)[:, None] * chord
            excess = np.round(np.hypot(*(inner - foot).T) / tolerance[first + 1 : last], 6)
            if excess.max() > 1:
                split = first + 1 + int(excess.argmax())
                spans += [(first, split), (split, last)]
    return line[keep]
