"""The example models. They are built here so that they can be translated; models/ holds them in English."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QPointF

from ...core.base.messages import tr
from .. import parameters as p
from ..shared import cell_size, z_field

_Source = QgsProcessingModelChildParameterSource
_input, _result, _fixed = _Source.fromModelParameter, _Source.fromChildOutput, _Source.fromStaticValue


def _model(name: str, about: str, *inputs: p.Parameter) -> QgsProcessingModelAlgorithm:
    model = QgsProcessingModelAlgorithm(name, tr("TerraFit examples"))
    model.setHelpContent({"ALG_DESC": about})
    for place, definition in enumerate(inputs):
        box = QgsProcessingModelParameter(definition.name())
        box.setPosition(QPointF(130 + 230 * place, 50))
        model.addModelParameter(definition, box)
    model.setParameterOrder([definition.name() for definition in inputs])
    return model


def _add_step(model: QgsProcessingModelAlgorithm, name: str, output: str = "", **sources: Any) -> None:
    """Its OUTPUT becomes one of the model's if that is given a name."""
    place = len(model.childAlgorithms())
    step = QgsProcessingModelChildAlgorithm(f"terrafit:{name}")
    step.setChildId(name)
    step.setDescription(step.algorithm().displayName())
    step.setPosition(QPointF(180 + 200 * place, 180 + 140 * place))
    # The model designer calls a step incomplete unless even its defaults are filled in.
    defaults = {
        each.name(): _fixed(each.defaultValue())
        for each in step.algorithm().parameterDefinitions()
        if not each.isDestination() and each.defaultValue() is not None
    }
    for parameter, source in {**defaults, **sources}.items():
        step.addParameterSources(parameter, [source])
    if output:
        box = QgsProcessingModelOutput(output, output)
        box.setChildId(name)
        box.setChildOutputName("OUTPUT")
        box.setPosition(step.position() + QPointF(-30, 100))
        step.setModelOutputs({output: box})
    model.addChildAlgorithm(step)
    model.updateDestinationParameters()


def soundings_to_surface() -> QgsProcessingModelAlgorithm:
    model = _model(
        tr("Soundings to surface"),
        tr("Imports a text file of soundings, levels its tracks, and grids them with ODETLAP."),
        QgsProcessingParameterFile("INPUT", tr("Text file")),
        p.crs("CRS", tr("CRS of the file"), ""),
        QgsProcessingParameterString("TRACK_COLUMN", tr("Column that names the track"), "track"),
        cell_size(),
    )
    _add_step(model, "importxyz", INPUT=_input("INPUT"), CRS=_input("CRS"))
    _add_step(
        model,
        "leveltracks",
        POINTS=_result("importxyz", "OUTPUT"),
        Z_FIELD=_fixed("z"),
        TRACK_FIELD=_input("TRACK_COLUMN"),
    )
    _add_step(
        model,
        "odetlap",
        tr("Surface"),
        POINTS=_result("leveltracks", "OUTPUT"),
        Z_FIELD=_fixed("z"),
        SIGMA_FIELD=_fixed("sigma"),
        TRACK_FIELD=_fixed("track"),
        CELL_SIZE=_input("CELL_SIZE"),
    )
    return model


def faulted_horizon() -> QgsProcessingModelAlgorithm:
    model = _model(
        tr("Faulted horizon"),
        tr("Detects the faults in a layer of points, meshes around them, and fits a spline on that mesh."),
        QgsProcessingParameterFeatureSource("POINTS", tr("Points"), [p.POINT]),
        z_field(),
        cell_size(),
    )
    points, values, faults = _input("POINTS"), _input("Z_FIELD"), _result("detectfaults", "OUTPUT")
    _add_step(model, "detectfaults", tr("Faults"), POINTS=points, Z_FIELD=values)
    _add_step(model, "mesh", POINTS=points, FAULTS=faults)
    _add_step(
        model,
        "spline",
        tr("Surface"),
        POINTS=points,
        Z_FIELD=values,
        FAULTS=faults,
        MESH=_result("mesh", "OUTPUT"),
        CELL_SIZE=_input("CELL_SIZE"),
    )
    return model


def write_example_models(folder: Path, overwrite: bool = False) -> None:
    """A file that is already there may hold the user's changes, and so is kept."""
    folder.mkdir(parents=True, exist_ok=True)
    for build in (soundings_to_surface, faulted_horizon):
        file = folder / f"{build.__name__}.model3"
        if (overwrite or not file.exists()) and not build().toFile(str(file)):
            raise OSError(str(file))
