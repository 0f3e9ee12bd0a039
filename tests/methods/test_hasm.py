import numpy as np
import pytest
from scipy.interpolate import Rbf
from shapely.geometry import LineString
from support import EPSG, EXTENT, SOUTH, WEST, hill, hill_layer, scatter

from terrafit.core import Field, Grid, Points, hasm, make_job, write_raster
from terrafit.core.data.synthetic import franke_function, seafloor
from terrafit.core.methods.hasm.geometry import SurfaceGeometry
from terrafit.core.regression.resampling import Resampler
from tools.layers import write_points


def wave(step):
    x, y = np.meshgrid(*[np.arange(0, 1 + step / 2, step)] * 2)
    z = np.sin(2 * x + 1) * np.cos(3 * y)
    return SurfaceGeometry(z, step), [-4 * z, -6 * np.cos(2 * x + 1) * np.sin(3 * y), -9 * z]


def order_of(error, cells=40):
    return np.log2(np.nanmax(np.abs(error(*wave(1 / cells)))) / np.nanmax(np.abs(error(*wave(0.5 / cells)))))


@pytest.mark.parametrize(("which", "order"), [(0, 4), (1, 2), (2, 4)], ids=["xx", "xy", "yy"])
def test_each_stencil_and_each_gauss_equation_converges_at_its_order(which, order):
    assert order_of(lambda found, exact: found.second_derivatives[which] - exact[which]) == pytest.approx(
        order, abs=0.2
    )
    assert order_of(lambda found, exact: found.gauss_sides()[which] - exact[which]) == pytest.approx(2, abs=0.2)


def test_the_codazzi_residual_vanishes_with_the_cell_size():
    assert order_of(lambda found, _: np.sqrt(found.codazzi()), 200) == pytest.approx(2, abs=0.3)


@pytest.mark.extra
def test_it_beats_a_thin_plate_on_a_smooth_surface():
    xy = np.random.default_rng(0).random((400, 2))
    z = franke_function(*xy.T)
    fit = hasm(make_job(Points(*xy.T, z), extent=(0, 1, 0, 1), cell_size=0.01))
    centres = fit.job.grid.centres()
    plate = np.abs(Rbf(*xy.T, z, function="thin_plate")(*centres) - franke_function(*centres)).mean()
    assert np.abs(fit.raster().ravel() - franke_function(*centres)).mean() < 0.9 * plate


def test_passes_that_do_not_help_are_made_on_request(run, tmp_path):
    x, y = scatter(100)
    points = write_points(tmp_path / "p.gpkg", x, y, EPSG, z=np.random.default_rng(0).normal(size=100))
    given = {"POINTS": points, "Z_FIELD": "z", "CELL_SIZE": 25}
    none, three = run("hasm", **given), run("hasm", **given, MIN_PASSES=3)
    assert (none["PASSES"], three["PASSES"]) == (0, 3)
    assert three["RMSE"] < 0.9 * none["RMSE"]
    assert "MIN_PASSES" in run.error("hasm", **given, MIN_PASSES=3, MAX_PASSES=2)


def test_a_drivers_cells_are_means_over_their_area():
    values = np.random.default_rng(0).normal(size=(9, 12))
    field = Field(values, Grid(0, 0, 20, 9, 12).transform)
    means = Resampler(field).smooth(*Grid(0, 0, 1, 180, 240).centres()).reshape(9, 20, 12, 20).mean(axis=(1, 3))
    np.testing.assert_allclose(means, values, atol=0.01)


@pytest.fixture(scope="module")
def fusion():
    grid = Grid(0, 96, 1, 96, 96)
    truth = seafloor(grid)
    coarse = truth.reshape(16, 6, 16, 6).mean(axis=(1, 3)) + 200 + 15 * np.arange(16)
    coarse[3:5, 9:11] = np.nan
    cells = np.random.default_rng(0).choice(grid.size, 250, replace=False)
    job = make_job(Points(*grid.centres(cells), truth.ravel()[cells]), extent=grid.extent, cell_size=1)
    return job, Field(coarse, Grid(0, 96, 6, 16, 16).transform), truth


@pytest.mark.extra
def test_a_biased_driver_with_holes_helps_and_the_passes_add_to_it(fusion):
    job, driver, truth = fusion
    fits = hasm(job, driver), hasm(job, driver, max_passes=0), hasm(job, max_passes=0)
    passed, start, alone = (np.abs(fit.raster() - truth).mean() for fit in fits)
    assert passed <= start < 0.8 * alone
    assert fits[1].figures["PASSES"] == 0
    assert hasm(job, driver, tolerance=1e9).figures["PASSES"] <= 1


def test_faults_hold():
    x, y = np.random.default_rng(0).random((2, 300))
    job = make_job(
        Points(x, y, x * y + (x > 0.5)), faults=LineString([(0.5, 0), (0.5, 1)]), extent=(0, 1, 0, 1), cell_size=0.02
    )
    x, y = job.grid.centres()
    assert np.abs(hasm(job).raster().ravel() - x * y - (x > 0.5)).max() < 0.02


def raster(path, values, west=WEST):
    write_raster(str(path), Grid(west, SOUTH + 1000, 1000 / len(values), *values.shape), values, f"EPSG:{EPSG}")
    return str(path)


def test_the_regression_on_a_covariate_is_logged(run, tmp_path):
    grid = Grid(WEST, SOUTH + 1000, 20, 50, 50)
    elevation = seafloor(grid) + 4000
    cells = np.random.default_rng(0).choice(grid.size, 80, replace=False)
    truth = hill(*grid.centres()) / 20 - 0.0065 * elevation.ravel()
    points = write_points(tmp_path / "stations.gpkg", *grid.centres(cells), EPSG, t=truth[cells])
    covariates = [raster(tmp_path / "elevation.tif", elevation)]
    values, _ = run.surface("hasm", POINTS=points, Z_FIELD="t", COVARIATES=covariates, EXTENT=EXTENT, CELL_SIZE=20)
    assert np.abs(values.ravel() - truth).mean() < 0.02
    (line,) = (line for line in run.log.infos if "regression coefficient of “elevation”" in line)
    assert float(line.split()[2].rstrip(":")) == pytest.approx(-0.0065, rel=0.01)


def test_useless_rasters_get_a_message(run, tmp_path):
    basic = {"POINTS": hill_layer(tmp_path), "Z_FIELD": "z"}
    ramp = np.arange(100.0).reshape(10, 10)
    assert "misses the area" in run.error("hasm", **basic, DRIVER=raster(tmp_path / "far.tif", ramp, WEST + 9000))
    assert "is constant" in run.error("hasm", **basic, COVARIATES=[raster(tmp_path / "flat.tif", 0 * ramp + 5)])
    assert "all NoData" in run.error("hasm", **basic, DRIVER=raster(tmp_path / "none.tif", np.nan * ramp))
