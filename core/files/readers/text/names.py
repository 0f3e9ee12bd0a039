"""What the words in a column's name say of it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple


class Meaning(NamedTuple):
    role: str = ""  # "x", "y" or "z"; "label" or "aside" for a column that is none of them; "" if unknown.
    weight: float = 0  # On the scale of roles.py.
    family: str = ""  # x and y come from one.


_WORDS = {
    Meaning("x", 8, "degrees"): "lon long lng longitude longtitude longitud longitudine lange laenge langengrad "
    "lengdegrad долгота 经度 経度",
    Meaning(
        "y", 8, "degrees"
    ): "lat latitude lattitude latitud latitudine breite breitengrad breddegrad широта 纬度 緯度",
    Meaning("x", 8, "grid"): "easting eastings rechtswert ostwert xutm utmx utme xcoord 东坐标",
    Meaning("y", 8, "grid"): "northing northings hochwert nordwert yutm utmy utmn ycoord 北坐标",
    Meaning("x", 6, "grid"): "east ost øst este est rechts",
    Meaning("y", 6, "grid"): "north nord norte hoch",
    Meaning("x", 6, "letters"): "x",
    Meaning("y", 6, "letters"): "y",
    Meaning("x", 4, "initials"): "e",
    Meaning("y", 4, "initials"): "n",
    Meaning("z", 12): "z zcoord",
    Meaning("z", 8): "depth depths sounding soundings elev elevation ele height ht hgt alt altitude bathy bathymetry "
    "topo rl tvd tvdss tiefe hohe hoehe profondeur profundidad profundidade cota quota dybde djup diepte hoogte "
    "høyde глубина высота 高程 水深",
    Meaning("z", 4): "value val h level",
}
_MEANING_OF = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}
_UNITS = {
    "meters": "m meter meters metre metres",
    "feet": "ft feet foot usft ftus",
    "km": "km",
    "fathoms": "fm fathom fathoms",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
FILLERS = r"deg(rees?)?|dd|decimal|point|pos|coord(inate)?|utm|wgs|gps|water|msl|grid|local|ortho(metric)?|\d+"
_ASIDES = (  # An error, or a size of the instrument.
    "sigma|std|stdev|sd|err|error|uncertainty|weight|quality|flag|rms|rmse|accuracy|precision|"
    "rod|prism|reflector|antenna|instrument|transducer|draft|draught|keel"
)
_ASIDES_IF_JOINED = re.compile(r"(target|pole|staff|ant|inst) h|\w (acc|dev|residual|offset)$")
_SECONDARY = {"base", "raw", "ellipsoid", "ellipsoidal", "ellip", "ell", "geoid", "tide", "wave", "sensor"}
_LABELS = (
    "[fp]?id|objectid|no|nr|num|number|row|index|point|pt|ping|track|line|cruise|station|name|code|date|time(stamp)?"
)
_LINES = r"(track|line|poly(gon|line)?|seg(ment)?|fault|cruise)( ?(id|i d|no|nr|number|name))?"


def words_of(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(letter))
    return re.findall(r"[^\W\d_]+|\d+", plain.casefold())


@lru_cache(4096)
def meaning_of(name: str) -> Meaning:
    """That of its most telling word, less for words beside it that are unknown or that make it another quantity."""
    bare = re.sub(r"(?i)[(\[°].*|[ _](below|above|under)[ _].*", "", name[:200])
    whole = words_of(bare.lower())
    words = whole if len(whole) == 1 and whole[0] in _MEANING_OF else words_of(bare)
    if words and re.fullmatch(_LABELS, words[-1]):
        return Meaning("label", -4)
    if any(re.fullmatch(_ASIDES, word) for word in words) or _ASIDES_IF_JOINED.search(" ".join(words)):
        return Meaning("aside", -4)
    words = [word for word in words if word not in _UNIT_OF and not re.fullmatch(FILLERS, word)]
    if words in (["x"], ["y"]):  # As in “X (Northing)”.
        words += [word for word in words_of(name) if word.endswith("ing") and word in _MEANING_OF]
    known = [_MEANING_OF[word] for word in words if word in _MEANING_OF]
    best = max(known, key=lambda meaning: (meaning.weight == 8, meaning.weight), default=Meaning())
    if len(known) == len(words) or not best.role:
        return best
    if best.weight == 8:
        return best._replace(weight=4 if _SECONDARY & set(words) else 7)
    return best._replace(weight=1 if best.role == "z" else 3)  # A short word may mean anything: mag_x, z_score.


def is_plain(meaning: Meaning) -> bool:
    """Whether the name is a telling word for x, y or z, with no unknown one beside it."""
    return meaning in _WORDS and meaning.weight >= 6


def position_pair(names: Sequence[str], least: float = 3) -> tuple[int, int] | None:
    """The first x and y of one family."""
    found: dict[tuple[str, str], int] = {}
    for index, (role, weight, family) in enumerate(map(meaning_of, names)):
        if family and weight >= least:
            found.setdefault((role, family), index)
            if ("x", family) in found and ("y", family) in found:
                return found["x", family], found["y", family]
    return None


def unit_of(name: str) -> str:
    """A key of _UNITS, or nothing."""
    return next((_UNIT_OF[word] for word in words_of(name)[1:] if word in _UNIT_OF), "")


def names_a_line(name: str) -> bool:
    return bool(re.fullmatch(_LINES, " ".join(words_of(name))))


def describe_column(index: int, names: Sequence[str]) -> str:
    return f"{index + 1} “{names[index]}”" if names[index] else str(index + 1)
