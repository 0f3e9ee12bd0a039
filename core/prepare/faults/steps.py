"""At each station, rival accounts of the nearest data: a step along the trace, or something that is no fault.

The step is a quadratic plus (throw + a·along + b·across)·H(d), with d the distance from the trace, and H a ramp from
−½ to ½ whose width is fitted. Its rivals are a cubic, a ramp too wide for a fault, and a narrow strip that is raised or
sunk on one side of the trace, as a badly levelled ship track is.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from scipy.spatial import cKDTree

from ...base.machine import WORKERS, parallel_map
from ...base.progress import Progress
from .pyramid import WIDEST_SCARP, PyramidLevel
from .traces import Traces

_NEIGHBOURS = 52
_REACH = 4.0  # Spacings: about the radius that holds them.
_OWN = 5  # Stations each way that stand for a station's own trace.
_WIDEST_RAMP = 2.5  # Spacings. Wider scarps are left to coarser views.
_SHARP = 1e-3
_NEAR = 1.3  # Spacings. Data beyond this show whether a step lasts.
_STRIPS = np.array([-2.1, -1.4, -0.7, 0.7, 1.4, 2.1])  # Their widths, to the right and to the left.
_AT_ONCE = 1000


@dataclass(frozen=True, eq=False)
class Steps:
    """One value for each station. The misfits are weighted sums of squares."""

    throw: np.ndarray
    error: np.ndarray  # The throw's standard error.
    width: np.ndarray
    middle: np.ndarray  # (stations, 6): the quadratic that passes halfway up the step.
    rise: np.ndarray  # (stations, 3): throw, a and b.
    variance: np.ndarray  # Of a datum about the step.
    step_misfit: np.ndarray
    cubic_misfit: np.ndarray
    slope_misfit: np.ndarray
    strip_misfit: np.ndarray
    supported: np.ndarray  # Whether each side has data both near and far.

    @property
    def is_sharp(self) -> np.ndarray:
        return self.width == _SHARP

    def gain_over(self, rival_misfit: np.ndarray) -> np.ndarray:
        """How much better the step fits, in variances of a datum."""
        return (rival_misfit - self.step_misfit) / self.variance


def quadratic_terms(along: np.ndarray, across: np.ndarray) -> np.ndarray:
    u, v = along / _REACH, across / _REACH
    return np.stack([np.ones_like(u), u, v, u * u, u * v, v * v], axis=-1)


def fit_steps(view: PyramidLevel, traces: Traces, placed: bool, progress: Progress) -> Steps:
    """Until the traces are placed, the data right beside them count for little: their side is still in doubt."""
    near = view.near(traces.xy, 2 * _REACH, view.xy)
    near = near if len(near) >= _NEIGHBOURS else np.arange(len(view.z))
    data, stations = cKDTree(view.xy[near], balanced_tree=False), cKDTree(traces.xy)
    own = traces.around(np.arange(len(traces)), _OWN).T
    strength = traces.around(view.strength[view.pixel_of(traces.xy)], 2).mean(axis=0)
    widest = WIDEST_SCARP * view.across if placed else 0

    def fit(chosen: np.ndarray) -> Steps:
        progress.check()
        distance, index = data.query(traces.xy[chosen], min(_NEIGHBOURS, data.n))
        index = near[index]
        xy = view.xy[index]
        offset = xy - traces.xy[chosen, None]
        along, across = (np.einsum("snd,sd->sn", offset, axis[chosen]) for axis in (traces.tangent, traces.normal))
        side = _side(xy, traces, own[chosen])[0]
        # The taper makes the fit indifferent to which of several equally far points came last.
        weight = view.weight[index] * (1 - (distance / distance[:, -1:]) ** 6)
        weight *= ~_hidden(xy, chosen, traces, stations, strength, view.usual_strength)
        if not placed:
            weight *= np.clip(side**2 / 0.5, 0.05, 1)
        return _compare(along, across, side, view.z[index], weight, widest)

    chunks = np.array_split(np.arange(len(traces)), min(len(traces), WORKERS * (len(traces) // _AT_ONCE + 1)))
    parts = parallel_map(fit, chunks)
    return Steps(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Steps)))


def _side(xy: np.ndarray, traces: Traces, stations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """How far each point is to the left of the nearest of its row's stations, and which that is."""
    places = traces.xy[stations] - xy[:, :1]
    nearness = (xy - xy[:, :1]) @ places.transpose(0, 2, 1) - (places**2).sum(axis=2)[:, None] / 2
    nearest = np.take_along_axis(stations, nearness.argmax(axis=2), axis=1)
    return np.einsum("snd,snd->sn", xy - traces.xy[nearest], traces.normal[nearest]), nearest


def _hidden(
    xy: np.ndarray, chosen: np.ndarray, traces: Traces, stations: cKDTree, strength: np.ndarray, usual: float
) -> np.ndarray:
    """The points on or behind another strong trace, whose own step would spoil the fit."""
    distance, others = stations.query(traces.xy[chosen], min(24, len(traces)))
    foreign = (traces.number[others] != traces.number[chosen, None]) | (np.abs(others - chosen[:, None]) > _OWN + 2)
    foreign &= (distance < _REACH + 1) & (strength[others] > np.maximum(0.25 * strength[chosen, None], 3 * usual))
    normal = traces.normal[others]
    beside = np.abs(np.einsum("snd,snd->sn", traces.xy[chosen, None] - traces.xy[others], normal))
    foreign &= (beside > 1) | (np.einsum("snd,sd->sn", normal, traces.normal[chosen]) < 0.5)  # Else it is this fault.
    hidden, rows = np.zeros(xy.shape[:2], bool), np.flatnonzero(foreign.any(axis=1))
    others, foreign = others[rows], foreign[rows]
    others = np.where(foreign, others, others[np.arange(len(rows)), foreign.argmax(axis=1), None])
    side, nearest = _side(xy[rows], traces, others)
    own_side = np.einsum("snd,snd->sn", traces.xy[chosen[rows], None] - traces.xy[nearest], traces.normal[nearest])
    hidden[rows] = side * np.sign(own_side) < 0.3
    return hidden


def _solve(terms: np.ndarray, values: np.ndarray, damping: np.ndarray | float = 1e-9) -> tuple[np.ndarray, np.ndarray]:
    """Least squares for each station: the coefficients, and the inverse of the normal matrix."""
    transposed = terms.transpose(0, 2, 1)
    inverse = np.linalg.inv(transposed @ terms + damping * np.eye(terms.shape[2]))
    return inverse @ (transposed @ values), inverse


def _compare(
    along: np.ndarray, across: np.ndarray, side: np.ndarray, z: np.ndarray, weight: np.ndarray, widest: float
) -> Steps:
    root, terms = np.sqrt(weight)[..., None], quadratic_terms(along, across)
    quadratic, level = terms * root, z[:, :1]
    values = (z - level)[..., None] * root
    smooth, inverse = _solve(quadratic, values)
    left, projection = values - quadratic @ smooth, inverse @ quadratic.transpose(0, 2, 1)

    def adding(more: np.ndarray, damping: np.ndarray | float) -> tuple[np.ndarray, ...]:
        """The misfit with more terms, their coefficients, the quadratic's, and the first term's variance factor."""
        more = more * root
        shared = projection @ more
        more = more - quadratic @ shared
        found, inverse = _solve(more, left, damping)
        misfit = ((left - more @ found) ** 2).sum(axis=(1, 2))
        return misfit, found[..., 0], (smooth - shared @ found)[..., 0], inverse[:, 0, 0]

    def ramp(width: float) -> tuple[np.ndarray, ...]:
        # The slight damping keeps the two sides parallel where the data cannot tell otherwise.
        return adding(terms[..., :3] * np.tanh(2 * side / width)[..., None] / 2, np.array([1e-6, 1e-3, 1e-3]))

    widths = np.maximum(np.array([0, 0.5, 1] if widest else [0]) * min(widest, _WIDEST_RAMP), _SHARP)
    trials = [np.array(column) for column in zip(*map(ramp, widths))]
    residual_dof = np.maximum(weight.sum(axis=1) - 8, 1)
    # A ramp must beat the sharp step by more than chance would let it.
    best = np.where(trials[0][0] <= trials[0].min(axis=0) * (1 + 4 / residual_dof), 0, trials[0].argmin(axis=0))
    misfit, rise, middle, factor = (column[best, np.arange(len(best))] for column in trials)
    middle[:, 0] += level[:, 0]
    variance = misfit / residual_dof + 1e-20
    cubic = adding(np.concatenate([terms[..., 3:] * terms[..., 1:2], terms[..., 5:] * terms[..., 2:3]], axis=2), 1e-9)[
        0
    ]
    slope = ramp(min(max(1.5 * widest, widest + 0.8), 2 * _WIDEST_RAMP))[0] if widest else cubic

    strips = ((side[..., None] / _STRIPS > 0) & (side[..., None] / _STRIPS < 1)) * root
    strips -= quadratic @ (projection @ strips)
    explained = (left.transpose(0, 2, 1) @ strips)[:, 0] ** 2 / (np.einsum("snt,snt->st", strips, strips) + 1e-9)
    strip = (left**2).sum(axis=(1, 2)) - explained.max(axis=1)

    supported = weight.sum(axis=1) > (12 if widest else 8)
    for sign in (1, -1):
        supported &= ((weight * (sign * side > 0)).sum(axis=1) > 2.5) & (
            (weight * (sign * side > _NEAR)).sum(axis=1) > 1
        )
    error = np.sqrt(variance * np.maximum(factor, 1e-6))
    return Steps(rise[:, 0], error, widths[best], middle, rise, variance, misfit, cubic, slope, strip, supported)
