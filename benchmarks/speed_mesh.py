"""The mesher beside QGIS's own triangulation."""

from __future__ import annotations

import numpy as np

from terrafit.core.data.synthetic import GOUT_FAULT
from tools.layers import read_features, write_lines, write_points

from .timing import EPSG, Bench


def measure(bench: Bench) -> None:
    """50,000 triangles round a fault, beside as many from QGIS's Delaunay triangulation, which takes no fault."""
    x, y = 1000 * np.random.default_rng(0).random((2, 25_000))
    points = write_points(bench.scratch / "nodes.gpkg", x, y, EPSG, z=x)
    fault = write_lines(bench.scratch / "fault.gpkg", [1000 * GOUT_FAULT], EPSG)
    output = bench.scratch / "triangles.gpkg"
    qgis = bench.command(bench.profile.command("qgis:delaunaytriangulation", INPUT=points, OUTPUT=output))
    print(f"QGIS: {qgis}, {len(read_features(output)[0]):,} triangles")
    ours = bench.plugin("mesh", POINTS=points, FAULTS=fault, ELEMENTS=50_000, OUTPUT=output)
    print(f"mesh: {ours}, {len(read_features(output)[0]):,} triangles, {qgis.seconds / ours.seconds:.1f} times faster")
