"""terrafit:hasm"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .fitting import FittingAlgorithm

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.fitting.fit import Fit
    from .reading.inputs import Inputs


class HasmAlgorithm(FittingAlgorithm):
    ID = "hasm"
    TAGS = "hasm,fusion,downscale,bias,correct,climate,satellite,dem,covariates,regression,interpolate,grid"

    def displayName(self) -> str:
        return tr("Fuse a raster with points (HASM)")

    def about(self) -> str:
        return tr(
            "Use this when a raster covers everything but is coarse or biased, and some points are accurate; or when "
            "the values follow another raster, as temperature follows elevation. With points alone it suits smooth "
            "surfaces, and gains little on rough ground."
        )

    def example(self) -> str:
        return tr("Example: weather stations as the points, and an elevation model as a covariate.")

    def main_parameters(self) -> list[p.Parameter]:
        return [*shared.driving(), shared.faults()]

    def more_parameters(self) -> list[p.Parameter]:
        return [
            p.number("WEIGHT", tr("Weight of the samples (λ)"), tr("How hard each pass pulls towards the samples.")),
            p.number(
                "TOLERANCE",
                tr("Tolerance (EI)"),
                tr("The passes stop once the Gauss-Codazzi residual is below this. If empty, once it settles."),
                decimals=10,
            ),
            p.whole_number("MAX_PASSES", tr("Most passes"), tr("They also stop when held-out samples get worse.")),
            p.whole_number(
                "MIN_PASSES",
                tr("Fewest passes"),
                tr("Made even if they do not help on held-out samples. By default, there may be none."),
                0,
            ),
            shared.creases(),
            shared.streams(),
        ]

    def more_outputs(self) -> list[Any]:
        return [p.figure("PASSES", tr("Passes made")), p.figure("CODAZZI_RESIDUAL", tr("Gauss-Codazzi residual"))]

    def fit(self, data: Inputs, job: Job, progress: Progress) -> Fit:
        from ..core.methods.hasm.method import hasm
        from .reading.fields import read_driving

        run = data.run
        settings = {**read_driving(run, data.crs, job), **run.numbers("WEIGHT", "TOLERANCE")}
        settings["min_passes"] = run.whole_number("MIN_PASSES") or 0
        return hasm(job, max_passes=run.whole_number("MAX_PASSES"), progress=progress, **settings)
