"""terrafit:fillvoids"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateReferenceSystem

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from . import parameters as p
from . import shared
from .base import Algorithm

if TYPE_CHECKING:
    from ..core.base.progress import Progress
    from ..core.data.field import Field
    from ..core.files.raster_band import RasterBand
    from ..core.geometry.shapes import Geometry
    from ..core.tasks.voids.filling import Filling
    from ..core.tiles.tiling import Tiling
    from .run import Run
    from .writing.outputs import Outputs


class FillVoidsAlgorithm(Algorithm):
    ID = "fillvoids"
    TAGS = "fill,voids,holes,gaps,nodata,null,dem,srtm,patch,inpaint,odetlap,hasm"

    def displayName(self) -> str:
        return tr("Fill voids in a raster")

    def about(self) -> str:
        return tr(
            "Fills NoData with a surface that meets the rim of each void in value and slope. Valid cells, the grid, "
            "the data type and the NoData value stay as they are. A second raster of the same ground can shape the "
            "fill. To keep the sea empty, leave large voids or those at the edge alone."
        )

    def example(self) -> str:
        return tr("Example: an elevation model with holes in the mountains, and a coarser one as the second raster.")

    def declare(self) -> list[Any]:
        methods = [
            tr("Automatic: tuned on copies of the voids"),
            tr("ODETLAP: a plain thin plate"),
            tr("HASM"),
            tr("Level with the rim, for water"),
        ]
        return [
            p.raster("RASTER", tr("Raster with voids"), tr("Its NoData cells are filled."), optional=False),
            p.band(),
            p.switch(
                "ALL_BANDS", tr("Fill all bands"), tr("If off, the output has only the chosen band."), optional=True
            ),
            p.raster(
                "DRIVER",
                tr("Second raster"),
                tr("The same ground, at any resolution. The fill takes its shape, but not its bias."),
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
                shared.faults(),
                p.choice(
                    "METHOD",
                    tr("Method"),
                    tr(
                        "HASM adds Gauss passes to the automatic fill. A level fill makes each void flat, as a lake is."
                    ),
                    methods,
                ),
                shared.learned(False),
                p.number("Z_MIN", tr("Lowest value allowed"), tr("The fill is cut off below this value.")),
                p.number("Z_MAX", tr("Highest value allowed"), tr("The fill is cut off above this value.")),
                *shared.tiling(),
            ),
            p.raster_output("OUTPUT", tr("Filled raster"), tr("On the grid of the input, and in its type.")),
            p.vector_output(
                "OUTPUT_VOIDS", tr("Voids"), tr("Polygons with the fields cells, at_edge and filled."), p.POLYGON
            ),
            p.figure("FILLED_COUNT", tr("Cells filled")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        from .large import tiling_for

        with tiling_for(run, outputs) as tiling:
            self._fill(run, outputs, tiling)

    def _fill(self, run: Run, outputs: Outputs, tiling: Tiling) -> None:
        from ..core.geometry.grid import Grid
        from ..core.tasks.voids.bands import Bands
        from ..core.tasks.voids.files import void_table, write_filled, write_sample
        from ..core.tasks.voids.fill import NoValidCellsError
        from ..core.tasks.voids.filling import value_limits
        from .reading.inputs import read_breaks
        from .reading.raster_input import RasterInput
        from .writing import styles
        from .writing.outputs import provenance

        raster = RasterInput(run, "RASTER")
        first, crs, limits = raster.band(), raster.crs, value_limits(run.number("Z_MIN"), run.number("Z_MAX"))
        numbers = _band_numbers(run, first)
        sources = [_fillable(raster.band(number), run.progress) for number in numbers]
        bands = Bands(sources, run.switch("ALL_BANDS"), run.progress)
        grid = Grid(0, 0, abs(first.transform[1]) or 1, *first.shape)
        outputs.require_room("OUTPUT", grid, bands.count * bands.dtype.itemsize)
        is_own_crs = first.crs and crs == QgsCoordinateReferenceSystem.fromWkt(first.crs.ExportToWkt())
        has_vertical_crs = run.heights.output and run.heights.output.crs
        wkt = "" if is_own_crs and not has_vertical_crs else run.heights.wkt(crs)
        outputs.rehearse(crs, OUTPUT=lambda path: write_sample(path, bands, wkt))
        faults = _unwarped(read_breaks(run, crs).get("faults"), first)
        fillings: dict[int, Filling] = {}
        for index, (number, source) in enumerate(zip(numbers, sources)):
            progress = run.progress.part(0.8 * index / len(numbers), 0.8 * (index + 1) / len(numbers))
            try:
                fillings[number] = replace(_solved(run, crs, source, faults, progress, tiling), limits=limits)
            except NoValidCellsError:
                if not fillings and number == numbers[-1]:
                    raise
                progress.warn(tr("Band {band} is all NoData, and stays so.").format(band=number))
        shown = fillings.get(run.band("RASTER")) or next(iter(fillings.values()))

        def write(path: str) -> None:
            metadata, progress = provenance(self.ID, shown.settings), run.progress.part(0.8, 0.95)
            counts = write_filled(path, bands, list(map(fillings.get, numbers)), wkt, metadata, progress)
            for number, filling in fillings.items():
                filling.warn_if_short(counts[numbers.index(number)], progress)
            outputs.figures(FILLED_COUNT=sum(counts))

        outputs.file("OUTPUT", write, styles.surface if len(numbers) == 1 else None)
        outputs.table("OUTPUT_VOIDS", lambda: void_table(shown, first, run.progress), crs, styles.outlines)


def _band_numbers(run: Run, band: RasterBand) -> list[int]:
    if run.switch("ALL_BANDS"):
        return list(band.value_bands)
    if others := [str(number) for number in band.value_bands if number != run.band("RASTER")]:
        run.progress.warn(
            tr("Only band {band} was filled. Bands left out: {others}. To keep them, turn ALL_BANDS on.").format(
                band=run.band("RASTER"), others=", ".join(others)
            )
        )
    return [run.band("RASTER")]


def _fillable(band: RasterBand, progress: Progress) -> RasterBand:
    from ..core.files.gdal_access import osgeo

    if osgeo().gdal.DataTypeIsComplex(band.band.DataType):
        raise TerraFitError(tr("The raster holds complex numbers. Fill its real and imaginary parts one by one."))
    if band.band.GetColorTable() is not None:
        progress.warn(
            tr(
                "The raster has a colour table, so its values may be classes. They were filled as heights, which "
                "can make codes that do not exist: for classes, use a nearest-neighbour fill."
            )
        )
    return band


def _solved(
    run: Run, crs: QgsCoordinateReferenceSystem, band: RasterBand, faults: Geometry, progress: Progress, tiling: Tiling
) -> Filling:
    from ..core.files.raster_band import window_of
    from ..core.tasks.voids.fill import solve_voids

    return solve_voids(
        lambda window: band.read(window_of(window)),
        band.shape,
        band.transform,
        _driver(run, crs, band) if run.given("DRIVER") else None,
        faults,
        run.choice("METHOD"),
        run.whole_number("MAX_VOID_CELLS"),
        run.switch("FILL_EDGES"),
        crs.isGeographic(),
        progress,
        tiling,
        run.switch("LEARNED"),
    )


def _driver(run: Run, crs: QgsCoordinateReferenceSystem, band: RasterBand) -> Field:
    from ..core.geometry.grid import Extent
    from .reading.fields import read_field
    from .reading.projection import Chain
    from .reading.raster_input import RasterInput

    is_paired = run.switch("ALL_BANDS") and RasterInput(run, "DRIVER").band().value_bands == band.value_bands
    rows, columns = band.shape
    edge = Extent(0, columns, 0, rows).outline(16)
    field = read_field(
        run, "DRIVER", crs, Extent.around(*band.places(edge).T), band=band.band.GetBand() if is_paired else 1
    )
    return replace(field, to_source=Chain(band.warp, field.to_source))


def _unwarped(faults: Geometry, band: RasterBand) -> Geometry:
    """In the coordinates of the band's transform. Where control points bend the raster, a straight fault curves."""
    import numpy as np
    from shapely.geometry import LineString, Polygon

    from ..core.geometry.segments import densify
    from ..core.geometry.shapes import lines_of, parts_of, rings_of

    if band.warp is None:
        return faults
    step, inverse = 4 * np.hypot(band.transform[1], band.transform[4]), band.warp.inverse
    moved = [LineString(inverse(densify(line, step))) for line in lines_of(faults)]
    for polygon in parts_of(faults, "Polygon"):
        shell, *holes = (inverse(densify(ring, step)) for ring in rings_of(polygon))
        moved.append(Polygon(shell, holes))
    return moved
