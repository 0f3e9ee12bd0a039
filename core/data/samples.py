"""All data as one table of weighted samples. Lines and rasters become quadrature nodes.

Apprato, Gout and Le Guyader, eqs. 27 and 28: a curve's misfit is an integral along it, so a node weighs as much as the
length that it stands for. A weight of 1 is one point, one cell's length of track, half that of a drawn line, or one
cell's area of raster (section 4). Where every raster is coarser than that, a cell of the finest keeps weight 1.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np
from scipy.spatial import cKDTree

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..geometry.frame import Frame
from ..geometry.grid import Extent
from ..geometry.segments import densify
from .inputs import Cells, Data, Lines, Points

NO_TRACK = -1
_JUMP = 10  # Times a track's usual step.
_WEIGHT_RANGE = (1e-8, 1e4)  # Past these a datum is as good as absent or exact, and only harms the conditioning.


@dataclass(frozen=True, eq=False)
class Samples:
    x: np.ndarray
    y: np.ndarray
    z: np.ndarray
    weight: np.ndarray
    sigma: np.ndarray  # NaN where none was given.
    track: np.ndarray  # An unbroken stretch of track or one line, its samples in order; else NO_TRACK.
    feature: np.ndarray

    @classmethod
    def of(cls, x: np.ndarray, y: np.ndarray, z: np.ndarray, weight: np.ndarray | float = 1.0) -> Samples:
        count = len(z)
        unknown, no_track = np.full(count, np.nan), np.full(count, NO_TRACK, np.int32)
        return cls(x, y, z, np.ones(count) * weight, unknown, no_track, np.arange(count, dtype=np.int32))

    @classmethod
    def join(cls, parts: Sequence[Samples]) -> Samples:
        parts = [part for part in parts if len(part)] or parts
        if len(parts) == 1:
            return parts[0]
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))

    def __len__(self) -> int:
        return len(self.z)

    def __getitem__(self, chosen: np.ndarray | slice) -> Samples:
        if isinstance(chosen, np.ndarray) and chosen.dtype == bool and chosen.all():
            return self
        return Samples(*(getattr(self, field.name)[chosen] for field in fields(self)))

    @property
    def xy(self) -> np.ndarray:
        return np.column_stack([self.x, self.y])

    @property
    def extent(self) -> Extent:
        return Extent.around(self.x, self.y)

    @property
    def feature_count(self) -> int:
        return int(np.count_nonzero(np.bincount(self.feature)))

    @property
    def are_contours(self) -> bool:
        """Whether most lie on lines that each keep one value."""
        if np.count_nonzero(self.track != NO_TRACK) <= len(self) / 2:
            return False
        first, track = np.unique(self.track, return_index=True, return_inverse=True)[1:]
        return bool(np.mean(self.z == self.z[first][track]) > 0.5)

    def with_values(self, z: np.ndarray) -> Samples:
        return replace(self, z=z)

    def merged(self) -> Samples:
        """Average repeated positions by weight."""
        _, first, group = np.unique(self.x + 1j * self.y, return_index=True, return_inverse=True)
        if len(first) == len(self):
            return self
        weight = np.bincount(group, self.weight)
        z = np.bincount(group, self.weight * self.z) / weight
        return replace(self[first], z=z, weight=weight)[np.argsort(first)]


def gather(data: Sequence[Data], frame: Frame, cell: float) -> Samples:
    """The finite data as samples in the plane, where cell is the resolution of the fit."""
    parts, tracks, features = [], 0, 0
    finest = min((item for item in data if isinstance(item, Cells)), key=lambda cells: cells.size, default=None)
    for item in data:
        if isinstance(item, Points):
            part = _from_points(item, frame, cell)
        elif isinstance(item, Lines):
            part = _from_lines(item, frame, cell)
        else:
            part = _from_cells(item, finest or item, frame, cell)
        track = np.where(part.track == NO_TRACK, NO_TRACK, part.track + tracks).astype(np.int32)
        parts.append(replace(part, track=track, feature=(part.feature + features).astype(np.int32)))
        tracks += int(part.track.max(initial=NO_TRACK)) + 1
        features += int(part.feature.max(initial=-1)) + 1
    return Samples.join(parts)


def relative_weight(sigma: np.ndarray, usual: float) -> np.ndarray:
    """1 for the usual sigma, and for an unknown one."""
    return np.nan_to_num((usual / sigma) ** 2, nan=1).clip(*_WEIGHT_RANGE)


def require_positive(sigma: np.ndarray) -> None:
    if (sigma <= 0).any():
        raise TerraFitError(
            tr(
                "{count} sigmas are zero or less (the first is {value:g}). A sigma is a standard error and must be "
                "positive: correct those features, or filter them out."
            ).format(count=int((sigma <= 0).sum()), value=sigma[sigma <= 0][0])
        )


def _from_points(points: Points, frame: Frame, cell: float) -> Samples:
    usable = points.usable
    samples = Samples.of(*frame.to_plane(points.x[usable], points.y[usable]), points.z[usable])
    if points.feature is not None:
        samples = replace(samples, feature=points.feature[usable])
    if points.sigma is not None and np.isfinite(points.sigma[usable]).any():
        sigma = points.sigma[usable]
        require_positive(sigma)
        usual = np.median(sigma[np.isfinite(sigma)])
        sigma = np.where(np.isfinite(sigma), sigma, usual)
        samples = replace(samples, sigma=sigma, weight=relative_weight(sigma, usual))
    if points.track is not None and len(samples):
        order, stretch = split_tracks(samples.x, samples.y, points.track[usable])
        in_order = _weighted_by_length(replace(samples[order], track=stretch), cell)
        return in_order[np.argsort(order)]
    return replace(samples, weight=samples.weight / _copies(samples))


def _copies(samples: Samples) -> np.ndarray | int:
    """How often each row occurs. A file that was loaded twice tells no more than it did once."""
    order = np.argsort(samples.x + math.pi * samples.y + math.e * samples.z)  # One key sorts faster than three.
    differs = np.logical_or.reduce([np.diff(column[order]) != 0 for column in (samples.x, samples.y, samples.z)])
    if differs.all():
        return 1
    row = np.empty(len(order), np.intp)
    row[order] = np.append(0, np.cumsum(differs))
    return np.bincount(row)[row]


def track_numbers(labels: np.ndarray) -> np.ndarray:
    """Number the labels from 0. None, NaN and empty text are NO_TRACK."""
    if labels.dtype.kind in "fiub":
        missing = ~np.isfinite(labels)
    else:
        missing = np.array([label is None or label == "" for label in labels], bool)
        labels = labels.astype(str)
    return np.where(missing, NO_TRACK, np.unique(labels, return_inverse=True)[1])


def split_tracks(x: np.ndarray, y: np.ndarray, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """An order that puts each track together, and in that order the unbroken stretch of each point."""
    number = track_numbers(labels)
    order = np.argsort(number, kind="stable")
    number = number[order]
    step = np.hypot(np.diff(x[order]), np.diff(y[order]))
    joined = (np.diff(number) == 0) & (number[1:] != NO_TRACK)
    moving = np.flatnonzero(joined & (step > 0))
    ranked = moving[np.lexsort((step[moving], number[moving]))]
    tracks, first, counts = np.unique(number[ranked], return_index=True, return_counts=True)
    usual = np.zeros(number.max() + 2)
    usual[tracks] = step[ranked[first + (counts - 1) // 2]]
    joined &= step <= _JUMP * usual[number[1:]]
    stretch = np.concatenate([[0], np.cumsum(~joined)])
    return order, np.where(np.bincount(stretch)[stretch] > 1, stretch, NO_TRACK)


def _weighted_by_length(samples: Samples, cell: float) -> Samples:
    """The trapezoid rule along each track. Where soundings are sparser than cells, a usual one keeps weight 1."""
    on_track = samples.track != NO_TRACK
    step = np.hypot(np.diff(samples.x), np.diff(samples.y)) * ((np.diff(samples.track) == 0) & on_track[1:])
    if not step.any():
        return samples
    ranked = np.sort(step)
    unit = max(cell, ranked[np.searchsorted(np.cumsum(ranked), ranked.sum() / 2)])
    share = (np.append(step, 0) + np.append(0, step)) / (2 * unit)
    # Soundings at one spot split its length evenly; else only the first and last of them would count.
    spot = np.cumsum(np.append(True, (step > 0) | (np.diff(samples.track) != 0) | ~on_track[1:])) - 1
    share = (np.bincount(spot, share) / np.bincount(spot))[spot]
    return replace(samples, weight=samples.weight * np.where(share > 0, share, 1.0))


def _from_lines(lines: Lines, frame: Frame, cell: float) -> Samples:
    step = cell / 2  # A drawn line is known all along, and two nodes to a cell are what it takes to pass that on.
    nodes, part_of = [np.empty((0, 3))], [np.empty(0, np.intp)]
    for index, part in enumerate(lines.parts):
        part = part[np.isfinite(part).all(axis=1)]
        if len(part):
            nodes.append(densify(np.column_stack([frame.line_to_plane(part), part[:, 2]]), step))
            part_of.append(np.full(len(nodes[-1]), index))
    x, y, z = np.concatenate(nodes).T.copy()
    track = np.concatenate(part_of)
    feature = track if lines.feature is None else lines.feature[track]
    return _weighted_by_length(replace(Samples.of(x, y, z), track=track, feature=feature), step)


def _from_cells(cells: Cells, finest: Cells, frame: Frame, cell: float) -> Samples:
    """Where a finer raster lies over a cell, its nodes share that cell's area: one heavy node would make a spike."""
    unit = max(cell / frame.scale, finest.size)
    own = Samples.of(cells.x, cells.y, cells.z, (cells.size / unit) ** 2)
    if cells.size > finest.size and len(own) > 1:
        tree, places = cKDTree(own.xy), np.column_stack([finest.x, finest.y])
        distance, parent = tree.query(places, p=np.inf)
        places, parent = places[distance < cells.size / 2], parent[distance < cells.size / 2]
        around = tree.query(own.xy[parent], min(5, len(own)))[1]
        slope = np.linalg.pinv(own.xy[around] - own.xy[parent, None]) @ (own.z[around] - own.z[parent, None])[..., None]
        z = own.z[parent] + np.sum(slope[..., 0] * (places - own.xy[parent]), axis=1)
        shared = replace(
            Samples.of(places[:, 0], places[:, 1], z, (finest.size / unit) ** 2), feature=own.feature[parent]
        )
        left = own.weight - np.bincount(parent, shared.weight, len(own))
        own = Samples.join([replace(own, weight=left)[left > 0.25 * own.weight], shared])
    x, y = frame.to_plane(own.x, own.y)
    return replace(own, x=x, y=y)
