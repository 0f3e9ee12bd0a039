"""The table of readers, and which of them a file needs."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...geometry.grid import Extent
from .decoding import Source
from .gpx import read_gpx
from .nmea import is_nmea, read_nmea
from .outlines import read_bln, read_zmap
from .point_cloud import Cloud, open_cloud
from .survey import Column, Request, Xyz
from .text.xyz import read_table
from .workbook import is_workbook, read_workbook


class Reader(NamedTuple):
    name: str
    recognises: Callable[[Source], object]
    read: Callable[[Source, Request, Progress], Xyz | Cloud] | None = None  # None for a kind that is only named.


def _starts(magic: bytes) -> Callable[[Source], object]:
    return lambda source: re.match(magic, source.magic, re.DOTALL)


def _has(pattern: str) -> Callable[[Source], object]:
    return lambda source: re.search(pattern, source.head, re.IGNORECASE | re.MULTILINE)


def _read_text(source: Source, request: Request, progress: Progress) -> Xyz:
    return read_table(source.checked_text(), request, progress)


# The first that recognises a file has it. Those that need only its first bytes come first, so that a large file of
# another kind is never loaded. A grid or a drawing in text would otherwise pass for a table of numbers.
READERS = (
    Reader("LAS, LAZ, COPC", _starts(b"LASF"), open_cloud),
    Reader("XLSX, ODS", is_workbook, read_workbook),
    Reader("ZIP", _starts(b"PK\x03\x04")),
    Reader("XLS, DOC", _starts(b"\xd0\xcf\x11\xe0")),
    Reader("7z, xz, bzip2, RAR", _starts(b"7z\xbc\xaf|\xfd7zXZ|BZh[1-9]1AY|Rar!\x1a")),
    Reader("TIFF", _starts(rb"II[*+]\0|MM\0[*+]")),
    Reader("GeoPackage, SQLite", _starts(b"SQLite format 3")),
    Reader("Shapefile", _starts(rb"\0\0'\n")),
    Reader("netCDF, HDF", _starts(b"CDF[\x01\x02\x05]|\x89HDF")),
    Reader("Surfer GRD", _starts(rb"DSAA\s|DSBB|DSRB")),
    Reader("E57", _starts(b"ASTM-E57")),
    Reader("PDF", _starts(b"%PDF-")),
    Reader("GPX", _has(r"\A\s*<[\s\S]{0,5000}?(?<=<)(\w+:)?gpx[\s>]"), read_gpx),
    Reader("NMEA 0183", is_nmea, read_nmea),
    Reader("Z-MAP GRID", _has(r'^"?@[^,;\t\n]*[,;\t" ]+GRID\b')),
    Reader("Z-MAP", _has(r'^"?@[^,;\t\n]*[,;\t][" ]*[A-Z]{4}\b'), read_zmap),
    Reader("XML, KML, HTML", _has(r"\A\s*<(\?xml|!doctype|kml|html|svg)")),
    Reader("JSON", _has(r'\A\s*(\{\s*"|\[\s*[\[{])')),
    Reader("DXF", _has(r"^\s?\s?0\nSECTION\n")),
    Reader("Esri ASCII grid", _has(r"\A\s*ncols\s+\d+\s+nrows")),
    Reader("Irap ASCII grid", _has(r"\A\s*-996 +\d+ +\S+ +\S+ *\n")),
    Reader("LAS well log", _has(r"^~V(ersion)?\b")),
    Reader("BLN", lambda source: ".bln" in map(str.lower, source.path.suffixes[-2:]), read_bln),
    Reader("CSV, XYZ, MGD77T, POL, GMT", lambda source: source.is_text, _read_text),
)


def open_survey(path: Path, request: Request, progress: Progress) -> Xyz | Cloud:
    """A point cloud is not held in memory, but read again when it is written."""
    if request.decimal_mark not in (None, ".", ","):
        raise TerraFitError(tr("The decimal mark must be a point or a comma. Leave it empty to have it worked out."))
    source = Source(path, request.encoding, progress)
    reader = next((reader for reader in READERS if reader.recognises(source)), None)
    if reader is None or reader.read is None:
        message = (
            tr("{name} is not a text file, nor of another kind that is read: {kinds}.")
            if reader is None
            else tr("{name} is a file of the kind “{kind}”, which is not read here. These are: {kinds}.")
        )
        remedy = tr(
            "Add it to QGIS as a layer, unpack it if it is an archive, or save it as CSV or as an .xlsx workbook. If "
            "it is text, name its encoding in ENCODING."
        )
        kinds = ", ".join(known.name for known in READERS if known.read)
        raise TerraFitError(f"{message} {remedy}".format(name=path.name, kind=reader and reader.name, kinds=kinds))
    for parameter, value, owner in (("CLASSES", request.classes, open_cloud), ("SHEET", request.sheet, read_workbook)):
        if value and reader.read is not owner:
            progress.warn(
                tr("{parameter} does not apply to this kind of file, and was not used.").format(parameter=parameter)
            )
    return reader.read(source, request, progress)


def read_xyz(
    path: str | os.PathLike[str],
    x_column: Column = None,
    y_column: Column = None,
    z_column: Column = None,
    *,
    geographic: bool | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal_mark: str | None = None,
    progress: Progress | None = None,
    area: tuple[float, float, float, float] | None = None,
    classes: str | None = None,
    sheet: str | None = None,
) -> Xyz:
    """Read the points of a survey file of any kind in READERS. Whatever is left as None is worked out from the file.

    A column is a name or a number from 1. geographic says whether the CRS is in degrees; if so, longitudes come back
    from -180 to 180. area is the west, east, south and north of the CRS's area of use, which tells an easting from a
    northing. decimal_mark is "." or ",". classes are those of a point cloud, as in "2,9". A file that can be read in
    two ways raises TerraFitError, which names the argument that settles it.
    """
    columns, extent = (x_column, y_column, z_column), None if area is None else Extent(*area)
    request = Request(columns, geographic, extent, encoding, delimiter, decimal_mark, classes, sheet)
    found = open_survey(Path(path), request, progress := progress or Progress())
    return found.loaded(progress) if isinstance(found, Cloud) else found
