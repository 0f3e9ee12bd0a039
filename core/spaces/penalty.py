"""The roughness of a surface, which every fit trades against its misfit."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, Protocol

import numpy as np
from scipy import sparse

from ..linalg.stencil_level import Factors
from .anisotropy import anisotropic_products
from .diagonals import Diagonals
from .grid import GridSpace

MINIMUM_TENSION = 0.01  # Holds what bending alone leaves free: strips one cell wide, and blocks with data in one line.
HINGE = 1e-6  # The stiffness left in a crease, so that a side with no data carries on the other's slope.


class ElementEnergies(Protocol):
    def energy(self, order: int, blocks: np.ndarray | None = None) -> sparse.csr_matrix:
        """The matrix of the squared seminorm |v|² of that order, over all blocks or those marked."""


@dataclass(frozen=True, eq=False)
class Penalty:
    """∫ slope·|∇z|² + bending·(z_xx² + 2 z_xy² + z_yy²) + third·(z_xxx² + 3 z_xxy² + 3 z_xyy² + z_yyy²).

    These are the seminorms of orders 1 to 3 in Gout and others, eq. 6. On a grid, lengths are in cells and derivatives
    are differences. Away from the edges the bending term then equals Lau and Franklin's squared Laplacian. Unlike it,
    it needs no edge condition, and it shows where to cut: a difference that spans a break is left out.
    """

    slope: float = 0.0
    bending: float = 1.0
    third: float = 0.0
    scale: np.ndarray | None = None  # On a grid, multiplies all three, cell by cell.
    tensor: np.ndarray | None = None  # On a grid, each cell's D, which stretches the first two: see anisotropy.py.

    @classmethod
    def of(cls, smoothing: float, tension: float = 0.0, stiffness: float = 0.0) -> Penalty:
        """Lau and Franklin's row r·(z − mean of four neighbours) is r/4 times the Laplacian."""
        weight = (smoothing / 4) ** 2
        return cls(weight * tension, weight * (1 - tension), weight * stiffness)

    @property
    def is_uniform(self) -> bool:
        return self.scale is None and self.tensor is None

    def coarsened(self, factor: float) -> Penalty:
        """The same energy on cells that are larger by the factor, less what varies from cell to cell."""
        return Penalty(self.slope, self.bending / factor**2, self.third / factor**4)

    def with_minimum_tension(self, share: float = MINIMUM_TENSION) -> Penalty:
        return replace(self, slope=max(self.slope, share * self.bending))

    def _orders(self) -> list[tuple[int, float]]:
        return [(order, weight) for order, weight in enumerate((self.slope, self.bending, self.third), 1) if weight > 0]

    def _terms(self) -> list[tuple[int, int, float]]:
        """(order down, order across, weight) of each squared derivative."""
        return [
            (k, order - k, weight * math.comb(order, k)) for order, weight in self._orders() for k in range(order + 1)
        ]

    def factors(self, rows: int, columns: int) -> Factors:
        """Its matrix on a whole rectangle, as a sum of Kronecker products."""
        across: dict[int, sparse.csr_matrix] = {}
        for down, right, weight in self._terms():
            across[down] = across.get(down, 0) + weight * _squared_difference(right, columns)
        return [(_squared_difference(down, rows), factor) for down, factor in across.items()]

    def differences(
        self, space: GridSpace, rank_deficient: np.ndarray | None = None
    ) -> Iterator[tuple[np.ndarray, np.ndarray, Any]]:
        """Each stencil, the north-west corners at which it fits, and its weight there: one, or one for each corner.

        If rank_deficient is given, its cells get a minimum tension, and so do strips too narrow to bend.
        """
        for down, right, weight in self._terms():
            fits = space.joined.fits(down + 1, right + 1)
            if self.tensor is not None and down + right < 3:
                weight = weight * HINGE
            elif down + right > 1 and space.breaks.creases:
                weight = weight * np.where(space.smooth.fits(down + 1, right + 1), 1, HINGE)
            if self.scale is not None:
                weight = weight * self.scale[down // 2 :, right // 2 :][: fits.shape[0], : fits.shape[1]]
            yield np.outer(difference(down), difference(right)), fits, weight
        if rank_deficient is not None:
            for axis, (whole, narrow) in enumerate(zip(space.joined.whole, space.joined.necks)):
                free = whole & (narrow | rank_deficient[: len(whole), : whole.shape[1]])
                if free.any():
                    yield np.expand_dims(difference(1), 1 - axis), free, MINIMUM_TENSION * self.bending

    def matrix(self, space: GridSpace | ElementEnergies, rank_deficient: np.ndarray | None = None) -> sparse.csr_matrix:
        """Q, such that the penalty of the coefficients u is uᵀQu."""
        if not isinstance(space, GridSpace):
            return sum(weight * space.energy(order) for order, weight in self._orders())
        diagonals = Diagonals(space.grid.shape)
        for stencil, fits, weight in self.differences(space, rank_deficient):
            diagonals.add_squared(stencil, weight * fits)
        if self.tensor is not None:
            scale = 1.0 if self.scale is None else self.scale
            for product in anisotropic_products(space, self.tensor, self.slope * scale, self.bending * scale):
                diagonals.add_product(*product)
        matrix = diagonals.matrix()
        if space.breaks.creases:
            ties = space.crease_ties()
            matrix += (self.bending + self.third) * (ties.T @ ties).tocsr()
        return matrix


@cache
def difference(order: int) -> np.ndarray:
    return np.diff(np.eye(order + 1), order, axis=0)[0]


@lru_cache(32)
def _squared_difference(order: int, count: int) -> sparse.csr_matrix:
    rows = sparse.diags(difference(order), range(order + 1), shape=(count - order, count), format="csr")
    return (rows.T @ rows).tocsr()
