from dataclasses import replace

import numpy as np
import pytest
from osgeo import ogr
from scipy import linalg
from shapely.geometry import LineString, Point, box
from support import EPSG, EXTENT, SOUTH, WEST, extra, hill, hill_layer, scatter

from benchmarks.speed_spaa import SIDE, dome, network, parameters_of
from terrafit.core import CancelledError, Lines, Points, Progress, TerraFitError, make_job
from terrafit.core.methods.spaa.method import spaa
from terrafit.core.methods.spaa.patch_joins import conditions
from tools import SHARED
from tools.layers import read_features, read_grid, write_layer, write_lines, write_points

SQUARE = {"EXTENT": f"0,{SIDE},0,{SIDE} [EPSG:{EPSG}]", "CELL_SIZE": 1000}


def fitted(points, differences=None, **settings):
    ends = [differences.ends()] if differences else []
    return spaa(make_job(points, also_cover=ends, extent=(0, SIDE, 0, SIDE), cell_size=2000), differences, **settings)


def error_raster(fit):
    return fit.job.render(fit.standard_error())


def cubic(x, y):
    u, v = x / SIDE, y / SIDE
    return 2 + u - 3 * v + 4 * u * v - 5 * u**3 + 2 * u * v**2 + 3 * v**3


def clustered(count, seed=0):
    """Dense in one corner, so that patches differ in size and meet in T-junctions."""
    random = np.random.default_rng(seed)
    x, y = SIDE * random.random((2, count)) ** 2.5
    return Points(x, y, dome(x, y) + np.sin(x / 3000) + random.normal(0, 0.1, count), 0.1)


@pytest.mark.parametrize("settings", [{}, {"PATCH_SIZE": SIDE / 4, "DEGREE": 3}, {"PATCH_SIZE": SIDE / 3}])
def test_one_point_and_exact_differences_give_back_a_cubic(run, tmp_path, settings):
    points, lines = network(1, 800)
    points.z, lines.value = cubic(points.x, points.y), cubic(*lines.end.T) - cubic(*lines.start.T)
    values, grid = run.surface("spaa", **parameters_of(tmp_path, points, lines), **SQUARE, **settings)
    np.testing.assert_allclose(values.ravel(), cubic(*grid.centres()), atol=2e-6)


def test_the_dome_has_honest_errors_and_no_seam(run, tmp_path):
    outputs = {"OUTPUT_STD": tmp_path / "std.tif", "OUTPUT_CONTOURS": tmp_path / "contours.gpkg"}
    result = run("spaa", **parameters_of(tmp_path, *network(60, 6000)), **SQUARE, **outputs)
    (values, grid), (error, _) = read_grid(result["OUTPUT"]), read_grid(result["OUTPUT_STD"])
    truth = dome(*grid.centres()).reshape(grid.shape)
    assert 0.9 < result["VARIANCE_FACTOR"] < 1.1
    assert (np.abs(values - truth) < 2 * error).mean() > 0.8
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"]) == (6060, 0)
    for axis in (0, 1):
        assert np.abs(np.diff(values, 2, axis)).max() < 1.5 * np.abs(np.diff(truth, 2, axis)).max()
    assert read_features(result["OUTPUT_CONTOURS"])[1]["is_zero"].any()


@pytest.mark.extra
def test_the_spread_over_noise_draws_matches_the_standard_error():
    fits = [fitted(*network(60, 1500, seed), patch_size=SIDE / 4) for seed in range(30)]
    spread = np.std([fit.raster() for fit in fits], axis=0, ddof=1)
    assert 0.8 < np.median(spread / np.mean([error_raster(fit) for fit in fits], axis=0)) < 1.25


@pytest.mark.parametrize("continuity", [0, 1])
def test_solution_and_covariance_are_the_papers_equations_15_and_19(continuity):
    points, lines = network(120, 300)
    lines.end[:2] = (0, 0), (SIDE, SIDE)
    lines.value[:2] = dome(*lines.end[:2].T) - dome(*lines.start[:2].T)
    fit = fitted(points, lines, patch_size=SIDE / 2, degree=3, continuity=continuity, confidence=0)
    assert fit.figures["PATCH_COUNT"] == 4
    middle = SIDE / 2  # The lines reach all four edges.

    def rows(x, y, patch=None, dx=0, dy=0):
        patch = 2 * (x >= middle) + (y >= middle) if patch is None else np.full(len(x), patch)
        u, v = (x - middle) / middle - (patch // 2 - 0.5), (y - middle) / middle - (patch % 2 - 0.5)
        powers = [i**dx * j**dy * u ** max(i - dx, 0) * v ** max(j - dy, 0) for i in range(4) for j in range(4)]
        design = np.zeros((len(x), 4, 16))
        design[np.arange(len(x)), patch] = np.column_stack(powers)
        return design.reshape(len(x), 64)

    nodes, on = np.linspace(0, middle, 4), np.full(4, middle)
    borders = [(0, 2, on, nodes), (1, 3, on, nodes + middle), (0, 1, nodes, on), (2, 3, nodes + middle, on)]
    orders = [(0, 0)] if continuity else [(0, 0), (1, 0), (0, 1)]
    every = np.vstack([rows(x, y, a, *order) - rows(x, y, b, *order) for order in orders for a, b, x, y in borders])
    d = linalg.orth(every.T, 1e-10).T
    a = np.vstack([rows(points.x, points.y), rows(*lines.end.T) - rows(*lines.start.T)])
    observed, weight = np.append(points.z, lines.value), np.append(points.sigma, lines.sigma) ** -2.0
    inverse = np.linalg.inv(a.T * weight @ a)
    free = inverse @ (a.T * weight @ observed)
    gain = inverse @ d.T @ np.linalg.inv(d @ inverse @ d.T)
    solution, covariance = free - gain @ d @ free, inverse - gain @ d @ inverse
    residual_dof, residual = len(a) - 64 + len(d), observed - a @ solution
    factor = weight @ residual**2 / residual_dof

    at = rows(*fit.job.grid.centres())
    np.testing.assert_allclose(fit.raster().ravel(), at @ solution, atol=1e-9)
    variance = max(factor, 1) * (at @ covariance * at).sum(axis=1)
    np.testing.assert_allclose(error_raster(fit).ravel() ** 2, variance, rtol=1e-9)
    assert fit.figures["DEGREES_OF_FREEDOM"] == residual_dof
    assert fit.figures["VARIANCE_FACTOR"] == pytest.approx(factor)
    own = max(factor, 1) * (1 / weight - (a @ covariance * a).sum(axis=1))
    np.testing.assert_allclose(fit.residual_table().columns["standardised"], residual / np.sqrt(own), atol=1e-8)


@pytest.mark.parametrize(
    "settings", [{}, extra({"continuity": 1}), extra({"degree": 2}), {"degree": 5, "patch_size": SIDE / 32}]
)
def test_the_filtered_surface_is_continuous_along_every_border(settings):
    fit = fitted(clustered(1500), **settings)
    space, coefficients = fit.adjusted.surface.space, fit.adjusted.surface.coefficients
    assert len(np.unique(space.halves.round(6), axis=0)) > 3
    assert (fit.patch_table().columns["terms"] < space.terms).any()
    random = np.random.default_rng(0)
    for (low, high), axis in ((corners, axis) for corners in space.layout.boxes for axis in (0, 1)):
        local = random.uniform(low, high, (20, 2))
        local[:, axis] = high[axis]
        step = 1e-8 * np.eye(2)[axis]
        f = [fit.adjusted.surface.at(*space.layout.axes.to_plane(local + count * step).T) for count in (-2, -1, 1, 2)]
        assert np.abs(f[2] - f[1]).max() < 1e-4
        if not settings.get("continuity"):
            assert np.abs((f[3] - f[2]) - (f[1] - f[0])).max() / 1e-8 < 0.01
    assert np.abs(conditions(space, not settings.get("continuity")) @ coefficients.ravel()).max() < 1e-6


def test_joined_patches_have_the_dimension_of_a_spline():
    for degree, continuity, across in ((3, 0, 12), (4, 0, 17), (3, 1, 16), (1, 1, 6)):
        fit = fitted(*network(3000, 200), patch_size=SIDE / 5, degree=degree, continuity=continuity, confidence=0)
        assert fit.figures["DEGREES_OF_FREEDOM"] == 3200 - across**2


def test_the_t_test_drops_what_is_not_there_and_keeps_what_is():
    x, y = SIDE * np.indices((20, 25)).reshape(2, -1) / 25  # On a grid, x, y and y² are orthogonal to the rest.
    points = Points(x, y, 5 * x / SIDE + 3 * (y / SIDE) ** 2 + np.random.default_rng(1).normal(0, 0.05, 500), 0.05)
    kept = fitted(points, patch_size=SIDE, degree=3, confidence=0.999).patch_table().columns["terms"]
    assert list(kept) == [4]
    assert list(fitted(points, patch_size=SIDE, degree=3, confidence=0).patch_table().columns["terms"]) == [16]
    assert list(fitted(points, patch_size=SIDE, confidence=0.999).patch_table().columns["degree"]) == [2]


def test_patches_on_one_road_are_merged_and_degrees_differ():
    random = np.random.default_rng(0)
    x, y = SIDE * random.random((2, 4000))
    on_road = (x > SIDE / 2) & (y > SIDE / 2)
    y[on_road] = x[on_road] + random.normal(0, 50, on_road.sum())
    assert fitted(Points(x, y, dome(x, y)), patch_size=SIDE / 2).figures["PATCH_COUNT"] == 3
    x, y = SIDE * random.random((2, 4000))
    z = np.maximum(x / SIDE - 0.5, 0) ** 3 * 100 + random.normal(0, 0.05, 4000)
    degrees = fitted(Points(x, y, z), patch_size=SIDE / 4).patch_table().columns["degree"]
    assert degrees.min() == 1
    assert degrees.max() >= 3


def test_blunders_stand_out_and_the_patches_tile_the_map(run, tmp_path):
    points, lines = network(60, 2000)
    points.z[7] += 3
    lines.value[11] -= 12 * lines.sigma[11]
    outputs = {"OUTPUT_RESIDUALS": tmp_path / "r.gpkg", "OUTPUT_PATCHES": tmp_path / "p.gpkg"}
    result = run("spaa", **parameters_of(tmp_path, points, lines), **SQUARE, **outputs)
    residuals = read_features(result["OUTPUT_RESIDUALS"])[1]
    assert set(np.argsort(-np.abs(residuals["standardised"]))[:2]) == {7, 71}
    assert list(residuals["kind"][[7, 71]]) == ["point", "difference"]
    shapes, patches = read_features(result["OUTPUT_PATCHES"])
    assert len(shapes) == result["PATCH_COUNT"]
    assert sum(shape.area for shape in shapes) == pytest.approx(SIDE**2)
    assert (patches["points"].sum(), patches["differences"].sum()) == (60, 2000)
    assert (patches["terms"] <= (patches["degree"] + 1) ** 2).all()


def test_units_offsets_order_rotation_and_copies_change_nothing():
    points = clustered(400)
    x, y, z = points.x, points.y, points.z
    at = SIDE * np.random.default_rng(3).random((2, 500))
    expected = spaa(make_job(Points(x, y, z))).at(*at)

    def turned(x, y):
        return 1e6 + (np.cos(1) * x - np.sin(1) * y) / 0.3048, 1e6 + (np.sin(1) * x + np.cos(1) * y) / 0.3048

    order = np.random.default_rng(4).permutation(800) % 400
    other = spaa(make_job(Points(*turned(x[order], y[order]), 1e6 - z[order] / 0.3048)))
    np.testing.assert_allclose((1e6 - other.at(*turned(*at))) * 0.3048, expected, atol=1e-4 * np.ptp(expected))


@pytest.mark.extra
def test_a_crop_and_a_boundary_only_hide(run, tmp_path):
    basic = {"POINTS": hill_layer(tmp_path), "Z_FIELD": "z", "CELL_SIZE": 10}
    whole, _ = run.surface("spaa", **basic, EXTENT=EXTENT)
    crop, _ = run.surface("spaa", **basic, EXTENT=f"{WEST},{WEST + 300},{SOUTH + 700},{SOUTH + 1000}")
    np.testing.assert_allclose(crop, whole[:30, :30], atol=1e-4)
    shore = write_layer(tmp_path / "b.gpkg", [box(WEST, SOUTH, WEST + 500, SOUTH + 1000).wkt], ogr.wkbPolygon, EPSG)
    masked, _ = run.surface("spaa", **basic, EXTENT=EXTENT, BOUNDARY=shore)
    assert np.isnan(masked[:, 50:]).all()
    np.testing.assert_allclose(masked[:, :50], whole[:, :50], atol=1e-4)
    pinned, _ = run.surface("spaa", **basic, EXTENT=EXTENT, BOUNDARY=shore, BOUNDARY_Z=50)
    assert np.abs(pinned[:, 49] - 50).mean() < 0.2 * np.abs(whole[:, 49] - 50).mean()


def test_a_pinned_shore_is_no_observation_and_does_not_depend_on_the_cell_size():
    chance = np.random.default_rng(0)
    x, y = chance.uniform(-60, 60, (2, 300))
    depth = Points(x, y, (x * x + y * y - 100**2) / 1000 + chance.normal(0, 0.3, 300), 0.3)
    options = {"extent": (-101, 101, -101, 101), "boundary": Point(0, 0).buffer(100, 64), "boundary_z": 0}
    coarse, fine = (spaa(make_job(depth, cell_size=cell, **options)) for cell in (2, 0.25))
    for fit in (coarse, fine):
        assert 270 < fit.figures["DEGREES_OF_FREEDOM"] < 300
        assert fit.figures["VARIANCE_FACTOR"] == pytest.approx(1, abs=0.2)
    assert coarse.at(x, y) == pytest.approx(fine.at(x, y), abs=0.05)


def test_lines_are_data_and_refit_repeats_the_fit():
    north = np.linspace(SOUTH, SOUTH + 1000, 40)
    parts = [np.column_stack([np.full(40, x), north, hill(x, north)]) for x in WEST + np.linspace(0, 1000, 12)]
    fit = spaa(make_job(Lines(parts), cell_size=20))
    assert np.abs(fit.raster().ravel() - hill(*fit.job.grid.centres())).max() < 0.3
    np.testing.assert_allclose(
        fit.solver.surface(fit.job.with_samples(fit.job.samples), Progress()).on(fit.job.grid), fit.raster(), atol=1e-6
    )


def test_few_points_and_a_constant_give_the_plainest_surface():
    x, y = np.array([[1e4, 9e4, 3e4], [1e4, 2e4, 8e4]])
    fit = fitted(Points(x, y, 1 + x / SIDE - 2 * y / SIDE))
    east, north = fit.job.grid.centres()
    np.testing.assert_allclose(fit.raster().ravel(), 1 + east / SIDE - 2 * north / SIDE, atol=1e-9)
    for count in (4, 7, 12, 200):
        flat = fitted(replace(clustered(count), z=np.full(count, 7.1), sigma=None))
        np.testing.assert_allclose(flat.raster(), 7.1, atol=1e-9)
        assert np.isfinite(error_raster(flat)).all()


def test_a_thin_corridor_stays_tame():
    random = np.random.default_rng(0)
    along, across = SIDE * random.random(600), random.uniform(-400, 400, 600)
    z = np.sin(along / 8000) + random.normal(0, 0.05, 600)
    fit = fitted(Points(along + across, along - across, z))
    assert fit.rmse < 0.06
    assert np.abs(fit.raster()).max() < 2


def test_bad_input_gets_a_message(run, tmp_path):
    points, lines = network(20, 100)
    good = parameters_of(tmp_path, points, lines)
    assert "no point value" in run.error("spaa", **{**good, "POINTS": None})
    empty = write_points(tmp_path / "none.gpkg", points.x, points.y, EPSG, z=np.full(20, np.nan), sigma=points.sigma)
    assert "no point value" in run.error("spaa", **{**good, "POINTS": empty})
    assert "DIFFERENCE_FIELD" in run.error("spaa", **{**good, "DIFFERENCE_FIELD": None})
    assert "larger patch size" in run.error("spaa", **good, PATCH_SIZE=1)
    assert "greater than zero" in run.error("spaa", **good, PATCH_SIZE=0)
    assert "DEGREE" in run.error("spaa", **good, DEGREE=9)
    for sigma in (0.0, -1.0):
        bad = write_lines(tmp_path / f"s{sigma}.gpkg", [np.eye(2)], EPSG, dz=[1.0], sigma=[sigma])
        assert "zero or less" in run.error("spaa", **{**good, "DIFFERENCES": bad})
    for count in (1, 2, 50):
        x, _ = scatter(count)
        layer = write_points(tmp_path / f"line{count}.gpkg", x, SOUTH + (x - WEST) / 2, EPSG, z=x)
        assert "one line" in run.error("spaa", POINTS=layer, Z_FIELD="z", EXTENT=EXTENT)


def test_unusable_differences_are_skipped_and_another_crs_is_followed(run, tmp_path):
    x, y = np.array([3.0]), np.array([45.0])
    shapes = ["LINESTRING (3 45, 3.5 47, 3.1 45)", "MULTILINESTRING ((3 45, 2 44), (2 44, 3 45.1))", None]
    shapes += ["LINESTRING (3 45, 3.1 45.1)", "LINESTRING (3 45, 4 45, 3 45)"]
    result = run(
        "spaa",
        POINTS=write_points(tmp_path / "p.gpkg", x, y, 4326, z=[10.0]),
        Z_FIELD="z",
        DIFFERENCES=write_layer(tmp_path / "d.gpkg", shapes, ogr.wkbUnknown, 4326, dz=[1.0, 2.0, 3.0, None, 0.0]),
        DIFFERENCE_FIELD="dz",
        TARGET_CRS=f"EPSG:{EPSG}",
    )
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"]) == (3, 3)
    values, _ = read_grid(result["OUTPUT"])
    np.testing.assert_allclose(values[[-1, -1, 0], [0, -1, 0]], [10, 11, 12], atol=0.03)


def test_too_many_patches_are_refused_and_cancel_is_heard():
    with pytest.raises(TerraFitError, match="too many"):
        fitted(network(60_000, 1)[0], patch_size=SIDE / 50, degree=2)
    with pytest.raises(CancelledError):
        fitted(*network(60, 600), progress=Progress(is_cancelled=lambda: True))


@pytest.mark.shared
@pytest.mark.extra
def test_hudson_bay_rises_and_the_hinge_line_crosses_the_great_lakes(run, tmp_path):
    table = np.genfromtxt(SHARED / "data/north-america-gnss/velocities.csv", delimiter=",", names=True)
    rates = {"z": table["v_up_mmyr"], "sigma": table["sigma_up_mmyr"]}
    result = run(
        "spaa",
        POINTS=write_points(tmp_path / "gnss.gpkg", table["lon"], table["lat"], 4326, **rates),
        Z_FIELD="z",
        SIGMA_FIELD="sigma",
        EXTENT="-110,-60,35,65",
        CELL_SIZE=0.25,
        OUTPUT_CONTOURS=tmp_path / "contours.gpkg",
    )
    values, grid = read_grid(result["OUTPUT"])
    assert values.ravel()[grid.cell_of(np.array([-80.0]), np.array([56.0]))] > 6
    assert -8 < values.min() < values.max() < 18
    lines, fields = read_features(result["OUTPUT_CONTOURS"])
    assert any(line.intersects(LineString([(-84, 41.5), (-84, 48)])) for line, z in zip(lines, fields["z"]) if z == 0)
