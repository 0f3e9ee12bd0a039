"""terrafit:spaa"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from .fitting import FittingAlgorithm, Results

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.methods.spaa.method import SpaaFit
    from ..core.tiles.tiling import Tiling
    from .reading.inputs import Inputs
    from .run import Run


class SpaaAlgorithm(FittingAlgorithm):
    ID = "spaa"
    TAGS = "spaa,uplift,subsidence,relevelling,levelling,gnss,tide gauges,differences,tilt,adjustment,geodesy"

    def displayName(self) -> str:
        return tr("Fit rates and differences (SPAA)")

    def about(self) -> str:
        return tr(
            "Use this for a few absolute values, such as uplift rates at tide gauges or GNSS stations, with many "
            "measured differences, such as relevelled lines. Both go into one weighted adjustment of polynomial "
            "patches that join smoothly. At least one point value is needed, to fix the level. Look for blunders in "
            "the standardised residuals, and at the standard error before trusting the surface far from data."
        )

    def example(self) -> str:
        return tr("Example: uplift rates at eight tide gauges as the points, and relevelled lines as the differences.")

    def main_parameters(self) -> list[p.Parameter]:
        return [
            p.source(
                "DIFFERENCES",
                tr("Differences"),
                tr("Lines, each with the value at its last vertex less the value at its first."),
                p.LINE,
            ),
            p.field("DIFFERENCE_FIELD", tr("Difference field"), tr("In the units of the values."), "DIFFERENCES"),
            p.field(
                "DIFFERENCE_SIGMA_FIELD",
                tr("Sigma field of the differences"),
                tr("Each difference's standard error. Weights are 1 / sigma²."),
                "DIFFERENCES",
            ),
        ]

    def more_parameters(self) -> list[p.Parameter]:
        return [
            p.number(
                "PATCH_SIZE",
                tr("Patch size"),
                tr("Before merging, in the units of the output's CRS. If empty, chosen by the variance factor."),
            ),
            p.whole_number(
                "DEGREE", tr("Degree"), tr("From 1 to 6. If empty, chosen for each patch by the variance factor.")
            ),
            p.choice(
                "CONTINUITY",
                tr("Continuity"),
                tr("What neighbouring patches share along their border."),
                [tr("Value and slope"), tr("Value")],
            ),
            p.number(
                "CONFIDENCE",
                tr("Confidence level"),
                tr("Terms that are insignificant at this level are dropped. 0 keeps every term, undamped."),
                0.95,
                (0, 1),
            ),
        ]

    def more_outputs(self) -> list[Any]:
        return [
            p.vector_output(
                "OUTPUT_PATCHES",
                tr("Patches"),
                tr("Polygons with the fields degree, points, differences, terms and variance_factor."),
                p.POLYGON,
            ),
            p.figure("VARIANCE_FACTOR", tr("A posteriori variance factor")),
            p.figure("DEGREES_OF_FREEDOM", tr("Degrees of freedom")),
            p.figure("PATCH_COUNT", tr("Patches")),
        ]

    def read(self, run: Run, tiling: Tiling) -> tuple[Inputs, Job]:
        from ..core.methods.spaa.method import no_level
        from .reading.differences import SpaaInputs
        from .reading.inputs import DATA

        if run.given("DIFFERENCES") and not any(map(run.given, DATA)):
            raise no_level()
        data = SpaaInputs.read(run)
        assert isinstance(data, SpaaInputs)  # nosec B101
        if run.given("DIFFERENCES"):
            data.read_differences()
        return data, data.job()

    def fit(self, data: Inputs, job: Job, progress: Progress) -> SpaaFit:
        from ..core.methods.spaa.method import spaa
        from .reading.differences import SpaaInputs

        assert isinstance(data, SpaaInputs)  # nosec B101
        run = data.run
        settings = run.numbers("PATCH_SIZE", "CONFIDENCE")
        degree, continuity = run.whole_number("DEGREE"), run.choice("CONTINUITY")
        return spaa(job, data.differences, degree=degree, continuity=continuity, progress=progress, **settings)

    def write_more(self, results: Results) -> None:
        from ..core.methods.spaa.method import SpaaFit
        from .writing import styles

        fit = results.fit
        assert isinstance(fit, SpaaFit)  # nosec B101
        results.table("OUTPUT_PATCHES", fit.patch_table, styles.outlines)
