"""fillvoids in QGIS: water, limits and several bands."""

import numpy as np
import pytest
from osgeo import gdal
from rasters import write

from terrafit.core.files.raster_band import RasterBand
from tools import SHARED

ROW, COLUMN = np.indices((30, 40))
HOLE = np.hypot(ROW - 14, COLUMN - 20) < 6
CORNER = (ROW < 4) & (COLUMN < 4)
PLANES = [10 + ROW + 2 * COLUMN, 200 - 3 * ROW, 5 + 4 * COLUMN]


def stack(folder, *bands, tiff=True, options=""):
    """Each band is its values, its NoData value and maybe its scale and offset."""
    files = [
        write(folder / f"band{number}.tif", values, nodata, scale=scale or None)
        for number, (values, nodata, *scale) in enumerate(bands)
    ]
    gdal.BuildVRT(str(folder / "stack.vrt"), files, separate=True)
    if tiff:
        gdal.Translate(str(folder / "stack.tif"), str(folder / "stack.vrt"), options=options)
    return folder / ("stack.tif" if tiff else "stack.vrt")


def punched(values, voids, nodata, dtype=np.uint8):
    return np.where(voids, nodata, values).astype(dtype), nodata


def read_all(path):
    return np.array([RasterBand(path, band + 1).read() for band in range(gdal.Open(path).RasterCount)])


def colours(path):
    file = gdal.Open(str(path))
    return [file.GetRasterBand(band + 1).GetColorInterpretation() for band in range(file.RasterCount)]


def test_bands_are_all_filled_or_named_as_left_out(run, tmp_path):
    voids = [HOLE, np.roll(HOLE, 5, 1), CORNER]
    raster = stack(tmp_path, *map(punched, PLANES, voids, [0] * 3), options="-colorinterp red,green,blue")
    result = run("fillvoids", RASTER=raster, ALL_BANDS=True, METHOD=1)
    assert np.array_equal(read_all(result["OUTPUT"]), PLANES)
    assert colours(result["OUTPUT"]) == colours(raster)
    assert (result["FILLED_COUNT"], run.log.warnings) == (np.sum(voids), [])
    assert np.array_equal(read_all(run("fillvoids", RASTER=raster, BAND=2, METHOD=1)["OUTPUT"]), PLANES[1:2])
    assert run.warned("left out: 1, 3")


def test_a_fourth_band_is_no_alpha_and_an_empty_one_stays_empty(run, tmp_path):
    bands = map(punched, [*PLANES, PLANES[0]], [True, HOLE, HOLE, HOLE], [0] * 4)
    output = run("fillvoids", RASTER=stack(tmp_path, *bands, tiff=False), ALL_BANDS=True, METHOD=1)["OUTPUT"]
    assert np.array_equal(read_all(output), [np.full(ROW.shape, np.nan), *PLANES[1:], PLANES[0]], equal_nan=True)
    assert gdal.GCI_AlphaBand not in colours(output)
    assert run.warned("Band 1 is all NoData")


def test_bands_that_differ_in_type_nodata_scale_and_offset(run, tmp_path):
    voids = HOLE | CORNER  # Each band's NoData value is a valid one in the other.
    raster = stack(
        tmp_path,
        (*punched(PLANES[0], voids, 200), 0.5, 100),
        (*punched(10 * PLANES[1] - 1800, voids, 50 + 1, np.int16), -2, 0),
        tiff=False,
    )
    result = run("fillvoids", RASTER=raster, ALL_BANDS=True, METHOD=1, FILL_EDGES=False)
    expected = np.where(CORNER, np.nan, [PLANES[0] / 2 + 100, 3600 - 20 * PLANES[1]])
    assert np.array_equal(read_all(result["OUTPUT"]), expected, equal_nan=True)


@pytest.mark.parametrize(("dtype", "count"), [(np.uint8, 3), (np.float32, 1)])
def test_an_alpha_band_marks_the_voids_and_shows_the_fill(run, tmp_path, dtype, count):
    alpha = np.where(ROW > 27, 128, 255)
    bands = [(punched(plane, HOLE | CORNER, 0, dtype)[0], None) for plane in (*PLANES[:count], alpha)]
    raster = stack(tmp_path, *bands, options=f"-colorinterp {'red,green,blue' if count == 3 else 'gray'},alpha")
    expected = np.where(CORNER, np.nan, PLANES[:count])
    output = run("fillvoids", RASTER=raster, ALL_BANDS=True, METHOD=1, FILL_EDGES=False)["OUTPUT"]
    assert np.allclose(read_all(output)[:-1], expected, atol=1e-3, equal_nan=True)
    assert np.array_equal(gdal.Open(output).ReadAsArray()[-1], alpha * ~CORNER)
    assert colours(output) == colours(raster)
    output = run("fillvoids", RASTER=raster, METHOD=1, FILL_EDGES=False)["OUTPUT"]
    assert np.allclose(read_all(output), expected[:1], atol=1e-3, equal_nan=True)
    assert [warning.split(": ")[1][:5] for warning in run.log.warnings] == ["2, 3."] * (count == 3)


def test_each_band_follows_its_own_band_of_the_driver(run, tmp_path):
    truth = np.array([1, -2])[:, None, None] * np.exp(-((ROW - 14) ** 2 + (COLUMN - 20) ** 2) / 12)
    (tmp_path / "driver").mkdir()
    driver = stack(tmp_path / "driver", *((band + 7, None) for band in truth))
    raster = stack(tmp_path, *(punched(band, HOLE, -1, float) for band in truth))
    output = run("fillvoids", RASTER=raster, DRIVER=driver, ALL_BANDS=True, METHOD=1)["OUTPUT"]
    assert np.abs(read_all(output) - truth).max() < 0.2


def test_bands_in_tiles(run, tmp_path):
    row, column = np.indices((500, 600))
    planes, voids = [1.0 * row + column, 5.0 - row], (row % 100 > 96) & (column % 100 > 96) & (row < 450)
    raster = stack(tmp_path, *(punched(plane, voids, -9999, np.float32) for plane in planes))
    output = run("fillvoids", RASTER=raster, ALL_BANDS=True, METHOD=1, MEMORY_LIMIT=8, Z_MAX=900)["OUTPUT"]
    assert sum("Working in" in line for line in run.log.infos) == 2
    assert np.abs(read_all(output) - np.where(voids, np.minimum(planes, 900), planes)).max() < 0.01


@pytest.mark.parametrize("scale", [0.1, -0.1])
def test_levels_and_limits_are_in_real_units(run, tmp_path, scale):
    ground = 50 + (np.hypot(ROW - 14, COLUMN - 20) - 7).clip(0)
    raster = write(
        tmp_path / "dem.tif", *punched(np.rint((ground - 20) / scale), HOLE, -1, np.int16), scale=(scale, 20)
    )
    for limits, level in (({}, 50), ({"Z_MIN": 50.3}, 50.3), ({"Z_MAX": 49.97}, 49.9)):
        assert run.surface("fillvoids", RASTER=raster, METHOD=3, **limits)[0][HOLE] == pytest.approx(level)


@pytest.mark.shared
def test_a_lake_a_canopy_and_a_photograph(run):
    def filled(name, **parameters):
        raster = str(SHARED / "failing" / "maps" / name)
        return read_all(run("fillvoids", RASTER=raster, **parameters)["OUTPUT"]), np.isnan(read_all(raster))

    values, voids = filled("void-lake/dem.tif", METHOD=3)
    assert values[voids] == pytest.approx(50, abs=0.1)
    assert filled("void-canopy/chm.tif", Z_MIN=0, METHOD=1)[0].min() == 0
    values, voids = filled("void-multiband/rgb.tif", ALL_BANDS=True, METHOD=1)
    assert (len(values), voids.any(), np.isnan(values).any()) == (3, True, False)
