"""Linking marks into whole faults: the paths that gather most evidence for their length and their bends."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...base.progress import Progress
from ...geometry.segments import cross
from .evidence import Marks, marks_on_lines, tempered

_LONGEST_LINK = 4.0  # Spacings.
_NEXT_LINE, _LONGEST_RUN = 3.0, 20.0  # Spacings: to the next survey line, and along it.
_LINKS = 40  # Marks that are tried as the next one.
_FORESIGHT = 12  # Links.
_LEAST = 6.0  # What a path must earn.
_ASIDE, _TURN = 10.0, 24.0  # The costs of a link's sidestep in spacings and its turn in radians, each squared.
_GAP_T = 1.0  # What the ground between distant marks counts for.
_HORIZON = 4.0  # Spacings. Evidence further on counts for less, or a path would leap from fault to fault.
_SHADOW = 1.5  # Spacings. Marks this near to a path are its echoes.


def linked_across_lines(steps: np.ndarray, toll: float, progress: Progress) -> list[np.ndarray]:
    """Lines through the steps on survey lines. One may also run between two survey lines, crossing neither."""
    marks = marks_on_lines(steps)
    lines = [marks.xy[path] for path in linked(marks, toll, progress)]
    if not lines:
        return []
    starts, ends = (np.array([line[end] for line in lines]) for end in (0, -1))
    uphill = np.diff(steps[cKDTree(steps.mean(axis=1)).query(ends)[1]], axis=1)[:, 0]
    uphill /= np.hypot(*uphill.T)[:, None]
    gaps = cKDTree(ends).sparse_distance_matrix(cKDTree(starts), _LONGEST_RUN, output_type="ndarray")
    leftwards = cross(starts[gaps["j"]] - ends[gaps["i"]], uphill[gaps["i"]])
    gaps = np.sort(gaps[(leftwards > 0.5) & (leftwards < _NEXT_LINE)], order="v")
    chains = [[number] for number in range(len(lines))]
    for before, after in zip(gaps["i"], gaps["j"]):
        first, second = chains[before], chains[after]
        if first is not second and first[-1] == before and second[0] == after:
            first += second
            for number in second:
                chains[number] = first
    return [np.vstack([lines[part] for part in chain]) for number, chain in enumerate(chains) if chain[0] == number]


def linked(marks: Marks, toll: float, progress: Progress) -> list[np.ndarray]:
    """The indices along each path. A spacing of it earns its t less the toll."""
    if len(marks.t) < 2:
        return []
    toll *= 1.2  # A mark is the best of many steps.
    tree = cKDTree(marks.xy)
    near = tree.query(marks.xy, min(_LINKS, tree.n))[1]
    worth = tempered(marks.t)
    step = (marks.xy[near] - marks.xy[:, None]) / marks.spacing[:, None, None]
    here, there = marks.strike[:, None], marks.strike[near]
    ahead, aside = (step * (here + there)).sum(axis=2) / 2, cross(here + there, step) / 2
    length = np.hypot(ahead, aside)
    seen = np.minimum(np.abs(ahead), 1.5)
    gain = seen * (worth[:, None] + worth[near]) / 2 + (length - seen) * _GAP_T - length * toll
    gain -= (_ASIDE * aside**2 + _TURN * ((here - there) ** 2).sum(axis=2)) / np.sqrt(np.maximum(length, 1))
    gain[(length > _LONGEST_LINK) | (np.abs(ahead) < np.maximum(0.5, 0.7 * length))] = -np.inf

    discount = np.exp(-length / _HORIZON)
    promise, links = np.zeros(tree.n), []
    for way in (-1, 1):
        onward, value = np.where(way * ahead > 0, gain, -np.inf), np.zeros(tree.n)
        for _ in range(_FORESIGHT):
            progress.check()
            total = onward + value[near] * discount
            value = total.max(axis=1).clip(0)
        best = np.arange(tree.n), total.argmax(axis=1)
        links.append((np.where(value > 0, near[best], -1).tolist(), onward[best]))
        promise += value

    taken, paths = np.zeros(tree.n, bool), []
    starts = np.flatnonzero(promise > _LEAST / 2)
    for start in starts[np.argsort(-(promise + worth)[starts].round(6), kind="stable")].tolist():
        if taken[start]:
            continue
        path, earned, visited = [start], 0.0, {start}
        for following, earnings in links:
            path.reverse()
            while (mark := following[path[-1]]) >= 0 and mark not in visited:
                # A path may cross an earlier one, but not run along it.
                if taken[mark] and taken[path[-1]]:
                    break
                earned += 0 if taken[mark] else earnings[path[-1]]
                path.append(mark)
                visited.add(mark)
        if earned > _LEAST:
            paths.append(np.array(path))
            for mark, echoes in zip(path, tree.query_ball_point(marks.xy[path], _SHADOW * marks.spacing[path])):
                taken[echoes] |= np.abs(marks.strike[echoes] @ marks.strike[mark]) > 0.7
    return paths
