"""terrafit:mesh"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputMapLayer

from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .base import Algorithm

if TYPE_CHECKING:
    from .run import Run
    from .writing.outputs import Outputs


class MeshAlgorithm(Algorithm):
    ID = "mesh"
    GROUP = "prepare"
    TAGS = "mesh,triangles,tin,delaunay,faults,ugrid,finite elements"

    def displayName(self) -> str:
        return tr("Mesh around faults")

    def about(self) -> str:
        return tr(
            "Makes well-shaped triangles, none of which crosses a fault, a crease or the boundary. Use it to see or "
            "control the mesh of a spline, or to get a mesh layer for other software. The spline makes its own mesh "
            "if it is given none."
        )

    def example(self) -> str:
        return tr("Example: a licence area as the boundary, its faults, and 2,000 elements.")

    def declare(self) -> list[Any]:
        return [
            p.source("POINTS", tr("Points"), tr("Triangles are smaller where these are dense."), p.POINT),
            shared.faults(),
            shared.boundary(),
            p.extent(tr("The area to mesh. If empty, that of the points and the boundary, or else of the faults.")),
            p.whole_number("ELEMENTS", tr("Number of elements"), tr("About how many. Detailed breaks can need more.")),
            *p.advanced(
                shared.creases(),
                p.number(
                    "MIN_ANGLE",
                    tr("Smallest angle"),
                    tr("In degrees. Only where breaks meet more sharply are triangles thinner."),
                    20,
                    (0, 33),
                ),
                p.number(
                    "REFINEMENT",
                    tr("Refinement near breaks"),
                    tr("How many times smaller triangles are there."),
                    2,
                    (1, 100),
                ),
            ),
            p.vector_output("OUTPUT", tr("Triangles"), tr("Polygons, with the field patch."), p.POLYGON),
            p.file_output("OUTPUT_MESH", tr("Mesh layer"), tr("The same triangles as a UGRID file."), "UGRID (*.nc)"),
            QgsProcessingOutputMapLayer("OUTPUT_MESH", tr("Mesh layer")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        from ..core.files.ugrid import write_ugrid
        from ..core.mesh.make import make_mesh
        from .reading.inputs import BREAKS, read_breaks, target_crs
        from .reading.projection import wkt_of
        from .reading.vector_input import VectorInput
        from .writing import styles

        crs = target_crs(run, "POINTS", *BREAKS)
        if not crs.isValid() and run.given("EXTENT"):
            crs = run.read("ExtentCrs", "EXTENT")
        outputs.rehearse(crs)
        mesh, frame = make_mesh(
            VectorInput(run, "POINTS", crs).points() if run.given("POINTS") else None,
            extent=run.extent(crs),
            elements=run.whole_number("ELEMENTS"),
            geographic=crs.isGeographic(),
            progress=run.progress.part(0.1, 0.9),
            **read_breaks(run, crs),
            **run.numbers("MIN_ANGLE", "REFINEMENT"),
        )
        outputs.table("OUTPUT", lambda: mesh.table(frame), crs, styles.outlines)
        vertices = frame.line_to_map(mesh.graph.vertices)
        outputs.file(
            "OUTPUT_MESH",
            lambda path: write_ugrid(path, vertices, mesh.triangles, mesh.patch + 1, wkt_of(crs)),
            styles.mesh_patches,
        )
        outputs.load_with("OUTPUT_MESH", "OUTPUT")
