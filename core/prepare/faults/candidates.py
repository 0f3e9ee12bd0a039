"""Where faults may be: the crests of the jump indicator and the borders of the level set's patches, linked into lines.

Borders follow a closed fault through its faint stretches. Crests find the faults that end in tips.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ...base.progress import Progress
from .level_set import LevelSet, borders, patches
from .pyramid import PyramidLevel
from .traces import Traces

_FAINTEST = 2.0  # Times the usual strength. Noise passes it on a sixteenth of the area.
_PEAK = 3.0  # A line must reach this somewhere.
_LONGEST_LINK = 3.0  # Pixels.
_SHORTEST = 3.0  # Spacings.
_EDGE_SHARE = 0.15  # Of a large image, at most, counts as edge.
_LARGE = 100_000  # Pixels.


def candidates(
    view: PyramidLevel, seeds: np.ndarray, weights: LevelSet, strictness: float, progress: Progress
) -> tuple[Traces, np.ndarray]:
    """The candidates, and the pixels on or beside a border between two of the seeds."""
    floor = _FAINTEST * view.usual_strength * min(strictness, 1) ** 0.5
    peak = _PEAK / _FAINTEST
    if view.covered.sum() > _LARGE:  # What is fainter than this shows better in a coarser view.
        peak = 2.0
        floor = max(floor, float(np.quantile(view.strength[view.covered], 1 - _EDGE_SHARE)))
    edge = view.strength / np.float32(floor)
    crest, places = _crests(view, edge)
    progress.check()
    labels = patches(edge, view.covered, view.pixel_of(seeds), weights, progress)
    hinted = np.zeros(edge.shape, bool)
    if len(seeds):
        hinted = ndimage.maximum_filter(borders(labels * np.isin(labels, labels[view.pixel_of(seeds)])), 5)
    border = borders(labels) & (edge > 0.25) & ~ndimage.maximum_filter(crest, 3)
    pixels, places = np.vstack([np.argwhere(crest), np.argwhere(border)]), np.vstack([places, np.argwhere(border)])
    if len(places) < 2:
        return Traces.along([]), hinted
    height = edge[tuple(pixels.T)]
    uphill = view.excess[(slice(None), *pixels.T)].T / view.strength[tuple(pixels.T)][:, None]
    tangent = np.column_stack([uphill[:, 1], -uphill[:, 0]])
    # A border needs no peak: it has already shown itself to be part of something long.
    on_border = (np.arange(len(height)) >= crest.sum()) | hinted[tuple(pixels.T)]
    starts = np.flatnonzero(height > np.where(on_border, 0.5, peak))
    chains = _linked(places, tangent, starts[np.argsort(-height[starts], kind="stable")], progress)
    lines = [view.place_of(places[chain]) for chain in chains if len(chain) * view.pixel >= _SHORTEST]
    return Traces.along(lines), hinted


def _crests(view: PyramidLevel, edge: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pixels stronger than those uphill and downhill of them, and where exactly the crest passes each."""
    index = np.nonzero(edge > 1)
    pixels, uphill = np.array(index), view.excess[(slice(None), *index)] / view.strength[index]
    unmasked = np.hypot(*view.excess)
    above, below = (ndimage.map_coordinates(unmasked, pixels + side * uphill, order=1) for side in (1, -1))
    here = unmasked[index]
    top = here >= np.maximum(above, below) * (1 - 1e-5)
    shift = ((above - below) / np.maximum(2 * (2 * here - above - below), 1e-3 * here)).clip(-0.5, 0.5)
    crest = np.zeros(edge.shape, bool)
    crest[index] = top
    return crest, (pixels + shift * uphill).T[top]


def _linked(places: np.ndarray, tangent: np.ndarray, starts: np.ndarray, progress: Progress) -> list[list[int]]:
    """Walk both ways from each start in turn, until the crest ends or meets an earlier walk."""
    distance, near = cKDTree(places).query(places, min(12, len(places)))
    progress.check()
    step = places[near] - places[:, None]
    ahead = np.einsum("pnd,pnd->pn", step, tangent[near] + tangent[:, None]) / 2
    aside = np.sqrt(np.maximum(distance**2 - ahead**2, 0))
    agreement = np.einsum("pnd,pd->pn", tangent[near], tangent)
    cost = np.where((distance <= _LONGEST_LINK) & (agreement > 0.3), distance + 2 * aside + 2 * (1 - agreement), np.inf)
    links = []
    for way in (-1, 1):
        open_cost = np.where(way * ahead > np.maximum(0.4, 0.5 * distance), cost, np.inf)
        best = near[np.arange(len(near)), open_cost.argmin(axis=1)]
        links.append(np.where(np.isfinite(open_cost.min(axis=1)), best, -1).tolist())
    twins = np.where((distance < 1.2) & (agreement > 0), near, near[:, :1])

    taken, chains = np.zeros(len(places), bool), []
    for start in starts.tolist():
        if taken[start]:
            continue
        progress.check()
        chain, taken[start] = [start], True
        for link in links:
            chain.reverse()
            while (following := link[chain[-1]]) >= 0 and not taken[following]:
                chain.append(following)
                taken[following] = True
        taken[twins[chain]] = True
        chains.append(chain)
    return chains
