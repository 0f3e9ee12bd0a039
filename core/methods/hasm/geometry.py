"""The differential geometry of a gridded surface z = f(x, y), with the stencils of Yue and others, eq. 3.

Here x runs along a row and y down a column. Every result is NaN where its stencil leaves the grid.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

XX = np.array([[-1, 16, -30, 16, -1]]) / 12
YY = XX.T
XY = np.array([[1, -1, 0], [-1, 2, -1], [0, -1, 1]]) / 2  # The paper prints one of the -1 as +1.
_X = np.array([[-0.5, 0, 0.5]])


def applied(stencil: np.ndarray, z: np.ndarray) -> np.ndarray:
    (rows, columns), (height, width) = z.shape, stencil.shape
    result = np.full(z.shape, np.nan)
    if rows >= height and columns >= width:
        result[height // 2 : rows - height // 2, width // 2 : columns - width // 2] = sum(
            stencil[i, j] * z[i : rows - height + 1 + i, j : columns - width + 1 + j]
            for i, j in zip(*np.nonzero(stencil))
        )
    return result


@dataclass(frozen=True, eq=False)
class SurfaceGeometry:
    z: np.ndarray
    step: float = 1.0

    def _dx(self, values: np.ndarray) -> np.ndarray:
        return applied(_X / self.step, values)

    def _dy(self, values: np.ndarray) -> np.ndarray:
        return applied(_X.T / self.step, values)

    @cached_property
    def slopes(self) -> tuple[np.ndarray, np.ndarray]:
        return self._dx(self.z), self._dy(self.z)

    @cached_property
    def second_derivatives(self) -> list[np.ndarray]:
        """xx, xy and yy."""
        return [applied(stencil / self.step**2, self.z) for stencil in (XX, XY, YY)]

    @cached_property
    def _first_form(self) -> tuple[np.ndarray, ...]:
        """E, F and G of eq. 1, and their determinant."""
        p, q = self.slopes
        return 1 + p * p, p * q, 1 + q * q, 1 + p * p + q * q

    @cached_property
    def symbols(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """Christoffel's (Γ¹, Γ²) for 11, 12 and 22, in full: the paper's assume F = 0, and diverge when iterated."""
        e, f, g, determinant = self._first_form
        e_y, g_x = self._dy(e), self._dx(g)
        # Twice the symbols of the first kind, which the inverse of the first form takes to those of the second.
        first_kind = (self._dx(e), 2 * self._dx(f) - e_y), (e_y, g_x), (2 * self._dy(f) - g_x, self._dy(g))
        return [((g * a - f * b) / (2 * determinant), (e * b - f * a) / (2 * determinant)) for a, b in first_kind]

    def gauss_sides(self) -> list[np.ndarray]:
        """The right sides of the Gauss equations for xx, xy and yy: Γ¹ f_x + Γ² f_y + (L, M or N) / √(EG − F²)."""
        (p, q), determinant = self.slopes, self._first_form[3]
        return [
            one * p + two * q + second / determinant
            for (one, two), second in zip(self.symbols, self.second_derivatives)
        ]

    def codazzi(self) -> np.ndarray:
        """The squared defects of Gauss's equation and the two of Codazzi, summed. It is zero on any smooth surface.

        This is eq. 6 in its general form, which does not assume F = 0. L, M and N are those of eq. 2.
        """
        e, _, _, determinant = self._first_form
        el, em, en = (second / np.sqrt(determinant) for second in self.second_derivatives)
        (a1, a2), (b1, b2), (c1, c2) = self.symbols
        along_x = self._dy(el) - self._dx(em) - (el * b1 + em * (b2 - a1) - en * a2)
        along_y = self._dy(em) - self._dx(en) - (el * c1 + em * (c2 - b1) - en * b2)
        intrinsic = self._dx(b2) - self._dy(a2) + b1 * a2 + b2 * b2 - a2 * c2 - a1 * b2
        curvature_by_first_form = -intrinsic / e
        curvature_by_second_form = (el * en - em * em) / determinant
        return along_x**2 + along_y**2 + (curvature_by_second_form - curvature_by_first_form) ** 2
