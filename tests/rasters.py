"""Small rasters to give as inputs."""

import numpy as np
from osgeo import gdal, osr
from support import EPSG, SOUTH, WEST

NORTH_UP = (WEST, 10.0, 0.0, SOUTH + 900, 0.0, -10.0)


def write(path, values, nodata=None, transform=NORTH_UP, epsg=EPSG, mask=None, scale=None):
    from osgeo import gdal_array

    kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype.type)
    file = gdal.GetDriverByName("GTiff").Create(str(path), values.shape[1], values.shape[0], 1, kind)
    file.SetGeoTransform(transform)
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(epsg)
    file.SetSpatialRef(reference)
    band = file.GetRasterBand(1)
    band.WriteArray(values)
    if nodata is not None:
        band.SetNoDataValue(nodata)
    if scale:
        band.SetScale(scale[0])
        band.SetOffset(scale[1])
    if mask is not None:
        file.CreateMaskBand(gdal.GMF_PER_DATASET)
        band.GetMaskBand().WriteArray(mask * np.uint8(255))
    return str(path)
