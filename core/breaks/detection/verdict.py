"""Which stretches of the candidate traces are faults."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...progress import Progress
from .cloud import Cloud
from .placement import REACH, place
from .steps import Steps, fit_steps
from .traces import Traces
from .view import View

_PLAUSIBLE = 3.0  # The evidence at which a fault goes on.
_CONVINCING = 12.0  # The evidence that it must have on the whole.
_LONGEST_LAPSE = 5  # Stations, as where another fault crosses.
_FEWEST_STATIONS = 4
_BREAK = 4.0  # The least throw of a sharp fault, over the median strength of the view.
_SCARP = 5.0  # That of a scarp, over the mean strength.
_NARROWEST_BLOCK = 3.5  # Spacings.


class Stretch(NamedTuple):
    """A fault, in the units of the cloud, with a value for each station."""

    xy: np.ndarray
    throw: np.ndarray
    confidence: np.ndarray
    scale: int
    is_sharp: bool

    def part(self, stations: np.ndarray) -> Stretch:
        return self._replace(xy=self.xy[stations], throw=self.throw[stations], confidence=self.confidence[stations])


@dataclass(frozen=True)
class Demands:
    strictness: float  # Scales every threshold; 1 by default.
    least_throw: float


def faults_among(traces: Traces, view: View, cloud: Cloud, demands: Demands, progress: Progress) -> list[Stretch]:
    for placed in (False, True):
        if not len(traces):
            return []
        steps = fit_steps(view, traces, placed, progress)
        hopeful = _bridged(traces, steps.supported & (steps.throw > np.maximum(2.5 * steps.error, demands.least_throw)))
        hopeful = traces.around(hopeful, 2).any(axis=0)
        traces = place(traces, steps, view.xy, view.z, view.weight, False, progress)
        traces = Traces.along([traces.xy[run] for run in traces.runs(hopeful) if len(run) >= _FEWEST_STATIONS])
    if not len(traces):
        return []
    steps = fit_steps(view, traces, True, progress)
    evidence = _evidence(steps)
    runs = _accepted(traces, steps, evidence, view, demands)
    xy = cloud.xy / view.scale
    near = view.near(traces.xy, REACH, xy)
    near = near[np.lexsort(xy[near].T)]
    traces = place(traces, steps, xy[near], cloud.z[near], cloud.weight[near] / view.scale, view.scale == 1, progress)
    confidence = evidence / (evidence + _CONVINCING)
    # Where the fit was spoilt, the throw is taken from the stations on either hand.
    sound = (evidence > _PLAUSIBLE * demands.strictness) & (steps.throw > 0)
    return [
        Stretch(
            traces.xy[run] * view.scale,
            np.interp(run, run[sound[run]], steps.throw[run[sound[run]]]),
            confidence[run],
            view.scale,
            view.scale == 1 and steps.is_sharp[run].mean() > 0.5,
        )
        for run in runs
    ]


def _evidence(steps: Steps) -> np.ndarray:
    """How much better the step fits than a smooth surface, in variances of a datum: an F statistic."""
    over_cubic = np.maximum(steps.cubic_misfit - steps.step_misfit, 0) / steps.variance
    # A cubic can mimic any ramp. A scarp is judged by its throw instead, on about the same scale.
    evidence = np.where(steps.is_sharp, over_cubic, np.maximum(over_cubic, (steps.throw / steps.error) ** 2 / 4))
    return evidence * (steps.supported & (steps.throw > 0))


def _is_undone(traces: Traces, view: View) -> np.ndarray:
    """Whether the surface steps back again close by, as on the far side of a badly levelled track."""
    offsets = np.arange(-_NARROWEST_BLOCK, _NARROWEST_BLOCK + 0.1, 0.5)
    pixels = view.pixel_of(traces.xy + offsets[:, None, None] * traces.normal)
    profile = np.einsum("dos,sd->os", view.excess[(slice(None), *pixels)], traces.normal)
    rise = profile[np.abs(offsets) <= 1].max(axis=0)
    # In a small crater the wall opposite is the same fault.
    curled = (traces.tangent[traces.shifted(3)] * traces.tangent[traces.shifted(-3)]).sum(axis=1) < 0.2
    return (-profile.min(axis=0) > 0.6 * rise) & ~curled


def _bridged(traces: Traces, good: np.ndarray) -> np.ndarray:
    index = np.flatnonzero(good)
    short = (np.diff(index) <= _LONGEST_LAPSE + 1) & (np.diff(traces.number[index]) == 0)
    change = np.bincount(index[:-1][short], minlength=len(good)) - np.bincount(index[1:][short], minlength=len(good))
    return good | (np.cumsum(change) > 0)


def _accepted(traces: Traces, steps: Steps, evidence: np.ndarray, view: View, demands: Demands) -> list[np.ndarray]:
    """The runs of stations that are faults."""

    def usual(values: np.ndarray) -> np.ndarray:
        return np.median(traces.around(values, 2), axis=0)

    strictness, mean_strength = demands.strictness, view.strength[view.covered].mean()
    over_slope, over_strip = (
        (rival - steps.step_misfit) / steps.variance for rival in (steps.slope_misfit, steps.strip_misfit)
    )
    undone = _is_undone(traces, view)
    good = (evidence > _PLAUSIBLE * strictness) & (steps.throw > np.maximum(3 * steps.error, demands.least_throw))
    good &= (usual(over_slope) > 0) & (usual(over_strip) > -1) & ~undone
    accepted = []
    for run in traces.runs(_bridged(traces, good)):
        if good[run].sum() < max(_FEWEST_STATIONS, len(run) / 2):
            continue
        typical, high = np.median(evidence[run]), np.quantile(steps.throw[run], 0.75)
        # Neighbouring stations share their data, so a short run is little more than one witness, and needs more.
        convincing = typical > _CONVINCING * strictness * (0.6 + 12 / len(run))
        unrivalled = np.median(over_slope[run]) > 0.5 and np.median(over_strip[run]) > min(0.2 * typical, 3)
        # A clean break in the data is a fault however low. A scarp is a kind of slope, and must stand out.
        is_break = view.scale == 1 and steps.is_sharp[run].mean() > 0.5
        least = _BREAK * view.usual_strength if is_break else _SCARP * mean_strength
        ok = convincing and unrivalled and high > least * strictness
        if ok:
            accepted.append(run)
    return accepted
