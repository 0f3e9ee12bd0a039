import numpy as np
import pytest
from shapely.geometry import LineString, Point
from support import EPSG, EXTENT, SOUTH, WEST, hill, scatter

from terrafit.core import Cells, Grid, Lines, Points, Progress, TerraFitError, make_job, odetlap, spline
from terrafit.core.data.synthetic import GOUT_FAULT, franke_function, gout_function
from terrafit.core.data.transforms import RankTransform
from tools.layers import read_features, read_grid, write_lines, write_points

X, Y = np.random.default_rng(0).random((2, 1500))
ON_SQUARE = {"extent": (0, 1, 0, 1), "cell_size": 0.01}
CENTRES = np.meshgrid(np.arange(0.005, 1, 0.01), np.arange(0.995, 0, -0.01))


def test_the_papers_example(mesh_library):
    points = Points(X, Y, gout_function(X, Y))
    fit = spline(make_job(points, faults=LineString(GOUT_FAULT), **ON_SQUARE), elements=100)
    assert fit.figures["ELEMENT_COUNT"] <= 200
    assert fit.quadratic_error <= 5e-4
    assert np.abs(fit.raster() - gout_function(*CENTRES)).mean() < 1e-3
    # With the paper's own settings, and the fault left out, it has 0.0785.
    blind = spline(make_job(points, **ON_SQUARE), elements=100, smoothing=1e-6, tension=0, rank_transform=1)
    assert 0.05 < blind.quadratic_error < 0.1


@pytest.mark.parametrize("element", [1, 2, 3, 4])
def test_cross_validation_removes_noise(element):
    noise = np.random.default_rng(1).normal(0, 0.05, 700)
    fit = spline(make_job(Points(X[:700], Y[:700], franke_function(X, Y)[:700] + noise), **ON_SQUARE), element, 400)
    assert np.abs(fit.raster() - franke_function(*CENTRES)).mean() < (0.025 if element == 3 else 0.016)
    assert 0.03 < fit.rmse < 0.055


def test_a_roof_with_a_bent_ridge_keeps_its_ridge():
    ridge = np.array([[0, 0.4], [0.5, 0.5], [1, 0.45]])

    def roof(x, y):
        return -np.abs(y - np.interp(x, *ridge.T))

    points = Points(X[:300], Y[:300], roof(X, Y)[:300])
    creased, plain = (
        np.abs(spline(make_job(points, creases=creases, **ON_SQUARE)).raster() - roof(*CENTRES)).max()
        for creases in (LineString(ridge), None)
    )
    assert creased < plain / 4


def test_curves_and_patches_count_by_length_and_area():
    def track(count, z):
        return np.column_stack([np.linspace(0, 1, count), np.full(count, 0.5), np.full(count, z)])

    def patch(side, z):
        return Cells.from_array(np.full((side, side), z), Grid(0, 1, 1 / side, side, side).transform)

    stiff = {"elements": 50, "smoothing": 100, "tension": 0.5, "rank_transform": 1}
    for data in ([Lines([track(5000, 0), track(3, 1)])], [patch(300, 0.0), patch(100, 1.0)]):
        assert spline(make_job(*data, **ON_SQUARE), **stiff).at([0.5], [0.5]) == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize("tilt", [0, 0.1])
def test_the_rank_transformation_halves_the_overshoot_at_a_cliff(tilt):
    z = 1.0 * (X[:600] + 0.3 * Y[:600] > 0.6) + tilt * Y[:600]
    job = make_job(Points(X[:600], Y[:600], z), **ON_SQUARE)
    off, on = (spline(job, tension=0, rank_transform=rank).raster() for rank in (1, 2))
    assert np.ptp(on) - np.ptp(z) < (np.ptp(off) - np.ptp(z)) / 2


def test_the_rank_transformations_are_monotone_and_inverse():
    z = np.random.default_rng(0).standard_cauchy(5000)
    rank = RankTransform(z)
    assert (np.diff(rank.back(np.linspace(-1, 2, 100_001))) >= 0).all()
    np.testing.assert_allclose(rank.back(rank.forward(z)), z, atol=1e-9)
    assert np.abs(np.sort(rank.forward(z)) - np.linspace(0, 1, 5000)).max() < 1 / 64


def test_the_mesh_is_refined_where_the_fit_misses():
    x, y = np.random.default_rng(0).random((2, 8000))
    fit = spline(make_job(Points(x, y, np.exp(-((x - 0.3) ** 2 + (y - 0.3) ** 2) / 0.002)), **ON_SQUARE), elements=300)
    at_peak, on_plain = fit.space.mesh.areas[fit.space.mesh.locate(np.array([[0.3, 0.31], [0.7, 0.71]]))]
    assert at_peak < on_plain / 1.9


def test_a_block_with_one_point_is_level_and_one_with_none_is_nodata():
    west, progress = X < 0.3, Progress()
    points = Points(np.append(X[west], 0.5), np.append(Y[west], 0.5), np.append(Y[west] ** 2, 7))
    faults = [LineString([(x, 0), (x, 1)]) for x in (0.4, 0.7)]
    values = spline(make_job(points, faults=faults, progress=progress, **ON_SQUARE), progress=progress).raster()
    np.testing.assert_allclose(values[:, 40:70], 7)
    assert np.array_equal(np.isnan(values), CENTRES[0] > 0.7)
    assert ["no data" in progress.warnings[0], "kept level" in progress.warnings[1]] == [True, True]


def test_rectangles_refuse_faults():
    with pytest.raises(TerraFitError, match="Choose Argyris"):
        spline(make_job(Points(X, Y, X), faults=LineString(GOUT_FAULT)), element=2)


@pytest.fixture
def faulted(tmp_path):
    x, y = scatter()
    trace = np.array([[WEST + 400, SOUTH], [WEST + 600, SOUTH + 1000]])

    def truth(x, y):
        return hill(x, y) + 30 * (x > np.interp(y, *trace.T[::-1]))

    points = write_points(tmp_path / "picks.gpkg", x, y, EPSG, z=truth(x, y))
    return {"POINTS": points, "FAULTS": write_lines(tmp_path / "fault.gpkg", [trace], EPSG), "EXTENT": EXTENT}, truth


@pytest.mark.parametrize("with_faults", [True, False])
def test_the_users_mesh_is_used_as_it_is(run, tmp_path, faulted, with_faults):
    layers, truth = faulted
    mesh = run("mesh", **layers, ELEMENTS=120)["OUTPUT"]
    layers["FAULTS"] = layers["FAULTS"] if with_faults else None
    outputs = {"OUTPUT_TRIANGLES": tmp_path / "t.gpkg", "OUTPUT_FAULTS": tmp_path / "f.gpkg"}
    result = run("spline", **layers, Z_FIELD="z", MESH=mesh, CELL_SIZE=13, **outputs)
    assert result["ELEMENT_COUNT"] == len(read_features(mesh)[0]) == len(read_features(result["OUTPUT_TRIANGLES"])[0])
    values, grid = read_grid(result["OUTPUT"])
    assert np.abs(values.ravel() - truth(*grid.centres())).max() < 3  # A tenth of the throw.
    (line,), _ = read_features(result["OUTPUT_FAULTS"])
    assert line.coords[0][1] > line.coords[-1][1]  # Southwards, with the high side on its left.


def test_a_mesh_that_crosses_a_fault_is_refused(run, faulted):
    layers, _ = faulted
    assert "cross a fault" in run.error("spline", **layers, Z_FIELD="z", MESH=run("mesh", EXTENT=EXTENT)["OUTPUT"])


def test_the_edge_of_an_empty_block_leaves_no_slivers_in_the_mesh():
    ring, away = Point(0.5, 0.5).buffer(0.2, 200).exterior, np.hypot(X - 0.5, Y - 0.5) > 0.21
    fit = spline(make_job(Points(X[away], Y[away], X[away]), faults=ring, **ON_SQUARE), elements=500)
    assert fit.figures["ELEMENT_COUNT"] < 700
    assert np.array_equal(np.isnan(fit.raster()), np.hypot(*(np.array(CENTRES) - 0.5)) < 0.2)


@pytest.mark.extra
def test_contours_of_a_cone_give_no_terraces_and_odetlap_says_that_it_smooths_them():
    turn = np.linspace(0, 2 * np.pi, 60)
    rings = [np.column_stack([r * np.cos(turn), r * np.sin(turn), 0 * turn + 100 - r]) for r in range(10, 100, 10)]
    job, between = make_job(Lines(rings), cell_size=2), np.arange(22.5, 85, 5)
    assert spline(job, elements=1500).at(between, 0 * between) == pytest.approx(100 - between, abs=0.5)
    progress = Progress()
    odetlap(job, progress=progress)
    assert any("contours" in warning for warning in progress.warnings)


def test_three_noisy_wells_nearly_in_line_do_not_tilt_their_block():
    progress, wells = Progress(), Points([100, 500, 900], [490, 510, 500], [0, 12, 1])
    values = spline(make_job(wells, extent=(0, 1000, 0, 1000), cell_size=50), progress=progress).raster()
    assert np.abs(values - 6).max() < 12
    assert "in one line" in progress.warnings[0]
