"""make accuracy: the scored cases through qgis_process, then the studies. Words on the command line pick some."""

from __future__ import annotations

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from tools import SHARED
from tools.qgis_process import Profile

from . import detection, kriging, lakes, learned, levelling, passes, stripes, trust
from .cases import Case
from .own_cases import OWN_CASES, make_case
from .targets import GROUPS, TARGETS

STUDIES = {  # All need ../shared.
    "untracked": trust.study,
    "stripes": stripes.study,
    "detection": detection.study,
    "picks": detection.among_picks,
    "kriging": kriging.study,
    "learned": learned.study,
    "passes": passes.study,
    "levelling": levelling.study,
    "lakes": lakes.study,
}


def _header(*names: str) -> None:
    print("\n| " + " | ".join(names) + " |\n" + "| --- " * len(names) + "|")


def score_auto(profile: Profile, scratch: Path, is_picked: Callable[[str], bool], has_shared: bool) -> None:
    _header("auto on", "Error ÷ best peer's", "EXPECTED_ERROR ÷ error", "Within the band", "Seconds", "Method")
    for group, (names, most) in {"own cases": (list(OWN_CASES), None), **(GROUPS if has_shared else {})}.items():
        scores = []
        for case in (Case(name) for name in names if is_picked(f"auto {group} {name}")):
            if case.name in OWN_CASES:
                make_case(case.name, scratch)
            parameters, start = case.parameters(scratch), time.perf_counter()
            score, honesty, method = trust.run_auto(profile, case, parameters, scratch)
            seconds = time.perf_counter() - start
            scores.append(score)
            print(f"| {case.name} | {score:.3f} | {honesty} | {seconds:.1f} | {method} |", flush=True)
        if most and len(scores) == len(names):
            mean = statistics.geometric_mean(scores)
            print(f"| **{group}** | **{mean:.3f}**{f' (missed {most:g})' * (mean > most)} | | | | |", flush=True)


def score_direct_runs(profile: Profile, scratch: Path, is_picked: Callable[[str], bool]) -> None:
    _header("Run", "Error ÷ best peer's", "Target", "Seconds")
    for target in (target for target in TARGETS if is_picked(f"direct {target}")):
        case = Case(target.case)
        parameters, start = target.applied_to(case.parameters(scratch)), time.perf_counter()
        result = profile.run(f"terrafit:{target.algorithm}", OUTPUT=scratch / "out.tif", **parameters)
        seconds, score = time.perf_counter() - start, case.score(result["OUTPUT"])
        print(
            f"| {target} | {score:.3f}{' (missed)' * (score > target.most)} | {target.most:g} | {seconds:.1f} |",
            flush=True,
        )


def main(words: list[str], scratch: Path) -> None:
    def is_picked(name: str) -> bool:
        return all(word in name for word in words)

    profile, has_shared = Profile(), (SHARED / "cases").is_dir()
    score_auto(profile, scratch, is_picked, has_shared)
    if not has_shared:
        print(f"\nThe other cases and the studies need {SHARED}, which is not there.")
        return
    score_direct_runs(profile, scratch, is_picked)
    for name, study in STUDIES.items():
        if not words or name in words:
            print(f"\n{study.__doc__}")
            study(profile, scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1:], Path(folder))
