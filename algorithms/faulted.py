"""What the algorithms that can find their own faults share."""

from __future__ import annotations

from typing import Any

from ..core.base.messages import tr
from ..core.data.job import Job
from ..core.geometry.table import Table
from ..core.outputs.throws import table_of_throws
from ..core.prepare.faults import with_detected_faults
from . import parameters as p
from .fitting import FittingAlgorithm, Results
from .reading import inputs
from .reading.inputs import Inputs
from .run import Run
from .writing.styles import fault_lines


class FaultedAlgorithm(FittingAlgorithm):
    _detected: Table | None = None  # QGIS makes a new instance for each run.

    def main_parameters(self) -> list[p.Parameter]:
        return [
            inputs.faults(),
            p.switch(
                "DETECT_FAULTS",
                tr("Find faults in the data"),
                tr("Adds the faults that it finds to any that are given. It needs scikit-image."),
            ),
        ]

    def more_outputs(self) -> list[Any]:
        return [
            p.vector_output("OUTPUT_FAULTS", tr("Faults used"), tr("Lines, with the high side on the left."), p.LINE)
        ]

    def read(self, run: Run) -> tuple[Inputs, Job]:
        data, job = super().read(run)
        self._detected = None
        if run.switch("DETECT_FAULTS"):
            job, self._detected = with_detected_faults(job, run.progress.part(0.15, 0.35))
        return data, job

    def write_more(self, results: Results) -> None:
        results.table("OUTPUT_FAULTS", lambda: self._detected or table_of_throws(results.fit), fault_lines)
