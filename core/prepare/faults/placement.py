"""Moving traces to where they best part the picks.

Each pick near a trace is predicted from the others, which tells how far up the step it lies. A trace may shift at each
station, and pays for its turns. The forward-backward algorithm then weighs all its courses, and so gives both its mean
place and how sure that is.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from .ground import Windows
from .traces import Traces

_SHIFTS = np.linspace(-1, 1, 17)  # In units of the reach.
_ANCHOR = 0.3  # What a shift by the whole reach costs, in log likelihood.
_PARTED, _SPOILT = 12.0, 2.0  # The t of a step that parts the picks cleanly, and by what factor a move may cut it.
_TURNS = ((0.05, 0.92), (0.2, 0.07), (0.6, 0.01))  # Radians from one station to the next, each with its share.
_DOUBT = 0.4  # How far off the trace is taken to be, in units of the reach.
_BEYOND_ENDS = 0.5  # Stations. A trace is carried on past its ends, so the picks there have a say too.
_DOUBTED = 14  # Picks in a window.
_TAILS = 6  # The degrees of freedom of a prediction's error.
_SUREST = 0.05  # The least error of a pick's height, in throws.


class Placed(NamedTuple):
    traces: Traces
    error: np.ndarray  # Of each station's place.
    face: np.ndarray  # The width of the step there.


class _Votes(NamedTuple):
    """The picks beside the traces, in the order of the stations that they follow."""

    station: np.ndarray
    along: np.ndarray  # From 0 at that station to 1 at the next.
    across: np.ndarray
    height: np.ndarray  # From −½ on the low side to ½ on the high.
    error: np.ndarray


def offsets(windows: Windows, traces: Traces) -> tuple[np.ndarray, np.ndarray]:
    """Each pick's place along and across the trace from its window's station, in spacings."""
    stations = np.arange(len(traces))
    along, across = traces.locate(windows.xy, stations)
    return along - stations[:, None], across / windows.spacing[:, None]


def ramp(across: np.ndarray, face: np.ndarray) -> np.ndarray:
    return np.clip(across / np.maximum(face, 1e-9), -0.5, 0.5)


def placed(traces: Traces, windows: Windows, reach: float, faces: np.ndarray) -> Placed:
    """Each station may move by the reach, and each trace takes the likeliest of the faces. Both are in spacings."""
    votes, shifts = _votes(traces, windows, reach), reach * _SHIFTS
    share = votes.along[:, None, None, None]
    beside = votes.across[:, None, None, None] - (1 - share) * shifts[:, None] - share * shifts
    miss = ramp(beside, np.maximum(faces, reach / 16)[:, None, None]) - votes.height[:, None, None, None]
    cost = (_TAILS + 1) / 2 * np.log1p((miss / votes.error[:, None, None, None]) ** 2 / _TAILS)
    fit = np.zeros((len(traces), *cost.shape[1:])) - _ANCHOR * _SHIFTS**2
    links, first = np.unique(votes.station, return_index=True)
    if len(links):
        fit[links] -= np.add.reduceat(cost, first)

    chord = traces.xy[traces.shifted(1)] - 2 * traces.xy + traces.xy[traces.shifted(-1)]
    turn = np.einsum("sd,sd->s", chord, traces.normal) / windows.spacing
    turn -= np.median(traces.around(turn, 4), axis=0)  # An even bend is free.
    chance, face = np.empty((len(traces), len(shifts))), np.empty(len(traces))
    for own in traces.stations:
        chances, evidence = _weighed(fit[own][:-1], turn[own], shifts)
        chance[own], face[own] = chances[:, evidence.argmax()], faces[evidence.argmax()]
    mean = chance @ shifts
    error = np.sqrt(np.maximum(chance @ shifts**2 - mean**2, 0))
    moved = traces.xy + (mean * windows.spacing)[:, None] * traces.normal
    # The mean place lies between coarse shifts, and may put a pick on the wrong side that was on the right one.
    before, after = (_sharp_t(Traces(xy, traces.number), windows) for xy in (traces.xy, moved))
    stays = (before > _PARTED) & (after < before / _SPOILT)
    moved[stays] = traces.xy[stays]
    return Placed(Traces(moved, traces.number), error * windows.spacing, face * windows.spacing)


def _sharp_t(traces: Traces, windows: Windows) -> np.ndarray:
    return windows.test(np.sign(offsets(windows, traces)[1])[:, None] / 2)[0][:, 0]


def _votes(traces: Traces, windows: Windows, reach: float) -> _Votes:
    along, across = offsets(windows, traces)
    step = special.ndtr(across / (_DOUBT * reach)) - 0.5
    doubtful = windows = windows.allowing(np.stack([step * along, step * across], axis=1))

    def throw_and_variance() -> tuple[np.ndarray, np.ndarray]:
        t, throw = doubtful.test(step[:, None])
        return np.maximum(throw, 1e-12), doubtful.misfit[:, None] / (doubtful.dof[:, None] - 1 + t**2)

    # A pick whose side is in doubt is noisy by about the throw, which only shows in full once that is allowed for.
    for _ in range(2):
        throw, variance = throw_and_variance()
        noise = 2 * throw**2 / variance * (0.25 - step**2)
        doubtful = windows.doubting(noise, _DOUBTED)
    throw, variance = throw_and_variance()
    # Left out, a pick is missed by (Wr)ᵢ / Wᵢᵢ, with the variance 1 / Wᵢᵢ.
    left_out = 1 / np.maximum(np.einsum("wpp->wp", doubtful.precision), 1e-30)
    height = step + (doubtful.precision @ (doubtful.z - throw * step)[..., None])[..., 0] * left_out / throw
    error = np.hypot(np.sqrt(variance * np.maximum(left_out - noise, 0.02 * left_out)) / throw, _SUREST)
    has_next = traces.shifted(1) > np.arange(len(traces))
    is_first, is_last = traces.shifted(-1) == np.arange(len(traces)), traces.shifted(1) == traces.shifted(2)
    beside = (along >= -_BEYOND_ENDS * is_first[:, None]) & (along < 1 + _BEYOND_ENDS * is_last[:, None])
    own = beside & (np.abs(across) < reach + 0.7) & windows.seen & has_next[:, None]
    return _Votes(np.nonzero(own)[0], along[own], across[own], height[own], error[own])


def _weighed(fit: np.ndarray, turn: np.ndarray, shifts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The chance of each (station, face, shift) of one trace, and the log evidence of each face.

    fit is the log likelihood of each (link, face, shift at its start, shift at its end).
    """
    count, quantum = len(shifts), shifts[1] - shifts[0]
    turns = turn[:, None] + quantum * np.arange(2 - 2 * count, 2 * count - 1)
    prior = np.full(turns.shape, 1e-9)
    for size, share in _TURNS:
        spread = np.hypot(size, quantum / 2)
        prior += share / spread * np.exp(-0.5 * (turns / spread) ** 2)
    index = np.arange(count)
    bend = index[:, None] - 2 * index[:, None, None] + index + 2 * count - 2  # [middle, before, after]
    top = fit.max(axis=(2, 3), keepdims=True)
    likelihood, evidence = np.exp(fit - top) + 1e-30, top.sum(axis=0).ravel()
    forward, backward = likelihood.copy(), np.ones(likelihood.shape)
    for link in range(1, len(fit)):
        forward[link] *= (forward[link - 1].transpose(2, 0, 1) @ prior[link][bend]).transpose(1, 0, 2)
        total = forward[link].sum(axis=(1, 2), keepdims=True)
        forward[link] /= total
        evidence += np.log(total.ravel())
    for link in range(len(fit) - 1, 0, -1):
        onward = (prior[link][bend] @ (backward[link] * likelihood[link]).transpose(1, 2, 0)).transpose(2, 1, 0)
        backward[link - 1] = onward / onward.sum(axis=(1, 2), keepdims=True)
    joint = forward * backward
    chance = np.concatenate([joint.sum(axis=3), joint[-1:].sum(axis=2)])
    return chance / chance.sum(axis=2, keepdims=True), evidence
