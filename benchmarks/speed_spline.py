"""The spline beside GRASS, and on a million points."""

from __future__ import annotations

import numpy as np

from terrafit.core.synthetic import GOUT_FAULT, gout_function
from tools import SHARED
from tools.layers import write_lines, write_points

from .cases import Case
from .timing import EPSG, Bench


def beside_grass(bench: Bench) -> None:
    """baja-tracks with defaults."""
    if not (SHARED / "cases").is_dir():
        print("skipped: needs the scored cases")
        return
    case = Case("baja-tracks")
    parameters = case.parameters(bench.scratch)
    west, east, south, north = case.about["extent"]
    grass = bench.grass(
        case.about["epsg"],
        f"v.in.ogr input={parameters['POINTS']} output=points",
        f"g.region w={west} e={east} s={south} n={north} res={case.about['cell_size']}",
        "v.surf.rst input=points zcolumn=z elevation=surface",
        "r.out.gdal input=surface output=grass.tif --overwrite",
    )
    ours = bench.plugin("spline", 1, **parameters, OUTPUT=bench.scratch / "out.tif")
    print(f"GRASS v.surf.rst: {grass}, error {case.score(bench.scratch / 'grass.tif'):.2f} of the best peer's")
    print(f"spline: {ours}, {ours.seconds / grass.seconds:.2f} of its time, ", end="")
    print(f"error {case.score(bench.scratch / 'out.tif'):.2f}")


def many_points(bench: Bench) -> None:
    """Noisy points across a fault, with defaults, onto 1000 × 1000 cells."""
    fault = write_lines(bench.scratch / "fault.gpkg", [1000 * GOUT_FAULT], EPSG)
    random, costs = np.random.default_rng(0), []
    for count in (100_000, 1_000_000):
        x, y = random.random((2, count))
        z = gout_function(x, y) + random.normal(0, 0.01, count)
        points = write_points(bench.scratch / "points.gpkg", 1000 * x, 1000 * y, EPSG, z=z)
        costs.append(
            bench.plugin(
                "spline", 1, POINTS=points, Z_FIELD="z", FAULTS=fault, CELL_SIZE=1, OUTPUT=bench.scratch / "out.tif"
            )
        )
        print(f"{count:,} points: {costs[-1]}")
    few, many = (cost.less(bench.start_up).seconds for cost in costs)
    print(f"without start-up, ten times the points take {many / few:.1f} times as long")
