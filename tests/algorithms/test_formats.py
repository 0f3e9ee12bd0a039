"""An output reads back as it was written, or is refused before the fit."""

import csv
import re

import awkward
import numpy as np
import pytest
from awkward import RASTER, X, Y, Z, moved, reference
from osgeo import gdal, ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsVectorLayer
from support import EPSG, SOUTH, WEST

from terrafit.core import Grid, TerraFitError, write_raster
from tools import ROOT
from tools.layers import read_features, write_layer

RASTERS = ["tif", "nc", "img", "gpkg", "asc", "grd", "sdat", "bil", "xyz", "dat"]
VECTORS = ["gpkg", "sqlite", "shp", "geojson", "fgb", "gml", "kml", "tab", "mif", "csv"]
WORKBOOKS = ["xlsx", "ods"]
WEDGE = f"POLYGON (({WEST} {SOUTH},{WEST + 1000} {SOUTH},{WEST + 400} {SOUTH + 1000},{WEST} {SOUTH}))"


@pytest.fixture
def data(tmp_path):
    boundary = write_layer(tmp_path / "edge.gpkg", [WEDGE], ogr.wkbPolygon, EPSG)
    extent = f"{WEST + 0.123},{WEST + 1000},{SOUTH},{SOUTH + 1000.456} [EPSG:{EPSG}]"
    return {**awkward.points(tmp_path, z=Z / 7 - 1500), "BOUNDARY": boundary, "EXTENT": extent, "MODE": 1}


@pytest.fixture
def no_fit(monkeypatch):
    for name in ("methods.odetlap.method.odetlap", "tasks.voids.fill.solve_voids"):
        monkeypatch.setattr(f"terrafit.core.{name}", lambda *_, **__: pytest.fail("The refusal comes too late."))


def as_gdal_reads(path):
    file = gdal.Open(str(path))
    band = file.GetRasterBand(1)
    values = band.ReadAsArray() * float(band.GetScale() or 1) + (band.GetOffset() or 0)
    return np.where(band.GetMaskBand().ReadAsArray() > 0, values, np.nan), file.GetGeoTransform()


def test_the_manual_names_the_formats_that_are_tried_here():
    rows = [line for line in (ROOT / "docs" / "files.md").read_text("utf-8").splitlines() if line.startswith("| `.")]
    named = {extension for row in rows for extension in re.findall(r"`\.(\w+)`", row.split("|")[1])}
    assert named == {*RASTERS, *VECTORS, *WORKBOOKS, "dxf"}


@pytest.mark.parametrize(("epsg", "cell"), [(EPSG, 62.5), (4326, 1 / 1800)])
def test_every_raster_format_reads_back(run, data, tmp_path, epsg, cell):
    data.update(CELL_SIZE=cell, TARGET_CRS=f"EPSG:{epsg}")
    expected, transform = as_gdal_reads(run("odetlap", **data)["OUTPUT"])
    assert 0.3 < np.isnan(expected).mean() < 0.7
    for extension in RASTERS:
        path = tmp_path / f"{extension}.{extension}"
        assert run("odetlap", **data, OUTPUT=path)["OUTPUT"] == str(path)
        values, found = as_gdal_reads(path)
        np.testing.assert_allclose(values, expected, atol=1e-4, err_msg=extension)
        np.testing.assert_allclose(found, transform, rtol=0, atol=1e-5 * cell, err_msg=extension)
        crs = QgsRasterLayer(str(path)).crs()
        assert crs.toProj() == QgsCoordinateReferenceSystem(f"EPSG:{epsg}").toProj(), extension
    assert not [*tmp_path.glob("*partial*"), *tmp_path.glob(".*")]


@pytest.mark.parametrize("extension", VECTORS)
def test_every_vector_format_reads_back(run, data, tmp_path, extension):
    names = ("OUTPUT_RESIDUALS", "OUTPUT_CONTOURS")
    expected = run("odetlap", **data, CELL_SIZE=100, **{name: tmp_path / f"{name}_0.gpkg" for name in names})
    found = run("odetlap", **data, CELL_SIZE=100, **{name: tmp_path / f"{name}.{extension}" for name in names})
    for name in names:
        (shapes, fields), (wanted_shapes, wanted) = read_features(found[name]), read_features(expected[name])
        epsg = 4326 if extension == "kml" else EPSG
        layer = QgsVectorLayer(found[name])
        assert layer.crs().toProj().split()[:2] == QgsCoordinateReferenceSystem(f"EPSG:{epsg}").toProj().split()[:2]
        assert len(shapes) == len(wanted_shapes) > 5
        for shape, wanted_shape in zip(shapes, wanted_shapes):
            np.testing.assert_allclose(moved(*shape.xy, EPSG, epsg), wanted_shape.xy, rtol=0, atol=0.01)
        for field, values in wanted.items():
            np.testing.assert_allclose(fields[field].astype(float), values, rtol=1e-9, atol=1e-12)


def test_contours_for_cad_lie_at_their_level(run, data, tmp_path):
    lines, fields = read_features(run("odetlap", **data, OUTPUT_CONTOURS=tmp_path / "c.gpkg")["OUTPUT_CONTOURS"])
    drawn, _ = read_features(run("odetlap", **data, OUTPUT_CONTOURS=tmp_path / "c.dxf")["OUTPUT_CONTOURS"])
    assert len(drawn) == len(lines) > 5
    for line, level, found in zip(lines, fields["z"], drawn):
        np.testing.assert_allclose(found.coords, [(x, y, level) for x, y in line.coords], rtol=0, atol=1e-6)


LABELS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "-5", "-1.5e3", 'a "b", c', "数据", "of:=1+1"]


def imported(run, folder, extension):
    with (folder / "in.txt").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["x", "y", "z", "=label", "code"], *zip(X, Y, -Z, LABELS, [-1, ""] * 5)])
    return run("importxyz", INPUT=folder / "in.txt", CRS=f"EPSG:{EPSG}", OUTPUT=folder / f"out.{extension}")["OUTPUT"]


def test_points_in_a_csv_file_have_a_place_and_no_formula(run, tmp_path):
    with open(imported(run, tmp_path, "csv"), encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    assert header == ["x", "y", "z", "'=label", "code"]
    np.testing.assert_array_equal(np.array([row[:3] for row in rows], float).T, [X[:10], Y[:10], -Z[:10]])
    assert [row[3] for row in rows] == ["'=1+1", "'+A1", "'-2+3", "'@SUM(A1)", "'=1", *LABELS[5:]]
    assert [row[4] for row in rows] == ["-1", ""] * 5
    assert read_features(tmp_path / "out.csv")[0][0].coords[0] == (X[0], Y[0], -Z[0])


@pytest.mark.parametrize("extension", WORKBOOKS)
def test_points_in_a_workbook_have_a_place(run, tmp_path, extension):
    file = ogr.Open(imported(run, tmp_path, extension))
    rows = [list(feature.items().values())[:4] for feature in file.GetLayer(0)]
    assert rows[:4] == [[X[index], Y[index], -Z[index], LABELS[index]] for index in range(4)]


def test_empty_values_never_become_zeros(run, tmp_path):
    path = imported(run, tmp_path, "tab")
    assert run.warned("empty values of code")
    assert read_features(path)[1]["code"].tolist() == [-1, None] * 5


@pytest.mark.parametrize(
    ("name", "file", "advice"),
    [
        ("OUTPUT", "a.hf2", ".tif"),
        ("OUTPUT", "a.kmz", ".tif"),
        ("OUTPUT", "a.vrt", ".tif"),
        ("OUTPUT_RESIDUALS", "a.dxf", ".gpkg"),
        ("OUTPUT_CONTOURS", "a.gpx", ".gpkg"),
        ("OUTPUT_CONTOURS", "a.sql", ".gpkg"),
        ("OUTPUT_CONTOURS", "a.what", ".gpkg"),
    ],
)
def test_a_format_that_will_not_serve_is_refused_before_the_fit(run, data, tmp_path, no_fit, name, file, advice):
    before = set(tmp_path.iterdir())
    message = run.error("odetlap", **data, **{name: tmp_path / file})
    assert f"Name the output {advice}" in message
    assert "disk" not in message
    assert set(tmp_path.iterdir()) == before


def test_geojson_is_refused_for_a_crs_that_it_cannot_name(run, data, tmp_path, no_fit):
    local = "PROJ:+proj=tmerc +lat_0=36 +lon_0=3.1 +ellps=GRS80 +units=m"
    assert "CRS would be lost" in run.error("odetlap", **data, TARGET_CRS=local, OUTPUT_CONTOURS=tmp_path / "c.geojson")


@pytest.mark.parametrize(("driver", "extension"), [("netCDF", "nc"), ("GS7BG", "grd"), ("HFA", "img")])
def test_a_missing_driver_is_not_replaced_by_another(tmp_path, driver, extension):
    missing = gdal.GetDriverByName(driver)
    missing.Deregister()
    try:
        with pytest.raises(TerraFitError, match=r"Name the output \.tif"):
            write_raster(str(tmp_path / f"a.{extension}"), Grid(0, 0, 1, 8, 8), RASTER)
    finally:
        missing.Register()
    assert not list(tmp_path.iterdir())


def test_a_value_that_a_format_takes_for_nodata_sends_the_result_to_a_geotiff(run, tmp_path):
    source = awkward.raster(tmp_path, np.where(RASTER[0, 0] == RASTER, -99999, RASTER), nodata=None)
    path = run("fillvoids", **source, METHOD=1, MAX_VOID_CELLS=1, OUTPUT=tmp_path / "a.xyz")["OUTPUT"]
    assert run.warned(f"The result is in {tmp_path / 'a_2.tif'}")
    assert as_gdal_reads(path)[0][0, 0] == -99999


@pytest.mark.parametrize("storage", ["scale and offset", "mask", "bytes", "NaN", "south-up"])
def test_a_filled_raster_reads_back_in_every_format(run, tmp_path, storage):
    source = {**awkward.RASTERS_AS_CLEAN[storage](tmp_path), "METHOD": 1, "MAX_VOID_CELLS": 1}
    for extension in RASTERS:
        values, transform = as_gdal_reads(
            run("fillvoids", **source, OUTPUT=tmp_path / f"{extension}.{extension}")["OUTPUT"]
        )
        assert not run.warned("The result is in")
        np.testing.assert_allclose(values[::-1] if transform[5] > 0 else values, RASTER, atol=1e-4, err_msg=extension)
        assert transform == ((WEST, 125, 0, SOUTH, 0, 125) if transform[5] > 0 else awkward.NORTH_UP), extension


ROTATED = (WEST, 8.66, 5, SOUTH, 5, -8.66)


@pytest.mark.parametrize("extension", ["nc", "asc", "grd", "sdat", "gpkg", "xyz", "dat"])
def test_a_rotation_that_would_be_lost_is_refused_before_the_fill(run, tmp_path, no_fit, extension):
    message = run.error("fillvoids", **awkward.raster(tmp_path, transform=ROTATED), OUTPUT=tmp_path / f"a.{extension}")
    assert re.search(r"rotat.*Name the output \.tif", message)


@pytest.mark.parametrize("extension", ["tif", "img"])
def test_a_rotation_is_kept_where_it_can_be(run, tmp_path, extension):
    source = awkward.raster(tmp_path, transform=ROTATED)
    path = run("fillvoids", **source, METHOD=1, OUTPUT=tmp_path / f"a.{extension}")["OUTPUT"]
    assert as_gdal_reads(path)[1] == pytest.approx(ROTATED, abs=1e-6)
    assert gdal.Open(path).GetSpatialRef().IsSame(reference(EPSG))
