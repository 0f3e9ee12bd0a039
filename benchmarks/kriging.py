"""Kriging's accuracy, on the cases that it is made for and on terrain."""

from __future__ import annotations

import statistics
from pathlib import Path

import numpy as np

from tools import SHARED
from tools.layers import read_grid
from tools.qgis_process import Profile

from .cases import Case, bilinear
from .targets import DEVELOPED_ON, OTHER_TERRAINS

_GROUPS: dict[str, tuple[list[str], bool]] = {  # The cases, and LOCAL.
    "soil, ore and air": (["meuse-zinc", "walker-lake", "sic97", "sic2004-release"], False),
    "faults": (["gout-fault", "reek-faults", "drogon-faults"], False),
    **{
        f"{kind}, {half}": ([f"{terrain}-{kind}" for terrain in terrains], kind != "contours")
        for kind in ("scatter", "lines", "contours")
        for half, terrains in (("developed on", DEVELOPED_ON), ("others", OTHER_TERRAINS))
    },
}


def study(profile: Profile, scratch: Path) -> None:
    """kriging's scores, and the share of check points within 1.96 standard errors."""
    outputs = {"OUTPUT": scratch / "out.tif", "OUTPUT_STD": scratch / "std.tif"}
    print("| Cases | LOCAL | Geometric mean | Each |\n" + "| --- " * 4 + "|")
    for group, (names, local) in _GROUPS.items():
        scores, each = [], []
        for case in map(Case, names):
            result = profile.run("terrafit:kriging", **case.parameters(scratch), LOCAL=local, **outputs)
            scores.append(case.score(result["OUTPUT"]))
            each.append(f"{case.name} {scores[-1]:.3f}, {case.coverage(result):.0%}")
        print(f"| {group} | {local} | {statistics.geometric_mean(scores):.3f} | {'; '.join(each)} |", flush=True)
    folder = SHARED / "data" / "satellite-temperature"
    profile.run("terrafit:kriging", RASTER=folder / "train.tif", **outputs)
    (train, grid), (truth, _) = read_grid(folder / "train.tif"), read_grid(folder / "truth.tif")
    hidden = np.flatnonzero(np.isnan(train) & np.isfinite(truth))
    ours, std = (bilinear(*read_grid(path), *grid.centres(hidden)) for path in outputs.values())
    error = np.abs(ours - truth.ravel()[hidden])
    print(f"\nsatellite-temperature: mean error {error.mean():.3f} °C, {np.mean(error <= 1.96 * std):.0%}")
