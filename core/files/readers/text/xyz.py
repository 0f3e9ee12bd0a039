"""Points from a text file, as people really have them. docs/importxyz.md lists the forms that are read."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ....base.errors import TerraFitError
from ....base.messages import tr
from ....base.progress import Progress
from ....data.inputs import Points, warn_of_sentinels
from ....geometry import limits
from ....geometry.table import Table, distinct_names
from .decoding import blocks_of_lines, read_text
from .layout import SPACES, TextLayout, find_layout
from .names import Column, XyzColumns, choose_columns, describe_column, is_label, meaning_of, unit_of, words_of
from .rows import EDGE, Rows
from .values import attribute_of, mark_of, numbers_of, proven_marks

_MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class Xyz:
    x: np.ndarray
    y: np.ndarray
    z: np.ndarray
    columns: dict[str, np.ndarray]  # The file's other columns. NaN, None or a masked value is an empty cell.
    bad_lines: np.ndarray  # The numbers, from 1, of the rows that were skipped.
    geographic: bool  # As the caller said, or else as the header does.
    unit: str  # Of x, if the header names one: "meters", "feet" or "km".

    def table(self) -> Table:
        return Table("PointZ", np.column_stack([self.x, self.y, self.z]), {"z": self.z, **self.columns})

    def points(self, track: str | None = None) -> Points:
        """For make_job or level_tracks. track names the column that joins the points into tracks."""
        labels = None if track is None else self.columns[track]
        if np.ma.is_masked(labels):
            labels = np.array(np.ma.array(labels).tolist(), object)
        return Points(self.x, self.y, self.z, track=labels)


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
) -> Xyz:
    """Read a table of points, which may be gzipped. Whatever is left as None is worked out from the file.

    A column is a name or a number from 1. geographic says whether the CRS is in degrees; if so, longitudes come back
    from -180 to 180. decimal_mark is "." or ",". A file that can be read in two ways raises TerraFitError, which
    names the argument that settles it.
    """
    progress = progress or Progress()
    if decimal_mark not in (None, ".", ","):
        raise TerraFitError(tr("The decimal mark must be a point or a comma. Leave it empty to have it worked out."))
    text, encoding = read_text(Path(path), encoding, progress)
    layout = find_layout(next(blocks_of_lines(text), (1, [], 1.0))[1], delimiter, progress)
    asked = x_column, y_column, z_column
    if layout.misfit and not all(str(column).strip().isdecimal() for column in asked):
        raise TerraFitError(
            tr(
                "The header on line {line} (“{text}”) does not line up with the {count} columns of the rows. If "
                "commas both separate values and mark decimals, save the file with semicolons. Otherwise give "
                "X_COLUMN, Y_COLUMN and Z_COLUMN by number."
            ).format(line=layout.misfit[0], text=layout.misfit[1][:80], count=len(layout.names))
        )
    choice = choose_columns(layout.names, layout.numeric, layout.starts_with_label, asked, geographic)
    rows = Rows.read(text, layout, progress.part(0.1, 0.5))
    del text
    lines = np.concatenate([np.empty(0, int), *rows.lines])
    limits.require_points(len(lines))

    marks = _marks(rows, choice, decimal_mark, progress)
    _describe(rows, choice, encoding, marks[choice.columns[2]] or ".", progress)
    x, y, z = (numbers_of(rows.columns[index], marks[index] or ".", progress) for index in choice.columns)
    progress.reach(0.7)
    usable = np.isfinite(x) & np.isfinite(y) & np.isfinite(z)
    if not usable.all():
        rows.require_one_order(choice.columns, progress)
    if not usable.any():
        raise _no_rows(rows, choice)
    geographic = _in_degrees(x[usable], y[usable], layout, choice, geographic, progress)
    if geographic:
        usable &= _on_globe(x, y)
        x = _about_greenwich(x, usable, progress)
    bad_lines = np.sort(np.append(lines[~usable], np.array(rows.ragged, int)))
    _warn_of_bad_rows(bad_lines, int(usable.sum()), progress)
    warn_of_sentinels(z[usable], progress)
    columns = _other_columns(rows, choice, marks, lines, usable, progress.part(0.7, 1))
    unit = unit_of(layout.names[choice.columns[0]])
    return Xyz(x[usable], y[usable], z[usable], columns, bad_lines, geographic, unit)


def _marks(rows: Rows, choice: XyzColumns, given: str | None, progress: Progress) -> list[str | None]:
    """Each column's decimal mark. None for another column than x, y and z whose fractions are best kept as text."""
    names, delimiter = rows.layout.names, rows.layout.delimiter
    measured = {*choice.columns, *(index for index, name in enumerate(names) if not is_label(name))}
    marks: list[str | None] = [given if index in measured else None for index in range(len(names))]
    if given:
        return marks
    proven = {index: proven_marks(rows.columns[index], progress) for index in measured}
    overall = set().union(*(proven[index] for index in choice.columns)) or set().union(*proven.values())
    for index in sorted(measured):
        try:
            name = describe_column(index, names)
            marks[index] = mark_of(rows.columns[index], name, proven[index], overall, delimiter, progress)
        except TerraFitError:
            if index in choice.columns:
                raise
    return marks


def _describe(rows: Rows, choice: XyzColumns, encoding: str, mark: str, progress: Progress) -> None:
    layout = rows.layout
    delimiter = {SPACES: tr("spaces"), "\t": tr("tabs")}.get(layout.delimiter, f"“{layout.delimiter}”")
    progress.info(
        tr("Read as {encoding}, with {delimiter} between values and “{mark}” as the decimal mark.").format(
            encoding=encoding, delimiter=delimiter, mark=mark
        )
    )
    header = tr("The header is on line {header}.") if layout.header_line else tr("There is no header.")
    start = tr("The data start on line {line}, and have {comments} comments and {segments} segment lines.")
    counts = {"line": layout.first_line, "comments": rows.comments, "segments": len(rows.segments)}
    progress.info(f"{header.format(header=layout.header_line)} {start.format(**counts)}")
    x, y, z = (describe_column(index, layout.names) for index in choice.columns)
    columns = tr("x is column {x}, y is column {y} and z is column {z}.").format(x=x, y=y, z=z)
    if choice.is_guess and (layout.header_line or len(layout.numeric) > 3):
        progress.warn(
            tr("{columns} They were taken in order: if that is wrong, set X_COLUMN, Y_COLUMN and Z_COLUMN.").format(
                columns=columns
            )
        )
    else:
        progress.info(columns)
    if layout.names[choice.columns[2]]:
        progress.info(tr("z keeps the unit and the sign that it has in the file."))


def _no_rows(rows: Rows, choice: XyzColumns) -> TerraFitError:
    cells = rows.cells_of(np.arange(1))
    return TerraFitError(
        tr(
            "No row has numbers for all of x, y and z: the first has “{values}”. Check X_COLUMN, Y_COLUMN and "
            "Z_COLUMN, and give any degrees as decimals."
        ).format(values="”, “".join(row[index][:40] for row in cells for index in choice.columns))
    )


def _on_globe(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return (np.abs(x) <= 360) & (np.abs(y) <= 90)


def _in_degrees(
    x: np.ndarray, y: np.ndarray, layout: TextLayout, choice: XyzColumns, geographic: bool | None, progress: Progress
) -> bool:
    """Whether x and y are longitude and latitude. The CRS, the header and the values must agree."""
    meanings = [meaning_of(layout.names[index]) for index in choice.columns[:2]]
    is_named, fits, fits_swapped = meanings == ["longitude", "latitude"], _on_globe(x, y), _on_globe(y, x)
    is_mostly = fits.mean() > 0.5
    if geographic is False and is_named and is_mostly:
        raise TerraFitError(
            tr(
                "The columns are longitude and latitude, but the CRS is not in degrees. Set CRS to the one that the "
                "file is in, such as EPSG:4326, and reproject the layer afterwards."
            )
        )
    if not (geographic or (geographic is None and is_named and is_mostly)):
        if geographic is False and (fits.all() or fits_swapped.all()):
            progress.warn(tr("x and y are small enough to be degrees. If they are, set CRS to one such as EPSG:4326."))
        return False
    if (fits_swapped.mean() > fits.mean() and not is_named) or not is_mostly:
        message = (
            tr("y is {y:.10g}, which is no latitude. If latitude comes first, set X_COLUMN to {b} and Y_COLUMN to {a}.")
            if fits_swapped.mean() > 0.5
            else tr("The CRS is in degrees, but ({x:.10g}, {y:.10g}) is off the globe. Set CRS to the file's real one.")
        )
        a, b, _ = choice.columns
        raise TerraFitError(message.format(x=x[~fits][0], y=y[~fits][0], a=a + 1, b=b + 1))
    for index, values, reversed_words in zip(choice.columns, (x, y), ({"w", "west"}, {"s", "south"})):
        if reversed_words & set(words_of(layout.names[index])) and (values >= 0).all():
            progress.warn(
                tr(
                    "Column {column} seems to count west or south as positive, but was read as east or north. If so, "
                    "change its sign in the file."
                ).format(column=describe_column(index, layout.names))
            )
    if choice.is_guess and fits_swapped.all():
        progress.warn(
            tr(
                "Nothing in the file says which column is the longitude, so the first was taken. If latitude comes "
                "first, set X_COLUMN and Y_COLUMN."
            )
        )
    return True


def _about_greenwich(longitude: np.ndarray, usable: np.ndarray, progress: Progress) -> np.ndarray:
    beyond = usable & (np.abs(longitude) > 180)
    if beyond.any():
        progress.info(tr("{count} longitudes past 180° were brought into −180° to 180°.").format(count=beyond.sum()))
        longitude[beyond] = np.round(longitude[beyond] - 360 * np.sign(longitude[beyond]), 12)
    return longitude


def _warn_of_bad_rows(bad_lines: np.ndarray, used: int, progress: Progress) -> None:
    if len(bad_lines):
        progress.warn(
            tr(
                "{skipped} of {count} rows were skipped: they have no usable x, y or z, or the wrong number of "
                "fields. See lines {lines}."
            ).format(
                skipped=len(bad_lines),
                count=used + len(bad_lines),
                lines=", ".join(map(str, bad_lines[:_MOST_NAMED])) + (", …" if len(bad_lines) > _MOST_NAMED else ""),
            )
        )


def _other_columns(
    rows: Rows, choice: XyzColumns, marks: list[str | None], lines: np.ndarray, usable: np.ndarray, progress: Progress
) -> dict[str, np.ndarray]:
    found = []
    if rows.segments:
        segment = np.searchsorted(list(rows.segments), lines[usable])
        found.append(("track", np.cumsum(np.diff(segment, prepend=-1) != 0)))
        if any(rows.segments.values()):
            found.append(("segment", np.array([None, *(text or None for text in rows.segments.values())])[segment]))
    kept = np.split(usable, np.cumsum([len(block) for block in rows.lines])[:-1])
    for index, (name, blocks) in enumerate(zip(rows.layout.names, rows.columns)):
        progress.reach(index / len(rows.columns))
        if index not in choice.columns and (name or any(block.strip(EDGE) for block in blocks)):
            found.append((name or f"field_{index + 1}", attribute_of(blocks, kept, marks[index], progress)))
    names = distinct_names(["z", *(name for name, _ in found)])[1:]
    for new, (old, _) in zip(names, found):
        if new != old:
            progress.info(tr("The name “{old}” is taken, so that column is called “{new}”.").format(old=old, new=new))
    return {name: values for name, (_, values) in zip(names, found)}
