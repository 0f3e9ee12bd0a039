"""The grain of the ground: at each cell, the direction along which it changes least, and how calm it is."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from ...geometry.grid import Grid
from ...spaces.anisotropy import fits_at_centre
from ...spaces.grid_surface import GridSurface
from ...spaces.penalty import Penalty

# These were chosen on 22 terrains, surveyed as scatter and as lines. Lengths are in usual gaps between the data.
_DIRECTION_BLUR, _ROUGHNESS_BLUR = 2.8, 0.9
_BY_CURVATURE = 0.85  # The rest of the direction comes from the slope.
_EVENING = 0.3  # The power by which a steep cell's vote on the direction is reduced.
_ISOTROPY = 0.04  # Added to the structure tensor, whose trace is 1. It limits the stretch.
_STRETCH_POWER, _CURVATURE_POWER, _SLOPE_POWER = 1.5, 0.94, 0.38  # At full strength.
_CALMEST = 0.01  # Of the mean roughness.

_CENTRE, _FIRST, _SECOND = np.array([0.0, 1, 0]), np.array([-0.5, 0, 0.5]), np.array([1.0, -2, 1])


@dataclass(frozen=True, eq=False)
class Grain:
    """axis is log(stretch)·exp(2iθ), for the angle θ from down the rows to along them. Grains blend in this form."""

    axis: np.ndarray
    weight: np.ndarray | None = None

    @classmethod
    def of(cls, surface: GridSurface, gap: float, strength: float) -> Grain:
        """From the structure tensors H·H and ∇z∇zᵀ of a fit. gap is in cells."""
        values, links = surface.values, surface.space.smooth
        known = np.isfinite(values)
        values = np.where(known, values - np.nanmean(values), 0) / (np.nanstd(values) or 1)
        inner = fits_at_centre(np.ones((3, 3)), links) & ndimage.minimum_filter(known, 3)

        def derivative(down: np.ndarray, across: np.ndarray) -> np.ndarray:
            return inner * ndimage.correlate(values, np.outer(down, across))

        def blurred(field: np.ndarray, gaps: float) -> np.ndarray:
            return blur(field, gaps * gap)

        def direction(trace: np.ndarray, axis: np.ndarray) -> np.ndarray:
            vote = (trace + 1e-3 * trace.mean() + 1e-24) ** -_EVENING
            total = blurred(vote * trace, _DIRECTION_BLUR)
            return blurred(vote * axis, _DIRECTION_BLUR) / (total + 1e-6 * total.mean() + 1e-14)

        support = blurred(1.0 * inner, _ROUGHNESS_BLUR)

        def calm(trace: np.ndarray) -> np.ndarray:
            usual = trace.sum() / max(inner.sum(), 1) + 1e-24
            return -np.log((blurred(trace, _ROUGHNESS_BLUR) / usual + 1e-3) / (support + 1e-3) + _CALMEST)

        rr, cc, rc = derivative(_SECOND, _CENTRE), derivative(_CENTRE, _SECOND), derivative(_FIRST, _FIRST)
        gradient = derivative(_FIRST, _CENTRE) + 1j * derivative(_CENTRE, _FIRST)
        curvature, slope = rr**2 + 2 * rc**2 + cc**2, np.abs(gradient) ** 2
        across = _BY_CURVATURE * direction(curvature, (rr + cc) * (rr - cc + 2j * rc))
        across += (1 - _BY_CURVATURE) * direction(slope, gradient**2)
        # D is a power of the inverse of the structure tensor, whose eigenvalues are (1 ± coherence) / 2 + isotropy.
        coherence = np.maximum(np.abs(across), 1e-12)
        axis = -across / coherence * np.arctanh(coherence / (1 + 2 * _ISOTROPY))
        weight = strength * (_CURVATURE_POWER * calm(curvature) + _SLOPE_POWER * calm(slope))
        return cls(strength * _STRETCH_POWER * axis, np.exp(weight - weight[known].mean()))

    def resampled(self, source: Grid, grid: Grid) -> Grain:
        if source == grid:
            return self
        place = np.array(source.position(*grid.centres())).reshape(2, *grid.shape)

        def read(field: np.ndarray) -> np.ndarray:
            return ndimage.map_coordinates(field, place, order=1, mode="nearest")

        weight = None if self.weight is None else np.exp(read(np.log(self.weight)))
        return Grain(read(self.axis.real) + 1j * read(self.axis.imag), weight)

    def led_by(self, axis: np.ndarray, hold: np.ndarray) -> Grain:
        """hold is that axis's share of the direction."""
        return replace(self, axis=self.axis + hold * (axis - self.axis))

    def shaping(self, penalty: Penalty) -> Penalty:
        size = np.maximum(np.abs(self.axis), 1e-12)
        even, odd = np.cosh(size), np.sinh(size) * self.axis / size
        return replace(penalty, scale=self.weight, tensor=np.array([even + odd.real, odd.imag, even - odd.real]))


def blur(field: np.ndarray, cells: float) -> np.ndarray:
    """Nearly Gaussian, with zeros beyond the edge. Its cost does not grow with its width."""
    if np.iscomplexobj(field):
        return blur(field.real, cells) + 1j * blur(field.imag, cells)
    if cells < 8:
        return ndimage.gaussian_filter(field, cells, mode="constant")
    for _ in range(3):
        field = ndimage.uniform_filter(field, 2 * round(cells) + 1, mode="constant")
    return field
