"""Levelling tracks: taking off each one's constant error, so that they agree where they cross."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import TerraFitError, require_kind
from ...base.messages import tr
from ...base.progress import Progress
from ...data.inputs import Lines, Points, warn_of_sentinels
from ...data.layout import require_on_globe, require_usable
from ...data.samples import NO_TRACK, Samples, split_tracks, track_numbers
from ...geometry.frame import Frame, central_meridian, geographic_frame, wrap_longitude
from ...geometry.grid import Extent
from ...geometry.network import unwrapped
from ...geometry.table import Table
from .crossovers import Crossovers, Soundings, find_crossovers
from .track_errors import TrackErrors, fit_tracks

_LEAST_WEIGHT = 1e-4  # Of a usual track's.
_MOST_NAMED = 20


@dataclass(frozen=True, eq=False)
class Levelling:
    """What level_tracks found. Coordinates are the caller's."""

    points: Points  # The usable soundings in their own order, with z corrected, and a sigma. Ready for make_job.
    labels: np.ndarray  # Of the tracks, in the order of the arrays in errors.
    errors: TrackErrors
    crossovers: Crossovers
    track: np.ndarray  # Each point's index in labels, or NO_TRACK.
    stretches: list[np.ndarray]  # The indices of the points in each unbroken stretch.
    geographic: bool

    @property
    def residuals(self) -> np.ndarray:
        """The differences at the crossovers, after levelling."""
        first, second = self.errors.offset[self.crossovers.track]
        return self.crossovers.difference - first + second

    @property
    def rms_before(self) -> float:
        """NaN if no tracks cross."""
        return _rms(self.crossovers.difference)

    @property
    def rms_after(self) -> float:
        return _rms(self.residuals)

    def point_table(self) -> Table:
        points, on_track = self.points, self.track != NO_TRACK
        columns = {
            "z": points.z,
            "sigma": points.sigma,
            "track": np.ma.array(self.labels[self.track], mask=~on_track),
            "offset": self.errors.offset[self.track] * on_track,
        }
        return Table("PointZ", np.column_stack([points.x, points.y, points.z]), columns)

    def crossover_table(self) -> Table:
        found = self.crossovers
        columns = {
            "track_a": self.labels[found.track[0]],
            "track_b": self.labels[found.track[1]],
            "z_a": found.z[0],
            "z_b": found.z[1],
            "before": found.difference,
            "after": self.residuals,
        }
        return Table("Point", np.column_stack([found.x, found.y]), columns)

    def track_table(self) -> Table:
        """One feature for each track that has a line to draw, with a part for each stretch."""
        parts: dict[int, list[np.ndarray]] = {}
        for stretch in self.stretches:
            x, y = self.points.x[stretch], self.points.y[stretch]
            line = unwrapped(np.column_stack([x, y])) if self.geographic else np.column_stack([x, y])
            parts.setdefault(int(self.track[stretch[0]]), []).append(line)
        drawn = sorted(parts)
        columns = {
            name: getattr(self.errors, name)[drawn] for name in ("offset", "spread", "suspect", "sigma", "crossovers")
        }
        return Table("MultiLineString", [parts[track] for track in drawn], {"track": self.labels[drawn], **columns})


def level_tracks(data: Points | Lines, geographic: bool = False, progress: Progress | None = None) -> Levelling:
    """Find each track's offset and sigma from its crossovers with the others.

    A track is the Points that share a label, in their order, or one feature of Lines. With geographic, x and y are
    longitude and latitude in degrees. A track that crosses no other, and a point with no label, keep their values
    and get the usual sigma.
    """
    progress = progress or Progress()
    require_kind("data", data, (Points, Lines), "Points(x, y, z, track=labels) | Lines(parts)")
    points, part = _usable_points(data)
    assert points.track is not None  # nosec B101
    track = track_numbers(points.track)
    on_track = np.flatnonzero(track != NO_TRACK)
    if not len(on_track):
        raise TerraFitError(tr("No point has a track label. Choose the field that names each point's track or cruise."))
    _, first, track[on_track] = np.unique(track[on_track], return_index=True, return_inverse=True)
    warn_of_sentinels(points.z, progress)  # Once levelled, they could no longer be told from values.
    progress.reach(0.05)

    frame = _frame(points) if geographic else Frame()
    x, y = frame.to_plane(points.x, points.y)
    order, soundings = _in_order(x, y, points.z, track, track if part is None else part)
    found = find_crossovers(soundings, progress.part(0.1, 0.7))
    errors = fit_tracks(soundings, found, progress.part(0.7, 1))

    east, north = frame.to_map(found.x, found.y)
    if geographic:
        east = wrap_longitude(east, 180 if points.x.max() > 180 else 0)
    # The value appended is the one that NO_TRACK picks.
    offset, sigma = np.append(errors.offset, 0)[track], np.append(errors.sigma, np.median(errors.sigma))[track]
    stretches = [some for some in np.split(order, np.flatnonzero(~soundings.joined) + 1) if len(some) > 1]
    levelling = Levelling(
        replace(points, z=points.z - offset, sigma=sigma),
        _whole_if_possible(points.track[on_track[first]]),
        errors,
        replace(found, x=east, y=north),
        track,
        stretches,
        geographic,
    )
    _describe(levelling, progress)
    return levelling


def level_samples(samples: Samples, progress: Progress) -> Samples:
    """The samples with each track levelled, and weighted by its relative inverse variance. Itself if none cross."""
    on_track = samples.track != NO_TRACK
    if not on_track.any():
        return samples
    track = np.full(len(samples), NO_TRACK)
    track[on_track] = np.unique(samples.track[on_track], return_inverse=True)[1]
    _, soundings = _in_order(samples.x, samples.y, samples.z, track, track)
    found = find_crossovers(soundings, progress.part(0, 0.7))
    if not len(found):
        return samples
    errors = fit_tracks(soundings, found, progress.part(0.7, 1))
    # Even a perfect track has relief that no surface follows, so every variance gets the usual one added. The usual
    # sounding keeps its weight, so that a given smoothing means what it did.
    weight = np.maximum(2 / (1 + (errors.sigma / np.median(errors.sigma[track[on_track]])) ** 2), _LEAST_WEIGHT)
    return replace(
        samples, z=samples.z - np.append(errors.offset, 0)[track], weight=samples.weight * np.append(weight, 1)[track]
    )


def _usable_points(data: Points | Lines) -> tuple[Points, np.ndarray | None]:
    """The finite soundings, and for lines the part that each belongs to."""
    part = None
    if isinstance(data, Lines):
        part = np.repeat(np.arange(len(data.parts)), [len(line) for line in data.parts])
        x, y, z = np.concatenate([np.empty((0, 3)), *data.parts]).T
        data = Points(x, y, z, track=part if data.feature is None else np.asarray(data.feature)[part])
    if data.track is None:
        raise TerraFitError(tr("The points have no tracks. Choose the field that names each point's track or cruise."))
    usable = data.usable
    require_usable(int(usable.sum()))
    feature = None if data.feature is None else data.feature[usable]
    points = Points(data.x[usable], data.y[usable], data.z[usable], None, data.track[usable], feature)
    return points, None if part is None else part[usable]


def _frame(points: Points) -> Frame:
    extent = Extent.around(wrap_longitude(points.x, central_meridian(points.x)), points.y)
    require_on_globe(points.y, Extent.around(points.x, points.y))
    return geographic_frame(extent, extent)


def _in_order(
    x: np.ndarray, y: np.ndarray, z: np.ndarray, track: np.ndarray, part: np.ndarray
) -> tuple[np.ndarray, Soundings]:
    order, stretch = split_tracks(x, y, np.where(track == NO_TRACK, np.nan, part))
    return order, Soundings(x[order], y[order], z[order], track[order], stretch)


def _whole_if_possible(labels: np.ndarray) -> np.ndarray:
    """Layers' integer fields arrive as floats."""
    is_whole = labels.dtype.kind == "f" and (labels == np.round(labels)).all() and np.abs(labels).max() < 2**53
    return labels.astype(np.int64) if is_whole else labels


def _rms(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(values**2))) if len(values) else math.nan


def _describe(levelling: Levelling, progress: Progress) -> None:
    errors = levelling.errors
    unlabelled = int((levelling.track == NO_TRACK).sum())
    if unlabelled:
        progress.warn(tr("{count} points have no track label, and keep their values.").format(count=unlabelled))
    if not len(levelling.crossovers):
        progress.warn(
            tr(
                "No two tracks cross, so nothing was levelled. Check that the track field names whole tracks, and "
                "that each track's points are in the order in which they were measured."
            )
        )
        return
    crossed = errors.crossovers > 0
    progress.info(
        tr(
            "{crossed} of {count} tracks cross, at {crossovers} places. The RMS difference there is {before:.4g} "
            "before levelling and {after:.4g} after."
        ).format(
            crossed=int(crossed.sum()),
            count=len(crossed),
            crossovers=len(levelling.crossovers),
            before=levelling.rms_before,
            after=levelling.rms_after,
        )
    )
    groups = len(np.unique(errors.group[crossed]))
    if groups > 1:
        progress.warn(
            tr(
                "The tracks form {count} groups that do not cross each other, and each keeps its own level. A tie "
                "line across them would join them."
            ).format(count=groups)
        )
    suspects = levelling.labels[errors.suspect].tolist()
    if suspects:
        names = ", ".join(f"“{label}”" for label in suspects[:_MOST_NAMED]) + (
            ", …" if len(suspects) > _MOST_NAMED else ""
        )
        progress.warn(
            tr("Suspect tracks, with an outlying offset or spread: {names}. Check their units and datum.").format(
                names=names
            )
        )
