"""Filling an empty GeoPackage layer with points straight through SQLite, many times faster than feature by feature."""

from __future__ import annotations

import math
import sqlite3
from collections.abc import Iterator
from contextlib import closing

import numpy as np

from ..base.progress import Progress
from ..geometry.table import WKB_CODES, Table

_VALUES_AT_ONCE = 200_000
_ENTRY = np.dtype([("id", ">i8"), ("box", ">f4", 4)])  # Of a node of SQLite's R-tree: west, east, south, north.


def can_fill(table: Table) -> bool:
    """The spatial index holds 32-bit floats, and has no place for a point with no position."""
    return table.kind in ("Point", "PointZ") and bool((np.abs(np.asarray(table.shapes)[:, :2]) < 1e38).all())


def fill_with_points(path: str, table: Table, progress: Progress) -> None:
    """The file is a scratch copy with one empty layer, which has the table's columns. Raises OSError."""
    try:
        with closing(sqlite3.connect(path, isolation_level=None)) as database:
            database.execute("PRAGMA journal_mode = OFF")  # If this fails, the file is thrown away.
            database.execute("BEGIN")
            _fill(database, table, progress)
            database.execute("COMMIT")
    except sqlite3.Error as error:
        raise OSError(str(error)) from error


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _fill(database: sqlite3.Connection, table: Table, progress: Progress) -> None:
    layer, geometry, srs = database.execute(
        "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"
    ).fetchone()
    # The triggers update the index and the count row by row, with functions that only GDAL supplies.
    triggers = database.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?", [layer])
    restore = triggers.fetchall()
    for name, _ in restore:
        database.execute(f"DROP TRIGGER {_quoted(name)}")

    described = database.execute("SELECT name FROM pragma_table_info(?) WHERE NOT pk ORDER BY cid", [layer])
    fields = [name for (name,) in described if name != geometry]
    names, places = ", ".join(map(_quoted, [geometry, *fields])), ", ".join("?" * (1 + len(fields)))
    insert = f"INSERT INTO {_quoted(layer)} ({names}) VALUES ({places})"  # nosec B608: every name is quoted.
    tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
    index = _Index(database, f"rtree_{layer}_{geometry}", len(table)) if f"rtree_{layer}_{geometry}" in tables else None
    low, high = np.full(2, np.inf), np.full(2, -np.inf)
    for chunk, share in table.chunks(progress):
        for some in chunk.batches(_VALUES_AT_ONCE // (1 + len(fields)) + 1, share.part(0, 0.7)):
            blobs = _blobs(np.asarray(some.shapes, float), WKB_CODES[table.kind], srs)
            # SQLite stores NaN as NULL.
            database.executemany(insert, zip(blobs, *(values.tolist() for values in some.columns.values())))
        places = np.asarray(chunk.shapes, float)[:, :2]
        low, high = np.minimum(low, places.min(axis=0)), np.maximum(high, places.max(axis=0))
        if index:
            index.add(places, share.part(0.7, 1))
    if index:
        index.finish(progress.part(1, 1))
    bounds = [*low.tolist(), *high.tolist()]
    database.execute("UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?", bounds)
    if "gpkg_ogr_contents" in tables:
        database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [len(table)])
    for _, statement in restore:
        database.execute(statement)


def _slices(count: int, size: int, progress: Progress) -> Iterator[slice]:
    for start in range(0, count, size):
        progress.reach(start / count)
        yield slice(start, start + size)


def _blobs(points: np.ndarray, code: int, srs: int) -> list[bytes]:
    """GeoPackage's header, with no envelope, and then little-endian WKB."""
    head = b"GP\x00\x01" + srs.to_bytes(4, "little", signed=True) + b"\x01" + code.to_bytes(4, "little")
    packed = np.empty(len(points), [("head", "u1", len(head)), ("xyz", "<f8", points.shape[1])])
    packed["head"], packed["xyz"] = np.frombuffer(head, "u1"), points
    return packed.view(f"V{packed.itemsize}").tolist()


class _Index:
    """Writes the R-tree's nodes directly, from the leaves up, by sort-tile-recursive packing.

    Inserting into the tree would take several times as long as all the rest. The layout is part of SQLite's stable
    file format: a node is the tree's depth (in the root, node 1), its count, and its entries. Each chunk of points
    makes leaves of its own, so that only their boxes stay in memory.
    """

    def __init__(self, database: sqlite3.Connection, name: str, total: int) -> None:
        self._database, self._total = database, total
        self._nodes, self._leaf_of, self._parent_of = (
            _quoted(f"{name}_{part}") for part in ("node", "rowid", "parent")
        )
        (self._size,) = database.execute(f"SELECT length(data) FROM {self._nodes}").fetchone()  # nosec B608
        self._leaves: list[tuple[np.ndarray, np.ndarray]] = []
        self._points, self._free = 0, 2

    def add(self, places: np.ndarray, progress: Progress) -> None:
        rounded = places[:, [0, 0, 1, 1]].astype(np.float32)
        boxes = np.nextafter(rounded, np.array([-np.inf, np.inf, -np.inf, np.inf], np.float32))
        ids, self._points = self._points + np.arange(1, len(places) + 1), self._points + len(places)
        self._leaves.append(self._pack(ids, boxes, 0, len(ids) == self._total, progress))

    def finish(self, progress: Progress) -> None:
        (ids, boxes), depth = map(np.concatenate, zip(*self._leaves)), 1
        while ids[0] != 1:
            (ids, boxes), depth = self._pack(ids, boxes, depth, True, progress), depth + 1

    def _pack(
        self, ids: np.ndarray, boxes: np.ndarray, depth: int, is_whole_level: bool, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """Put the entries in nodes. Returns the numbers and the boxes of those."""
        capacity = (self._size - 4) // _ENTRY.itemsize
        count = math.ceil(len(ids) / capacity)
        is_root, order = is_whole_level and count == 1, _tiled(boxes, capacity, progress)
        numbers = np.array([1]) if is_root else np.arange(self._free, self._free + count)
        self._free += count
        entries = np.zeros(count * capacity, _ENTRY)
        entries["id"][: len(ids)], entries["box"][: len(ids)] = ids[order], boxes[order]
        starts = np.arange(count) * capacity
        heads = np.column_stack([np.full(count, depth * is_root), np.minimum(len(ids) - starts, capacity)])
        data = np.zeros((count, self._size), np.uint8)
        data[:, :4] = heads.astype(">u2").view(np.uint8)
        data[:, 4 : 4 + capacity * _ENTRY.itemsize] = entries.view(np.uint8).reshape(count, -1)
        for some in _slices(count, _VALUES_AT_ONCE // capacity, progress.part(0, 0)):
            rows = zip(numbers[some].tolist(), map(bytes, data[some]))
            self._database.executemany(f"INSERT OR REPLACE INTO {self._nodes} VALUES (?, ?)", rows)  # nosec B608
        owner, links = np.empty(len(ids), np.int64), self._parent_of if depth else self._leaf_of
        owner[order] = np.repeat(numbers, capacity)[: len(ids)]
        for some in _slices(len(ids), _VALUES_AT_ONCE, progress):
            pairs = zip(ids[some].tolist(), owner[some].tolist())
            self._database.executemany(f"INSERT INTO {links} VALUES (?, ?)", pairs)  # nosec B608
        sides = zip((np.minimum, np.maximum) * 2, boxes[order].T)
        return numbers, np.column_stack([outermost.reduceat(side, starts) for outermost, side in sides])


def _tiled(boxes: np.ndarray, capacity: int, progress: Progress) -> np.ndarray:
    """An order in which each run of capacity boxes lies close together: in strips by x, and within those by y."""
    order = np.argsort(boxes[:, 0])
    strip = capacity * math.ceil(math.sqrt(len(boxes) / capacity))
    for some in _slices(len(order), strip, progress.part(0, 0)):
        order[some] = order[some][np.argsort(boxes[order[some], 2])]
    return order
