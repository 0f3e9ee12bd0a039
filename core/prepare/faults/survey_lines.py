"""Picks along lines, dense along them and far apart across: which line each is on, and the steps on each line."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

_STRAIGHT = 0.05  # The most variance across a line, over that along it, of a pick and its four nearest.
_LONGEST_FACE = 4  # Links.
_PLAIN_STEP = 6.0  # Times the usual misfit of a link to the slope around it.


def links_along_lines(xy: np.ndarray) -> np.ndarray:
    """The (links, 2) pairs of picks that follow each other on a line. Scattered picks have none."""
    near = cKDTree(xy, balanced_tree=False).query(xy, 5)[1]
    offset = (xy[near] - xy[:, None]) @ [1, 1j]
    centred = offset - offset.mean(axis=1, keepdims=True)
    stretch = (centred**2).sum(axis=1)
    straight = np.abs(stretch) > (1 - 2 * _STRAIGHT) * (np.abs(centred) ** 2).sum(axis=1)
    straight &= straight[near].sum(axis=1) > 3  # Five scattered picks are in line now and then.
    ahead = (offset * np.sqrt(stretch).conj()[:, None]).real
    pairs = []
    for side in (ahead > 0, ahead < 0):
        pick = np.flatnonzero(straight & side.any(axis=1))
        pairs.append(np.column_stack([pick, near[pick, side[pick].argmax(axis=1)]]))
    links = np.unique(np.sort(np.concatenate(pairs), axis=1), axis=0)
    return links[straight[links].all(axis=1)]


def line_numbers(links: np.ndarray, count: int) -> np.ndarray:
    """For each pick; −1 for one that is on no line. A line ends where another crosses it."""
    graph = sparse.coo_matrix((np.ones(len(links)), tuple(links.T)), (count, count))
    number = connected_components(graph, directed=False)[1]
    return np.where(np.bincount(number)[number] > 7, number, -1)


def steps_among(xy: np.ndarray, z: np.ndarray, links: np.ndarray) -> np.ndarray:
    """The low and the high pick of each place where a line climbs far more, or less, than before and after."""
    if len(links) < 15:
        return links[:0]
    run, rise = np.diff(xy[links] @ [1, 1j])[:, 0], np.diff(z[links])[:, 0]
    middles = xy[links].mean(axis=1)
    near = cKDTree(middles, balanced_tree=False).query(middles, 15)[1]
    slope = rise / run
    throw = rise - np.median((slope[near[:, 1:9]] * run[:, None]).real, axis=1)
    misfit = np.abs(throw)
    plain = np.flatnonzero(misfit > _PLAIN_STEP * np.median(misfit[near], axis=1) + 1e-6)
    plain = plain[misfit[plain] > 0.3 * misfit[near[plain, :5]].max(axis=1)]
    # Where picks lie on its face, a step takes several links. Its ends are the picks that only one of them has.
    low, high = np.where(throw[plain, None] > 0, links[plain], links[plain, ::-1]).T
    above = np.arange(len(z))
    above[low] = high
    low = np.setdiff1d(low, high)
    top = above[low]
    for _ in range(_LONGEST_FACE):
        top = above[top]
    return np.column_stack([low, top])
