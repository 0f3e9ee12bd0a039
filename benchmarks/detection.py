"""How well and how fast faults are found."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull
from shapely.geometry import LineString

from terrafit.core import Grid, write_raster
from terrafit.core.data.synthetic import GOUT_FAULT, gout_function, seafloor
from terrafit.core.geometry.shapes import lines_of, rings_of
from tests.fault_networks import Network, cell_centres, precision_and_recall
from tools import SHARED
from tools.layers import read_features, write_points
from tools.qgis_process import Profile

from .cases import Case
from .horizons import Horizon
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


def among_picks(profile: Profile, scratch: Path) -> None:
    """Faults among scattered picks: shares of length within one spacing, and what they gain the spline."""

    def found(points: str) -> list[np.ndarray]:
        result = profile.run("terrafit:detectfaults", POINTS=points, Z_FIELD="z", OUTPUT=scratch / "faults.gpkg")
        return lines_of(read_features(result["OUTPUT"])[0])

    def spacing(case: Case) -> float:
        table = case.table("points")
        return float(np.sqrt(ConvexHull(np.column_stack([table["x"], table["y"]])).volume / len(table)))

    print("| Data | Precision | Recall | Error with DETECT_FAULTS ÷ without |\n" + "| --- " * 4 + "|")
    for case in map(Case, ("drogon-faults", "glacier-faulted", "landslide-faulted", "reek-faults")):
        given = case.parameters(scratch)
        shapes = read_features(given.pop("FAULTS"))[0]
        precision, recall = precision_and_recall(
            found(given["POINTS"]), lines_of(shapes) + rings_of(shapes), spacing(case)
        )
        after, before = (
            case.score(profile.run("terrafit:spline", **given, DETECT_FAULTS=on, OUTPUT=scratch / "out.tif")["OUTPUT"])
            for on in (True, False)
        )
        print(f"| {case.name} | {precision:.2f} | {recall:.2f} | {after / before:.2f} |", flush=True)
    results = []
    for horizon in map(Horizon, range(500, 512)):
        x, y, z = horizon.picks()
        lines = found(write_points(scratch / "picks.gpkg", x, y, EPSG, z=z))
        results.append(precision_and_recall(lines, horizon.faults(), len(z) ** -0.5))
    print("| {} generated horizons | {:.2f} | {:.2f} | |".format(len(results), *np.mean(results, axis=0)))
    for case in map(Case, ("glacier-scatter", "franke-noisy", "meuse-zinc", "sic97")):
        length = sum(LineString(line).length for line in found(case.parameters(scratch)["POINTS"]))
        print(f"{case.name}: {length / spacing(case):.1f} spacings of false line", flush=True)


def many_picks(bench: Bench) -> None:
    """Faults among 10,000 and 100,000 picks, beside the spline on them."""
    grid = Grid(0, 1, 1e-3, 1000, 1000)
    ground = ndimage.gaussian_filter(seafloor(grid), 5)
    for count in (10_000, 100_000):
        x, y = np.random.default_rng(0).random((2, count))
        z = ndimage.map_coordinates(ground, grid.position(x, y), order=1, mode="nearest") + 300 * Network(0)(x, y)
        picks = {"POINTS": write_points(bench.scratch / "picks.gpkg", x, y, EPSG, z=z), "Z_FIELD": "z"}
        detection = bench.plugin("detectfaults", 1, **picks, OUTPUT=bench.scratch / "faults.gpkg")
        spline = bench.plugin("spline", 1, **picks, OUTPUT=bench.scratch / "out.tif")
        print(
            f"{count:,} picks: {detection}, which is {detection.seconds / spline.seconds:.2f} times the spline's time"
        )
