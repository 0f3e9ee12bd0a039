"""Wall time and peak memory of whole commands."""

from __future__ import annotations

import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tools.layers import write_points
from tools.qgis_process import Profile

EPSG = 32631


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:,.0f} MB"

    def less(self, other: Cost) -> Cost:
        return Cost(self.seconds - other.seconds, self.megabytes - other.megabytes)


@dataclass
class Bench:
    scratch: Path

    @cached_property
    def profile(self) -> Profile:
        return Profile()

    def command(self, command: list[str], repeats: int = 1) -> Cost:
        """The fastest of the repeats. GNU time measures, since a child of this process would inherit its peak."""
        costs, record = [], self.scratch / "cost.txt"
        for _ in range(repeats):
            timed = ["/usr/bin/time", "-f", "%e %M", "-o", str(record), *command]
            done = subprocess.run(
                timed, env=self.profile.environment, cwd=self.scratch, capture_output=True, encoding="utf-8"
            )
            if done.returncode:
                raise RuntimeError(done.stderr + done.stdout)
            seconds, kilobytes = map(float, record.read_text().split())
            costs.append(Cost(seconds, kilobytes * 1024 / 1e6))
        return min(costs)

    def shell(self, line: str) -> Cost:
        return self.command(["bash", "-o", "pipefail", "-ec", line])

    def grass(self, epsg: int, *commands: str) -> Cost:
        """In a location and a home folder of its own."""
        (self.scratch / "grass.sh").write_text("\n".join(commands))
        return self.shell(f"HOME=$PWD grass --tmp-location EPSG:{epsg} --exec bash -e grass.sh")

    def plugin(self, algorithm: str, repeats: int = 2, **parameters: object) -> Cost:
        return self.command(self.profile.command(f"terrafit:{algorithm}", **parameters), repeats)

    @cached_property
    def start_up(self) -> Cost:
        """A run with next to nothing to do."""
        x, y = np.array([[0.0, 9, 0], [0, 0, 9]])
        points = write_points(self.scratch / "three.gpkg", x, y, EPSG, z=x)
        return self.plugin("odetlap", 3, POINTS=points, Z_FIELD="z", CELL_SIZE=1, OUTPUT=self.scratch / "three.tif")
