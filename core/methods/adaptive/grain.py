"""The grain of the ground: at each cell, the direction along which it changes least, and how calm it is."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...base.indexing import groups
from ...base.machine import parallel_map
from ...data.surface import Surface
from ...geometry.grid import Extent, Grid
from ...spaces.anisotropy import fits_at_centre
from ...spaces.grid import GridSpace
from ...spaces.grid_surface import GridSurface

# These were chosen on 22 terrains, surveyed as scatter and as lines. Lengths are in usual gaps between the data.
_DIRECTION_BLUR, _ROUGHNESS_BLUR = 2.8, 0.9
_BY_CURVATURE = 0.85  # The rest of the direction comes from the slope.
_EVENING = 0.3  # The power by which a steep cell's vote on the direction is reduced.
_ISOTROPY = 0.04  # Added to the structure tensor, whose trace is 1. It limits the stretch.
_STRETCH_POWER, _CURVATURE_POWER, _SLOPE_POWER = 1.5, 0.94, 0.38  # At full strength.
_CALMEST = 0.01  # Of the mean roughness.

_CENTRE, _FIRST, _SECOND = np.array([0.0, 1, 0]), np.array([-0.5, 0, 0.5]), np.array([1.0, -2, 1])


class Derivatives(NamedTuple):
    """Central differences of a surface, by default in units of its spread. Those that span a break are zero."""

    down: np.ndarray  # The second, down the rows.
    across: np.ndarray
    twist: np.ndarray
    gradient: np.ndarray  # down + i·across.
    inner: np.ndarray  # Where they are known.
    known: np.ndarray  # Where the surface is.
    unit: float

    @classmethod
    def of(cls, surface: GridSurface, unit: float = 0.0) -> Derivatives:
        values, known = surface.values, np.isfinite(surface.values)
        values = np.where(known, values - values.flat[known.argmax()], 0)
        unit = unit or (float(values[known].std()) if known.any() else 0.0) or 1.0
        values /= unit
        inner = fits_at_centre(np.ones((3, 3)), surface.space.smooth) & ndimage.minimum_filter(known, 3)

        def along(down: np.ndarray, across: np.ndarray) -> np.ndarray:
            return inner * ndimage.correlate(values, np.outer(down, across))

        gradient = along(_FIRST, _CENTRE) + 1j * along(_CENTRE, _FIRST)
        return cls(
            along(_SECOND, _CENTRE), along(_CENTRE, _SECOND), along(_FIRST, _FIRST), gradient, inner, known, unit
        )

    @property
    def curvature(self) -> np.ndarray:
        """|H|²."""
        return self.down**2 + 2 * self.twist**2 + self.across**2

    @property
    def slope(self) -> np.ndarray:
        """|∇z|²."""
        return self.gradient.real**2 + self.gradient.imag**2


@dataclass(frozen=True, eq=False)
class Grain:
    """axis is log(stretch)·exp(2iθ), for the angle θ from down the rows to along them. Grains blend in this form."""

    axis: np.ndarray
    weight: np.ndarray | None = None

    def at(self, source: Grid, x: np.ndarray, y: np.ndarray) -> Grain:
        place = np.array(source.position(x, y))
        fields = [self.axis.real, self.axis.imag, *([] if self.weight is None else [np.log(self.weight)])]
        read = parallel_map(lambda field: ndimage.map_coordinates(field, place, order=1, mode="nearest"), fields)
        return Grain(read[0] + 1j * read[1], None if self.weight is None else np.exp(read[2]))

    def led_by(self, axis: np.ndarray, hold: np.ndarray) -> Grain:
        """hold is that axis's share of the direction."""
        return replace(self, axis=self.axis + hold * (axis - self.axis))

    @property
    def tensor(self) -> np.ndarray:
        """D, as anisotropy.py takes it."""
        size = np.maximum(np.abs(self.axis), 1e-12)
        even, odd = np.cosh(size), np.sinh(size) / size
        return np.array([even + odd * self.axis.real, odd * self.axis.imag, even - odd * self.axis.real])


@dataclass(frozen=True, eq=False)
class FittedGrain:
    """The grain of a fit, from its structure tensors H·H and ∇z∇zᵀ. It is read in blocks, which join without a seam."""

    surface: Surface
    space: GridSpace
    unit: float  # The data's spread.
    gap: float  # In cells.
    strength: float
    side: int  # Of a block.

    def at(self, x: np.ndarray, y: np.ndarray) -> Grain:
        grid, found = self.space.grid, Grain(np.zeros(len(x), complex), np.ones(len(x)))
        if self._is_whole:
            return self._whole.at(grid, x, y)
        for rows in groups(Grid.covering(Extent.around(x, y), self.side * grid.cell).cell_of(x, y)):
            window = self._around(grid.window_over(Extent.around(x[rows], y[rows])))
            part = self._grain(self._derivatives(window)).at(window, x[rows], y[rows])
            found.axis[rows], found.weight[rows] = part.axis, part.weight  # type: ignore[index]
        return found

    def on(self, grid: Grid) -> Grain:
        """Flat."""
        if grid == self.space.grid and self._is_whole:
            return Grain(self._whole.axis.ravel(), self._whole.weight.ravel())  # type: ignore[union-attr]
        return self.at(*grid.centres())

    @property
    def _is_whole(self) -> bool:
        return self.space.grid.size <= self.side**2

    @cached_property
    def _whole(self) -> Grain:
        return self._grain(self._all_derivatives)

    def _around(self, part: Grid) -> Grid:
        return self.space.grid.around(part, math.ceil(4 * _DIRECTION_BLUR * self.gap) + 3)

    def _derivatives(self, window: Grid) -> Derivatives:
        space = self.space if window == self.space.grid else GridSpace(window, self.space.breaks)
        return Derivatives.of(GridSurface(space, self.surface.on(window)), self.unit)

    @cached_property
    def _all_derivatives(self) -> Derivatives:
        return self._derivatives(self.space.grid)

    def _sum(self, of: Callable[[Derivatives], Sequence[np.ndarray]]) -> np.ndarray:
        """Of each field, over all cells."""
        if self._is_whole:
            return np.array([field.sum() for field in of(self._all_derivatives)])
        sums = []
        for core in self.space.grid.blocks(self.side, self.side):
            window = self._around(core)
            sums.append([field[window.slices_of(core)].sum() for field in of(self._derivatives(window))])
        return np.sum(sums, axis=0)

    @cached_property
    def _usual(self) -> np.ndarray:
        """The mean curvature and slope, both squared."""
        *sums, count = self._sum(lambda bends: (bends.curvature, bends.slope, bends.inner))
        return np.array(sums) / max(count, 1) + 1e-24

    @cached_property
    def _usual_calm(self) -> float:
        total, count = self._sum(lambda bends: (self._calm(bends) * bends.known, bends.known))
        return total / max(count, 1)

    def _calm(self, bends: Derivatives) -> np.ndarray:
        """The logarithm of the weight, at full strength."""
        support = blur(1.0 * bends.inner, _ROUGHNESS_BLUR * self.gap) + 1e-3
        return sum(
            -power * np.log((blur(trace, _ROUGHNESS_BLUR * self.gap) / usual + 1e-3) / support + _CALMEST)
            for power, trace, usual in zip(
                (_CURVATURE_POWER, _SLOPE_POWER), (bends.curvature, bends.slope), self._usual
            )
        )

    def _grain(self, bends: Derivatives) -> Grain:
        def direction(trace: np.ndarray, axis: np.ndarray, usual: float) -> np.ndarray:
            vote = (trace / usual + 1e-3) ** -_EVENING / usual
            return blur(vote * axis, _DIRECTION_BLUR * self.gap) / (
                blur(vote * trace, _DIRECTION_BLUR * self.gap) + 1e-6
            )

        bending = (bends.down + bends.across) * (bends.down - bends.across + 2j * bends.twist)
        across = _BY_CURVATURE * direction(bends.curvature, bending, self._usual[0])
        across += (1 - _BY_CURVATURE) * direction(bends.slope, bends.gradient**2, self._usual[1])
        # D is a power of the inverse of the structure tensor, whose eigenvalues are (1 ± coherence) / 2 + isotropy.
        coherence = np.maximum(np.abs(across), 1e-12)
        axis = -across / coherence * np.arctanh(coherence / (1 + 2 * _ISOTROPY))
        calm = self._calm(bends)
        calm -= calm[bends.known].mean() if self._is_whole else self._usual_calm
        return Grain(self.strength * _STRETCH_POWER * axis, np.exp(self.strength * calm))


def blur(field: np.ndarray, cells: float) -> np.ndarray:
    """Nearly Gaussian, with zeros beyond the edge. Its cost does not grow with its width."""
    if np.iscomplexobj(field):
        return blur(field.real, cells) + 1j * blur(field.imag, cells)
    if cells < 8:
        return ndimage.gaussian_filter(field, cells, mode="constant")
    for _ in range(3):
        field = ndimage.uniform_filter(field, 2 * round(cells) + 1, mode="constant")
    return field
