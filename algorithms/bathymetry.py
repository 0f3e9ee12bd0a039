"""terrafit:bathymetry"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .base import Algorithm
from .fitting import Results

if TYPE_CHECKING:
    from ..core.tasks.bathymetry.chart import Survey
    from .reading.inputs import Inputs
    from .run import Run
    from .writing.outputs import Outputs


class BathymetryAlgorithm(Algorithm):
    ID = "bathymetry"
    GROUP = "best"
    TAGS = "bathymetry,lake,river,reservoir,soundings,shore,depth,volume,capacity,hypsometry,cross-sections"

    def displayName(self) -> str:
        return tr("Chart a lake or river")

    def about(self) -> str:
        return tr(
            "Give it soundings and a shore. It maps the bed, which meets the water at the shore and follows a "
            "river's channel, and gives depth contours, depth areas, the area and the volume."
        )

    def example(self) -> str:
        return tr("Example: echo soundings with a field of depths, and a shoreline traced from an air photo.")

    def declare(self) -> list[Any]:
        kinds = [tr("Not stated"), tr("Heights of the bed"), tr("Depths")]
        shore = tr("The water as polygons, or its edge as lines. Small gaps are closed, and inner rings are islands.")
        return [
            p.source(
                "POINTS", tr("Soundings"), tr("Points, such as an echo sounder's log or river sections."), p.POINT
            ),
            p.field(
                "Z_FIELD",
                tr("Depth field"),
                tr("Depths of either sign, such as 4.2 or -4.2, or heights of the bed. If empty, the geometry's Z."),
                "POINTS",
            ),
            p.source("SHORE", tr("Shore"), shore, p.LINE, p.POLYGON, optional=False),
            p.choice(
                "VALUE_KIND",
                tr("Kind of value"),
                tr("If not stated, the values are depths, unless a water level is given."),
                kinds,
            ),
            p.number(
                "WATER_LEVEL", tr("Water level"), tr("Only for heights of the bed: the water's, such as 93.5."), 0
            ),
            shared.cell_size(),
            shared.contour_interval(),
            *p.advanced(shared.track_field(), *shared.lines(), shared.guides(), shared.outliers(), shared.output_crs()),
            p.raster_output("OUTPUT", tr("Bed"), tr("In the sign and the unit of the soundings.")),
            p.raster_output(
                "OUTPUT_STD", tr("Standard error"), tr("How far the surface can be trusted, cell by cell.")
            ),
            *p.ticked(
                p.vector_output(
                    "OUTPUT_CONTOURS", tr("Depth contours"), tr("Lines with the fields z, is_zero and depth."), p.LINE
                )
            ),
            p.vector_output(
                "OUTPUT_BANDS",
                tr("Depth areas"),
                tr("Polygons with the fields depth_min, depth_max and area, in square metres."),
                p.POLYGON,
            ),
            *p.ticked(
                p.vector_output(
                    "OUTPUT_CURVE",
                    tr("Level, area and volume"),
                    tr("A table with the fields level, area, volume and depth, in square and cubic metres."),
                    p.TABLE,
                ),
                p.report(),
            ),
            p.figure("AREA", tr("Area (m²)")),
            p.figure("VOLUME", tr("Volume (m³)")),
            p.figure("VOLUME_STD", tr("Standard error of the volume (m³)")),
            p.figure("MEAN_DEPTH", tr("Mean depth")),
            p.figure("MAX_DEPTH", tr("Greatest depth")),
            p.figure("EXPECTED_ERROR", tr("Mean error to expect near the data")),
            p.figure("OUTLIER_COUNT", tr("Outliers found")),
            *p.counts(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        from ..core.geometry.earth import Earth
        from ..core.outputs.chart import Isobaths, colouring_of, curve_table, with_chart
        from ..core.outputs.palette import ISOBATH_COLOUR
        from ..core.validation.trust import log_expected_error
        from .reading.inputs import Inputs
        from .writing import styles
        from .writing.subject import earth_of, subject_of

        data = Inputs.read(run)
        survey, crs = _survey(data), data.crs
        outputs.rehearse(crs, survey.job.grid)
        earth = earth_of(run, crs) or Earth()
        chart = survey.charted(earth, _depth_unit(run), run.progress.part(0.15, 0.75))
        fit, error = chart.fit, None
        results = Results(outputs, data, fit)
        try:
            error = fit.standard_error(run.progress.part(0.75, 0.85))
        except TerraFitError as refusal:
            run.progress.check()
            if outputs.wanted("OUTPUT_STD"):
                raise
            run.progress.warn(str(refusal))
        results.raster("OUTPUT", fit.raster, partial(styles.surface, colouring=colouring_of(chart)))
        if error is not None:
            results.raster("OUTPUT_STD", lambda window: fit.job.render(error, window), styles.intensity)
        isobaths = Isobaths(chart, run.number("CONTOUR_INTERVAL"), run.progress)
        lines = isobaths.lines()
        results.table("OUTPUT_CONTOURS", lambda: lines, styles.contours(lines, "depth", ISOBATH_COLOUR))
        results.table("OUTPUT_BANDS", isobaths.areas, styles.depth_areas(isobaths.edges.tolist()))
        results.table("OUTPUT_CURVE", lambda: curve_table(chart))
        figures = {
            **fit.figures,
            "EXPECTED_ERROR": math.nan if error is None else fit.expected_error(),
            "AREA": chart.area,
            "VOLUME": chart.volume,
            "VOLUME_STD": math.nan if error is None else chart.volume_error(error),
            "MEAN_DEPTH": chart.mean_depth,
            "MAX_DEPTH": chart.max_depth,
            "USED_COUNT": fit.used_count,
            "SKIPPED_COUNT": data.count - fit.used_count,
        }
        outputs.figures(**figures)
        log_expected_error(figures["EXPECTED_ERROR"], run.progress)
        run.progress.info(
            tr(
                "Area {AREA:,.0f} m², volume {VOLUME:,.0f} m³, mean depth {MEAN_DEPTH:.3g}, greatest {MAX_DEPTH:.3g}."
            ).format(**figures)
        )
        if outputs.wanted("OUTPUT_REPORT"):
            subject = replace(subject_of(run, crs, figures), contours=lines)
            subject = replace(subject, unit=subject.unit or {1: "m", 0.305: "ft"}.get(round(chart.unit, 3), ""))
            results = replace(results, fit=replace(fit, figures=figures))
            results.report(error, with_chart(subject, chart, figures["VOLUME_STD"]))


def _survey(data: Inputs) -> Survey:
    from ..core.tasks.bathymetry.chart import survey_of
    from .reading.vector_input import VectorInput

    run = data.run
    data.warn_of_unusable()
    return survey_of(
        *data.data,
        shore=VectorInput(run, "SHORE", data.crs).outlines(),
        value_kind=run.choice("VALUE_KIND"),
        guides=VectorInput(run, "GUIDES", data.crs).outlines() if run.given("GUIDES") else None,
        outliers=run.choice("OUTLIERS"),
        geographic=data.crs.isGeographic(),
        progress=run.progress.part(0.1, 0.15),
        **run.numbers("WATER_LEVEL", "CELL_SIZE"),
    )


def _depth_unit(run: Run) -> float:
    """In metres. Soundings that declare none are in the unit of their own coordinates, whatever the output's."""
    from ..core.geometry.earth import Earth
    from .reading.vector_input import VectorInput
    from .writing.subject import earth_of

    if run.heights.output:
        return run.heights.output.metres
    own = VectorInput(run, "POINTS" if run.given("POINTS") else "LINES").crs
    metres = (earth_of(run, own) or Earth()).metres
    if metres == 1:
        run.progress.info(tr("The soundings declare no unit. For the volume, they are taken to be in metres."))
    else:
        run.progress.warn(
            tr(
                "The soundings declare no unit. For the volume, they are taken to be in that of their CRS, which is "
                "{metres:.4g} m. If they are not, give them a CRS with a vertical part."
            ).format(metres=metres)
        )
    return metres
