"""What the methods that choose their own settings cost."""

from __future__ import annotations

import numpy as np

from tools.layers import read_grid

from .speed_odetlap import gmt, tracks
from .timing import Bench


def measure(bench: Bench) -> None:
    """adaptive, kriging and auto beside GMT, on 1024 × 1024 cells with tracks on 4% of them."""
    parameters, points, truth = tracks(bench, 1024, 1024)
    peer = gmt(bench, points, truth)
    runs = [
        ("adaptive", {}),
        ("adaptive", {"STRENGTH": 0.8}),
        ("kriging", {}),
        ("auto", {"LEARNED": False}),
        ("auto", {}),
    ]
    for algorithm, settings in runs:
        cost = bench.plugin(algorithm, 1, **parameters, **settings)
        error = np.abs(read_grid(parameters["OUTPUT"])[0] - truth).mean()
        print(
            f"{algorithm} {settings}: {cost}, {cost.seconds / peer.seconds:.2f} of GMT's time, mean error {error:.2f}"
        )


def growth(bench: Bench) -> None:
    """From 324 × 324 to 1024 × 1024 cells, with tracks on 4% of each. Start-up is taken off."""
    for algorithm, settings in (("odetlap", {}), ("adaptive", {"STRENGTH": 0.8}), ("hasm", {}), ("auto", {})):
        small, large = (
            bench.plugin(algorithm, 1, **tracks(bench, side, side)[0], **settings).less(bench.start_up)
            for side in (324, 1024)
        )
        print(f"{algorithm}: {small}, then {large}: {large.seconds / small.seconds:.1f} times as long", flush=True)
