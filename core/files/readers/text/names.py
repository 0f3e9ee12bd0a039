"""What the names in a header mean, and which columns hold x, y and z."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, Union

from ....base.errors import TerraFitError
from ....base.messages import tr

Column = Union[str, int, None]  # A name, or a number from 1.
PARAMETERS = ("X_COLUMN", "Y_COLUMN", "Z_COLUMN")

_MEANINGS = {
    "longitude": "lon long lng longitude longitud longitudine lange laenge langengrad lengdegrad долгота 经度",
    "latitude": "lat latitude latitud latitudine breite breitengrad breddegrad широта 纬度",
    "east": "easting eastings east rechtswert ostwert ost este est xutm utmx utme xcoord",
    "north": "northing northings north hochwert nordwert nord norte yutm utmy utmn ycoord",
    "x": "x",
    "y": "y",
    "e": "e",
    "n": "n",
    "z": "z zcoord",
    "height": "depth depths elev elevation height alt altitude bathy bathymetry topo rl tiefe hohe hoehe profondeur "
    "profundidad profundidade cota quota dybde djup diepte hoogte глубина высота 高程 水深",
    "value": "value val h level",
}
_MEANING_OF = {word: meaning for meaning, words in _MEANINGS.items() for word in words.split()}
_UNITS = {
    "meters": "m meter meters metre metres",
    "feet": "ft feet foot usft ftus",
    "km": "km",
    "fathoms": "fm fathom fathoms",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_FILLERS = re.compile(r"deg(rees?)?|dd|decimal|point|pos|coord(inate)?|utm|wgs|gps|water|msl|\d+")
_LABELS = re.compile(r"f?id|objectid|no|nr|num|number|row|index|point|pt|track|line|cruise|station|name|code|date|time")
_ERRORS = re.compile(r"sigma|std|sd|err|error|uncertainty|weight|quality|flag")
_MOST_BY_ORDER = 10  # Unnamed columns of numbers. More are a grid or a log, which rarely start with x, y and z.
_PAIRS = (("east", "north"), ("x", "y"), ("e", "n"))
_DEGREES = ("longitude", "latitude")


class XyzColumns(NamedTuple):
    columns: tuple[int, int, int]  # From 0.
    is_guess: bool  # x and y were taken by their order alone.


def words_of(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(letter))
    return re.findall(r"[^\W\d_]+|\d+", plain.casefold())


def meaning_of(name: str) -> str:
    """A key of _MEANINGS, or "". Units and words such as “UTM” do not count."""
    bare = re.sub(r"[(\[°].*", "", name)
    for spelling in (bare, bare.lower()):
        words = [word for word in words_of(spelling) if word not in _UNIT_OF and not _FILLERS.fullmatch(word)]
        if len(words) == 1 and words[0] in _MEANING_OF:
            return _MEANING_OF[words[0]]
        found = {_MEANING_OF.get(word) for word in words} & {*_DEGREES, "height"}
        if len(found) == 1 and len(words) == 2 and not any(map(_ERRORS.fullmatch, words)):
            return str(found.pop())  # As in ship_lon or corrected depth.
    return ""


def unit_of(name: str) -> str:
    """A key of _UNITS, or nothing."""
    return next((_UNIT_OF[word] for word in words_of(name)[1:] if word in _UNIT_OF), "")


def is_label(name: str) -> bool:
    """Whether the column tells things apart, and measures nothing."""
    return any(map(_LABELS.fullmatch, words_of(name)[-1:]))


def position_pair(meanings: Sequence[str], geographic: bool | None = None) -> tuple[str, str] | None:
    """The meanings of x and y. Of several pairs, the one that suits the CRS."""
    pairs = (*_PAIRS, _DEGREES) if geographic is False else (_DEGREES, *_PAIRS)
    return next((pair for pair in pairs if set(pair) <= set(meanings)), None)


def choose_columns(
    names: Sequence[str],
    numeric: Sequence[int],
    starts_with_label: bool,
    asked: Sequence[Column],
    geographic: bool | None,
) -> XyzColumns:
    """numeric lists the columns of numbers, and starts_with_label says that the first looks like an id."""
    chosen = [_find(column, names, parameter) for column, parameter in zip(asked, PARAMETERS)]
    meanings = [meaning_of(name) for name in names]
    x_name, y_name = position_pair(meanings, geographic) or ("", "")
    wanted = [x_name] if x_name else ["longitude", "east", "x"], [y_name] if y_name else ["latitude", "north", "y"]
    for axis, preferred in enumerate([*wanted, ["z", "height", "value"]]):
        for meaning in preferred:
            found = [index for index, own in enumerate(meanings) if own == meaning and index not in chosen]
            if chosen[axis] is None and found:
                found = [index for index in found if index in numeric] or found
                if len(found) > 1:
                    raise _unsettled([axis], found, names)
                chosen[axis] = found[0]

    missing = [axis for axis, column in enumerate(chosen) if column is None]
    left = [index for index in numeric if index not in chosen]
    likely = [i for i in left if not is_label(names[i]) and not any(map(_ERRORS.fullmatch, words_of(names[i])))]
    by_order = not any(names) and len(missing) == 3 and 3 < len(left) <= _MOST_BY_ORDER and not starts_with_label
    if missing and len(likely) != len(missing) and not by_order:
        raise _unsettled(missing, left, names)
    for axis, index in zip(missing, likely):
        chosen[axis] = index
    x, y, z = (index for index in chosen if index is not None)
    if len({x, y, z}) < 3:
        raise TerraFitError(tr("X_COLUMN, Y_COLUMN and Z_COLUMN must name three different columns."))
    return XyzColumns((x, y, z), 0 in missing and 1 in missing)


def describe_column(index: int, names: Sequence[str]) -> str:
    return f"{index + 1} “{names[index]}”" if names[index] else str(index + 1)


def _listed(columns: Sequence[int], names: Sequence[str]) -> str:
    return ", ".join(describe_column(index, names) for index in columns[:30])


def _find(column: Column, names: Sequence[str], parameter: str) -> int | None:
    text = "" if column is None else str(column).strip()
    if not text:
        return None
    if isinstance(column, str):
        exact = [index for index, name in enumerate(names) if name == text]
        found = exact or [index for index, name in enumerate(names) if words_of(name) == words_of(text) != []]
        found = found or [index for index, name in enumerate(names) if name.casefold() == text.casefold()]
        if len(found) > 1:
            raise _unsettled([PARAMETERS.index(parameter)], found, names)
        if found:
            return found[0]
    if re.fullmatch(r"[0-9]{1,6}", text) and 1 <= int(text) <= len(names):
        return int(text) - 1
    raise TerraFitError(
        tr("{parameter} is “{name}”, but the file has no such column. Give a name or a number: {columns}.").format(
            parameter=parameter, name=text, columns=_listed(range(len(names)), names)
        )
    )


def _unsettled(axes: Sequence[int], candidates: Sequence[int], names: Sequence[str]) -> TerraFitError:
    if len(candidates) < len(axes):
        return TerraFitError(
            tr(
                "Too few columns hold plain numbers for x, y and z. The columns are: {columns}. Check the file, or "
                "set DELIMITER, X_COLUMN, Y_COLUMN and Z_COLUMN."
            ).format(columns=_listed(range(len(names)), names))
        )
    return TerraFitError(
        tr(
            "It is not clear which of these columns to use for {axes}: {columns}. Give a name or a number in "
            "{parameters}."
        ).format(
            axes=", ".join("xyz"[axis] for axis in axes),
            columns=_listed(candidates, names),
            parameters=", ".join(PARAMETERS[axis] for axis in axes),
        )
    )
