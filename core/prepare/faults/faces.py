"""The faces of detected faults, across which a surface passes from one block to the other.

A fit breaks sharply at each line. But a fault has a width, and its place between the picks is known only so well. The
step is therefore spread over both, and the doubt about its place is an error of the surface.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import special
from scipy.spatial import cKDTree

from ...data.surface import Derived, Surface
from ...geometry.segments import densify
from .result import Gauged
from .traces import Traces

_REACH = 4.0  # Standard deviations.
_SETTLED = 0.5  # Spacings. Nearer than this to a pick, the doubt about the side fades.
# The mean over a fault's possible places has the least RMS error, and a sharp step at their median the least mean
# error. This share of the doubt costs little of either.
_SHOWN = 0.6
_UNDERRATED = 1.2  # The true error of a place over its estimate, on generated horizons.
_ASIDE = 0.02  # Spacings from a line at which its throw is read.
_PER_SPACING = 4  # Stations.


@dataclass(frozen=True, eq=False)
class Faces:
    traces: Traces
    gauged: Gauged  # At each station.

    @classmethod
    def of(cls, lines: list[np.ndarray], gauged: Gauged) -> Faces:
        measured = cKDTree(gauged.xy)
        traces = Traces.of([densify(line, float(np.median(gauged.spacing)) / _PER_SPACING) for line in lines])
        # At a junction the nearest gauge may be on the other fault.
        distance, near = measured.query(traces.xy, min(4, measured.n))
        facing = np.einsum("snd,sd->sn", gauged.uphill[near], traces.normal)
        best = np.arange(len(near)), (distance / gauged.spacing[near] - 3 * np.abs(facing)).argmin(axis=1)
        own = gauged.where(near[best])
        carried_on = (distance[best] - own.spacing).clip(0)  # Past the last place that was gauged, the doubt grows.
        error = _UNDERRATED * np.hypot(_evened(traces, own.error), np.minimum(carried_on / 4, own.spacing))
        return cls(traces, own._replace(error=error))

    def beside(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray, Gauged]:
        """The places that are near a face, how far each is to the left of its line, and what was gauged there."""
        traces, gauged = self.traces, self.gauged
        reach = float((_REACH * np.hypot(gauged.error, gauged.face / 3) + gauged.spacing / _PER_SPACING).max())
        distance, station = cKDTree(traces.xy).query(xy, distance_upper_bound=reach)
        near = np.flatnonzero(np.isfinite(distance))
        along, across = (each[:, 0] for each in traces.locate(xy[near, None], station[near]))
        first, last = (traces.shifted(way * len(traces))[station[near]] for way in (-1, 1))
        abreast = (along >= first) & (along <= last)
        return near[abreast], across[abreast], gauged.where(station[near[abreast]])

    def on_face(self, xy: np.ndarray) -> np.ndarray:
        """Whether each place belongs to neither block."""
        near, across, gauged = self.beside(xy)
        return np.isin(np.arange(len(xy)), near[np.abs(across) < gauged.face / 2])

    def on(self, surface: Surface, picks: np.ndarray) -> tuple[Surface, Surface]:
        """The surface with its sharp steps at the lines spread, and the error that comes of their places."""
        aside = _ASIDE * self.gauged.spacing[:, None] * self.traces.normal
        left, right = (surface.at(*(self.traces.xy + side).T) for side in (aside, -aside))
        throw = np.median(self.traces.around(np.nan_to_num(left - right), 2), axis=0)
        faces, tree = replace(self, gauged=self.gauged._replace(throw=throw)), cKDTree(picks, balanced_tree=False)
        return Derived(np.add, [surface, _Spread(faces, tree, False)]), _Spread(faces, tree, True)


@dataclass(frozen=True, eq=False)
class _Spread(Surface):
    faces: Faces
    picks: cKDTree
    is_error: bool

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        xy, values = np.column_stack([x, y]), np.zeros(len(x))
        near, across, gauged = self.faces.beside(xy)
        doubt = gauged.error * np.minimum(self.picks.query(xy[near])[0] / (_SETTLED * gauged.spacing), 1)
        width = gauged.face / 12**0.5 + 1e-9 * gauged.spacing  # A ramp's standard deviation.
        if self.is_error:
            # The variance of Φ((across − u) / width), for a normal shift u, by Owen's T function.
            score, slant = across / np.hypot(width, doubt), width / np.hypot(width, 2**0.5 * doubt)
            variance = special.ndtr(score) * special.ndtr(-score) - 2 * special.owens_t(score, slant)
            values[near] = np.abs(gauged.throw) * np.sqrt(variance.clip(0))
        else:
            beyond = special.ndtr(-np.abs(across) / np.hypot(width, _SHOWN * doubt))
            values[near] = -np.sign(across) * gauged.throw * beyond
        return values


def _evened(traces: Traces, values: np.ndarray) -> np.ndarray:
    return traces.around(values, _PER_SPACING // 2).mean(axis=0)
