"""Where each algorithm spends its time, from reading the layer to writing the file."""

from __future__ import annotations

import os
import subprocess
import time
from collections import Counter
from pathlib import Path

import numpy as np

from terrafit.core import Grid, write_raster
from terrafit.core.data.synthetic import GOUT_FAULT, gout_function, seafloor, survey
from tools import ROOT
from tools.layers import write_lines, write_points

from .timing import EPSG, Bench

_WRITE_FEATURES = ("leveltracks", "detectfaults", "mesh", "importxyz")


def _jobs(folder: Path) -> dict[str, dict[str, object]]:
    grid = Grid(0, 700, 1, 700, 700)
    truth = seafloor(grid)
    tracks = survey(grid, truth, 0.06, noise=3)
    soundings = {"POINTS": write_points(folder / "t.gpkg", tracks.x, tracks.y, EPSG, z=tracks.z, track=tracks.track)}
    soundings.update(Z_FIELD="z", TRACK_FIELD="track", CELL_SIZE="1")
    x, y = np.random.default_rng(0).random((2, 5000))
    picks = {"POINTS": write_points(folder / "p.gpkg", 700 * x, 700 * y, EPSG, z=gout_function(x, y)), "Z_FIELD": "z"}
    faults = write_lines(folder / "f.gpkg", [700 * GOUT_FAULT], EPSG)
    holed = np.where(np.abs(seafloor(grid, 1) + 3150) < 20, np.nan, truth)
    write_raster(str(folder / "holed.tif"), grid, holed, f"EPSG:{EPSG}")
    np.savetxt(folder / "t.xyz", np.tile(np.column_stack([tracks.x, tracks.y, tracks.z]), (10, 1)), "%.3f")
    return {
        "odetlap": {**soundings},
        "auto": {**soundings},
        "adaptive": {**soundings, "STRENGTH": 0.8},
        "kriging": {**soundings},
        "hasm": {**soundings},
        "leveltracks": {**soundings},
        "spline": {**picks, "FAULTS": faults},
        "spaa": {**picks},
        "detectfaults": {**picks},
        "mesh": {**picks, "FAULTS": faults, "ELEMENTS": 20_000},
        "fillvoids": {"RASTER": str(folder / "holed.tif")},
        "importxyz": {"INPUT": str(folder / "t.xyz"), "CRS": f"EPSG:{EPSG}"},
    }


def measure(bench: Bench) -> None:
    """The three functions of each algorithm in which the threads of qgis_process are most often found."""
    record, environment = bench.scratch / "samples.txt", bench.profile.environment
    sampler = str(ROOT / "benchmarks" / "sampler")
    environment.update(PYTHONPATH=os.pathsep.join([sampler, environment["PYTHONPATH"]]), TERRAFIT_SAMPLES=str(record))
    for name, parameters in _jobs(bench.scratch).items():
        output = bench.scratch / ("out.gpkg" if name in _WRITE_FEATURES else "out.tif")
        command = bench.profile.command(f"terrafit:{name}", **parameters, OUTPUT=output)
        start = time.perf_counter()
        subprocess.run(command, env=environment, capture_output=True, check=True)
        seconds, counts = time.perf_counter() - start, Counter(record.read_text().split())
        largest = ", ".join(f"{place} {count / sum(counts.values()):.0%}" for place, count in counts.most_common(3))
        print(f"{name}, {seconds:.1f} s: {largest}", flush=True)
