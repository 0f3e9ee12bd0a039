"""Each track's offset and noise, from the differences at crossovers.

At a crossover of tracks a and b, difference = offset_a - offset_b + error. The error has the variance
(spread_a² f_a + spread_b² f_b) × difficulty, where f is what interpolation leaves of a sounding's variance, and the
difficulty grows with the slope and with the gap between soundings. Errors and offsets both follow Student's t, so a
few wild ones of either do not move the rest. Every scale is learnt from the data, by reweighting in turn.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.special import gammainc

from ...base.indexing import components
from ...base.progress import Progress
from .crossovers import MAD_TO_SIGMA, Crossovers, Soundings

_FREEDOM = 4  # Of Student's t.
_NORMAL_MEAN = 0.786  # The mean of weight × square for normal errors, with that freedom.
_PRIOR_CROSSOVERS = 2.0  # A track is taken for a usual one until it has more evidence than this.
_LEAST_OFFSET = 0.25  # Of the usual spread. The offsets' scale, once shrunk to nothing, would never recover.
_ROUNDS = 40
_PLAIN_ROUNDS = 5  # At first offsets are free, or a large one would be mistaken for noise.
_BLUNDER = 10.0  # Standard deviations of a crossover's error.
_FEWEST_BLUNDERS = 3
_FALSE_ALARMS = 0.01  # The chance that a survey has a track blamed for blunders by bad luck.
_OUTLYING_OFFSET = 4.0  # Standard deviations.
_OUTLYING_SPREAD = 3.0  # Standard deviations of its logarithm,
_LEAST_OUTLYING_SPREAD = 2.2  # and times the usual spread.


@dataclass(frozen=True, eq=False)
class TrackErrors:
    """One value for each track."""

    offset: np.ndarray  # How much too high it reads.
    spread: np.ndarray  # Its noise on usual ground. NaN if it crosses no other.
    sigma: np.ndarray  # The standard error of a corrected sounding.
    suspect: np.ndarray
    crossovers: np.ndarray
    group: np.ndarray  # Tracks that are tied together by crossovers have one number.


def fit_tracks(soundings: Soundings, found: Crossovers, progress: Progress) -> TrackErrors:
    count = soundings.track_count
    least = 1e-6 * float(np.median(np.abs(soundings.z - np.median(soundings.z))) or np.ptp(soundings.z) or 1.0)
    crossovers = np.bincount(found.track.ravel(), minlength=count)
    crossed = crossovers > 0
    group = components(count, *found.track)
    offset, error, spread = np.zeros(count), np.zeros(count), np.zeros(count)
    if len(found):
        # With no loop in the network, the offsets absorb every difference, and none is left to show the noise.
        has_loops = len(found) > count - (group.max() + 1)
        offset, error, spread = _reweighted(found, group, least, has_loops, progress)
    if not spread.any():
        spread = np.full(count, max(float(np.median(soundings.jitter)), least))
    sigma, suspect = np.hypot(spread, error), np.zeros(count, bool)
    if len(found):
        # The common level is the mean of the offsets that are not outliers. On a few dozen tracks, that is steadier.
        usual = crossed & (np.abs(offset) <= _OUTLYING_OFFSET * _scale(offset[crossed]))
        offset -= (np.bincount(group, offset * usual) / np.maximum(np.bincount(group, usual), 1))[group]
        sigma[~crossed] = np.median(sigma[crossed])
        suspect[crossed] = _outlying(offset[crossed], error[crossed], spread[crossed])
    return TrackErrors(offset, np.where(crossed, spread, np.nan), sigma, suspect, crossovers, group)


def _reweighted(
    found: Crossovers, group: np.ndarray, least: float, has_loops: bool, progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each track's offset, the offset's standard error, and its spread."""
    count, (a, b), difference = len(group), found.track, found.difference

    def by_track(values: np.ndarray) -> np.ndarray:
        return np.bincount(found.track.ravel(), np.broadcast_to(values, found.track.shape).ravel(), count)

    # The crossovers of one pair of tracks have errors in common. Where the two run together they count as one,
    # or a cruise that was loaded twice would vouch for itself.
    kind = (a.astype(np.int64) * count + b) * 2 + found.alongside
    _, pair, repeats = np.unique(kind, return_inverse=True, return_counts=True)
    share = repeats[pair] ** np.where(found.alongside, -1, -0.5)
    crossed, kept, hardships = by_track(share) > 0, found.along**2 + (1 - found.along) ** 2, _hardships(found)
    strengths, difficulty = np.append(1.0, np.full(len(hardships) - 1, 0.1)), np.ones(len(found))
    offset, variance = np.zeros(count), np.full(count, max(float(np.mean(difference**2)), least**2))
    weight, rhs, offset_variance = share / variance[0], np.full(count, 1e-9 / variance[0]), variance[0]
    for round_ in range(_ROUNDS):
        progress.reach(round_ / _ROUNDS)
        offset = _solved(found, weight, rhs, offset, progress)
        offset -= (np.bincount(group, rhs * offset) / np.bincount(group, rhs))[group]
        evidence = by_track(weight)
        uncertainty = 1 / (evidence + rhs)
        residual = difference - offset[a] + offset[b]
        if has_loops and round_ < _PLAIN_ROUNDS:
            variance[:] = max(MAD_TO_SIGMA * _typical(residual, count), least) ** 2 / 2
        parts = variance[found.track] * kept
        expected = parts.sum(axis=0) * difficulty
        # The share of an error that the two offsets cannot absorb.
        free = np.clip(1 - weight * (uncertainty[a] + uncertainty[b]), 0.05, 1)
        square = residual**2 / (expected * free)
        trust = _student_weight(square)
        if round_ < _PLAIN_ROUNDS or not has_loops:
            offset_variance = max(MAD_TO_SIGMA * float(np.median(np.abs(offset[crossed]))), least) ** 2
            rhs = 1e-9 / variance * _student_weight(offset**2 / offset_variance)
        else:
            seen, excess = share * free, trust * square / _NORMAL_MEAN
            blame = seen * parts / parts.sum(axis=0)
            variance = _pooled(variance * by_track(blame * excess), by_track(blame), crossed, least)
            blame = seen * strengths[:, None] * hardships / (strengths @ hardships)
            strengths = strengths * ((blame @ excess + 1) / (blame.sum(axis=1) + 1))
            strengths /= np.median(strengths @ hardships)
            difficulty = strengths @ hardships
            usual = _student_weight((offset**2 + uncertainty) / offset_variance)
            known = float((evidence * uncertainty)[crossed].sum())
            offset_variance = max(
                float(usual @ offset**2) / known, _LEAST_OFFSET**2 * float(np.median(variance[crossed]))
            )
            rhs = usual / offset_variance
        weight = share * trust / expected
    if not has_loops:
        return offset, np.zeros(count), np.zeros(count)
    variance += _blunders(found, share, residual**2 / difficulty, square > _BLUNDER**2, count, progress)
    return offset, np.sqrt(uncertainty), np.sqrt(variance)


def _blunders(
    found: Crossovers, share: np.ndarray, squares: np.ndarray, is_wild: np.ndarray, count: int, progress: Progress
) -> np.ndarray:
    """The variance to add for a track that is far out along part of its way, which the robust fit overlooks.

    A wild crossover has two tracks. It is laid on one that has more of them than chance would give, the worst first.
    """
    seen = np.bincount(found.track.ravel(), np.tile(share, 2), count)
    by_chance, added = seen * share[is_wild].sum() / share.sum(), np.zeros(count)
    tracks, share, squares = found.track[:, is_wild], share[is_wild], squares[is_wild]
    while True:
        progress.check()
        wild = np.bincount(tracks.ravel(), np.tile(share, 2), count)
        many = np.flatnonzero(wild >= _FEWEST_BLUNDERS)
        chance = gammainc(wild[many], by_chance[many])  # Poisson's upper tail.
        if chance.min(initial=1) > _FALSE_ALARMS / count:
            return added
        worst = many[np.argmin(chance)]
        own = (tracks == worst).any(axis=0)
        added[worst] = share[own] @ squares[own] / seen[worst]
        tracks, share, squares = tracks[:, ~own], share[~own], squares[~own]


def _student_weight(square: np.ndarray) -> np.ndarray:
    return (_FREEDOM + 1) / (_FREEDOM + square)


def _typical(residual: np.ndarray, unknowns: int) -> float:
    """The median size, less the smallest residuals, which the unknowns can bring to nothing."""
    return float(np.quantile(np.abs(residual), min(0.5 + unknowns / (2 * len(residual)), 0.9)))


def _hardships(found: Crossovers) -> np.ndarray:
    """Rows of what adds to an error: a constant, a bad fix on a slope, and unseen relief between the soundings."""
    gap = found.along * (1 - found.along) * found.step
    steepness = (found.slope**2).sum(axis=0)
    rows = [np.ones(len(found)), steepness, gap.sum(axis=0), steepness * (gap * found.step).sum(axis=0)]
    return np.array([row / np.median(row[row > 0]) for row in rows if (row > 0).any()])


def _pooled(squares: np.ndarray, counts: np.ndarray, crossed: np.ndarray, least: float) -> np.ndarray:
    """Each track's mean square, drawn towards the usual one where it has few crossovers."""
    own = np.maximum(squares[crossed] / counts[crossed], least**2)
    order = np.argsort(own)
    mass = np.cumsum(np.minimum(counts[crossed], _PRIOR_CROSSOVERS)[order])
    usual = own[order[np.searchsorted(mass, mass[-1] / 2)]]
    return np.maximum((squares + _PRIOR_CROSSOVERS * usual) / (counts + _PRIOR_CROSSOVERS), least**2)


def _solved(
    found: Crossovers, weight: np.ndarray, rhs: np.ndarray, guess: np.ndarray, progress: Progress
) -> np.ndarray:
    """Minimise Σ weight (offset_a - offset_b - difference)² + Σ pull offset², by conjugate gradients.

    A factorisation would fill in, since a long track crosses most others.
    """
    count, (a, b) = len(guess), found.track
    links = sparse.csr_matrix((weight, (a, b)), (count, count))
    diagonal = np.bincount(a, weight, count) + np.bincount(b, weight, count) + rhs
    matrix = sparse.diags(diagonal) - links - links.T
    right = np.bincount(a, weight * found.difference, count) - np.bincount(b, weight * found.difference, count)
    offset, residual = guess.copy(), right - matrix @ guess
    direction = residual / diagonal
    size, enough = residual @ direction, 1e-20 * (weight @ found.difference**2)
    for _ in range(2 * count + 20):
        progress.check()
        if size <= enough:
            break
        image = matrix @ direction
        step = size / (direction @ image)
        offset += step * direction
        residual -= step * image
        size, earlier = residual @ (residual / diagonal), size
        direction = residual / diagonal + size / earlier * direction
    return offset


def _outlying(offset: np.ndarray, error: np.ndarray, spread: np.ndarray) -> np.ndarray:
    usual = float(np.median(spread))
    # An offset well within the noise does no harm, however well the others agree.
    scale = np.maximum(np.hypot(_scale(offset), error), usual / 2)
    excess = np.log(spread / usual)
    return (np.abs(offset) > _OUTLYING_OFFSET * scale) | (
        excess > max(_OUTLYING_SPREAD * _scale(excess), np.log(_LEAST_OUTLYING_SPREAD))
    )


def _scale(values: np.ndarray) -> float:
    """The RMS less the outliers. On a few dozen values it is far steadier than their median size."""
    size = np.abs(values)
    return float(np.sqrt(np.mean(size[size <= 4 * MAD_TO_SIGMA * np.median(size)] ** 2)))
