"""What the network is shown of a first fit. Nothing in it has a unit or an offset, and lengths are in cells."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...spaces.grid_surface import GridSurface
from ..adaptive.grain import Derivatives, blur

INPUTS, TERMS = 16, 5
ORIENTATIONS = 8
_NEAR, _WIDE = 3.0, 10.0  # Cells, over which the curvature is averaged.
_CARRIED = 4  # Cells.
_SLOPE_DOWN, _SLOPE_ACROSS, _SADDLE, _TWIST = range(4)  # The channels that change with the grid's orientation.


@dataclass(frozen=True, eq=False)
class FirstFits:
    """Three fits to the same data, on one grid."""

    adaptive: GridSurface
    plate: np.ndarray
    membrane: np.ndarray
    density: np.ndarray  # The data's bilinear weights, summed in each cell.
    band: tuple[np.ndarray, np.ndarray] | None = None  # The least and the most that contours allow each cell.
    levels: tuple[float, float] = (-np.inf, np.inf)  # The lowest and the highest contour.


@dataclass(frozen=True, eq=False)
class Features:
    """The network reads the inputs and gives a factor for each term. The ground is then start + Σ factor·term."""

    inputs: np.ndarray  # (rows, columns, channels), like terms.
    terms: np.ndarray
    start: np.ndarray

    @classmethod
    def of(cls, fits: FirstFits, up: int) -> Features:
        """up is 1 for heights and -1 for depths. The start and the terms keep the data's sign."""
        z, bends = fits.adaptive.values, Derivatives.of(fits.adaptive)
        known = np.isfinite(z)
        z, plate, membrane = (np.where(known, each, np.nanmean(z)) for each in (z, fits.plate, fits.membrane))

        def mean(field: np.ndarray, where: np.ndarray, cells: float) -> np.ndarray:
            return np.maximum(blur(field * where, cells), 0) / (blur(1.0 * where, cells) + 1e-3)

        wide = np.sqrt(mean(bends.curvature, bends.inner, _WIDE)) + 1e-9
        near = np.sqrt(mean(bends.curvature, bends.inner, _NEAR)) + 0.15 * wide
        size = bends.unit * near
        steepness = np.abs(bends.gradient) + 1e-12
        slope = up * bends.gradient / steepness * np.arcsinh(steepness / (3 * near)) / 2
        lifted = z - z.min()
        prominence = lifted - blur(lifted * known, _WIDE) / np.maximum(blur(1.0 * known, _WIDE), 1e-3)
        distance = ndimage.distance_transform_edt(fits.density < 0.2)

        low, high = fits.band or (np.full(z.shape, -np.inf), np.full(z.shape, np.inf))
        floor, ceiling = _carried_outwards(low, high) if fits.band else (low, high)
        banded = np.isfinite(floor) & np.isfinite(ceiling) & (ceiling > floor)
        floor, ceiling = np.where(banded, floor, z), np.where(banded, ceiling, z)
        middle, half = (floor + ceiling) / 2, np.where(banded, (ceiling - floor) / 2, size)
        beyond_the_last = banded * (1.0 * (ceiling > fits.levels[1]) - (floor < fits.levels[0]))
        start, plate, membrane = (np.clip(each, low, high) for each in (z, plate, membrane))

        inputs = [
            slope.real,
            slope.imag,
            up * (bends.down - bends.across) / near,
            up * 2 * bends.twist / near,
            up * (bends.down + bends.across) / near,
            up * np.arcsinh((plate - start) / size),
            up * np.arcsinh((membrane - start) / (2 * size)),
            up * np.arcsinh(prominence / (20 * bends.unit * wide)),
            np.log(near / wide),
            np.minimum(fits.density, 1),
            np.log1p(np.minimum(distance, 50)) - 1,
            bends.inner,
            banded,
            up * np.clip((z - middle) / half, -1.5, 1.5),
            np.log(half / size).clip(-3, 9) / 3,
            up * beyond_the_last,
        ]
        freedom = ndimage.gaussian_filter(np.minimum(distance, 8), 1, mode="nearest")
        terms = [
            up * size * freedom / 2,
            plate - start,
            (membrane - start) / 2,
            banded * (middle - start) * freedom / 24,
            up * banded * half * freedom / 32,
        ]
        inputs, terms = (np.stack(each, axis=-1).astype(np.float32) * known[..., None] for each in (inputs, terms))
        return cls(inputs, terms, np.where(known, start, np.nan))


def _carried_outwards(low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the contours end, their bands open out. The correction would jump there, and leave a lip on the map."""
    width = high - low
    is_open = width > 1.01 * ndimage.minimum_filter(width, 2 * _CARRIED + 1)
    distance, nearest = ndimage.distance_transform_edt(is_open, return_indices=True)
    floor, ceiling = low[tuple(nearest)], high[tuple(nearest)]
    is_carried = (distance <= _CARRIED) & (floor >= low) & (ceiling <= high)
    return np.where(is_carried, floor, low), np.where(is_carried, ceiling, high)


def turned(field: np.ndarray, orientation: int) -> np.ndarray:
    """One of the eight ways to lay a grid down: mirrored down, mirrored across, and transposed, by its three bits."""
    field = field[:: -1 if orientation & 1 else 1, :: -1 if orientation & 2 else 1]
    return field.swapaxes(0, 1) if orientation & 4 else field


def turned_back(field: np.ndarray, orientation: int) -> np.ndarray:
    return turned(turned(field, orientation & 4), orientation & 3)


def turned_inputs(inputs: np.ndarray, orientation: int) -> np.ndarray:
    """The inputs that the turned ground would have given."""
    inputs = turned(inputs, orientation).copy()
    for bit, slope in ((1, _SLOPE_DOWN), (2, _SLOPE_ACROSS)):
        if orientation & bit:
            inputs[..., [slope, _TWIST]] *= -1
    if orientation & 4:
        inputs[..., [_SLOPE_DOWN, _SLOPE_ACROSS]] = inputs[..., [_SLOPE_ACROSS, _SLOPE_DOWN]]
        inputs[..., _SADDLE] *= -1
    return inputs
