"""A grid in degrees that spans the globe."""

import numpy as np
import pytest
from shapely.geometry import LineString, box
from support import extra

from terrafit.core import Field, Points, Progress, Tiling, adaptive, kriging, make_job, odetlap, spaa, spline
from terrafit.core.geometry.cube import face_weights
from terrafit.core.tiles.stream import stream_job

WORLD = {"extent": (-180, 180, -90, 90), "cell_size": 4, "geographic": True}
RANDOM = np.random.default_rng(0)
LONGITUDE, LATITUDE = RANDOM.uniform(-180, 180, 700), np.degrees(np.arcsin(RANDOM.uniform(-1, 1, 700)))


def direction(longitude, latitude):
    east, north = np.radians(longitude), np.radians(latitude)
    return np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])


def field(longitude, latitude):
    x, y, z = direction(longitude, latitude)
    return 10 * x * y + 8 * y + 12 * z * z + 6 * x


STATIONS = Points(LONGITUDE, LATITUDE, field(LONGITUDE, LATITUDE))


def truth(job):
    return field(*job.grid.centres()).reshape(job.grid.shape)


def test_the_faces_share_out_every_place():
    weights = face_weights(LONGITUDE, LATITUDE)
    np.testing.assert_allclose(weights.sum(axis=0), 1)
    np.testing.assert_allclose(face_weights(LONGITUDE + 360, LATITUDE), weights, atol=1e-12)
    assert face_weights(np.array([0.0, 77]), np.array([90.0, 90]))[4].tolist() == [1, 1]


@pytest.mark.parametrize("method", [lambda job: odetlap(job, 1), extra(kriging), lambda job: spline(job, elements=40)])
def test_it_wraps_round_and_has_one_value_at_each_pole(method):
    fit = method(make_job(STATIONS, **WORLD))
    assert np.abs(fit.raster() - truth(fit.job)).max() < 0.5
    latitude = np.linspace(-89, 89, 30)
    np.testing.assert_allclose(
        fit.at(0 * latitude - 179.9999, latitude), fit.at(0 * latitude + 179.9999, latitude), atol=1e-3
    )
    for pole in (-90, 90):
        assert np.ptp(fit.at(np.arange(-180, 180, 30), np.full(12, pole))) < 1e-6


def test_a_round_hill_is_round_at_every_latitude():
    """Its flanks are read one way north and south of it, and another way east and west, unless distances are true."""
    for latitude in (45, 75):
        top, away = direction(180, latitude), direction(LONGITUDE, LATITUDE)
        kept = top @ away < np.cos(np.radians(20))
        points = Points(
            *(np.append(a[kept], b) for a, b in ((LONGITUDE, 180), (LATITUDE, latitude), (0 * LATITUDE, 1)))
        )
        fit = kriging(
            make_job(points, **{**WORLD, "cell_size": 10}), model=1, range=1e6, sill=1, nugget=0, angle=0, ratio=1
        )
        east, north = np.array([0, -1, 0]), np.cross(top, [0, -1, 0])
        turn = np.linspace(0, 2 * np.pi, 12)[:, None]
        ring = np.cos(0.05) * top + np.sin(0.05) * (np.cos(turn) * east + np.sin(turn) * north)
        z = fit.at(np.degrees(np.arctan2(ring[:, 1], ring[:, 0])), np.degrees(np.arcsin(ring[:, 2])))
        assert z == pytest.approx(np.exp(-3 * 0.05 * 6.37), rel=0.12), latitude


@pytest.mark.extra
def test_faults_a_boundary_and_a_driver_go_with_it():
    ocean = box(-180, -90, 180, 90).difference(box(20, -31, 60, 31))
    fault = LineString([(-180, 11), (180, 11)])
    coarse = make_job(STATIONS, **WORLD)
    driver = Field(truth(coarse), coarse.grid.transform)
    stepped = Points(LONGITUDE, LATITUDE, STATIONS.z + 50 * (LATITUDE > 11))
    job = make_job(stepped, boundary=ocean, faults=fault, **WORLD)
    values, (x, y) = odetlap(job, 1, driver=driver).raster(), np.meshgrid(job.grid.x, job.grid.y)
    assert np.array_equal(np.isnan(values), (abs(x - 40) < 20) & (abs(y) < 31))
    assert np.nanmax(np.abs(values - truth(job) - 50 * (y > 11))) < 0.5


@pytest.mark.extra
def test_the_cover_the_error_and_the_grain_have_no_seam():
    south = LATITUDE < 20
    job = make_job(Points(LONGITUDE[south], LATITUDE[south], STATIONS.z[south]), cover=1, **{**WORLD, "cell_size": 6})
    fit = adaptive(job, strength=0.5, smoothing=0.5, tension=0, stiffness=0, passes=1, stretch=1)
    values, error = fit.raster(), fit.job.render(fit.standard_error())
    assert np.isfinite(values[job.grid.y < 10]).all()
    assert np.isnan(values[job.grid.y > 60]).all()
    assert np.array_equal(np.isnan(values), np.isnan(error))
    assert np.mean((np.abs(values - truth(job)) < 1.96 * error)[job.grid.y < 10]) > 0.85
    marks = np.array([line[0] for line in fit.grain_table().shapes])
    assert np.histogram(marks[:, 0], 8, (-180, 180))[0].min() > 100


def test_points_on_disk_wrap_round_too():
    with Tiling(50) as tiling:
        fit = odetlap(stream_job(tiling, [STATIONS], **WORLD), 1, tiling=tiling)
        assert np.abs(fit.raster() - truth(fit.job)).max() < 0.5
        assert fit.rmse < 0.05


def test_an_adjustment_says_that_it_has_a_seam():
    progress = Progress()
    spaa(make_job(STATIONS, **WORLD), patch_size=180, degree=3, progress=progress)
    assert any("with a seam" in warning for warning in progress.warnings)
