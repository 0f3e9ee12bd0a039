"""What the automatic choice costs."""

from __future__ import annotations

import json
import shlex
import time

from .cases import Case
from .timing import Bench


def measure(bench: Bench) -> None:
    """auto beside the direct call that it logs; for a blend, the slower of the two."""
    for case in map(Case, ("baja-tracks", "tujunga-tracks", "helens-contours", "franke-noisy", "north-america-gnss")):
        command = bench.profile.command(
            "terrafit:auto", **case.parameters(bench.scratch), OUTPUT=bench.scratch / "out.tif"
        )
        start = time.perf_counter()
        output = json.loads(bench.profile.call(command).stdout)
        seconds = time.perf_counter() - start
        calls = [line.split(": ", 1)[1] for line in output["log"]["info"] if line.startswith("Equivalent call")]
        direct = max(bench.command([command[0], *shlex.split(call)[1:]]).seconds for call in calls)
        print(f"{case.name}: {seconds:.1f} s, {seconds / direct:.1f} times one run of {output['results']['METHOD']}")
