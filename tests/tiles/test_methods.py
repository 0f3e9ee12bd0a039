"""Every method in tiles, beside its single solve."""

import numpy as np
import pytest
from shapely.geometry import LineString
from support import EPSG, extra

from benchmarks.speed_tiles import LoopbackCluster
from terrafit.core import Grid, Points, Progress, Tiling, adaptive, make_job
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.methods.adaptive.method import Adaptive
from terrafit.core.methods.odetlap.method import Odetlap
from terrafit.core.tasks.auto import best_of
from terrafit.core.validation import held_out
from terrafit.core.validation.tuning import GridSettings
from tools.layers import write_points

GRID = Grid(0, 120, 1, 120, 260)
TRUTH = seafloor(GRID)
SURVEY = survey(GRID, TRUTH, 0.08)
GIVEN = {"strength": 0.8, "smoothing": 0.5, "tension": 0, "stiffness": 0, "passes": 1, "stretch": 4}


def job_of(**options):
    return make_job(SURVEY, extent=GRID.extent, cell_size=1, **options)


def assert_no_seam(tiled, single):
    close = 0.002 * np.ptp(single)
    assert np.abs(tiled - single).max() < close
    for axis in (0, 1):
        assert np.abs(np.diff(tiled - single, 2, axis)).max() < close / 5


@pytest.mark.parametrize(
    ("settings", "options"),
    [
        ({"guides": LineString([(0, 0), (260, 100)])}, {"faults": LineString([(-5, 90.3), (150, 60.2)])}),
        extra({"learned": True}, {}),
    ],
)
def test_the_adaptive_fit_in_tiles(settings, options):
    job, log = job_of(**options), []
    with Tiling(19) as tiling:
        tiled = adaptive(job, **GIVEN, **settings, tiling=tiling, progress=Progress(on_info=log.append)).raster()
    assert any("Working in" in line for line in log)
    assert_no_seam(tiled, adaptive(job, **GIVEN, **settings).raster())


@pytest.mark.extra
def test_auto_chooses_as_in_a_single_solve():
    x, y = np.random.default_rng(0).uniform(0, [260, 120], (120, 2)).T
    job, log = make_job(Points(x, y, 3000 * np.tanh((y - x / 4 - 30) / 20)), extent=GRID.extent, cell_size=1), []
    methods = [Odetlap(), Adaptive()]
    single = best_of(methods, job, Progress())
    with Tiling(19) as tiling:
        tiled = best_of(methods, job.tiled_by(tiling), Progress(on_info=log.append))
        assert any("Working in" in line for line in log)
        assert tiled.solver.calls() == single.solver.calls()
        assert_no_seam(tiled.raster(), single.raster())


def test_large_data_are_tried_on_patches_from_all_over(monkeypatch):
    monkeypatch.setattr(held_out, "_MOST_TRIAL_CELLS", 9000)
    monkeypatch.setattr(held_out, "_FEWEST_TRIED", 1000)
    x, y = np.random.default_rng(0).uniform(0, 300, (2, 20_000))
    validation = held_out.trial_validation(make_job(Points(x, y, 2 * x + y), cell_size=1), Progress())
    held = validation.job.samples[validation.index]
    assert len(validation.job.samples) < 5000
    assert np.histogram2d(held.x, held.y, 3, [(0, 300)] * 2)[0].all()
    assert np.abs(validation.errors(GridSettings(), Progress())).max() < 1e-6
    np.testing.assert_allclose(validation.fitted(GridSettings(), Progress()), held.z)


@pytest.fixture
def parameters(tmp_path):
    layer = write_points(tmp_path / "survey.gpkg", SURVEY.x[::6], SURVEY.y[::6], EPSG, z=SURVEY.z[::6])
    return {"POINTS": layer, "Z_FIELD": "z", "EXTENT": f"0,260,0,120 [EPSG:{EPSG}]", "CELL_SIZE": 1}


def test_a_method_that_cannot_be_tiled_says_which_can(run, parameters):
    assert "auto, adaptive, kriging or odetlap" in run.error("hasm", MEMORY_LIMIT=20, **parameters)


@pytest.mark.extra
def test_on_two_dask_workers(run, parameters, tmp_path):
    pytest.importorskip("distributed")
    given = {name.upper(): value for name, value in GIVEN.items()}
    with LoopbackCluster(tmp_path) as cluster:
        cluster.add_worker(), cluster.add_worker()
        for algorithm, settings, memory in (("kriging", {}, 3), ("adaptive", {**given, "LEARNED": True}, 19)):
            single, _ = run.surface(algorithm, **parameters, **settings)
            tiled, _ = run.surface(algorithm, **parameters, **settings, SCHEDULER=cluster.address, MEMORY_LIMIT=memory)
            assert any("Working in" in line for line in run.log.infos)
            assert_no_seam(tiled, single)
        assert "auto, adaptive, kriging or odetlap" in run.error("spline", SCHEDULER=cluster.address, **parameters)
