"""The spline on a million points."""

from __future__ import annotations

import numpy as np

from terrafit.core.data.synthetic import GOUT_FAULT, gout_function
from tools.layers import write_lines, write_points

from .timing import EPSG, Bench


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
