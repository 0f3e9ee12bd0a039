"""What a run knows of its data, for the report: their names, their units and their place on the Earth."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsUnitTypes

from ...core.base.messages import tr
from ...core.geometry.earth import Earth
from ...core.outputs.palette import plain
from ...core.outputs.summary import Subject
from ..reading.inputs import DATA
from ..reading.projection import Projection
from ..run import Run
from .names import data_name

_SYMBOLS = {
    "metre": "m",
    "foot": "ft",
    "US survey foot": "ft",
    "kilometre": "km",
    "centimetre": "cm",
    "millimetre": "mm",
}
_NUMBERS_SHOWN = ("BOUNDARY_Z", "Z_MIN", "Z_MAX", "WATER_LEVEL")


def earth_of(run: Run, crs: QgsCoordinateReferenceSystem) -> Earth | None:
    if not crs.isValid():
        return None
    if crs.isGeographic():
        return Earth(to_degrees=np.asarray)
    metres = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters)
    if not crs.geographicCrsAuthId():  # A site's own grid.
        return Earth(metres)
    return Earth(metres, Projection(run, crs, QgsCoordinateReferenceSystem(crs.geographicCrsAuthId())))


def subject_of(run: Run, crs: QgsCoordinateReferenceSystem, figures: Mapping[str, float]) -> Subject:
    vertical = run.heights.output
    map_unit = "°" if crs.isGeographic() else f"\N{NO-BREAK SPACE}{QgsUnitTypes.toAbbreviatedString(crs.mapUnits())}"
    return Subject(
        title=data_name(run),
        sources=[layer.name for name in DATA for layer in run.layers(name)],
        unit=_SYMBOLS.get(vertical.unit, vertical.unit) if vertical else "",
        map_unit=map_unit if crs.isValid() else "",
        earth=earth_of(run, crs),
        inputs={**_inputs(run), tr("Output CRS"): crs.userFriendlyIdentifier() if crs.isValid() else "—"},
        figures={run.algorithm.outputDefinition(name).description(): value for name, value in figures.items()},
        worded=_worded,
    )


def _inputs(run: Run) -> dict[str, str]:
    """Names, not paths: the page may go to a client."""
    given = {}
    for definition in run.algorithm.parameterDefinitions():
        name = definition.name()
        if run.given(name):
            names = [run.text(name)] if definition.type() == "field" else [layer.name for layer in run.layers(name)]
            if names or name in _NUMBERS_SHOWN:
                given[definition.description()] = ", ".join(names) or f"{run.number(name):g}"
    return given


def _worded(algorithm: str, name: str, value: float) -> tuple[str, str]:
    """As the dialog of that algorithm has it."""
    found = QgsApplication.processingRegistry().algorithmById(f"terrafit:{algorithm}")
    definition = found and (found.parameterDefinition(name) or found.outputDefinition(name))
    if not definition:
        own = {"BANK_WIDTH": tr("Width of the bank"), "CHANNEL_STRETCH": tr("Stretch along the channel")}
        return own.get(name, name.replace("_", " ").capitalize()), plain(value, 4)
    if definition.type() == "enum":
        return definition.description(), definition.options()[int(value)]
    is_switch = definition.type() == "boolean"
    return definition.description(), (tr("yes") if value else tr("no")) if is_switch else plain(value, 4)
