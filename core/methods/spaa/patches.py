"""A tensor polynomial on each patch: Koohzare, Vaníček and Santos, eq. 9.

The basis is Legendre's, about the patch's centre and scaled to its sides, which spans the same functions as the
paper's powers and is far better conditioned. Terms run from low degree to high, so each degree starts the next.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from ...base.blas import times
from ...base.indexing import groups
from ...data.surface import Surface
from .patch_layout import PatchLayout

_REACH = 0.03  # Of the data's length: how far a slope is carried on past the outer patches.
_SLACK = 0.05  # Of the data's length. Over longer distances the roughness counts slope for more than bending.


def legendre_values(u: np.ndarray, degree: int, derivative: int = 0) -> np.ndarray:
    """Each polynomial up to the degree, or its derivative, along a new last axis."""
    values = legendre.legvander(u, degree)
    if derivative:
        derived = legendre.legder(np.eye(degree + 1), derivative)
        return values[..., : len(derived)] @ derived
    return values


@dataclass(frozen=True, eq=False)
class PatchSpace:
    layout: PatchLayout
    degree: int
    is_plane: bool = False  # Degree 1 without its twist, for the fewest data.

    @cached_property
    def powers(self) -> np.ndarray:
        """(terms, 2): each term's degree along either axis."""
        pairs = sorted(np.ndindex(self.degree + 1, self.degree + 1), key=lambda pair: (max(pair), sum(pair), pair[1]))
        return np.array(pairs[:3] if self.is_plane else pairs)

    @property
    def terms(self) -> int:
        """In each patch."""
        return len(self.powers)

    @cached_property
    def centres(self) -> np.ndarray:
        return self.layout.boxes.mean(axis=1)

    @cached_property
    def halves(self) -> np.ndarray:
        return (self.layout.boxes[:, 1] - self.layout.boxes[:, 0]) / 2

    def basis_at(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The patch of each point in the plane, and the values of that patch's terms there."""
        local = self.layout.axes.to_local(xy)
        patch = self.layout.patch_of(local)
        held = np.clip(local, *self.layout.bounds)
        u = (held - self.centres[patch]) / self.halves[patch]
        factors = legendre_values(u, self.degree)
        outside = np.flatnonzero((held != local).any(axis=1))
        if len(outside):
            # Past the margin a polynomial runs wild. The surface leaves along its tangent instead, and levels off.
            beyond = (local - held)[outside]
            if self.degree > 1:
                beyond = _REACH * np.tanh(beyond / _REACH)
            step = beyond / self.halves[patch[outside]]
            factors[outside] += step[..., None] * legendre_values(u[outside], self.degree, 1)
        return patch, self._products(factors[:, 0], factors[:, 1])

    def basis_in(self, patch: int, local: np.ndarray, slope_axis: int | None = None) -> np.ndarray:
        """One patch's terms, or their slopes along an axis, at points in local coordinates."""
        u = (local - self.centres[patch]) / self.halves[patch]
        first, second = (legendre_values(u[:, axis], self.degree, int(axis == slope_axis)) for axis in (0, 1))
        return self._products(first, second) / (1 if slope_axis is None else self.halves[patch, slope_axis])

    def _products(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return first[:, self.powers[:, 0]] * second[:, self.powers[:, 1]]

    def roughness(self) -> np.ndarray:
        """(patches, terms, terms): the energy of a thin plate in tension, ∫ f_xx² + 2f_xy² + f_yy² + |∇f|² / slack²."""
        nodes, weights = legendre.leggauss(self.degree + 1)
        values = [legendre_values(nodes, self.degree, derivative) for derivative in range(3)]
        grams = [value.T @ (weights[:, None] * value) for value in values]
        first, second = self.powers.T
        energy = np.zeros((len(self.layout), self.terms, self.terms))
        for along, across in ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1)):
            factor = math.comb(2, along) if along + across == 2 else _SLACK**-2
            scale = factor * self.halves[:, 0] ** (1 - 2 * along) * self.halves[:, 1] ** (1 - 2 * across)
            energy += scale[:, None, None] * grams[along][np.ix_(first, first)] * grams[across][np.ix_(second, second)]
        return energy


@dataclass(frozen=True, eq=False)
class PatchSurface(Surface):
    space: PatchSpace
    coefficients: np.ndarray  # (patches, terms)

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        patch, basis = self.space.basis_at(np.column_stack([x, y]))
        return np.einsum("nt,nt->n", basis, self.coefficients[patch])


@dataclass(frozen=True, eq=False)
class PatchError(Surface):
    """The standard error of a PatchSurface."""

    space: PatchSpace
    covariance: np.ndarray  # (patches, terms, terms)

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        patch, basis = self.space.basis_at(np.column_stack([x, y]))
        variance = np.empty(len(x))
        for rows in groups(patch):
            variance[rows] = np.einsum("nt,nt->n", times(basis[rows], self.covariance[patch[rows[0]]]), basis[rows])
        return np.sqrt(np.maximum(variance, 0))
