"""ODETLAP beside GMT."""

from __future__ import annotations

from typing import Any

import numpy as np

from terrafit.core.data.inputs import Points
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.grid import Grid
from tools.layers import read_grid, write_points

from .timing import EPSG, Bench


def tracks(bench: Bench, rows: int, columns: int, share: float = 0.04) -> tuple[dict[str, Any], Points, np.ndarray]:
    """The parameters of a run on a generated survey, its soundings, and the true surface."""
    grid = Grid(0, rows, 1, rows, columns)
    truth = seafloor(grid)
    points = survey(grid, truth, share)
    layer = write_points(bench.scratch / "tracks.gpkg", points.x, points.y, EPSG, z=points.z)
    parameters = {"POINTS": layer, "Z_FIELD": "z", "EXTENT": f"0,{columns},0,{rows}", "CELL_SIZE": 1}
    return {**parameters, "OUTPUT": bench.scratch / "out.tif"}, points, truth


def measure(bench: Bench) -> None:
    """2048 × 2048 cells with tracks on 4% of them."""
    small = tracks(bench, 648, 648)[0]
    tenth = bench.plugin("odetlap", **small).less(bench.start_up)
    parameters, points, truth = tracks(bench, 2048, 2048)
    np.savetxt(bench.scratch / "tracks.xyz", np.column_stack([points.x, points.y, points.z]), "%.4f")
    region = "-R0/2048/0/2048 -I1 -r"
    gmt = bench.shell(f"gmt blockmedian tracks.xyz {region} | gmt surface {region} -Ggmt.nc")
    print(f"GMT: {gmt}, mean error {np.abs(read_grid(bench.scratch / 'gmt.nc')[0] - truth).mean():.2f}")
    for name, mode in (("one step", 1), ("two steps", 0)):
        cost = bench.plugin("odetlap", MODE=mode, **parameters)
        error = np.abs(read_grid(parameters["OUTPUT"])[0] - truth).mean()
        print(f"{name}: {cost}, {gmt.seconds / cost.seconds:.1f} times faster, mean error {error:.2f}")
    net = cost.less(bench.start_up)
    print(f"without start-up: {net.megabytes * 1e6 / truth.size:.0f} bytes a cell, ", end="")
    print(f"{net.seconds / tenth.seconds:.1f} times the time of a tenth of the cells")
