"""terrafit:auto"""

from __future__ import annotations

import shlex
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputString

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .faulted import FaultedAlgorithm
from .fitting import Results

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.fitting.fit import Fit
    from ..core.fitting.method import Call
    from .reading.inputs import Inputs
    from .run import Run


class AutoAlgorithm(FaultedAlgorithm):
    ID = "auto"
    GROUP = "best"
    TAGS = "automatic,best,interpolate,grid,surface,dem,cross-validation,kriging,idw,tin"

    def displayName(self) -> str:
        return tr("Fit best surface")

    def about(self) -> str:
        return tr(
            "Start here. Give it points or contours, their field, and the kind of value. It tries the methods "
            "that suit your data, tests each on data that it hides from them, and maps with the best. The "
            "report says how far the map can be trusted."
        )

    def example(self) -> str:
        return tr("Example: soil samples as Points, zinc as Value field, and Amounts as Kind of value.")

    def more_parameters(self) -> list[p.Parameter]:
        return [shared.learned(True), shared.creases(), shared.streams(), *shared.driving()]

    def more_outputs(self) -> list[Any]:
        return [
            *super().more_outputs(),
            QgsProcessingOutputString("METHOD", tr("Method chosen")),
            p.figure("CV_RMSE", tr("RMS error on held-out data")),
            p.figure("CV_MAE", tr("Mean error on held-out data")),
        ]

    def fit_blocks(self, data: Inputs, job: Job, progress: Progress) -> Fit:
        from ..core.tasks.auto import best_surface
        from .reading.fields import read_driving

        fit = best_surface(
            job, progress=progress, learned=data.run.switch("LEARNED"), **read_driving(data.run, data.crs, job)
        )
        is_amount = fit.job.bounds != job.bounds
        for call in fit.solver.calls():
            if call.share < 1:
                progress.info(tr("This makes up {share:.1%} of the surface:").format(share=call.share))
            if call.levelled:
                progress.info(
                    tr("First run terrafit:leveltracks, and give its output with the fields z, sigma and track.")
                )
            progress.info(tr("Equivalent call: {command}").format(command=_command(data.run, call, is_amount)))
        if data.run.switch("DETECT_FAULTS"):
            progress.info(tr("To repeat the faults that were found, give OUTPUT_FAULTS as FAULTS."))
        return fit

    def write_more(self, results: Results) -> None:
        super().write_more(results)
        results.outputs.figures(METHOD=results.fit.method)


def _command(run: Run, call: Call, is_amount: bool) -> str:
    from .provider import ALGORITHMS  # It imports this module.

    direct = next(kind for kind in ALGORITHMS if call.algorithm == kind.ID)().create()
    if is_amount and "LEARNED" not in call.settings:
        call = call._replace(settings={**call.settings, "VALUE_KIND": 3})
    unknown = ("DETECT_FAULTS", "SENSITIVITY", "CONTOUR_INTERVAL", "LEARNED", *call.settings)
    words = ["qgis_process", "run", f"terrafit:{call.algorithm}"]
    for definition in run.algorithm.parameterDefinitions():
        name = definition.name()
        if (
            run.given(name)
            and name not in unknown
            and direct.parameterDefinition(name)
            and not definition.isDestination()
        ):
            words += [f"--{name}={value}" for value in run.as_typed(name)]
    words += [f"--{name}={value:.6g}" for name, value in call.settings.items()]
    return shlex.join([*words, "--OUTPUT=surface.tif"])
