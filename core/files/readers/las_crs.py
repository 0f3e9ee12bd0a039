"""The CRS of a LAS file. laspy would need pyproj, and reads GeoTIFF's keys only where they give a code."""

from __future__ import annotations

import struct
import uuid
from contextlib import suppress
from typing import Any

from ...base.errors import TerraFitError
from ..gdal_access import osgeo, quietly

_WKT, _KEYS, _DOUBLES, _TEXT = 2112, 34735, 34736, 34737  # The last three are TIFF's tags too.
_TIFF_TYPES = {_KEYS: (3, 2), _DOUBLES: (12, 8), _TEXT: (2, 1)}  # The type's code, and its bytes.


def crs_of(header: Any) -> str:
    """As WKT, or ""."""
    records = {
        record.record_id: bytes(record.record_data_bytes())
        for record in [*header.vlrs, *(header.evlrs or [])]
        if record.user_id == "LASF_Projection"
    }
    text = records.get(_WKT, b"").partition(b"\0")[0].decode(errors="replace").strip()
    with suppress(TerraFitError), quietly():  # Without GDAL there is only the text.
        if text and osgeo().osr.SpatialReference().ImportFromWkt(text) == 0:
            return text
    with suppress(TerraFitError):
        return _from_keys(records) if len(records.get(_KEYS, b"")) >= 16 else text
    return text


def _from_keys(records: dict[int, bytes]) -> str:
    gdal, path = osgeo().gdal, f"/vsimem/{uuid.uuid4().hex}.tif"
    gdal.FileFromMemBuffer(path, _one_pixel_tiff(records))
    try:
        with quietly():
            return gdal.Open(path).GetProjection()
        return ""
    finally:
        gdal.Unlink(path)


def _one_pixel_tiff(records: dict[int, bytes]) -> bytes:
    keys = [records[_KEYS][start : start + 8] for start in range(8, len(records[_KEYS]) - 7, 8)]
    keys = [key for key in keys if key[:2] != b"\0\0"]  # Some writers end the list with a key of zeros.
    records = {**records, _KEYS: struct.pack("<4H", 1, 1, 0, len(keys)) + b"".join(keys)}
    # Width, height, bits, black is zero, and the pixel's offset and size.
    tags = [(tag, 4, 1, value) for tag, value in ((256, 1), (257, 1), (258, 8), (262, 1), (273, 8), (279, 1))]
    body = b"\0\0"
    for tag, (kind, size) in _TIFF_TYPES.items():
        if records.get(tag):
            data = records[tag] + bytes(16 - len(records[tag]) % 8) * (tag == _TEXT)  # Too long to stand in its tag.
            tags.append((tag, kind, len(data) // size, 8 + len(body)))
            body += data
    directory = struct.pack("<H", len(tags)) + b"".join(struct.pack("<HHII", *tag) for tag in tags) + bytes(4)
    return b"II*\0" + struct.pack("<I", 8 + len(body)) + body + directory
