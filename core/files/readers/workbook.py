"""Excel and OpenDocument workbooks. GDAL gives a sheet's cells, which are then read as any text table is."""

from __future__ import annotations

import csv
import io
import zipfile
import zlib
from dataclasses import replace
from typing import Any

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ..gdal_access import gdal_errors, gdal_options, osgeo
from .decoding import Source, require_size
from .survey import Request, Xyz, damaged
from .text.layout import find_layout
from .text.xyz import read_table

MOST_CELLS = 20_000_000
_KINDS = {"xl/workbook.xml": "XLSX", "content.xml": "ODS"}  # By a part that each has.
_MEMORY_PER_BYTE = 4  # Of XML.


def is_workbook(source: Source) -> bool:
    return source.magic.startswith(b"PK\x03\x04") and source.path.suffix.lower() in (".xlsx", ".xlsm", ".ods")


def read_workbook(source: Source, request: Request, progress: Progress) -> Xyz:
    sheets = _sheets(source, _checked_kind(source, progress), request.sheet, progress.part(0, 0.5))
    tables = [name for name, text in sheets.items() if _is_table(text, request, progress)] or list(sheets)[:1]
    if len(tables) > 1:
        raise TerraFitError(
            tr("Several sheets hold tables of numbers: {sheets}. Name one in SHEET.").format(sheets=", ".join(tables))
        )
    if tables:
        progress.info(tr("Reading the sheet “{name}”.").format(name=tables[0]))
    return read_table(sheets[tables[0]] if tables else "", replace(request, delimiter=","), progress.part(0.5, 1))


def _checked_kind(source: Source, progress: Progress) -> str:
    """GDAL passes over a damaged part in silence, and would unpack a part of any size."""
    name = source.path.name
    try:
        with zipfile.ZipFile(source.path) as archive:
            unpacked = sum(part.file_size for part in archive.infolist())
            require_size(name, source.path.stat().st_size, unpacked, unpacked * _MEMORY_PER_BYTE)
            for part in archive.infolist():
                with archive.open(part) as content:  # Its checksum is tested at its end.
                    while content.read(1 << 22):
                        progress.check()
            return next(kind for part, kind in _KINDS.items() if part in archive.namelist())
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError, StopIteration) as error:
        raise damaged(name, tr("a workbook"), str(error) or "?") from None


def _sheets(source: Source, kind: str, wanted: str | None, progress: Progress) -> dict[str, str]:
    """Each as CSV. GDAL is kept from guessing at headers and types, which a title row would upset."""
    gdal, options = osgeo().gdal, {f"OGR_{kind}_HEADERS": "DISABLE", f"OGR_{kind}_FIELD_TYPES": "STRING"}
    with gdal_options(**options), gdal_errors(str(damaged(source.path.name, tr("a workbook"), "{reason}"))):
        book = gdal.OpenEx(str(source.path), gdal.OF_VECTOR, [kind])
        if book is None:
            raise OSError(kind)
        layers = {layer.GetName(): layer for layer in map(book.GetLayer, range(book.GetLayerCount()))}
        names = [name for name in layers if not wanted or name.casefold() == wanted.casefold()]
        if wanted and not names:
            raise TerraFitError(
                tr("There is no sheet “{name}”. Give one of these in SHEET: {sheets}.").format(
                    name=wanted, sheets=", ".join(layers)
                )
            )
        return {name: _as_csv(layers[name], progress) for name in names}


def _as_csv(layer: Any, progress: Progress) -> str:
    rows, width = layer.GetFeatureCount(), layer.GetLayerDefn().GetFieldCount()
    if rows * width > MOST_CELLS:
        raise TerraFitError(
            tr("The sheet “{name}” has {count:,} cells, and the limit is {limit:,}. Save it as CSV.").format(
                name=layer.GetName(), count=rows * width, limit=MOST_CELLS
            )
        )
    text, number = io.StringIO(), 0
    writer = csv.writer(text, lineterminator="\n")
    for done, row in enumerate(layer):
        if done % 1000 == 0:
            progress.reach(done / rows)
        text.write("\n" * min(row.GetFID() - number - 1, 1 << 20))  # So that a line's number is the row's.
        writer.writerow(" ".join(row.GetFieldAsString(index).split()) for index in range(width))
        number = row.GetFID()
    return text.getvalue()


def _is_table(text: str, request: Request, progress: Progress) -> bool:
    try:
        return len(find_layout(text.split("\n", 1000)[:1000], ",", request.wants_lines, progress).numeric) > 1
    except TerraFitError:
        return False
