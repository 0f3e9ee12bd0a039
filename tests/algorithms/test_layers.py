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
from osgeo import gdal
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

from tools import ROOT
from tools.layers import read_grid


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
