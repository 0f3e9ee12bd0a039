"""terrafit:kriging"""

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


class KrigingAlgorithm(FittingAlgorithm):
    ID = "kriging"
    TAGS = "kriging,variogram,geostatistics,ordinary,external drift,gaussian process,soil,air,rain,interpolate,grid"

    def displayName(self) -> str:
        return tr("Krige (automatic variogram)")

    def about(self) -> str:
        return tr(
            "Use this for samples of soil, air, rain or ore, and for other noisy or skewed data. It fits the variogram "
            "for you, and the report draws it. It keeps to faults and a boundary, and can follow other rasters. If it "
            "takes logarithms, the map is the median, not the mean."
        )

    def example(self) -> str:
        return tr("Example: rain gauges as the points, rainfall as their field, and an elevation model as a covariate.")

    def main_parameters(self) -> list[p.Parameter]:
        return [shared.covariates(), shared.faults()]

    def more_parameters(self) -> list[p.Parameter]:
        models = [tr("Automatic"), tr("Exponential"), "Matérn 3/2", "Matérn 5/2", tr("Spherical")]
        return [
            p.choice("MODEL", tr("Variogram model"), tr("Exponential is rough, and Matérn 5/2 smooth."), models),
            p.number(
                "RANGE",
                tr("Range"),
                tr(
                    "The distance along the long axis at which the correlation ends, or falls to 5%. In the units of "
                    "the output's CRS, or in metres if those are degrees. If empty, from the likelihood."
                ),
            ),
            p.number(
                "SILL",
                tr("Partial sill"),
                tr("The variance of the surface, without the nugget. If empty, from the likelihood."),
                decimals=10,
            ),
            p.number(
                "NUGGET",
                tr("Nugget"),
                tr(
                    "The variance of the noise, to which sigmas add. With 0, the surface meets the data. If empty, "
                    "from the likelihood."
                ),
                decimals=10,
            ),
            p.number(
                "ANGLE",
                tr("Direction of the long axis"),
                tr("In degrees clockwise from north. If empty, from the likelihood."),
            ),
            p.number(
                "RATIO",
                tr("Anisotropy ratio"),
                tr("The long range over the short one; 1 is alike in all directions. If empty, from the likelihood."),
            ),
            p.switch(
                "LOCAL",
                tr("Let the anisotropy vary from place to place"),
                tr("For terrain, whose ridges and valleys turn. It is slower."),
            ),
            p.choice(
                "TRANSFORM",
                tr("Transformation"),
                tr(
                    "With logarithms, the sill and nugget are theirs, and the map is the median. For totals, "
                    "choose none."
                ),
                [tr("Automatic"), tr("None"), tr("Logarithm")],
            ),
        ]

    def more_outputs(self) -> list[Any]:
        return [
            p.figure("MODEL_USED", tr("Model used")),
            p.figure("RANGE_USED", tr("Range used")),
            p.figure("SILL_USED", tr("Partial sill used")),
            p.figure("NUGGET_USED", tr("Nugget used")),
            p.figure("ANGLE_USED", tr("Direction used")),
            p.figure("RATIO_USED", tr("Anisotropy ratio used")),
            p.figure("TRANSFORM_USED", tr("Transformation used")),
        ]

    def fit(self, data: Inputs, job: Job, progress: Progress) -> Fit:
        from ..core.methods.kriging.method import kriging
        from .reading.fields import read_driving

        run = data.run
        return kriging(
            job,
            run.choice("MODEL"),
            transform=run.choice("TRANSFORM"),
            covariates=read_driving(run, data.crs, job)["covariates"],
            local=run.switch("LOCAL"),
            progress=progress,
            **run.numbers("RANGE", "SILL", "NUGGET", "ANGLE", "RATIO"),
        )
