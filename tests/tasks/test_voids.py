import numpy as np
import pytest
from osgeo import gdal
from rasters import NORTH_UP, write
from scipy import ndimage
from shapely.geometry import LineString, box
from support import EPSG, SOUTH, WEST

from terrafit.core import CancelledError, Grid, Progress, TerraFitError
from terrafit.core.data.field import Field
from terrafit.core.data.synthetic import seafloor
from terrafit.core.tasks.voids.census import find_voids
from terrafit.core.tasks.voids.fill import fill_voids
from terrafit.core.tasks.voids.storing import as_stored
from tools.layers import read_features, read_grid, write_lines

ROW, COLUMN = np.indices((90, 120))
HOLES = (np.hypot(ROW - 30, COLUMN - 40) < 12) | ((abs(ROW - 65) < 3) & (abs(COLUMN - 80) < 15))
COAST = (COLUMN > 110) & (ROW < 50)
HILLS = 100 + 40 * np.sin(COLUMN / 17) * np.cos(ROW / 23)


def punched(values, voids=HOLES):
    return np.where(voids, np.nan, values)


def test_voids_are_found_as_by_labelling_the_whole_raster():
    void = np.random.default_rng(0).random((600, 70)) < 0.55
    grid = Grid(0, 0, 1, *void.shape)
    voids, _ = find_voids(lambda window: punched(0, void)[grid.slices_of(window)], grid, Progress())
    labels = ndimage.label(void)[0]
    assert np.array_equal(voids.labels(grid), labels)
    assert np.array_equal(voids.labels(grid.window(250, 9, 20, 30)), labels[250:270, 9:39])


@pytest.mark.parametrize("method", [0, 1, 2])
def test_a_plane_is_restored_also_at_the_edge(method):
    plane = 1e6 + 3.0 * ROW - 2.0 * COLUMN
    assert np.abs(fill_voids(punched(plane, HOLES | COAST), method=method) - plane).max() < 1e-4


def test_the_fill_meets_the_rim_in_value_and_slope():
    bowl = 0.02 * (ROW - 20.0) ** 2 + 0.01 * ROW * COLUMN
    assert np.abs(fill_voids(punched(bowl)) - bowl).max() < 1e-4


@pytest.mark.parametrize("method", [0, 1, 2])
def test_valid_cells_are_kept_and_smooth_ground_is_restored(method):
    filled = fill_voids(punched(HILLS), method=method)
    assert np.array_equal(filled[~HOLES], HILLS[~HOLES])
    assert np.abs(filled - HILLS).max() < 0.4


def test_units_do_not_matter():
    ground = punched(seafloor(Grid(0, 0, 1, *ROW.shape)))
    assert np.allclose((fill_voids(1e6 - 3.28 * ground) - 1e6) / -3.28, fill_voids(ground), atol=1e-3, rtol=0)


def test_cells_that_are_not_square_are_filled_with_true_distances():
    x, y = (COLUMN - 40) * 0.5 / 12, (ROW - 30) / 12
    plate = x**4 - 3 * x**2 * y**2  # Biharmonic only at the true aspect.
    square = np.abs(fill_voids(punched(plate), method=1) - plate).max()
    narrow = np.abs(fill_voids(punched(plate), (0, 5, 0, 0, 0, -10), method=1) - plate).max()
    at_sixty = fill_voids(punched(plate), (10, 1e-4, 0, 60, 0, -1e-4), method=1, geographic=True)
    assert max(narrow, np.abs(at_sixty - plate).max()) < square / 20


def test_a_driver_gives_its_shape_but_not_its_bias():
    ground = HILLS + 30 * np.exp(-((ROW - 30) ** 2 + (COLUMN - 40) ** 2) / 40)
    driver = Field(ground.reshape(45, 2, 60, 2).mean(axis=(1, 3)) + 50 + 0.1 * np.arange(60), (0, 2, 0, 0, 0, -2))
    assert np.abs(fill_voids(punched(ground), driver=driver) - ground).max() < 0.3
    assert np.abs(fill_voids(punched(ground)) - ground).max() > 15


def test_a_block_cut_off_by_faults_stays_empty():
    progress = Progress()
    filled = fill_voids(punched(HILLS), faults=LineString(box(37, -33, 43, -27).exterior.coords), progress=progress)
    assert np.isnan(filled[27:33, 37:43]).all()
    assert np.isnan(filled).sum() == 36
    assert "36 void cells" in progress.warnings[0]


@pytest.mark.parametrize("shape", [(1, 9), (9, 1), (2, 2), (5, 5)])
def test_one_valid_cell_is_enough(shape):
    values = np.full(shape, np.nan)
    values[0, 0] = 7
    assert np.allclose(fill_voids(values, method=2), 7)


def test_masked_and_integer_arrays_keep_their_type():
    filled = fill_voids(np.ma.array(HILLS.round().astype(np.int16) * ~HOLES, mask=HOLES))
    assert filled.dtype == np.int16
    assert not filled.mask.any()
    assert np.abs(filled - HILLS).max() < 4


def test_a_filled_value_is_never_nodata():
    values = np.array([-3.0, -0.2, 0.2, 254.7, 300.0])
    assert as_stored(values, np.dtype("uint8"), [(0, 0)]).tolist() == [1, 1, 1, 255, 255]
    assert as_stored(values, np.dtype("uint8"), [(255, 255)]).tolist() == [0, 0, 0, 254, 254]
    assert as_stored(values, np.dtype("int16"), [(0, 0), (1, 1)]).tolist() == [-3, -1, -1, 255, 300]
    assert as_stored(np.zeros(1), np.dtype("float32"), [(0, 0), (np.nan, np.nan)])[0] != 0


def test_it_can_be_cancelled_and_refuses_what_is_no_raster():
    with pytest.raises(CancelledError):
        fill_voids(punched(HILLS), progress=Progress(is_cancelled=lambda: True))
    with pytest.raises(TerraFitError, match="2-D"):
        fill_voids(np.zeros((2, 3, 4)))


@pytest.mark.parametrize(("kind", "nodata"), [("int16", -32768), ("uint8", 0), ("float32", np.nan), ("float64", -9999)])
def test_the_file_keeps_its_grid_type_and_valid_cells(run, tmp_path, kind, nodata):
    stored = np.where(HOLES, nodata, HILLS).astype(kind)
    rotated = (WEST, 8.0, 3.0, SOUTH, -3.0, 8.0)
    source = write(tmp_path / "dem.tif", stored, nodata, rotated, scale=(0.5, 1000))
    results = run("fillvoids", RASTER=source)
    file = gdal.Open(results["OUTPUT"])
    band, filled = file.GetRasterBand(1), file.ReadAsArray()
    assert results["FILLED_COUNT"] == HOLES.sum()
    assert filled.dtype == stored.dtype
    assert filled[~HOLES].tobytes() == stored[~HOLES].tobytes()
    assert np.abs(filled - HILLS).max() < 4
    assert file.GetGeoTransform() == rotated
    assert file.GetSpatialRef().GetAuthorityCode(None) == str(EPSG)
    np.testing.assert_equal((band.GetNoDataValue(), band.GetScale(), band.GetOffset()), (nodata, 0.5, 1000))


def test_large_voids_and_the_sea_can_be_left_alone(run, tmp_path):
    source = write(tmp_path / "dem.tif", HILLS * ~(HOLES | COAST), mask=~(HOLES | COAST))
    results = run("fillvoids", RASTER=source, FILL_EDGES=False, OUTPUT_VOIDS=tmp_path / "voids.gpkg")
    assert np.array_equal(np.isnan(read_grid(results["OUTPUT"])[0]), COAST)
    shapes, fields = read_features(results["OUTPUT_VOIDS"])
    assert [shape.area / 100 for shape in shapes] == fields["cells"].tolist() == [450, 437, 145]
    assert fields["at_edge"].tolist() == [True, False, False]
    assert fields["filled"].tolist() == [False, True, True]
    assert run("fillvoids", RASTER=source, MAX_VOID_CELLS=145)["FILLED_COUNT"] == 145
    assert run("fillvoids", RASTER=source, MAX_VOID_CELLS=144)["FILLED_COUNT"] == 0
    assert run.warned("none was filled")


@pytest.mark.parametrize("transform", [NORTH_UP, (WEST, 8.0, 3.0, SOUTH, -3.0, 8.0)])
def test_a_fault_stays_sharp_through_a_void(run, tmp_path, transform):
    ground = np.where(COLUMN < 42, 10 + 0.5 * ROW, 80 - 0.3 * COLUMN)
    line = np.array([gdal.ApplyGeoTransform(transform, 42, row) for row in (0, 90)])
    source = write(tmp_path / "dem.tif", punched(ground), np.nan, transform)
    filled, _ = run.surface("fillvoids", RASTER=source, FAULTS=write_lines(tmp_path / "fault.gpkg", [line], EPSG))
    assert np.abs(filled - ground).max() < 1e-3


def test_a_driver_in_another_crs(run, tmp_path):
    ground = HILLS + 30 * np.exp(-((ROW - 30) ** 2 + (COLUMN - 40) ** 2) / 40)
    driver = tmp_path / "driver.tif"
    gdal.Warp(str(driver), write(tmp_path / "whole.tif", ground + 9), dstSRS="EPSG:4326", resampleAlg="cubic")
    filled, _ = run.surface("fillvoids", RASTER=write(tmp_path / "dem.tif", punched(ground)), DRIVER=driver)
    assert np.abs(filled - ground).max() < 1


def test_hopeless_and_needless_runs_say_so(run, tmp_path):
    assert "all NoData" in run.error("fillvoids", RASTER=write(tmp_path / "empty.tif", 0 * HILLS, 0))
    far = write(tmp_path / "far.tif", HILLS, transform=(WEST + 50_000, *NORTH_UP[1:]))
    assert "driver misses" in run.error("fillvoids", RASTER=write(tmp_path / "dem.tif", punched(HILLS)), DRIVER=far)
    results = run("fillvoids", RASTER=far, OUTPUT_VOIDS=tmp_path / "voids.gpkg")
    assert results["FILLED_COUNT"] == 0
    assert gdal.Open(results["OUTPUT"]).ReadAsArray().tobytes() == HILLS.tobytes()
    assert any("no voids" in line for line in run.log.infos)


def test_nodata_that_is_set_on_the_layer_and_another_format(run, tmp_path):
    from qgis.core import QgsRasterLayer, QgsRasterRange

    layer = QgsRasterLayer(write(tmp_path / "dem.tif", np.where(HOLES | COAST, -99, HILLS).astype("int16")))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-99, -99)])
    filled, _ = run.surface("fillvoids", RASTER=layer, FILL_EDGES=False, OUTPUT=tmp_path / "filled.img")
    assert np.array_equal(np.isnan(filled), COAST)
    assert not list(tmp_path.glob("*partial*"))


def test_an_undeclared_nodata_value_and_a_colour_table_are_pointed_out(run, tmp_path):
    values = np.add.outer(np.arange(30), np.arange(30)).astype(np.int16)
    values[10:15, 10:15] = -32768
    undeclared = write(tmp_path / "undeclared.tif", values)
    run("fillvoids", RASTER=undeclared)
    assert run.warned("exactly -32768")
    classes = write(tmp_path / "classes.tif", values.clip(0).astype(np.uint8), nodata=0)
    file, table = gdal.Open(str(classes), gdal.GA_Update), gdal.ColorTable()
    table.SetColorEntry(1, (255, 0, 0))
    file.GetRasterBand(1).SetColorTable(table)
    del file
    run("fillvoids", RASTER=classes, DRIVER=undeclared)
    assert run.warned("colour table")
    assert run.warned("exactly -32768")
