"""Void filling beside GRASS and GDAL."""

from __future__ import annotations

import numpy as np

from .cases import Case
from .timing import Bench


def measure(bench: Bench) -> None:
    """tujunga-voids: 400 × 400 cells, 8% of them in 56 voids."""
    case = Case("tujunga-voids")
    raster, output = case.folder / "raster.tif", bench.scratch / "filled.tif"

    def error(name: str) -> str:
        return f"mean error {np.nanmean(np.abs(case.errors(bench.scratch / name))):.2f}"

    grass = bench.grass(
        case.about["epsg"],
        f"r.in.gdal input={raster} output=dem",
        "g.region raster=dem",
        "r.fillnulls input=dem output=filled",
        "r.out.gdal input=filled output=grass.tif --overwrite",
    )
    print(f"GRASS r.fillnulls: {grass}, {error('grass.tif')}")
    print(f"gdal_fillnodata: {bench.shell(f'gdal_fillnodata.py -q {raster} gdal.tif')}, {error('gdal.tif')}")
    cost = bench.plugin("fillvoids", 3, RASTER=raster, OUTPUT=output)
    print(f"fillvoids: {cost}, {grass.seconds / cost.seconds:.1f} times faster than GRASS, {error(output.name)}")
