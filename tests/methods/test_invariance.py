"""Units, order, CRS and cropping do not change the answer."""

import awkward
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EPSG, EXTENT, SOUTH, WEST, extra, hill, scatter

from benchmarks.cases import bilinear
from terrafit import core
from tools.layers import write_points

X, Y = scatter(100, seed=3)
Z = hill(X, Y) + np.random.default_rng(0).normal(0, 0.2, 100)
METHODS = {
    "odetlap": core.odetlap,
    "spline": core.spline,
    "spaa": core.spaa,
    "hasm": core.hasm,
    "kriging": core.kriging,
    "adaptive": core.adaptive,
    "auto": core.best_surface,
}
SLOW = ("hasm", "adaptive", "auto")
FOOT = 0.3048
_plain = {}


def surface(method, x, y, z, scale=1.0, shift=0.0):
    extent = scale * np.array([WEST, WEST + 1000, SOUTH, SOUTH + 1000]) + shift
    job = core.make_job(core.Points(scale * x + shift, scale * y + shift, z), extent=extent, cell_size=25 * scale)
    return METHODS[method](job).raster()


@pytest.mark.parametrize("method", [extra(name) if name in SLOW else name for name in METHODS])
@settings(max_examples=2)
@given(
    st.sampled_from([1 / FOOT, 1e-3, 40.0]),
    st.floats(-1e6, 1e6),
    st.sampled_from([-1 / FOOT, 1e-4, 1e3]),
    st.integers(0, 9),
)
def test_moving_scaling_and_reordering_the_data_does_likewise_to_the_surface(method, scale, shift, z_scale, seed):
    if method not in _plain:
        _plain[method] = surface(method, X, Y, Z)
    order = np.random.default_rng(seed).permutation(len(Z))
    changed = surface(method, X[order], Y[order], z_scale * Z[order] + shift, scale, shift)
    assert np.abs((changed - shift) / z_scale - _plain[method]).max() <= 0.002 * np.ptp(Z)


@pytest.mark.parametrize("algorithm", [extra(name) if name in SLOW else name for name in METHODS])
def test_another_crs_or_a_crop_changes_little(run, tmp_path, algorithm):
    data = {"POINTS": write_points(tmp_path / "p.gpkg", X, Y, EPSG, z=Z), "Z_FIELD": "z"}
    whole, grid = run.surface(algorithm, **data, EXTENT=EXTENT, CELL_SIZE=10)

    part, _ = run.surface(
        algorithm, **data, EXTENT=f"{WEST + 300},{WEST + 600},{SOUTH + 500},{SOUTH + 900}", CELL_SIZE=10
    )
    assert np.abs(part - whole[10:50, 30:60]).max() <= 0.02 * np.ptp(Z)

    feet = "+proj=utm +zone=31 +datum=WGS84 +units=ft"
    in_feet, _ = run.surface(algorithm, **data, EXTENT=EXTENT, CELL_SIZE=10 / FOOT, TARGET_CRS=f"PROJ:{feet}")
    assert np.abs(in_feet[:100, :100] - whole).max() <= 0.002 * np.ptp(Z)

    x, y = (axis.reshape(100, 100)[15:85, 15:85].ravel() for axis in grid.centres())
    for epsg, cell in [(4326, 0.0001), *[(32632, 10)] * (algorithm == "odetlap")]:
        other = run.surface(algorithm, **data, CELL_SIZE=cell, TARGET_CRS=f"EPSG:{epsg}")
        assert np.abs(
            bilinear(*other, *awkward.moved(x, y, epsg)) - whole[15:85, 15:85].ravel()
        ).max() <= 0.002 * np.ptp(Z), epsg
