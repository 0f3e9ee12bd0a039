"""SPAA on a large levelling network."""

from __future__ import annotations

from typing import Any

import numpy as np

from terrafit.core.data.differences import Differences
from terrafit.core.data.inputs import Points
from tools.layers import read_grid, write_lines, write_points

from .timing import EPSG, Bench

SIDE = 100_000.0


def dome(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return 12 * np.exp(-((x / SIDE - 0.45) ** 2 + (y / SIDE - 0.55) ** 2) / 0.12) - 3


def network(points: int, differences: int, noise_seed: int = 0) -> tuple[Points, Differences]:
    """Stations and short levelled lines over the dome. The seed changes only the noise."""
    places, noise = np.random.default_rng(1), np.random.default_rng([2, noise_seed])
    x, y = SIDE * places.random((2, points))
    start = SIDE * places.random((differences, 2))
    end = np.clip(start + places.normal(0, 0.03 * SIDE, start.shape), 0, SIDE)
    sigma = places.uniform(0.05, 0.2, differences)
    rise = dome(*end.T) - dome(*start.T) + noise.normal(0, sigma)
    return Points(x, y, dome(x, y) + noise.normal(0, 0.3, points), 0.3), Differences(start, end, rise, sigma)


def parameters_of(folder: Any, points: Points, differences: Differences, epsg: int = EPSG) -> dict[str, Any]:
    lines = list(np.stack([differences.start, differences.end], axis=1))
    return {
        "POINTS": write_points(folder / "stations.gpkg", points.x, points.y, epsg, z=points.z, sigma=points.sigma),
        "Z_FIELD": "z",
        "SIGMA_FIELD": "sigma",
        "DIFFERENCES": write_lines(folder / "lines.gpkg", lines, epsg, dz=differences.value, sigma=differences.sigma),
        "DIFFERENCE_FIELD": "dz",
        "DIFFERENCE_SIGMA_FIELD": "sigma",
    }


def measure(bench: Bench) -> None:
    """100,000 observations on 400 patches, with the standard error, beside 10,000 on the same patches and on 36."""
    outputs = {"OUTPUT": bench.scratch / "out.tif", "OUTPUT_STD": bench.scratch / "std.tif"}
    seconds = []
    for count, across in ((100_000, 20), (10_000, 20), (10_000, 6)):
        parameters = parameters_of(bench.scratch, *network(count // 100, count - count // 100))
        cost = bench.plugin("spaa", PATCH_SIZE=SIDE / across, CELL_SIZE=200, **parameters, **outputs)
        values, grid = read_grid(outputs["OUTPUT"])
        error = np.abs(values.ravel() - dome(*grid.centres())).mean()
        print(f"{count:,} observations, {across} × {across} patches: {cost}, mean error {error:.3f}")
        seconds.append(cost.less(bench.start_up).seconds)
    print(f"without start-up: {seconds[0] / seconds[1]:.1f} and {seconds[0] / seconds[2]:.1f} times the time")
