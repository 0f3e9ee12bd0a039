"""What the fitting algorithms share, tried through odetlap in real QGIS."""

import configparser
import json
import re

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)
from support import EPSG, EXTENT, SOUTH, WEST, Log, hill, hill_layer, scatter

from terrafit import core
from terrafit.algorithms.reading import vector_input
from terrafit.core import Grid, write_raster
from tools import ROOT, contract
from tools.layers import read_features, read_grid, write_layer, write_lines, write_points


@pytest.fixture
def basic(tmp_path):
    return {"POINTS": hill_layer(tmp_path), "Z_FIELD": "z", "EXTENT": EXTENT, "CELL_SIZE": 10}


def test_qgis_process_lists_and_runs_it(profile, basic, tmp_path):
    done = profile.call(profile.command("terrafit:odetlap", **basic, SMOOTHING="", OUTPUT=tmp_path / "a.tif"))
    result = json.loads(done.stdout)["results"]
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"]) == (300, 0)
    assert result["SMOOTHING_USED"] >= 1
    values, grid = read_grid(result["OUTPUT"])
    assert np.abs(values.ravel() - hill(*grid.centres())).mean() < 0.05


def test_the_engine_never_imports_qgis_and_has_the_plugins_version():
    for file in (ROOT / "core").rglob("*.py"):
        assert not re.search(r"^\s*(from|import) (qgis|PyQt)", file.read_text(), re.M), file
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt")
    assert metadata["general"]["version"] == core.__version__


def test_the_grid_is_the_one_asked_for(run, basic):
    path = run("odetlap", **{**basic, "CELL_SIZE": 30}, MODE=1, TENSION=0.25)["OUTPUT"]
    assert read_grid(path)[1] == Grid(WEST, SOUTH + 1000, 30, 34, 34)
    about = gdal.Info(path, format="json")
    assert about["bands"][0]["type"] == "Float32"
    assert about["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "DEFLATE"
    assert about["metadata"][""]["TERRAFIT_TENSION"] == "0.25"
    assert f'"EPSG",{EPSG}' in about["coordinateSystem"]["wkt"]


def test_points_lines_and_a_raster_mix(run, tmp_path):
    x, y = scatter(900)
    west = x < WEST + 330
    north = np.linspace(SOUTH, SOUTH + 1000, 30)
    lines = [
        f"LINESTRING Z ({','.join(f'{east} {y} {hill(east, y)}' for y in north)})"
        for east in WEST + np.arange(350, 700, 60)
    ]
    patch = Grid(WEST + 700, SOUTH + 1000, 20, 50, 15)
    write_raster(str(tmp_path / "patch.tif"), patch, hill(*np.meshgrid(patch.x, patch.y)), f"EPSG:{EPSG}")
    result = run(
        "odetlap",
        POINTS=write_points(tmp_path / "p.gpkg", x[west], y[west], EPSG, z=hill(x, y)[west]),
        Z_FIELD="z",
        LINES=write_layer(tmp_path / "l.gpkg", lines, ogr.wkbLineString25D, EPSG),
        RASTER=tmp_path / "patch.tif",
        MODE=1,
    )
    values, grid = read_grid(result["OUTPUT"])
    assert np.abs(values.ravel() - hill(*grid.centres())).max() < 0.5
    assert result["USED_COUNT"] == west.sum() + len(lines) + patch.size


def test_bounds_residuals_and_figures_agree(run, basic, tmp_path):
    result = run("odetlap", **basic, Z_MIN=110, Z_MAX=130, OUTPUT_RESIDUALS=tmp_path / "r.gpkg")
    values, _ = read_grid(result["OUTPUT"])
    assert (values.min(), values.max()) == (110, 130)
    _, fields = read_features(result["OUTPUT_RESIDUALS"])
    np.testing.assert_allclose(fields["observed"], hill(*scatter()))
    np.testing.assert_allclose(fields["residual"], fields["observed"] - fields["fitted"])
    assert result["RMSE"] == pytest.approx(np.sqrt(np.mean(fields["residual"] ** 2)))
    assert result["QUADRATIC_ERROR"] == pytest.approx(
        np.linalg.norm(fields["residual"]) / np.linalg.norm(fields["observed"])
    )


def test_contours_lie_on_their_level_and_stop_at_faults(run, basic, tmp_path):
    x, y = scatter()
    basic["POINTS"] = write_points(tmp_path / "f.gpkg", x, y, EPSG, z=(y - SOUTH) / 10 - 52 + 200 * (x > WEST + 503))
    fault = write_lines(tmp_path / "fault.gpkg", [np.array([[WEST + 503, SOUTH], [WEST + 503, SOUTH + 1000]])], EPSG)
    result = run("odetlap", **basic, FAULTS=fault, CONTOUR_INTERVAL=25, OUTPUT_CONTOURS=tmp_path / "c.gpkg")
    lines, fields = read_features(result["OUTPUT_CONTOURS"])
    assert sorted(fields["z"]) == [-50, -25, 0, 25, 150, 175, 200, 225]
    assert list(fields["z"][fields["is_zero"] == 1]) == [0]
    for line, z in zip(lines, fields["z"]):
        np.testing.assert_allclose(line.xy[1], SOUTH + 10 * ((z + 52) % 200), rtol=0, atol=0.01)
        assert 490 < line.length < 503


def test_preliminary_surface_and_bumps(run, basic, tmp_path):
    result = run(
        "odetlap", **basic, SMOOTHING=30, OUTPUT_PRELIMINARY=tmp_path / "p.tif", OUTPUT_BUMPS=tmp_path / "b.tif"
    )
    assert np.array_equal(read_grid(result["OUTPUT_PRELIMINARY"])[0], run.surface("odetlap", **basic, MODE=1)[0])
    bumps = read_grid(result["OUTPUT_BUMPS"])[0]
    assert (bumps[90, 50], bumps[22, 10]) == (1, 0)  # The dome, and the saddle.


@pytest.mark.parametrize("extension", ["gpkg", "shp", "fgb"])
def test_bulk_reading_equals_reading_feature_by_feature(run, tmp_path, monkeypatch, extension):
    x, y = scatter(6000)
    z = [None if index % 100 == 7 else value for index, value in enumerate(hill(x, y).tolist())]
    names = [None if index % 50 == 3 else f"cruise {index // 500}" for index in range(6000)]
    layer = write_points(tmp_path / f"many.{extension}", x, y, EPSG, z=z, ship=names)
    parameters = {"POINTS": layer, "Z_FIELD": "z", "TRACK_FIELD": "ship", "MODE": 1}
    with monkeypatch.context() as patch:
        patch.delattr(vector_input.VectorInput, "_batches")
        bulk = run("odetlap", **parameters)
    monkeypatch.setattr(vector_input, "bulk_batches", lambda *_: None)
    plain = run("odetlap", **parameters)
    assert bulk["SKIPPED_COUNT"] == plain["SKIPPED_COUNT"] == 60
    assert np.array_equal(read_grid(bulk["OUTPUT"])[0], read_grid(plain["OUTPUT"])[0])


def test_progress_moves_and_cancel_leaves_the_earlier_file(run, basic, tmp_path):
    steps, log = [], Log()
    log.progressChanged.connect(steps.append)
    path = run("odetlap", log, **{**basic, "CELL_SIZE": 4})["OUTPUT"]
    assert steps == sorted(steps)
    assert len(steps) > 5
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    for moment in (20, 80):
        log = Log()
        log.progressChanged.connect(lambda percent, log=log, moment=moment: percent > moment and log.cancel())
        assert "Cancelled" in run.error("odetlap", log=log, **basic, OUTPUT=path, OUTPUT_RESIDUALS=tmp_path / "r.shp")
        assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_layers_go_into_a_geopackage_beside_the_input(run, basic):
    package = basic["POINTS"]
    into = {name: f"ogr:dbname='{package}' table=\"{name}\" (geom)" for name in ("OUTPUT_CONTOURS", "OUTPUT_RESIDUALS")}
    for _ in range(2):
        result = run("odetlap", **basic, **into)
    assert sorted(layer.GetName() for layer in ogr.Open(package)) == ["OUTPUT_CONTOURS", "OUTPUT_RESIDUALS", "data"]
    assert len(read_features(result["OUTPUT_RESIDUALS"])[0]) == 300


def test_results_arrive_styled(run, basic):
    context, project = QgsProcessingContext(), QgsProject()
    context.setProject(project)
    names = ("OUTPUT", "OUTPUT_CONTOURS", "OUTPUT_RESIDUALS")
    wanted = {name: QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project) for name in names}
    run("odetlap", context=context, on_finish=lambda *_: None, **basic, **wanted)
    renderers = {}
    for address, details in context.layersToLoadOnCompletion().items():
        layer = QgsProcessingUtils.mapLayerFromString(address, context)
        details.postProcessor().postProcessLayer(layer, context, run.log)
        renderers[details.outputName] = layer.renderer().type()
    assert renderers == dict(zip(names, ("singlebandpseudocolor", "RuleRenderer", "graduatedSymbol")))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"POINTS": None}, "There are no data"),
        ({"Z_FIELD": "depth"}, "has no field “depth”"),
        ({"EXTENT": "0,10,0,10"}, "outside the extent"),
        ({"CELL_SIZE": 0}, "greater than zero"),
        ({"CELL_SIZE": 1e-4}, "would fit"),
        ({"Z_MIN": 2, "Z_MAX": 1}, "Swap them"),
        ({"BOUNDARY_Z": 0}, "needs a boundary"),
        ({"SMOOTHING": -1}, "Give a value from"),
    ],
)
def test_bad_settings_get_a_cause_and_a_remedy(run, basic, change, words):
    assert words in run.error("odetlap", **{**basic, **change})


def test_nothing_that_was_released_has_changed(qgis_app):
    assert set(contract.RECORD.read_text("utf-8").splitlines()) - set(contract.promises()) == set()
