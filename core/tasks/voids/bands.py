"""The bands of a filled raster, stored as those of its source are."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...base.errors import TerraFitError
from ...base.messages import tr
from ...base.progress import Progress
from ...files.gdal_access import osgeo
from ...files.raster_band import RasterBand, Window, windows_of


class Bands:
    """Of one raster. A GeoTIFF has one data type, one NoData value and one mask for all its bands."""

    def __init__(self, sources: Sequence[RasterBand], keeps_alpha: bool, progress: Progress) -> None:
        gdal, first = osgeo().gdal, sources[0]
        self.sources, self.alpha = sources, first.alpha if keeps_alpha else None
        self.dtype = np.result_type(*(source.read_stored((0, 0, 1, 1))[0].dtype for source in sources))
        self.data_type = first.band.DataType
        if any(source.band.DataType != self.data_type for source in sources):
            self.dtype = self.dtype if self.dtype.itemsize < 8 else np.dtype(float)
            self.data_type = gdal.GetDataTypeByName(self.dtype.name)
        own = [_nodata_of(source) for source in sources]
        self._recodes = len(set(map(str, own))) > 1
        self.nodata = self._unused(own, progress) if self._recodes else own[0]
        plain = (gdal.GMF_ALL_VALID, gdal.GMF_NODATA)
        self.has_mask = self.alpha is None and any(s.alpha or s.band.GetMaskFlags() not in plain for s in sources)

    @property
    def count(self) -> int:
        return len(self.sources) + (self.alpha is not None)

    @property
    def options(self) -> list[str]:
        """Left to itself, GDAL takes any three bands of bytes for colours, and a fourth for alpha."""
        gdal = osgeo().gdal
        colours = [source.band.GetColorInterpretation() for source in self.sources[:3]]
        is_rgb = colours == [gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand]
        is_signed_byte = self.dtype == np.int8 and self.data_type == gdal.GDT_Byte
        return ["PHOTOMETRIC=RGB" if is_rgb else "PHOTOMETRIC=MINISBLACK", *["PIXELTYPE=SIGNEDBYTE"] * is_signed_byte]

    def describe(self, dataset: Any) -> None:
        """Give the new bands all that describes the old ones, but for their statistics."""
        gdal = osgeo().gdal
        for number, source in enumerate(self.sources, 1):
            band, old = dataset.GetRasterBand(number), source.band
            band.SetMetadata({key: text for key, text in old.GetMetadata().items() if "STATISTICS_" not in key})
            band.SetDescription(old.GetDescription())
            if len(self.sources) > 1 and old.GetColorInterpretation() > gdal.GCI_PaletteIndex:
                band.SetColorInterpretation(old.GetColorInterpretation())
            if self.nodata is not None:
                band.SetNoDataValue(self.nodata)
            if old.GetUnitType():
                band.SetUnitType(old.GetUnitType())
            if (source.scale, source.offset) != (1, 0):
                band.SetScale(source.scale)
                band.SetOffset(source.offset)
        if self.alpha is not None:
            dataset.GetRasterBand(self.count).SetColorInterpretation(gdal.GCI_AlphaBand)
        if self.has_mask:
            dataset.CreateMaskBand(gdal.GMF_PER_DATASET)

    def taken(self, source: RasterBand) -> list[tuple[float, float]]:
        """The ranges of stored values that a filled cell of this band may not have."""
        return [*source.also_nodata, *([] if self.nodata is None else [(self.nodata, self.nodata)])]

    def write(self, dataset: Any, place: Window, stored: Sequence[np.ndarray], known: Sequence[np.ndarray]) -> None:
        """Each band's values, and which of them are no voids."""
        for number, (values, is_known) in enumerate(zip(stored, known), 1):
            if len(stored) > 1 and self.nodata is not None:
                values = np.where(is_known, values, self.nodata)
            dataset.GetRasterBand(number).WriteArray(values, *place[:2])
        # With no NoData value, only the mask can hide a void that is left in some of the bands.
        shown = np.all(known, axis=0) if self.nodata is None else np.any(known, axis=0)
        if self.has_mask:
            dataset.GetRasterBand(1).GetMaskBand().WriteArray(shown * np.uint8(255), *place[:2])
        if self.alpha is not None:
            alpha = self.alpha.ReadAsArray(*place)
            opaque = 65535 if alpha.dtype == np.uint16 else 32767 if alpha.dtype == np.int16 else 255  # As gdalwarp.
            dataset.GetRasterBand(self.count).WriteArray(np.where(alpha > 0, alpha, opaque) * shown, *place[:2])

    def _unused(self, own: list[float | None], progress: Progress) -> float:
        """A NoData value that no valid cell of any band has: one of theirs, if it can be."""
        ends = [np.nan] if self.dtype.kind == "f" else [np.iinfo(self.dtype).min, np.iinfo(self.dtype).max]
        free = [float(value) for value in (*own, *ends) if value is not None]
        for place in windows_of(self.sources[0].shape):
            progress.check()
            for stored, valid in (source.read_stored(place) for source in self.sources):
                free = [value for value in free if not (valid & (stored == value)).any()]
        if not free:
            raise TerraFitError(
                tr("The bands differ in their NoData value, and no one value is free in all. Fill them one by one.")
            )
        progress.info(tr("The bands differ in their NoData value. The output's is {value:g}.").format(value=free[0]))
        return free[0]


def _nodata_of(source: RasterBand) -> float | None:
    """A value that was set only on the layer must go into the file, or the voids that are left would be data."""
    values = (source.band.GetNoDataValue(), *(low for low, high in source.also_nodata if low == high))
    return next((value for value in values if value is not None), None)
