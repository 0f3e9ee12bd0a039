"""The evidence of a step everywhere: short straight steps of every strike, tried all over the data."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ...base.machine import parallel_map
from ...base.progress import Progress
from .ground import AT_ONCE, Ground, Walls
from .pyramid import PyramidLevel

FAINTEST = 2.0  # The least t of a mark.
_PLAIN = 9.0  # The t of a plain step.
_STRIKES = np.exp(1j * np.pi * np.arange(16) / 16)
_NODE_STEP = 1.4  # Spacings.
_OFFSETS = np.linspace(-0.7, 0.7, 9, dtype=np.float32)  # Spacings from a node.
_FACE = 0.2  # Spacings. A step this wide stands for all those between two offsets.
_FADE = 4.5  # Spacings. A step fades along its length, since a fault may bend or end.
_FARTHEST_LINE = 7.0  # Spacings, along a fault. Lines are about two spacings apart.
_SHARPEST_CUT = 0.25  # The sine of the least angle between a fault and a line.
_MOST_NODES = 15  # In a raster, for each cell of its width.


class Marks(NamedTuple):
    """Places that may be on a fault."""

    xy: np.ndarray
    strike: np.ndarray  # A unit vector, with the high side on its left.
    t: np.ndarray
    spacing: np.ndarray
    throw_error: np.ndarray


def tempered(t: np.ndarray) -> np.ndarray:
    """Past a plain step, t counts for little more, so that one strong place cannot make a fault."""
    return np.minimum(t, _PLAIN * (1 + np.log(np.maximum(t / _PLAIN, 1)) / 3))


def nodes_in(view: PyramidLevel, ground: Ground) -> np.ndarray:
    """Where to try steps. The cells of a raster are too many, and its jump indicator shows which are worth it."""
    if not view.has_cells:
        return _quadtree(ground)
    strength = np.round(view.strength / view.usual_strength, 3)
    pixels = np.argwhere((strength > 1.5) & (strength > 0.8 * ndimage.maximum_filter(strength, 3)))
    pixels = pixels[np.argsort(-strength[tuple(pixels.T)], kind="stable")]
    return view.place_of(pixels[: round(_MOST_NODES * view.across)])


def _quadtree(ground: Ground) -> np.ndarray:
    """The centres of squares that are small where the picks are dense."""
    found, side = [], 8 * _NODE_STEP
    corners = np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])
    nodes = (np.argwhere(np.ones((ground.xy.max(axis=0) // side + 1).astype(int))) + 0.5) * side
    while len(nodes):
        gap, nearest = ground.tree.query(nodes)
        spacing = ground.spacing_at(ground.xy[nearest])
        among, split = gap < 0.7 * side + 1.5 * spacing, side > 1.35 * _NODE_STEP * spacing
        found.append(nodes[among & ~split])
        side /= 2
        nodes = (nodes[among & split, None] + corners * side / 2).reshape(-1, 2)
    return np.concatenate(found)


def marks_at(nodes: np.ndarray, ground: Ground, walls: Walls, progress: Progress) -> Marks:
    """At each node, the steps that beat those of the strikes next to them."""

    def scan(centres: np.ndarray) -> Marks:
        progress.check()
        windows = ground.windows(centres, walls)
        offset = (windows.xy - centres[:, None]) @ [1, 1j] / windows.spacing[:, None]
        turned = (offset[:, None, None] * _STRIKES.conj()[:, None, None]).astype(np.complex64)
        steps = turned.imag / _FACE - _OFFSETS[:, None] / _FACE
        np.clip(steps, -0.5, 0.5, out=steps)
        steps *= np.exp(-((turned.real / _FADE) ** 2))
        t, throw = windows.test(steps.reshape(len(centres), -1, ground.neighbours))
        error = np.abs(throw).sum(axis=1) / (np.abs(t).sum(axis=1) + 1e-30)
        t = t.reshape(steps.shape[:3])
        t = np.concatenate([t, -t[..., ::-1]], axis=1)
        best = t.max(axis=2)
        peak = (best > FAINTEST) & (best >= np.roll(best, 1, axis=1)) & (best > np.roll(best, -1, axis=1))
        node, turn = np.nonzero(peak & windows.among[:, None] & (best > 0.6 * best.max(axis=1, keepdims=True)))
        strike, spacing = np.append(_STRIKES, -_STRIKES)[turn], windows.spacing[node]
        shift = 1j * strike * _OFFSETS[t[node, turn].argmax(axis=1)] * spacing
        return Marks(centres[node] + _pairs(shift), _pairs(strike), best[node, turn], spacing, error[node])

    if not len(nodes):
        return Marks(nodes, nodes, *np.empty((3, 0)))
    return Marks(*map(np.concatenate, zip(*parallel_map(scan, np.array_split(nodes, len(nodes) // AT_ONCE + 1)))))


def marks_on_lines(steps: np.ndarray) -> Marks:
    """The steps along survey lines, each with the strikes that lead to a step of the same sense on another line."""
    middles, uphill = steps.mean(axis=1), np.diff(steps @ [1, 1j])[:, 0]
    pairs = cKDTree(middles).query_pairs(_FARTHEST_LINE, output_type="ndarray")
    way = np.diff(middles[pairs] @ [1, 1j])
    sine = np.sin(np.angle(uphill[pairs]) - np.angle(way))
    linkable = (sine.prod(axis=1) > _SHARPEST_CUT**2) & (np.abs(way[:, 0]) > 0.5)
    strike = np.exp(1j * np.angle(way * sine))[linkable].ravel()
    same = np.ones(len(strike))
    return Marks(
        middles[pairs[linkable].ravel()], _pairs(strike), _PLAIN * same, _FARTHEST_LINE / 3.5 * same, np.nan * same
    )


def _pairs(places: np.ndarray) -> np.ndarray:
    return np.column_stack([places.real, places.imag])
