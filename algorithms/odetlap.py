"""terrafit:odetlap"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .fitting import FittingAlgorithm, Results

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.methods.odetlap.method import OdetlapFit
    from ..core.tiles.tiling import Tiling
    from .reading.inputs import Inputs
    from .run import Run


class OdetlapAlgorithm(FittingAlgorithm):
    ID = "odetlap"
    TAGS = "odetlap,bathymetry,soundings,ship tracks,stripes,interpolate,grid,minimum curvature,contours,dem"

    def displayName(self) -> str:
        return tr("Grid ship tracks (ODETLAP)")

    def about(self) -> str:
        return tr(
            "Use this for soundings along tracks, and for any large data set. It fits the data closely, then smooths "
            "the grid just until the tracks no longer show in shaded relief. For the closest fit, as for contours or "
            "spot heights, choose one step. If cruises disagree or the surface overshoots, add tension."
        )

    def example(self) -> str:
        return tr("Example: a million ship soundings, with their depth field and a cell size of 500 m.")

    def main_parameters(self) -> list[p.Parameter]:
        modes = [
            tr("Two steps: no track stripes"),
            tr("One step: closest fit"),
            tr("One step, smoothing by data density"),
        ]
        return [p.choice("MODE", tr("Mode"), tr("Two steps smooth the close fit of one step."), modes), shared.faults()]

    def more_parameters(self) -> list[p.Parameter]:
        return [
            p.number(
                "SMOOTHING",
                tr("Smoothing (r)"),
                tr("The weight of smoothness against the data. If empty, automatic in two steps, and otherwise 1."),
            ),
            p.number(
                "SMOOTHING_DENSE",
                tr("Smoothing where data are densest"),
                tr("Only for smoothing by data density. If empty, 20."),
            ),
            p.number(
                "TARGET_CV",
                tr("Stripes allowed (bump statistic)"),
                tr("Guides the automatic smoothing. A lower target smooths more."),
                1.3,
            ),
            p.number(
                "TENSION", tr("Tension"), tr("From 0, a thin plate, to 1, a membrane. Damps overshoot."), 0, (0, 1)
            ),
            p.number(
                "STIFFNESS",
                tr("Stiffness"),
                tr("Resists changes of curvature. About 1 carries ridges and valleys further into gaps."),
                0,
                (0, 100),
            ),
            shared.creases(),
            shared.streams(),
            shared.driving()[0],
        ]

    def more_outputs(self) -> list[Any]:
        return [
            p.raster_output("OUTPUT_PRELIMINARY", tr("Preliminary surface"), tr("The surface after the first step.")),
            p.raster_output("OUTPUT_BUMPS", tr("Bump map"), tr("1 where the Gaussian curvature is positive, else 0.")),
            p.figure("SMOOTHING_USED", tr("Smoothing used")),
            p.figure("BUMP_CV", tr("Bump statistic")),
            p.figure("FOOTPRINT", tr("Footprint of the data")),
        ]

    def read(self, run: Run, tiling: Tiling) -> tuple[Inputs, Job]:
        from .large import read_streamed, should_stream

        return read_streamed(run, tiling) if should_stream(run, tiling) else super().read(run, tiling)

    def fit(self, data: Inputs, job: Job, progress: Progress) -> OdetlapFit:
        from ..core.methods.odetlap.method import odetlap
        from .reading.fields import read_driving

        settings = data.run.numbers("SMOOTHING", "SMOOTHING_DENSE", "TARGET_CV", "TENSION", "STIFFNESS")
        settings["driver"] = read_driving(data.run, data.crs, job)["driver"]
        return odetlap(job, data.run.choice("MODE"), progress=progress, **settings)

    def write_more(self, results: Results) -> None:
        from ..core.methods.odetlap.method import OdetlapFit
        from .writing import styles

        fit = results.fit
        assert isinstance(fit, OdetlapFit)  # nosec B101
        results.surface("OUTPUT_PRELIMINARY", fit.preliminary_raster)
        results.raster("OUTPUT_BUMPS", fit.bump_map, styles.mask)
