"""make speed: whole qgis_process runs beside the peers. Words on the command line pick some of them."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from tools import SHARED

from . import (
    detection,
    hot_spots,
    speed_choice,
    speed_grass,
    speed_importxyz,
    speed_kriging,
    speed_levelling,
    speed_mesh,
    speed_odetlap,
    speed_spaa,
    speed_spline,
    speed_tiles,
    speed_voids,
)
from .timing import Bench

BENCHMARKS = {
    "odetlap": speed_odetlap.measure,
    "breaks": speed_odetlap.with_breaks,
    "choice": speed_choice.measure,
    "growth": speed_choice.growth,
    "grass": speed_grass.measure,
    "spline-million": speed_spline.many_points,
    "kriging": speed_kriging.measure,
    "kriging-million": speed_kriging.many_points,
    "detectfaults": detection.measure,
    "picks": detection.many_picks,
    "spaa": speed_spaa.measure,
    "fillvoids": speed_voids.measure,
    "tiles": speed_tiles.measure,
    "tiles-methods": speed_tiles.other_methods,
    "tiles-voids": speed_tiles.voids,
    "tiles-large": speed_tiles.hundred_million_cells,
    "importxyz": speed_importxyz.measure,
    "importxyz-laz": speed_importxyz.point_cloud,
    "leveltracks": speed_levelling.measure,
    "mesh": speed_mesh.measure,
    "profile": hot_spots.measure,
}
ON_SCORED_CASES = {"grass", "fillvoids"}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        print(f"QGIS's start-up: {bench.start_up}")
        for name in sys.argv[1:] or BENCHMARKS:
            print(f"\n{name}: {BENCHMARKS[name].__doc__}", flush=True)
            if name in ON_SCORED_CASES and not (SHARED / "cases").is_dir():
                print("skipped: needs the scored cases")
            else:
                BENCHMARKS[name](bench)
