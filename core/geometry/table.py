"""Vector results, free of any file format."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..base.progress import Progress
from .frame import Frame
from .shapes import Geometry, rings_of

NO_GEOMETRY = "NoGeometry"
WKB_CODES = {"Point": 1, "PointZ": 1001, "LineString": 2, "LineStringZ": 1002, "Polygon": 3, "MultiLineString": 5}
_RESERVED = ("fid", "geom", "geometry", "ogc_fid")  # File formats keep these names for columns of their own.


def distinct_names(names: Iterable[str]) -> list[str]:
    """Field names that any format can hold. One that is reserved, or repeated in any letter case, gets a number."""
    names = [name or "field" for name in names]
    wanted, taken, distinct = {name.casefold() for name in names}, set(_RESERVED), []
    numbers: dict[str, int] = {}
    for name in names:
        new = name
        while new.casefold() in taken or (new != name and new.casefold() in wanted):
            numbers[name] = numbers.get(name, 1) + 1
            new = f"{name}_{numbers[name]}"
        taken.add(new.casefold())
        distinct.append(new)
    return distinct


@dataclass(frozen=True, eq=False)
class Table:
    """Features in map coordinates.

    Points are one (n, 2) or (n, 3) array; a line is one too; a polygon is a list of such rings, and a
    multi-line a list of such lines. NaN, None or a masked value in a column is NULL.
    """

    kind: str
    shapes: np.ndarray | Sequence[np.ndarray] | Sequence[Sequence[np.ndarray]]
    columns: dict[str, np.ndarray] = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "columns", dict(zip(distinct_names(self.columns), self.columns.values())))

    @classmethod
    def of_polygons(cls, polygons: Sequence[Geometry], frame: Frame, columns: dict[str, np.ndarray]) -> Table:
        """From Shapely polygons in the plane."""
        return cls("Polygon", [[frame.line_to_map(ring) for ring in rings_of(shape)] for shape in polygons], columns)

    @classmethod
    def of_rows(cls, columns: dict[str, np.ndarray]) -> Table:
        """With no geometry."""
        return cls(NO_GEOMETRY, np.empty((len(next(iter(columns.values()))), 0)), columns)

    def __len__(self) -> int:
        return len(self.shapes)

    def __getitem__(self, rows: slice) -> Table:
        return Table(self.kind, self.shapes[rows], {name: values[rows] for name, values in self.columns.items()})

    def chunks(self, progress: Progress) -> Iterator[tuple[Table, Progress]]:
        """The parts that are in memory at one time, each with its share of the progress."""
        yield self, progress

    def batches(self, size: int, progress: Progress) -> Iterator[Table]:
        for chunk, share in self.chunks(progress):
            for start in range(0, len(chunk), size):
                share.reach(start / len(chunk))
                yield chunk[start : start + size]

    def whole(self, progress: Progress) -> Table:
        return self

    def wkb(self) -> Iterator[bytes]:
        if self.kind == NO_GEOMETRY:
            yield from [b""] * len(self)
            return
        header = struct.pack("<BI", 1, WKB_CODES[self.kind])
        for shape in self.shapes:
            if self.kind == "Polygon":
                yield header + struct.pack("<I", len(shape)) + b"".join(map(_counted, shape))
            elif self.kind == "MultiLineString":
                part = struct.pack("<BI", 1, WKB_CODES["LineString"])
                yield header + struct.pack("<I", len(shape)) + b"".join(part + _counted(line) for line in shape)
            else:
                yield header + (_counted(shape) if self.kind.startswith("LineString") else _doubles(shape))


@dataclass(frozen=True, eq=False)
class ChunkedTable(Table):
    """Points that are too many to hold. Its own shapes and columns are empty, and read() gives the rows."""

    count: int = 0
    read: Callable[[Progress], Iterable[Table]] = field(default=lambda _: ())

    def __len__(self) -> int:
        return self.count

    def chunks(self, progress: Progress) -> Iterator[tuple[Table, Progress]]:
        done = 0
        for chunk in filter(len, self.read(progress.part(0, 0))):
            yield chunk, progress.part(done / self.count, (done + len(chunk)) / self.count)
            done += len(chunk)

    def whole(self, progress: Progress) -> Table:
        chunks = [chunk for chunk, _ in self.chunks(progress)]
        columns = {name: np.concatenate([chunk.columns[name] for chunk in chunks]) for name in self.columns}
        return Table(self.kind, np.concatenate([np.asarray(chunk.shapes) for chunk in chunks]), columns)


def _doubles(vertices: object) -> bytes:
    return np.asarray(vertices, "<f8").tobytes()


def _counted(vertices: Sequence[object] | np.ndarray) -> bytes:
    return struct.pack("<I", len(vertices)) + _doubles(vertices)
