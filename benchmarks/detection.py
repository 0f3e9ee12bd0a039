"""How well and how fast faults are found."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from terrafit.core import Grid, write_raster
from terrafit.core.data.synthetic import GOUT_FAULT, gout_function, seafloor
from terrafit.core.geometry.shapes import lines_of, rings_of
from tests.fault_networks import Network, cell_centres, precision_and_recall
from tools import SHARED
from tools.layers import read_features, write_points
from tools.qgis_process import Profile

from .cases import Case
from .speed_odetlap import tracks
from .timing import EPSG, Bench

_SEEDS = range(100, 110)
_NETWORKS = ((1500, 0.02, False), (3000, 0.1, False), (10_000, 0.1, True))  # Count, noise, and whether on a raster.


def _raster(path: Path, values: np.ndarray) -> str:
    """On the unit square."""
    side = round(values.size**0.5)
    write_raster(str(path), Grid(0, 1, 1 / side, side, side), values.reshape(side, side), f"EPSG:{EPSG}")
    return str(path)


def study(profile: Profile, scratch: Path) -> None:
    """Detected faults: the shares of length within one point spacing or cell of the true ones (120 m for Reek)."""

    def scores(truth: list[np.ndarray], tolerance: float, **data: object) -> tuple[float, float]:
        result = profile.run("terrafit:detectfaults", OUTPUT=scratch / "faults.gpkg", **data)
        return precision_and_recall(lines_of(read_features(result["OUTPUT"])[0]), truth, tolerance)

    def show(name: str, precision: float, recall: float) -> None:
        print(f"| {name} | {precision:.3f} | {recall:.3f} |", flush=True)

    print("| Data | Precision | Recall |\n| --- | --- | --- |")
    case = Case("gout-fault")
    given = case.parameters(scratch)
    truth = lines_of(read_features(given["FAULTS"])[0])
    show(case.name, *scores(truth, 3000 / 1500**0.5, POINTS=given["POINTS"], Z_FIELD="z"))
    raster = _raster(scratch / "gout.tif", gout_function(*cell_centres(40)))
    show("the same on 40 × 40 cells", *scores([GOUT_FAULT], 1 / 40, RASTER=raster))
    mapped = rings_of(read_features(SHARED / "data/reek/fault_polygons.geojson")[0])
    show("Reek", *scores(mapped, 120, RASTER=SHARED / "data/reek/top_reek.tif"))
    for count, noise, gridded in _NETWORKS:
        results = []
        for network in map(Network, _SEEDS):
            x, y, z = network.sample(count, noise, gridded)
            data = (
                {"RASTER": _raster(scratch / "network.tif", z)}
                if gridded
                else {"POINTS": write_points(scratch / "network.gpkg", x, y, EPSG, z=z), "Z_FIELD": "z"}
            )
            results.append(scores(network.faults(), count**-0.5, **data))
        name = f"{len(results)} networks, {count:,} {'cells' if gridded else 'points'}, noise {noise:g}"
        show(f"{name}: mean", *np.mean(results, axis=0))
        show(f"{name}: worst", *np.min(results, axis=0))


def measure(bench: Bench) -> None:
    """Faults in 1,000 × 1,000 cells of rough ground, beside ODETLAP runs of that size."""
    ground = seafloor(Grid(0, 1000, 1, 1000, 1000)).ravel() + 300 * Network(0)(*cell_centres(1000))
    raster = _raster(bench.scratch / "faulted.tif", ground)
    detection = bench.plugin("detectfaults", RASTER=raster, OUTPUT=bench.scratch / "faults.gpkg")
    print(f"detection: {detection}")
    same_raster = {"RASTER": raster, "OUTPUT": bench.scratch / "out.tif"}
    for name, parameters in (("the same raster", same_raster), ("tracks", tracks(bench, 1000, 1000)[0])):
        cost = bench.plugin("odetlap", **parameters)
        print(f"odetlap on {name}: {cost}; detection takes {detection.seconds / cost.seconds:.1f} such runs")
