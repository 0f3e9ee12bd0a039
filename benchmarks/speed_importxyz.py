"""Importing text beside ogr2ogr, and point clouds of two sizes."""

from __future__ import annotations

import laspy
import numpy as np

from .timing import EPSG, Bench

ROWS = 1_000_000


def measure(bench: Bench) -> None:
    """A million rows of x, y, z and track, to a GeoPackage with a spatial index."""
    x, y, z = np.random.default_rng(0).random((3, ROWS))
    table = np.column_stack([500_000 + 50_000 * x, 4_000_000 + 50_000 * y, -3000 * z, np.arange(ROWS) // 5000])
    text = bench.scratch / "soundings.csv"
    np.savetxt(text, table, "%.2f,%.2f,%.2f,%d", header="x,y,z,track", comments="")
    options = " ".join(f"-oo {axis.upper()}_POSSIBLE_NAMES={axis}" for axis in "xyz")
    options += f" -oo AUTODETECT_TYPE=YES -select z,track -a_srs EPSG:{EPSG}"
    peer = min(bench.shell(f"rm -f ogr.gpkg; ogr2ogr ogr.gpkg {text.name} {options}") for _ in range(2))
    cost = bench.plugin("importxyz", INPUT=text, CRS=f"EPSG:{EPSG}", OUTPUT=bench.scratch / "soundings.gpkg")
    print(f"ogr2ogr: {peer}\nimportxyz: {cost}, {peer.seconds / cost.seconds:.1f} times faster")


def point_cloud(bench: Bench) -> None:
    """LAZ files of half a million points and of five million, in scan lines, to a GeoPackage with a spatial index."""
    costs = []
    for count in (ROWS // 2, 5 * ROWS):
        header = laspy.LasHeader(version="1.4", point_format=6)
        header.scales, header.offsets = [0.01] * 3, [500_000, 4_000_000, 0]
        cloud, jitter = laspy.LasData(header), np.random.default_rng(0).random((3, count))
        row, column = np.divmod(np.arange(count), 2000)
        cloud.x, cloud.y = 500_000 + column + jitter[0], 4_000_000 + row + jitter[1]
        cloud.z = 100 + 20 * np.sin(row / 90) * np.cos(column / 70) + jitter[2]
        cloud.write(path := bench.scratch / f"{count}.laz")
        costs.append(bench.plugin("importxyz", 1, INPUT=path, CRS=f"EPSG:{EPSG}", OUTPUT=path.with_suffix(".gpkg")))
        print(f"{count:,} points: {costs[-1]}")
    small, large = (cost.less(bench.start_up) for cost in costs)
    print(f"Without start-up, {large.seconds / small.seconds:.1f} times the time")
    print(f"and {large.megabytes / small.megabytes:.1f} times the memory")
