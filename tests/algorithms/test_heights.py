"""Layers that declare different vertical units."""

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer
from rasters import write
from support import SOUTH, WEST

from terrafit.algorithms import large
from terrafit.core.files.vertical import declared_by_raster, vertical_of_unit
from tools import SHARED
from tools.layers import read_features, read_grid, write_layer

UTM, METRES, FEET, DEPTH = 26915, "26915+5703", "26915+6360", "26915+6357"  # NAVD88, all three.
US_FOOT = 1200 / 3937
CELLS = (WEST, 10.0, 0.0, SOUTH + 200, 0.0, -10.0)
GRID = {"CELL_SIZE": 10, "EXTENT": f"{WEST},{WEST + 200},{SOUTH},{SOUTH + 200}"}
X, Y = np.meshgrid(WEST + 5 + 10 * np.arange(20), SOUTH + 195 - 10 * np.arange(20))
PLANE = 100 + 0.1 * (X - WEST) - 0.05 * (Y - SOUTH)
EAST = X > WEST + 100


def vectors(path, shapes, kind, code, **columns):
    plain = write_layer(path.with_suffix(".fgb"), shapes, kind, UTM, **columns)
    gdal.VectorTranslate(str(path), plain, dstSRS=f"EPSG:{code}", reproject=False)
    return path


def points(path, code, z, where=EAST, **columns):
    shapes = [f"POINT Z ({x} {y} {value})" for x, y, value in zip(X[where], Y[where], z[where])]
    return vectors(path, shapes, ogr.wkbPoint25D, code, z=z[where], **columns)


def raster(path, code, z, unit="", voids=EAST, options=()):
    plain = write(path.with_name("plain.tif"), np.where(voids, -9999, z), -9999, CELLS, UTM)
    file = gdal.Translate(str(path), plain, outputSRS=f"EPSG:{code}", creationOptions=list(options))
    if unit:
        file.GetRasterBand(1).SetUnitType(unit)
    return path


def vertical(path):
    found = declared_by_raster(path, 1)[0]
    return found and (round(found.metres, 7), found.is_down, found.datum)


NAVD88 = "North American Vertical Datum 1988"


@pytest.mark.parametrize(
    ("survey", "dem", "band", "to_survey", "to_dem", "words"),
    [
        (FEET, METRES, "", 1 / US_FOOT, 1, "“US survey foot”, and was converted to “metre”"),
        (METRES, FEET, "", 1, 1 / US_FOOT, "“US survey foot”, and was converted to “metre”"),
        (METRES, UTM, "ft", 1, 1 / 0.3048, "“foot”, and was converted to “metre”"),
        (FEET, UTM, "Meters", 1 / US_FOOT, 1, "“US survey foot”, and was converted to “metre”"),
        (METRES, DEPTH, "", 1, -1, "“metre, positive down”, and was converted to “metre”"),
        (METRES, UTM, "", 1, 1, ""),
    ],
)
def test_points_and_a_raster_meet_in_metres(run, tmp_path, survey, dem, band, to_survey, to_dem, words):
    layers = {
        "POINTS": points(tmp_path / "survey.gpkg", survey, PLANE * to_survey),
        "RASTER": raster(tmp_path / "dem.tif", dem, PLANE * to_dem, band),
    }
    output = run("odetlap", **layers, **GRID, MODE=1)["OUTPUT"]
    assert np.abs(read_grid(output)[0] - PLANE).max() < 1e-3
    assert vertical(output) == (1, False, NAVD88)
    assert [words in warning for warning in run.log.warnings] == [True] * bool(words)


@pytest.mark.parametrize("suffix", ["tif", "nc", "asc", "gpkg"])
def test_one_unit_is_left_as_it_is(run, tmp_path, suffix):
    dem = raster(tmp_path / "dem.tif", FEET, PLANE, "ft", options=["GEOTIFF_VERSION=1.0"])
    output = run("odetlap", RASTER=dem, **GRID, MODE=1, OUTPUT=tmp_path / f"out.{suffix}")["OUTPUT"]
    assert np.abs(read_grid(output)[0] - PLANE)[~EAST].max() < 1e-3
    assert vertical(output) == (round(US_FOOT, 7), False, NAVD88)
    assert not run.warned("vertical")


def test_lines_fields_and_streamed_points(run, tmp_path, monkeypatch):
    monkeypatch.setattr(large, "BYTES_PER_SAMPLE", 1e12)
    rows = [", ".join(f"{x} {y} {-z}" for x, y, z in zip(X[row], Y[row], PLANE[row])) for row in (0, 9, 19)]
    lines = vectors(tmp_path / "lines.gpkg", [f"LINESTRING Z ({row})" for row in rows], ogr.wkbLineString25D, DEPTH)
    survey = points(tmp_path / "survey.shp", FEET, PLANE / US_FOOT)
    output = run("odetlap", POINTS=survey, Z_FIELD="z", LINES=lines, **GRID, MODE=1)["OUTPUT"]
    assert np.abs(read_grid(output)[0] + PLANE).max() < 1e-2
    assert vertical(output) == (1, True, NAVD88)
    lines = vectors(tmp_path / "feet.gpkg", [f"LINESTRING Z ({row})" for row in rows], ogr.wkbLineString25D, FEET)
    survey = points(tmp_path / "metres.gpkg", METRES, -PLANE * US_FOOT)
    assert np.abs(run.surface("odetlap", POINTS=survey, LINES=lines, **GRID, MODE=1)[0] / US_FOOT + PLANE).max() < 1e-2


def test_sigmas_and_differences_take_the_unit_of_the_target_crs(run, tmp_path):
    noisy, some = PLANE + np.random.default_rng(0).normal(0, 0.3, X.shape), (X + 2 * Y) % 70 < 10
    results = []
    for code, factor in ((METRES, 1), (FEET, 1 / US_FOOT)):
        sigma = np.full(some.sum(), 0.3 * factor)
        tie = [f"LINESTRING ({WEST} {SOUTH}, {WEST + 200} {SOUTH})"]
        layers = {
            "POINTS": points(tmp_path / f"{code}.gpkg", code, noisy * factor, some, sigma=sigma),
            "DIFFERENCES": vectors(tmp_path / f"d{code}.gpkg", tie, 2, code, rise=[21.0 * factor], sigma=sigma[:1]),
        }
        fields = {"SIGMA_FIELD": "sigma", "DIFFERENCE_FIELD": "rise", "DIFFERENCE_SIGMA_FIELD": "sigma"}
        results.append(run("spaa", **layers, **fields, TARGET_CRS="EPSG:5498", DEGREE=1, CELL_SIZE=2e-4))
    for figure in ("VARIANCE_FACTOR", "RMSE"):
        assert results[1][figure] == pytest.approx(results[0][figure], rel=1e-6)
    assert vertical(results[1]["OUTPUT"]) == (1, False, NAVD88)


def test_a_driver_takes_the_unit_of_the_raster_that_it_fills(run, tmp_path):
    away = np.hypot(X - X.mean(), Y - Y.mean())
    rough, hole = PLANE + np.exp(-((away / 35) ** 2)), away < 60
    dem = raster(tmp_path / "dem.tif", FEET, rough / US_FOOT, voids=hole, options=["GEOTIFF_VERSION=1.0"])
    output = run("fillvoids", RASTER=dem, DRIVER=raster(tmp_path / "driver.tif", DEPTH, -rough, voids=False), METHOD=1)
    assert np.abs(read_grid(output["OUTPUT"])[0] * US_FOOT - rough).max() < 0.1
    assert vertical(output["OUTPUT"]) == (round(US_FOOT, 7), False, NAVD88)
    assert run.warned("converted to “US survey foot”")


def test_a_z_in_geojson_declares_nothing(run, tmp_path):
    survey = tmp_path / "survey.geojson"
    gdal.VectorTranslate(
        str(survey),
        str(points(tmp_path / "survey.gpkg", UTM, PLANE)),
        dstSRS="EPSG:4326",
        options=["-lco", "RFC7946=YES"],
    )
    dem = raster(tmp_path / "dem.tif", FEET, PLANE)
    values, _ = run.surface("odetlap", POINTS=survey, RASTER=dem, TARGET_CRS=f"EPSG:{UTM}", **GRID, MODE=1)
    assert np.abs(values - PLANE).max() < 0.05
    assert not run.warned("vertical")


@pytest.mark.skipif(not hasattr(QgsVectorLayer, "setVerticalCrs"), reason="needs QGIS 3.38")
def test_a_vertical_crs_set_on_the_layer(run, tmp_path):
    survey = QgsVectorLayer(str(points(tmp_path / "survey.gpkg", UTM, PLANE / US_FOOT)))
    survey.setVerticalCrs(QgsCoordinateReferenceSystem("EPSG:6360"))
    values, _ = run.surface(
        "odetlap", POINTS=survey, RASTER=raster(tmp_path / "dem.tif", METRES, PLANE), **GRID, MODE=1
    )
    assert np.abs(values - PLANE).max() < 1e-3


def test_another_datum_is_named_and_not_shifted(run, tmp_path):
    dem = raster(tmp_path / "dem.tif", "26915+3855", PLANE)
    survey = points(tmp_path / "survey.gpkg", METRES, PLANE)
    assert np.abs(run.surface("odetlap", POINTS=survey, RASTER=dem, **GRID, MODE=1)[0] - PLANE).max() < 1e-3
    assert run.warned(f"“EGM2008 geoid”, and the output on “{NAVD88}”")


def test_vector_outputs_never_declare_the_unit_that_was_converted_from(run, tmp_path):
    survey = QgsVectorLayer(str(points(tmp_path / "survey.gpkg", FEET, PLANE / US_FOOT)))
    dem = raster(tmp_path / "dem.tif", METRES, PLANE)
    path = run("odetlap", POINTS=survey, RASTER=dem, **GRID, MODE=1, OUTPUT_CONTOURS=tmp_path / "lines.gpkg")
    assert 90 <= read_features(path["OUTPUT_CONTOURS"])[1]["z"].max() <= 120
    file = ogr.Open(path["OUTPUT_CONTOURS"].partition("|")[0])
    assert "ftUS" not in file.GetLayer(0).GetSpatialRef().ExportToWkt()


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("m", 1),
        ("US survey foot", US_FOOT),
        ("ftUS", US_FOOT),
        ("Feet", 0.3048),
        ("m/s", None),
        ("m2", None),
        ("", None),
    ],
)
def test_units_as_bands_spell_them(text, metres):
    assert getattr(vertical_of_unit(text), "metres", None) == metres


@pytest.mark.shared
def test_a_survey_in_feet_on_a_dem_in_metres(run):
    folder = SHARED / "failing" / "maps" / "feet-and-metres"
    output = run("odetlap", POINTS=folder / "survey_ft.gpkg", RASTER=folder / "dem_m.tif", MODE=1)["OUTPUT"]
    values, grid = read_grid(output)
    assert values[np.abs(grid.y - 5000200).argmin(), np.abs(grid.x - 500350).argmin()] == pytest.approx(109.4, abs=0.4)
    assert vertical(output) == (1, False, NAVD88)
