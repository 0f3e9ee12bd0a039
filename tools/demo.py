"""make demo: generate sample data, run the plugin on them through qgis_process, and draw the results."""

from __future__ import annotations

import shutil
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from terrafit.core.data.synthetic import GOUT_FAULT, gout_function, seafloor, survey
from terrafit.core.geometry.grid import Grid
from terrafit.core.outputs.relief import shaded

from . import BUILD
from .layers import read_features, read_grid, write_lines, write_points
from .qgis_process import Profile

FOLDER = BUILD / "demo"
EPSG = 32631


def run(algorithm: str, **parameters: object) -> dict[str, Any]:
    profile = Profile()
    print(f"\n{profile.as_typed(profile.command(algorithm, **parameters))}")
    return profile.run(algorithm, **parameters)


def panels(*titles: str) -> tuple[Figure, Any]:
    figure = Figure(figsize=(4.6 * len(titles), 4.9), layout="constrained")
    axes = figure.subplots(1, len(titles), sharex=True, sharey=True)
    for axis, title in zip(axes, titles):
        axis.set(title=title, xticks=[], yticks=[], aspect="equal")
    return figure, axes


def draw_surface(axis: Any, path: str) -> None:
    values, grid = read_grid(path)
    axis.imshow(shaded(values), extent=grid.extent)


def save(figure: Figure, name: str) -> None:
    figure.savefig(FOLDER / name, dpi=90)
    print(f"Picture: {FOLDER / name}")


def ship_tracks() -> None:
    grid = Grid(500_000, 4_040_000, 100, 400, 400)
    points = survey(grid, seafloor(grid), share=0.12, noise=12)
    result = run(
        "terrafit:odetlap",
        POINTS=write_points(FOLDER / "soundings.gpkg", points.x, points.y, EPSG, z=points.z, track=points.track),
        Z_FIELD="z",
        OUTPUT=FOLDER / "seafloor.tif",
        OUTPUT_PRELIMINARY=FOLDER / "seafloor_one_step.tif",
    )
    figure, axes = panels("Soundings", "One step: the tracks show", f"Two steps, r = {result['SMOOTHING_USED']:.0f}")
    axes[0].scatter(points.x, points.y, s=0.3, c="#22306b", linewidths=0)
    draw_surface(axes[1], result["OUTPUT_PRELIMINARY"])
    draw_surface(axes[2], result["OUTPUT"])
    save(figure, "seafloor.png")


def faulted_points() -> str:
    x, y = np.random.default_rng(0).random((2, 1500))
    return write_points(
        FOLDER / "picks.gpkg", 500_000 + 3000 * x, 4_000_000 + 3000 * y, EPSG, z=100 * gout_function(x, y)
    )


def drawn_fault(points: str) -> None:
    fault = write_lines(FOLDER / "fault.gpkg", [3000 * GOUT_FAULT + [500_000, 4_000_000]], EPSG)
    figure, axes = panels("A spline that ignores the fault", "With the fault drawn")
    draw_surface(axes[0], run("terrafit:spline", POINTS=points, Z_FIELD="z", OUTPUT=FOLDER / "smeared.tif")["OUTPUT"])
    draw_surface(
        axes[1],
        run("terrafit:spline", POINTS=points, Z_FIELD="z", FAULTS=fault, OUTPUT=FOLDER / "faulted.tif")["OUTPUT"],
    )
    save(figure, "faulted.png")


def whole_chain(points: str) -> None:
    result = run(
        "terrafit:spline",
        POINTS=points,
        Z_FIELD="z",
        DETECT_FAULTS="true",
        OUTPUT=FOLDER / "horizon.tif",
        OUTPUT_FAULTS=FOLDER / "faults_found.gpkg",
        OUTPUT_TRIANGLES=FOLDER / "mesh.gpkg",
        OUTPUT_REPORT=FOLDER / "horizon.html",
    )
    figure, axes = panels("Bare points", "The fault found, and the mesh", "The surface")
    picks, fields = read_features(points)
    axes[0].scatter([pick.x for pick in picks], [pick.y for pick in picks], s=9, c=fields["z"], linewidths=0)
    for triangle in read_features(result["OUTPUT_TRIANGLES"])[0]:
        axes[1].plot(*triangle.exterior.xy, color="#2b6cb0", linewidth=0.3)
    for line in read_features(result["OUTPUT_FAULTS"])[0]:
        axes[1].plot(*line.xy, color="#c1272d", linewidth=2)
    draw_surface(axes[2], result["OUTPUT"])
    save(figure, "chain.png")


if __name__ == "__main__":
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    ship_tracks()
    picks = faulted_points()
    drawn_fault(picks)
    whole_chain(picks)
