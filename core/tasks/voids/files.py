"""A filled raster as a file like its source, and its voids as polygons."""

from __future__ import annotations

import uuid
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...base.progress import Progress
from ...files.control_points import has_geotransform
from ...files.gdal_access import gdal_errors, osgeo, write_failure
from ...files.raster_band import TILE, RasterBand, window_of
from ...files.rasters import create_raster, sample_values
from ...geometry.grid import Grid
from ...geometry.segments import densify
from ...geometry.table import Table
from .bands import Bands
from .filling import Filling


def write_filled(
    path: str,
    bands: Bands,
    fillings: Sequence[Filling | None],
    crs: str,
    metadata: Mapping[str, str],
    progress: Progress,
) -> list[int]:
    """Copy the bands with their voids filled. Returns their counts of filled cells. An empty crs keeps the file's."""
    grid, counts = Grid(0, 0, 1, *bands.sources[0].shape), [0] * len(fillings)

    def fill(dataset: Any) -> None:
        _describe(dataset, bands, crs, metadata)
        for window in grid.blocks(TILE, 8 * TILE):
            place = window_of(window)
            progress.reach(place[1] / grid.rows)
            values, known = [], []
            for index, (source, filling) in enumerate(zip(bands.sources, fillings)):
                stored, valid = source.read_stored(place)
                stored = stored.astype(bands.dtype, copy=False)
                if filling is not None:
                    filled = filling.apply(window, stored, bands.taken(source), source.scale, source.offset)
                    counts[index] += int(filled.sum())
                    valid |= filled
                values.append(stored)
                known.append(valid)
            bands.write(dataset, place, values, known)
            if place[0] + window.columns == grid.columns:
                dataset.FlushCache()  # Else GDAL's cache grows to a share of the machine's memory.

    create_raster(path, grid.shape, bands.data_type, fill, progress, bands.options, bands.count)
    return counts


def write_sample(path: str, bands: Bands, crs: str) -> None:
    """A few cells that are placed and stored as the source's are, to try a format on."""
    values, count = sample_values(bands.sources[0].shape), len(bands.sources)

    def fill(dataset: Any) -> None:
        _describe(dataset, bands, crs, {})
        stored = np.where(np.isnan(values), bands.nodata or 0, np.abs(values))
        bands.write(dataset, (0, 0, *values.shape[::-1]), [stored] * count, [np.isfinite(values)] * count)

    create_raster(path, values.shape, bands.data_type, fill, Progress(), bands.options, bands.count)


def _describe(dataset: Any, bands: Bands, crs: str, metadata: Mapping[str, str]) -> None:
    """Give the new file all that describes the old one."""
    source = bands.sources[0]
    old = source.dataset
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
    bands.describe(dataset)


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
