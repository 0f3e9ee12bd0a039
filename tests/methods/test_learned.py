"""The learnt correction."""

from pathlib import Path

import numpy as np
import pytest
from matplotlib import cbook
from shapely.geometry import LineString, box
from skimage.measure import find_contours
from support import EPSG

from terrafit.core import CancelledError, Grid, Lines, Points, Progress, adaptive, best_surface, fill_voids, make_job
from terrafit.core.data.synthetic import seafloor
from terrafit.core.methods.learned.features import INPUTS, ORIENTATIONS
from terrafit.core.methods.learned.network import WEIGHTS, trained_network
from tools.layers import write_lines

GRID = Grid(0, 72, 1, 72, 80)
SAMPLE = Path(cbook.get_sample_data("jacksboro_fault_dem.npz", asfileobj=False))  # It was not trained on this.
GROUND = np.load(SAMPLE)["elevation"][100:172, 120:200].astype(float) if SAMPLE.exists() else seafloor(GRID)
on_real_ground = pytest.mark.skipif(not SAMPLE.exists(), reason="this Matplotlib has no sample data")
CELLS = np.random.default_rng(0).choice(GRID.size, 400, replace=False)
X, Y, Z = *GRID.centres(CELLS), GROUND.ravel()[CELLS]
GIVEN = {"smoothing": 0.5, "stretch": 1, "strength": 0.8, "passes": 1, "tension": 0, "stiffness": 0}


def corrected(*data, extent=GRID.extent, cell_size=1, learned=True, **options):
    return adaptive(make_job(*data, extent=extent, cell_size=cell_size, **options), **GIVEN, learned=learned)


def contours(ground, interval):
    levels = np.arange(interval * (ground.min() // interval) + interval / 2 + 0.01, ground.max(), interval)
    found = [(line, level) for level in levels for line in find_contours(ground, level)]
    return Lines([np.column_stack([line[:, 1] + 0.5, 71.5 - line[:, 0], np.full(len(line), z)]) for line, z in found])


def test_the_forward_pass_is_that_of_the_training_framework():
    with np.load(Path(__file__).with_name("forward_pass.npz")) as stored:
        assert stored["outputs"].std() > 0.01
        np.testing.assert_allclose(trained_network()(stored["inputs"].astype(np.float32)), stored["outputs"], atol=1e-4)


def test_the_weights_are_small_and_plain_numbers():
    assert WEIGHTS.stat().st_size < 1e6
    with np.load(WEIGHTS, allow_pickle=False) as stored:
        assert {stored[name].dtype for name in stored.files} == {np.dtype(np.float16)}


def test_blocks_join_without_a_seam_and_can_be_cancelled():
    inputs, network = np.random.default_rng(0).normal(size=(43, 301, INPUTS)).astype(np.float32), trained_network()
    np.testing.assert_allclose(network.in_blocks(inputs, Progress(), 80), network(inputs), atol=1e-4)
    with pytest.raises(CancelledError):
        network.in_blocks(inputs, Progress(is_cancelled=lambda: True))


def test_it_is_blind_to_units_offsets_and_orientation_and_is_told_of_depths():
    assert ORIENTATIONS == 8
    plain, close = corrected(Points(X, Y, Z)).raster(), 2e-4 * np.ptp(Z)
    feet = corrected(Points(3 * X + 1e6, 3 * Y, Z / 0.3048 + 1e6), extent=(1e6, 1e6 + 240, 0, 216), cell_size=3)
    np.testing.assert_allclose((feet.raster() - 1e6) * 0.3048, plain, atol=close)
    turned = corrected(Points(72 - Y, X, Z), extent=(0, 72, 0, 80))
    np.testing.assert_allclose(turned.raster(), np.rot90(plain), atol=10 * close)
    np.testing.assert_allclose(corrected(Points(X, Y, -Z), value_kind=2).raster(), -plain, atol=close)
    assert np.abs(corrected(Points(X, Y, -Z)).raster() + plain).max() > 20 * close


@on_real_ground
@pytest.mark.parametrize("finer", [1, 3])
def test_it_gains_on_real_contours_and_keeps_to_them(finer):
    lines, pick = contours(GROUND, 80), np.s_[finer // 2 :: finer, finer // 2 :: finer]
    with_it, without = (corrected(lines, cell_size=1 / finer, learned=learned) for learned in (True, False))
    assert np.abs(with_it.raster()[pick] - GROUND).mean() < 0.93 * np.abs(without.raster()[pick] - GROUND).mean()
    assert with_it.rmse < 0.02 * 80
    assert np.mean(np.abs(with_it.raster()[pick] - GROUND) > 80) < 0.002


def test_it_leaves_no_lip_where_the_contours_end():
    x, y = np.meshgrid(GRID.x, GRID.y)
    values = corrected(contours(2 * y + 10 * np.sin(x / 15), 40), cell_size=1 / 3).raster()
    bend = np.abs(np.diff(values, 2, axis=1)).mean(axis=0)
    assert max(bend[0], bend[-1]) < 0.06


def test_planes_a_fault_and_a_boundary_come_back():
    def planes(x, y):
        return 3 * x - y + 200 * (x > 40)

    fit = corrected(Points(X, Y, planes(X, Y)), faults=LineString([(40, -5), (40, 80)]), boundary=box(0, 0, 70, 72))
    x, y = np.meshgrid(GRID.x, GRID.y)
    np.testing.assert_allclose(fit.raster(), np.where(x < 70, planes(x, y), np.nan), atol=1e-3)


@pytest.mark.extra
def test_auto_leaves_it_out_of_a_field_that_is_no_ground():
    x, y = np.meshgrid(GRID.x, GRID.y)
    waves = 100 * np.sin(x / 13) * np.cos(y / 17)
    fit = best_surface(make_job(contours(waves, 20), extent=GRID.extent, cell_size=1))
    plain = best_surface(make_job(contours(waves, 20), extent=GRID.extent, cell_size=1), learned=False)
    assert np.abs(fit.raster() - waves).mean() < 1.02 * np.abs(plain.raster() - waves).mean()
    progress = Progress()
    adaptive(make_job(Points(X, Y, Z), cell_size=2, value_kind=4), **GIVEN, learned=True, progress=progress)
    assert any("LEARNED was not used" in warning for warning in progress.warnings)


@on_real_ground
def test_in_qgis_auto_uses_it_unless_told_not_to_and_says_so(run, tmp_path):
    parts = contours(GROUND, 80).parts
    layer = write_lines(
        tmp_path / "contours.gpkg", [part[:, :2] for part in parts], EPSG, z=[part[0, 2] for part in parts]
    )
    data = {"LINES": layer, "LINES_Z_FIELD": "z", "EXTENT": "0,80,0,72", "CELL_SIZE": 1}
    with_it, _ = run.surface("auto", **data, VALUE_KIND=1, OUTPUT_REPORT=tmp_path / "report.html")
    assert any("network trained on real ground" in line for line in run.log.infos)
    assert "A small network" in (tmp_path / "report.html").read_text("utf-8")
    without, _ = run.surface("auto", **data, LEARNED=False)
    assert not any("network" in line for line in run.log.infos)
    assert np.abs(with_it - GROUND).mean() < 0.95 * np.abs(without - GROUND).mean()


@on_real_ground
def test_a_learnt_fill_changes_only_the_voids_and_meets_their_rims():
    row, column = np.indices(GRID.shape)
    void = (np.hypot(row - 25, column - 25) < 9) | (np.hypot(row - 48, column - 58) < 7)
    plain, learnt = (fill_voids(np.where(void, np.nan, GROUND), method=1, learned=on) for on in (False, True))
    change, rim = np.abs(learnt - plain), void & (np.hypot(row - 25, column - 25) > 8) & (column < 40)
    assert np.array_equal(learnt[~void], GROUND[~void])
    assert 0 < change[rim].mean() < 0.7 * change[void].mean()
    assert np.abs(learnt - GROUND)[void].mean() < 1.05 * np.abs(plain - GROUND)[void].mean()
