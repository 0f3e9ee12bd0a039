"""Whether auto's error is honest, also when it is not told of the tracks."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from tools.qgis_process import Profile

from .cases import Case
from .targets import DEVELOPED_ON, OTHER_TERRAINS

_TRACKED = ("river-bend", "baja-tracks", "opinicon-lake", "rio-magnetic")


def run_auto(profile: Profile, case: Case, given: dict[str, Any], scratch: Path) -> tuple[float, str, str]:
    """Its score; two table cells, for EXPECTED_ERROR ÷ error and the share within the band; and its method."""
    result = profile.run("terrafit:auto", **given, OUTPUT=scratch / "out.tif", OUTPUT_STD=scratch / "std.tif")
    error = np.nanmean(np.abs(case.errors(result["OUTPUT"])))
    honesty = f"{result['EXPECTED_ERROR'] / error:.2f} | {case.coverage(result):.0%}"
    return error / case.best_peer, honesty, result["METHOD"]


def study(profile: Profile, scratch: Path) -> None:
    """auto with no TRACK_FIELD, on the cases that have one."""
    print("| Case | Error ÷ best peer's | EXPECTED_ERROR ÷ error | Within the band |\n" + "| --- " * 4 + "|")
    for case in map(Case, (*_TRACKED, *(f"{terrain}-lines" for terrain in (*DEVELOPED_ON, *OTHER_TERRAINS)))):
        given = case.parameters(scratch)
        given.pop("TRACK_FIELD", None)
        score, honesty, _ = run_auto(profile, case, given, scratch)
        print(f"| {case.name} | {score:.3f} | {honesty} |", flush=True)
