"""terrafit:importxyz"""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterFile,
    QgsUnitTypes,
)

from ..core.base.messages import tr
from ..core.files.readers.text.xyz import Xyz, read_xyz
from . import parameters as p
from .base import Algorithm
from .run import Run
from .writing import styles
from .writing.outputs import Outputs

_DECIMAL_MARKS = (None, ".", ",")


class ImportXyzAlgorithm(Algorithm):
    ID = "importxyz"
    GROUP = "prepare"
    TAGS = "import,xyz,csv,text,ascii,soundings,points,delimited,gmt,gzip"

    def displayName(self) -> str:
        return tr("Import XYZ text")

    def shortHelpString(self) -> str:
        return tr(
            "Use this to make a point layer of soundings or spot heights in a text file. It works out the encoding, "
            "the delimiter, the decimal mark and the columns, and the log says how it read the file. Where a file "
            "can be read in two ways, it stops and names the parameter that settles it."
        )

    def declare(self) -> list[Any]:
        column = tr("Its name, or its number from 1. If empty, found from the header or else by order.")
        return [
            p.explained(
                QgsProcessingParameterFile("INPUT", tr("Text file")), tr("One point on each line. It may be gzipped.")
            ),
            p.crs(
                "CRS",
                tr("CRS of the file"),
                tr("If empty, WGS 84 for columns named longitude and latitude, and otherwise none."),
            ),
            p.text("X_COLUMN", tr("Column of x, easting or longitude"), column),
            p.text("Y_COLUMN", tr("Column of y, northing or latitude"), column),
            p.text("Z_COLUMN", tr("Column of the values"), column),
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
            ),
            p.vector_output("OUTPUT", tr("Points"), tr("With the field z, and the file's other columns."), p.POINT),
            *p.counts(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        crs = run.crs("CRS")
        if crs.isValid():
            outputs.rehearse(crs)
        found = read_xyz(
            run.read("File", "INPUT"),
            *(run.text(name) for name in ("X_COLUMN", "Y_COLUMN", "Z_COLUMN")),
            geographic=crs.isGeographic() if crs.isValid() else None,
            encoding=run.text("ENCODING").strip() or None,
            delimiter=run.text("DELIMITER") or None,
            decimal_mark=_DECIMAL_MARKS[run.choice("DECIMAL_MARK")],
            progress=run.progress.part(0, 0.5),
        )
        used = _checked_crs(run, crs, found)
        if not crs.isValid():
            outputs.rehearse(used)
        outputs.table("OUTPUT", found.table, used, styles.by_value("z", found.z))
        outputs.figures(USED_COUNT=len(found.z), SKIPPED_COUNT=len(found.bad_lines))


def _checked_crs(run: Run, crs: QgsCoordinateReferenceSystem, found: Xyz) -> QgsCoordinateReferenceSystem:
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
