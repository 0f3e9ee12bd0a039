"""What it costs to hide the tracks, as in table 2 of Lau and Franklin."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from scipy import ndimage

from terrafit.core.geometry.grid import Grid
from tools.layers import read_grid
from tools.qgis_process import Profile

from .cases import Case, bilinear


def footprint(values: np.ndarray, grid: Grid, x: np.ndarray, y: np.ndarray) -> float:
    """Measured on the output itself, apart from the engine's own gauge."""
    empty = np.ones(grid.shape, bool)
    empty.ravel()[grid.cell_of(x, y)] = False
    distance = ndimage.distance_transform_edt(empty)[1:-1, 1:-1]
    curvature = np.abs(ndimage.laplace(values))[1:-1, 1:-1]
    return float(curvature[distance == 0].mean() / curvature[(distance >= 3) & (distance <= 6)].mean())


def study(profile: Profile, scratch: Path) -> None:
    """Two steps beside the smallest square mean filter of step 1 that leaves no more footprint."""
    print("| Case | r | Footprint | Mean misfit | Filter's width | Its footprint | Its misfit |\n" + "| --- " * 7 + "|")
    for case in map(Case, ("tujunga-tracks", "baja-tracks")):
        outputs = {"OUTPUT": scratch / "two.tif", "OUTPUT_PRELIMINARY": scratch / "one.tif"}
        result = profile.run("terrafit:odetlap", **case.parameters(scratch), **outputs)
        (two, grid), (one, _) = map(read_grid, outputs.values())
        x, y, z = (case.table("points")[name] for name in "xyz")
        reached = footprint(two, grid, x, y)
        for width in range(3, 101, 2):
            filtered = ndimage.uniform_filter(np.pad(one, width, "reflect", reflect_type="odd"), width)
            filtered = filtered[width:-width, width:-width]
            if footprint(filtered, grid, x, y) <= reached:
                break
        ours, theirs = (np.abs(bilinear(values, grid, x, y) - z).mean() for values in (two, filtered))
        print(
            f"| {case.name} | {result['SMOOTHING_USED']:.1f} | {reached:.2f} | {ours:.1f} m | {width} cells "
            f"| {footprint(filtered, grid, x, y):.2f} | {theirs:.1f} m |"
        )
