"""What the algorithms that work in tiles share: their tiling, and points that stay on disk."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy

from ..core.data.inputs import Points
from ..core.data.job import Job
from ..core.tiles.grid_system import BYTES_PER_SAMPLE
from ..core.tiles.stream import POINTS_AT_ONCE, stream_job
from ..core.tiles.tiling import Tiling
from .reading.inputs import DATA, Inputs, target_crs
from .reading.vector_input import VectorInput
from .run import Run
from .writing.outputs import Outputs

_NEED_EVERY_POINT = ("DRIVER", "OUTPUT_RESIDUALS", "OUTPUT_STD", "OUTPUT_REPORT")


def tiling_for(run: Run, outputs: Outputs) -> Tiling:
    """Tiles are kept beside the output, where the same run will look for them."""
    target = outputs.staged("OUTPUT").target
    return Tiling(
        run.number("MEMORY_LIMIT"), run.text("SCHEDULER"), target.with_name(f"{target.name}.tiles"), run.progress
    )


def should_stream(run: Run, tiling: Tiling) -> bool:
    if not run.given("POINTS") or any(map(run.given, _NEED_EVERY_POINT)):
        return False
    return VectorInput(run, "POINTS").layer.count * BYTES_PER_SAMPLE > tiling.memory / 2


def read_streamed(run: Run, tiling: Tiling) -> tuple[Inputs, Job]:
    """The inputs hold the lines and the raster, but only count the points."""
    crs = target_crs(run, *DATA)
    rest = copy(run)
    rest.parameters = {**run.parameters, "POINTS": None, "TARGET_CRS": crs}
    data = Inputs.read(rest) if any(map(rest.given, DATA)) else Inputs(run, crs)
    data.run, data.crs = run, crs

    def groups() -> Iterator[Points]:
        layer, counted = VectorInput(run, "POINTS", crs), 0
        for points in layer.point_groups("Z_FIELD", "SIGMA_FIELD", "TRACK_FIELD", POINTS_AT_ONCE):
            data.count_in(points, layer.count - counted)
            counted = layer.count
            yield points
        data.warn_of_unusable()

    return data, stream_job(tiling, groups(), *data.data, **data.options())
