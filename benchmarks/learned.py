"""What the learnt correction gains."""

from __future__ import annotations

import statistics
from pathlib import Path

from tools.qgis_process import Profile

from .cases import Case
from .targets import OTHER_TERRAINS


def study(profile: Profile, scratch: Path) -> None:
    """auto on the four terrains that it was not developed on, with LEARNED and without: geometric means."""

    def score(case: Case, finer: int, learned: bool) -> float:
        parameters = {**case.parameters(scratch), "CELL_SIZE": case.about["cell_size"] / finer, "LEARNED": learned}
        return case.score(profile.run("terrafit:auto", **parameters, OUTPUT=scratch / "out.tif")["OUTPUT"])

    print("| Data | With | Without | Ratio | The worst ratio |\n" + "| --- " * 5 + "|")
    for kind, finer in (("contours", 1), ("contours", 3), ("scatter", 1), ("lines", 1)):
        cases = [Case(f"{terrain}-{kind}") for terrain in OTHER_TERRAINS]
        pairs = [[score(case, finer, learned) for learned in (True, False)] for case in cases]
        on, off = map(statistics.geometric_mean, zip(*pairs))
        name, worst = kind + f", cells {finer} times finer" * (finer > 1), max(a / b for a, b in pairs)
        print(f"| {name} | {on:.3f} | {off:.3f} | {on / off:.3f} | {worst:.3f} |", flush=True)
