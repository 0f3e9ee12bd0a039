import numpy as np
import pytest
from shapely.geometry import LineString

from terrafit.core import Points, Progress, Tiling, make_job, odetlap, spaa
from terrafit.core.prepare.outliers import find_outliers
from terrafit.core.tiles.stream import stream_job

RANDOM = np.random.default_rng(0)
ALONG, ACROSS = (each.ravel() for each in np.meshgrid(np.arange(0, 400, 2.0), np.arange(0, 400, 40.0)))
X, Y = RANDOM.uniform(0, 400, (2, 2000))
NOISE = RANDOM.normal(0, 0.05, 2000)
WRONG = [50, 333, 334, 900, 1450, 1999]


def bed(x, y):
    return 20 + 0.01 * x + np.sin(y / 80)


def soundings(x, y):
    z = bed(x, y) + NOISE
    z[WRONG] *= [0, 2, 2, 0, 1.2, 2]
    return Points(x, y, z)


def found(points, **options):
    job = make_job(points, **options)
    return np.flatnonzero(find_outliers(job.samples, job.breaks)).tolist()


@pytest.mark.parametrize("places", [(X, Y), (ALONG, ACROSS)], ids=["scatter", "tracks"])
def test_zeros_double_echoes_and_spikes_are_found_and_nothing_else(places):
    assert found(soundings(*places)) == WRONG


@pytest.mark.parametrize(
    "feature",
    [30 * (X + 0.3 * Y > 200), 30 * ((X > 200) & (Y > 200)), 500 * np.exp(-((X - 200) ** 2 + (Y - 200) ** 2) / 150)],
    ids=["cliff", "corner", "hot spot"],
)
def test_a_cliff_or_a_hot_spot_is_no_outlier(feature):
    assert found(Points(X, Y, bed(X, Y) + NOISE + feature)) == []


def test_a_lone_pick_in_its_own_block_is_no_outlier():
    points, block = (
        soundings(X, Y),
        LineString([(X[50] + dx, Y[50] + dy) for dx, dy in [(-1, -1), (1, -1), (0, 2), (-1, -1)]]),
    )
    assert found(points, faults=block, cell_size=0.2) == WRONG[1:]


@pytest.mark.parametrize("method", [odetlap, spaa])
@pytest.mark.parametrize("leave_out", [0, 1])
def test_they_are_counted_marked_and_left_out_on_request(method, leave_out):
    progress = Progress()
    fit = method(make_job(soundings(X, Y), cell_size=5, outliers=leave_out), progress=progress)
    assert fit.figures["OUTLIER_COUNT"] == len(WRONG)
    assert sum("outliers" in warning for warning in progress.warnings) == 1
    table = fit.residual_table()
    assert len(table.shapes) == 2000
    assert sorted(table.shapes[table.columns["outlier"] == 1, 0]) == sorted(X[WRONG])
    assert (np.abs(fit.raster().ravel() - bed(*fit.job.grid.centres())).max() < 0.25) == leave_out


def test_they_are_left_out_of_points_that_stay_on_disk(tmp_path):
    with Tiling(100, folder=tmp_path / "tiles") as tiling:
        fit = odetlap(stream_job(tiling, [soundings(X, Y)], cell_size=5, outliers=1), tiling=tiling)
        assert (fit.figures["OUTLIER_COUNT"], fit.used_count) == (len(WRONG), 2000 - len(WRONG))
        assert np.abs(fit.raster().ravel() - bed(*fit.job.grid.centres())).max() < 0.25


def test_stations_with_several_dates_are_pointed_out_but_repeated_readings_are_not():
    x, y = np.tile(X[:20], 3), np.tile(Y[:20], 3)
    for dates, expected in ([0, 10, 26], 1), ([0, 0.01, 0.02], 0):
        progress = Progress()
        make_job(Points(x, y, bed(x, y) + np.repeat(dates, 20)), progress=progress)
        assert (
            sum("60 features share 20 positions, with values up to 26" in each for each in progress.warnings)
            == expected
        )
        assert len(progress.warnings) == expected
