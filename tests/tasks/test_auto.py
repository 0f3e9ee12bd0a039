import shlex

import numpy as np
import pytest
from scipy.spatial import cKDTree
from support import EPSG, EXTENT, hill, scatter

from terrafit.core import Cells, Field, Grid, Points, Progress, TerraFitError, make_job, odetlap, spline
from terrafit.core.data.synthetic import franke_function, seafloor, survey
from terrafit.core.methods.catalogue import METHODS
from terrafit.core.tasks.auto import best_of
from terrafit.core.validation.folds import make_folds
from tools.layers import read_grid, write_points

GRID = Grid(0, 120, 1, 120, 120)
TRUTH = seafloor(GRID)
ON_GRID = {"extent": GRID.extent, "cell_size": 1}


@pytest.mark.parametrize("labelled", [True, False])
def test_held_out_gaps_resemble_the_gaps_between_tracks(labelled):
    grid = Grid(0, 400, 1, 400, 400)
    tracks = survey(grid, seafloor(grid))
    job = make_job(Points(tracks.x, tracks.y, tracks.z, track=tracks.track if labelled else None), cell_size=1)
    folds = make_folds(job.samples, job.breaks, 10)
    held = folds.number == 0
    assert not folds.scattered
    assert 0.5 < np.median(cKDTree(job.samples.xy[~held]).query(job.samples.xy[held])[0]) / folds.gap < 2.5


def test_even_scatter_is_held_out_point_by_point_whatever_its_order():
    x, y = scatter()
    order = np.random.default_rng(1).permutation(len(x))
    one, other = (make_job(Points(x[o], y[o], hill(x, y)[o])) for o in (slice(None), order))
    folds = make_folds(one.samples, one.breaks, 10)
    assert folds.scattered
    assert np.array_equal(folds.number[order], make_folds(other.samples, other.breaks, 10).number)


@pytest.mark.extra
def test_tracks_with_offsets_are_levelled():
    tracks = survey(GRID, TRUTH, share=0.25)
    offsets = np.random.default_rng(0).normal(0, 60, tracks.track.max() + 1)
    job = make_job(Points(tracks.x, tracks.y, tracks.z + offsets[tracks.track], track=tracks.track), **ON_GRID)
    fit = best_of(METHODS[:2], job, Progress())
    assert fit.solver.calls()[0].levelled
    assert np.std(fit.raster() - TRUTH) < 0.7 * np.std(odetlap(job, mode=1).raster() - TRUTH)


def test_the_logged_call_repeats_the_result(run, tmp_path):
    x, y = scatter(200)
    points = write_points(tmp_path / "p.gpkg", x, y, EPSG, z=hill(x, y) + np.random.default_rng(0).normal(0, 1, 200))
    result = run("auto", POINTS=points, Z_FIELD="z", EXTENT=EXTENT, CELL_SIZE=10)
    assert 0.7 < result["CV_MAE"] < result["CV_RMSE"] < 1.4
    calls = [shlex.split(line.split(": ", 1)[1]) for line in run.log.infos if line.startswith("Equivalent call")]
    assert " + ".join(call[2].split(":")[1] for call in calls) == result["METHOD"]
    shares = [float(line.split()[3][:-1]) for line in run.log.infos if line.startswith("This makes up")] or [1]
    repeated = [
        run.surface(call[2].split(":")[1], **dict(word[2:].split("=") for word in call[3:-1]))[0] for call in calls
    ]
    np.testing.assert_allclose(np.average(repeated, axis=0, weights=shares), read_grid(result["OUTPUT"])[0], atol=0.02)


@pytest.mark.extra
def test_the_error_band_holds_and_grows_away_from_data_and_on_rough_ground():
    truth = TRUTH * np.linspace(0.1, 1, 120) + 3000 * np.linspace(0.1, 1, 120)
    cells = np.random.default_rng(0).choice(GRID.size, 1500, replace=False)
    cells = cells[np.hypot(*(np.array(GRID.centres(cells)).T - [90, 60]).T) > 14]
    fit = odetlap(make_job(Points(*GRID.centres(cells), truth.ravel()[cells]), **ON_GRID), mode=1)
    error = fit.job.render(fit.standard_error())
    assert 0.9 < np.mean(np.abs(fit.raster() - truth) < 1.96 * error) < 0.99
    assert error[:, :20].mean() < error[:, -20:].mean() / 2
    assert error[60, 90] > 2 * error[:30, 80:100].mean()


@pytest.mark.extra
def test_the_error_of_a_surface_leaves_out_the_noise_of_its_data():
    random = np.random.default_rng(0)
    x, y = random.random((2, 1500))
    fit = spline(
        make_job(Points(x, y, franke_function(x, y) + random.normal(0, 0.05, 1500)), cell_size=0.01), elements=200
    )
    error = fit.job.render(fit.standard_error()).ravel()
    assert np.median(error) < 0.025
    assert (
        0.88 < np.mean(np.abs(fit.raster().ravel() - franke_function(*fit.job.grid.centres())) < 1.96 * error) < 0.995
    )


def test_too_few_points_have_no_standard_error():
    with pytest.raises(TerraFitError, match="at least 8"):
        odetlap(make_job(Points([0, 1, 0], [0, 0, 1], [1, 2, 3]))).standard_error()


def test_the_error_band_holds_on_a_raster_and_inside_its_voids():
    row, column = np.indices(GRID.shape)
    void = np.hypot(row % 40 - 20, column % 40 - 20) < 9
    fit = odetlap(make_job(Cells.from_array(np.ma.array(TRUTH, mask=void), GRID.transform)), mode=1)
    inside = np.abs(fit.raster() - TRUTH) < 1.96 * fit.job.render(fit.standard_error())
    assert 0.85 < inside[void].mean() < 0.995
    assert inside[~void].mean() > 0.9


def test_masked_values_are_no_data():
    x, y = np.random.default_rng(0).uniform(0, 100, (2, 50))
    z = np.ma.masked_equal(np.where(np.arange(50) % 5, x, -9999), -9999)
    assert odetlap(make_job(Points(x, y, z))).at([50], [50]) == pytest.approx(50)
    assert np.isnan(Field(z.reshape(5, 10), GRID.transform).values).sum() == 10
