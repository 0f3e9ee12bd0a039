"""The small jobs in ../shared/failing/maps, each of which once gave a map that could not be."""

import json

import numpy as np
import pytest

from benchmarks.cases import bilinear
from tools import SHARED
from tools.layers import read_features, read_grid

pytestmark = pytest.mark.shared


@pytest.fixture
def job(run, tmp_path):
    def start(name, algorithm=None, **more):
        folder = SHARED / "failing" / "maps" / name
        case = json.loads((folder / "case.json").read_text())
        parameters = {
            key: (tmp_path if key.startswith("OUTPUT") else folder) / value if "." in str(value)[-8:-3] else value
            for key, value in case["parameters"].items()
        }
        result = run(algorithm or case["algorithm"].split(":")[1], **parameters, **more)
        return result, *read_grid(result["OUTPUT"])

    return start


def from_corner(grid):
    return (centres.reshape(grid.shape) - corner for centres, corner in zip(grid.centres(), (500_000, 5_000_000)))


@pytest.mark.extra
def test_contour_valley(job):
    _, values, grid = job("contour-valley")
    assert 100 <= bilinear(values, grid, np.array([500_600.0]), np.array([5_000_405.0]))[0] <= 110
    assert np.nanmin(values) >= 99


def test_corridor_blowup(job):
    values = job("corridor-blowup")[1]
    assert 160 <= np.nanmin(values) <= np.nanmax(values) <= 235


def test_fault_sparse_wells(job):
    result, values, grid = job("fault-sparse-wells")
    x, y = from_corner(grid)
    west, east = x > 1500 + 0.1 * y, x > 2000 + 0.1 * y
    truth = 2000 + 0.02 * x - 60 * np.exp(-((x - 2000) ** 2 + (y - 2000) ** 2) / 1200**2) + 50 * west + 40 * east
    assert np.mean((np.abs(values - truth) <= 1.96 * read_grid(result["OUTPUT_STD"])[0])[west & ~east]) >= 0.8


def test_negative_concentration(job, run):
    job("negative-concentration")
    assert run.warned("VALUE_KIND")
    assert job("negative-concentration", VALUE_KIND=3)[1].min() >= 0


def test_sounding_spikes(job, run):
    assert job("sounding-spikes")[0]["OUTLIER_COUNT"] == 10
    assert run.warned("10 values look like outliers")
    _, values, grid = job("sounding-spikes", OUTLIERS=1)
    x, y = from_corner(grid)
    assert np.abs(values + 20 + 0.01 * x - np.sin(y / 80)).max() < 0.25


def test_stations_many_dates(job, run):
    job("stations-many-dates")
    assert run.warned("60 features share 20 positions, with values up to 26 apart")


@pytest.mark.extra
def test_global_seam(job):
    values = job("global-seam")[1]
    assert np.abs(values[:, 0] - values[:, -1]).max() < 0.4


def test_polygon_as_lines(job):
    _, values, grid = job("polygon-as-lines")
    assert bilinear(values, grid, np.array([500_050.0]), np.array([5_000_050.0]))[0] == pytest.approx(2, abs=0.05)


def test_lake_cut_off(job):
    _, values, grid = job("lake-cut-off", "odetlap")
    (lake,), _ = read_features(SHARED / "failing" / "maps" / "lake-cut-off" / "lake.geojson")
    assert np.isfinite(values).sum() * grid.cell**2 > 0.99 * lake.area
