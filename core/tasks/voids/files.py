"""A filled raster as a file like its source, and its voids as polygons."""

from __future__ import annotations

import uuid
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ...base.progress import Progress
from ...files.control_points import has_geotransform
from ...files.gdal_access import gdal_errors, osgeo, write_failure
from ...files.raster_band import TILE, RasterBand, window_of
from ...files.rasters import create_raster, sample_values
from ...geometry.segments import densify
from ...geometry.table import Table
from .filling import Filling


def write_filled(
    path: str, source: RasterBand, filling: Filling, crs: str, metadata: Mapping[str, str], progress: Progress
) -> int:
    """Copy the band with its voids filled. Returns the count of filled cells. An empty crs keeps the file's own."""
    grid = filling.voids.grid
    nodata = source.band.GetNoDataValue()
    taken = [*source.also_nodata, *([] if nodata is None else [(nodata, nodata)])]
    count = 0

    def fill(dataset: Any) -> None:
        nonlocal count
        band = _describe(dataset, source, crs, metadata)
        for window in grid.blocks(TILE, 8 * TILE):
            place = window_of(window)
            progress.reach(place[1] / grid.rows)
            stored, valid = source.read_stored(place)
            filled = filling.apply(window, stored, taken, source.scale, source.offset)
            count += int(filled.sum())
            band.WriteArray(stored, *place[:2])
            if _has_mask(source):
                band.GetMaskBand().WriteArray((valid | filled) * np.uint8(255), *place[:2])
            if place[0] + window.columns == grid.columns:
                dataset.FlushCache()  # Else GDAL's cache grows to a share of the machine's memory.

    _create(path, grid.shape, source, fill, progress)
    return count


def write_sample(path: str, source: RasterBand, crs: str) -> None:
    """A few cells that are placed and stored as the source's are, to try a format on."""
    values = sample_values(source.shape)

    def fill(dataset: Any) -> None:
        band = _describe(dataset, source, crs, {})
        stored = np.abs(np.nan_to_num(values))
        if band.GetNoDataValue() is not None:
            stored[np.isnan(values)] = band.GetNoDataValue()
        band.WriteArray(stored)
        if _has_mask(source):
            band.GetMaskBand().WriteArray(np.isfinite(values) * np.uint8(255))

    _create(path, values.shape, source, fill, Progress())


def _create(
    path: str, shape: tuple[int, int], source: RasterBand, fill: Callable[[Any], None], progress: Progress
) -> None:
    has_int8 = hasattr(osgeo().gdal, "GDT_Int8")  # From GDAL 3.7.
    is_signed_byte = not has_int8 and source.band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE"
    create_raster(path, shape, source.band.DataType, fill, progress, ["PIXELTYPE=SIGNEDBYTE"] * is_signed_byte)


def _has_mask(source: RasterBand) -> bool:
    return source.band.GetMaskFlags() not in (osgeo().gdal.GMF_ALL_VALID, osgeo().gdal.GMF_NODATA)


def _describe(dataset: Any, source: RasterBand, crs: str, metadata: Mapping[str, str]) -> Any:
    """Give the new file all that describes the old one, but for its statistics. Returns its band."""
    old, band = source.dataset, dataset.GetRasterBand(1)
    if has_geotransform(old) or not old.GetGCPCount():
        if has_geotransform(old):
            dataset.SetGeoTransform(source.transform)
        if crs:
            dataset.SetProjection(crs)
        elif old.GetSpatialRef():
            dataset.SetSpatialRef(old.GetSpatialRef())
    else:
        dataset.SetGCPs(old.GetGCPs(), crs or old.GetGCPProjection())
    if old.GetMetadata("RPC"):
        dataset.SetMetadata(old.GetMetadata("RPC"), "RPC")
    dataset.SetMetadata({**old.GetMetadata(), **metadata})
    band.SetMetadata({key: text for key, text in source.band.GetMetadata().items() if "STATISTICS_" not in key})
    band.SetDescription(source.band.GetDescription())
    # A NoData value that was set only on the layer must go into the file, or the voids that are left would be data.
    for nodata in (source.band.GetNoDataValue(), *(low for low, high in source.also_nodata if low == high)):
        if nodata is not None:
            band.SetNoDataValue(nodata)
            break
    if source.band.GetUnitType():
        band.SetUnitType(source.band.GetUnitType())
    if (source.scale, source.offset) != (1, 0):
        band.SetScale(source.scale)
        band.SetOffset(source.offset)
    if _has_mask(source):
        dataset.CreateMaskBand(osgeo().gdal.GMF_PER_DATASET)
    return band


def void_table(filling: Filling, source: RasterBand, progress: Progress) -> Table:
    """Every void's outline, with the fields cells, at_edge and filled."""
    gdal, ogr, voids = osgeo().gdal, osgeo().ogr, filling.voids
    grid, path = voids.grid, f"/vsimem/{uuid.uuid4().hex}.tif"
    store = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = store.CreateLayer("voids", geom_type=ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("label", ogr.OFTInteger))
    filled = np.zeros(voids.count + 1, bool)
    options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "SPARSE_OK=YES", "BIGTIFF=YES"]
    with gdal_errors(write_failure("OUTPUT_VOIDS")):
        raster = gdal.GetDriverByName("GTiff").Create(path, grid.columns, grid.rows, 1, gdal.GDT_Int32, options)
        try:
            raster.SetGeoTransform((0, 1, 0, 0, 0, 1))
            band = raster.GetRasterBand(1)
            for window in grid.blocks(TILE, 8 * TILE):
                progress.check()
                labels = voids.labels(window)
                band.WriteArray(labels, *window_of(window)[:2])
                band.FlushCache()
                if len(filling.chosen.within(window).row):
                    filled[labels[filling.chosen.mask(window) & np.isfinite(filling.solution(window))]] = True
            gdal.Polygonize(band, band, layer, 0, [], lambda *_: not progress.is_cancelled())
        finally:
            band = raster = None
            gdal.Unlink(path)
            progress.check()
    outlines = {
        feature.GetField(0) - 1: [_on_map(ring, source) for ring in feature.GetGeometryRef()] for feature in layer
    }
    columns = {"cells": voids.cells, "at_edge": voids.at_edge, "filled": filled[1:]}
    return Table("Polygon", [outlines[number] for number in range(voids.count)], columns)


def _on_map(ring: Any, source: RasterBand) -> np.ndarray:
    corners = np.array(ring.GetPoints())[:, :2]
    return source.places(corners if source.warp is None else densify(corners, 4))
