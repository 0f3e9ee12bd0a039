"""The scored cases: their parameters for the plugin, and the score of a raster."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from scipy import ndimage

from terrafit.core.geometry.grid import Grid
from tools import BUILD, SHARED
from tools.layers import read_grid, write_points

_FILES = {
    "lines.geojson": "LINES",
    "faults.geojson": "FAULTS",
    "boundary.geojson": "BOUNDARY",
    "raster.tif": "RASTER",
    "driver.tif": "DRIVER",
    "covariate.tif": "COVARIATES",
}


def bilinear(values: np.ndarray, grid: Grid, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Read from the cells that hold a value; NaN where none does."""
    place, valid = grid.position(x, y), np.isfinite(values)
    total, weight = (
        ndimage.map_coordinates(layer, place, order=1, mode="nearest")
        for layer in (np.where(valid, values, 0), 1.0 * valid)
    )
    return total / np.where(weight > 0, weight, np.nan)


@dataclass(frozen=True)
class Case:
    name: str

    @property
    def folder(self) -> Path:
        own = BUILD / "cases" / self.name
        return own if own.is_dir() else SHARED / "cases" / self.name

    @cached_property
    def about(self) -> dict[str, Any]:
        return json.loads((self.folder / "case.json").read_text())

    def table(self, name: str) -> np.ndarray:
        return np.genfromtxt(self.folder / f"{name}.csv", delimiter=",", names=True)

    @property
    def best_peer(self) -> float:
        return min(peer["mae"] for peer in self.about["peers"].values())

    def parameters(self, scratch: Path) -> dict[str, Any]:
        """Every input that the case has, and its grid."""
        found: dict[str, Any] = {
            name: str(self.folder / file) for file, name in _FILES.items() if (self.folder / file).exists()
        }
        if "LINES" in found:
            found["LINES_Z_FIELD"] = "z"
        if (self.folder / "points.csv").exists():
            table = self.table("points")
            columns = {name: table[name] for name in table.dtype.names[2:]}
            path = scratch / f"{self.name}.gpkg"
            found["POINTS"] = write_points(path, table["x"], table["y"], self.about["epsg"], **columns)
            found.update({f"{name.upper()}_FIELD": name for name in columns})
        if "RASTER" not in found:
            found["EXTENT"] = f"{','.join(map(str, self.about['extent']))} [EPSG:{self.about['epsg']}]"
            found["CELL_SIZE"] = self.about["cell_size"]
        return found

    def read_at_checks(self, raster: str | Path) -> np.ndarray:
        check = self.table("check")
        return bilinear(*read_grid(raster), check["x"], check["y"])

    def errors(self, raster: str | Path) -> np.ndarray:
        errors = self.read_at_checks(raster) - self.table("check")["z"]
        if np.isnan(errors).mean() > 0.01:
            raise ValueError(f"{self.name}: {np.isnan(errors).sum()} check points have no value")
        return errors

    def score(self, raster: str | Path) -> float:
        """Mean error over the best peer's."""
        return float(np.nanmean(np.abs(self.errors(raster)))) / self.best_peer

    def coverage(self, result: dict[str, Any]) -> float:
        """The share of the check points within 1.96 standard errors."""
        return float(np.mean(np.abs(self.errors(result["OUTPUT"])) <= 1.96 * self.read_at_checks(result["OUTPUT_STD"])))
