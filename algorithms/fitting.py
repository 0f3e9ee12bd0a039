"""What the fitting algorithms share: data in, and a surface, residuals, contours and figures out."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .base import Algorithm

if TYPE_CHECKING:
    import numpy as np

    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.data.surface import Surface
    from ..core.fitting.fit import Fit
    from ..core.geometry.grid import Grid
    from ..core.geometry.table import Table
    from ..core.outputs.summary import Subject
    from ..core.tiles.tiling import Tiling
    from .reading.inputs import Inputs
    from .run import Run
    from .writing import styles
    from .writing.outputs import Outputs


@dataclass(frozen=True)
class Results:
    """Writes what belongs to one fit, on its grid and in its CRS."""

    outputs: Outputs
    inputs: Inputs
    fit: Fit

    def raster(self, name: str, values: Callable[[Grid], np.ndarray], style: styles.Style) -> None:
        from .writing.outputs import provenance

        metadata = provenance(self.fit.method, self.fit.settings)
        progress = self.inputs.run.progress.part(0.85, 0.95)
        self.outputs.raster(name, self.fit.job.grid, values, self.inputs.crs, style, progress, metadata)

    def table(self, name: str, make: Callable[[], Table], style: styles.Style | None = None) -> None:
        self.outputs.table(name, make, self.inputs.crs, style)

    def surface(self, name: str, values: Callable[[Grid], np.ndarray]) -> None:
        from ..core.outputs.palette import palette_for
        from .writing import styles

        self.raster(name, values, partial(styles.surface, colouring=partial(palette_for, kind=self.fit.job.value_kind)))

    def report(self, error: Surface | None, subject: Subject) -> None:
        from ..core.outputs.report import report_page

        progress = self.inputs.run.progress
        page = report_page(self.fit, error, subject, progress.warnings, progress.part(0.95, 0.99))
        self.outputs.file("OUTPUT_REPORT", lambda path: Path(path).write_text(page, "utf-8"))


class FittingAlgorithm(Algorithm):
    """A subclass gives its own parameters, fit(), and write_more() if it has outputs of its own."""

    def main_parameters(self) -> list[p.Parameter]:
        """The few that the dialog shows beside the data, the boundary and the cell size."""
        return []

    def more_parameters(self) -> list[p.Parameter]:
        return []

    def more_outputs(self) -> list[Any]:
        return []

    def fit(self, data: Inputs, job: Job, progress: Progress) -> Fit:
        raise NotImplementedError

    def write_more(self, results: Results) -> None:
        return None

    def declare(self) -> list[Any]:
        lines = tr("Lines with the fields z and is_zero.")
        isolines, report = p.vector_output("OUTPUT_CONTOURS", tr("Contours"), lines, p.LINE), p.report()
        if self.GROUP == "best":  # A finished map, with nothing to tick.
            p.ticked(isolines, report)
        return [
            *shared.points(),
            *shared.lines(),
            shared.value_kind(),
            *self.main_parameters(),
            shared.boundary(),
            shared.cell_size(),
            *p.advanced(
                shared.extent(),
                shared.cover(),
                shared.max_distance(),
                shared.contour_interval(),
                shared.outliers(),
                shared.track_field(),
                *shared.other_data(),
                *self.more_parameters(),
                *shared.limits(),
                *shared.tiling(),
            ),
            p.raster_output("OUTPUT", tr("Surface"), tr("A Float32 GeoTIFF, or the format that the extension names.")),
            p.raster_output(
                "OUTPUT_STD", tr("Standard error"), tr("How far the surface can be trusted, cell by cell.")
            ),
            isolines,
            p.vector_output(
                "OUTPUT_RESIDUALS",
                tr("Residuals"),
                tr("Points with the fields observed, fitted, residual (observed less fitted) and outlier."),
                p.POINT,
            ),
            report,
            p.figure("EXPECTED_ERROR", tr("Mean error to expect near the data")),
            *self.more_outputs(),
            p.figure("OUTLIER_COUNT", tr("Outliers found")),
            p.figure("RMSE", tr("RMS misfit at the data")),
            p.figure("QUADRATIC_ERROR", tr("Quadratic error at the data")),
            *p.counts(),
        ]

    def read(self, run: Run, tiling: Tiling) -> tuple[Inputs, Job]:
        from .reading.inputs import Inputs

        data = Inputs.read(run)
        return data, data.job()

    def execute(self, run: Run, outputs: Outputs) -> None:
        from .large import tiling_for

        with tiling_for(run, outputs) as tiling:
            data, job = self.read(run, tiling)
            self._make_map(run, outputs, data, job.tiled_by(tiling))

    def _make_map(self, run: Run, outputs: Outputs, data: Inputs, job: Job) -> None:
        from ..core.outputs.contours import contours
        from ..core.validation.trust import log_expected_error
        from .writing import styles
        from .writing.subject import subject_of

        outputs.rehearse(data.crs, job.grid)
        run.progress.info(
            tr("Grid: {columns:,} × {rows:,} cells of {size:g}").format(
                columns=job.grid.columns, rows=job.grid.rows, size=job.grid.cell
            )
        )
        fit = self.fit(data, job, run.progress.part(0.15, 0.85))
        results, known = Results(outputs, data, fit), fit.figures
        results.surface("OUTPUT", fit.raster)
        error = _standard_error(fit, outputs, run.progress.part(0.85, 0.95))
        if error is not None:
            fit = replace(fit, figures={"EXPECTED_ERROR": fit.expected_error(), **fit.figures})
            results = replace(results, fit=fit)
            results.raster("OUTPUT_STD", lambda window: fit.job.render(error, window), styles.intensity)
        if "EXPECTED_ERROR" not in known:
            log_expected_error(fit.figures.get("EXPECTED_ERROR", math.nan), run.progress)
        self.write_more(results)
        lines = None
        if outputs.wanted("OUTPUT_CONTOURS") or outputs.wanted("OUTPUT_REPORT"):
            lines = drawn = contours(fit, run.number("CONTOUR_INTERVAL"), run.progress)
            results.table("OUTPUT_CONTOURS", lambda: drawn, styles.contours(drawn))
        if outputs.wanted("OUTPUT_RESIDUALS"):
            residuals = fit.residual_table()
            shown = "standardised" if "standardised" in residuals.columns else "residual"
            results.table("OUTPUT_RESIDUALS", lambda: residuals, styles.signed(shown, residuals.columns[shown]))
        figures = {
            **fit.figures,
            "RMSE": fit.rmse,
            "QUADRATIC_ERROR": fit.quadratic_error,
            "USED_COUNT": fit.used_count,
            "SKIPPED_COUNT": data.count - fit.used_count,
        }
        outputs.figures(**figures)
        if outputs.wanted("OUTPUT_REPORT"):
            results.report(error, replace(subject_of(run, data.crs, figures), contours=lines))


def _standard_error(fit: Fit, outputs: Outputs, progress: Progress) -> Surface | None:
    if outputs.wanted("OUTPUT_STD"):
        return fit.standard_error(progress)
    if outputs.wanted("OUTPUT_REPORT"):
        try:
            return fit.standard_error(progress)
        except TerraFitError as error:  # The rest of the report is still worth having.
            progress.warn(str(error))
    return None
