import numpy as np
import pytest
from scipy import ndimage
from shapely.geometry import LineString
from skimage.measure import find_contours

from terrafit.core import Grid, Lines, Points, make_job, odetlap
from terrafit.core.validation.folds import make_folds

GRID = Grid(0, 100, 1, 100, 100)
ON_GRID = {"extent": GRID.extent, "cell_size": 1}
X, Y = GRID.centres()
GROUND = sum(
    width**2 * ndimage.gaussian_filter(noise, width)
    for width, noise in zip((1, 2, 4, 8), np.random.default_rng(0).normal(size=(4, 100, 100)))
)


def shuffled_lines():
    cells = np.random.default_rng(1).permutation(np.flatnonzero(Y % 9 == 0.5))
    return Points(X[cells], Y[cells], GROUND.ravel()[cells])


def scatter():
    cells = np.random.default_rng(1).choice(GRID.size, 450, replace=False)
    return Points(X[cells], Y[cells], GROUND.ravel()[cells])


def contours():
    lines = [(line, level) for level in np.arange(-12, 12, 1.5) for line in find_contours(GROUND, level)]
    return Lines([np.column_stack([line[:, 1] + 0.5, 99.5 - line[:, 0], np.full(len(line), z)]) for line, z in lines])


def test_lines_are_recognised_among_shuffled_points_and_held_out_in_stretches():
    job = make_job(shuffled_lines(), **ON_GRID)
    folds = make_folds(job.samples, job.breaks, 10)
    assert folds.of_lines
    assert all(np.ptp(job.samples.y[folds.group == group]) == 0 for group in np.unique(folds.group))
    assert np.median(np.bincount(folds.group)) > 15


@pytest.mark.parametrize("data", [shuffled_lines, scatter, contours])
def test_the_stated_errors_are_true(data):
    fit = odetlap(make_job(data(), **ON_GRID), mode=1)
    errors = np.abs(fit.raster() - GROUND)
    # A held-out line leaves twice the gap, which on ground as smooth as this overstates the error more than usual.
    assert 0.6 < fit.expected_error() / errors.mean() < (1.9 if data is shuffled_lines else 1.7)
    assert 0.88 < np.mean(errors <= 1.96 * fit.job.render(fit.standard_error())) < 0.995


def test_the_standard_error_grows_towards_the_spread_of_the_data():
    points = scatter()
    fit = odetlap(make_job(points, extent=(0, 400, 0, 100), cell_size=2), mode=1)
    error = fit.job.render(fit.standard_error()).mean(axis=0)
    assert error[25] < error[55] < error[70]
    assert error[25] < 0.4 * points.z.std()
    assert error[-1] == pytest.approx(points.z.std(), rel=0.05)


def test_data_behind_a_fault_do_not_lower_the_standard_error():
    points = scatter()
    kept = (points.x < 50) | (points.x > 75)
    points = Points(points.x[kept], points.y[kept], points.z[kept])
    fit = odetlap(make_job(points, faults=LineString([(50, 0), (50, 100)]), **ON_GRID), mode=1)
    error = fit.job.render(fit.standard_error()).mean(axis=0)
    assert error[51] > 2.5 * error[48]
