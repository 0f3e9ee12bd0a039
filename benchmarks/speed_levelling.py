"""Levelling beside GMT's x2sys."""

from __future__ import annotations

import numpy as np

from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.grid import Grid
from tools.layers import read_features, write_points

from .timing import EPSG, Bench

_X2SYS = """
export X2SYS_HOME=$PWD
gmt x2sys_init survey -Dxyz -Exyz -F -R-1/2049/-1/2049 -I100
gmt x2sys_cross track_*.xyz -Tsurvey -Qe > crossovers.txt
gmt x2sys_list crossovers.txt -Tsurvey -Cz -Fnc > differences.txt
gmt x2sys_solve differences.txt -Tsurvey -Cz -Ec > offsets.txt
"""


def measure(bench: Bench) -> None:
    """Tracks on 4% of 2048 × 2048 cells, each with an offset. GMT only finds the offsets, and writes no points."""
    grid = Grid(0, 2048, 1, 2048, 2048)
    points = survey(grid, seafloor(grid), 0.04)
    track = np.unique(points.track, return_inverse=True)[1]
    planted = np.random.default_rng(0).normal(0, 20, track.max() + 1)
    rows = np.column_stack([points.x, points.y, points.z + planted[track]])
    for number in range(len(planted)):
        np.savetxt(bench.scratch / f"track_{number}.xyz", rows[track == number], "%.4f")
    layer = write_points(bench.scratch / "offset.gpkg", points.x, points.y, EPSG, z=rows[:, 2], track=track)

    def error(numbers: np.ndarray, offsets: np.ndarray) -> str:
        return f"{len(numbers)} offsets with an RMS error of {np.std(offsets - planted[numbers]):.2f}"

    gmt = bench.shell(_X2SYS)
    names, _, offsets = np.loadtxt(bench.scratch / "offsets.txt", str, unpack=True)
    print(f"{len(rows):,} points")
    print(f"GMT x2sys: {gmt}, {error(np.char.lstrip(names, 'track_').astype(int), offsets.astype(float))}")
    outputs = {"OUTPUT": bench.scratch / "levelled.gpkg", "OUTPUT_TRACKS": bench.scratch / "found.gpkg"}
    ours = bench.plugin("leveltracks", POINTS=layer, Z_FIELD="z", TRACK_FIELD="track", **outputs)
    found = read_features(outputs["OUTPUT_TRACKS"])[1]
    print(f"leveltracks: {ours}, {error(found['track'], found['offset'])}")
