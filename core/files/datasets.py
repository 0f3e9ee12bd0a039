"""What is already on the disk: the layers in a file, and the files of a data set."""

from __future__ import annotations

import re
from typing import Any

from .gdal_access import osgeo, quietly


def open_dataset(source: str, flags: int = 0) -> Any:
    """source may end in QGIS's |option:NAME=VALUE. As GDAL's OpenEx, it gives None or raises if it fails."""
    path, *extras = re.split(r"\|(?=(?:option|credential):)", source)
    options = [extra.removeprefix("option:") for extra in extras if extra.startswith("option:")]
    return osgeo().gdal.OpenEx(path, flags, open_options=options)


def subdatasets(source: str) -> dict[str, str]:
    """The address of each raster in a file that holds several, such as a netCDF file's variables, by name."""
    with quietly():
        found = open_dataset(source, osgeo().gdal.OF_RASTER).GetSubDatasets()
        return {address.rpartition(":")[2].lstrip("/"): address for address, _ in found}
    return {}
