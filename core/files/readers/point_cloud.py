"""LAS, LAZ and COPC, through laspy, a chunk at a time."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...geometry import limits
from ...geometry.table import ChunkedTable, Table
from .decoding import Source
from .las_crs import crs_of
from .survey import Request, Xyz, damaged

BYTES_AT_ONCE = 8_000_000
_FIELDS = ("classification", "intensity", "return_number", "number_of_returns", "point_source_id", "gps_time")
_SAMPLE = 20_000
_LAYERED = {6: (30, 9), 7: (36, 10), 8: (38, 11), 9: (59, 10), 10: (67, 12)}  # By format: a point's bytes and layers.


@dataclass(frozen=True, eq=False)
class Cloud:
    path: Path
    classes: list[int]  # Empty for all.
    z_field: str
    crs: str = ""
    counts: tuple[int, int] = 0, 0  # Of the points that are used, and of those that the file marks as withheld.
    z: Any = None  # A sample, for the colours.
    unit = ""
    geographic = False

    def table(self) -> ChunkedTable:
        first = next(self._tables(Progress()))[:0]
        return ChunkedTable(first.kind, first.shapes, first.columns, self.counts[0], self._tables)

    def line_table(self, progress: Progress) -> Table:
        raise TerraFitError(tr("A point cloud has no lines. Leave OUTPUT_LINES empty."))

    def loaded(self, progress: Progress) -> Xyz:
        table = self.table().whole(progress)
        x, y, z = np.asarray(table.shapes).T
        columns = {name: values for name, values in table.columns.items() if name != "z"}
        return Xyz(x, y, z, columns, np.empty(0, int), self.crs.startswith("GEOG"), crs=self.crs)

    def is_wanted(self, points: Any) -> np.ndarray:
        return np.isin(points.classification, self.classes) if self.classes else np.ones(len(points), bool)

    def _tables(self, progress: Progress) -> Iterator[Table]:
        for _, points in _chunks(self.path, progress):
            kept = self.is_wanted(points) & ~np.array(points.withheld, bool)
            x, y, z = (np.array(values, float)[kept] for values in (points.x, points.y, points[self.z_field]))
            found = {
                name: np.array(points[name])[kept] for name in _FIELDS if name in points.point_format.dimension_names
            }
            columns = {name: values.astype(float if name == "gps_time" else int) for name, values in found.items()}
            yield Table("PointZ", np.column_stack([x, y, z]), {"z": z, **columns})


def open_cloud(source: Source, request: Request, progress: Progress) -> Cloud:
    """Goes through the whole file once, so that any damage is found before anything is written."""
    cloud = Cloud(source.path, _classes(request.classes or ""), str(request.columns[2] or "z").strip())
    if request.wants_lines:
        cloud.line_table(progress)
    by_class, withheld, header = np.zeros(256, int), 0, None
    samples: list[np.ndarray] = []
    for header, points in _chunks(source.path, progress):
        if not samples:
            if not cloud.classes:
                limits.require_points(header.point_count)
            cloud = replace(cloud, z_field=_field_named(cloud.z_field, header))
        _require_in_bounds(source.path.name, header, points)
        is_withheld, is_wanted = np.array(points.withheld, bool), cloud.is_wanted(points)
        by_class += np.bincount(np.array(points.classification)[~is_withheld], minlength=256)
        withheld += int(np.sum(is_withheld & is_wanted))
        samples.append(np.array(points[cloud.z_field])[is_wanted][:: header.point_count // _SAMPLE + 1].astype(float))
    if header is None or not by_class.any():
        raise TerraFitError(tr("The file has no rows of data. Check that it is the right one, and that it is whole."))
    present = ", ".join(f"{number} ({by_class[number]:,})" for number in np.flatnonzero(by_class))
    used = int(by_class[cloud.classes or slice(None)].sum())
    if not used:
        raise TerraFitError(
            tr("No point is in those classes. Give some of these in CLASSES: {classes}.").format(classes=present)
        )
    limits.require_points(used)
    progress.info(tr("The classes, and their counts of points: {classes}.").format(classes=present))
    if not cloud.classes and by_class[2] not in (0, used):
        progress.info(tr("For the ground alone, set CLASSES to 2."))
    if withheld:
        progress.warn(tr("{count} points are marked as withheld, and were left out.").format(count=withheld))
    return replace(cloud, crs=crs_of(header), counts=(used, withheld), z=np.concatenate(samples))


def _classes(text: str) -> list[int]:
    spans = [re.fullmatch(r"([0-9]{1,3})(?:-([0-9]{1,3}))?", word) for word in re.findall(r"[^\s,;]+", text)]
    classes = [number for span in spans if span for number in range(int(span[1]), int(span[2] or span[1]) + 1)]
    if not all(spans) or (spans and not (classes and max(classes) < 256)):
        raise TerraFitError(
            tr("CLASSES is “{text}”. Give numbers from 0 to 255, such as 2,9, or leave it empty.").format(text=text)
        )
    return sorted(set(classes))


def _field_named(name: str, header: Any) -> str:
    names = ["z", *(field.name for field in header.point_format.dimensions if field.num_elements == 1)]
    found = [own for own in names if own.lower() == name.lower()]
    if not found:
        raise TerraFitError(
            tr("The file has no “{name}”. Give one of these in Z_COLUMN: {columns}.").format(
                name=name, columns=", ".join(["z", *names[4:]])
            )
        )
    return found[0]


def _require_in_bounds(name: str, header: Any, points: Any) -> None:
    """LAZ has no checksum: damage shows only as points that wander off. Some writers leave the bounds at 0."""
    for values, low, high, step in zip((points.x, points.y, points.z), header.mins, header.maxs, header.scales):
        with np.errstate(all="ignore"):
            values, margin = np.array(values), 0.1 * (high - low) + 2 * abs(step)
            is_inside = low - margin <= values.min() and values.max() <= high + margin
        if not (np.abs(values).max() < 1e30 and (is_inside or low == high == 0)):
            raise damaged(name, "LAS", tr("its points lie far outside the bounds in its header"))


def _laspy(is_packed: bool) -> Any:
    try:
        import laspy

        if is_packed:
            import lazrs  # noqa: F401
    except ImportError as error:
        raise TerraFitError(
            tr(
                "Point clouds need the packages laspy and lazrs. To install them, run “Set up optional packages” "
                "(terrafit:setup) with INSTALL ticked."
            )
        ) from error
    return laspy


def _chunks(path: Path, progress: Progress) -> Iterator[tuple[Any, Any]]:
    """The header, with each chunk of points."""
    with path.open("rb") as file:
        laspy = _laspy(_guarded(path, _check_layout, file))
        # The parallel decoder ends the process if a chunk's stated size is more than it can allocate.
        reader = _guarded(path, laspy.open, file, laz_backend=laspy.LazBackend.Lazrs, closefd=False)
        total, done, size = reader.header.point_count, 0, BYTES_AT_ONCE // reader.header.point_format.size
        while done < total:
            progress.reach(done / total)
            points = _guarded(path, reader.read_points, size)
            if len(points) < min(size, total - done):
                raise damaged(path.name, "LAS", tr("it is shorter than its header says"))
            done += len(points)
            yield reader.header, points


def _guarded(path: Path, read: Any, *arguments: Any, **keywords: Any) -> Any:
    try:
        return read(*arguments, **keywords)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # On damage laspy can raise nearly anything, and a panic in lazrs is no Exception.
        raise damaged(path.name, "LAS", str(error) or type(error).__name__) from None


def _check_layout(file: BinaryIO) -> bool:
    """Whether the points are packed. A false count would make the libraries hang, or run out of memory."""
    size = file.seek(0, 2)

    def at(offset: int, form: str) -> tuple[int, ...]:
        require(0 <= offset <= size - struct.calcsize(form))
        file.seek(offset)
        return struct.unpack(form, file.read(struct.calcsize(form)))

    def require(is_so: bool) -> None:
        if not is_so:
            raise ValueError(tr("it is shorter than its header says"))

    start, records, kind, length, count = at(96, "<IIBHI")
    end, extended, count = at(235, "<QIQ") if at(25, "B")[0] >= 4 else (0, 0, count)
    is_packed = kind >= 128
    require(54 * records <= start <= size and (is_packed or start + count * length <= size))
    for _ in range(extended):
        end += 60 + at(end + 20, "<Q")[0]
        require(end <= size)
    if is_packed and count:
        (table,) = at(start, "<q")
        table = at(size - 8, "<q")[0] if table == -1 else table
        require(start < table and at(table, "<II")[1] <= min(count, size) + 1)
        if kind % 64 in _LAYERED:  # A chunk is its first point, its count, the size of each layer, and the layers.
            usual_length, layers = _LAYERED[kind % 64]
            layers, place = layers + max(length - usual_length, 0), start + 8
            while count > 0:
                points, *sizes = at(place + length, f"<{1 + layers}I")
                place, count = place + length + 4 * (1 + layers) + sum(sizes), count - points
                require(place <= table)
    file.seek(0)
    return is_packed
