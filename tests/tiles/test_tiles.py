import socket
import sys

import numpy as np
import pytest
from osgeo import gdal
from rasters import write
from shapely.geometry import LineString, Point
from support import EPSG, Log, extra

from benchmarks.speed_tiles import LoopbackCluster
from terrafit.core import CancelledError, Grid, Points, Progress, TerraFitError, make_job, odetlap
from terrafit.core.data.field import Field
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.network import Breaks
from terrafit.core.spaces.grid import GridSpace
from terrafit.core.tasks.voids.fill import fill_voids
from terrafit.core.tiles import cluster as cluster_module
from terrafit.core.tiles import grid_system, sweeps
from terrafit.core.tiles.bins import Bins
from terrafit.core.tiles.plan import Plan
from terrafit.core.tiles.stream import stream_job
from terrafit.core.tiles.tiling import Tiling
from tools.layers import read_grid, write_points

GRID = Grid(0, 260, 1, 260, 330)
TRUTH = seafloor(GRID)
SURVEY = survey(GRID, TRUTH, 0.07)
ROW, COLUMN = np.indices(GRID.shape)
CLOSE = 0.002 * np.ptp(TRUTH)
FAULT = np.array([[-5, 60], [150, 150], [335, 170]])
ON_FAULT = np.abs(GRID.y[:, None] - np.interp(GRID.x, *FAULT.T)) < 1


def points_where(kept, z=SURVEY.z):
    return Points(SURVEY.x[kept], SURVEY.y[kept], z[kept])


def job_of(points=SURVEY, **options):
    return make_job(points, **{"extent": GRID.extent, "cell_size": 1, **options})


def in_tiles(job, memory=12, scheduler="", folder=None, progress=None, **settings):
    with Tiling(memory, scheduler, folder) as tiling:
        fit = odetlap(job, tiling=tiling, progress=progress, **settings)
        assert len(fit.first.surface.files) >= 3
        return fit.raster(), fit.figures["SMOOTHING_USED"]


def assert_close(tiled, single, faulted=False):
    assert np.array_equal(np.isnan(tiled), np.isnan(single))
    assert np.nanmax(np.abs(tiled - single)) < CLOSE
    # A seam would show as curvature in the difference. At a fault, that jumps as the surface does.
    difference = np.where(ON_FAULT, np.nan, tiled - single) if faulted else tiled - single
    for axis in (0, 1):
        assert np.nanmax(np.abs(np.diff(difference, 2, axis))) < CLOSE / 50


def test_shares_sum_to_one_and_every_point_has_one_core(tmp_path):
    plan, total = Plan(GRID, 96, 36, 3), np.zeros(GRID.shape)
    for tile in plan.tiles:
        total[GRID.slices_of(tile.window)] += np.outer(*plan.shares(tile))
    assert np.allclose(total, 1)
    samples = job_of().samples
    bins = Bins(plan, tmp_path, [samples[:1000], samples[1000:]], Progress())
    assert sum(map(len, bins.around(GRID))) == len(samples)
    for tile in plan.tiles:
        assert len(bins.in_window(tile)) == tile.window.extent.contains(samples.x, samples.y).sum()


def test_the_automatic_smoothing_is_that_of_a_single_solve():
    single = odetlap(job_of())
    tiled, smoothing = in_tiles(job_of())
    assert smoothing == pytest.approx(single.figures["SMOOTHING_USED"], rel=0.02)
    assert_close(tiled, single.raster())


@pytest.mark.parametrize(
    ("settings", "memory"), [({"mode": 1}, 12), ({"mode": 1, "tension": 0.3}, 12), ({"mode": 2}, 35)]
)
def test_a_gap_wider_than_a_tile(settings, memory):
    job = job_of(points_where(SURVEY.x + SURVEY.y < 260))
    assert_close(in_tiles(job, memory, **settings)[0], odetlap(job, **settings).raster())


def test_faults_and_a_shore_that_cross_tiles():
    thrown = SURVEY.z + 400 * (SURVEY.y > np.interp(SURVEY.x, *FAULT.T))
    shore = Point(165, 130).buffer(170).difference(Point(100, 200).buffer(20))
    job = job_of(points_where(SURVEY.x < 270, thrown), faults=LineString(FAULT), boundary=shore, boundary_z=-2500)
    settings = {"smoothing": 8, "tension": 0.1}
    assert_close(in_tiles(job, 35, **settings)[0], odetlap(job, **settings).raster(), faulted=True)


def tangled(seed):
    """A grid, its true values, and faults that wander, cross, and cut off slivers."""
    chance, grid = np.random.default_rng(seed), Grid(0, 300, 1, 300, 360)
    faults = [
        LineString(
            chance.uniform(0, 330, 2)
            + np.cumsum(chance.normal(chance.normal(0, 15, 2), 10, (chance.integers(2, 12), 2)), 0)
        )
        for _ in range(chance.integers(0, 25))
    ]
    return grid, seafloor(grid, seed), faults, chance.choice([0.01, 0.05])


@pytest.mark.parametrize("seed", [2, 16])
@pytest.mark.extra
def test_slivers_between_tangled_faults_are_those_of_a_single_solve(seed):
    grid, truth, faults, share = tangled(seed)
    job = make_job(survey(grid, truth, share, 1, seed), extent=grid.extent, cell_size=1, faults=faults)
    whole, tiled = Progress(), Progress()
    single = odetlap(job, mode=1, progress=whole).raster()
    np.testing.assert_allclose(in_tiles(job, 36, mode=1, progress=tiled)[0], single, atol=0.001 * np.ptp(truth))
    assert tiled.warnings == whole.warnings


@pytest.mark.extra
def test_voids_behind_a_neck_between_faults():
    grid, truth, faults, _ = tangled(5)
    holed, options = np.where(seafloor(grid, 12) > -2950, np.nan, truth), {"faults": faults, "method": 1}
    with Tiling(25) as tiling:
        tiled = fill_voids(holed, grid.transform, tiling=tiling, **options)
    np.testing.assert_allclose(tiled, fill_voids(holed, grid.transform, **options), atol=0.001 * np.ptp(truth))


@pytest.mark.parametrize("gain", [0.4, 1, 1.9, 1000])
def test_sweeps_settle_however_wrong_the_coarse_grids_stiffness(gain):
    relaxation, error = sweeps._Relaxation(GridSpace(Grid(0, 0, 1, 2, 2), Breaks()), 10), np.ones((2, 2))
    for _ in range(4):
        error = error - relaxation.step(gain * error)
        assert np.abs(error).max() < 10
    assert np.abs(error).max() < 0.01


def test_degrees_and_a_small_part_of_wide_data():
    points = Points(SURVEY.x / 100, 50 + SURVEY.y / 100, SURVEY.z)
    job = make_job(points, extent=(1, 1.2, 51, 51.2), cell_size=0.002, geographic=True)
    assert job.full_grid.size > 1_500_000
    assert_close(in_tiles(job, 20, mode=1)[0], odetlap(job, mode=1).raster())


def test_streamed_points_give_the_same_job(monkeypatch):
    monkeypatch.setattr("terrafit.core.tiles.stream._SKETCHED", 200)
    sigma = np.where(SURVEY.track % 4, 1.0, 3.0)
    groups = [Points(*(column[part] for column in (SURVEY.x, SURVEY.y, SURVEY.z, sigma))) for part in np.s_[:900, 900:]]
    options = {"boundary": Point(165, 130).buffer(150), "cell_size": None}
    whole, streamed = Progress(), Progress()
    single = odetlap(make_job(Points(SURVEY.x, SURVEY.y, SURVEY.z, sigma), progress=whole, **options), mode=1)
    with Tiling(1000) as tiling:
        fit = odetlap(stream_job(tiling, groups, progress=streamed, **options), mode=1, tiling=tiling)
        assert fit.job.grid == single.job.grid
        assert (fit.used_count, streamed.warnings) == (single.used_count, whole.warnings)
        assert fit.rmse == pytest.approx(single.rmse, rel=0.01)
        assert_close(fit.raster(), single.raster())


def test_an_interrupted_run_resumes_but_never_from_other_inputs(tmp_path, monkeypatch):
    folder, solved, solve = tmp_path / "tiles", [], grid_system._FitTile.__call__
    monkeypatch.setattr(
        grid_system._FitTile, "__call__", lambda task, progress: solved.append(1) or solve(task, progress)
    )

    def interrupt(job):
        with pytest.raises(CancelledError):
            in_tiles(
                job, folder=folder, progress=Progress(is_cancelled=lambda: len(list(folder.glob("*/*.tile"))) >= 3)
            )
        kept = len(list(folder.glob("*/*.tile")))
        solved.clear()
        return kept

    fresh = in_tiles(job_of())[0]
    count = len(solved)
    kept = interrupt(job_of())
    assert np.array_equal(in_tiles(job_of(), folder=folder)[0], fresh)
    assert len(solved) == count - kept
    assert not folder.exists()
    interrupt(job_of(Points(SURVEY.x, SURVEY.y, SURVEY.z + (np.arange(len(SURVEY.z)) == 7), track=SURVEY.track)))
    assert np.array_equal(in_tiles(job_of(), folder=folder)[0], fresh)
    assert len(solved) == count


def test_too_little_memory_for_any_tile():
    with pytest.raises(TerraFitError, match="Raise MEMORY_LIMIT"):
        in_tiles(job_of(), 1)


@pytest.mark.parametrize(
    ("void", "memory", "options"),
    [
        extra(np.hypot(ROW - 130, COLUMN - 165) < 115, 55, {"faults": LineString(FAULT - [0, GRID.rows])}),
        (ROW + COLUMN > 330, 32, {"method": 1}),
        extra(
            (ROW % 61 != 7) & (COLUMN > 70),
            40,
            {"driver": Field(TRUTH[::10, ::10], (0, 10, 0, 0, 0, -10)), "method": 1},
        ),
    ],
)
def test_a_void_wider_than_a_tile(void, memory, options):
    values, log = np.where(void, np.nan, TRUTH), []
    with Tiling(memory) as tiling:
        tiled = fill_voids(values, tiling=tiling, progress=Progress(on_info=log.append), **options)
    assert any("Working in" in line for line in log)
    assert np.array_equal(tiled[~void], TRUTH[~void])
    assert_close(tiled, fill_voids(values, **options), "faults" in options)


def test_limits_on_voids_hold_across_tiles(run, tmp_path):
    river, lake = (abs(ROW - 100) < 2) & (COLUMN > 5), (abs(ROW - 180) < 3) & (abs(COLUMN - 165) < 150)
    ponds = (ROW % 40 > 32) & (COLUMN % 30 > 22) & (COLUMN < 300)
    source = write(tmp_path / "dem.tif", np.where(river | lake | ponds, np.nan, TRUTH))
    settings = {"RASTER": source, "METHOD": 1, "MEMORY_LIMIT": 6}
    filled, _ = run.surface("fillvoids", FILL_EDGES=False, **settings)
    assert any("Working in" in line for line in run.log.infos)
    assert np.array_equal(np.isnan(filled), river)
    filled, _ = run.surface("fillvoids", MAX_VOID_CELLS=1000, **settings)
    assert np.array_equal(np.isnan(filled), lake)
    assert not list(tmp_path.glob("*.tiles"))


@pytest.fixture
def parameters(tmp_path):
    z = np.where(np.arange(len(SURVEY.z)) == 3, None, SURVEY.z)
    layer = write_points(tmp_path / "survey.gpkg", SURVEY.x, SURVEY.y, EPSG, z=z)
    return {"POINTS": layer, "Z_FIELD": "z", "EXTENT": f"0,330,0,260 [EPSG:{EPSG}]", "CELL_SIZE": 1}


def test_the_plugin_streams_points_into_tiles(run, parameters, tmp_path, monkeypatch):
    monkeypatch.setattr("terrafit.algorithms.large.BYTES_PER_SAMPLE", 10_000)
    monkeypatch.setattr("terrafit.algorithms.large.POINTS_AT_ONCE", 2000)
    monkeypatch.setattr("terrafit.algorithms.reading.vector_input._BATCH", 700)
    monkeypatch.setattr("terrafit.algorithms.reading.bulk.FEWEST_FEATURES", 10**9)
    patch = write(tmp_path / "patch.tif", TRUTH[:20, :20], transform=GRID.transform)
    single = run("odetlap", RASTER=patch, **parameters)
    tiled = run("odetlap", RASTER=patch, MEMORY_LIMIT=12, OUTPUT_CONTOURS=tmp_path / "contours.gpkg", **parameters)
    assert any("Working in" in line for line in run.log.infos)
    assert run.warned("1 of")
    assert_close(read_grid(tiled["OUTPUT"])[0], read_grid(single["OUTPUT"])[0])
    for name in ("USED_COUNT", "SKIPPED_COUNT", "RMSE", "QUADRATIC_ERROR", "SMOOTHING_USED"):
        assert tiled[name] == pytest.approx(single[name], rel=0 if "COUNT" in name else 0.02)
    assert not list(tmp_path.glob("*.tiles"))


def test_the_misfit_of_streamed_points_includes_those_beyond_a_crop():
    points = Points(5 * SURVEY.x, 5 * SURVEY.y, SURVEY.z + 50 * (SURVEY.x > 200) * np.sin(np.arange(len(SURVEY.z))))
    options = {"extent": (0, 60, 0, 60), "cell_size": 1}
    with Tiling(300) as tiling:
        streamed = odetlap(stream_job(tiling, [points], **options), mode=1, smoothing=100, tiling=tiling).rmse
    assert streamed == pytest.approx(odetlap(make_job(points, **options), mode=1, smoothing=100).rmse, rel=0.02)


@pytest.mark.extra
def test_the_standard_error_of_a_tiled_fit():
    job = job_of(points_where(SURVEY.y < 60), extent=(0, 330, 0, 60))
    with Tiling(4.2) as tiling:
        fit = odetlap(job, mode=1, tension=0.5, tiling=tiling)
        assert len(fit.first.surface.files) > 1
        error = job.render(fit.standard_error())
    assert np.allclose(error, job.render(odetlap(job, mode=1, tension=0.5).standard_error()), rtol=0.1)


def test_a_cancelled_run_keeps_only_its_tiles(run, parameters, tmp_path):
    class Impatient(Log):
        def __init__(self):
            super().__init__()
            self.progressChanged.connect(lambda _: any(tmp_path.glob("*.tiles/*/*.tile")) and self.cancel())

    parameters.update(MEMORY_LIMIT=12, OUTPUT=tmp_path / "depth.tif")
    assert "Cancelled" in run.error("odetlap", log=Impatient(), **parameters)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["depth.tif.tiles", "survey.gpkg"]
    run("odetlap", **parameters)
    assert any("Resuming" in line for line in run.log.infos)
    assert gdal.Open(str(tmp_path / "depth.tif")).RasterXSize == 330
    assert not list(tmp_path.glob("*.tiles"))


def test_a_scheduler_that_cannot_be_used(run, parameters, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster_module, "_CONNECT_SECONDS", 1)
    with socket.socket() as closed:  # Bound, so that nothing else has the port, but not listening.
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        assert f"{address} could not be used" in run.error("odetlap", SCHEDULER=address, **parameters)
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert "distributed" in run.error("odetlap", SCHEDULER=address, **parameters)


def test_on_a_real_cluster(run, parameters, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    parameters.update(MEMORY_LIMIT=12)
    local, _ = run.surface("odetlap", **parameters)
    with LoopbackCluster(tmp_path) as cluster:
        parameters.update(SCHEDULER=cluster.address)
        with monkeypatch.context() as patch:
            patch.setattr(cluster_module, "_CONNECT_SECONDS", 1)
            assert "no workers" in run.error("odetlap", **parameters)
        bare = cluster.add_worker("")
        assert "has no TerraFit" in run.error("odetlap", **parameters)
        bare.kill()
        doomed, _ = cluster.add_worker(), cluster.add_worker()
        with monkeypatch.context() as patch:
            patch.setattr("terrafit.core.__version__", "0.0.1")
            assert "wheel of version 0.0.1" in run.error("odetlap", **parameters)

        source = write(tmp_path / "dem.tif", np.where(np.hypot(ROW - 130, COLUMN - 165) < 30, np.nan, TRUTH))
        remote, _ = run.surface("fillvoids", RASTER=source, METHOD=1, SCHEDULER=cluster.address)
        assert np.allclose(remote, run.surface("fillvoids", RASTER=source, METHOD=1)[0], atol=1e-3, rtol=0)

        log = Log()
        log.progressChanged.connect(lambda _: any(tmp_path.glob("*.tiles/*/*.tile")) and doomed.kill())
        assert np.allclose(run.surface("odetlap", log=log, **parameters)[0], local, atol=1e-3, rtol=0)
        assert doomed.wait(10) < 0

        log = Log()
        log.progressChanged.connect(lambda _: any(tmp_path.glob("*.tiles/*/*.tile")) and cluster.scheduler.kill())
        assert "could not be used" in run.error("odetlap", log=log, **parameters)


def test_a_strip_narrower_than_the_coarse_stencil():
    x = np.linspace(0, 4000, 200)
    job = make_job(Points(x, 0 * x, 1000 * np.sin(x / 100)), extent=(0, 4000, -1.5, 1.5), cell_size=1)
    assert_close(in_tiles(job, 2, stiffness=1, smoothing=2)[0], odetlap(job, stiffness=1, smoothing=2).raster())
