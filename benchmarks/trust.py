"""Whether auto's own estimates of its error hold on data that it has not seen."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from tools.qgis_process import Profile

from .cases import Case


def coverage(case: Case, result: dict[str, Any]) -> float:
    return float(np.nanmean(np.abs(case.errors(result["OUTPUT"])) <= 1.96 * case.read_at_checks(result["OUTPUT_STD"])))


def study(profile: Profile, scratch: Path) -> None:
    """auto's 95% band and its CV_MAE, against the check points."""
    print("| Case | Within the band | CV_MAE ÷ error at the check points |\n| --- | --- | --- |")
    for case in map(Case, ("tujunga-tracks", "baja-tracks", "kilauea-scatter", "franke-noisy")):
        outputs = {"OUTPUT": scratch / "out.tif", "OUTPUT_STD": scratch / "std.tif"}
        result = profile.run("terrafit:auto", **case.parameters(scratch), **outputs)
        ratio = result["CV_MAE"] / np.nanmean(np.abs(case.errors(result["OUTPUT"])))
        print(f"| {case.name} | {coverage(case, result):.1%} | {ratio:.2f} |", flush=True)
