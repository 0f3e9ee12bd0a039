"""One vertical unit for a run, whatever its layers declare."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.messages import tr
from ...core.files.vertical import Vertical, declared_by_raster, declared_by_vector, vertical_of_crs, with_vertical
from .layers import Layer
from .projection import wkt_of

if TYPE_CHECKING:
    from ..run import Run

_DATA = ("POINTS", "LINES", "RASTER")
_FOLLOWERS = ("DRIVER", "DIFFERENCES")  # In the data's unit, but with no say in it.
_NOT_HEIGHTS = (3, 4)  # Of VALUE_KIND: amounts and rates, of which a CRS says nothing.


class Heights:
    """The output's unit is TARGET_CRS's. Without that it is the first of the data's, metres before any other."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._by_crs = not (run.given("VALUE_KIND") and run.choice("VALUE_KIND") in _NOT_HEIGHTS)
        self._declared = {
            name: vertical
            for name in (*_DATA, *_FOLLOWERS)
            for layer in run.layers(name)
            if (vertical := self._of_layer(name, layer))
        }
        data = [self._declared[name] for name in _DATA if name in self._declared]
        self.output = (self._by_crs and _of_crs(run.crs("TARGET_CRS"))) or _shared_by(data)

    def factor(self, name: str) -> float:
        """What this layer's values are to be multiplied by. Says so, if it matters."""
        own, output, run = self._declared.get(name), self.output, self._run
        if own is None or output is None:
            return 1.0
        if own.datum and output.datum and own.datum != output.datum:
            run.progress.warn(
                tr(
                    "{name} is on the vertical datum “{own}”, and the output on “{output}”. No shift between them was "
                    "applied: if it matters, shift the layer's values first."
                ).format(name=run.label(name), own=own.datum, output=output.datum)
            )
        factor = own.factor_to(output)
        if factor != 1:
            run.progress.warn(
                tr(
                    "{name} declares the vertical unit “{own}”, and was converted to “{output}”. The outputs, the "
                    "settings and any layer that declares no unit are taken to be in that unit."
                ).format(name=run.label(name), own=_named(own), output=_named(output))
            )
        return factor

    def wkt(self, crs: QgsCoordinateReferenceSystem) -> str:
        """Of an output. QGIS 3.22 drops the vertical part of any CRS that it is given."""
        return with_vertical(wkt_of(crs), self.output)

    def crs(self, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
        """With the output's vertical part, where QGIS can hold one."""
        own, output = _of_crs(crs), self.output
        is_right = output is None or own == output or (own is None and output.crs is None)
        return crs if is_right else QgsCoordinateReferenceSystem.fromWkt(self.wkt(crs))

    def _of_layer(self, name: str, layer: Layer) -> Vertical | None:
        in_file = by_band = None
        if layer.provider == "gdal":
            in_file, by_band = declared_by_raster(layer.source, self._run.band(name))
        elif layer.provider == "ogr":
            address = layer.address
            in_file = declared_by_vector(
                address.get("vsiPrefix", "") + address.get("path", "") + address.get("vsiSuffix", ""),
                address.get("layerName") or int(address.get("layerId") or 0),
            )
        by_crs = (_of_crs(layer.crs) or _of_crs(layer.vertical_crs) or in_file) if self._by_crs else None
        if by_crs and by_crs.crs is None and layer.address.get("path", "").lower().endswith("json"):
            return None  # GDAL gives ellipsoidal metres to any GeoJSON with a Z.
        # A GeoTIFF's band repeats the unit of its CRS, and then has nothing of its own to say.
        if by_band and in_file and in_file.has_unit_of(by_band):
            by_band = None
        return by_crs.in_unit_of(by_band) if by_crs and by_band else by_crs or by_band


def _of_crs(crs: QgsCoordinateReferenceSystem) -> Vertical | None:
    """In QGIS 3.22, only the code tells that a CRS is compound."""
    by_code = crs.isValid() and crs.authid().startswith("EPSG:") and vertical_of_crs(crs.authid())
    return by_code or vertical_of_crs(wkt_of(crs))


def _shared_by(data: list[Vertical]) -> Vertical | None:
    """A band's bare unit takes its datum and direction from a layer that has them."""
    ranked = sorted(data, key=lambda vertical: (vertical.metres != 1, vertical.is_down is None))
    return next((full.in_unit_of(ranked[0]) for full in ranked if full.is_down is not None), next(iter(ranked), None))


def _named(vertical: Vertical) -> str:
    return tr("{unit}, positive down").format(unit=vertical.unit) if vertical.is_down else vertical.unit
