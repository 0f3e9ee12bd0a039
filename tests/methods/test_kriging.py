import numpy as np
import pytest
from scipy.spatial.distance import cdist
from scipy.special import gamma, kv
from shapely.geometry import LineString, box
from support import EPSG, hill, scatter

from terrafit.core import CancelledError, Field, Grid, Points, Progress, TerraFitError, kriging, make_job
from terrafit.core.methods.kriging.variogram import Model, Variogram
from tools.layers import read_grid, write_points

GRID = Grid(0, 100, 2, 50, 50)
ON_GRID = {"extent": GRID.extent, "cell_size": 2}
X, Y = np.random.default_rng(0).uniform(0, 100, (2, 1000))
FIXED = {"range": 40, "sill": 4, "nugget": 0.1, "angle": 30, "ratio": 2}


def simulated(model=Model.EXPONENTIAL, x=X, y=Y, **changes):
    variogram = Variogram(model, **{**FIXED, **changes})
    xy = np.column_stack([x, y]) @ variogram.to_isotropic
    covariance = variogram.sill * variogram.correlation(cdist(xy, xy)) + variogram.nugget * np.eye(len(x))
    return np.linalg.cholesky(covariance) @ np.random.default_rng(1).normal(size=len(x))


Z = simulated()


def job_of(z, count=None, **more):
    return make_job(Points(X[:count], Y[:count], z[:count]), **ON_GRID, **more)


def by_pykrige(model, z, count, **drift):
    """Its angle runs anticlockwise from east, and its variance is that of a new sample, with the nugget."""
    pykrige = pytest.importorskip("pykrige")
    parameters = {"psill": 4, "range": 40, "nugget": 0.1}
    settings = {"anisotropy_scaling": 2, "anisotropy_angle": 60}
    at_cells = {}
    if drift:
        settings.update(drift_terms=["specified"], specified_drift=[drift["at_data"]])
        at_cells["specified_drift_arrays"] = [drift["at_cells"]]
    kind = pykrige.UniversalKriging if drift else pykrige.OrdinaryKriging
    theirs = kind(X[:count], Y[:count], z[:count], model, parameters, **settings)
    values, variance = theirs.execute("points", *GRID.centres(), **at_cells)
    return values.reshape(GRID.shape), np.sqrt(variance - 0.1).reshape(GRID.shape)


@pytest.mark.parametrize("model", [Model.EXPONENTIAL, Model.SPHERICAL])
def test_few_data_give_what_pykrige_gives(model):
    fit = kriging(job_of(Z, 200), model, **FIXED)
    values, error = by_pykrige(model.name.lower(), Z, 200)
    np.testing.assert_allclose(fit.raster(), values, atol=1e-7)
    np.testing.assert_allclose(fit.job.render(fit.error), error, atol=1e-7)


def test_many_data_give_nearly_what_pykrige_gives_with_all_of_them():
    fit = kriging(job_of(Z), Model.EXPONENTIAL, **FIXED)
    values, error = by_pykrige("exponential", Z, None)
    assert np.mean(np.abs(fit.raster() - values) / error) < 0.01
    np.testing.assert_allclose(fit.job.render(fit.error), error, rtol=0.03)


def test_an_external_drift_gives_nearly_pykriges_universal_kriging():
    def term(x, y):
        return np.sin(x / 9) * np.cos(y / 7)

    wide = Grid(-10, 110, 2, 60, 60)
    covariate = Field(term(*wide.centres()).reshape(wide.shape), wide.transform)
    z = Z + 5 * term(X, Y)
    fit = kriging(job_of(z, 200), Model.EXPONENTIAL, **FIXED, covariates=[covariate])
    values, error = by_pykrige("exponential", z, 200, at_data=term(X, Y)[:200], at_cells=term(*GRID.centres()))
    assert np.mean(np.abs(fit.raster() - values) / error) < 0.05
    np.testing.assert_allclose(fit.job.render(fit.error), error, rtol=0.01)
    assert fit.settings[-1][:2] == ("COEFFICIENT_1", pytest.approx(5, abs=0.6))


@pytest.mark.parametrize(("model", "order"), [(1, 0.5), (2, 1.5), (3, 2.5)])
def test_the_models_are_materns_with_5_percent_left_at_the_range(model, order):
    variogram = Variogram(Model(model), 1, 1, 0, 0, 1)
    t = np.linspace(1e-3, 8, 8000)
    matern = 2 ** (1 - order) / gamma(order) * t**order * kv(order, t)
    at_range = np.interp(-np.exp(-3), -matern, t)
    np.testing.assert_allclose(variogram.correlation(t / at_range), matern, atol=1e-5)


@pytest.mark.parametrize("model", [Model.EXPONENTIAL, Model.MATERN_3_2])
def test_the_likelihood_finds_the_variogram_and_its_error_is_true(model):
    z = simulated(model, ratio=3)
    fit = kriging(job_of(z, 700))
    found = fit.figures
    assert (found["MODEL_USED"], found["TRANSFORM_USED"]) == (model, 1)
    assert found["ANGLE_USED"] == pytest.approx(30, abs=8)
    assert 2.2 < found["RATIO_USED"] < 3.8
    assert 25 < found["RANGE_USED"] < 64
    assert 2.5 < found["SILL_USED"] < 6.4
    error = np.sqrt(fit.error.at(X[700:], Y[700:]) ** 2 + found["NUGGET_USED"])
    assert np.std((fit.at(X[700:], Y[700:]) - z[700:]) / error) == pytest.approx(1, abs=0.12)


@pytest.mark.parametrize("given", [{"angle": 30}, {"ratio": 2}, {"range": 40, "nugget": 0.1}])
def test_what_is_given_is_kept_and_the_rest_is_found(given):
    fit = kriging(job_of(Z), Model.EXPONENTIAL, **given)
    for name, value, reason in fit.settings[1:6]:
        if name.lower() in given:
            assert (value, reason) == (given[name.lower()], "")
        elif name != "NUGGET":
            assert value == pytest.approx(FIXED[name.lower()], rel=0.4)
            assert "likelihood" in reason


def test_sigmas_add_to_the_nugget():
    stated = make_job(Points(X[:99], Y[:99], Z[:99], np.full(99, 0.5)), **ON_GRID)
    together = kriging(job_of(Z, 99), 1, **{**FIXED, "nugget": 0.35})
    np.testing.assert_allclose(kriging(stated, 1, **FIXED).raster(), together.raster(), atol=1e-9)


@pytest.mark.parametrize("local", [False, True])
def test_with_no_nugget_the_surface_meets_the_data_and_has_no_seams(local):
    fit = kriging(job_of(Z), Model.MATERN_3_2, **{**FIXED, "nugget": 0}, local=local)
    assert np.abs(fit.residuals).max() < 1e-3
    # A seam would keep the largest step from falling with the spacing.
    coarse, fine = (np.linspace(-20, 120, count) for count in (5000, 50_000))
    steps = [np.abs(np.diff(fit.at(t, 20 + 0.6 * t))).max() for t in (coarse, fine)]
    assert steps[1] < steps[0] / 9.5


def test_dense_tracks_do_not_crowd_out_the_next_track():
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(0, 100, 1000), [10, 50, 90]))
    job = make_job(Points(x, y, y + (x - 50) / 100, track=y), cell_size=0.1)
    fit = kriging(job, Model.EXPONENTIAL, 1e4, 1, 0, 0, 1)
    np.testing.assert_allclose(fit.at([50, 50, 50], [20, 30, 80]), [20, 30, 80], atol=2)


def test_a_local_anisotropy_follows_ridges_that_turn():
    def rings(x, y):
        return np.sin(np.hypot(x - 50, y - 50) / 2)

    truth, job = rings(*GRID.centres()).reshape(GRID.shape), job_of(rings(X, Y), 500)
    plain, local = (kriging(job, 2, 30, 1, 0, 0, 1, local=local).raster() for local in (False, True))
    assert np.abs(local - truth).mean() < 0.7 * np.abs(plain - truth).mean()


def test_a_fault_breaks_the_surface_up_to_its_tip_and_nowhere_else(mesh_library):
    def truth(x, y):
        return 0.02 * x + (y > 50) * np.maximum(60 - x, 0) ** 2 / 100

    fit = kriging(job_of(truth(X, Y), faults=LineString([(-5, 50), (60, 50)])))
    x = np.linspace(5, 95, 19)
    for y in (np.full(19, 49.9), np.full(19, 50.1)):
        np.testing.assert_allclose(fit.at(x, y), truth(x, y), atol=0.15)
    assert np.isfinite(fit.job.render(fit.error)).all()
    turn = np.linspace(-3.1, 3.1, 20_000)  # Round the tip, through every shadow that the fault casts.
    assert np.abs(np.diff(fit.at(60 + 8 * np.cos(turn), 50 + 8 * np.sin(turn)))).max() < 5e-4


def test_nothing_crosses_a_peninsula_and_an_empty_bay_is_filled(mesh_library):
    lake = box(0, 0, 100, 100).difference(box(49.8, -1, 50.2, 90)).difference(box(80, 10, 101, 10.8))
    kept = (Y < 70) & ((Y > 11) | (X < 70))
    job = make_job(Points(X[kept], Y[kept], 10.0 * (X[kept] > 50)), boundary=lake, **ON_GRID)
    fit = kriging(job, 1, **FIXED)
    np.testing.assert_allclose(fit.at([49, 51, 98], [30, 30, 9]), [0, 10, 10], atol=1e-3)
    assert np.array_equal(np.isfinite(fit.raster()).ravel(), job.breaks.holds(*GRID.centres()))


def test_skewed_amounts_get_logarithms_and_the_log_says_that_the_map_is_the_median():
    said = []
    fit = kriging(job_of(np.exp(Z), 200), progress=Progress(on_info=said.append))
    assert fit.figures["TRANSFORM_USED"] == 2
    assert any("median, not the mean" in message for message in said)
    np.testing.assert_allclose(np.log(fit.raster()), kriging(job_of(Z, 200)).raster(), atol=1e-3)


@pytest.mark.parametrize("count", [1, 2, 7, 400])
def test_constant_data_come_back(count):
    np.testing.assert_allclose(kriging(job_of(np.full(1000, 7.0), count)).raster(), 7)


@pytest.mark.parametrize(
    ("settings", "words"),
    [({"transform": 2}, "Set TRANSFORM to none"), ({"range": 0}, "RANGE is 0"), ({"ratio": 0.5}, "RATIO is 0.5")],
)
def test_settings_that_cannot_hold_are_refused(settings, words):
    with pytest.raises(TerraFitError, match=words):
        kriging(job_of(Z, 50), **settings)


def test_it_can_be_cancelled_while_it_draws():
    cancelled = []
    fit = kriging(job_of(Z, 50), 1, **FIXED, progress=Progress(is_cancelled=lambda: bool(cancelled)))
    cancelled.append(True)
    with pytest.raises(CancelledError):
        fit.raster()


def test_in_qgis_the_values_used_repeat_the_run_and_the_report_draws_the_variogram(run, tmp_path):
    x, y = scatter(100)
    z = hill(x, y) + np.random.default_rng(0).normal(0, 1, 100)
    data = {"POINTS": write_points(tmp_path / "p.gpkg", x, y, EPSG, z=z), "Z_FIELD": "z", "CELL_SIZE": 25}
    result = run("kriging", **data, OUTPUT_REPORT=tmp_path / "report.html")
    assert "The variogram." in (tmp_path / "report.html").read_text("utf-8")
    assert result["NUGGET_USED"] == pytest.approx(1, rel=0.4)
    used = {name[:-5]: value for name, value in result.items() if name.endswith("_USED")}
    assert len(used) == 7
    np.testing.assert_allclose(run.surface("kriging", **data, **used)[0], read_grid(result["OUTPUT"])[0], atol=1e-4)
