"""Where tracks cross, by how much they disagree there, and how hard the ground makes that comparison."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...base.progress import Progress
from ...data.samples import NO_TRACK
from ...geometry.segments import cross, crossings

MAD_TO_SIGMA = 1.4826
_SEGMENTS_AT_ONCE = 1000  # Even if all of them overlap, as at an anchorage, their pairs take about a second.
_REACH = 2  # Soundings on each side of a crossed segment, over which slope and course are measured.
_ALONGSIDE = np.sin(np.radians(5))


@dataclass(frozen=True, eq=False)
class Soundings:
    """In the plane, with each stretch together and in order. Only neighbours in one stretch are joined."""

    x: np.ndarray
    y: np.ndarray
    z: np.ndarray
    track: np.ndarray  # From 0, or NO_TRACK.
    stretch: np.ndarray  # NO_TRACK for a sounding that is joined to no other.

    @cached_property
    def track_count(self) -> int:
        return int(self.track.max(initial=NO_TRACK)) + 1

    @cached_property
    def joined(self) -> np.ndarray:
        """Whether each sounding but the last is joined to the next."""
        return (np.diff(self.stretch) == 0) & (self.stretch[1:] != NO_TRACK)

    @cached_property
    def step(self) -> np.ndarray:
        return np.hypot(np.diff(self.x), np.diff(self.y))

    @cached_property
    def jitter(self) -> np.ndarray:
        """Each track's noise from one sounding to the next, by its second differences. 0 if it is too short to tell."""
        inner = self.joined[1:] & self.joined[:-1]
        bend = np.abs(np.diff(self.z, 2))[inner]
        return MAD_TO_SIGMA / np.sqrt(6) * median_by(self.track[1:-1][inner], bend, self.track_count)


@dataclass(frozen=True, eq=False)
class Crossovers:
    """Arrays of shape (2, n) have a row for each of the two tracks."""

    x: np.ndarray
    y: np.ndarray
    track: np.ndarray  # (2, n), the lower number first.
    z: np.ndarray  # (2, n), interpolated along each track.
    along: np.ndarray  # (2, n), from 0 at the sounding before to 1 at the sounding after.
    step: np.ndarray  # (2, n), the distance between those soundings.
    slope: np.ndarray  # (2, n), along each track.
    alongside: np.ndarray  # Whether the tracks run together there, as a repeated line or a copy of one does.

    def __len__(self) -> int:
        return len(self.x)

    @property
    def difference(self) -> np.ndarray:
        return self.z[0] - self.z[1]


def median_by(group: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """The median of each group's values; 0 for a group with none."""
    order = np.argsort(group, kind="stable")
    parts = np.split(values[order], np.cumsum(np.bincount(group, minlength=count))[:-1])
    return np.array([np.partition(part, len(part) // 2)[len(part) // 2] if len(part) else 0.0 for part in parts])


def find_crossovers(soundings: Soundings, progress: Progress) -> Crossovers:
    """Every crossing of two different tracks, once. A track that crosses itself says nothing of its offset."""
    start = np.flatnonzero(soundings.joined & (soundings.step > 0))
    xy = np.column_stack([soundings.x, soundings.y])
    segments, track = np.stack([xy[start], xy[start + 1]], axis=1), soundings.track[start]
    pairs, shares = [np.empty((2, 0), np.intp)], [np.empty((2, 0))]
    for first, second in _neighbourhoods(segments, track, progress):
        met = crossings(segments[first], segments[second])
        pair = np.stack([first[met.first], second[met.second]])
        wanted = track[pair[0]] < track[pair[1]]
        pairs.append(pair[:, wanted])
        shares.append(np.stack([met.along_first, met.along_second])[:, wanted])
    pair, along = np.concatenate(pairs, axis=1), np.concatenate(shares, axis=1).clip(0, 1)
    # A crossing at a sounding is found on the segments before and after it. Those have one place along the track.
    place = np.round(pair + np.cumsum(np.diff(soundings.stretch[start], prepend=0) != 0)[pair] + along, 6)
    once = np.unique(place[0] + 1j * place[1], return_index=True)[1]
    before, along = start[pair[:, once]], along[:, once]
    x, y, z = (v[before] + along * (v[before + 1] - v[before]) for v in (soundings.x, soundings.y, soundings.z))
    first, last, run = _around(soundings, before)
    # What the track's own noise could account for is taken off, or a noisy track would pass for steep ground.
    rise = np.abs(soundings.z[last] - soundings.z[first]) - 3 * soundings.jitter[soundings.track[before]]
    course = xy[last] - xy[first]
    alongside = np.abs(cross(*course)) < _ALONGSIDE * np.linalg.norm(course, axis=2).prod(axis=0)
    slope = np.maximum(rise, 0) / run
    return Crossovers(x[0], y[0], soundings.track[before], z, along, soundings.step[before], slope, alongside)


def _neighbourhoods(
    segments: np.ndarray, track: np.ndarray, progress: Progress
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Pairs of small sets of segments that hold every crossing, by halving the area. Lone tracks drop out early."""
    low, high = np.minimum(segments[:, 0], segments[:, 1]).T, np.maximum(segments[:, 0], segments[:, 1]).T
    pending, done = [(np.arange(len(segments)), 1.0)], 0.0
    while pending:
        progress.reach(done)
        some, share = pending.pop()
        if len(some) and np.ptp(track[some]):
            halves = _halves(some, low, high) if len(some) > _SEGMENTS_AT_ONCE else []
            if halves:
                pending += [(half, share / 2) for half in halves]
                continue
            chunks = np.array_split(some, (len(some) - 1) // _SEGMENTS_AT_ONCE + 1)
            for first in chunks:
                for second in chunks:
                    progress.check()
                    if track[first].min() < track[second].max():
                        yield first, second
        done += share


def _halves(some: np.ndarray, low: np.ndarray, high: np.ndarray) -> list[np.ndarray]:
    """The segments that reach each side of a cut; none if no cut thins them out."""
    every = some[:: len(some) // 1000 + 1]
    middles = (low[:, every] + high[:, every]) / 2
    for axis in np.argsort(-middles.std(axis=1)):
        cut = np.median(middles[axis])
        halves = [some[low[axis][some] <= cut], some[high[axis][some] >= cut]]
        if max(map(len, halves)) < 0.75 * len(some):
            return halves
    return []


def _around(soundings: Soundings, before: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The first and last sounding, and the length, of the track around the segments that start at these."""
    first, last, run = before, before + 1, soundings.step[before]
    joined, step = np.append(soundings.joined, False), np.append(soundings.step, 0)
    for _ in range(_REACH):
        back, forward = joined[first - 1], joined[last]
        run = run + back * step[first - 1] + forward * step[last]
        first, last = first - back, last + forward
    return first, last, run
