"""Moving traces to where they part the data of the high side from those of the low side.

Each datum near a trace votes for the side whose fit it matches. The trace is then the smoothest line that the votes
allow: a logistic regression with a penalty on bending, solved for all traces at once as one banded system.
"""

from __future__ import annotations

import numpy as np
from scipy import linalg, special
from scipy.spatial import cKDTree

from ...base.progress import Progress
from .steps import Steps, quadratic_terms
from .traces import Traces

REACH = 2.0  # Spacings from a trace within which data vote.
_STIFFNESS = 12.0  # One over the variance of a trace's turn, in radians, from one station to the next.
_ANCHOR = 0.1
_SOFTNESS = (0.4, 0.3, 0.2, 0.15, 0.1, 0.1, 0.1, 0.1)  # Spacings: the logistic's scale at each Newton step.
_INSISTENT_STEPS = 12


def place(
    traces: Traces, steps: Steps, xy: np.ndarray, z: np.ndarray, weight: np.ndarray, insist: bool, progress: Progress
) -> Traces:
    """With insist, a trace bends as far as it must to put each datum whose side is certain on that side."""
    distance, station = cKDTree(traces.xy).query(xy, distance_upper_bound=REACH)
    near = np.isfinite(distance)
    station, z, weight = station[near], z[near], weight[near]
    offset = xy[near] - traces.xy[station]
    along, across = (np.einsum("nd,nd->n", offset, axis[station]) for axis in (traces.tangent, traces.normal))
    terms = quadratic_terms(along, across)
    throw = np.einsum("nt,nt->n", terms[:, :3], steps.rise[station])
    height = 2 * (z - np.einsum("nt,nt->n", terms, steps.middle[station])) / np.maximum(throw, 1e-12)
    clarity = np.maximum(throw, 0) ** 2 / (throw**2 + 16 * steps.variance[station])
    vote = weight * np.minimum(np.abs(height), 1) * clarity * (np.abs(along) < 1)
    certain = (clarity > 0.7) & (np.abs(np.abs(height) - 1) < 0.5) & steps.is_sharp[station]

    other = np.where(along > 0, traces.shifted(1)[station], traces.shifted(-1)[station])
    chord = traces.xy[other] - traces.xy[station]
    share = np.where(other == station, 0, np.abs(along) / np.maximum(np.hypot(*chord.T), 1e-9)).clip(0, 0.5)
    across -= share * np.einsum("nd,nd->n", chord, traces.normal[station])
    count, sign = len(traces), np.sign(height)
    before, after = traces.shifted(-1), traces.shifted(1)
    stiffness = _STIFFNESS * (after - before == 2)
    turn = np.einsum("sd,sd->s", traces.xy[before] - 2 * traces.xy + traces.xy[after], traces.normal)
    bending = np.zeros((3, count))  # The lower bands.
    bending[0] = 4 * stiffness + stiffness[before] * (before < after) + stiffness[after] + _ANCHOR
    bending[1, :-1] = -2 * (stiffness[:-1] + stiffness[1:])
    bending[2, :-2] = stiffness[1:-1]

    def spread(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return np.bincount(station, first, count) + np.bincount(other, second, count)

    move = np.zeros(count)
    for done, softness in enumerate(_SOFTNESS + _SOFTNESS[-1:] * (_INSISTENT_STEPS * insist)):
        progress.check()
        margin = sign * (across - (1 - share) * move[station] - share * move[other]) / softness
        if done >= len(_SOFTNESS):
            vote = np.where(certain & (margin < 0.3) & (margin > -6), 1.6 * vote, vote)
        doubt = special.expit(-margin)
        # A datum far on the wrong side is a blunder, or belongs to another block, and loses its say.
        say = vote * special.expit(margin * softness * 4 + 4)
        push, prior_precision = say * doubt * sign / softness, say * doubt * np.maximum(1 - doubt, 0.25) / softness**2
        moment = stiffness * (turn + move[before] - 2 * move + move[after])
        slope = spread(push * (1 - share), push * share) + _ANCHOR * move + moment[before] - 2 * moment + moment[after]
        bands = bending.copy()
        bands[0] += spread(prior_precision * (1 - share) ** 2, prior_precision * share**2)
        bands[1] += np.bincount(np.minimum(station, other), prior_precision * share * (1 - share), count)
        move -= linalg.solveh_banded(bands, slope, lower=True).clip(-2 * softness, 2 * softness)
    return Traces(traces.xy + move[:, None] * traces.normal, traces.number)
