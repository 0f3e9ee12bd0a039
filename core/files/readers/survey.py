"""What every reader is asked, what it gives, and the checks that they share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union

import numpy as np

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...data.inputs import Points, warn_of_sentinels
from ...geometry.grid import Extent
from ...geometry.table import Table
from ..angles import on_globe

Column = Union[str, int, None]  # A name, or a number from 1.
WGS84 = "EPSG:4326"
_MOST_NAMED = 5


@dataclass(frozen=True)
class Request:
    """What the user has said of the file. Whatever is None is worked out."""

    columns: tuple[Column, Column, Column] = (None, None, None)
    geographic: bool | None = None
    area: Extent | None = None  # Where the CRS is meant to be used, in its own units.
    encoding: str | None = None
    delimiter: str | None = None
    decimal_mark: str | None = None
    classes: str | None = None
    sheet: str | None = None
    wants_lines: bool = False  # Then a file with no values will do.


@dataclass(frozen=True, eq=False)
class Xyz:
    x: np.ndarray
    y: np.ndarray
    z: np.ndarray  # All NaN for outlines that have no values.
    columns: dict[str, np.ndarray]  # The file's other columns. NaN, None or a masked value is an empty cell.
    bad_lines: np.ndarray  # The numbers, from 1, of the rows that were skipped.
    geographic: bool  # As the caller said, or else as the header does.
    unit: str = ""  # Of x, if the header names one: "meters", "feet" or "km".
    crs: str = ""  # If the file or its format states one.
    line_column: str = ""  # The column that tells one line from the next.

    @property
    def has_z(self) -> bool:
        return not np.isnan(self.z).all()

    @property
    def counts(self) -> tuple[int, int]:
        """Of the rows that were used, and of those that were skipped."""
        return len(self.x), len(self.bad_lines)

    def table(self) -> Table:
        places = np.column_stack([self.x, self.y, self.z][: 2 + self.has_z])
        return Table("PointZ" if self.has_z else "Point", places, {"z": self.z, **self.columns})

    def points(self, track: str | None = None) -> Points:
        """For make_job or level_tracks. track names the column that joins the points into tracks."""
        labels = None if track is None else self.columns[track]
        if np.ma.is_masked(labels):
            labels = np.array(np.ma.array(labels).tolist(), object)
        return Points(self.x, self.y, self.z, track=labels)

    def line_table(self, progress: Progress) -> Table:
        """A line for each segment, with the columns that do not change along any of them."""
        runs = {name: _runs(values) for name, values in {"z": self.z, **self.columns}.items()}
        is_start = runs[self.line_column] if self.line_column else np.arange(len(self.x)) == 0
        starts = np.flatnonzero(is_start)
        is_line = np.diff(starts, append=len(self.x)) > 1
        if not is_line.any():
            raise TerraFitError(tr("No segment of the file has two points. Leave OUTPUT_LINES empty."))
        if not is_line.all():
            progress.warn(tr("{count} segments have only one point, and make no line.").format(count=sum(~is_line)))
        if not self.line_column:
            progress.info(tr("The file has no segments, so one line joins all its points in order."))
        lines = np.split(np.array(self.table().shapes), starts[1:])
        for line in lines if self.geographic else []:  # The short way across 180°.
            line[1:, 0] -= 360 * np.cumsum(np.round(np.diff(line[:, 0]) / 360))
        columns = {
            name: values[starts[is_line]]
            for name, values in {**({"z": self.z} if self.has_z else {}), **self.columns}.items()
            if not (runs[name] & ~is_start).any()
        }
        return Table("LineStringZ" if self.has_z else "LineString", [line for line in lines if len(line) > 1], columns)


def _runs(values: np.ndarray) -> np.ndarray:
    """Where a value differs from the one before. Two empty cells are alike."""
    plain = np.ma.filled(values, np.iinfo(np.int64).min) if np.ma.isMaskedArray(values) else values
    before, after = plain[:-1], plain[1:]
    return np.append(True, (before != after) & ((before == before) | (after == after)))


def require_degrees(request: Request) -> None:
    """For a file that is known to be in longitude and latitude."""
    if request.geographic is False:
        raise TerraFitError(
            tr(
                "The columns are longitude and latitude, but the CRS is not in degrees. Set CRS to the one that the "
                "file is in, such as EPSG:4326, and reproject the layer afterwards."
            )
        )


def usable_rows(x: np.ndarray, y: np.ndarray, z: np.ndarray | None, geographic: bool, progress: Progress) -> np.ndarray:
    """Those with a place and a value. Longitudes are brought into −180° to 180°, in place."""
    usable = on_globe(x, y) if geographic else np.isfinite(x) & np.isfinite(y)
    usable &= ~_lost_fixes(x, y, usable, geographic, progress)
    if z is not None:
        usable &= np.isfinite(z)
        warn_of_sentinels(z[usable], progress)
    beyond = usable & (np.abs(x) > 180) & geographic
    if beyond.any():
        progress.info(tr("{count} longitudes past 180° were brought into −180° to 180°.").format(count=beyond.sum()))
        x[beyond] = np.round(x[beyond] - 360 * np.sign(x[beyond]), 12)
    return usable


def _lost_fixes(x: np.ndarray, y: np.ndarray, placed: np.ndarray, geographic: bool, progress: Progress) -> np.ndarray:
    """The rows at (0, 0), unless the others lie round it as they would round any point: it may be a grid's origin."""
    at_origin = (x == 0) & (y == 0)
    others = placed & ~at_origin
    if at_origin.any() and others.any():
        with np.errstate(over="ignore"):
            gap, size = np.hypot(x[others], y[others]).min(), Extent.around(x[others], y[others]).diagonal
        if gap <= 3 * size / np.sqrt(others.sum()) or not (geographic or 0 < size < gap / (1 if gap > 1000 else 100)):
            return np.zeros(len(x), bool)
    elif not geographic:
        return np.zeros(len(x), bool)
    if at_origin.any():
        progress.warn(
            tr("{count} rows are at (0, 0), as when a receiver has no fix, and were left out.").format(
                count=at_origin.sum()
            )
        )
    return at_origin


def of_fixes(
    longitude: np.ndarray,
    latitude: np.ndarray,
    columns: dict[str, np.ndarray],
    values: tuple[str, ...],
    lines: np.ndarray,
    request: Request,
    progress: Progress,
) -> Xyz:
    """For a satellite receiver's formats. values name the columns that may be z, the best first."""
    require_degrees(request)
    known = {name: column[np.isfinite(column)] for name, column in columns.items() if column.dtype.kind == "f"}
    asked = str(request.columns[2] or "").strip().lower()
    usual = [name for name in values if name in known and known[name].any()]  # A plotter fills what it lacks with 0.
    name = asked or next(iter(usual), "")
    if name not in known and (asked or not request.wants_lines):
        raise TerraFitError(
            tr("The file has no “{name}”. Give one of these in Z_COLUMN: {columns}.").format(
                name=asked, columns=", ".join(known)
            )
            if asked and known
            else tr("The file has no depths or heights, or all are 0. For its course alone, ask for OUTPUT_LINES.")
        )
    z = columns.pop(name, None)
    usable = usable_rows(longitude, latitude, z, True, progress)
    if not usable.any():
        raise TerraFitError(tr("No point of the file has both a place and a value. Check that it is the right one."))
    if name:
        progress.info(tr("z is the file's “{name}”.").format(name=name))
    warn_of_bad_rows(lines[~usable], int(usable.sum()), progress)
    z = np.full(len(usable), np.nan) if z is None else z
    columns = {name: column[usable] for name, column in columns.items()}
    line_column = "track" * ("track" in columns)
    return Xyz(longitude[usable], latitude[usable], z[usable], columns, lines[~usable], True, "", WGS84, line_column)


def warn_of_bad_rows(bad_lines: np.ndarray, used: int, progress: Progress) -> None:
    if len(bad_lines):
        progress.warn(
            tr(
                "{skipped} of {count} rows were skipped: they have no usable x, y or z, or the wrong number of "
                "fields. See lines {lines}."
            ).format(skipped=len(bad_lines), count=used + len(bad_lines), lines=first_few(bad_lines))
        )


def first_few(lines: np.ndarray | list[int]) -> str:
    return ", ".join(map(str, lines[:_MOST_NAMED])) + (", …" if len(lines) > _MOST_NAMED else "")


def damaged(name: str, kind: str, reason: object) -> TerraFitError:
    return TerraFitError(
        tr("{name} is cut short or damaged, or is not {kind}: {reason}. Copy or export it again.").format(
            name=name, kind=kind, reason=str(reason).rstrip(".")[:200]
        )
    )
