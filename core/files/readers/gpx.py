"""GPX. GDAL gives an extension as one string of XML, or as 0, so depths are taken from the file itself."""

from __future__ import annotations

import math
import re
from xml.parsers import expat

import numpy as np

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ..numbers import read_number
from .decoding import Source
from .survey import Request, Xyz, damaged, of_fixes

_POINTS, _LINES = ("trkpt", "rtept", "wpt"), ("trkseg", "rte")
_NUMBERS = {"ele": "ele", "depth": "depth", "waterdepth": "depth", "wtemp": "temperature", "temperature": "temperature"}
_TEXTS = ("time", "name")
_MOST_NESTED = 100
_BLOCK = 1 << 18


class _Collector:
    def __init__(self, name: str) -> None:
        self._name = name
        self.points: list[dict[str, str]] = []
        self.lines: list[int] = []
        self.tracks: list[int] = []  # 0 for a waypoint.
        self._track, self._depth, self._is_in_point = 0, 0, False
        self._text: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self._text.append
        self.parser.EntityDeclHandler = self._refuse_entity

    def _refuse_entity(self, *_: object) -> None:
        raise damaged(self._name, "GPX", tr("it declares entities, which can unpack to any size"))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, self._depth = _local(tag), self._depth + 1
        if self._depth > _MOST_NESTED:
            raise damaged(self._name, "GPX", tr("its elements are nested over {limit} deep").format(limit=_MOST_NESTED))
        self._text.clear()
        self._track += tag in _LINES
        if tag in _POINTS:
            self._is_in_point = True
            self.points.append({key.lower(): value for key, value in attributes.items()})
            self.lines.append(self.parser.CurrentLineNumber)
            self.tracks.append(self._track * (tag != "wpt"))

    def _end(self, tag: str) -> None:
        tag, self._depth = _local(tag), self._depth - 1
        self._is_in_point &= tag not in _POINTS
        if self._is_in_point and (tag in _NUMBERS or tag in _TEXTS):
            self.points[-1][_NUMBERS.get(tag, tag)] = "".join(self._text).strip()


def _local(tag: str) -> str:
    """Makers put depth in namespaces of their own, and some do not declare them."""
    return tag.rpartition(":")[2].lower().replace("_", "")


def read_gpx(source: Source, request: Request, progress: Progress) -> Xyz:
    text, found = source.checked_text(), _Collector(source.path.name)
    declaration = re.match(r"(?i)\s*<\?xml[^>]*>", text)  # The text is decoded, and blank lines may stand before it.
    try:
        found.parser.Parse("\n" * declaration[0].count("\n") if declaration else "")
        for start in range(declaration.end() if declaration else 0, len(text), _BLOCK):
            progress.reach(start / len(text))
            found.parser.Parse(text[start : start + _BLOCK])
        found.parser.Parse("", True)
    except expat.ExpatError as error:
        raise damaged(source.path.name, "GPX", error) from None
    if not found.points:
        raise TerraFitError(tr("The file has no rows of data. Check that it is the right one, and that it is whole."))

    def numbers(key: str) -> np.ndarray:
        return np.array([read_number(point[key], ".") if key in point else math.nan for point in found.points])

    keys = set().union(*found.points)
    columns: dict[str, np.ndarray] = {"track": np.ma.masked_equal(found.tracks, 0)} if any(found.tracks) else {}
    columns.update((key, numbers(key)) for key in ("depth", "ele", "temperature") if key in keys)
    columns.update((key, np.array([point.get(key) for point in found.points], object)) for key in _TEXTS if key in keys)
    return of_fixes(numbers("lon"), numbers("lat"), columns, ("depth", "ele"), np.array(found.lines), request, progress)
