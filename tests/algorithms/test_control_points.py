"""A raster with no geotransform is read where QGIS draws it."""

import numpy as np
import pytest
from awkward import reference
from osgeo import gdal
from qgis.core import QgsPointXY, QgsRasterLayer
from rasters import write
from support import EPSG, EXTENT, SOUTH, WEST, hill

from terrafit.core.files.raster_band import RasterBand
from tools.layers import read_features, write_lines

SIDE = 30
COLUMN, ROW = np.meshgrid(np.arange(SIDE) + 0.5, np.arange(SIDE) + 0.5)
PLACES = {
    "upright": lambda column, row: (WEST + 40 * column - 100, SOUTH + 1100 - 40 * row),
    "bent": lambda column, row: (
        WEST + 40 * column + 0.4 * (row - 15) ** 2 - 150,
        SOUTH + 1150 - 44 * row + 3 * column + 0.3 * (column - 15) ** 2 - 70,
    ),
}


def controlled(path, values, place, nodes=(0, SIDE / 2, SIDE)):
    file = gdal.GetDriverByName("GTiff").Create(str(path), SIDE, SIDE, 1, gdal.GDT_Float32)
    file.SetGCPs([gdal.GCP(*place(column, row), 0, column, row) for column in nodes for row in nodes], reference(EPSG))
    file.GetRasterBand(1).WriteArray(values)
    return str(path)


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_a_fit_lies_where_qgis_draws_its_input(run, tmp_path, place):
    path = controlled(tmp_path / "scan.tif", hill(*place(COLUMN, ROW)), place)
    values, grid = run.surface("odetlap", RASTER=path, MODE=1, EXTENT=EXTENT, CELL_SIZE=50)
    assert np.abs(values.ravel() - hill(*grid.centres())).max() < 0.2
    drawn = QgsRasterLayer(path)
    seen = [drawn.dataProvider().sample(QgsPointXY(x, y), 1)[0] for x, y in zip(*grid.centres())]
    assert np.abs(values.ravel() - seen).mean() < 1.2  # QGIS shows the nearest cell.


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_voids_faults_and_a_driver_meet_on_the_map(run, tmp_path, place):
    x, y = place(COLUMN, ROW)
    truth, void = hill(x, y) + 100 * (x > WEST + 503), (abs(COLUMN - 16) < 4) & (abs(ROW - 15) < 4)
    path = controlled(tmp_path / "scan.tif", np.where(void, np.nan, truth), place)
    fault = write_lines(tmp_path / "f.gpkg", [np.array([[WEST + 503, SOUTH - 400], [WEST + 503, SOUTH + 1400]])], EPSG)
    result = run("fillvoids", RASTER=path, FAULTS=fault, METHOD=1, OUTPUT_VOIDS=tmp_path / "v.gpkg")
    assert np.abs(RasterBand(result["OUTPUT"]).read() - truth).max() < 3
    assert QgsRasterLayer(result["OUTPUT"]).extent() == QgsRasterLayer(path).extent()
    assert QgsRasterLayer(result["OUTPUT"]).crs().authid() == f"EPSG:{EPSG}"
    corners = np.array(read_features(result["OUTPUT_VOIDS"])[0][0].exterior.coords)
    assert np.hypot(*(corners - place(12, 11)).T).min() < 0.01

    def ridges(x, y):
        return 10 * np.sin((x - WEST) / 40) + 10 * np.sin((y - SOUTH) / 50)

    east, north = np.meshgrid(WEST + 5 + 10 * np.arange(100), SOUTH + 895 - 10 * np.arange(90))
    path = controlled(tmp_path / "ridges.tif", np.where(void, np.nan, ridges(x, y)), place)
    filled = run("fillvoids", RASTER=path, DRIVER=write(tmp_path / "d.tif", ridges(east, north)), METHOD=1)["OUTPUT"]
    assert np.abs(RasterBand(filled).read() - ridges(x, y)).max() < 0.5
    known = write(
        tmp_path / "k.tif", np.where(np.hypot(east - WEST - 500, north - SOUTH - 500) < 90, np.nan, ridges(east, north))
    )
    driver = controlled(tmp_path / "driver.tif", ridges(x, y), place)
    assert np.abs(run.surface("fillvoids", RASTER=known, DRIVER=driver, METHOD=1)[0] - ridges(east, north)).max() < 2


def test_rpcs_place_a_raster(run, tmp_path):
    def terms(**given):
        return " ".join(str(given.get(f"t{index}", 0)) for index in range(20))

    scales = {"LINE": (15, 15), "SAMP": (15, 15), "LAT": (40, 0.01), "LONG": (3, 0.01), "HEIGHT": (0, 1)}
    rpc = {f"{name}_{part}": str(value) for name, both in scales.items() for part, value in zip(("OFF", "SCALE"), both)}
    rpc.update(LINE_NUM_COEFF=terms(t2=-1), SAMP_NUM_COEFF=terms(t1=1), LINE_DEN_COEFF=terms(t0=1))
    file = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), SIDE, SIDE, 1, gdal.GDT_Float32)
    file.SetMetadata({**rpc, "SAMP_DEN_COEFF": terms(t0=1)}, "RPC")
    file.GetRasterBand(1).WriteArray(COLUMN)
    del file
    drawn = QgsRasterLayer(str(tmp_path / "a.tif")).extent()
    extent = run.surface("odetlap", RASTER=tmp_path / "a.tif", MODE=1)[1].extent
    assert (extent.west, extent.north) == pytest.approx((drawn.xMinimum(), drawn.yMaximum()), abs=1e-3)
    assert QgsRasterLayer(run("fillvoids", RASTER=tmp_path / "a.tif", METHOD=1)["OUTPUT"]).extent() == drawn


def test_control_points_in_one_line_are_refused(run, tmp_path):
    path = controlled(tmp_path / "scan.tif", COLUMN, lambda column, row: (WEST + column, SOUTH + column))
    assert "control points do not fix" in run.error("odetlap", RASTER=path)
