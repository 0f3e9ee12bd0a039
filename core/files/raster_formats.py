"""Formats other than GeoTIFF. GDAL drops in silence what one cannot hold, so every copy is read back and compared."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from .datasets import same_crs
from .gdal_access import FormatError, gdal_errors, osgeo, quietly, write_failure
from .raster_band import RasterBand, Window, windows_of
from .staging import new_folder

NODATA = float(np.finfo(np.float32).min)
_SHORT_NODATA = -99999.0  # The only one that SAGA has, and short enough for the columns of a text format.
_USUAL = {"": "GTiff", "tif": "GTiff", "tiff": "GTiff", "nc": "netCDF", "grd": "GS7BG", "img": "HFA"}
_NO_DATA_OF_THEIR_OWN = ("VRT", "GTI", "WMS", "WMTS")
_SHIFT = 0.01  # Cells. Text formats round their corners.
_ROUNDING = 2e-7, 1e-5  # Of the largest value, as in single precision; and of the relief, as in text.


def driver_for(path: str) -> Any:
    """The GDAL driver that the file's extension names."""
    gdal, extension = osgeo().gdal, Path(path).suffix[1:].lower()
    for driver in map(gdal.GetDriver, range(gdal.GetDriverCount())):
        about = driver.GetMetadata()
        if extension in _USUAL:
            named = driver.ShortName == _USUAL[extension]
        else:
            named = extension in about.get("DMD_EXTENSIONS", "").split()
        writes = "DCAP_RASTER" in about and ("DCAP_CREATE" in about or "DCAP_CREATECOPY" in about)
        holds_values = "Float32" in about.get("DMD_CREATIONDATATYPES", "Float32")
        if named and writes and holds_values and driver.ShortName not in _NO_DATA_OF_THEIR_OWN:
            return driver
    raise TerraFitError(
        tr("This QGIS cannot store a surface in a .{extension} file. Name the output .tif.").format(extension=extension)
    )


def finish(dataset: Any) -> None:
    """With GDAL's exceptions on, as in newer QGIS, a write that fails while a dataset is freed goes unreported."""
    dataset.FlushCache()
    if hasattr(dataset, "Close"):  # From GDAL 3.8.
        try:
            dataset.Close()
        except RuntimeError:
            if dataset.this is not None:
                dataset.thisown = False  # It is closed all the same, and GDAL 3.10 would crash on closing it again.
            raise


def convert(source: RasterBand, path: str, progress: Progress) -> None:
    """Copy a GeoTIFF to the format of path, in the first encoding that reads back the same."""
    target, losses = Path(path), []
    scratch = new_folder(target.parent)
    try:
        for number, dataset in enumerate(_encodings(source, scratch / "plain.tif", progress)):
            trial = scratch / str(number) / target.name
            trial.parent.mkdir()
            try:
                _copy(dataset, source, str(trial), progress)
            except FormatError as loss:
                losses.append(str(loss))
                shutil.rmtree(trial.parent, ignore_errors=True)
                continue
            for file in list(trial.parent.iterdir()):
                file.replace(target.with_name(file.name))
            return
    finally:
        dataset = None
        shutil.rmtree(scratch, ignore_errors=True)
    raise FormatError(
        tr("A .{extension} file cannot hold this raster: {reason}. Name the output .tif.").format(
            extension=target.suffix[1:], reason=losses[-1]
        )
    )


def _encodings(source: RasterBand, path: Path, progress: Progress) -> Iterator[Any]:
    """The raster as it is; then north-up, in real units, with no mask and with a NoData that any format takes."""
    gdal = osgeo().gdal
    yield source.dataset
    if source.dataset.RasterCount > 1:
        return
    is_wide = gdal.GetDataTypeSize(source.band.DataType) > 16 and source.band.DataType != gdal.GDT_Float32
    rows, (west, a, b, north, c, d) = source.shape[0], source.transform
    is_south_up = d > 0 and not (b or c)
    for number, kind in enumerate([gdal.GDT_Float64] * is_wide + [gdal.GDT_Float32]):
        with gdal_errors(write_failure(path.name)):
            plain = gdal.GetDriverByName("GTiff").Create(
                f"{path}{number}", *source.shape[::-1], 1, kind, ["TILED=YES", "BIGTIFF=IF_SAFER"]
            )
            if source.warp is None:
                plain.SetGeoTransform((west, a, 0, north + rows * d, 0, -d) if is_south_up else source.transform)
            if source.crs:
                plain.SetSpatialRef(source.crs)
            plain.SetMetadata(source.dataset.GetMetadata())
            band = plain.GetRasterBand(1)
            band.SetNoDataValue(_SHORT_NODATA)
            for window in windows_of(source.shape):
                progress.check()
                band.WriteArray(np.nan_to_num(_read(source, window, is_south_up), nan=_SHORT_NODATA), *window[:2])
                band.FlushCache()
        yield plain


def _read(band: RasterBand, window: Window, upside_down: bool) -> np.ndarray:
    column, row, columns, rows = window
    return band.read((column, band.shape[0] - row - rows, columns, rows))[::-1] if upside_down else band.read(window)


def _copy(dataset: Any, source: RasterBand, path: str, progress: Progress) -> None:
    driver = driver_for(path)
    try:
        with gdal_errors("{reason}"):
            finish(driver.CreateCopy(path, dataset, 0, [], lambda *_: not progress.is_cancelled()))
    except TerraFitError as error:
        progress.check()
        if _is_disk_error(str(error)):
            raise TerraFitError(write_failure(Path(path).name, error)) from error
        raise FormatError(_lost_placement(source) or str(error).replace(path, Path(path).name)) from error
    if driver.ShortName == "ZMap":
        _mend_zmap(Path(path), source)
    try:
        with quietly():
            _note_beside(path, dataset.GetRasterBand(1).GetNoDataValue(), source.crs)
        with quietly():
            original = source.dataset.GetDescription()
            pairs = ((RasterBand(original, band), RasterBand(path, band)) for band in source.value_bands)
            loss = next(filter(None, (_loss(*pair, progress) for pair in pairs)), "")
            if not loss:
                return
            raise FormatError(loss)
    except FormatError:
        raise
    except TerraFitError:
        pass
    raise FormatError(tr("it could not be read back"))


def _mend_zmap(path: Path, source: RasterBand) -> None:
    """GDAL rounds the header's corners to seven digits where they are long, which moves a UTM grid by up to 0.5 m."""
    rows, columns = source.shape
    x, y = np.sort(source.places(np.array([[0, 0], [columns, rows]])), axis=0).T.tolist()
    mended = path.with_name("mended")
    with path.open("rb") as old, mended.open("wb") as new:
        while (line := old.readline()).startswith(b"!"):
            new.write(line)
        new.write(line + old.readline())
        old.readline()
        new.write(",".join(f"{value:10.14g}" for value in (rows, columns, *x, *y)).encode() + b"\n")
        shutil.copyfileobj(old, new)
    mended.replace(path)


def _is_disk_error(message: str) -> bool:
    return any(word in message.lower() for word in ("disk", "space", "quota", "too large", "write failed", "i/o"))


def _note_beside(path: str, nodata: float | None, crs: Any) -> None:
    """GDAL and QGIS keep what a format has no place for in an .aux.xml file."""
    copy = osgeo().gdal.Open(path)
    if crs and not copy.GetSpatialRef() and not copy.GetGCPCount():
        copy.SetSpatialRef(crs)
    if nodata == _SHORT_NODATA and copy.GetRasterBand(1).GetNoDataValue() is None:
        copy.GetRasterBand(1).SetNoDataValue(nodata)


def _lost_placement(source: RasterBand) -> str:
    """What a format that is always north-up would lose, or ""."""
    if source.warp is not None:
        return tr("its control points would be lost")
    return tr("its rotation would be lost") if any(source.transform[index] for index in (2, 4)) else ""


def _loss(source: RasterBand, copy: RasterBand, progress: Progress) -> str:
    """What the copy lacks, or "". It may hold the rows in the other order."""
    rows, columns = source.shape
    corners = np.array([[0, 0], [columns, 0], [0, rows], [columns, rows]])
    wanted, found = source.places(corners), copy.places(corners)
    near = _SHIFT * np.hypot(source.transform[1], source.transform[4])
    is_flipped = np.abs(found[[2, 3, 0, 1]] - wanted).max() < near
    if copy.shape != source.shape or not (is_flipped or np.abs(found - wanted).max() < near):
        return _lost_placement(source) or tr("its cells would move")
    if source.crs and not (copy.crs and same_crs(source.crs, copy.crs)):
        return tr("its CRS would be lost")
    if copy.band.GetNoDataValue() is not None and copy.band.GetMaskFlags() == osgeo().gdal.GMF_ALL_VALID:
        return tr("its NoData would be lost")  # The header's digits have rounded it out of the type's range.
    low, high, error = np.inf, -np.inf, 0.0
    for window in windows_of(source.shape):
        progress.check()
        values, copied = source.read(window), _read(copy, window, is_flipped)
        valid = np.isfinite(values)
        if (np.isfinite(copied) != valid).any():
            return tr("its NoData would be lost")
        if valid.any():
            low, high = min(low, values[valid].min()), max(high, values[valid].max())
            error = max(error, np.abs(copied - values)[valid].max())
    if error > max(_ROUNDING[0] * max(-low, high), _ROUNDING[1] * (high - low), 0):
        return tr("its values would change")
    return ""
