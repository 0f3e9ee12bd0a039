"""What HASM's Gauss passes add to their starting surface."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from scipy.interpolate import RBFInterpolator

from terrafit.core.data.synthetic import franke_function
from tools.layers import read_grid, write_points
from tools.qgis_process import Profile

from .cases import Case
from .timing import EPSG


def study(profile: Profile, scratch: Path) -> None:
    """HASM's error at its start and after its passes, over the best peer's or, for Franke, a thin plate's."""
    print("| Case | Start | Passes | After them |\n| --- | --- | --- | --- |")

    def both(parameters: dict[str, object]) -> tuple[Path, object, Path]:
        profile.run("terrafit:hasm", **parameters, MAX_PASSES=0, OUTPUT=scratch / "start.tif")
        passes = profile.run("terrafit:hasm", **parameters, OUTPUT=scratch / "end.tif")["PASSES"]
        return scratch / "start.tif", passes, scratch / "end.tif"

    for case in map(Case, ("tujunga-fusion", "colorado-temperature", "kilauea-scatter")):
        start, passes, end = both(case.parameters(scratch))
        print(f"| {case.name} | {case.score(start):.3f} | {passes} | {case.score(end):.3f} |", flush=True)

    xy = np.random.default_rng(0).random((400, 2))
    points = write_points(scratch / "franke.gpkg", *xy.T, EPSG, z=franke_function(*xy.T))
    start, passes, end = both({"POINTS": points, "Z_FIELD": "z", "EXTENT": "0,1,0,1", "CELL_SIZE": 0.01})
    centres = read_grid(end)[1].centres()
    truth = franke_function(*centres)
    plate = np.abs(RBFInterpolator(xy, franke_function(*xy.T))(np.column_stack(centres)) - truth).mean()
    before, after = (np.abs(read_grid(path)[0].ravel() - truth).mean() / plate for path in (start, end))
    print(f"| Franke, 400 exact points | {before:.3f} | {passes} | {after:.3f} |")
