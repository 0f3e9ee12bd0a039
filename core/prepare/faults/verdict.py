"""Which stretches of the candidate traces are faults."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.progress import Progress
from .placement import REACH, place
from .points import NormalisedPoints
from .pyramid import PyramidLevel
from .steps import Steps, fit_steps
from .traces import Traces

_PLAUSIBLE = 3.0  # The evidence at which a fault goes on.
_CONVINCING = 12.0  # The evidence that it must have on the whole.
_LONGEST_LAPSE = 5  # Stations, as where another fault crosses.
_FEWEST_STATIONS = 4
_BREAK = 4.0  # The least throw of a sharp fault, over the median strength of the view.
_SCARP = 4.5  # That of a scarp, over the mean strength.
_SEQUEL = 0.6  # The share of those demands that is enough for a stretch which continues a sure one, or parts two seeds.
_NARROWEST_BLOCK = 3.5  # Spacings.


class Stretch(NamedTuple):
    """A fault, in the units of the cloud, with a value for each station."""

    xy: np.ndarray
    throw: np.ndarray
    confidence: np.ndarray
    scale: int
    is_break: bool  # It passes between neighbouring data, where a scarp has data on its face.
    is_sure: bool

    def part(self, stations: np.ndarray) -> Stretch:
        return self._replace(xy=self.xy[stations], throw=self.throw[stations], confidence=self.confidence[stations])


@dataclass(frozen=True, eq=False)
class StepTest:
    cloud: NormalisedPoints
    finest: PyramidLevel
    strictness: float  # Scales the thresholds; 1 by default.
    least_throw: float

    def faults_among(self, traces: Traces, hinted: np.ndarray, view: PyramidLevel, progress: Progress) -> list[Stretch]:
        """hinted marks the pixels where the user's seeds point to a fault."""
        # Among scattered points a crest is further off the fault, and takes a second round to settle.
        for placed in (False, True) if view.pixel < 1 else (False,):
            traces = self._settled(traces, view, placed, progress) if len(traces) else traces
        if not len(traces):
            return []
        steps = fit_steps(view, traces, True, progress)
        evidence = _evidence(steps)
        over_slope, over_strip = steps.gain_over(steps.slope_misfit), steps.gain_over(steps.strip_misfit)
        good = (evidence > _PLAUSIBLE * self.strictness) & (steps.throw > np.maximum(3 * steps.error, self.least_throw))
        good &= (_usual(traces, over_slope) > 0) & (_usual(traces, over_strip) > -1)
        good &= ~self._is_undone(traces, steps, view)
        runs = [
            run for run in traces.runs(_bridged(traces, good)) if good[run].sum() >= max(_FEWEST_STATIONS, len(run) / 2)
        ]
        if not runs:
            return []
        traces = self._placed_among_all_data(traces, steps, view, progress)

        found = []
        for run in runs:
            progress.check()
            typical = np.median(evidence[run])
            if np.median(over_slope[run]) < 0.5 or np.median(over_strip[run]) < min(0.2 * typical, 3):
                continue
            # A clean break in the data is a fault however low. A scarp is a kind of slope, and must stand out.
            is_break = view.scale == 1 and steps.is_sharp[run].mean() > 0.5
            least = _BREAK * view.usual_strength if is_break else _SCARP * view.mean_strength
            # Neighbouring stations share their data, so a short run is little more than one witness, and needs more.
            needed = _CONVINCING * (0.6 + 12 / len(run))
            merit = min(typical / needed, np.quantile(steps.throw[run], 0.75) / least) / self.strictness
            if merit > _SEQUEL:
                # Where the fit was spoilt, the throw is taken from the stations on either hand.
                throw = np.interp(run, run[good[run]], steps.throw[run[good[run]]])
                confidence = evidence[run] / (evidence[run] + _CONVINCING)
                is_sure = merit > 1 or hinted[view.pixel_of(traces.xy[run])].mean() > 0.5
                found.append(Stretch(traces.xy[run] * view.scale, throw, confidence, view.scale, is_break, is_sure))
        return found

    def _settled(self, traces: Traces, view: PyramidLevel, placed: bool, progress: Progress) -> Traces:
        """Moved between the data, less the stretches that show no throw at all."""
        steps = fit_steps(view, traces, placed, progress)
        hopeful = steps.supported & (steps.throw > np.maximum(2.5 * steps.error, self.least_throw))
        hopeful = traces.around(_bridged(traces, hopeful), 2).any(axis=0)
        near = view.near(traces.xy, REACH, view.xy)
        traces = place(traces, steps, view.xy[near], view.z[near], view.weight[near], False, progress)
        return Traces.along([traces.xy[run] for run in traces.runs(hopeful) if len(run) >= _FEWEST_STATIONS])

    def _placed_among_all_data(self, traces: Traces, steps: Steps, view: PyramidLevel, progress: Progress) -> Traces:
        xy = self.cloud.xy / view.scale
        near = view.near(traces.xy, REACH, xy)
        weight = self.cloud.weight[near] / view.scale
        return place(traces, steps, xy[near], self.cloud.z[near], weight, view.scale == 1, progress)

    def _is_undone(self, traces: Traces, steps: Steps, view: PyramidLevel) -> np.ndarray:
        """Whether the surface steps back again close by, as on the far side of a badly levelled track."""
        rise = _profile(view, traces.xy, traces.normal, 1).max(axis=0)
        fall = -_profile(view, traces.xy, traces.normal, _NARROWEST_BLOCK).min(axis=0)
        undone = fall > 0.6 * rise
        if view.scale > 1:  # Averaging can make one flank of a thin strip look like a step.
            fine = _profile(self.finest, traces.xy * view.scale, traces.normal, 2 * view.scale)
            undone |= -fine.min(axis=0) > np.maximum(steps.throw, 0.6 * fine.max(axis=0))
        # In a small crater, the wall opposite is the same fault.
        return undone & ((traces.tangent[traces.shifted(3)] * traces.tangent[traces.shifted(-3)]).sum(axis=1) > 0.2)


def _evidence(steps: Steps) -> np.ndarray:
    """How much better the step fits than a smooth surface: an F statistic."""
    over_cubic = np.maximum(steps.gain_over(steps.cubic_misfit), 0)
    # A cubic can mimic any ramp. A scarp is judged by its throw instead, on about the same scale.
    evidence = np.where(steps.is_sharp, over_cubic, np.maximum(over_cubic, (steps.throw / steps.error) ** 2 / 4))
    return evidence * (steps.supported & (steps.throw > 0))


def _profile(view: PyramidLevel, xy: np.ndarray, normal: np.ndarray, reach: float) -> np.ndarray:
    """The excess slope along each normal, as (offsets, stations)."""
    pixels = view.pixel_of(xy + np.arange(-reach, reach + 0.1, 0.5)[:, None, None] * normal)
    return np.einsum("dos,sd->os", view.excess[(slice(None), *pixels)], normal)


def _usual(traces: Traces, values: np.ndarray) -> np.ndarray:
    return np.median(traces.around(values, 2), axis=0)


def _bridged(traces: Traces, good: np.ndarray) -> np.ndarray:
    index = np.flatnonzero(good)
    short = (np.diff(index) <= _LONGEST_LAPSE + 1) & (np.diff(traces.number[index]) == 0)
    change = np.bincount(index[:-1][short], minlength=len(good)) - np.bincount(index[1:][short], minlength=len(good))
    return good | (np.cumsum(change) > 0)
