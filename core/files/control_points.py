"""Where a raster's cells are: by its geotransform, or else by its control points or RPCs, as QGIS draws it."""

from __future__ import annotations

import threading
from typing import Any

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from .gdal_access import osgeo, quietly

_UNPLACED = (0, 1, 0, 0, 0, -1)
_STRAIGHT = 1e-3  # Cells. A raster that bends less than this needs no warp.
_POINTS_AT_ONCE = 100_000


def has_geotransform(dataset: Any) -> bool:
    """Some drivers report the identity for a file that has none."""
    transform = dataset.GetGeoTransform(can_return_null=True)
    return bool(transform) and not (transform == (0, 1, 0, 0, 0, 1) and _has_control(dataset))


def _has_control(dataset: Any) -> bool:
    return bool(dataset.GetGCPCount() or dataset.GetMetadata("RPC"))


def placement_of(dataset: Any) -> tuple[tuple[float, ...], Warp | None]:
    if has_geotransform(dataset):
        return dataset.GetGeoTransform(), None
    if not _has_control(dataset):
        return _UNPLACED, None
    warp = Warp(dataset)
    return warp.transform, warp if warp.bend > _STRAIGHT else None


class Warp:
    """From the places that transform gives, which is the nearest affine one, to the true places; and back."""

    def __init__(self, dataset: Any) -> None:
        self._transformer, self._turn = None, threading.Lock()
        with quietly():
            self._transformer = osgeo().gdal.Transformer(dataset, None, [])
        pixels = np.indices((9, 9)).reshape(2, -1).T / 8 * (dataset.RasterXSize, dataset.RasterYSize)
        places = self._moved(pixels, False) if self._transformer else np.full(pixels.shape, np.nan)
        middle = places.mean(axis=0)
        if np.isfinite(middle).all():
            self._steps = np.linalg.lstsq(pixels - pixels.mean(axis=0), places - middle, rcond=None)[0]
        if not np.isfinite(middle).all() or np.linalg.matrix_rank(self._steps, 1e-9 * np.abs(self._steps).max()) < 2:
            raise TerraFitError(
                tr("The raster's control points do not fix its place. Add more in the Georeferencer, and export it.")
            )
        # Without the noise of the fit, square and upright cells stay exactly so, as many formats demand.
        self._steps = self._steps.round(9 - int(np.log10(np.abs(self._steps).max())))
        self._origin = middle - pixels.mean(axis=0) @ self._steps
        self.transform = tuple(np.vstack([self._origin, self._steps]).T.ravel().tolist())
        self.bend = float(np.abs(self._pixels(places) - pixels).max())  # In cells.

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        return self._moved(self._pixels(xy), False)

    def inverse(self, xy: np.ndarray) -> np.ndarray:
        """GDAL's own inverse is a second polynomial, fitted apart, so it is only a start for the iteration."""
        near = self._origin + self._moved(xy, True) @ self._steps
        miss = xy - self(near)
        for _ in range(8):
            trial = near + miss
            left = xy - self(trial)
            is_better = np.hypot(*left.T) < np.hypot(*miss.T)  # Far outside the raster, the iteration may diverge.
            near[is_better], miss[is_better] = trial[is_better], left[is_better]
            if not (np.abs(miss[is_better] @ np.linalg.inv(self._steps)) > _STRAIGHT).any():
                break
        return near

    def _pixels(self, xy: np.ndarray) -> np.ndarray:
        return (xy - self._origin) @ np.linalg.inv(self._steps)

    def _moved(self, xy: np.ndarray, to_pixels: bool) -> np.ndarray:
        assert self._transformer is not None  # nosec B101
        moved = np.full((len(xy), 2), np.nan)
        for start in range(0, len(xy), _POINTS_AT_ONCE):
            some = slice(start, start + _POINTS_AT_ONCE)
            with self._turn, quietly():
                points, placed = self._transformer.TransformPoints(int(to_pixels), xy[some].tolist())
                moved[some] = np.where(np.array(placed, bool)[:, None], np.array(points)[:, :2], np.nan)
        return moved
