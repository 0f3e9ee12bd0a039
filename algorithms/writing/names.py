"""What a run's results are called: after their data, so that the layers of two runs can be told apart."""

from __future__ import annotations

import re
from pathlib import Path

from ..run import Run

_DATA = {"POINTS": "Z_FIELD", "LINES": "LINES_Z_FIELD", "RASTER": ""}
_SAYS_NOTHING = re.compile(r"|value|z(_\w{1,2})?", re.I)
_DASH = " – "


def data_name(run: Run) -> str:
    """Of the first input and its field, such as "meuse zinc". Empty if there is none."""
    for name, field_name in _DATA.items():
        for layer in run.layers(name):
            field = run.text(field_name) if field_name else ""
            data = layer.name.partition(_DASH)[0]  # It may be an earlier result.
            is_telling = not _SAYS_NOTHING.fullmatch(field) and field.casefold() not in data.casefold()
            return f"{data} {field}" if is_telling else data
    definition = run.algorithm.parameterDefinition("INPUT")
    is_file = definition is not None and definition.type() == "file"
    return Path(run.text("INPUT")).name.partition(".")[0] if is_file else ""


def name_after_data(run: Run, name: str, destination: str) -> None:
    """Unless the user or a model has named it. QGIS itself names a saved layer after its file."""
    if run.context.willLoadLayerOnCompletion(destination) and (data := data_name(run)):
        details = run.context.layerToLoadOnCompletionDetails(destination)
        label = run.algorithm.parameterDefinition(name).description()
        if details.name in ("", label):
            details.name = f"{data}{_DASH}{label}"
