import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import nnls
from shapely.geometry import LineString
from skimage.measure import find_contours

from terrafit.core import Grid, Lines, Points, Progress, best_surface, kriging, make_job, odetlap, spaa, spline
from terrafit.core.regression.bands import contour_bands
from terrafit.core.regression.streams import cells_along
from terrafit.core.regression.windowed import space_of
from terrafit.core.spaces.penalty import Penalty

GRID = Grid(0, 60, 1, 60, 60)
X, Y = (centres.reshape(GRID.shape) for centres in GRID.centres())
ON_GRID = {"extent": GRID.extent, "cell_size": 1}
# A summit, a pit and a slope that runs off the sheet.
HILLS = (
    0.7 * X + 34 * np.exp(-((X - 18) ** 2 + (Y - 40) ** 2) / 90) - 27 * np.exp(-((X - 42) ** 2 + (Y - 18) ** 2) / 70)
)


def contour_lines(values, levels):
    lines = [(line, level) for level in levels for line in find_contours(values, level)]
    return [np.column_stack([line[:, 1] + 0.5, 59.5 - line[:, 0], np.full(len(line), level)]) for line, level in lines]


def bands_of(parts):
    job = make_job(Lines(parts), **ON_GRID)
    space = space_of(job)
    return [band.reshape(space.grid.shape)[space.grid.slices_of(GRID)] for band in contour_bands(job, space)]


def test_each_cell_gets_its_true_band_also_on_a_summit_and_in_a_pit():
    low, high = bands_of(contour_lines(HILLS, np.arange(0, 60, 10)))
    inner = np.s_[2:-2, 8:-2]
    assert np.array_equal(low[inner], 10 * np.floor(HILLS / 10)[inner])
    assert np.array_equal(high[inner], low[inner] + 10)
    assert ((low <= HILLS) & (high >= HILLS)).all()


def test_gaps_for_labels_and_a_ragged_sheet_never_give_a_wrong_band():
    parts = [piece for line in contour_lines(HILLS, np.arange(0, 60, 5)) for piece in (line[:12], line[15:])]
    low, high = bands_of([part[part[:, 1] < 45 + 10 * np.cos(part[:, 0] / 9)] for part in parts])
    mapped = Y < 35
    assert ((low - 0.5 <= HILLS) & (high + 0.5 >= HILLS))[mapped].all()
    assert np.mean((high - low)[mapped] == 5) > 0.4


def test_a_valley_floor_stays_within_one_interval_of_its_last_contour():
    along = np.linspace(0, 60, 30)
    offsets = [(side * (16 + 2 * step), 110 + 10 * step) for side in (-1, 1) for step in range(6)]
    job = make_job(Lines([np.column_stack([along, 0 * along + 30 + y, 0 * along + z]) for y, z in offsets]), **ON_GRID)
    for fit in odetlap(job, mode=1), spline(job, elements=150), best_surface(job):
        assert 100 <= fit.raster()[16:44].min() <= fit.raster()[16:44].max() <= 110
    assert job.render(odetlap(job, mode=1).first.surface).min() < 80


def plume(count=60):
    x, y = np.random.default_rng(0).uniform(0, 24, (2, count))
    return Points(x, y, 1000 * np.exp(-((x - 12) ** 2 + (y - 12) ** 2) / 5))


def test_the_surface_bends_to_a_bound_as_the_exact_constrained_fit_does():
    job = make_job(plume(), extent=(0, 24, 0, 24), cell_size=1, value_kind=3)
    fit, space = odetlap(job, mode=1, tension=0.05), space_of(job)
    free = fit.first.surface.values.ravel()
    design = space.basis_at(job.samples.x, job.samples.y)
    matrix = Penalty.of(1, 0.05).matrix(space) + sparse.csr_matrix(design.T @ design)
    root = np.linalg.cholesky(matrix.toarray()).T
    exact = nnls(root, root @ free, maxiter=100_000)[0]
    bent = fit.surface.on(space.grid).ravel()
    assert bent.min() == 0
    assert np.abs(bent - exact).max() < 0.3 * np.abs(free.clip(0) - exact).max()


@pytest.mark.parametrize("method", [odetlap, kriging, spaa, lambda job, **more: spline(job, rank_transform=1, **more)])
def test_an_amount_is_never_negative(method):
    fit = method(make_job(plume(), cell_size=0.5, value_kind=3), progress=Progress())
    assert fit.raster().min() >= 0
    assert fit.at(*np.random.default_rng(1).uniform(1, 23, (2, 2000))).min() >= 0


def test_unstated_amounts_are_bounded_by_auto_and_pointed_out_by_the_others():
    job, log = make_job(plume(), cell_size=0.5), []
    progress = Progress(on_info=log.append)
    assert odetlap(job, mode=1, progress=progress).raster().min() < -5
    assert any("VALUE_KIND" in warning for warning in progress.warnings)
    assert best_surface(job, progress=progress).raster().min() >= 0
    assert any("treated as amounts" in line for line in log)


def test_a_line_passes_through_cells_that_share_sides():
    cells = cells_along(np.column_stack([np.linspace(1.2, 40.3, 130), np.linspace(3.1, 33.9, 130)]), GRID)
    assert set(np.abs(np.diff(cells))) == {1, GRID.columns}


@pytest.mark.parametrize("backwards", [False, True])
def test_the_surface_only_falls_along_streams_whichever_way_they_were_drawn(backwards):
    along = np.linspace(2, 58, 400)
    trunk = np.column_stack([along, 30 + 8 * np.sin(along / 8)])
    branch = np.linspace([50, 55], trunk[200], 200)
    to_streams = np.hypot(X[..., None] - np.r_[trunk, branch][:, 0], Y[..., None] - np.r_[trunk, branch][:, 1]).min(2)
    ground = 0.4 * X + 8 * np.sqrt(to_streams)
    cells = np.random.default_rng(0).choice(GRID.size, 250, replace=False)
    points, streams = Points(*GRID.centres(cells), ground.ravel()[cells]), [trunk[::-1], branch]
    drawn = [LineString(line[::-1] if backwards else line) for line in streams]
    free, drained = (odetlap(make_job(points, streams=lines, **ON_GRID), mode=1).raster() for lines in (None, drawn))
    for line in streams:
        assert np.diff(free.ravel()[GRID.cell_of(*line.T)]).max() > 1
        assert np.diff(drained.ravel()[GRID.cell_of(*line.T)]).max() <= 0
    assert np.abs(drained - ground).mean() < 1.05 * np.abs(free - ground).mean()
