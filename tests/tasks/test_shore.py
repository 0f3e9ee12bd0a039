"""The water within a shore, as people digitise one."""

import json

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box, shape

from terrafit.core import Progress, TerraFitError
from terrafit.core.tasks.bathymetry.water import water_within
from tools import SHARED

SOUNDINGS = np.array([[-300.0, 0], [-250, 200], [0, -300], [300, 300]])
LAKE, ISLAND, POND = np.pi * 500**2, np.pi * 100**2, np.pi * 40**2


def arc(start=0, end=360, radius=500, centre=(0, 0)):
    angle = np.radians(np.linspace(start, end, 200))
    return LineString((radius * np.column_stack([np.cos(angle), np.sin(angle)]) + centre).round(6))


def water(shore, soundings=SOUNDINGS):
    progress = Progress(on_warning=lambda _: None)
    return water_within(shore, soundings, False, progress), progress.warnings


@pytest.mark.parametrize(
    ("shore", "area"),
    [
        ([arc(0.5, 179.5), arc(359.5, 180.5)], LAKE),
        ([arc(start + 0.3, start + 10) for start in np.random.default_rng(0).permutation(36) * 10], LAKE),
        ([arc(0, 181), arc(180, 361, 500.2)], LAKE),  # They overlap, and never meet.
        ([arc(), arc(), arc(2, 358, 100)], LAKE - ISLAND),
        ([arc(), arc(radius=100), arc(radius=40)], LAKE - ISLAND),  # A pond on the island has no soundings.
        ([arc(), box(-900, -900, 900, 900).exterior], LAKE),
        ([arc(), LineString([(0, -505), (0, 505)])], LAKE),
        (
            [LineString([(-405, -400), (405, -400)]), LineString([(400, -405), (400, 400), (-400, 400), (-400, -397)])],
            64e4,
        ),
        ([Point(0, 0).buffer(500, 64), Point(0, 0).buffer(100, 64)], LAKE - ISLAND),
        ([Point(0, 0).buffer(500, 64), arc(radius=100)], LAKE - ISLAND),
        ([box(-400, -400, 10, 400), box(-10, -400, 400, 400)], 64e4),
    ],
)
def test_lines_and_polygons_enclose_the_water(shore, area):
    found, warnings = water(shore)
    assert found.shape.area == pytest.approx(area, rel=1e-3)
    assert (found.shape.geom_type, found.open_ends) == ("Polygon", [])
    assert not [warning for warning in warnings if "gap" in warning]


def test_a_sounded_pond_on_an_island_is_water():
    found, _ = water([arc(), arc(radius=100), arc(radius=40)], np.vstack([SOUNDINGS, [0, 0]]))
    assert found.shape.area == pytest.approx(LAKE - ISLAND + POND, rel=1e-3)


def test_gaps_and_unsounded_water_are_placed():
    assert "at (498.09735, 0)" in water([arc(5, 355)])[1][0]
    assert "around (2000" in water([arc(), box(1900, -100, 2100, 100).exterior])[1][0]
    assert "(200, 0) – (-200, 0)" in water([arc(), arc(0, 180, 200)])[1][0].replace("-0)", "0)")
    for shore in ([arc(0, 270)], [arc(0, 180)], [arc(0, 179), arc(180, 270)]):
        with pytest.raises(TerraFitError, match=r"too wide to close: .*\(500, 0\)"):
            water(shore)
    with pytest.raises(TerraFitError, match="No sounding lies within the shore"):
        water([arc(centre=(5000, 0))])


@pytest.mark.parametrize("as_polygon", [False, True])
def test_a_river_has_two_open_ends(as_polygon):
    middle = arc(0, 120)
    shore = middle.buffer(30, cap_style=2) if as_polygon else [arc(0, 120, 470), arc(120, 61, 530), arc(0, 60, 530)]
    found, warnings = water(shore, np.array(middle.coords)[10:-10])
    assert found.shape.area == pytest.approx(60 * middle.length, rel=1e-3)
    ends = sorted(end[[0, -1]].mean(axis=0).tolist() for end in found.open_ends)
    assert np.allclose(ends, [[-250, 433], [500, 0]], atol=1)
    assert not warnings
    assert not water(middle.buffer(30), np.array(middle.coords))[0].open_ends  # An oxbow lake's ends are round.


@pytest.mark.shared
def test_opinicon_is_one_lake_with_its_islands():
    folder = SHARED / "data" / "opinicon-lake"
    lines = [shape(each["geometry"]) for each in json.loads((folder / "shoreline.geojson").read_text())["features"]]
    found, warnings = water(lines, np.loadtxt(folder / "soundings.csv.gz", delimiter=",", skiprows=1, usecols=(0, 1)))
    assert found.shape.area == pytest.approx(788e4, rel=0.01)
    assert (len(found.shape.interiors), found.open_ends, warnings) == (56, [], [])
