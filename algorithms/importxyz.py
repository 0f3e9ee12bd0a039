"""terrafit:importxyz"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingParameterFile, QgsUnitTypes

from ..core.base.messages import tr
from . import parameters as p
from .base import Algorithm

if TYPE_CHECKING:
    from ..core.files.readers.point_cloud import Cloud
    from ..core.files.readers.survey import Xyz
    from ..core.geometry.grid import Extent
    from .run import Run
    from .writing.outputs import Outputs

_DECIMAL_MARKS = (None, ".", ",")


class ImportXyzAlgorithm(Algorithm):
    ID = "importxyz"
    GROUP = "prepare"
    TAGS = (
        "import,xyz,csv,text,ascii,soundings,points,delimited,gmt,gzip,las,laz,copc,lidar,nmea,gpx,excel,xlsx,ods,"
        "mgd77t,bln,pol,zmap"
    )

    def displayName(self) -> str:
        return tr("Import survey file")

    def about(self) -> str:
        return tr(
            "Use this to make a layer of soundings, spot heights or outlines in a text file, a workbook, a point cloud "
            "(LAS, LAZ, COPC), an NMEA log, a GPX file, or a BLN, POL or Z-MAP file. It works out the format and the "
            "columns, and the log says how it read the file. Where a file can be read in two ways, it stops and names "
            "the parameter that settles it."
        )

    def example(self) -> str:
        return tr(
            "Example: a file with lines such as “181072, 333611, 7.9”, and the CRS that those coordinates are in."
        )

    def declare(self) -> list[Any]:
        column = tr("Its name, or its number from 1. If empty, found from the header or else by order.")
        return [
            p.explained(
                QgsProcessingParameterFile("INPUT", tr("Survey file")),
                tr("Its kind is found from what it holds. Text may be gzipped."),
            ),
            p.crs(
                "CRS",
                tr("CRS of the file"),
                tr("If empty, the file's own; else WGS 84 for longitude and latitude, and otherwise none."),
            ),
            p.text("X_COLUMN", tr("Column of x, easting or longitude"), column),
            p.text("Y_COLUMN", tr("Column of y, northing or latitude"), column),
            p.text("Z_COLUMN", tr("Column of the values"), column),
            p.text("CLASSES", tr("Classes of a point cloud"), tr("Such as 2,9 for ground and water. If empty, all.")),
            *p.advanced(
                p.text(
                    "DELIMITER", tr("Delimiter"), tr("One character, or the word tab or space. If empty, automatic.")
                ),
                p.choice(
                    "DECIMAL_MARK",
                    tr("Decimal mark"),
                    tr("Settles whether 1,234 and 1.234 are fractions or thousands."),
                    [tr("Automatic"), tr("Point"), tr("Comma")],
                ),
                p.text("ENCODING", tr("Encoding"), tr("Such as cp1250. If empty, UTF-8, UTF-16 or else Windows-1252.")),
                p.text("SHEET", tr("Sheet of a workbook"), tr("If empty, the only one with a table of numbers.")),
            ),
            p.vector_output("OUTPUT", tr("Points"), tr("With the field z, and the file's other columns."), p.POINT),
            p.vector_output(
                "OUTPUT_LINES",
                tr("Lines"),
                tr("A line or a ring for each segment of the file, to use as faults, a boundary or lines of data."),
                p.LINE,
            ),
            *p.counts(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        import numpy as np

        from ..core.files.readers.catalogue import open_survey
        from ..core.files.readers.survey import Request
        from .writing import styles

        crs = run.crs("CRS")
        if crs.isValid():
            outputs.rehearse(crs)
        x, y, z, encoding, classes, sheet = (
            run.text(name).strip() or None
            for name in ("X_COLUMN", "Y_COLUMN", "Z_COLUMN", "ENCODING", "CLASSES", "SHEET")
        )
        request = Request(
            columns=(x, y, z),
            geographic=crs.isGeographic() if crs.isValid() else None,
            area=_area_of_use(run, crs),
            encoding=encoding,
            delimiter=run.text("DELIMITER") or None,
            decimal_mark=_DECIMAL_MARKS[run.choice("DECIMAL_MARK")],
            classes=classes,
            sheet=sheet,
            wants_lines=outputs.wanted("OUTPUT_LINES"),
        )
        found = open_survey(Path(run.read("File", "INPUT")), request, run.progress.part(0, 0.5))
        used = _checked_crs(run, crs, found)
        if not crs.isValid():
            outputs.rehearse(used)
        outputs.table("OUTPUT_LINES", lambda: found.line_table(run.progress), used)
        outputs.table(
            "OUTPUT", found.table, used, styles.by_value("z", found.z) if np.isfinite(found.z).any() else None
        )
        outputs.figures(USED_COUNT=found.counts[0], SKIPPED_COUNT=found.counts[1])


def _area_of_use(run: Run, crs: QgsCoordinateReferenceSystem) -> Extent | None:
    import numpy as np

    from ..core.files.readers.survey import WGS84
    from ..core.geometry.grid import Extent
    from .reading.projection import Projection

    box = crs.bounds()
    if not crs.isValid() or box.isEmpty():  # As it is too for an area across 180°.
        return None
    outline = Extent(box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()).outline(8)
    placed = Projection(run, QgsCoordinateReferenceSystem(WGS84), crs)(outline)
    return Extent.around(*placed.T) if np.isfinite(placed).all() else None


def _checked_crs(run: Run, crs: QgsCoordinateReferenceSystem, found: Xyz | Cloud) -> QgsCoordinateReferenceSystem:
    from ..core.files.readers.survey import WGS84

    own = QgsCoordinateReferenceSystem(found.crs if found.crs in ("", WGS84) else f"WKT:{found.crs}")
    if own.isValid() and not crs.isValid():
        run.progress.info(tr("The CRS is the file's own: {name}.").format(name=own.userFriendlyIdentifier()))
        return own
    if own.isValid() and own != crs and own.toProj() != crs.toProj():
        run.progress.warn(
            tr(
                "The file states the CRS {own}, but CRS was used, and nothing was reprojected. To use the file's, "
                "leave CRS empty."
            ).format(own=own.userFriendlyIdentifier())
        )
    if not crs.isValid() and found.geographic:
        run.progress.warn(tr("No CRS was given. The longitudes and latitudes were taken to be WGS 84 (EPSG:4326)."))
        return QgsCoordinateReferenceSystem("EPSG:4326")
    if not crs.isValid():
        run.progress.warn(tr("No CRS was given, so the layer has none. Set CRS to place it on a map."))
    # Newer versions of QGIS tell a dozen kinds of feet apart.
    elif found.unit and found.unit not in QgsUnitTypes.encodeUnit(crs.mapUnits()).replace("ft", "feet").lower():
        run.progress.warn(
            tr("The header gives x in {unit}, but the CRS is in {other}. Nothing was converted: check CRS.").format(
                unit=found.unit, other=QgsUnitTypes.toString(crs.mapUnits())
            )
        )
    return crs
