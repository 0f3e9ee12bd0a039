"""Bogner-Fox-Schmit rectangles of class C0, C1 and C2: products of Hermite polynomials of degree 1, 3 and 5.

The space in which Apprato, Gout and Le Guyader solve their eq. 18. Its rectangles follow the axes of the plane.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy import sparse

from ..base.sparse_rows import fixed_width_rows
from ..geometry.frame import Frame
from ..geometry.grid import Extent
from ..geometry.table import Table


class _Hermite:
    """Equal intervals on a line. Each node has a value and order - 1 derivatives, in units of one interval."""

    def __init__(self, start: float, length: float, count: int, order: int) -> None:
        self.start, self.step, self.count, self.order = start, length / count, count, order
        self.size = (count + 1) * order
        powers = np.eye(2 * order)
        conditions = [polynomial.polyval(end, polynomial.polyder(powers, k)) for end in (0, 1) for k in range(order)]
        self._shapes = np.linalg.inv(conditions)

    def interval(self, x: np.ndarray) -> np.ndarray:
        return np.floor((x - self.start) / self.step).clip(0, self.count - 1).astype(np.int32)

    def at(self, x: np.ndarray, interval: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each point's freedoms and their weights."""
        local = (x - self.start) / self.step - interval
        weights = np.vander(local, 2 * self.order, increasing=True) @ self._shapes
        return self.order * interval[:, None] + np.arange(2 * self.order, dtype=np.int32), weights

    def gram(self, derivative: int, unit: float) -> sparse.csr_matrix:
        """∫ φᵢ⁽ᵏ⁾ φⱼ⁽ᵏ⁾ for derivative k, with lengths in the unit. Gauss's rule is exact for it."""
        nodes, weights = legendre.leggauss(2 * self.order)
        values = polynomial.polyval((nodes + 1) / 2, polynomial.polyder(self._shapes, derivative))
        on_unit_interval = (values * weights / 2) @ values.T
        local = on_unit_interval * (self.step / unit) ** (1 - 2 * derivative)
        numbers = self.order * np.arange(self.count)[:, None] + np.arange(2 * self.order)
        places = np.repeat(numbers, len(local), axis=1).ravel(), np.tile(numbers, len(local)).ravel()
        return sparse.csr_matrix((np.tile(local.ravel(), self.count), places))


class RectangleSpace:
    block_count = 1

    def __init__(self, extent: Extent, count: int, smoothness: int, unit: float) -> None:
        """About count rectangles of class C^smoothness. Energies are taken with lengths in the unit."""
        self.order, self._unit = smoothness + 1, unit
        columns = int(np.clip(round(math.sqrt(count * extent.width / extent.height)), 1, count))
        self._x = _Hermite(extent.west, extent.width, columns, self.order)
        self._y = _Hermite(extent.south, extent.height, max(1, round(count / columns)), self.order)
        self.element_count, self.size = self._x.count * self._y.count, self._x.size * self._y.size

    def locate(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return self._y.interval(y) * self._x.count + self._x.interval(x), np.zeros(len(x), np.int32)

    def basis_at(self, x: np.ndarray, y: np.ndarray, element: np.ndarray) -> sparse.csr_matrix:
        row, column = np.divmod(element, self._x.count)
        (across, x_weight), (up, y_weight) = self._x.at(x, column), self._y.at(y, row)
        each = (2 * self.order) ** 2
        numbers = (up[:, :, None] * self._x.size + across[:, None]).reshape(-1, each)
        return fixed_width_rows(numbers, (y_weight[:, :, None] * x_weight[:, None]).reshape(-1, each), self.size)

    def supports(self) -> tuple[sparse.csr_matrix, np.ndarray]:
        element = np.arange(self.element_count)
        row, column = np.divmod(element, self._x.count)
        x, y = self._x.start + self._x.step * (column + 0.5), self._y.start + self._y.step * (row + 0.5)
        return self.basis_at(x, y, element), np.column_stack([column, row])

    def evaluator(self, coefficients: np.ndarray) -> Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]:
        return lambda x, y, element: self.basis_at(x, y, element) @ coefficients

    def energy(self, order: int, blocks: np.ndarray | None = None) -> sparse.csr_matrix:
        """The matrix of |v|²_m = Σₖ C(m, k) ∫ (∂ᵐv / ∂xᵐ⁻ᵏ ∂yᵏ)², as in their eq. 16.

        The binomial weights make it the same in every direction.
        """
        return sum(
            math.comb(order, k) * sparse.kron(self._y.gram(k, self._unit), self._x.gram(order - k, self._unit), "csr")
            for k in range(order + 1)
        )

    def table(self, frame: Frame) -> Table:
        row, column = np.divmod(np.arange(self.element_count), self._x.count)
        x = self._x.start + self._x.step * (column[:, None] + [0, 1, 1, 0, 0])
        y = self._y.start + self._y.step * (row[:, None] + [0, 0, 1, 1, 0])
        return Table("Polygon", np.stack(frame.to_map(x, y), axis=2)[:, None], {"patch": np.ones(len(row), int)})
