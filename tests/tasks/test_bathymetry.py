"""Charts of basins and channels whose depths, areas and volumes are known."""

import csv
from pathlib import Path

import numpy as np
import pytest
from osgeo import ogr
from shapely.geometry import LineString, Point
from support import EPSG, SOUTH, WEST

from terrafit.core import Points, Progress, TerraFitError, bathymetry
from terrafit.core.data.value_kind import ValueKind
from terrafit.core.methods.odetlap.method import Odetlap
from terrafit.core.tasks import auto
from terrafit.core.tasks.bathymetry.datum import Datum, datum_of
from tools.layers import read_features, read_grid, write_lines, write_points

RADIUS, DEEPEST = 500, 20
AREA = np.pi * RADIUS**2
ANGLE = np.linspace(0.01, np.pi - 0.01, 80)
ARC = RADIUS * np.column_stack([np.cos(ANGLE), np.sin(ANGLE)])


@pytest.fixture(autouse=True)
def one_method(monkeypatch):
    """What is tested here comes before and after the choice among methods."""
    monkeypatch.setattr(auto, "methods_for", lambda *_: ([Odetlap()], False))
    monkeypatch.setattr(Odetlap, "candidates", lambda *_: [Odetlap(smoothing=1.0)])


def soundings(reach=0.8):
    x, y = np.meshgrid(np.arange(-500, 500, 40.0), np.arange(-450, 500, 100.0))
    kept = np.hypot(x, y) < reach * RADIUS
    return x[kept], y[kept]


def paraboloid(x, y):
    return DEEPEST * (1 - (x**2 + y**2) / RADIUS**2)


def layers(folder, z, epsg=EPSG, origin=(WEST, SOUTH), metres=(1, 1)):
    x, y = soundings()
    return {
        "POINTS": write_points(folder / "p.gpkg", *(np.column_stack([x, y]) / metres + origin).T, epsg, z=z(x, y)),
        "Z_FIELD": "z",
        "SHORE": write_lines(folder / "s.gpkg", [arc / metres + origin for arc in (ARC, -ARC)], epsg),
    }


def test_a_basin_in_qgis_with_every_output(run, tmp_path):
    files = {"STD": "std.tif", "CONTOURS": "c.gpkg", "BANDS": "b.gpkg", "CURVE": "t.csv", "REPORT": "r.html"}
    outputs = {f"OUTPUT_{name}": tmp_path / file for name, file in files.items()}
    given = layers(tmp_path, lambda x, y: 312.5 - paraboloid(x, y))
    result = run("bathymetry", **given, **outputs, WATER_LEVEL=312.5, CELL_SIZE=20, CONTOUR_INTERVAL=5)
    assert not run.log.warnings
    assert result["AREA"] == pytest.approx(AREA, rel=2e-3)
    assert result["VOLUME"] == pytest.approx(AREA * DEEPEST / 2, rel=5e-3)
    assert 0 < result["VOLUME_STD"] < 0.02 * result["VOLUME"]
    assert (result["MEAN_DEPTH"], result["MAX_DEPTH"]) == pytest.approx((DEEPEST / 2, DEEPEST), rel=5e-3)
    values, grid = read_grid(result["OUTPUT"])
    assert np.nanmax(np.abs(312.5 - values - paraboloid(*np.meshgrid(grid.x - WEST, grid.y - SOUTH)))) < 0.15
    assert np.nanmax(values) <= 312.5

    lines, fields = read_features(result["OUTPUT_CONTOURS"])
    assert sorted(zip(fields["depth"], fields["z"]))[:3] == [(5, 307.5), (10, 302.5), (15, 297.5)]
    assert lines[list(fields["depth"]).index(15)].length == pytest.approx(np.pi * RADIUS, rel=0.01)
    fields = read_features(result["OUTPUT_BANDS"])[1]
    assert np.bincount(fields["depth_min"].astype(int) // 5, fields["area"])[:4] == pytest.approx(AREA / 4, rel=0.02)
    assert fields["area"].sum() == pytest.approx(result["AREA"])
    rows = list(csv.DictReader(Path(result["OUTPUT_CURVE"]).read_text().splitlines()))
    level, area, volume = (np.array([float(row[name]) for row in rows]) for name in ("level", "area", "volume"))
    left = 1 - (312.5 - level) / DEEPEST
    assert area == pytest.approx(AREA * left, abs=0.01 * AREA)
    assert volume == pytest.approx(result["VOLUME"] * left**2, abs=0.005 * result["VOLUME"])
    assert "78.5" in Path(result["OUTPUT_REPORT"]).read_text("utf-8").partition(" ha<")[0][-6:]


@pytest.mark.parametrize(
    ("epsg", "origin", "metres", "unit"),
    [
        (4326, (180, 60), (55_800, 111_412), 1),
        (3857, (0, 8_399_738), (0.50126, 0.50042), 1),
        (2263, (984_250, 200_000), (0.3048, 0.3048), -0.3048),
    ],
)
def test_areas_and_volumes_are_true_in_any_crs(run, tmp_path, epsg, origin, metres, unit):
    given = layers(tmp_path, lambda x, y: paraboloid(x, y) / unit, epsg, origin, metres)
    result = run("bathymetry", **given, CELL_SIZE=40 / metres[1], OUTPUT_CURVE=tmp_path / "curve.gpkg")
    assert (result["AREA"], result["VOLUME"]) == pytest.approx((AREA, AREA * DEEPEST / 2), rel=5e-3)
    assert np.nanmax(read_grid(result["OUTPUT"])[0] * unit) == pytest.approx(DEEPEST, rel=0.01)
    file = ogr.Open(str(tmp_path / "curve.gpkg"))
    assert (file.GetLayer(0).GetGeomType(), next(iter(file.GetLayer(0)))["area"]) == (ogr.wkbNone, result["AREA"])


def test_a_steep_bank_does_not_drag_the_soundings_up():
    x, y = soundings(reach=0.95)
    chart = bathymetry(Points(x, y, -10 - x / 200), shore=Point(0, 0).buffer(RADIUS, 64), cell_size=10)
    assert np.abs(chart.fit.residuals).max() < 0.1
    assert np.abs(chart.fit.at(0.93 * ARC[:, 0], 0.93 * ARC[:, 1]) + 10 + 0.93 * ARC[:, 0] / 200).max() < 0.4
    assert np.abs(chart.fit.at(*(0.9995 * ARC).T)).mean() < 1


def test_a_river_keeps_its_deep_side_round_a_bend_and_through_its_ends():
    def bed(angle, across):
        radius = 200 + 25 * across
        return radius * np.cos(angle), radius * np.sin(angle), 3 * (1 - across**2) * (1 + 0.6 * np.sin(4 * across))

    sections = np.meshgrid(np.linspace(0.1, 2.9, 6), np.linspace(-0.95, 0.95, 20), indexing="ij")
    banks = [LineString(np.column_stack(bed(np.linspace(0, 3, 99), side)[:2])) for side in (-1, 1)]
    chart = bathymetry(Points(*bed(*sections), track=sections[0]), shore=banks, cell_size=3)
    x, y, depth = bed(
        *np.meshgrid(np.linspace(0.015, 2.985, 90), np.linspace(-0.98, 0.98, 15))
    )  # To a cell of its ends.
    assert np.abs(chart.fit.at(x, y) - depth.ravel()).max() < 0.4
    x, y, depth = bed(0, np.linspace(-0.999, 0.999, 1000))
    assert chart.volume == pytest.approx(3 * 50 * np.mean(x * depth), rel=0.01)


def test_a_few_soundings_still_give_a_chart(run, tmp_path):
    given = layers(tmp_path, lambda x, y: np.where(np.arange(len(x)) % 50, np.nan, paraboloid(x, y)))
    result = run("bathymetry", **given, CELL_SIZE=25, OUTPUT_REPORT=tmp_path / "r.html")
    assert result["VOLUME"] == pytest.approx(AREA * DEEPEST / 2, rel=0.15)
    assert result["VOLUME_STD"] is None


@pytest.mark.parametrize(
    ("z", "level", "kind", "datum", "warning"),
    [
        ([1, 5, 9], 0, 0, Datum(0, 1), ""),
        ([-1, -5, -9], 0, 2, Datum(0, -1), ""),
        ([1, 5, 9], 120, 2, Datum(0, 1), ""),
        ([85, 90, 93.2], 93, 0, Datum(93, -1), "1 soundings are above the water"),
        ([85, 90, 93], 0, 0, Datum(0, 1), "shallowest sounding is 85 deep"),
    ],
)
def test_which_way_is_down(z, level, kind, datum, warning):
    progress = Progress(on_warning=lambda _: None)
    assert datum_of(np.array(z, float), level, ValueKind(kind), progress) == datum
    assert [warning in text for text in progress.warnings] == [True] * bool(warning)


def test_a_bed_above_its_water_is_refused():
    with pytest.raises(TerraFitError, match="correct WATER_LEVEL"):
        datum_of(np.array([85.0, 90, 93]), 0, ValueKind.HEIGHTS, Progress())
