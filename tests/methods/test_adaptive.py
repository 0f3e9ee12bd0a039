import numpy as np
import pytest
from shapely.geometry import LineString, box
from support import EPSG, EXTENT, SOUTH, WEST, scatter

from terrafit.core import Field, Grid, Points, adaptive, make_job, odetlap
from terrafit.core.geometry.network import Breaks
from terrafit.core.spaces.grid import GridSpace
from terrafit.core.spaces.penalty import Penalty
from tools.layers import read_features, write_points

GRID = Grid(0, 70, 1, 70, 70)
ON_GRID = {"extent": GRID.extent, "cell_size": 1}
X, Y = GRID.centres()
PLACES = np.random.default_rng(0).uniform(0, 70, (2, 400))
FIXED = {"smoothing": 0.5, "tension": 0, "stiffness": 0, "passes": 2}


def channel(x, y):
    return -5 * np.exp(-(((y - 35 - 10 * np.sin(x / 18)) / 3) ** 2))


def error(fit, truth):
    return np.nanmean(np.abs(fit.raster().ravel() - truth(X, Y)))


def test_the_energy_of_a_quadratic_is_the_formulas():
    space, tensor = GridSpace(Grid(0, 0, 1, 200, 200), Breaks()), np.array([[2.0, 1], [1, 1]])
    place, hessian, slope = np.indices((200, 200)).reshape(2, -1), np.array([[1, 0.5], [0.5, -2]]), np.array([3, -1])
    field = np.array([2.0, 1, 1])[:, None, None] * np.ones((200, 200))
    quadratic, plane = np.einsum("in,ij,jn->n", place, hessian, place) / 2, slope @ place
    bending, tension = (Penalty(*weights, tensor=field).matrix(space) for weights in ((0, 1), (1, 0)))
    assert quadratic @ bending @ quadratic / 200**2 == pytest.approx(
        np.trace((tensor @ hessian) @ (tensor @ hessian)), rel=0.03
    )
    assert plane @ tension @ plane / 200**2 == pytest.approx(slope @ tensor @ slope, rel=0.03)
    assert np.abs(bending @ plane).max() < 1e-9


def test_the_penalty_stays_positive_and_cut_at_a_fault():
    random, grid = np.random.default_rng(0), Grid(0, 12, 1, 12, 12)
    space = GridSpace(grid, Breaks([np.array([[3.2, -1], [8.1, 13]])]))
    a, b = np.exp(random.normal(size=grid.shape)), 3 * random.normal(size=grid.shape)
    matrix = Penalty(0, 1, scale=a, tensor=np.array([a, b, (1 + b * b) / a])).matrix(space).toarray()
    # Only the plane of each side is free: no chequer.
    assert np.sum(np.linalg.eigvalsh(matrix) < 1e-9) == 6
    assert np.linalg.eigvalsh(matrix)[0] > -1e-9


def test_a_channel_runs_on_between_the_data_and_the_grain_follows_it():
    job = make_job(Points(*PLACES, channel(*PLACES)), **ON_GRID)
    fit = adaptive(job)
    assert error(fit, channel) < 0.6 * error(odetlap(job, mode=1), channel)
    grain = fit.grain_table()
    x, y = np.array([line.mean(axis=0) for line in grain.shapes]).T
    inside = channel(x, y) < -2
    true_azimuth = 90 - np.degrees(np.arctan(10 / 18 * np.cos(x / 18)))
    assert np.median(np.abs(grain.columns["azimuth"] - true_azimuth)[inside]) < 8
    assert np.median(grain.columns["stretch"][inside]) > 2


def test_with_no_strength_it_is_the_plain_fit_and_planes_come_back():
    job = make_job(Points(*PLACES, channel(*PLACES)), **ON_GRID)
    assert np.array_equal(adaptive(job, strength=0, **FIXED).raster(), odetlap(job, 1, 0.5).raster())

    def faulted(x, y):
        return 3 * x - y + 40 * (x > 30)

    job = make_job(Points(*PLACES, faulted(*PLACES)), faults=LineString([(30, 0), (30, 70)]), **ON_GRID)
    assert error(adaptive(job, strength=1, **FIXED), faulted) < 1e-9


@pytest.mark.extra
def test_on_smooth_noisy_ground_it_is_no_worse_than_the_plain_fit():
    def dome(x, y):
        return np.cos(x / 25) * np.cos(y / 25)

    fit = adaptive(make_job(Points(*PLACES, dome(*PLACES) + np.random.default_rng(1).normal(0, 0.05, 400)), **ON_GRID))
    assert error(fit, dome) < 0.015


def sections():
    x, y = (each.ravel() for each in np.meshgrid(np.arange(5, 70, 15.0), np.arange(0.25, 70, 0.5)))
    return Points(x, y, channel(x, y))


CENTRE_LINE = LineString([(x, 35 + 10 * np.sin(x / 18)) for x in range(-5, 76)])


@pytest.mark.extra
def test_a_guide_or_a_narrow_boundary_carries_a_channel_from_section_to_section():
    x, y = np.array(CENTRE_LINE.coords[10:70]).T
    open_water = make_job(sections(), **ON_GRID)
    banks = make_job(sections(), boundary=CENTRE_LINE.buffer(7).intersection(box(0, 0, 70, 70)), **ON_GRID)
    assert odetlap(open_water, mode=1).at(x, y).max() > -3
    assert adaptive(open_water, CENTRE_LINE).at(x, y).max() < -4
    assert adaptive(banks).at(x, y).max() < -4


@pytest.mark.parametrize("method", [odetlap, lambda job, **more: adaptive(job, strength=0.8, **FIXED, **more)])
def test_a_biased_driver_shapes_the_ground_between_the_tracks(method):
    def ground(x, y):
        return 10 * np.sin(x / 3) * np.cos(y / 4)

    coarse = Grid(0, 70, 2, 35, 35)
    driver = Field((ground(*coarse.centres()) + 50 + 0.3 * coarse.centres()[0]).reshape(coarse.shape), coarse.transform)
    job = make_job(Points(sections().x, sections().y, ground(sections().x, sections().y)), **ON_GRID)
    assert error(method(job, driver=driver), ground) < 0.15 * error(method(job), ground)


def test_the_algorithm_writes_its_grain(run, tmp_path):
    x, y = scatter(300)
    points = write_points(tmp_path / "p.gpkg", x, y, EPSG, z=np.tanh((x - WEST - y + SOUTH) / 40))
    result = run("adaptive", POINTS=points, Z_FIELD="z", EXTENT=EXTENT, CELL_SIZE=20, OUTPUT_GRAIN=tmp_path / "g.gpkg")
    assert result["STRENGTH_USED"] > 0
    grain = read_features(result["OUTPUT_GRAIN"])[1]
    assert np.average(grain["azimuth"], weights=grain["stretch"] ** 2) == pytest.approx(45, abs=10)
