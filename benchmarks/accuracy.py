"""make accuracy: every target through qgis_process, then the studies. Words on the command line pick some of them."""

from __future__ import annotations

import statistics
import sys
import tempfile
import time
from pathlib import Path

from tools import SHARED
from tools.qgis_process import Profile

from . import detection, kriging, lakes, levelling, passes, stripes, trust
from .cases import Case
from .targets import TARGETS

STUDIES = {
    "stripes": stripes.study,
    "detection": detection.study,
    "kriging": kriging.study,
    "passes": passes.study,
    "levelling": levelling.study,
    "lakes": lakes.study,
    "trust": trust.study,
}


def main(words: list[str], scratch: Path) -> None:
    profile = Profile()
    automatic = []
    print("| Run | Error ÷ best peer's | Target | Seconds | Method |\n" + "| --- " * 5 + "|")
    for target in TARGETS:
        if all(word in str(target) for word in words):
            case = Case(target.case)
            parameters = target.applied_to(case.parameters(scratch))
            start = time.perf_counter()
            result = profile.run(f"terrafit:{target.algorithm}", OUTPUT=scratch / "out.tif", **parameters)
            seconds, score = time.perf_counter() - start, case.score(result["OUTPUT"])
            method = result.get("METHOD", "")
            missed = " (missed)" if score > target.most else ""
            print(f"| {target} | {score:.3f}{missed} | {target.most:g} | {seconds:.1f} | {method} |", flush=True)
            if target.algorithm == "auto" and target.case != "gout-fault":
                automatic.append(score)
    if automatic:
        print(f"\nThe geometric mean of auto, without gout-fault: {statistics.geometric_mean(automatic):.3f}")
    for name, study in STUDIES.items():
        if not words or name in words:
            print(f"\n{study.__doc__}")
            study(profile, scratch)


if __name__ == "__main__":
    if not (SHARED / "cases").is_dir():
        sys.exit(f"The scored cases are not in {SHARED}.")
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1:], Path(folder))
