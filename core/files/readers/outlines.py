"""Surfer's BLN and Z-MAP's lines. Each is rewritten, line for line, as the text table that it amounts to."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ..numbers import read_number
from .decoding import Source, numbered_lines
from .survey import Request, Xyz, damaged
from .text.layout import COMMENT, PADDING
from .text.xyz import read_table

# The count of vertices, whether the inside or the outside is blanked, and a name.
_BLN_HEADER = re.compile(r'"?(\d{1,9})"?(?:[ \t,;|]+"?[01]"?(?:[ \t,;|]+(.*))?|[ \t,;|]+("[^\d].*|[^\W\d].*))?')
_ZMAP_ROLES = {1: "x", 2: "y", 3: "z", 35: "track"}  # By a field's type.


def read_bln(source: Source, request: Request, progress: Progress) -> Xyz:
    table, left, has_begun = [], 0, False
    for number, line in numbered_lines(source.checked_text(), progress.part(0, 0.1)):
        if not line.strip(PADDING) or COMMENT.match(line):
            line = ""
        elif left:
            left -= 1
        elif header := _BLN_HEADER.fullmatch(line.strip(" \t,;|")):
            left, has_begun, line = int(header[1]), True, "> " + (header[2] or header[3] or "")
        elif has_begun or re.fullmatch(r'[-+\d.eE \t,;|"]+', line):
            reason = tr("line {line} should give the count of an outline's points").format(line=number)
            raise damaged(source.path.name, "BLN", reason)
        else:
            line = ""  # A title.
        table.append(line)
    if left:
        raise damaged(source.path.name, "BLN", tr("its last outline lacks {count} points").format(count=left))
    x, y, z = request.columns
    found = read_table("\n".join(table), replace(request, columns=(x or 1, y or 2, z)), progress.part(0.1, 1))
    if len(found.bad_lines):  # An outline with a vertex left out is another outline.
        raise damaged(source.path.name, "BLN", _unreadable(found.bad_lines[0]))
    return found


def _unreadable(line: int) -> str:
    return tr("line {line} cannot be read").format(line=line)


class _Field(NamedTuple):
    name: str
    kind: int
    columns: slice  # Of a line's characters.
    null: float


def read_zmap(source: Source, request: Request, progress: Progress) -> Xyz:
    """The header, between two lines that start with @, gives each field's name, type, place and null value."""
    table: list[str] = []
    fields: list[_Field] = []
    marks = 0
    for number, line in numbered_lines(source.checked_text(), progress.part(0, 0.2)):
        cells: list[str] | None = []
        if line.lstrip(' "').startswith("@"):
            marks += 1
            cells = _names(fields) if marks == 2 else [] if marks == 1 else None
        elif line.strip(PADDING) and marks and not COMMENT.match(line):
            if marks == 2:
                cells = _cells(line, fields)
            elif field := _field(line):
                fields.append(field)
            else:
                cells = None
        if cells is None:
            raise damaged(source.path.name, "Z-MAP", _unreadable(number))
        table.append("\t".join(cells))
    if marks < 2:
        raise damaged(source.path.name, "Z-MAP", tr("its header has no end"))
    if not {"x", "y"} <= set(_names(fields)):
        raise TerraFitError(tr("The Z-MAP header names no X and Y fields. Export lines or points, with both."))
    return read_table("\n".join(table), replace(request, delimiter="\t", wants_lines=True), progress.part(0.2, 1))


def _field(line: str) -> _Field | None:
    name, *rest = (cell.strip(' "') for cell in re.split(";" if ";" in line else "[,\t|]", line))
    whole = [int(cell) if re.fullmatch("[0-9]{1,5}", cell) else 0 for cell in rest]
    if len(rest) < 2 or not whole[0]:
        return None
    # Writers differ in how many items, some of them empty, stand before the first and the last character.
    end = next((index for index in range(4, len(whole)) if 0 < whole[index - 1] < whole[index]), 0)
    nulls = [read_number(cell, ".") for cell in rest[end + 1 : end + 4] if cell and not cell.isdigit()] if end else []
    return _Field(name, whole[1], slice(max(whole[end - 1] - 1, 0), whole[end] * bool(end)), next(iter(nulls), 1e30))


def _names(fields: list[_Field]) -> list[str]:
    kinds = [field.kind for field in fields]
    return [_ZMAP_ROLES.get(field.kind, field.name) if kinds.count(field.kind) == 1 else field.name for field in fields]


def _cells(line: str, fields: list[_Field]) -> list[str] | None:
    """None if the line does not hold the fields. Wide numbers may touch, and a name may have spaces."""
    cuts = [re.split(separator, line.strip(PADDING)) for separator in (r"[\s;|]+", ",")]
    if all(field.columns.start < len(line) for field in fields if field.kind in _ZMAP_ROLES):
        cuts.append([line[field.columns] for field in fields])
    for cut in (cut for cut in cuts if len(cut) == len(fields)):
        cells = [cell.strip(' "\t') for cell in cut]
        numbers = [read_number(cell, ".") for cell in cells]
        if all(number == number for number, field in zip(numbers, fields) if field.kind in _ZMAP_ROLES):
            is_null = (number == field.null or abs(number) >= 1e30 for number, field in zip(numbers, fields))
            return ["NaN" if null else cell for cell, null in zip(cells, is_null)]
    return None
