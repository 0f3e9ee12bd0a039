"""Where each algorithm spends its time, from reading the layer to writing the file."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import FrameType

import numpy as np

from terrafit.core import Grid, write_raster
from terrafit.core.synthetic import GOUT_FAULT, gout_function, seafloor, survey
from tools.layers import write_lines, write_points

from .timing import EPSG, Bench

_WAITING = ("wait", "result", "_worker", "_wait_for_tstate_lock")


def _own_function(frame: FrameType | None) -> str:
    """The innermost function of ours on a stack, or "" if the thread only waits."""
    if frame is not None and frame.f_code.co_name in _WAITING:
        return ""
    while frame is not None:
        _, ours, module = frame.f_code.co_filename.rpartition("/terrafit/")
        if ours and module != "core/machine.py" and not frame.f_code.co_name.startswith("<"):
            return f"{module}:{frame.f_code.co_name}"
        frame = frame.f_back
    return ""


def sampled(work: Callable[[], object]) -> Counter[str]:
    """By sampling the stacks, since cProfile sees only one thread."""
    counts: Counter[str] = Counter()
    done = threading.Event()

    def sample() -> None:
        while not done.wait(0.01):
            counts.update(filter(None, map(_own_function, sys._current_frames().values())))

    threading.Thread(target=sample).start()
    try:
        work()
    finally:
        done.set()
    return counts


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
    """The three functions of each algorithm in which its threads are most often found."""
    from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

    from terrafit.algorithms.provider import ALGORITHMS

    os.environ.update(bench.profile.settings)
    application = QgsApplication([], False)
    application.initQgis()
    for name, parameters in _jobs(bench.scratch).items():
        algorithm = next(kind for kind in ALGORITHMS if name == kind.ID)().create()
        parameters["OUTPUT"] = str(
            bench.scratch / f"o.{algorithm.parameterDefinition('OUTPUT').defaultFileExtension()}"
        )
        start = time.perf_counter()
        counts = sampled(
            partial(algorithm.processAlgorithm, parameters, QgsProcessingContext(), QgsProcessingFeedback())
        )
        largest = ", ".join(f"{place} {count / sum(counts.values()):.0%}" for place, count in counts.most_common(3))
        print(f"{name}, {time.perf_counter() - start:.1f} s: {largest}", flush=True)
