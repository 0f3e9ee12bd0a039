"""terrafit:spaa"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from ..core.base.progress import Progress
from ..core.data.differences import Differences
from ..core.data.job import Job, make_job, pinned_outline, with_drawn
from ..core.data.layout import positions
from ..core.geometry.shapes import parts_of
from ..core.methods.spaa.method import SpaaFit, no_level, spaa
from ..core.tiles.tiling import Tiling
from . import parameters as p
from .fitting import FittingAlgorithm, Results
from .reading import inputs
from .reading.inputs import Inputs
from .reading.vector_input import VectorInput
from .run import Run
from .writing import styles


@dataclass
class SpaaInputs(Inputs):
    differences: Differences | None = None

    def read_differences(self) -> None:
        layer = VectorInput(self.run, "DIFFERENCES", self.crs)
        fields = [layer.field("DIFFERENCE_FIELD"), layer.field("DIFFERENCE_SIGMA_FIELD")]
        if not fields[0]:
            raise TerraFitError(
                tr("The differences have no values. Choose the field that holds them, in {field}.").format(
                    field=self.run.label("DIFFERENCE_FIELD")
                )
            )
        shapes, (value, sigma) = layer.shapes_and_numbers(fields)
        ends = np.full((len(shapes), 2, 2), np.nan)
        for index, shape in enumerate(shapes):
            if index % 4096 == 0:
                self.run.progress.check()
            parts = [list(line.coords) for line in parts_of(shape, "LineString")]
            if parts:
                ends[index] = parts[0][0][:2], parts[-1][-1][:2]
        start, end = layer.projected([ends[:, 0], ends[:, 1]]) if shapes else ends.swapaxes(0, 1)
        factor = layer.value_factor()
        self.differences = Differences(start, end, value * factor, sigma * abs(factor))
        self.count += layer.count
        self.unusable += int((~self.differences.usable).sum())

    def job(self, **more: Any) -> Job:
        """The boundary only masks: data outside it still count."""
        ends = [] if self.differences is None else [self.differences.ends()]
        if ends and len(ends[0].z) and not any(len(positions(item)[0]) for item in self.data):
            raise no_level()
        self.warn_of_unusable()
        options = self.options()
        ends += pinned_outline(options)
        mask = {name: options.pop(name, None) for name in ("boundary", "boundary_z")}
        return with_drawn(make_job(*self.data, also_cover=ends, **options, **more), **mask)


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
        if run.given("DIFFERENCES") and not any(map(run.given, inputs.DATA)):
            raise no_level()
        data = SpaaInputs.read(run)
        assert isinstance(data, SpaaInputs)  # nosec B101
        if run.given("DIFFERENCES"):
            data.read_differences()
        return data, data.job()

    def fit(self, data: Inputs, job: Job, progress: Progress) -> SpaaFit:
        assert isinstance(data, SpaaInputs)  # nosec B101
        run = data.run
        settings = run.numbers("PATCH_SIZE", "CONFIDENCE")
        degree, continuity = run.whole_number("DEGREE"), run.choice("CONTINUITY")
        return spaa(job, data.differences, degree=degree, continuity=continuity, progress=progress, **settings)

    def write_more(self, results: Results) -> None:
        fit = results.fit
        assert isinstance(fit, SpaaFit)  # nosec B101
        results.table("OUTPUT_PATCHES", fit.patch_table, styles.outlines)
