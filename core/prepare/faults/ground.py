"""The ground as a random surface, and the test of a step in it by generalised least squares.

The picks in a window are a plane, plus a surface with the generalised covariance (r² + c²)^(3/2), plus noise. With W
their precision matrix, a step s has the throw sᵀWz / sᵀWs, and explains the share q = (sᵀWz)² / (sᵀWs · zᵀWz) of the
misfit. Each window has its own variance, so t = √(dof · q / (1 − q)).
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...geometry.segments import cross, segments_of

NEIGHBOURS = 56
AT_ONCE = 64  # Windows.
_TRIAL_WINDOWS = 32
_ROUNDNESS = (0.0, 0.6, 1.2, 2.0)
_NOISE = np.logspace(-4, 4, 17)
_FREE = 1e4  # Times the noise, or 1: the variance of a term that may take any value.
_CELL_NOISE = 3.0  # At least. A smoother model would take the scarps of a raster, some cells wide, for ground.
_VOID = 1.6  # Spacings from the nearest pick.
_TIE_BREAK = np.array([1e-4, 3e-5])  # Among cells, many picks are equally far.
_CAP = 6.0  # The most by which one window's deviance counts against a covariance.


class Covariance(NamedTuple):
    """In spacings, and in shares of the surface's own variance."""

    roundness: float = 0.0  # c: over shorter distances the ground is smooth.
    noise: float = 1e-2
    mis_tied: bool = False  # Whether each survey line has a level of its own.


@dataclass(frozen=True, eq=False)
class Walls:
    """Known faults. In a window, the picks behind one have a plane of their own."""

    lines: list[np.ndarray]

    @cached_property
    def _segments(self) -> tuple[np.ndarray, np.ndarray]:
        counts = np.array([len(line) - 1 for line in self.lines], np.intp)
        return segments_of(self.lines), np.repeat(np.arange(len(counts)), counts)

    def blocks(self, centres: np.ndarray, xy: np.ndarray, own: np.ndarray | None) -> np.ndarray:
        """For each of the (windows, picks), a number for the lines between it and the centre; 0 for none."""
        segments, owner = self._segments
        low, high = segments.min(axis=1), segments.max(axis=1)
        first, last = np.minimum(xy.min(axis=1), centres), np.maximum(xy.max(axis=1), centres)
        near = np.flatnonzero(((high >= first.min(axis=0)) & (low <= last.max(axis=0))).all(axis=1))
        close = ((high[near] >= first[:, None]) & (low[near] <= last[:, None])).all(axis=2)
        window, wall = np.nonzero(close if own is None else close & (owner[near] != own[:, None]))
        start, end = (segments[near[wall]] - centres[window, None]).transpose(1, 0, 2)[:, :, None]
        ray = xy[window] - centres[window, None]
        between = (cross(ray, start) > 0) != (cross(ray, end) > 0)
        pair, pick = np.nonzero(between & (cross(end - start, ray - start) * cross(end - start, -start) < 0))
        block = np.zeros(xy.shape[:2], np.int64)
        np.bitwise_xor.at(block, (window[pair], pick), np.int64(1) << (owner[near[wall[pair]]] % 62))
        return block


@dataclass(frozen=True, eq=False)
class Windows:
    """The nearest picks to each of many places. Arrays are (windows, picks, …)."""

    xy: np.ndarray
    z: np.ndarray
    line: np.ndarray
    seen: np.ndarray  # Not behind a wall.
    among: np.ndarray  # Whether the picks lie around the place, as they do up to the edge of the data.
    spacing: np.ndarray
    precision: np.ndarray  # W
    dof: np.ndarray

    @cached_property
    def weighted(self) -> np.ndarray:
        return (self.precision @ self.z[..., None])[..., 0]

    @cached_property
    def misfit(self) -> np.ndarray:
        return np.maximum((self.weighted * self.z).sum(axis=1), 1e-18)

    @cached_property
    def _damping(self) -> np.ndarray:
        """For terms that the picks cannot tell from the plane."""
        return 1e-7 * np.abs(np.einsum("wpp->w", self.precision)) + 1e-30

    def test(self, steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """t and the throw of each of the (windows, steps, picks). Both have the throw's sign."""
        precision, weighted = (each.astype(steps.dtype, copy=False) for each in (self.precision, self.weighted))
        size = np.abs(np.einsum("wsp,wsp->ws", steps @ precision, steps)) + self._damping[:, None]
        match = (steps @ weighted[..., None])[..., 0].astype(float)
        left = np.maximum(self.misfit[:, None] - match**2 / size, 1e-6 * self.misfit[:, None])
        return match * np.sqrt((self.dof[:, None] - 1) / (size * left)), match / size

    def allowing(self, terms: np.ndarray) -> Windows:
        """With any multiples of more (windows, terms, picks) taken for part of the ground."""
        along = terms @ self.precision
        normal = along @ terms.transpose(0, 2, 1)
        normal += self._damping[:, None, None] * np.eye(terms.shape[1])
        precision = self.precision - along.transpose(0, 2, 1) @ np.linalg.solve(normal, along)
        return replace(self, precision=precision, dof=np.maximum(self.dof - terms.shape[1], 2))

    def doubting(self, noise: np.ndarray, most: int) -> Windows:
        """With this much more noise in each pick, for the few that have the most: Woodbury's identity."""
        window, picks = np.arange(len(noise))[:, None], np.argsort(-noise, axis=1, kind="stable")[:, :most]
        root = np.sqrt(noise[window, picks])
        rows = self.precision[window, picks] * root[..., None]
        inner = np.take_along_axis(rows, picks[:, None], axis=2) * root[:, None] + np.eye(picks.shape[1])
        return replace(self, precision=self.precision - rows.transpose(0, 2, 1) @ np.linalg.solve(inner, rows))


@dataclass(frozen=True, eq=False)
class Ground:
    xy: np.ndarray
    z: np.ndarray
    weight: np.ndarray
    line: np.ndarray  # The number of each pick's survey line, or −1.
    tree: cKDTree
    covariance: Covariance = field(default_factory=Covariance)

    @classmethod
    def of(cls, xy: np.ndarray, z: np.ndarray, weight: np.ndarray, line: np.ndarray) -> Ground:
        return cls(xy, z, weight, line, cKDTree(xy, balanced_tree=False, compact_nodes=False))

    @property
    def neighbours(self) -> int:
        return min(NEIGHBOURS, len(self.z))

    def spacing_at(self, places: np.ndarray) -> np.ndarray:
        return self.tree.query(places, [self.neighbours])[0][:, 0] * math.sqrt(math.pi / self.neighbours)

    def windows(self, centres: np.ndarray, walls: Walls, own: np.ndarray | None = None) -> Windows:
        """own is the line of the walls that each centre lies on, and sees through."""
        distance, index = self.tree.query(centres, self.neighbours)
        xy, count = self.xy[index], self.neighbours
        block, plane = walls.blocks(centres, xy, own), _plane(xy)
        system = np.zeros((len(index), count + 3, count + 3))
        covariance = system[:, :count, :count]
        covariance[:] = _surface_covariance(xy, self.covariance.roundness)
        free, cut = _FREE * max(self.covariance.noise, 1), np.flatnonzero(block.any(axis=1))
        covariance[cut] += free * _alike(block[cut] - 1) * (plane[cut] @ plane[cut].transpose(0, 2, 1))
        lost = 3 + 2 * _distinct(block - 1)
        if self.covariance.mis_tied:
            covariance += free * _alike(self.line[index])
            lost += (_distinct(self.line[index]) - 2).clip(0)
        system[:, :count, count:], system[:, count:, :count] = plane, plane.transpose(0, 2, 1)
        diagonal = np.einsum("wpp->wp", system)
        diagonal[:, :count] += self.covariance.noise / self.weight[index]
        diagonal[:, count:] = -1e-9 / free  # Picks in one line leave the plane's tilt free.
        precision = np.ascontiguousarray(np.linalg.inv(system)[:, :count, :count])
        z = self.z[index] - self.z[index[:, :1]]
        radius = distance[:, -1]
        among = (np.hypot(*(xy.mean(axis=1) - centres).T) < 0.5 * radius) & (
            distance[:, 0] < _VOID * self.spacing_at(xy[:, 0])
        )
        return Windows(
            xy,
            z,
            self.line[index],
            block == 0,
            among,
            radius * math.sqrt(math.pi / count),
            precision,
            np.maximum(count - lost, 2),
        )

    def calibrated(self, walls: Walls, cells: bool) -> Ground:
        """With the covariance of greatest restricted likelihood, in windows that no wall crosses."""
        centres = self.xy[(np.arange(8 * _TRIAL_WINDOWS) * 0.6180339887 % 1 * len(self.z)).astype(np.intp)]
        index = self.tree.query(centres + _TIE_BREAK, self.neighbours)[1]
        crossed = walls.blocks(centres, self.xy[index], None).any(axis=1)
        index = index[np.argsort(crossed, kind="stable")[: np.clip((~crossed).sum(), 16, _TRIAL_WINDOWS)]]
        xy, root, dof = self.xy[index], np.sqrt(self.weight[index])[..., None], self.neighbours - 3
        contrasts = np.linalg.svd(_plane(xy) * root)[0][:, :, 3:] * root
        values = (self.z[index] - self.z[index[:, :1]])[:, None] @ contrasts

        def best(roundness: tuple[float, ...], more: np.ndarray | float) -> tuple[Covariance, np.ndarray]:
            losses = []
            for value in roundness:
                covariance = contrasts.transpose(0, 2, 1) @ (_surface_covariance(xy, value) + more) @ contrasts
                variances, modes = np.linalg.eigh(covariance)
                total = variances.clip(0) + _NOISE[:, None, None]
                misfit = ((values @ modes)[:, 0] ** 2 / total).sum(axis=2)
                losses.append(dof * np.log(misfit + 1e-18) + np.log(total).sum(axis=2))
            loss = np.concatenate(losses)
            # A window across a fault takes it for noise. The cap keeps a few of those from outvoting the rest.
            chosen = int(np.sqrt(_CAP + loss - loss.min(axis=0)).sum(axis=1).round(6).argmin())
            return Covariance(roundness[chosen // len(_NOISE)], _NOISE[chosen % len(_NOISE)]), loss[chosen]

        if cells:
            return replace(self, covariance=Covariance(0.0, max(best((0.0,), 0.0)[0].noise, _CELL_NOISE)))
        covariance, loss = best(_ROUNDNESS, 0.0)
        if (self.line >= 0).mean() > 0.5:
            levelled, levelled_loss = best(_ROUNDNESS, 100 * _alike(self.line[index]))
            if np.median(loss - levelled_loss) > 0:
                covariance = levelled._replace(mis_tied=True)
        return replace(self, covariance=covariance)


def _plane(xy: np.ndarray) -> np.ndarray:
    return np.concatenate([np.ones((*xy.shape[:2], 1)), (xy - xy[:, :1]) / 4], axis=2)


def _surface_covariance(xy: np.ndarray, roundness: float) -> np.ndarray:
    xy = xy - xy[:, :1]
    length = (xy**2).sum(axis=2) + roundness**2 / 2
    square = xy @ (-2 * xy.transpose(0, 2, 1))
    square += length[:, :, None]
    square += length[:, None]
    return square * np.sqrt(np.abs(square))


def _alike(labels: np.ndarray) -> np.ndarray:
    """Which pairs of picks share a label that is not negative."""
    return (labels[:, :, None] == labels[:, None]) & (labels[:, None] >= 0)


def _distinct(labels: np.ndarray) -> np.ndarray:
    return (np.diff(np.sort(labels, axis=1), prepend=-1) > 0).sum(axis=1)
