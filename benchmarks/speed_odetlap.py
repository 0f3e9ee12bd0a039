"""ODETLAP beside GMT."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import ogr
from shapely import affinity
from shapely.geometry import Point, Polygon
from shapely.ops import unary_union

from terrafit.core.data.inputs import Points
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.grid import Grid
from terrafit.core.geometry.shapes import Geometry
from tools import SHARED
from tools.layers import read_features, read_grid, write_layer, write_lines, write_points

from .timing import EPSG, Bench, Cost


def tracks(bench: Bench, rows: int, columns: int, share: float = 0.04) -> tuple[dict[str, Any], Points, np.ndarray]:
    """The parameters of a run on a generated survey, its soundings, and the true surface."""
    grid = Grid(0, rows, 1, rows, columns)
    truth = seafloor(grid)
    points = survey(grid, truth, share)
    layer = write_points(bench.scratch / "tracks.gpkg", points.x, points.y, EPSG, z=points.z)
    parameters = {"POINTS": layer, "Z_FIELD": "z", "EXTENT": f"0,{columns},0,{rows}", "CELL_SIZE": 1}
    return {**parameters, "OUTPUT": bench.scratch / "out.tif"}, points, truth


def gmt(bench: Bench, points: Points, truth: np.ndarray) -> Cost:
    np.savetxt(bench.scratch / "tracks.xyz", np.column_stack([points.x, points.y, points.z]), "%.4f")
    region = f"-R0/{truth.shape[1]}/0/{truth.shape[0]} -I1 -r"
    cost = bench.shell(f"gmt blockmedian tracks.xyz {region} | gmt surface {region} -Ggmt.nc")
    print(f"GMT: {cost}, mean error {np.abs(read_grid(bench.scratch / 'gmt.nc')[0] - truth).mean():.2f}")
    return cost


def measure(bench: Bench) -> None:
    """2048 × 2048 cells with tracks on 4% of them."""
    parameters, points, truth = tracks(bench, 2048, 2048)
    peer = gmt(bench, points, truth)
    for name, mode in (("one step", 1), ("two steps", 0)):
        cost = bench.plugin("odetlap", MODE=mode, **parameters)
        error = np.abs(read_grid(parameters["OUTPUT"])[0] - truth).mean()
        print(f"{name}: {cost}, {peer.seconds / cost.seconds:.1f} times faster, mean error {error:.2f}, ", end="")
        print(f"{cost.less(bench.start_up).megabytes * 1e6 / truth.size:.0f} bytes a cell")


def with_breaks(bench: Bench) -> None:
    """1024 × 1024 cells, open, with a fault across them, and inside a shore. Start-up is taken off."""
    parameters, _, truth = tracks(bench, 1024, 1024)
    fault = write_lines(bench.scratch / "fault.gpkg", [np.array([[-5, 307], [512, 563], [1029, 614.0]])], EPSG)
    shore = write_layer(bench.scratch / "shore.gpkg", [_shore(1024).wkb], ogr.wkbUnknown, EPSG)
    plain = bench.plugin("odetlap", 3, **parameters).less(bench.start_up)
    print(f"open: {plain}")
    for name, layer in (("FAULTS", fault), ("BOUNDARY", shore)):
        cost = bench.plugin("odetlap", 3, **parameters, **{name: layer}).less(bench.start_up)
        more = cost.less(plain).megabytes * 1e6 / truth.size
        print(f"{name}: {cost}, {cost.seconds / plain.seconds:.2f} times the time, {more:+.0f} bytes a cell")


def _shore(side: int) -> Geometry:
    """Lake Opinicon's, stretched over the grid; or without ../shared, one as ragged, with 49 islands."""
    file = SHARED / "cases" / "opinicon-lake" / "boundary.geojson"
    if file.exists():
        lake = unary_union(read_features(file)[0])
    else:
        turn = np.linspace(0, 2 * np.pi, 4000)
        radius = 1 + 0.25 * np.sin(7 * turn) + 0.06 * np.sin(61 * turn)
        islands = [Point(x, y).buffer(0.02) for x in np.linspace(-0.5, 0.5, 7) for y in np.linspace(-0.5, 0.5, 7)]
        lake = Polygon(radius[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])).difference(unary_union(islands))
    west, south, east, north = lake.bounds
    return affinity.scale(
        affinity.translate(lake, -west, -south), side / (east - west), side / (north - south), origin=(0, 0)
    )
