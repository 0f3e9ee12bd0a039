"""terrafit:fillvoids"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem
from shapely.geometry import LineString, Polygon

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from ..core.data.field import Field
from ..core.files.gdal_access import osgeo
from ..core.files.raster_band import RasterBand, window_of
from ..core.geometry.grid import Extent, Grid
from ..core.geometry.segments import densify
from ..core.geometry.shapes import Geometry, lines_of, parts_of, rings_of
from ..core.tasks.voids.files import void_table, write_filled, write_sample
from ..core.tasks.voids.fill import solve_voids
from ..core.tiles.tiling import Tiling
from . import parameters as p
from .base import Algorithm
from .large import tiling_for, tiling_parameters
from .reading import inputs
from .reading.fields import read_field
from .reading.projection import Chain, wkt_of
from .reading.raster_input import RasterInput
from .run import Run
from .writing import styles
from .writing.outputs import Outputs, provenance


class FillVoidsAlgorithm(Algorithm):
    ID = "fillvoids"
    TAGS = "fill,voids,holes,gaps,nodata,null,dem,srtm,patch,inpaint,odetlap,hasm"

    def displayName(self) -> str:
        return tr("Fill voids in a raster")

    def shortHelpString(self) -> str:
        return tr(
            "Fills NoData with a surface that meets the rim of each void in value and slope. Valid cells, the grid, "
            "the data type and the NoData value stay as they are. A second raster of the same ground can shape the "
            "fill. To keep the sea empty, leave large voids or those at the edge alone."
        )

    def declare(self) -> list[Any]:
        methods = [tr("Automatic: tuned on copies of the voids"), tr("ODETLAP: a plain thin plate"), tr("HASM")]
        return [
            p.raster("RASTER", tr("Raster with voids"), tr("Its NoData cells are filled."), optional=False),
            p.band(),
            p.raster(
                "DRIVER",
                tr("Second raster"),
                tr("The same ground in the same unit, at any resolution. The fill takes its shape, but not its bias."),
            ),
            p.whole_number(
                "MAX_VOID_CELLS",
                tr("Largest void to fill, in cells"),
                tr("Larger voids stay NoData. If empty, there is no limit."),
            ),
            p.switch(
                "FILL_EDGES",
                tr("Fill voids at the edge"),
                tr("If off, voids that touch the raster's edge stay NoData."),
                True,
            ),
            *p.advanced(
                inputs.faults(),
                p.choice("METHOD", tr("Method"), tr("HASM adds Gauss passes to the automatic fill."), methods),
                *tiling_parameters(),
            ),
            p.raster_output("OUTPUT", tr("Filled raster"), tr("The chosen band, on its own grid and in its own type.")),
            p.vector_output(
                "OUTPUT_VOIDS", tr("Voids"), tr("Polygons with the fields cells, at_edge and filled."), p.POLYGON
            ),
            p.figure("FILLED_COUNT", tr("Cells filled")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        with tiling_for(run, outputs) as tiling:
            self._fill(run, outputs, tiling)

    def _fill(self, run: Run, outputs: Outputs, tiling: Tiling) -> None:
        raster = RasterInput(run, "RASTER")
        band, crs, gdal = raster.band(), raster.crs, osgeo().gdal
        if gdal.DataTypeIsComplex(band.band.DataType):
            raise TerraFitError(tr("The raster holds complex numbers. Fill its real and imaginary parts one by one."))
        if band.band.GetColorTable() is not None:
            run.progress.warn(
                tr(
                    "The raster has a colour table, so its values may be classes. They were filled as heights, which "
                    "can make codes that do not exist: for classes, use a nearest-neighbour fill."
                )
            )
        grid = Grid(0, 0, abs(band.transform[1]) or 1, *band.shape)
        outputs.require_room("OUTPUT", grid, gdal.GetDataTypeSize(band.band.DataType) / 8)
        is_own_crs = band.crs and crs == QgsCoordinateReferenceSystem.fromWkt(band.crs.ExportToWkt())
        wkt = "" if is_own_crs else wkt_of(crs)
        outputs.rehearse(crs, OUTPUT=lambda path: write_sample(path, band, wkt))
        filling = solve_voids(
            lambda window: band.read(window_of(window)),
            band.shape,
            band.transform,
            _driver(run, crs, band) if run.given("DRIVER") else None,
            _unwarped(inputs.read_breaks(run, crs).get("faults"), band),
            run.choice("METHOD"),
            run.whole_number("MAX_VOID_CELLS"),
            run.switch("FILL_EDGES"),
            crs.isGeographic(),
            run.progress.part(0, 0.8),
            tiling,
        )
        metadata = provenance(self.ID, filling.settings)

        def write(path: str) -> None:
            count = write_filled(path, band, filling, wkt, metadata, run.progress.part(0.8, 0.95))
            filling.warn_if_short(count, run.progress)
            outputs.figures(FILLED_COUNT=count)

        outputs.file("OUTPUT", write, styles.surface)
        outputs.table("OUTPUT_VOIDS", lambda: void_table(filling, band, run.progress), crs, styles.outlines)


def _driver(run: Run, crs: QgsCoordinateReferenceSystem, band: RasterBand) -> Field:
    rows, columns = band.shape
    edge = Extent(0, columns, 0, rows).outline(16)
    field = read_field(run, "DRIVER", crs, Extent.around(*band.places(edge).T))
    return replace(field, to_source=Chain(band.warp, field.to_source))


def _unwarped(faults: Geometry, band: RasterBand) -> Geometry:
    """In the coordinates of the band's transform. Where control points bend the raster, a straight fault curves."""
    if band.warp is None:
        return faults
    step, inverse = 4 * np.hypot(band.transform[1], band.transform[4]), band.warp.inverse
    moved = [LineString(inverse(densify(line, step))) for line in lines_of(faults)]
    for polygon in parts_of(faults, "Polygon"):
        shell, *holes = (inverse(densify(ring, step)) for ring in rings_of(polygon))
        moved.append(Polygon(shell, holes))
    return moved
