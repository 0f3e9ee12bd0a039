"""Lakes and rivers whose beds are known."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from scipy import ndimage

from terrafit.core import Progress
from terrafit.core.outputs.contours import traced
from tools import SHARED
from tools.layers import read_grid, write_lines, write_points
from tools.qgis_process import Profile

from .cases import Case, bilinear

_EPSG = 32631
_WATER_LEVELS = {"opinicon-lake": 0, "river-bend": 93}


def paraboloid(scratch: Path) -> tuple[dict[str, Any], float, float]:
    """The parameters, and the true area and volume. The lines stop a fifth short of a shore of two arcs."""
    x, y = np.meshgrid(np.arange(-500, 500, 8.0), np.arange(-450, 500, 100.0))
    x, y = (axis[np.hypot(x, y) < 400] for axis in (x, y))
    z = 20 * (1 - (x**2 + y**2) / 500**2) + np.random.default_rng(0).normal(0, 0.05, len(x))
    angle, middle = np.linspace(0.01, np.pi - 0.01, 80), np.array([500_000, 4_000_000])
    arc = 500 * np.column_stack([np.cos(angle), np.sin(angle)])
    layers = {
        "POINTS": write_points(scratch / "bowl.gpkg", x + middle[0], y + middle[1], _EPSG, z=z),
        "SHORE": write_lines(scratch / "arcs.gpkg", [middle + arc, middle - arc], _EPSG),
    }
    return layers, np.pi * 500**2, np.pi * 500**2 * 10


def flooded(name: str, spacing: int, scratch: Path) -> tuple[dict[str, Any], float, float]:
    """Real ground under water, sounded along lines this many cells apart that stop three cells short of the shore."""
    ground, grid = read_grid(SHARED / "data" / "terrains" / f"{name}.tif")
    row, column = np.indices(grid.shape)
    outward, level = 2 * np.hypot(row / grid.rows - 0.5, column / grid.columns - 0.5), np.nanquantile(ground, 0.45)
    dam = 1.1 * (level - np.nanmin(ground)) * ((outward - 0.7) / 0.27).clip(0) ** 2
    depth = np.nan_to_num(level - ground - dam, nan=-1)
    bodies = ndimage.label(depth > 0)[0]
    wet = bodies == np.argmax(np.bincount(bodies.ravel())[1:]) + 1
    shore = traced((np.where(wet, depth, -np.abs(depth)) / np.ptp(depth)).clip(-0.9, 0.9), grid, Progress())[0]
    sounded = np.flatnonzero((ndimage.distance_transform_edt(wet) > 3) & (row % spacing == 0))
    layers = {
        "POINTS": write_points(scratch / f"{name}.gpkg", *grid.centres(sounded), _EPSG, z=depth.ravel()[sounded]),
        "SHORE": write_lines(scratch / f"{name}-shore.gpkg", shore, _EPSG),
        "CELL_SIZE": grid.cell,
    }
    return layers, wet.sum() * grid.cell**2, depth[wet].sum() * grid.cell**2


def study(profile: Profile, scratch: Path) -> None:
    """bathymetry: its error at the check points, and its areas and volumes."""

    def chart(**parameters: Any) -> dict[str, Any]:
        return profile.run("terrafit:bathymetry", **{"Z_FIELD": "z", **parameters}, OUTPUT=scratch / "bed.tif")

    for name, level in _WATER_LEVELS.items():
        given = Case(name).parameters(scratch)
        given["SHORE"], _ = given.pop("BOUNDARY"), given.pop("EXTENT")
        print(f"{name}: {Case(name).score(chart(**given, WATER_LEVEL=level)['OUTPUT']):.3f} of the best peer's error")
    river, x = SHARED / "failing" / "maps" / "river-sections", np.linspace(500_150, 501_300, 500)
    bed = chart(POINTS=river / "sections.geojson", SHORE=river / "banks.geojson", TRACK_FIELD="track", CELL_SIZE=4)
    middle = bilinear(*read_grid(bed["OUTPUT"]), x, 5_000_000 + 120 * np.sin((x - 500_000) / 160))
    print(f"A channel 4 m deep: its centre line is at {middle.min():.2f} to {middle.max():.2f}")
    print("| Basin | Area | Volume | VOLUME_STD |\n| --- | --- | --- | --- |")
    spacings = {"canyon": 10, "glacier": 20, "valley": 20, "abyss": 10, "landslide": 20, "scarp": 10}
    for name in ("paraboloid", *spacings):
        layers, area, volume = flooded(name, spacings[name], scratch) if name in spacings else paraboloid(scratch)
        found = chart(**layers)
        errors = f"{found['AREA'] / area - 1:+.1%} | {found['VOLUME'] / volume - 1:+.1%}"
        print(f"| {name} | {errors} | {found['VOLUME_STD'] / volume:.1%} |", flush=True)
