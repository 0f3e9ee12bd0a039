import numpy as np
import pytest
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve
from shapely.geometry import LineString, Point, box

from terrafit.core import Grid, Lines, Points, Progress, make_job, odetlap
from terrafit.core.data.synthetic import franke_function, seafloor, survey
from terrafit.core.geometry.frame import AzimuthalFrame
from terrafit.core.geometry.network import Breaks
from terrafit.core.methods.odetlap.smoothing import Smoother, laplacian_of
from terrafit.core.spaces.grid import GridSpace
from terrafit.core.spaces.penalty import Penalty

GRID = Grid(0, 160, 1, 160, 160)
ON_GRID = {"extent": GRID.extent, "cell_size": 1}
TRACKS = survey(GRID, seafloor(GRID), share=0.06, noise=5)
X, Y = np.random.default_rng(0).uniform(0, 160, (2, 900))
CENTRES = np.meshgrid(GRID.x, GRID.y)


def papers_solution(cells, values, r):
    """The paper's rows as printed: z = h at the data, and r (z - mean of the neighbours) = 0."""
    line = sparse.diags([1.0, 1.0], [-1, 1], shape=(160, 160))
    neighbours = sparse.kronsum(line, line)
    averaging = sparse.identity(GRID.size) - sparse.diags(1 / (neighbours @ np.ones(GRID.size))) @ neighbours
    exact = sparse.identity(GRID.size, format="csr")[cells]
    return spsolve((exact.T @ exact + r**2 * averaging.T @ averaging).tocsc(), exact.T @ values).reshape(GRID.shape)


@pytest.mark.parametrize("r", [1, 8])
def test_one_step_equals_the_papers_system_away_from_the_edges(r):
    cells = np.random.default_rng(1).choice(GRID.size, 2000, replace=False)
    z = seafloor(GRID).ravel()[cells]
    ours = odetlap(make_job(Points(*GRID.centres(cells), z), **ON_GRID), mode=1, smoothing=r).raster()
    assert np.abs(ours - papers_solution(cells, z, r))[40:-40, 40:-40].max() < 1e-4 * np.ptp(z)


@pytest.mark.parametrize("boundary", [None, box(-50, -50, 300, 300)], ids=["cosine transform", "multigrid"])
def test_second_step_equals_the_papers_system_away_from_the_edges(boundary):
    fit = odetlap(make_job(TRACKS, boundary=boundary, **ON_GRID), smoothing=15)
    theirs = papers_solution(np.arange(GRID.size), fit.preliminary_raster().ravel(), 15)
    assert np.abs(fit.raster() - theirs)[30:-30, 30:-30].max() < 1e-4 * np.ptp(theirs)


@pytest.mark.parametrize(
    "settings", [{}, {"mode": 1}, {"mode": 2}, {"smoothing": 50}, {"tension": 0.5, "stiffness": 1}]
)
def test_a_plane_comes_back_exactly(settings):
    def plane(x, y):
        return 1e6 + 3 * x - 2 * y

    fit = odetlap(make_job(Points(TRACKS.x, TRACKS.y, plane(TRACKS.x, TRACKS.y)), **ON_GRID), **settings)
    np.testing.assert_allclose(fit.raster(), plane(*CENTRES), rtol=0, atol=1e-7)


def test_automatic_smoothing_meets_the_footprint_and_a_lower_target_smooths_more():
    job = make_job(TRACKS, **ON_GRID)
    assert odetlap(job, mode=1).figures["FOOTPRINT"] > 3
    usual = odetlap(job).figures
    assert 1.1 < usual["FOOTPRINT"] <= 1.4
    assert odetlap(job, target_cv=0.8).figures["SMOOTHING_USED"] > usual["SMOOTHING_USED"]


def stripe_power(z, heading, spacing):
    """The power of the shaded relief's contrast at this spacing and direction, over that in other directions."""
    contrast = np.hypot(*np.gradient(sum(np.gradient(z))))
    taper = np.outer(np.hanning(len(z)), np.hanning(len(z)))
    contrast = taper * (contrast - np.average(contrast, weights=taper))

    def power(angle):
        across = CENTRES[0] * np.cos(angle) + CENTRES[1] * np.sin(angle)
        return np.abs(np.sum(contrast * np.exp(2j * np.pi * across / spacing))) ** 2

    return power(heading) / np.mean([power(heading + turn) for turn in np.linspace(0.4, 2.7, 24)])


@pytest.mark.parametrize("heading", [0.5, 1.3])
def test_two_steps_leave_no_power_at_the_tracks_spacing_and_direction(heading):
    track, along = np.meshgrid(np.arange(-120, 121, 12), np.arange(-120, 120), indexing="ij")
    place = 80 + 80j + (track + 1j * along) * np.exp(1j * heading)
    inside = GRID.extent.padded(-0.5).contains(place.real, place.imag)
    x, y = place.real[inside], place.imag[inside]
    z = ndimage.map_coordinates(seafloor(GRID), GRID.position(x, y), order=1)
    z += np.random.default_rng(0).normal(0, 20, len(z))
    fit = odetlap(make_job(Points(x, y, z, track=track[inside]), **ON_GRID))
    assert stripe_power(fit.preliminary_raster(), heading, 12) > 50
    assert stripe_power(fit.raster(), heading, 12) < 2


def test_dense_data_are_hardly_smoothed():
    fit = odetlap(make_job(Points(*GRID.centres(), seafloor(GRID).ravel()), **ON_GRID))
    assert fit.figures["SMOOTHING_USED"] == 1
    assert "no gaps" in fit.settings[-1].reason


def test_smoothing_by_density_smooths_where_data_are_dense():
    random = np.random.default_rng(2)
    x, y = np.append(random.uniform(0, 40, 4000), random.uniform(80, 160, 30)), random.uniform(0, 160, 4030)
    job = make_job(Points(x, y, random.normal(size=4030)), **ON_GRID)
    misfit = odetlap(job, mode=2, smoothing_dense=100).residuals
    assert misfit[:4000].std() > 0.95
    assert misfit[4000:].std() < 0.1


def test_tension_damps_overshoot():
    job = make_job(Points(X, Y, 1.0 * (X > 80)), **ON_GRID)
    plate, taut = (odetlap(job, mode=1, tension=tension).raster().max() - 1 for tension in (0, 0.9))
    assert taut < plate / 2


def test_repeated_points_are_averaged_by_weight():
    x, y = np.repeat(X[:50], 2), np.repeat(Y[:50], 2)
    fit = odetlap(make_job(Points(x, y, np.tile([0, 10], 50), sigma=np.tile([1, 3], 50)), **ON_GRID), mode=1)
    np.testing.assert_allclose(fit.raster(), 1, atol=2e-3)


def test_a_densely_logged_track_does_not_outvote_a_sparse_one():
    x = np.concatenate([np.linspace(0, 160, 3000), np.linspace(0, 160, 80)])
    track = np.repeat([0, 1], [3000, 80])
    fit = odetlap(make_job(Points(x, np.full(len(x), 80.5), track, track=track), **ON_GRID), mode=1, smoothing=20)
    assert fit.at([80], [80.5]) == pytest.approx(0.5, abs=0.02)


def test_a_summit_is_inferred_inside_ring_contours():
    rings = [Point(80, 80).buffer(radius).exterior for radius in (20, 40, 60)]
    fit = odetlap(make_job(Lines.from_contours(rings, [-4, -16, -36]), **ON_GRID), mode=1)
    assert fit.at([80], [80]) == pytest.approx(0, abs=0.5)


@pytest.mark.parametrize("cell", [2, 0.05], ids=["solved whole", "held by a coarse solution"])
def test_an_extent_crops_without_changing_the_answer(cell):
    points = Points(X[:60], Y[:60], franke_function(X[:60] / 160, Y[:60] / 160))
    whole = odetlap(make_job(points, extent=GRID.extent, cell_size=max(cell, 0.5)), mode=1)
    part = odetlap(make_job(points, extent=(60, 70, 90, 100), cell_size=cell), mode=1)
    assert np.abs(part.raster().ravel() - whole.at(*part.job.grid.centres())).max() < 0.002


@pytest.mark.parametrize(("longitude", "latitude"), [(10, 65), (180, -20), (40, 87)])
def test_longitude_and_latitude_are_fitted_with_true_distances(longitude, latitude):
    frame, z = AzimuthalFrame(longitude, latitude, 0), franke_function(X[:200] / 160, Y[:200] / 160)
    x, y = 1000 * (X[:200] - 80), 1000 * (Y[:200] - 80)
    in_metres = odetlap(make_job(Points(x, y, z), cell_size=500), mode=1)
    in_degrees = odetlap(make_job(Points(*frame.to_map(x, y), z), geographic=True, cell_size=0.01), mode=1)
    assert in_degrees.job.grid.extent.width < 60
    probes = 600 * (X[200:] - 80), 600 * (Y[200:] - 80)
    assert np.abs(in_degrees.at(*frame.to_map(*probes)) - in_metres.at(*probes)).max() < 0.002


@pytest.mark.parametrize("mode", [0, 1, 2])
@pytest.mark.parametrize("ends", [[(0, 30), (160, 130)], [(0, 0), (160, 160)]], ids=["oblique", "through centres"])
def test_planes_on_the_two_sides_of_a_fault_come_back(mode, ends):
    def truth(x, y):
        return np.where(y > np.interp(x, *np.transpose(ends)), 50 + 0.2 * x, 0.1 * y)

    fit = odetlap(make_job(Points(X, Y, truth(X, Y)), faults=LineString(ends), **ON_GRID), mode=mode)
    off_fault = np.abs(CENTRES[1] - np.interp(CENTRES[0], *np.transpose(ends))) > 1e-6
    assert np.abs(fit.raster() - truth(*CENTRES))[off_fault].max() < 1e-6
    assert fit.rmse < 1e-6


def test_a_crease_keeps_the_value_and_frees_the_slope():
    def roof(x, y):
        return -np.abs(x - 0.3 * y - 50.2)

    crease = LineString([(50.2, 0), (98.2, 160)])
    # One side has data only far from the ridge, all on one line: the ridge itself must carry its level.
    x, y = np.append(X[X < 45], np.full(9, 150.0)), np.append(Y[X < 45], np.linspace(5, 155, 9))
    fit = odetlap(make_job(Points(x, y, roof(x, y)), creases=crease, **ON_GRID), mode=1)
    assert np.abs(fit.raster() - roof(*CENTRES))[5:-5, :150].max() < 0.1


def test_nothing_is_interpolated_across_a_peninsula():
    lake = box(0, 0, 160, 160).difference(box(79.6, -1, 80.4, 140))  # Narrower than a cell.
    south = Y < 100
    fit = odetlap(make_job(Points(X[south], Y[south], 10.0 * (X[south] > 80)), boundary=lake, **ON_GRID), mode=1)
    np.testing.assert_allclose(fit.at([79, 81], [50, 50]), [0, 10], atol=0.01)


def test_the_shore_can_be_pinned():
    inner = np.hypot(X - 80, Y - 80) < 30
    points = Points(X[inner], Y[inner], np.full(inner.sum(), -20))
    fit = odetlap(make_job(points, boundary=Point(80, 80).buffer(70), boundary_z=0, **ON_GRID), mode=1)
    assert fit.at([149.8], [80]) == pytest.approx(0, abs=0.3)
    assert np.array_equal(np.isnan(fit.raster()), ~fit.job.breaks.holds(*GRID.centres()).reshape(GRID.shape))


def test_a_block_with_no_data_is_nodata_and_the_warning_says_where():
    progress, west = Progress(), X < 100
    job = make_job(
        Points(X[west], Y[west], Y[west]), faults=LineString([(120, 0), (120, 160)]), progress=progress, **ON_GRID
    )
    assert np.array_equal(np.isnan(odetlap(job).raster()), CENTRES[0] > 120)
    assert "around (140, " in progress.warnings[0]


@pytest.mark.parametrize(("count", "noise"), [(2000, 1), (20, 0)])
def test_a_narrow_strip_keeps_the_slope_across_it_that_its_data_show(count, noise):
    chance = np.random.default_rng(0)
    x, y = chance.random((2, count)) * [[1000], [30]]
    progress, job = Progress(), make_job(Points(x, y, 0.1 * y + chance.normal(0, noise, count)), cell_size=5)
    fit = odetlap(job, mode=1, smoothing=100, progress=progress)
    assert fit.at([500, 500], [5, 25]) == pytest.approx([0.5, 2.5], abs=0.3)
    assert not progress.warnings


def test_bounds_and_a_boundary_that_do_not_suit_the_data_are_pointed_out():
    said = []
    depths = Points([0, 10, 0], [0, 0, 10], [-3, -4, -5])
    make_job(
        depths, z_min=0, boundary=box(-9, -9, 19, 19), progress=Progress(on_info=said.append, on_warning=said.append)
    )
    assert any("from -5 to -3" in message for message in said)
    assert any("fill the whole boundary" in message for message in said)


@pytest.mark.parametrize(
    "breaks", [Breaks([np.array([[-5, 3.2], [200, 120.3]])]), Breaks(region=Point(80, 20).buffer(85))]
)
def test_smoothing_by_the_cosine_transform_and_beside_breaks_equals_one_solve(breaks):
    shape = 150, 170
    grid = Grid(0, shape[0], 1, *shape)
    space, (x, y) = GridSpace(grid, breaks), np.meshgrid(grid.x, grid.y)
    rough = np.random.default_rng(0).normal(size=shape)
    values = np.where(space.active, rough + x + 500 * (y > 3.2 + (x + 5) * 117.1 / 205) * bool(breaks.faults), np.nan)
    known = space.active.ravel()
    matrix = (Penalty.of(20).matrix(space) + sparse.identity(grid.size)).tocsr()[known][:, known]
    exact = np.full(shape, np.nan)
    exact.flat[known] = spsolve(matrix.tocsc(), values.ravel()[known])
    smoother = Smoother(space, values, 20)
    # At the grid's own edge, the transform keeps the values and a solve leaves them free.
    inner = np.s_[20:-20, 20:-20]
    assert np.nanmax(np.abs(smoother(20, Progress()) - exact)[inner]) < 0.02
    bends = laplacian_of(smoother.in_the_open(20, Progress()) - exact)[~space.near_break[1:-1, 1:-1]]
    assert np.nanmean(np.abs(bends)) < 0.01
