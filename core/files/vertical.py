"""The vertical unit that a CRS or a raster's band declares."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from .datasets import open_dataset
from .gdal_access import gdal_options, osgeo, quietly

# By name: the length in metres, and what a band may call it, in lower case and letters alone.
_UNITS = {
    "metre": (1.0, "m|met(er|re)s?"),
    "foot": (0.3048, "(international|intl)?(ft|f(oo|ee)t)(international|intl)?"),
    "US survey foot": (1200 / 3937, "us(survey)?(ft|f(oo|ee)t)|(ft|f(oo|ee)t)us(survey)?"),
    "fathom": (1.8288, "fath(oms?)?"),
    "kilometre": (1000.0, "km|kilomet(er|re)s?"),
    "decimetre": (0.1, "dm|decimet(er|re)s?"),
    "centimetre": (0.01, "cm|centimet(er|re)s?"),
    "millimetre": (0.001, "mm|millimet(er|re)s?"),
    "inch": (0.0254, "in(ch(es)?)?"),
}
_SAME_FOOT = 1e-5  # Bands often say "ft" for a foot that differs by two millionths.


@dataclass(frozen=True)
class Vertical:
    unit: str
    metres: float  # In one unit.
    is_down: bool | None = None  # None if it is not said.
    datum: str = ""
    crs: dict[str, Any] | None = None  # The vertical CRS, as PROJJSON.

    def factor_to(self, other: Vertical) -> float:
        sign = -1 if {self.is_down, other.is_down} == {True, False} else 1
        return sign * (1.0 if math.isclose(self.metres, other.metres) else self.metres / other.metres)

    def has_unit_of(self, other: Vertical) -> bool:
        return math.isclose(self.metres, other.metres, rel_tol=_SAME_FOOT)

    def in_unit_of(self, other: Vertical) -> Vertical:
        """With the same datum and direction. It has no CRS if none is registered in that unit."""
        if self.has_unit_of(other):
            return self
        wanted = replace(self, unit=other.unit, metres=other.metres, crs=None)
        return (self.crs and _with_code(wanted)) or wanted


def _with_code(wanted: Vertical) -> Vertical | None:
    """Its twin in the EPSG register: a GeoTIFF holds a vertical CRS only by its code."""
    alike = (known for known in _registered() if (known.datum, known.is_down) == (wanted.datum, wanted.is_down))
    return next((known for known in alike if known.factor_to(wanted) == 1), None)


@cache
def _registered() -> list[Vertical]:
    osr = osgeo().osr
    codes = [
        f"EPSG:{entry.code}"
        for entry in osr.GetCRSInfoListFromDatabase("EPSG")
        if entry.type == osr.OSR_CRS_TYPE_VERTICAL and not entry.deprecated
    ]
    return list(filter(None, map(vertical_of_crs, codes)))


def _described(crs: str) -> dict[str, Any]:
    """crs is WKT or a code. Empty if GDAL does not know it."""
    reference = osgeo().osr.SpatialReference()
    with quietly():
        if crs and reference.SetFromUserInput(crs) == 0:
            return json.loads(reference.ExportToPROJJSON())
    return {}


def vertical_of_crs(crs: str) -> Vertical | None:
    whole = _described(crs)
    part = whole.get("components", [whole])[-1]
    part = part.get("source_crs", part)  # Out of its binding to a geoid's grid.
    axis = part.get("coordinate_system", {}).get("axis", [{}])[-1]
    if axis.get("direction") not in ("up", "down"):
        return None
    unit = axis.get("unit", "metre")
    name, metres = (unit, 1.0) if isinstance(unit, str) else (unit["name"], unit["conversion_factor"])
    base = part.get("base_crs", part)
    datum = base.get("datum", base.get("datum_ensemble", {})).get("name", "")
    datum = "" if datum.lower().startswith("unknown") else datum
    found = Vertical(name, metres, axis["direction"] == "down", datum, part if part["type"] == "VerticalCRS" else None)
    return found if "id" in part or "ids" in part or found.crs is None else _with_code(found) or found


def vertical_of_unit(text: str) -> Vertical | None:
    word = re.sub(r"[\s_.()-]", "", text.lower())
    return next((Vertical(name, size) for name, (size, words) in _UNITS.items() if re.fullmatch(words, word)), None)


def with_vertical(wkt: str, vertical: Vertical | None) -> str:
    """The CRS with this vertical part in place of its own. As it was, if there is none to give."""
    if not wkt or vertical is None:
        return wkt
    own = vertical_of_crs(wkt)
    if own == vertical or (own is None and vertical.crs is None):
        return wkt
    reference = osgeo().osr.SpatialReference()
    with quietly():
        reference.SetFromUserInput(wkt)
        reference.DemoteTo2D(None)
        if vertical.crs is not None:
            parts = [json.loads(reference.ExportToPROJJSON()), vertical.crs]
            name = " + ".join(part.get("source_crs", part)["name"] for part in parts)
            reference.SetFromUserInput(json.dumps({"type": "CompoundCRS", "name": name, "components": parts}))
        return reference.ExportToWkt(["FORMAT=WKT2_2018"]) or wkt
    return wkt


def declared_by_raster(source: str, band: int) -> tuple[Vertical | None, Vertical | None]:
    """By its CRS, and by its band's unit."""
    # Unless asked, GDAL leaves out the vertical CRS of a file in GeoTIFF 1.0.
    with quietly(), gdal_options(GTIFF_REPORT_COMPD_CS="YES"):
        dataset = open_dataset(source, osgeo().gdal.OF_RASTER)
        return _of_reference(dataset.GetSpatialRef()), vertical_of_unit(dataset.GetRasterBand(band).GetUnitType())
    return None, None


def declared_by_vector(path: str, layer: str | int) -> Vertical | None:
    with quietly():
        dataset = open_dataset(path, osgeo().gdal.OF_VECTOR)
        return _of_reference(dataset.GetLayer(layer).GetSpatialRef())
    return None


def _of_reference(reference: Any) -> Vertical | None:
    return None if reference is None else vertical_of_crs(reference.ExportToWkt(["FORMAT=WKT2_2018"]))
