"""A filled raster as a file like its source, and its voids as polygons."""

from __future__ import annotations

import uuid
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...base.progress import Progress
from ...files.gdal_access import gdal_errors, osgeo, write_failure
from ...files.rasters import TILE, RasterBand, create_raster, window_of
from ...geometry.table import Table
from .filling import Filling


def write_filled(
    path: str, source: RasterBand, filling: Filling, crs: str, metadata: Mapping[str, str], progress: Progress
) -> int:
    """Copy the band with its voids filled. Returns the count of filled cells. An empty crs keeps the file's own."""
    gdal, grid = osgeo().gdal, filling.voids.grid
    nodata = source.band.GetNoDataValue()
    taken = [*source.also_nodata, *([] if nodata is None else [(nodata, nodata)])]
    has_mask = source.band.GetMaskFlags() not in (gdal.GMF_ALL_VALID, gdal.GMF_NODATA)
    count = 0

    def fill(dataset: Any) -> None:
        nonlocal count
        band = _describe(dataset, source, crs, metadata)
        if has_mask:
            dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        for window in grid.blocks(TILE, 8 * TILE):
            place = window_of(window)
            progress.reach(place[1] / grid.rows)
            stored, valid = source.read_stored(place)
            filled = filling.apply(window, stored, taken, source.scale, source.offset)
            count += int(filled.sum())
            band.WriteArray(stored, *place[:2])
            if has_mask:
                band.GetMaskBand().WriteArray((valid | filled) * np.uint8(255), *place[:2])
            if place[0] + window.columns == grid.columns:
                dataset.FlushCache()  # Else GDAL's cache grows to a share of the machine's memory.

    is_signed_byte = source.band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE") == "SIGNEDBYTE"
    create_raster(path, grid.shape, source.band.DataType, fill, progress, ["PIXELTYPE=SIGNEDBYTE"] * is_signed_byte)
    return count


def _describe(dataset: Any, source: RasterBand, crs: str, metadata: Mapping[str, str]) -> Any:
    """Give the new file all that describes the old one, but for its statistics. Returns its band."""
    old, band = source.dataset, dataset.GetRasterBand(1)
    if old.GetGeoTransform(can_return_null=True):
        dataset.SetGeoTransform(source.transform)
    elif old.GetGCPCount():
        dataset.SetGCPs(old.GetGCPs(), old.GetGCPProjection())
    if crs:
        dataset.SetProjection(crs)
    elif old.GetSpatialRef():
        dataset.SetSpatialRef(old.GetSpatialRef())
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
    return band


def void_table(filling: Filling, transform: Sequence[float], progress: Progress) -> Table:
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
            raster.SetGeoTransform(transform)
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
        feature.GetField(0) - 1: [np.array(ring.GetPoints())[:, :2] for ring in feature.GetGeometryRef()]
        for feature in layer
    }
    columns = {"cells": voids.cells, "at_edge": voids.at_edge, "filled": filled[1:]}
    return Table("Polygon", [outlines[number] for number in range(voids.count)], columns)
