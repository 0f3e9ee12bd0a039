"""One trace for each fault, out of those that several views found and those that the user drew."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.progress import Progress
from ...geometry.segments import densify
from .traces import Traces
from .verdict import Stretch

_BESIDE_WALL = 1.5  # Spacings. A trace nearer than this to a drawn fault or the boundary only repeats it.
_COARSE_WORTH = 0.25  # A station of a coarse view stands for more length, but is less exact, so it counts little more.
_SHORTEST_REST = 4  # Stations.
_STRAY = 0.2  # Spacings by which a simplified line may leave the trace.


def distinct(stretches: list[Stretch], barriers: list[np.ndarray], progress: Progress) -> list[Stretch]:
    """The sure and the long first, each less the parts that repeat an earlier one or a wall."""
    if not stretches:
        return []
    stretches = sorted(
        stretches, key=lambda stretch: (not stretch.is_sure, -len(stretch.xy) * stretch.scale**_COARSE_WORTH)
    )
    counts = [len(stretch.xy) for stretch in stretches]
    xy = np.concatenate([stretch.xy for stretch in stretches])
    scale = np.repeat([stretch.scale for stretch in stretches], counts)
    uphill = Traces(xy, np.repeat(np.arange(len(counts)), counts)).normal
    free = np.ones(len(xy), bool)
    if barriers:
        free = cKDTree(np.concatenate([densify(wall, 0.5) for wall in barriers])).query(xy)[0] > _BESIDE_WALL * scale
    tree, kept = cKDTree(xy), []
    for stretch, start in zip(stretches, np.cumsum(counts) - counts):
        progress.check()
        own = Traces(stretch.xy, np.zeros(len(stretch.xy), int))
        for run in own.runs(free[start : start + len(own)]):
            if len(run) < _SHORTEST_REST:
                continue
            kept.append(stretch.part(run))
            pairs = cKDTree(stretch.xy[run]).sparse_distance_matrix(tree, 2 * scale.max(), output_type="ndarray")
            here, other = start + run[pairs["i"]], pairs["j"]
            # The two walls of a narrow trench face each other, and are not the same fault.
            alike = np.einsum("nd,nd->n", uphill[here], uphill[other]) > 0.5
            reach = np.where(scale[other] == stretch.scale, 1, np.where(alike, 2, 0.5))
            free[other[pairs["v"] < reach * np.maximum(scale[other], stretch.scale)]] = False
    return kept


def simplified(stretch: Stretch, data: cKDTree) -> np.ndarray:
    """Douglas and Peucker's method, with a tolerance that shrinks near data so that none changes sides."""
    line = stretch.xy
    tolerance = np.full(len(line), _STRAY * stretch.scale)
    if stretch.is_break:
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
