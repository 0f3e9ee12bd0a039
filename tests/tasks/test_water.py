"""Level fills, and limits on a fill's values."""

import numpy as np
import pytest
from scipy import ndimage

from terrafit.core import Progress, TerraFitError, Tiling, fill_voids

ROW, COLUMN = np.indices((90, 120))
FROM_SHORE = np.hypot(ROW - 45, COLUMN - 60) - 30
LAKE = FROM_SHORE < 0
BOWL = np.where(LAKE, np.nan, 50 + 0.5 * FROM_SHORE)  # A plate sinks under 45 in the lake.


def level_of(ground, lake=LAKE, **options):
    filled = fill_voids(np.where(lake, np.nan, ground), method=3, **options)
    assert np.array_equal(filled[~lake], ground[~lake])
    assert np.ptp(filled[lake]) == 0
    return filled[lake][0]


@pytest.mark.parametrize("noise", [0, 0.2, 1])
@pytest.mark.parametrize("cliff_from", [120, 60, 40], ids=["flat", "half cliff", "mostly cliff"])
def test_the_level_is_that_of_the_low_shore(noise, cliff_from):
    bank = np.where(cliff_from < COLUMN, 8 + 3 * FROM_SHORE, 0.02 * FROM_SHORE)
    ground = 50 + bank + noise * np.random.default_rng(1).normal(size=ROW.shape)
    assert level_of(ground) == pytest.approx(50, abs=0.03 + 0.35 * noise)


def test_steep_banks_an_outlet_and_blunders_do_not_move_the_level():
    ground = 50 + 2 * FROM_SHORE
    ground[44:47, 90:] = 47
    ground[15, 60] = -500
    assert level_of(ground) == pytest.approx(50, abs=0.15)


@pytest.mark.parametrize("dtype", [np.int16, np.float32])
def test_each_lake_has_its_own_level_in_any_block_and_in_little_memory(dtype):
    lakes = np.zeros((600, 40), int)
    lakes[:9, :9], lakes[200:256, 5:30], lakes[500:530, 10:], lakes[300, 20] = 1, 2, 3, 4
    away, nearest = ndimage.distance_transform_edt(lakes == 0, return_indices=True)
    truth = (100 * lakes[tuple(nearest)] + (away - 1).clip(0)).astype(dtype)
    with Tiling(1) as tiling:
        filled = fill_voids(np.where(lakes, -1, truth).astype(dtype), nodata=-1, method=3, tiling=tiling)
    assert np.array_equal(filled, truth)
    inland = fill_voids(np.where(lakes, -1, truth).astype(dtype), nodata=-1, method=3, fill_edges=False)
    assert np.array_equal(inland, np.where(lakes % 2, -1, truth))


def test_a_level_fill_says_what_it_does_not_use():
    progress = Progress()
    level_of(50 + FROM_SHORE, faults=[], progress=progress)
    assert "neither DRIVER nor FAULTS" in progress.warnings[0]


def test_limits_cut_off_the_fill_and_spare_valid_cells():
    free = fill_voids(BOWL, method=1)
    assert free.min() < 45
    assert np.array_equal(fill_voids(BOWL, method=1, z_min=47, z_max=49), np.where(LAKE, free.clip(47, 49), BOWL))


@pytest.mark.parametrize(
    ("dtype", "nodata", "limits", "expected"),
    [
        (np.uint8, 0, (46.4, 48.6), (47, 48)),
        (np.int16, 46, (46, 49), (47, 49)),
        (np.int16, 49, (46, 49), (46, 48)),
        (np.float32, -1, (46.1, 48.2), (46.1, 48.2)),
        (np.float32, 49, (46, 49), (46, 49)),
    ],
)
def test_neither_rounding_nor_nodata_takes_a_value_past_a_limit(dtype, nodata, limits, expected):
    ground = np.where(LAKE, nodata, 51 + 3 * FROM_SHORE).astype(dtype)
    fill = fill_voids(ground, nodata=nodata, method=1, z_min=limits[0], z_max=limits[1])[LAKE].astype(float)
    assert limits[0] <= fill.min() <= fill.max() <= limits[1]
    assert (fill.min(), fill.max()) == pytest.approx(expected, abs=1e-3)
    assert nodata not in fill


@pytest.mark.parametrize(
    ("limits", "words"), [((5, 4), "Swap"), ((4.2, 4.8), "holds no value"), ((300, None), "holds no value")]
)
def test_limits_that_leave_no_value_are_refused(limits, words):
    with pytest.raises(TerraFitError, match=words):
        fill_voids(np.nan_to_num(BOWL).astype(np.uint8), nodata=0, method=3, z_min=limits[0], z_max=limits[1])
