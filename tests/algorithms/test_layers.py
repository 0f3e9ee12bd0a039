"""Layers are read as QGIS shows them, whatever happens to them during the run."""

import json
import os
import subprocess
import sys
from pathlib import Path

import awkward
import numpy as np
import pytest
from awkward import GRID, RASTER
from osgeo import gdal, ogr
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)
from scipy.io import netcdf_file
from support import EPSG, SOUTH, WEST
from surveys import FILES

from tools import ROOT
from tools.layers import read_grid, write_layer


def test_layers_that_are_removed_during_a_background_task_are_read_as_they_were(tmp_path):
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "tests")]),
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
    }
    program = [sys.executable, str(Path(__file__).with_name("remove_layers.py")), str(tmp_path)]
    done = subprocess.run(program, env=environment, capture_output=True, text=True, timeout=300, check=False)
    assert (tmp_path / "found.json").exists(), (done.returncode, done.stderr)
    for name, (kept, removed) in json.loads((tmp_path / "found.json").read_text()).items():
        assert len(kept) > 5, name
        np.testing.assert_equal(removed, kept, name)


def test_a_selection_a_limit_and_an_expression_for_a_layer(run, tmp_path):
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(awkward.points(tmp_path)["POINTS"], "picks"))
    layer.selectByExpression("track < 2")
    for points, count in [
        (QgsProcessingFeatureSourceDefinition(layer.id(), True), 20),
        (QgsProcessingFeatureSourceDefinition(layer.id(), True, 12), 12),
        (QgsProcessingFeatureSourceDefinition(layer.id(), False, 25), 25),
        (QgsProperty.fromExpression(f"'{layer.id()}'"), 30),
    ]:
        assert run("odetlap", POINTS=points, Z_FIELD="z", MODE=1, **GRID)["USED_COUNT"] == count
    QgsProject.instance().removeMapLayer(layer)


@pytest.mark.parametrize("name", ["FAULTS", "CREASES"])
def test_points_are_no_breaks(run, tmp_path, name):
    data = awkward.points(tmp_path)
    run("odetlap", **data, **{name: data["POINTS"]}, **GRID, MODE=1)
    assert run.warned(f"({name}) has no lines or polygons")


def two_rasters(folder, extension):
    source, path = awkward.raster(folder)["RASTER"], str(folder / f"two.{extension}")
    doubled = gdal.Translate("", source, format="MEM", scaleParams=[[0, 1, 0, 2]])
    rasters = {"low": gdal.Open(source), "high": doubled}
    if extension == "nc":
        gdal.GetDriverByName("netCDF").CreateCopy(path, gdal.Translate("", source, format="MEM", bandList=[1, 1]))
        with netcdf_file(path, "a", mmap=False) as file:
            file.variables["low"], file.variables["high"] = file.variables.pop("Band1"), file.variables.pop("Band2")
            file.variables["high"][0:, 4:] *= 2
    else:
        for name, raster in rasters.items():
            gdal.GetDriverByName("GPKG").CreateCopy(path, raster, 0, ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={name}"])
    return path


@pytest.mark.parametrize("extension", ["nc", "gpkg"])
def test_a_file_of_two_rasters_names_them_and_the_advice_works(run, tmp_path, extension):
    path = two_rasters(tmp_path, extension)
    data = {**awkward.points(tmp_path), **GRID}
    messages = [
        run.error("odetlap", RASTER=path),
        run.error("fillvoids", RASTER=QgsRasterLayer(path, "both")),
        run.error("hasm", **data, COVARIATES=[path]),
    ]
    assert all("low" in message and "high" in message for message in messages), messages
    address = messages[0].partition("give it as ")[2]
    for name, factor in (("low", 1), ("high", 2)):
        filled = read_grid(run("fillvoids", RASTER=address.removesuffix("low") + name, METHOD=1)["OUTPUT"])[0]
        np.testing.assert_allclose(filled[0, 4:], factor * RASTER[0, 4:])
    hasm = QgsApplication.processingRegistry().algorithmById("terrafit:hasm")
    assert hasm.checkParameterValues({**data, "COVARIATES": [address], "OUTPUT": "a.tif"}, QgsProcessingContext())[0]


@pytest.mark.parametrize("as_layer", [False, True])
def test_open_options_are_obeyed(run, tmp_path, as_layer):
    path = awkward.raster(tmp_path)["RASTER"]
    (tmp_path / "raster.tfw").write_text("10\n0\n0\n-10\n1005\n1995\n")
    source = f"{path}|option:GEOREF_SOURCES=WORLDFILE,INTERNAL|option:NUM_THREADS=1"
    grid = run.surface("fillvoids", RASTER=QgsRasterLayer(source, "dem") if as_layer else source, METHOD=1)[1]
    assert (grid.west, grid.north, grid.cell) == (1000, 2000, 10)


def square(side, z):
    return ",".join(f"{WEST + side * x} {SOUTH + side * y} {z}" for x, y in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0)))


def test_the_rings_of_polygons_are_lines_of_data(run, tmp_path):
    path = write_layer(tmp_path / "p.gpkg", [f"POLYGON Z (({square(100, 2)}))"], ogr.wkbPolygon25D, EPSG)
    np.testing.assert_allclose(run.surface("odetlap", LINES=path, CELL_SIZE=10)[0], 2)


def test_a_drawing_whose_first_entity_is_flat_and_one_that_is_flat_throughout(run, tmp_path):
    def drawing(*levels):
        line = "0 LWPOLYLINE 90 2 {} 10 {x} 20 0 10 {x} 20 100"
        entities = (line.format("" if z is None else f"38 {z}", x=50 * index) for index, z in enumerate(levels))
        (tmp_path / "a.dxf").write_text("\n".join(f"0 SECTION 2 ENTITIES {' '.join(entities)} 0 ENDSEC 0 EOF".split()))
        return {"LINES": tmp_path / "a.dxf", "MODE": 1, "CELL_SIZE": 10}

    result = run("odetlap", **drawing(None, 10, 11, 12))
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"]) == (3, 1)
    assert "has no Z" in run.error("odetlap", **drawing(None, None))
    zeros = write_layer(tmp_path / "z.gpkg", [f"LINESTRING Z ({square(100, 0)})"], ogr.wkbLineString25D, EPSG)
    run("odetlap", LINES=zeros, CELL_SIZE=10)
    assert run.warned("Every Z of the lines is 0")


def test_points_in_a_later_layer_of_a_gpx_file(run, tmp_path):
    (tmp_path / "a.gpx").write_text(FILES["a.gpx"][0])
    assert run("odetlap", POINTS=tmp_path / "a.gpx", Z_FIELD="ele", MODE=1, CELL_SIZE=0.001)["USED_COUNT"] == 12
    assert run.warned("track_points was used")
    assert run.warned("Every value of the field “ele” is 0")


def test_doubtful_marks_and_censored_values_in_a_text_field(run, tmp_path):
    data = awkward.points(tmp_path, z=["1.107", "952"] * 15)
    assert "“1.107” may stand for decimals or for thousands" in run.error("odetlap", **data)
    run("odetlap", **awkward.points(tmp_path, z=["1.107", "9.5", "<0.5"] * 10, name="b.gpkg"), **GRID, MODE=1)
    assert run.warned("10 × “<0.5”")


def test_codes_for_no_data_along_lines_and_in_rasters(run, tmp_path):
    line = np.column_stack([awkward.X, awkward.Y, np.where(np.arange(30) % 10, awkward.Z / 100, -500.5)])
    text = f"LINESTRING Z ({','.join(f'{x} {y} {z}' for x, y, z in line)})"
    run("odetlap", LINES=write_layer(tmp_path / "l.gpkg", [text], ogr.wkbLineString25D, EPSG), **GRID, MODE=1)
    assert run.warned("3 values are exactly -500.5")
    run("odetlap", **awkward.raster(tmp_path, np.nan_to_num(RASTER, nan=1e6)), **GRID, MODE=1)
    assert run.warned("exactly 1e+06")
