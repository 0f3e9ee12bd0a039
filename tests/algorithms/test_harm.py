"""A run changes only what it was asked to write. Windows's failures are injected."""

import os
import stat
import tempfile
from pathlib import Path

import awkward
import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException, QgsVectorLayer
from support import EPSG, EXTENT, Log, contents

from terrafit.core import Grid, TerraFitError, Tiling, write_raster
from tools.layers import read_features, read_grid, write_points

QUICK = {"CELL_SIZE": 100, "MODE": 1}
ELSEWHERE = {"TARGET_CRS": "EPSG:25832"}


@pytest.fixture
def survey(tmp_path):
    return {**awkward.points(tmp_path, name="survey.shp"), **QUICK}


@pytest.fixture
def refused(run, monkeypatch):
    """The message of a run that is refused before its fit, and leaves the folder as it was."""

    def refusal(algorithm="odetlap", **parameters):
        before = contents(run.folder)
        with monkeypatch.context() as patch:
            patch.setattr(
                "terrafit.core.methods.odetlap.method.odetlap",
                lambda *_, **__: pytest.fail("The refusal comes too late."),
            )
            message = run.error(algorithm, **parameters)
        assert contents(run.folder) == before
        return message

    return refusal


def unchanged(before):
    return all(path.read_bytes() == content for path, content in before.items() if content is not None)


def layers(path):
    return {layer.GetName(): layer.GetFeatureCount() for layer in ogr.Open(str(path))}


@pytest.mark.parametrize("is_input", [True, False])
@pytest.mark.parametrize(
    ("name", "extension"), [("OUTPUT", "asc"), ("OUTPUT", "sdat"), ("OUTPUT", "bil"), ("OUTPUT_RESIDUALS", "csv")]
)
def test_the_prj_of_a_namesake_is_shared_or_left_alone(run, refused, survey, tmp_path, name, extension, is_input):
    data = {**(survey if is_input else awkward.points(tmp_path)), **QUICK, name: tmp_path / f"survey.{extension}"}
    assert "survey.prj of its own, but that name belongs to survey.shp" in refused(**data, **ELSEWHERE)
    before = contents(tmp_path)
    assert os.path.exists(run("odetlap", **data)[name])
    assert unchanged(before)
    assert "belongs to survey.shp" in refused(**data, **ELSEWHERE)  # Also now that the output is there.


def test_a_prj_is_neither_deleted_as_stale_nor_given_to_a_namesake(refused, survey, tmp_path):
    bare = {**awkward.points(tmp_path, epsg=None, name="bare.shp"), **QUICK}
    assert "bare.prj" in refused(**survey, OUTPUT=tmp_path / "bare.asc")
    write_raster(str(tmp_path / "dem.asc"), Grid(0, 0, 1, 8, 8), awkward.RASTER, f"EPSG:{EPSG}")
    assert "belongs to dem.asc" in refused(**bare, OUTPUT_CONTOURS=tmp_path / "dem.shp")
    (tmp_path / "survey.prj").rename(tmp_path / "survey.PRJ")
    assert "survey.PRJ" in refused(**survey, **ELSEWHERE, OUTPUT=tmp_path / "survey.asc")


def test_parts_of_other_data_sets(refused, survey, tmp_path):
    assert "part of survey.shp" in refused(**survey, OUTPUT_RESIDUALS=tmp_path / "survey.dbf")
    for name in ("cloud.las", "cloud.prj", "table.dbf", "lease.tab", "lease.dat"):
        (tmp_path / name).write_text("theirs")
    assert "belongs to cloud.las" in refused(**survey, OUTPUT=tmp_path / "cloud.asc")
    assert "table.dbf" in refused(**survey, OUTPUT_CONTOURS=tmp_path / "table.shp")
    assert "part of lease.tab" in refused(**survey, OUTPUT=tmp_path / "lease.dat")
    assert "a.dat" in refused(**survey, OUTPUT=tmp_path / "a.dat", OUTPUT_CONTOURS=tmp_path / "a.tab")
    tile = awkward.raster(tmp_path)["RASTER"]
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), [tile]).FlushCache()
    assert "part of mosaic.vrt" in refused("fillvoids", RASTER=tmp_path / "mosaic.vrt", OUTPUT=tile)


def test_its_own_sidecars_are_replaced_and_its_stale_ones_deleted(run, survey, tmp_path):
    outputs = {"OUTPUT": tmp_path / "a.asc", "OUTPUT_CONTOURS": tmp_path / "a.shp", "OUTPUT_BUMPS": tmp_path / "a.tif"}
    run("odetlap", **survey, **outputs)
    stale = [tmp_path / name for name in ("a.qix", "a.tif.aux.xml", "a.asc.ovr")]
    for file in stale:
        file.write_text("stale")
    run("odetlap", **survey, **outputs, **ELSEWHERE)
    assert QgsVectorLayer(str(tmp_path / "a.shp")).crs().authid() == "EPSG:25832"
    assert not any(file.exists() for file in stale)
    run("odetlap", **awkward.points(tmp_path, epsg=None), **QUICK, **outputs)
    assert not (tmp_path / "a.prj").exists()


def test_a_text_file_is_imported_under_its_own_name_and_again(run, tmp_path):
    (tmp_path / "a.csv").write_text("x,y,z\n500000,4000000,1\n500010,4000020,2\n")
    for crs in ("EPSG:32631", "EPSG:32632"):
        path = run("importxyz", INPUT=tmp_path / "a.csv", CRS=crs, OUTPUT=tmp_path / "a.shp")["OUTPUT"]
        assert QgsVectorLayer(path).crs().authid() == crs


def test_write_raster_takes_the_same_care(survey, tmp_path):
    write_points(tmp_path / "project.gpkg", awkward.X, awkward.Y, EPSG, "wells")
    before, arguments = contents(tmp_path), (Grid(0, 0, 1, 8, 8), awkward.RASTER, "EPSG:25832")
    for name, words in (("project.gpkg", "wells"), ("survey.asc", "survey.prj")):
        with pytest.raises(TerraFitError, match=words):
            write_raster(str(tmp_path / name), *arguments)
    assert unchanged(before)


@pytest.mark.parametrize("extension", ["gpkg", "sqlite"])
def test_the_other_layers_of_a_database_are_kept(run, refused, survey, tmp_path, extension):
    project = tmp_path / f"project.{extension}"
    for name in ("wells", "lease"):
        gdal.VectorTranslate(
            str(project), survey["POINTS"], layerName=name, accessMode="update" if name == "lease" else None
        )
    assert "wells, lease" in refused(**survey, OUTPUT=project)
    for algorithm, name, more in (("odetlap", "OUTPUT_RESIDUALS", survey), ("mesh", "OUTPUT", {"EXTENT": EXTENT})):
        address = run(algorithm, **more, **{name: project})[name]
        assert layers(project) == {"wells": 30, "lease": 30, "project": len(read_features(address)[0])}
        assert QgsVectorLayer(address).crs().authid() == f"EPSG:{EPSG}"


def test_rasters_and_variables_in_a_file_are_kept(run, refused, survey, tmp_path):
    package = tmp_path / "dem.gpkg"
    for _ in range(2):
        values = run.surface("odetlap", **survey, OUTPUT=package)[0]
    assert "dem" in refused(**survey, OUTPUT_CONTOURS=package)
    assert "dem" in refused(**survey, OUTPUT_CONTOURS=f"{package}|layername=DEM")
    package = package.rename(tmp_path / "all.gpkg")
    assert "dem" in refused(**survey, OUTPUT=package)
    run("odetlap", **survey, OUTPUT_RESIDUALS=package)
    assert layers(package) == {"all": 30}
    np.testing.assert_array_equal(read_grid(package)[0], values)
    gdal.Translate(str(tmp_path / "climate.nc"), awkward.raster(tmp_path)["RASTER"], bandList=[1, 1])
    assert "Band1, Band2" in refused(**survey, OUTPUT=tmp_path / "climate.nc")
    assert "Band1, Band2" in refused("mesh", POINTS=survey["POINTS"], OUTPUT_MESH=tmp_path / "climate.nc")


@pytest.mark.parametrize("ending", ["success", "failure", "cancel"])
@pytest.mark.parametrize(
    "algorithm", ["odetlap", "spline", "fillvoids", "mesh", "detectfaults", "leveltracks", "importxyz"]
)
def test_no_run_changes_a_file_that_was_not_asked_for(run, tmp_path, monkeypatch, algorithm, ending):
    points = awkward.points(tmp_path, name="data.shp")
    gdal.Translate(str(tmp_path / "data.bil"), awkward.raster(tmp_path)["RASTER"])
    (tmp_path / "data.txt").write_text("x y z\n500000 4000000 1\n500010 4000020 2\n")
    write_points(tmp_path / "data.gpkg", awkward.X, awkward.Y, EPSG, "wells")
    raster, table = {"OUTPUT": tmp_path / "data.asc"}, {"OUTPUT": tmp_path / "data.csv"}
    parameters = {
        "odetlap": {**points, **QUICK, **raster, "OUTPUT_RESIDUALS": table["OUTPUT"]},
        "spline": {**points, **raster, "CELL_SIZE": 100, "ELEMENTS": 8, "SMOOTHING": 1e-4, "TENSION": 0},
        "fillvoids": {"RASTER": tmp_path / "data.bil", "METHOD": 1, **raster, "OUTPUT_VOIDS": table["OUTPUT"]},
        "mesh": {"POINTS": points["POINTS"], "ELEMENTS": 20, **table, "OUTPUT_MESH": tmp_path / "data.nc"},
        "detectfaults": {**points, **table, "OUTPUT_STRENGTH": tmp_path / "data.sdat"},
        "leveltracks": {**points, "TRACK_FIELD": "track", **table},
        "importxyz": {"INPUT": tmp_path / "data.txt", "CRS": f"EPSG:{EPSG}", **table},
    }[algorithm]
    before, log = contents(tmp_path), Log()
    if ending == "success":
        assert run(algorithm, **parameters)["OUTPUT"] == str(parameters["OUTPUT"])
        assert unchanged(before)
        return
    if ending == "cancel":
        log.progressChanged.connect(lambda percent: percent > 40 and log.cancel())
    else:
        monkeypatch.setattr("terrafit.algorithms.writing.outputs.Outputs.commit", lambda _: bytearray(2**62))
    with pytest.raises(QgsProcessingException, match=r"Cancelled|memory ran out"):
        run(algorithm, log=log, **parameters)
    assert contents(tmp_path) == before


def test_no_output_is_made_in_a_private_folder(run, survey, tmp_path, monkeypatch):
    """On Windows, a file keeps the access list of the folder it was made in, which mode 0o700 makes private."""
    modes, replace = [], os.replace

    def spy(source, target):
        modes.append(stat.S_IMODE(Path(source).parent.stat().st_mode))
        replace(source, target)

    monkeypatch.setattr(os, "replace", spy)
    (tmp_path / "usual").mkdir()
    run("odetlap", **survey, OUTPUT=tmp_path / "a.asc", OUTPUT_CONTOURS=tmp_path / "c.gpkg")
    assert set(modes) == {stat.S_IMODE((tmp_path / "usual").stat().st_mode)}


def test_a_folder_that_denies_writing_is_asked_once(run, survey, tmp_path, monkeypatch):
    """On Windows, mkdtemp takes the denial for a name that is in use, since os.access knows no access lists."""
    attempts, mkdir = [], os.mkdir

    def denied(path, *arguments, **keywords):
        if Path(path).parent != tmp_path:
            return mkdir(path, *arguments, **keywords)
        attempts.append(path)
        assert len(attempts) < 5
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "mkdir", denied)
    monkeypatch.setattr(tempfile, "_os", type("Windows", (), {**vars(os), "name": "nt"}))
    assert "Access is denied" in run.error("odetlap", **survey)
    with pytest.raises(TerraFitError, match="Access is denied"), Tiling(folder=tmp_path) as tiling:
        tiling.scratch()


def lock(monkeypatch, is_locked):
    """As on Windows, a file that is open can neither be renamed nor be replaced."""
    replace = os.replace

    def rename(source, target):
        if is_locked(Path(source)) or is_locked(Path(target)):
            raise PermissionError(13, "The file is being used by another process")
        replace(source, target)

    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, rename)


OPEN_FILES = [("OUTPUT", "a.tif", "a.tif"), ("OUTPUT", "a.asc", "a.prj"), ("OUTPUT_RESIDUALS", "a.shp", "a.dbf")]


@pytest.mark.parametrize(("name", "file", "held"), OPEN_FILES)
def test_an_open_file_is_found_before_the_fit(run, refused, survey, tmp_path, monkeypatch, name, file, held):
    run("odetlap", **survey, **{name: tmp_path / file})
    lock(monkeypatch, lambda path: path == tmp_path / held)
    assert f"{held} is open in QGIS" in refused(**survey, **{name: tmp_path / file})


@pytest.mark.parametrize("everything", [False, True])
@pytest.mark.parametrize(("name", "file", "held"), OPEN_FILES)
def test_a_file_opened_during_the_fit_loses_nothing(run, survey, tmp_path, monkeypatch, name, file, held, everything):
    run("odetlap", **survey, **ELSEWHERE, **{name: tmp_path / file})
    before, log, steps = contents(tmp_path), Log(), [0]
    log.progressChanged.connect(steps.append)
    lock(monkeypatch, lambda path: steps[-1] == 100 and (everything or path == tmp_path / held))
    path = run("odetlap", log=log, **survey, **{name: tmp_path / file})[name]
    assert unchanged(before)
    assert everything or path == str(tmp_path / file.replace("a.", "a_2."))
    assert run.warned(f"The result is in {path}")
    kept = gdal.OpenEx(path)
    assert (kept if name == "OUTPUT" else kept.GetLayer(0)).GetSpatialRef().IsSame(awkward.reference(EPSG))
