"""Moving arrays of coordinates into the CRS of the output, with the project's own datum transformations."""

from __future__ import annotations

import re
import struct
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsGeometry

from ...core.base.messages import tr

if TYPE_CHECKING:
    from ..run import Run

_LINE_HEADER = struct.Struct("<BII")
_POINTS_AT_ONCE = 100_000


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL) if crs.isValid() else ""


def known(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """A GeoPackage with no CRS has a stand-in, which older versions of QGIS take for a real one."""
    return QgsCoordinateReferenceSystem() if re.search(r"Undefined \w+ SRS", wkt_of(crs)[:60], re.I) else crs


class Chain:
    """Steps that each move (n, 2) coordinates, in turn. None is no step."""

    def __init__(self, *steps: Callable[[np.ndarray], np.ndarray] | None) -> None:
        self._steps = [step for step in steps if step is not None]

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        for step in self._steps:
            xy = step(xy)
        return xy


class Projection:
    def __init__(self, run: Run, source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem) -> None:
        self._run, self._source, self._target = run, source, target
        self.is_needed = source.isValid() and target.isValid() and source != target
        self._transform = QgsCoordinateTransform(source, target, run.context.transformContext())

    @classmethod
    def of_layer(
        cls, run: Run, name: str, source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem
    ) -> Projection:
        if not source.isValid():
            run.progress.warn(
                tr(
                    "{name} has no CRS, so its coordinates were used as they are. If they are not those of the output, "
                    "set the layer's CRS."
                ).format(name=run.label(name))
            )
        return cls(run, source, target)

    def inverse(self) -> Projection:
        return Projection(self._run, self._target, self._source)

    def __call__(self, vertices: np.ndarray) -> np.ndarray:
        """Columns past x and y are kept. A point with no place in the target becomes NaN."""
        if not self.is_needed:
            return vertices
        moved = vertices.astype(float)
        finite = np.flatnonzero(np.isfinite(moved[:, :2]).all(axis=1))
        for start in range(0, len(finite), _POINTS_AT_ONCE):
            some = finite[start : start + _POINTS_AT_ONCE]
            moved[some, :2] = self._moved(moved[some, :2])
        moved[~np.isfinite(moved[:, :2]).all(axis=1), :2] = np.nan
        return moved

    def _moved(self, xy: np.ndarray) -> np.ndarray:
        self._run.progress.check()
        line = QgsGeometry()  # One long line is the only bulk transformation that PyQGIS offers.
        line.fromWkb(_LINE_HEADER.pack(1, 2, len(xy)) + xy.astype("<f8").tobytes())
        try:
            line.transform(self._transform)
        except QgsCsException:
            if len(xy) == 1:
                return np.full((1, 2), np.nan)
            return np.concatenate([self._moved(half) for half in np.array_split(xy, 2)])
        return np.frombuffer(bytes(line.asWkb()), "<f8", offset=_LINE_HEADER.size).reshape(-1, 2)
