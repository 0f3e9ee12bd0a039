"""Points from a text table, as people really have them. docs/importxyz.md lists the forms that are read."""

from __future__ import annotations

import re
from functools import partial

import numpy as np

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ....geometry import limits
from ....geometry.table import distinct_names
from ...angles import on_globe, unpacked
from ...numbers import EDGE, as_block, cells_in, proven_marks, read_number, warn_of_censored
from ..decoding import blocks_of_lines
from ..survey import Request, Xyz, require_degrees, usable_rows, warn_of_bad_rows
from .compound import compound_columns, joined
from .evidence import Candidate
from .layout import MOST_COLUMNS, SPACES, TextLayout, find_layout
from .names import describe_column, meaning_of, names_a_line, unit_of, words_of
from .roles import Roles, choose_roles
from .rows import Rows
from .values import attribute_of, mark_of, numbers_of, only, varies


def read_table(text: str, request: Request, progress: Progress) -> Xyz:
    layout = find_layout(next(blocks_of_lines(text), (1, [], 1.0))[1], request.delimiter, request.wants_lines, progress)
    _require_columns(layout, request)
    rows = Rows.read(text, layout, progress.part(0.1, 0.5))
    del text
    lines = np.concatenate([np.empty(0, int), *rows.lines])
    limits.require_points(len(lines))
    roles = choose_roles(_candidates(rows, progress), layout, request, request.wants_lines or bool(rows.segments))
    chosen = [column for column in roles[:3] if isinstance(column, Candidate)]
    marks = _marks(rows, chosen, request.decimal_mark, progress)
    _describe(rows, roles, request, marks[chosen[-1].parts[0]] or ".", progress)
    x, y, *values = (
        numbers_of(_blocks(rows, column), marks[column.parts[0]] or ".", progress, column is not roles.z)
        for column in chosen
    )
    progress.reach(0.7)
    z = values[0] if values else _levels_of_segments(rows, lines)
    if z is not None and np.isnan(z).all() and (rows.segments or request.wants_lines) and not request.columns[2]:
        z = None
    placed = np.isfinite(x) & np.isfinite(y)
    if not placed.all():
        rows.require_one_order(tuple(column.parts[0] for column in chosen), progress)
    ends = np.cumsum([len(block) for block in rows.lines])[:-1]
    if roles.z and z is not None and np.isnan(z).any():
        unread = map(only, _blocks(rows, roles.z), np.split(np.isnan(z), ends))
        name = describe_column(roles.z.parts[0], layout.names)
        warn_of_censored((cell for block in unread for cell in cells_in(block)), name, progress)
    geographic = bool(placed.any()) and _in_degrees(x, y, placed, roles, layout, request, progress)
    usable = usable_rows(x, y, z, geographic, progress)
    if not usable.any():
        raise TerraFitError(
            tr(
                "No row has numbers for all of x, y and z: the first has “{values}”. Check X_COLUMN, Y_COLUMN and "
                "Z_COLUMN."
            ).format(values="”, “".join(cell[:40] for column in chosen for cell in column.cells[:1]))
        )
    bad_lines = np.sort(np.append(lines[~usable], np.array(rows.ragged, int)))
    warn_of_bad_rows(bad_lines, int(usable.sum()), progress)
    columns = _other_columns(rows, chosen, marks, lines[usable], np.split(usable, ends), progress.part(0.7, 1))
    z = np.full(len(x), np.nan) if z is None else z
    line_column = next(filter(names_a_line, columns), "")
    return Xyz(x[usable], y[usable], z[usable], columns, bad_lines, geographic, unit_of(roles.x.name), "", line_column)


def _require_columns(layout: TextLayout, request: Request) -> None:
    if len(layout.names) > MOST_COLUMNS:
        raise TerraFitError(
            tr(
                "The file has {count:,} columns, and the limit is {limit:,}. Save it with one point on each line."
            ).format(count=len(layout.names), limit=MOST_COLUMNS)
        )
    if layout.misfit and not all(str(column).strip().isdecimal() for column in request.columns):
        raise TerraFitError(
            tr(
                "The header on line {line} (“{text}”) does not line up with the {count} columns of the rows. If "
                "commas both separate values and mark decimals, save the file with semicolons. Otherwise give "
                "X_COLUMN, Y_COLUMN and Z_COLUMN by number."
            ).format(line=layout.misfit[0], text=layout.misfit[1][:80], count=len(layout.names))
        )


def _candidates(rows: Rows, progress: Progress) -> list[Candidate]:
    names, sample = rows.layout.names, rows.sample(progress)
    compounds = {group[0]: (axis, group) for axis, group in compound_columns(names, sample)}
    found = []
    for index in sorted({*range(len(names))} - {part for _, group in compounds.values() for part in group[1:]}):
        axis, parts = compounds.get(index, ("", [index]))
        cells = list(map(joined, zip(*(sample[part] for part in parts)))) if axis else sample[index]
        found.append(Candidate(parts, names[index], cells, partial(varies, rows.columns[index], progress), axis))
    return found


def _blocks(rows: Rows, column: Candidate) -> list[str]:
    if len(column.parts) == 1:
        return rows.columns[column.parts[0]]
    together = zip(*(rows.columns[part] for part in column.parts))
    # With its letter missing, a row could lie in either hemisphere.
    return [as_block(joined(row) * all(row) for row in zip(*map(cells_in, blocks))) for blocks in together]


def _levels_of_segments(rows: Rows, lines: np.ndarray) -> np.ndarray:
    """GMT gives a contour's level on its > line, as -Z100."""
    found = [re.search(r"(?i)(?:^|\s)-Z(\S+)", text) for text in rows.segments.values()]
    levels = [np.nan, *(read_number(level[1], ".") if level else np.nan for level in found)]
    return np.array(levels)[np.searchsorted(list(rows.segments), lines)]


def _marks(rows: Rows, chosen: list[Candidate], given: str | None, progress: Progress) -> list[str | None]:
    """Each column's decimal mark. None for another column than x, y and z whose fractions are best kept as text."""
    names, delimiter, own = rows.layout.names, rows.layout.delimiter, [column.parts[0] for column in chosen]
    measured = {*own, *(index for index, name in enumerate(names) if meaning_of(name).role != "label")}
    marks: list[str | None] = [given if index in measured else None for index in range(len(names))]
    if given:
        return marks
    # In a compound, as in 33,801 S, a mark is always decimal.
    measured -= {part for column in chosen if column.axis for part in column.parts}
    proven = {index: proven_marks(rows.columns[index], progress) for index in range(len(names)) if index in measured}
    overall = set().union(*(proven.get(index, ()) for index in own)) or set().union(*proven.values())
    for index in proven:
        try:
            name = describe_column(index, names)
            marks[index] = mark_of(rows.columns[index], name, proven[index], overall, delimiter, progress)
        except TerraFitError:
            if index in own:
                raise
    return marks


def _describe(rows: Rows, roles: Roles, request: Request, mark: str, progress: Progress) -> None:
    layout = rows.layout
    delimiter = {SPACES: tr("spaces"), "\t": tr("tabs")}.get(layout.delimiter, f"“{layout.delimiter}”")
    if not request.delimiter:
        progress.info(tr("The values have {delimiter} between them.").format(delimiter=delimiter))
    form = tr("The decimal mark is “{mark}”.")
    header = tr("The header is on line {header}.") if layout.header_line else tr("There is no header.")
    start = tr("The data start on line {line}, and have {comments} comments and {segments} segment lines.")
    counts = {"line": layout.first_line, "comments": rows.comments, "segments": len(rows.segments)}
    progress.info(f"{form} {header} {start}".format(mark=mark, header=layout.header_line, **counts))
    x, y, z = (
        " + ".join(describe_column(part, layout.names) for part in column.parts) if column else ""
        for column in (roles.x, roles.y, roles.z)
    )
    flat = tr("x is column {x} and y is column {y}. There is no column for z.")
    columns = (tr("x is column {x}, y is column {y} and z is column {z}.") if roles.z else flat).format(x=x, y=y, z=z)
    if roles.x.meaning.role == "y" or (roles.is_guess and roles.x.parts > roles.y.parts):
        doubt = tr("The values fit the CRS only that way round: if it is wrong, set X_COLUMN and Y_COLUMN.")
    elif roles.is_guess and (layout.header_line or len(layout.numeric) > 3 or (roles.x.parts[0] and not request.area)):
        doubt = tr("They were taken in order: if that is wrong, set X_COLUMN, Y_COLUMN and Z_COLUMN.")
    elif roles.passed_over:
        name = describe_column(roles.passed_over.parts[0], layout.names)
        doubt = tr("Column {column} never changes: if it is z all the same, set Z_COLUMN.").format(column=name)
    else:
        doubt = ""
    (progress.warn if doubt else progress.info)(f"{columns} {doubt}".strip())
    if roles.z and roles.z.name:
        progress.info(tr("z keeps the unit and the sign that it has in the file."))


def _in_degrees(
    x: np.ndarray,
    y: np.ndarray,
    placed: np.ndarray,
    roles: Roles,
    layout: TextLayout,
    request: Request,
    progress: Progress,
) -> bool:
    """Whether x and y are longitude and latitude. The CRS, the header and the values must agree.

    Packed minutes are unpacked in place, and a column that counts west or south has its sign changed.
    """
    placed = placed & ((x != 0) | (y != 0)) if (x[placed].any() or y[placed].any()) else placed
    is_named = roles.x.meaning.family == roles.y.meaning.family == "degrees" or "°" in "".join(roles.x.cells[:20])
    has_letters = any(cell[-1:].isalpha() for cell in roles.y.cells[:20] if cell[:1].isdigit())
    is_packed = has_letters and request.geographic is not False and on_globe(x, y)[placed].mean() < 0.5
    if is_packed and (request.geographic or roles.y.name) and on_globe(unpacked(x), unpacked(y))[placed].mean() > 0.9:
        x[:], y[:] = unpacked(x), unpacked(y)
        progress.warn(tr("x and y were read as degrees and minutes run together, as 4818.5 is 48° 18.5′."))
    fits, fits_swapped = on_globe(x, y)[placed], on_globe(y, x)[placed]
    if is_named and fits.mean() > 0.5:
        require_degrees(request)
    elif not request.geographic:
        if request.geographic is False and (fits.all() or fits_swapped.all()):
            progress.warn(tr("x and y are small enough to be degrees. If they are, set CRS to one such as EPSG:4326."))
        return False
    elif fits.mean() <= 0.5 or fits_swapped.mean() > fits.mean():
        message = (
            tr("y is {y:.10g}, which is no latitude. If latitude comes first, set X_COLUMN to {b} and Y_COLUMN to {a}.")
            if fits_swapped.mean() > 0.5
            else tr("The CRS is in degrees, but ({x:.10g}, {y:.10g}) is off the globe. Set CRS to the file's real one.")
        )
        first = np.flatnonzero(placed)[~fits][0]
        raise TerraFitError(message.format(x=x[first], y=y[first], a=roles.x.parts[0] + 1, b=roles.y.parts[0] + 1))
    for column, values, sides in ((roles.x, x, "w west e east"), (roles.y, y, "s south n north")):
        named = set(words_of(column.name)) & set(sides.split())
        if named and named <= set(sides.split()[:2]) and (values[placed] >= 0).all():
            values *= -1
            progress.warn(
                tr("Column {column} counts west or south as positive, by its name, so its sign was changed.").format(
                    column=describe_column(column.parts[0], layout.names)
                )
            )
    if roles.is_guess and fits_swapped.all() and roles.x.parts < roles.y.parts:
        progress.warn(
            tr(
                "Nothing in the file says which column is the longitude, so the first was taken. If latitude comes "
                "first, set X_COLUMN and Y_COLUMN."
            )
        )
    return True


def _other_columns(
    rows: Rows,
    chosen: list[Candidate],
    marks: list[str | None],
    lines: np.ndarray,
    kept: list[np.ndarray],
    progress: Progress,
) -> dict[str, np.ndarray]:
    found, taken = [], {part for column in chosen for part in column.parts}
    if rows.segments:
        segment = np.searchsorted(list(rows.segments), lines)
        found.append(("track", np.cumsum(np.diff(segment, prepend=-1) != 0)))
        if any(rows.segments.values()):
            found.append(("segment", np.array([None, *(text or None for text in rows.segments.values())])[segment]))
    for index, (name, blocks) in enumerate(zip(rows.layout.names, rows.columns)):
        progress.reach(index / len(rows.columns))
        if index not in taken and (name or any(block.strip(EDGE) for block in blocks)):
            found.append((name or f"field_{index + 1}", attribute_of(blocks, kept, marks[index], progress)))
    names = distinct_names(["z", *(name for name, _ in found)])[1:]
    for new, (old, _) in zip(names, found):
        if new != old:
            progress.info(tr("The name “{old}” is taken, so that column is called “{new}”.").format(old=old, new=new))
    return {name: values for name, (_, values) in zip(names, found)}
