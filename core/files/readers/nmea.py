"""NMEA 0183 logs. A depth has no time or place of its own, so it gets its place from the fixes round it."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice
from operator import xor

import numpy as np

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...geometry.frame import wrap_longitude
from ..angles import unpacked
from ..numbers import read_number
from .decoding import Source, numbered_lines
from .survey import Request, Xyz, first_few, of_fixes

LONGEST_GAP = 10  # Seconds between two fixes. Past it, the boat's course is unknown, and the track is broken.
_SENTENCE = re.compile(r"\$([A-Za-z]{2}([A-Za-z]{3})\"?[,;\t][^$*]{0,200})(?:\*([0-9A-Fa-f]{2}))?")
# By sentence: the fields of the time, of the latitude and of the status, and a status that means a real fix.
_FIXES = {"GGA": (1, 2, 6, "[1-59]"), "RMC": (1, 3, 2, "A"), "GLL": (5, 1, 6, "A?"), "GNS": (1, 2, 6, ".*[ADFPR].*")}
_DEPTHS = ("DBS", "DPT", "DBT", "DBK")  # Below the surface; the transducer, with its offset or not; the keel.
_FEET, _FATHOMS = 0.3048, 1.8288


def is_nmea(source: Source) -> bool:
    """A logger may put its own time before each sentence."""
    lines = [line for line in source.head.split("\n") if line.strip(" \t,;")]
    starts = (re.match(r'[^$!]{0,40}[$!][A-Za-z]{5}\w{0,3}"?[,;\t]', line) for line in lines)
    return sum(map(bool, starts)) > (0.3 * len(lines) if source.is_text else 2)


@dataclass
class _Log:
    # Longitude and latitude, packed, and NaN while the fix is lost; seconds of the day; altitude; line.
    fixes: list[list[float]] = field(default_factory=list)
    # By sentence: the index of the fix before it, metres, and the line.
    depths: dict[str, list[tuple[int, float, int]]] = field(default_factory=dict)
    dates: dict[int, str] = field(default_factory=dict)  # By fix.
    corrupt: list[int] = field(default_factory=list)
    offsets: Counter[float] = field(default_factory=Counter)

    def add(self, kind: str, cells: list[str], is_sound: bool, line: int) -> None:
        cells += [""] * 12
        if not is_sound:
            self.corrupt.append(line)
        if kind in _FIXES:
            self._add_fix(kind, cells, is_sound, line)
        elif kind in _DEPTHS:
            self.depths.setdefault(kind, []).append(
                (len(self.fixes) - 1, self._metres(kind, cells) if is_sound else math.nan, line)
            )

    def _add_fix(self, kind: str, cells: list[str], is_sound: bool, line: int) -> None:
        time, start, status, good = _FIXES[kind]
        clock = read_number(cells[time], ".")
        seconds = clock // 10000 * 3600 + clock % 10000 // 100 * 60 + clock % 100 if 0 <= clock < 240001 else math.nan
        north, east = (
            read_number(cells[index], ".") * signs.get(cells[index + 1], math.nan)
            for index, signs in ((start, {"N": 1, "S": -1}), (start + 2, {"E": 1, "W": -1}))
        )
        if not (is_sound and re.fullmatch(good, cells[status]) and (north or east)):
            east = north = math.nan
        last = self.fixes[-1] if self.fixes else None
        # A receiver tells one fix in several sentences, and an old GLL has no time.
        if not (last and (last[2] == seconds or (seconds != seconds and last[:2] == [east, north]))):
            self.fixes.append(last := [east, north, seconds, math.nan, line])
        elif math.isnan(last[0]):
            last[:2] = east, north
        if kind == "GGA" and east == east:
            last[3] = read_number(cells[9], ".")
        if kind == "RMC" and is_sound and (date := re.fullmatch(r"(\d\d)(\d\d)(\d\d)", cells[9])):
            self.dates[len(self.fixes) - 1] = f"{19 if date[3] >= '80' else 20}{date[3]}-{date[2]}-{date[1]}"

    def _metres(self, kind: str, cells: list[str]) -> float:
        numbers = [read_number(cell, ".") for cell in cells[:6]]
        if kind != "DPT":
            given = numbers[3], numbers[1] * _FEET, numbers[5] * _FATHOMS
            return next((metres for metres in given if metres > 0), math.nan)  # A sounder that finds no bed says 0.
        offset = numbers[2] if numbers[2] > 0 else 0  # A negative one is down to the keel.
        self.offsets[offset] += 1
        return round(numbers[1] + offset, 6) if numbers[1] > 0 else math.nan


def read_nmea(source: Source, request: Request, progress: Progress) -> Xyz:
    log, has_sums = _Log(), source.head.count("*") > source.head.count("$") / 2
    first = [is_sound for *_, is_sound in islice(_sentences(source.text, has_sums, progress.silent()), 1000)]
    # Noise does not spoil nearly every sentence. A program that rewrites them and keeps the old checksums does.
    ignores_sums = len(first) >= 10 and sum(first) <= len(first) / 10
    if ignores_sums:
        progress.warn(
            tr(
                "{count} of the first {total} NMEA sentences have a bad checksum, so checksums were not used. Look for "
                "stray points in the result."
            ).format(count=len(first) - sum(first), total=len(first))
        )
    for number, kind, cells, is_sound in _sentences(source.text, has_sums, progress.part(0, 0.9)):
        log.add(kind, cells, is_sound or ignores_sums, number)
    if log.corrupt:
        progress.warn(
            tr("{count} sentences have a bad checksum or none, and were not used. See lines {lines}.").format(
                count=len(log.corrupt), lines=first_few(log.corrupt)
            )
        )
    east, north, seconds, altitude, lines = np.array(log.fixes).reshape(-1, 5).T
    east, north = unpacked(east), unpacked(north)
    if not np.isfinite(east + north).any():
        raise TerraFitError(
            tr("The NMEA log has no good fix in a GGA, RMC, GLL or GNS sentence. Log the receiver with the sounder.")
        )
    gaps = np.nan_to_num(np.diff(seconds), nan=1) % 86400
    is_joined = np.append(np.isfinite(np.diff(east + north)) & (gaps <= LONGEST_GAP), False)
    columns = {
        "track": _tracks(np.isfinite(east + north), seconds),
        "time": _times(seconds, log.dates),
        "altitude": altitude,
    }
    good = {kind: sum(row[1] == row[1] for row in log.depths.get(kind, [])) for kind in _DEPTHS}
    if not log.depths:
        progress.warn(tr("The NMEA log has no depths (DBS, DPT, DBT or DBK), so z is the antenna's altitude."))
        return of_fixes(east, north, columns, ("altitude",), lines.astype(int), request, progress)
    kind = next(kind for kind in _DEPTHS if kind in log.depths and 2 * good[kind] >= max(good.values()))
    progress.info(tr("The depths are those of the {kind} sentences, in metres.").format(kind=kind))
    if kind == "DPT" and any(log.offsets):
        offset = max(filter(None, log.offsets), key=log.offsets.__getitem__)
        progress.info(tr("The transducer's depth, {offset:g} m, was added to them.").format(offset=offset))
    before, depth, lines = np.array(log.depths[kind]).T
    fix = np.maximum(before, 0).astype(int)
    share = _shares(before, is_joined[fix])
    after = np.where(is_joined[fix], fix + 1, fix)
    x = east[fix] + share * wrap_longitude(east[after] - east[fix], 0)
    y = north[fix] + share * (north[after] - north[fix])
    columns = {**{name: values[fix] for name, values in columns.items()}, "depth": depth}
    return of_fixes(x, y, columns, ("depth",), lines.astype(int), request, progress)


def _sentences(text: str, has_sums: bool, progress: Progress) -> Iterator[tuple[int, str, list[str], bool]]:
    """Each one's line, kind and fields, and whether its checksum is right."""
    for number, line in numbered_lines(text, progress):
        for body, kind, checksum in _SENTENCE.findall(line):
            plain = body.replace(",", ".") if ";" in body or "\t" in body else body  # As a spreadsheet saves it.
            plain = re.sub("[;\t]", ",", plain).replace('"', "").upper()
            spellings = body, plain, plain.replace(",F,", ",f,", 1)
            is_sound = int(checksum, 16) in map(_checksum, spellings) if checksum else not has_sums
            yield number, kind.upper(), [cell.strip() for cell in plain.split(",")], is_sound


def _checksum(body: str) -> int:
    return reduce(xor, body.encode(errors="replace"), 0)


def _shares(before: np.ndarray, is_joined: np.ndarray) -> np.ndarray:
    """How far each depth is from the fix before it to the next: those between two fixes are spread evenly.

    Where no fix follows, as many as usual stay at the last one. The rest, and those before any fix, get NaN.
    """
    _, first, group, counts = np.unique(before, return_index=True, return_inverse=True, return_counts=True)
    rank = np.arange(len(before)) - first[group]
    usual = np.median(counts[group][is_joined]) if is_joined.any() else 1
    return np.where(before < 0, np.nan, np.where(is_joined, rank / counts[group], np.where(rank < usual, 0, np.nan)))


def _tracks(is_good: np.ndarray, seconds: np.ndarray) -> np.ndarray:
    is_start = np.zeros(len(is_good), bool)
    is_start[is_good] = np.append(True, np.nan_to_num(np.diff(seconds[is_good])) % 86400 > 6 * LONGEST_GAP)
    return np.cumsum(is_start)


def _times(seconds: np.ndarray, dates: dict[int, str]) -> np.ndarray:
    """In UTC, with the date where an RMC sentence gives it for that fix."""
    clocks = (f"{s // 3600:02.0f}:{s % 3600 // 60:02.0f}:{s % 60:05.2f}" if s == s else "" for s in seconds.tolist())
    return np.array([f"{dates.get(fix, '')} {clock}".strip() or None for fix, clock in enumerate(clocks)], object)
