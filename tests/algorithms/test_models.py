"""The example models as they are shipped."""

import numpy as np
import pytest
from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm
from support import EPSG, SOUTH, WEST, hill, scatter

from terrafit.algorithms.desktop import example_models
from terrafit.core import Grid
from terrafit.core.data.synthetic import survey
from tools import ROOT
from tools.layers import read_features, read_grid, write_points

NAMES = ("soundings_to_surface", "faulted_horizon")


def shipped(name):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "models" / f"{name}.model3"))
    return model


def wiring(model):
    return {
        (step.algorithmId(), name): [
            (source.parameterName(), source.outputChildId(), source.outputName(), str(source.staticValue() or ""))
            for source in sources
        ]
        for step in model.childAlgorithms().values()
        for name, sources in step.parameterSources().items()
    }


def outputs(model, **paths):
    """Newer versions of QGIS name a model's outputs differently."""
    return {each.name(): str(paths[each.description()]) for each in model.destinationParameterDefinitions()}


@pytest.mark.parametrize("name", NAMES)
def test_the_shipped_models_are_valid_and_up_to_date(qgis_app, name):
    assert shipped(name).validate() == (True, [])
    assert wiring(shipped(name)) == wiring(getattr(example_models, name)()), "Run make models."


@pytest.mark.parametrize("name", NAMES)
def test_a_model_saved_before_a_parameter_was_added_is_still_valid(qgis_app, name):
    model = shipped(name)
    for key, step in model.childAlgorithms().items():
        old = QgsProcessingModelChildAlgorithm(step.algorithmId())
        old.setChildId(key)
        for parameter, sources in step.parameterSources().items():
            if parameter not in ("VALUE_KIND", "COVER", "OUTLIERS", "SENSITIVITY"):
                old.addParameterSources(parameter, sources)
        model.setChildAlgorithm(old)
    assert model.validate() == (True, [])


def test_soundings_to_surface_takes_off_each_tracks_error(qgis_app, profile, tmp_path):
    grid = Grid(WEST, SOUTH + 1000, 10, 100, 100)
    points = survey(grid, hill(*np.meshgrid(grid.x, grid.y)), share=0.25)
    table = np.column_stack([points.x, points.y, points.z + 6 * (-1) ** points.track, points.track])
    np.savetxt(tmp_path / "a.csv", table, "%.2f", ",", header="x,y,z,cruise", comments="")
    profile.run(
        str(ROOT / "models" / "soundings_to_surface.model3"),
        INPUT=tmp_path / "a.csv",
        CRS=f"EPSG:{EPSG}",
        TRACK_COLUMN="cruise",
        **outputs(shipped("soundings_to_surface"), Surface=tmp_path / "a.tif"),
    )
    values, grid = read_grid(tmp_path / "a.tif")
    assert np.std(values.ravel() - hill(*grid.centres())) < 0.6


def test_faulted_horizon_finds_the_fault_and_keeps_it_sharp(qgis_app, tmp_path):
    import processing

    def truth(x, y):
        return hill(x, y) + 60 * (x > WEST + 500)

    x, y = scatter(900)
    model = shipped("faulted_horizon")
    points = write_points(tmp_path / "picks.gpkg", x, y, EPSG, depth=truth(x, y))
    made = outputs(model, Surface=tmp_path / "a.tif", Faults=tmp_path / "faults.gpkg")
    processing.run(model, {"POINTS": points, "Z_FIELD": "depth", "CELL_SIZE": 10, **made})
    (fault,), _ = read_features(tmp_path / "faults.gpkg")
    assert fault.length > 900
    values, grid = read_grid(tmp_path / "a.tif")
    x, y = grid.centres()
    assert grid.cell == 10
    assert np.abs(values.ravel() - truth(x, y))[np.abs(x - WEST - 500) > 50].max() < 1


def test_adding_the_models_again_keeps_the_users_changes(qgis_app, tmp_path):
    (tmp_path / "faulted_horizon.model3").write_text("changed")
    example_models.write_example_models(tmp_path)
    assert sorted(file.stem for file in tmp_path.iterdir()) == sorted(NAMES)
    assert (tmp_path / "faulted_horizon.model3").read_text() == "changed"
