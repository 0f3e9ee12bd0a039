"""Every algorithm that reads layers, over the table in awkward.py."""

import os
import resource
import signal
import subprocess
import time
from itertools import product
from pathlib import Path

import awkward
import numpy as np
import pytest
from awkward import GRID, Z
from osgeo import ogr
from qgis.core import QgsApplication, QgsProcessingException
from support import EPSG, SOUTH, WEST, Log, extra, hill

from terrafit.core import Cells
from terrafit.core.files.raster_band import RasterBand
from tools.layers import read_features, read_grid, write_layer, write_points

FITTING = ["odetlap", "spline", "spaa", "hasm", "kriging", "adaptive", "auto"]
WITH_POINTS = [*FITTING, "detectfaults", "mesh", "leveltracks"]
_clean_results = {}


def in_turn(rows, *always):
    """The fitting algorithms share their readers. So but for odetlap and one other in turn, a row's runs are extra."""
    others, runs = FITTING[1:], []
    for algorithm, (number, row) in product([*FITTING, *always], enumerate(rows)):
        is_extra = algorithm in others and (others.index(algorithm) - number) % len(others)
        runs.append(extra(algorithm, row) if is_extra else (algorithm, row))
    return pytest.mark.parametrize(("algorithm", "row"), runs)


def accepted(algorithm, parameters):
    definition = QgsApplication.processingRegistry().algorithmById(f"terrafit:{algorithm}")
    parameters = {**parameters, **({"TRACK_FIELD": "track"} if algorithm == "leveltracks" else {})}
    return {name: value for name, value in parameters.items() if definition.parameterDefinition(name)}


def outcome(run, algorithm, parameters):
    """Numbers that stand for the whole result."""
    if algorithm == "detectfaults":
        return read_grid(
            run(algorithm, **accepted(algorithm, parameters), OUTPUT_STRENGTH=run.folder / "s.tif")["OUTPUT_STRENGTH"]
        )[0]
    output = run(algorithm, **accepted(algorithm, parameters))["OUTPUT"]
    if algorithm == "mesh":
        return np.array([sum(triangle.area for triangle in read_features(output)[0])])
    if algorithm == "leveltracks":
        return np.sort(read_features(output)[1]["z"])
    if algorithm == "fillvoids":
        band = RasterBand(output)
        cells = Cells.from_array(band.read(), band.transform)
        return cells.z[np.lexsort((cells.x, cells.y))]
    return read_grid(output)[0]


def assert_as_clean(run, algorithm, make, make_clean):
    if (algorithm, make_clean) not in _clean_results:
        (run.folder / "clean").mkdir()
        _clean_results[algorithm, make_clean] = outcome(run, algorithm, {**GRID, **make_clean(run.folder / "clean")})
    clean, found = _clean_results[algorithm, make_clean], outcome(run, algorithm, {**GRID, **make(run.folder)})
    rounding = 0.5 if algorithm == "fillvoids" else 0  # It keeps an integer type.
    np.testing.assert_allclose(found, clean, rtol=1e-9, atol=0.002 * (np.nanmax(clean) - np.nanmin(clean)) + rounding)


@in_turn(awkward.POINTS_AS_CLEAN, "detectfaults", "mesh", "leveltracks")
def test_points_as_people_have_them(run, algorithm, row):
    make, warning = awkward.POINTS_AS_CLEAN[row]
    assert_as_clean(run, algorithm, make, awkward.points)
    assert not warning or algorithm == "mesh" or run.warned(warning)


@in_turn(awkward.GRIDDED_AS_CLEAN)
def test_positions_as_people_have_them(run, algorithm, row):
    make, warning = awkward.GRIDDED_AS_CLEAN[row]
    assert_as_clean(run, algorithm, make, awkward.points)
    assert not warning or run.warned(warning)


@in_turn(awkward.RASTERS_AS_CLEAN, "detectfaults", "fillvoids")
def test_rasters_as_people_have_them(run, algorithm, row):
    assert_as_clean(run, algorithm, awkward.RASTERS_AS_CLEAN[row], awkward.raster)


@pytest.mark.parametrize("algorithm", FITTING)
def test_a_raster_with_oblong_cells(run, tmp_path, algorithm):
    x, y = np.meshgrid(WEST + 25 + 50 * np.arange(20), SOUTH + 937.5 - 125 * np.arange(8))
    layer = awkward.raster(tmp_path, hill(x, y), (WEST, 50, 0, SOUTH + 1000, 0, -125))
    values, grid = run.surface(algorithm, **layer, **GRID)
    assert np.abs(values.ravel() - hill(*grid.centres())).mean() < 0.2


@in_turn(awkward.DEGENERATE, "detectfaults", "mesh", "leveltracks")
def test_degenerate_points_give_a_sane_result_or_a_remedy(run, algorithm, row):
    parameters = accepted(algorithm, awkward.DEGENERATE[row](run.folder))
    z = read_features(parameters["POINTS"])[1]["z"]
    try:
        output = run(algorithm, **parameters)["OUTPUT"]
    except QgsProcessingException as error:
        message = str(error)
    else:
        if algorithm in FITTING:
            values, grid = read_grid(output)
            assert np.abs(values - z.mean()).max() <= 3 * np.ptp(z) + 1e-6
            assert row != "across 180°" or grid.extent.width < 2
        else:
            assert ogr.Open(output).GetLayerCount() == 1
        return
    assert "Traceback" not in message, message
    assert message.count(". ") + message.count(": ") >= 1, message


@pytest.mark.parametrize("algorithm", [*FITTING, "detectfaults"])
def test_curved_touching_and_repeating_contours_with_an_invalid_boundary_in_another_crs(run, tmp_path, algorithm):
    x, y = WEST + 500, SOUTH + 500
    rings = [f"CIRCULARSTRING M ({x - r} {y} 1,{x + r} {y} 2,{x - r} {y} 3)" for r in (150, 300, 450)]
    touching = (
        f"MULTILINESTRING M (({x + 450} {y} 1,{x + 450} {y} 1,{x + 449} {y + 20} 1),({x} {y + 450} 1,{x} {y + 450} 1))"
    )
    lines = write_layer(tmp_path / "l.gpkg", [*rings, touching, None], ogr.wkbUnknown, EPSG, z=[30.0, 20, 10, 10, 5])
    ring = awkward.moved(
        WEST + np.array([0, 1000, 1000, 0, 0, -50, -50, 0]), SOUTH + np.array([0, 0, 1000, 1000, 0, -50, 0, 0]), 4326
    )
    boundary = write_layer(
        tmp_path / "b.gpkg", [f"POLYGON (({','.join(f'{x} {y}' for x, y in ring.T)}))"], ogr.wkbPolygon, 4326
    )
    result = run(
        algorithm,
        **accepted(algorithm, {"LINES": lines, "LINES_Z_FIELD": "z", "BOUNDARY": boundary, "MODE": 1, **GRID}),
    )
    assert run.warned("1 of 5 features")
    if algorithm == "detectfaults":
        assert result["FAULT_COUNT"] == 0
    else:
        assert read_grid(result["OUTPUT"])[0][9, 2:5] == pytest.approx([15, 18.3, 21.6], abs=1.5)


@pytest.mark.parametrize("algorithm", [*FITTING, "detectfaults", "leveltracks"])
def test_values_that_cannot_be_meant(run, tmp_path, algorithm):
    assert "has no Z" in run.error(algorithm, **accepted(algorithm, {**awkward.points(tmp_path), "Z_FIELD": None}))
    run.error(algorithm, **accepted(algorithm, awkward.points(tmp_path, z=["deep"] * 30)))
    run(algorithm, **accepted(algorithm, {**awkward.with_values(tmp_path, -9999), **GRID}))
    assert run.warned("exactly -9999")


@pytest.mark.parametrize("algorithm", FITTING)
def test_cell_sizes_that_cannot_be_meant(run, tmp_path, algorithm):
    degrees = awkward.GRIDDED_AS_CLEAN["in degrees"][0](tmp_path)
    assert "If you meant metres, enter 0.000269" in run.error(algorithm, **degrees, CELL_SIZE=30)
    assert "would fit" in run.error(algorithm, **awkward.points(tmp_path), CELL_SIZE=0.001)


@pytest.mark.parametrize("algorithm", [*WITH_POINTS, "fillvoids"])
def test_outputs_in_awkward_places(run, tmp_path, algorithm):
    parameters = accepted(
        algorithm, awkward.raster(tmp_path) if algorithm == "fillvoids" else {**awkward.points(tmp_path), **GRID}
    )
    own = parameters.get("POINTS") or parameters["RASTER"]
    name = "ut 数据" + os.path.splitext(own if algorithm not in FITTING else "a.tif")[1]
    before = Path(own).read_bytes()
    assert "would overwrite" in run.error(algorithm, **parameters, OUTPUT=own)
    assert "Could not write" in run.error(algorithm, **parameters, OUTPUT=f"{own}/{name}")
    assert "Could not write" in run.error(algorithm, **parameters, OUTPUT=f"/proc/{name}")  # Read-only even for root.
    assert os.path.exists(run(algorithm, **parameters, OUTPUT=tmp_path / "nøt yet" / name)["OUTPUT"])
    assert Path(own).read_bytes() == before


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("OUTPUT", "a.tif"),
        ("OUTPUT", "a.asc"),
        ("OUTPUT_CONTOURS", "a.gpkg"),
        ("OUTPUT_CONTOURS", "a.geojson"),
        ("OUTPUT_REPORT", "a.html"),
    ],
)
def test_a_full_disk_leaves_the_earlier_file(run, tmp_path, name, file):
    parameters = {
        **awkward.points(tmp_path),
        "CELL_SIZE": 4 if name == "OUTPUT" else 20,
        "CONTOUR_INTERVAL": 20,
        name: tmp_path / file,
    }
    (tmp_path / file).write_text("earlier")
    before, limits = set(tmp_path.iterdir()), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, limits[1]))  # Writes past this fail, as on a full disk.
    try:
        message = run.error("odetlap", **parameters)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "disk has room" in message
    assert (tmp_path / file).read_text() == "earlier"
    assert set(tmp_path.iterdir()) == before


def test_killing_the_process_while_it_writes_leaves_the_earlier_file(profile, tmp_path):
    target = tmp_path / "surface.tif"
    target.write_text("earlier")
    command = profile.command("terrafit:spline", **awkward.points(tmp_path, z=Z), CELL_SIZE=0.2, OUTPUT=target)
    with subprocess.Popen(
        command, env=profile.environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        while process.poll() is None and not list(tmp_path.glob(".terrafit-*/surface.tif")):
            time.sleep(0.02)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    assert target.read_text() == "earlier"


@pytest.mark.parametrize("algorithm", [*WITH_POINTS, "fillvoids"])
def test_cancel_leaves_the_earlier_file(run, tmp_path, algorithm):
    parameters = awkward.raster(tmp_path) if algorithm == "fillvoids" else {**awkward.points(tmp_path), **GRID}
    target = tmp_path / ("earlier.tif" if algorithm in (*FITTING, "fillvoids") else "earlier.gpkg")
    target.write_text("earlier")
    before, log = set(tmp_path.iterdir()), Log()
    log.progressChanged.connect(lambda percent: percent > 30 and log.cancel())
    assert "Cancelled" in run.error(algorithm, log=log, **accepted(algorithm, parameters), OUTPUT=target)
    assert (target.read_text(), set(tmp_path.iterdir())) == ("earlier", before)


@pytest.mark.parametrize("algorithm", ["odetlap", "spline", extra("hasm"), "kriging", extra("auto")])
def test_the_wiggles_of_one_track_are_no_slope_across_it(run, tmp_path, algorithm):
    along = np.linspace(0, 700, 40)
    aside = 4 * np.sin(along / 90) + np.random.default_rng(0).normal(0, 0.5, 40)
    z = 100 + 4 * np.sin(along / 70)
    layer = write_points(tmp_path / "track.gpkg", WEST + along - aside, SOUTH + along + aside, EPSG, z=z)
    values, _ = run.surface(algorithm, POINTS=layer, Z_FIELD="z", CELL_SIZE=10)
    assert np.abs(values - 100).max() < 6
    assert run.warned("in one line")
