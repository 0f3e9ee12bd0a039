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

    points = np.asarray(table.shapes, float)
    described = database.execute("SELECT name FROM pragma_table_info(?) WHERE NOT pk ORDER BY cid", [layer])
    fields = [name for (name,) in described if name != geometry]
    names, places = ", ".join(map(_quoted, [geometry, *fields])), ", ".join("?" * (1 + len(fields)))
    insert = f"INSERT INTO {_quoted(layer)} ({names}) VALUES ({places})"  # nosec B608: every name is quoted.
    for some in _slices(len(points), _VALUES_AT_ONCE // (1 + len(fields)) + 1, progress.part(0, 0.7)):
        columns = (values[some].tolist() for values in table.columns.values())  # SQLite stores NaN as NULL.
        database.executemany(insert, zip(_blobs(points[some], WKB_CODES[table.kind], srs), *columns))

    bounds = [*points[:, :2].min(axis=0).tolist(), *points[:, :2].max(axis=0).tolist()]
    database.execute("UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?", bounds)
    tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
    if "gpkg_ogr_contents" in tables:
        database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [len(points)])
    if f"rtree_{layer}_{geometry}" in tables:
        _pack_index(database, f"rtree_{layer}_{geometry}", points, progress.part(0.7, 1))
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


def _pack_index(database: sqlite3.Connection, index: str, points: np.ndarray, progress: Progress) -> None:
    """Write the R-tree's nodes directly, from the leaves up, by sort-tile-recursive packing.

    Inserting into the tree would take several times as long as all the rest. The layout is part of SQLite's stable
    file format: a node is the tree's depth (in the root, node 1), its count, and its entries.
    """
    nodes, leaf_of, parent_of = (_quoted(f"{index}_{part}") for part in ("node", "rowid", "parent"))
    (size,) = database.execute(f"SELECT length(data) FROM {nodes} WHERE nodeno = 1").fetchone()  # nosec B608
    capacity = (size - 4) // _ENTRY.itemsize
    rounded = points[:, [0, 0, 1, 1]].astype(np.float32)
    boxes = np.nextafter(rounded, np.array([-np.inf, np.inf, -np.inf, np.inf], np.float32))
    ids, free, depth = np.arange(1, len(points) + 1), 2, 0
    while True:
        count = math.ceil(len(ids) / capacity)
        order = _tiled(boxes, capacity, progress)
        numbers = np.arange(free, free + count) if count > 1 else np.array([1])
        entries = np.zeros(count * capacity, _ENTRY)
        entries["id"][: len(ids)], entries["box"][: len(ids)] = ids[order], boxes[order]
        starts = np.arange(count) * capacity
        heads = np.column_stack([np.full(count, depth if count == 1 else 0), np.minimum(len(ids) - starts, capacity)])
        data = np.zeros((count, size), np.uint8)
        data[:, :4] = heads.astype(">u2").view(np.uint8)
        data[:, 4 : 4 + capacity * _ENTRY.itemsize] = entries.view(np.uint8).reshape(count, -1)
        for some in _slices(count, _VALUES_AT_ONCE // capacity, progress.part(0, 0)):
            rows = zip(numbers[some].tolist(), map(bytes, data[some]))
            database.executemany(f"INSERT OR REPLACE INTO {nodes} VALUES (?, ?)", rows)  # nosec B608
        owner = np.empty(len(ids), np.int64)
        owner[order] = np.repeat(numbers, capacity)[: len(ids)]
        for some in _slices(len(ids), _VALUES_AT_ONCE, progress.part(1, 1) if depth else progress):
            links = zip(ids[some].tolist(), owner[some].tolist())
            database.executemany(f"INSERT INTO {parent_of if depth else leaf_of} VALUES (?, ?)", links)  # nosec B608
        if count == 1:
            return
        sides = zip((np.minimum, np.maximum) * 2, boxes[order].T)
        boxes = np.column_stack([outermost.reduceat(side, starts) for outermost, side in sides])
        ids, free, depth = numbers, free + count, depth + 1


def _tiled(boxes: np.ndarray, capacity: int, progress: Progress) -> np.ndarray:
    """An order in which each run of capacity boxes lies close together: in strips by x, and within those by y."""
    order = np.argsort(boxes[:, 0])
    strip = capacity * math.ceil(math.sqrt(len(boxes) / capacity))
    for some in _slices(len(order), strip, progress.part(0, 0)):
        order[some] = order[some][np.argsort(boxes[order[some], 2])]
    return order
