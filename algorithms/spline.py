"""terrafit:spline"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .faulted import FaultedAlgorithm
from .fitting import Results

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.job import Job
    from ..core.methods.spline.method import SplineFit
    from .reading.inputs import Inputs
    from .reading.vector_input import VectorInput


class SplineAlgorithm(FaultedAlgorithm):
    ID = "spline"
    TAGS = "spline,faults,horizon,cliffs,breaklines,barriers,thin plate,interpolate,grid,finite elements,noise"

    def displayName(self) -> str:
        return tr("Spline with faults")

    def about(self) -> str:
        return tr(
            "Use this for faulted horizons, cliffs and noisy points. The surface is smooth on each side of a fault "
            "and breaks exactly there. Draw the faults, or let it find them. How much to smooth is chosen by "
            "cross-validation."
        )

    def example(self) -> str:
        return tr("Example: depths of a horizon in wells and seismic picks, with its fault polygons as the faults.")

    def more_parameters(self) -> list[p.Parameter]:
        elements = [
            tr("Automatic"),
            tr("Argyris triangles, C1"),
            tr("Rectangles, C1"),
            tr("Rectangles, C0"),
            tr("Rectangles, C2"),
        ]
        return [
            shared.creases(),
            p.choice("ELEMENT", tr("Element"), tr("Only triangles can follow faults."), elements),
            p.whole_number("ELEMENTS", tr("Number of elements"), tr("About how many. Detailed breaks can need more.")),
            p.source("MESH", tr("Mesh"), tr("Triangles from “Mesh around faults”, to use as they are."), p.POLYGON),
            p.number(
                "SMOOTHING",
                tr("Smoothing (ε)"),
                tr(
                    "The weight of smoothness, on the area scaled to a unit square. If empty, by cross-validation. "
                    "Lines and tracks weigh by their length in cells, so with them a given value smooths less on "
                    "finer cells."
                ),
                decimals=15,
            ),
            p.number(
                "TENSION",
                tr("Tension"),
                tr("From 0, a thin plate, to 1, a membrane. If empty, by cross-validation."),
                within=(0, 1),
            ),
            p.choice(
                "RANK_TRANSFORM",
                tr("Rank transformation"),
                tr("Fits the ranks of the values, which damps overshoot at cliffs whose place is not known."),
                [tr("Automatic"), tr("Off"), tr("On")],
            ),
        ]

    def more_outputs(self) -> list[Any]:
        return [
            *super().more_outputs(),
            p.vector_output("OUTPUT_TRIANGLES", tr("Elements"), tr("Polygons, with the field patch."), p.POLYGON),
            p.figure("SMOOTHING_USED", tr("Smoothing used")),
            p.figure("ELEMENT_COUNT", tr("Number of elements")),
        ]

    def fit_blocks(self, data: Inputs, job: Job, progress: Progress) -> SplineFit:
        from ..core.methods.spline.method import spline
        from .reading.vector_input import VectorInput

        run = data.run
        return spline(
            job,
            run.choice("ELEMENT"),
            run.whole_number("ELEMENTS"),
            rank_transform=run.choice("RANK_TRANSFORM"),
            progress=progress,
            **run.numbers("SMOOTHING", "TENSION"),
            **(_read_mesh(VectorInput(run, "MESH", data.crs)) if run.given("MESH") else {}),
        )

    def write_more(self, results: Results) -> None:
        from ..core.methods.spline.method import SplineFit
        from .writing import styles

        assert isinstance(results.fit, SplineFit)  # nosec B101
        results.table("OUTPUT_TRIANGLES", results.fit.element_table, styles.outlines)
        super().write_more(results)


def _read_mesh(layer: VectorInput) -> dict[str, Any]:
    import numpy as np

    from ..core.geometry.shapes import rings_of
    from ..core.mesh.given_mesh import not_a_mesh

    shapes, (patch,) = layer.shapes_and_numbers(["patch" if layer.fields.lookupField("patch") >= 0 else ""])
    rings = [rings_of(shape) for shape in shapes]
    if any(len(ring) != 4 for polygon in rings for ring in polygon):
        raise not_a_mesh()
    corners = layer.projected([ring[:3] for polygon in rings for ring in polygon])
    return {"mesh": np.array(corners), "mesh_patches": np.repeat(patch, [len(polygon) for polygon in rings])}
