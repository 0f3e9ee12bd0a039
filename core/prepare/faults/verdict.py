"""What the picks say along the traces, and which stretches of them are faults."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .evidence import tempered
from .ground import Windows
from .placement import Placed, offsets, ramp
from .pyramid import PyramidLevel
from .traces import Traces

_STRIPS = np.array([-2.1, -1.4, -0.7, 0.7, 1.4, 2.1])[:, None]  # Their widths, to the right and to the left.
_TOLL = 2.5  # The t at which a fault goes on.
_LAPSE = 4.0  # How far the sum of t may fall behind the toll before a fault is taken to have ended.
_STRONG = 6.0  # No t counts for more than this in carrying a fault over a lapse.
_USUAL = 3.6  # The t that the best traces through unfaulted ground reach.
# Sums of t above that: for the best fault of a map, or else its best three, and then for any further one.
_SURE, _SURE_OF_THREE, _LIKELY = 60.0, 100.0, 7.0
_BRIDGE = 2.0  # The log odds that settle whether a fault goes on along the border of a block.
_SHARED = 6.0  # Stations whose windows have much the same picks.
_SHEER = 1.5  # The t that a step must keep beside a steep bank.
_CLEAN = 12.0  # The t of a clean break.
_HIGH, _HIGHEST = 2.3, 4.5  # Times the mean jump indicator: what else a raster needs, if small and if large.
_USUAL_WIDTH, _USUAL_LENGTH = 50, 25  # Spacings: of a map, and of a fault.
_NARROWEST_BLOCK = 3.0  # Spacings.


class Stretch(NamedTuple):
    """Part of a trace, with a value for each station."""

    xy: np.ndarray
    spacing: np.ndarray
    error: np.ndarray  # Of its place.
    face: np.ndarray  # The width of the step.
    throw: np.ndarray
    t: np.ndarray  # 0 where the picks say nothing.
    sheer_t: np.ndarray  # That of the step, if the ground may have a steep bank in the same place.
    strip_t: np.ndarray  # That of a survey line or a narrow strip which is raised or sunk: a mis-tie.
    scale: int = 1

    def part(self, stations: np.ndarray | slice) -> Stretch:
        return Stretch._make([*(column[stations] for column in self[:-1]), self.scale])

    def sound_part(self) -> Stretch:
        """Less the ends whose t is far below that just behind them. Those have strayed from the fault."""
        first, last = (int(np.argmax(t > 0.15 * t[:7].max())) for t in (self.t, self.t[::-1]))
        return self.part(slice(first, len(self.t) - last)) if len(self.t) - first - last > 3 else self

    def scaled(self, scale: int) -> Stretch:
        return Stretch._make([*(lengths * scale for lengths in self[:4]), *self[4:-1], scale])


def measured(placed: Placed, windows: Windows, bank: float) -> list[Stretch]:
    """One stretch for each trace. bank is the width of a slope that is steep, but no fault."""
    along, across = (offset[:, None] for offset in offsets(windows, placed.traces))
    face = (np.hypot(placed.face, placed.error) / windows.spacing)[:, None, None]
    step = ramp(across, face)
    # The throw may change along the fault, and the slope across it.
    windows = windows.allowing(np.concatenate([step * along, step * across], axis=1))
    t, throw = windows.test(step)
    sheer_t = windows.allowing(np.tanh(2 * across / bank)).test(step)[0]
    strip_t = windows.test(step - ramp(across - _STRIPS, face))[0]
    if (windows.line >= 0).any():
        lines = (windows.line[:, :, None] == windows.line[:, None]) & (windows.line[:, None] >= 0)
        strip_t = np.hstack([strip_t, np.abs(windows.test(lines.astype(float))[0])])
    t, sheer_t, strip_t = (each.max(axis=1) * windows.among for each in (t, sheer_t, strip_t))
    whole = Stretch(placed.traces.xy, windows.spacing, placed.error, placed.face, throw[:, 0], t, sheer_t, strip_t)
    return [whole.part(stations) for stations in placed.traces.stations]


@dataclass(frozen=True)
class Demands:
    strictness: float  # 1 by default.
    least_throw: float
    view: PyramidLevel
    is_faulted: bool = False  # Whether a coarser view has shown faults.

    @property
    def toll(self) -> float:
        return _TOLL * self.strictness**0.25

    @property
    def _size(self) -> float:
        """The larger the map, the better its best false trace."""
        return max(self.view.across / _USUAL_WIDTH, 1)

    @property
    def _usual(self) -> float:
        return (_USUAL + math.log(self._size)) * self.strictness**0.25

    def parts_of(self, trace: Stretch) -> list[Stretch]:
        """The runs that gather most t above the toll. A throw that changes sign ends one."""
        gains = np.where(np.abs(trace.throw) > self.least_throw, trace.t.clip(-2, _STRONG), 0) - self.toll
        parts, first, last, total, best = [], 0, 0, 0.0, 0.0
        for station, gain in enumerate([*gains.tolist(), -math.inf]):
            total += gain
            if total > best:
                best, last = total, station
            if total <= max(best - _LAPSE, 0):
                if best > _LAPSE:
                    parts.append(trace.part(slice(first, last + 1)))
                first, total, best = station + 1, 0.0, 0.0
        return parts

    def merit(self, stretch: Stretch) -> float:
        """0 if a mis-tie or a steep bank would do as well as the step."""
        is_bank = np.median(stretch.sheer_t) < _SHEER and np.median(stretch.t) < _CLEAN
        if np.median(stretch.strip_t - 1.1 * stretch.t) > 0 or is_bank:
            return 0.0
        t = (stretch.t + stretch.sheer_t) / 2
        if self.view.has_cells:
            # A raster shows every bank and ditch. All but a clean break must also stand out from the map's relief.
            height = np.quantile(self.view.strength[self.view.pixel_of(stretch.xy)], 0.75) / self.view.mean_strength
            if np.median(t) < _CLEAN and height < min(_HIGH * self._size**0.4, _HIGHEST) * self.strictness**0.5:
                return 0.0
        return float((tempered(t) - self._usual).sum()) / self.strictness

    def met_by(self, stretches: list[Stretch], hinted: np.ndarray, share: float) -> list[Stretch]:
        """Those that meet this share of the demands. hinted marks where the user's seeds point to a fault."""
        if not stretches:
            return []
        merits = np.array([self.merit(stretch) for stretch in stretches]) * ~_are_undone(stretches) / share
        # Faults come in families, so those that are sure vouch for fainter ones.
        is_faulted = self.is_faulted or merits.max() > _SURE or np.sort(merits)[-3:].clip(0).sum() > _SURE_OF_THREE
        return [
            stretch
            for stretch, merit in zip(stretches, merits)
            if merit > _LIKELY and (is_faulted or hinted[self.view.pixel_of(stretch.xy)].mean() > 0.5)
        ]

    def is_bridge(self, gap: Stretch, throw: float, joins_tips: bool) -> bool:
        """Whether a fault goes on with this throw. Between two of its tips it does, unless the picks say otherwise."""
        seen = np.flatnonzero(gap.t[2:-2]) + 2  # At the ends, the faults themselves spoil the test.
        ratio = throw / gap.throw[seen]
        log_odds = (gap.t[seen] ** 2 * (ratio - ratio**2 / 2)).sum() / _SHARED  # Of that throw over none.
        return bool(log_odds > (-_BRIDGE / self.strictness if joins_tips else _BRIDGE * self.strictness))

    def faintest(self, errors: np.ndarray) -> float:
        """The throw that a fault of usual length needs, given the standard errors of throws."""
        needed = self._usual + _SURE * self.strictness / _USUAL_LENGTH
        return max(needed * float(np.median(errors)), self.least_throw) if len(errors) else math.inf


def _are_undone(stretches: list[Stretch]) -> np.ndarray:
    """Whether the surface steps back close beside each, as it does on the far side of a badly levelled track."""
    traces = Traces.of([stretch.xy for stretch in stretches])
    throw, spacing = np.concatenate([(stretch.throw, stretch.spacing) for stretch in stretches], axis=1)
    distance, near = cKDTree(traces.xy).query(traces.xy, min(12, len(traces)))
    back = -np.einsum("snd,sd->sn", traces.normal[near], traces.normal) * throw[near]
    undone = (distance < _NARROWEST_BLOCK * spacing[:, None]) & (back > 0.6 * np.abs(throw[:, None]))
    return np.bincount(traces.number, undone.any(axis=1) - 0.6) > 0
