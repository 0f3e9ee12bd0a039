"""Grids larger than memory: on threads, and on Dask workers that this machine starts."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np

from terrafit.core.base.progress import Progress
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.files.geopackage import fill_with_points
from terrafit.core.files.rasters import write_raster
from terrafit.core.geometry.grid import Grid
from terrafit.core.geometry.table import Table
from tools import BUILD
from tools.layers import read_grid, write_points

from .speed_odetlap import tracks
from .timing import EPSG, Bench

_LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
_START_SECONDS = 90


class LoopbackCluster:
    """A real scheduler and its workers, each a process of its own. The scheduler has no TerraFit."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._processes, self.address = folder, [], ""

    def __enter__(self) -> LoopbackCluster:
        record = self._folder / "scheduler.json"
        record.unlink(missing_ok=True)
        self.scheduler = self._start("scheduler", "", "--port", "0", "--scheduler-file", str(record))
        deadline = time.monotonic() + _START_SECONDS
        while not self.address:
            try:
                self.address = json.loads(record.read_text())["address"]
            except (OSError, ValueError):
                if time.monotonic() > deadline:
                    self.__exit__()
                    raise
                time.sleep(0.1)
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
            process.wait()

    def add_worker(self, packages: Path | str = BUILD / "site", core: int | None = None) -> subprocess.Popen[bytes]:
        """Returns when it has joined. With a core, it uses no other, like a machine of its own."""
        from distributed import Client

        name = f"worker{len(self._processes)}"
        options = ["--no-nanny", "--nthreads", "1", "--name", name, "--local-directory", str(self._folder / name)]
        worker = self._start("worker", packages, self.address, *options, core=core)
        with Client(self.address, set_as_default=False) as client:
            deadline = time.monotonic() + _START_SECONDS
            while name not in [about["name"] for about in client.sync(client.scheduler.identity)["workers"].values()]:
                if time.monotonic() > deadline:
                    raise TimeoutError(f"{name} did not start")
                time.sleep(0.1)
        return worker

    def _start(
        self, kind: str, packages: Path | str, *options: str, core: int | None = None
    ) -> subprocess.Popen[bytes]:
        pinned = [] if core is None else ["taskset", "-c", str(core)]
        command = [*pinned, sys.executable, "-m", "dask", kind, *options, *_LOOPBACK]
        environment = {**os.environ, "PYTHONPATH": str(packages)}
        self._processes.append(subprocess.Popen(command, cwd=self._folder, env=environment, stderr=subprocess.DEVNULL))
        return self._processes[-1]


def measure(bench: Bench) -> None:
    """3,000 × 3,600 cells with MEMORY_LIMIT=500, beside the single solve: on threads, and on Dask workers."""
    parameters = tracks(bench, 3000, 3600)[0]
    print(f"single solve: {bench.plugin('odetlap', 1, **parameters)}", flush=True)
    single = read_grid(parameters["OUTPUT"])[0]

    def tiled(name: str, **more: object) -> float:
        cost = bench.plugin("odetlap", 1, MEMORY_LIMIT=500, **parameters, **more)
        away = np.abs(read_grid(parameters["OUTPUT"])[0] - single).max() / np.ptp(single)
        print(f"{name}: {cost}, at most {away:.3%} of the relief from the single solve", flush=True)
        return cost.seconds

    tiled("threads")
    cores = sorted(os.sched_getaffinity(0))
    with LoopbackCluster(bench.scratch) as cluster:
        worker = cluster.add_worker(core=cores[0])
        one = tiled("one worker", SCHEDULER=cluster.address)
        cluster.add_worker(core=cores[-1])
        two = tiled("two workers", SCHEDULER=cluster.address)
        print(f"speed-up from one worker to two: {one / two:.2f}")
        killer = threading.Timer(two / 2, worker.kill)
        killer.start()
        tiled("two workers, one killed midway", SCHEDULER=cluster.address)
        killer.join()


def other_methods(bench: Bench) -> None:
    """adaptive, kriging and auto on 600 × 700 cells with MEMORY_LIMIT=60: on threads, and on two Dask workers."""
    parameters = tracks(bench, 600, 700)[0]
    with LoopbackCluster(bench.scratch) as cluster:
        cluster.add_worker(), cluster.add_worker()
        for algorithm, settings in (("adaptive", {"STRENGTH": 0.8}), ("kriging", {}), ("auto", {})):
            print(f"{algorithm}, single solve: {bench.plugin(algorithm, 1, **parameters, **settings)}")
            single = read_grid(parameters["OUTPUT"])[0]
            for name, more in (("threads", {}), ("two workers", {"SCHEDULER": cluster.address})):
                cost = bench.plugin(algorithm, 1, **parameters, **settings, **more, MEMORY_LIMIT=60)
                away = np.abs(read_grid(parameters["OUTPUT"])[0] - single).max() / np.ptp(single)
                print(f"  {name}: {cost}, at most {away:.3%} of the relief from it", flush=True)


def voids(bench: Bench) -> None:
    """fillvoids on 3,000 × 3,600 cells with MEMORY_LIMIT=500: many small voids, and one 1,200 cells wide."""
    grid = Grid(0, 3000, 1, 3000, 3600)
    row, column = np.indices(grid.shape)
    void = (np.hypot(row - 1500, column - 1800) < 600) | (np.hypot(row % 150 - 75, column % 150 - 75) < 15)
    source, output = bench.scratch / "voids.tif", bench.scratch / "filled.tif"
    write_raster(str(source), grid, np.where(void, np.nan, seafloor(grid)), f"EPSG:{EPSG}")
    print(f"single solve of {void.sum():,} cells: {bench.plugin('fillvoids', 1, RASTER=source, OUTPUT=output)}")
    single = read_grid(output)[0]
    cost = bench.plugin("fillvoids", 1, RASTER=source, OUTPUT=output, MEMORY_LIMIT=500)
    away = np.abs(read_grid(output)[0] - single).max() / np.ptp(single)
    print(f"tiles: {cost}, at most {away:.3%} of the relief from the single solve")


def hundred_million_cells(bench: Bench) -> None:
    """10,000 × 10,000 cells from 10 million points with MEMORY_LIMIT=3000, beside 2048 × 2048."""
    grid = Grid(0, 10_000, 1, 10_000, 10_000)
    points = survey(grid, seafloor(grid), 0.1)
    layer = write_points(bench.scratch / "many.gpkg", points.x[:0], points.y[:0], EPSG, z=points.z[:1])
    table = Table("Point", np.column_stack([points.x, points.y]), {"z": points.z})
    fill_with_points(layer, table, Progress())
    del points, table
    output = bench.scratch / "large.tif"
    large = {"POINTS": layer, "Z_FIELD": "z", "EXTENT": "0,10000,0,10000", "CELL_SIZE": 1, "MEMORY_LIMIT": 3000}
    per_cell = []
    for side, parameters in ((2048, tracks(bench, 2048, 2048)[0]), (10_000, {**large, "OUTPUT": output})):
        before = sum(os.times()[2:4])
        cost = bench.plugin("odetlap", 1, **parameters)
        processor = sum(os.times()[2:4]) - before
        print(f"{side:,} × {side:,}: {cost}, {processor:.1f} s of processor time", flush=True)
        per_cell.append(np.array([cost.seconds, cost.seconds - bench.start_up.seconds, processor]) / side**2)
    whole, net, processor = per_cell[1] / per_cell[0]
    print(f"{whole:.2f} times the time per cell; {net:.2f} without QGIS's start-up; {processor:.2f} in processor time")
