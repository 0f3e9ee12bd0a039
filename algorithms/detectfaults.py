"""terrafit:detectfaults"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..core.data.inputs import Points
    from .reading.inputs import Inputs
    from .run import Run
    from .writing.outputs import Outputs


class DetectFaultsAlgorithm(Algorithm):
    ID = "detectfaults"
    GROUP = "prepare"
    TAGS = "faults,detect,scarps,cliffs,discontinuities,breaklines,level set,segmentation,horizon,throw"

    def displayName(self) -> str:
        return tr("Detect faults")

    def about(self) -> str:
        return tr(
            "Finds the lines across which the data jump: faults, cliffs and crater walls. Use it on a raster, points "
            "or lines. Check and edit the result, then give it to a fitting algorithm as its faults. Each line has "
            "its high side on the left. If it finds too few, raise the sensitivity; if too many, set a least throw. "
            "It needs scikit-image, which the set-up installs."
        )

    def example(self) -> str:
        return tr("Example: depths picked on a seismic horizon, with a least throw of 5 to leave out smaller steps.")

    def declare(self) -> list[Any]:
        return [
            *shared.points(),
            *shared.lines(),
            shared.value_kind(),
            *[item for item in shared.other_data() if item.name() == "RASTER"],
            shared.sensitivity(),
            p.number(
                "MIN_THROW",
                tr("Least throw"),
                tr("In the unit of the values. A fault whose throw is less all along it is left out."),
            ),
            p.number(
                "MIN_LENGTH",
                tr("Least length"),
                tr("In the units of the CRS, or in metres if that is in degrees. If empty, from the data's spacing."),
            ),
            *p.advanced(
                shared.track_field(),
                *[item for item in shared.other_data() if item.name() != "RASTER"],
                shared.boundary(),
                p.extent(tr("The area of the output. Data outside it still count. If empty, that of the data.")),
                p.source(
                    "SEEDS",
                    tr("Seeds"),
                    tr("Points inside fault blocks. A faint fault is looked for between any two of them."),
                    p.POINT,
                ),
                *_level_set_parameters(),
            ),
            p.vector_output(
                "OUTPUT",
                tr("Faults"),
                tr("Lines with the high side on the left, and the fields throw_mean, throw_max and confidence."),
                p.LINE,
            ),
            p.vector_output("OUTPUT_PATCHES", tr("Patches"), tr("The blocks between the faults."), p.POLYGON),
            p.raster_output(
                "OUTPUT_STRENGTH", tr("Fault strength"), tr("About the throw on a fault, and near 0 on smooth ground.")
            ),
            p.figure("FAULT_COUNT", tr("Faults found")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        import numpy as np

        from ..core.base.settings import Setting
        from ..core.prepare.faults.level_set import LevelSet
        from ..core.prepare.faults.search import detect_faults
        from .reading.inputs import Inputs
        from .reading.vector_input import VectorInput
        from .writing import styles
        from .writing.outputs import provenance

        level_set = LevelSet(**run.numbers("CURVATURE_WEIGHT", "EDGE_WEIGHT", "BALLOON_WEIGHT", "BLUR"))
        data = Inputs.read(run)
        seeds = None
        if run.given("SEEDS"):
            points = VectorInput(run, "SEEDS", data.crs).points()
            seeds = np.column_stack([points.x, points.y])
        job = data.job(also_cover=_room_around_a_lone_place(data))
        outputs.rehearse(data.crs, job.grid)
        settings = run.numbers("SENSITIVITY", "MIN_THROW", "MIN_LENGTH")
        found = detect_faults(job, seeds=seeds, level_set=level_set, progress=run.progress.part(0.15, 0.9), **settings)
        metadata = provenance(self.ID, [Setting("BLUR", level_set.blur)])
        writing = run.progress.part(0.9, 0.95)
        outputs.raster("OUTPUT_STRENGTH", job.grid, found.strength, data.crs, styles.intensity, writing, metadata)
        outputs.table("OUTPUT_PATCHES", found.patches, data.crs, styles.outlines)
        outputs.table("OUTPUT", lambda: found.faults, data.crs, styles.fault_lines)
        outputs.figures(FAULT_COUNT=len(found.faults))


def _room_around_a_lone_place(data: Inputs) -> list[Points]:
    """Data at one place span no grid, which a fit refuses. Here they are only one more way to have no faults."""
    import numpy as np

    from ..core.data.inputs import Points
    from ..core.data.layout import positions

    x, y = np.concatenate([positions(item) for item in data.data], axis=1)
    if not len(x) or np.ptp(x) or np.ptp(y):
        return []
    room = np.array([-1, 1]) * (1e-5 if data.crs.isGeographic() else 1)
    return [Points(x[0] + room, y[0] + room, np.zeros(2))]


def _level_set_parameters() -> list[p.Parameter]:
    from ..core.prepare.faults.level_set import LevelSet

    usual = LevelSet()
    return [
        p.number(
            "CURVATURE_WEIGHT",
            tr("Level set: curvature weight (c₁)"),
            tr("Keeps a front smooth, and out of narrow gaps in a fault."),
            usual.curvature_weight,
            (0, 10),
        ),
        p.number(
            "EDGE_WEIGHT",
            tr("Level set: edge weight (c₂)"),
            tr("Draws a front to the crest of an edge, and holds it there."),
            usual.edge_weight,
            (0, 10),
        ),
        p.number(
            "BALLOON_WEIGHT",
            tr("Level set: growth weight (c₃)"),
            tr("Drives a front outwards from its seed."),
            usual.balloon_weight,
            (0.01, 10),
        ),
        p.number(
            "BLUR",
            tr("Level set: blur"),
            tr("The Gaussian's standard deviation, in data spacings. More suits noisy data; less parts close faults."),
            usual.blur,
            (0.3, 5),
        ),
    ]
