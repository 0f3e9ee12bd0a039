"""The roughness of a surface, which every fit trades against its misfit."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, Optional, Protocol

import numpy as np
from scipy import ndimage, sparse

from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..linalg.level import NARROWEST_OPEN, Operator
from ..linalg.multigrid import QUICKER_ABOVE
from ..linalg.stencils import UniformStencil, VaryingStencil
from .anisotropy import anisotropic_products
from .diagonals import add_product, add_squared
from .grid import GridSpace

MINIMUM_TENSION = 0.01  # Holds what bending alone leaves free: strips one cell wide, and blocks with data in one line.
HINGE = 1e-6  # The stiffness left in a crease, so that a side with no data carries on the other's slope.


Local = Callable[[Grid], tuple[Optional[np.ndarray], Optional[np.ndarray]]]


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
    local: Local | None = None  # Gives those two on any grid, when they are needed.

    @classmethod
    def of(cls, smoothing: float, tension: float = 0.0, stiffness: float = 0.0) -> Penalty:
        """Lau and Franklin's row r·(z − mean of four neighbours) is r/4 times the Laplacian."""
        weight = (smoothing / 4) ** 2
        return cls(weight * tension, weight * (1 - tension), weight * stiffness)

    @property
    def is_uniform(self) -> bool:
        return self.scale is None and self.tensor is None and self.local is None

    def on(self, grid: Grid) -> Penalty:
        return self if self.local is None else Penalty(self.slope, self.bending, self.third, *self.local(grid))

    def coarsened(self, factor: float) -> Penalty:
        """The same energy on cells that are larger by the factor, less what varies from cell to cell."""
        return Penalty(self.slope, self.bending / factor**2, self.third / factor**4)

    def part(self, cells: tuple[slice, slice]) -> Penalty:
        scale, tensor = (None if each is None else each[(..., *cells)] for each in (self.scale, self.tensor))
        return replace(self, scale=scale, tensor=tensor)

    def with_minimum_tension(self, share: float = MINIMUM_TENSION) -> Penalty:
        return replace(self, slope=max(self.slope, share * self.bending))

    def _orders(self) -> list[tuple[int, float]]:
        return [(order, weight) for order, weight in enumerate((self.slope, self.bending, self.third), 1) if weight > 0]

    def _terms(self) -> list[tuple[int, int, float]]:
        """(order down, order across, weight) of each squared derivative."""
        return [
            (k, order - k, weight * math.comb(order, k)) for order, weight in self._orders() for k in range(order + 1)
        ]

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
        everywhere = np.ones(space.grid.size, bool)
        return self.operator(space, everywhere, rank_deficient).packed(np.arange(space.grid.size)).stored.copy()

    def operator(
        self, space: GridSpace, unknown: np.ndarray, rank_deficient: np.ndarray | None = None, diagonal: float = 0.0
    ) -> Operator:
        """Q + diagonal·I, right for the rows of the unknown cells, a flat mask."""
        if (
            self.is_uniform
            and space.grid.size <= QUICKER_ABOVE
            and not (space.breaks or diagonal)
            and rank_deficient is None
        ):
            return Operator(_whole_matrix(space.grid.shape, self.slope, self.bending, self.third))
        if self.is_uniform and space.grid.size > QUICKER_ABOVE and min(space.grid.shape) >= NARROWEST_OPEN:
            operator = self._uniform_operator(space, unknown, rank_deficient, diagonal)
        else:
            stencil = self._varying_stencil(space, rank_deficient)
            stencil.diagonal(0)[:] += diagonal
            operator = Operator(sparse.csr_matrix((space.grid.size,) * 2), stencil, unknown)
        if not space.breaks.creases:
            return operator
        ties = (space.crease_ties() @ sparse.diags(1.0 * unknown)).T.tocsr()
        return operator.plus((self.bending + self.third) * ties @ space.crease_ties())

    @property
    def _radius(self) -> int:
        return 3 if self.third else 2

    def _uniform_operator(
        self, space: GridSpace, unknown: np.ndarray, rank_deficient: np.ndarray | None, diagonal: float
    ) -> Operator:
        """Only the rows that an edge or a break touches are assembled."""
        radius, wanted = self._radius, unknown.reshape(space.grid.shape)
        weights = np.zeros((2 * radius + 1,) * 2)
        weights[radius, radius] = diagonal
        for down, right, weight in self._terms():
            squares = (np.pad(np.convolve(difference(k), difference(k)[::-1]), radius - k) for k in (down, right))
            weights += weight * np.outer(*squares)
        regular = np.pad(space.smooth.fits(*weights.shape), radius)
        if not unknown.all():
            regular &= ndimage.minimum_filter(wanted, weights.shape)
        if rank_deficient is not None:
            regular &= ~rank_deficient
        irregular, rows, row_weights = wanted & ~regular, [], []
        for stencil, fits, weight in self.differences(space, rank_deficient):
            places = touching(fits, irregular)
            rows.append(space.differences(stencil, places))
            row_weights.append(np.broadcast_to(weight, fits.shape)[places])
        differences, cells = sparse.vstack(rows, "csr"), np.flatnonzero(irregular)
        own = differences.copy()
        own.data *= np.repeat(np.concatenate(row_weights), np.diff(own.indptr)) * irregular.ravel()[own.indices]
        own.eliminate_zeros()
        stored = own.T.tocsr() @ differences
        if diagonal:
            stored += sparse.csr_matrix((np.full(len(cells), diagonal), (cells, cells)), stored.shape)
        return Operator(stored, UniformStencil(space.grid.shape, weights), regular.ravel())

    def _varying_stencil(self, space: GridSpace, rank_deficient: np.ndarray | None) -> VaryingStencil:
        total = VaryingStencil(space.grid.shape, self._radius)
        for stencil, fits, weight in self.differences(space, rank_deficient):
            add_squared(total, stencil, weight * fits)
        if self.tensor is not None:
            scale = 1.0 if self.scale is None else self.scale
            for product in anisotropic_products(space, self.tensor, self.slope * scale, self.bending * scale):
                add_product(total, *product)
        return total


@lru_cache(2)
def _whole_matrix(shape: tuple[int, int], slope: float, bending: float, third: float) -> sparse.csr_matrix:
    """Of a small grid with no breaks. The folds of a trial share it."""
    space = GridSpace(Grid(0, 0, 1, *shape), Breaks())
    return (
        Penalty(slope, bending, third)._varying_stencil(space, None).rows(np.arange(space.grid.size), space.grid.size)
    )


def touching(fits: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """Of the north-west corners at which a stencil fits, those from which it covers a marked cell."""
    covers = np.zeros_like(fits)
    for row, column in np.ndindex(*(np.subtract(cells.shape, fits.shape) + 1 if fits.size else (0, 0))):
        covers |= cells[row : row + fits.shape[0], column : column + fits.shape[1]]
    return fits & covers


@cache
def difference(order: int) -> np.ndarray:
    return np.diff(np.eye(order + 1), order, axis=0)[0]
