"""terrafit:adaptive"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .fitting import FittingAlgorithm, Results

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.methods.adaptive.method import AdaptiveFit
    from .reading.inputs import Inputs


class AdaptiveAlgorithm(FittingAlgorithm):
    ID = "adaptive"
    TAGS = "adaptive,anisotropic,channel,river,ridge,valley,scarp,flight lines,terrain,dem,interpolate,grid"

    def displayName(self) -> str:
        return tr("Follow channels and ridges (adaptive)")

    def about(self) -> str:
        return tr(
            "Use this for ground with channels, ridges, scarps or flats. It learns from the data which way the "
            "ground runs at each place, and smooths along that and not across it."
        )

    def example(self) -> str:
        return tr("Example: river sections, with the banks as the boundary, give one channel and not a chain of pools.")

    def main_parameters(self) -> list[p.Parameter]:
        return [shared.guides(), shared.faults()]

    def more_parameters(self) -> list[p.Parameter]:
        return [
            p.number(
                "STRENGTH",
                tr("Strength"),
                tr("From 0, the same in all directions, to 1. If empty, by cross-validation, as are the next five."),
                within=(0, 1),
            ),
            p.number("SMOOTHING", tr("Smoothing (r)"), tr("The weight of smoothness against the data.")),
            p.number(
                "TENSION", tr("Tension"), tr("From 0, a thin plate, to 1, a membrane. Damps overshoot."), within=(0, 1)
            ),
            p.number(
                "STIFFNESS",
                tr("Stiffness"),
                tr("Resists changes of curvature. About 1 carries ridges and valleys further into gaps."),
                within=(0, 100),
            ),
            p.whole_number("PASSES", tr("Passes"), tr("How often the directions are learnt anew from the last fit.")),
            p.number(
                "STRETCH",
                tr("Stretch along guides"),
                tr("How many times farther a datum counts along a guide or a narrow boundary than across it."),
            ),
            shared.learned(False),
            shared.creases(),
            shared.streams(),
            *shared.driving(),
        ]

    def more_outputs(self) -> list[Any]:
        return [
            p.vector_output(
                "OUTPUT_GRAIN",
                tr("Grain"),
                tr("Short lines along the directions found, with the fields azimuth, stretch and strength."),
                p.LINE,
            ),
            p.figure("STRENGTH_USED", tr("Strength used")),
            p.figure("SMOOTHING_USED", tr("Smoothing used")),
        ]

    def fit(self, data: Inputs, job: Job, progress: Progress) -> AdaptiveFit:
        from ..core.methods.adaptive.entry import adaptive
        from .reading.fields import read_driving
        from .reading.vector_input import VectorInput

        run = data.run
        guides = VectorInput(run, "GUIDES", data.crs).outlines() if run.given("GUIDES") else None
        settings = {
            **run.numbers("STRENGTH", "SMOOTHING", "TENSION", "STIFFNESS", "STRETCH"),
            "learned": run.switch("LEARNED"),
            **read_driving(run, data.crs, job),
        }
        return adaptive(job, guides, passes=run.whole_number("PASSES"), progress=progress, **settings)

    def write_more(self, results: Results) -> None:
        from ..core.methods.adaptive.method import AdaptiveFit
        from .writing import styles

        assert isinstance(results.fit, AdaptiveFit)  # nosec B101
        results.table("OUTPUT_GRAIN", results.fit.grain_table, styles.hairlines)
