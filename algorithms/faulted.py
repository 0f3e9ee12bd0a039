"""What the algorithms that can find their own faults share."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .fitting import FittingAlgorithm, Results

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.fitting.fit import Fit
    from ..core.geometry.table import Table
    from .reading.inputs import Inputs


class FaultedAlgorithm(FittingAlgorithm):
    _detected: Table | None = None  # QGIS makes a new instance for each run.

    def main_parameters(self) -> list[p.Parameter]:
        return [
            shared.faults(),
            p.switch(
                "DETECT_FAULTS",
                tr("Find faults in the data"),
                tr("Adds the faults that it finds to any that are given. It needs scikit-image."),
            ),
            *p.advanced(shared.sensitivity()),
        ]

    def more_outputs(self) -> list[Any]:
        return [
            p.vector_output("OUTPUT_FAULTS", tr("Faults used"), tr("Lines, with the high side on the left."), p.LINE)
        ]

    def fit_blocks(self, data: Inputs, job: Job, progress: Progress) -> Fit:
        """Fit the job with the faults that it has."""
        raise NotImplementedError

    def fit(self, data: Inputs, job: Job, progress: Progress) -> Fit:
        from ..core.tasks.faulted import fit_with_detected_faults

        self._detected = None
        if not data.run.switch("DETECT_FAULTS"):
            return self.fit_blocks(data, job, progress)
        method = partial(self.fit_blocks, data)
        fit, self._detected = fit_with_detected_faults(
            job, method, progress=progress, **data.run.numbers("SENSITIVITY")
        )
        return fit

    def write_more(self, results: Results) -> None:
        from ..core.outputs.throws import table_of_throws
        from .writing.styles import fault_lines

        results.table("OUTPUT_FAULTS", lambda: self._detected or table_of_throws(results.fit), fault_lines)
