"""The data at one resolution, and their first fit as an image. Images are indexed [x, y].

A scarp several cells wide is a step to a coarser view, and noise is lower there, so every view is searched alike.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ...base.errors import TerraFitError
from ...base.machine import usable_memory
from ...base.messages import tr
from ...base.progress import Progress
from .points import GAP, MOST_PICKS, NormalisedPoints

_FEWEST_ACROSS = 48  # Spacings across the coarsest view.
_CLOSEST = 1 / 16  # Spacings. Scattered picks that are closer than this say the same.
_BYTES_PER_PIXEL = 250
_MARGIN = 4  # Pixels.
_BACKGROUND_STEP = 3  # Spacings between the 5 × 5 slopes whose median is the background.


@dataclass(frozen=True, eq=False)
class PyramidLevel:
    """Lengths are in this view's own spacing, which is scale times that of the cloud."""

    scale: int
    pixel: float
    xy: np.ndarray
    z: np.ndarray
    weight: np.ndarray
    line: np.ndarray
    steps: np.ndarray  # (steps, 2, 2): the low and the high pick of each step along a line.
    covered: np.ndarray  # The pixels among the data.
    excess: np.ndarray  # (2, *shape): the slope less the slope of the surroundings, scaled to read as a throw.

    @property
    def has_cells(self) -> bool:
        """Whether its data are cells, or means over cells, rather than picks."""
        return self.pixel == 1

    @cached_property
    def strength(self) -> np.ndarray:
        return np.hypot(*self.excess) * self.covered

    @cached_property
    def usual_strength(self) -> float:
        return max(float(np.median(self.strength[self.covered])), 1e-7)

    @cached_property
    def mean_strength(self) -> float:
        return max(float(self.strength[self.covered].mean(dtype=float)), 1e-7)

    @cached_property
    def across(self) -> float:
        return math.sqrt(self.covered.sum()) * self.pixel

    def place_of(self, pixels: np.ndarray) -> np.ndarray:
        return (pixels + 0.5 - _MARGIN) * self.pixel

    def pixel_of(self, xy: np.ndarray) -> tuple[np.ndarray, ...]:
        """The nearest pixel, as an index into the images."""
        pixels = np.floor(xy / self.pixel).astype(np.intp) + _MARGIN
        return tuple(pixels[..., axis].clip(0, size - 1) for axis, size in enumerate(self.covered.shape))

    def near(self, places: np.ndarray, reach: float, xy: np.ndarray) -> np.ndarray:
        """The indices of the points xy that may be within reach of one of the places."""
        marked = np.zeros(self.covered.shape, bool)
        marked[self.pixel_of(places)] = True
        return np.flatnonzero(ndimage.maximum_filter(marked, 2 * math.ceil(reach / self.pixel) + 1)[self.pixel_of(xy)])


def views_of(cloud: NormalisedPoints, blur: float, progress: Progress) -> list[PyramidLevel]:
    """From the finest, each twice as coarse as the last."""
    pixel = 1.0 if cloud.is_lattice or len(cloud.z) > MOST_PICKS else 0.5
    needed, allowed = _BYTES_PER_PIXEL * np.prod(cloud.xy.max(axis=0) / pixel), usable_memory()
    if needed > allowed:
        raise TerraFitError(
            tr(
                "Finding faults in these data needs about {needed:,.1f} GB of memory, and {free:,.1f} GB can be used. "
                "Clip or thin the data first."
            ).format(needed=needed / 1e9, free=allowed / 1e9)
        )
    views = [_view(cloud, 1, pixel, blur, progress)]
    while views[-1].across >= 2 * _FEWEST_ACROSS:
        views.append(_view(cloud, 2 * views[-1].scale, 1.0, blur, progress))
    return views


def _view(cloud: NormalisedPoints, scale: int, pixel: float, blur: float, progress: Progress) -> PyramidLevel:
    xy = cloud.xy / scale
    pixels = (xy / pixel).astype(np.intp) + _MARGIN
    shape = tuple(int(pixels[:, axis].max()) + 1 + _MARGIN for axis in (0, 1))
    flat = pixels[:, 0] * shape[1] + pixels[:, 1]
    if pixel < 1:
        # One point speaks for each pixel, since a mean across a fault would belong to neither side.
        filled, first = _one_to_a_pixel(cloud, pixel, flat)
        xy, z = xy[first], cloud.z[first]
    else:
        total = np.bincount(flat, cloud.weight)
        filled = np.flatnonzero(total)
        x, y, z = (np.bincount(flat, cloud.weight * column)[filled] / total[filled] for column in (*xy.T, cloud.z))
        xy, weight = np.column_stack([x, y]), np.minimum(total[filled] / np.median(total[filled]), 1)
    progress.check()

    owner = np.full(shape, -1, np.int32)
    owner.ravel()[filled] = np.arange(len(filled))
    gap, nearest = ndimage.distance_transform_edt(owner < 0, return_indices=True)
    owner = owner[tuple(nearest)]
    covered = np.zeros(shape, bool)
    inner = (slice(_MARGIN, -_MARGIN),) * 2
    covered[inner] = gap[inner] * pixel <= (0 if cloud.is_lattice else GAP / scale)
    centres = np.ogrid[: shape[0], : shape[1]]
    offsets = [((centres[axis] + 0.5 - _MARGIN) * pixel - xy[:, axis][owner]).astype(np.float32) for axis in (0, 1)]

    # The first fit gives each pixel its nearest value, carried along the background slope. Unlike a spline it does
    # not ring beside a fault, and the edge of the data leaves no mark on it.
    background = np.zeros((2, *shape), np.float32)
    for _ in range(2):
        progress.check()
        image = z[owner] + background[0] * offsets[0] + background[1] * offsets[1]
        slope = np.array(np.gradient(ndimage.gaussian_filter(image, blur / pixel, mode="nearest"), pixel), np.float32)
        progress.check()
        background = _background(slope, covered, round(_BACKGROUND_STEP / pixel))
    spread = math.sqrt(2 * math.pi * (blur**2 + 0.4))  # The width over which blur and sampling spread a step.
    line, steps = np.full(len(z), -1), np.empty((0, 2, 2))
    if pixel < 1:
        picks, steps = _picks(cloud, flat), cloud.xy[cloud.steps]
        xy, z, weight, line = cloud.xy[picks], cloud.z[picks], cloud.weight[picks], cloud.line[picks]
    return PyramidLevel(scale, pixel, xy, z, weight, line, steps, covered, (slope - background) * spread)


def _one_to_a_pixel(cloud: NormalisedPoints, pixel: float, flat: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pixels that have points, and the surest and most central point of each."""
    order = np.lexsort((np.hypot(*(cloud.xy / pixel % 1 - 0.5).T), -cloud.weight, flat))
    filled, first = np.unique(flat[order], return_index=True)
    return filled, order[first]


def _picks(cloud: NormalisedPoints, flat: np.ndarray) -> np.ndarray:
    """Lines are thinned until a window holds several of them, but keep the picks beside their steps."""
    usable, on_line = np.ones(len(flat), bool), cloud.line >= 0
    if on_line.mean() > 0.5:  # Where two lines cross, a pick may be on either, and so have the level of either.
        usable = on_line | (cKDTree(cloud.xy[on_line]).query(cloud.xy)[0] > 0.5)
    pixel = np.where(on_line, -flat, (cloud.xy / _CLOSEST).astype(np.int64) @ [1 << 30, 1])
    picks = np.union1d(_one_to_a_pixel(cloud, 0.5, pixel)[1], cloud.steps)
    return picks[usable[picks]]


def _background(slope: np.ndarray, covered: np.ndarray, step: int) -> np.ndarray:
    """A median, which a fault does not drag along as it would a mean."""
    sound = ndimage.minimum_filter(covered, 3)[::step, ::step]
    nodes = slope[:, ::step, ::step]
    if sound.any():
        nodes = nodes[(slice(None), *ndimage.distance_transform_edt(~sound, return_indices=True)[1])]
    nodes = ndimage.median_filter(nodes, (1, 5, 5), mode="nearest")
    for axis in (1, 2):
        before, rest = np.divmod(np.arange(slope.shape[axis]), step)
        share = (rest / step).astype(np.float32).reshape((-1, 1) if axis == 1 else -1)
        nodes = nodes.take(before, axis) * (1 - share) + nodes.take(before + 1, axis, mode="clip") * share
    return nodes
