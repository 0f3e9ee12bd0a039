"""A run's outputs. Nothing reaches its destination until every one of them has been made."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
)

from ...core import __version__
from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.base.settings import Setting
from ...core.files.gdal_access import open_vector, write_failure
from ...core.files.rasters import driver_for, require_disk, write_raster
from ...core.files.staging import StagedFile
from ...core.geometry.grid import Grid
from ...core.geometry.table import Table
from ..reading.layers import Layer
from ..reading.projection import wkt_of
from ..reading.snapshot import evaluated
from ..run import Run
from .loading import style_on_load
from .sinks import write_to_file, write_to_sink
from .styles import Style


@dataclass
class _Output:
    destination: str  # What the run returns.
    file: StagedFile | None  # None for a memory layer or a database, which is filled at the very end.
    fill: Callable[[], str] | None = None
    style: Style | None = None
    made: bool = False


class Outputs:
    """Opening it checks every destination, so that a bad one is found before the work and not after."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._outputs: dict[str, _Output] = {}
        self._figures: dict[str, Any] = {}

    def __enter__(self) -> Outputs:
        taken = set(_input_addresses(self._run))
        try:
            for definition in self._run.algorithm.destinationParameterDefinitions():
                if self._run.given(definition.name()):
                    self._open(definition.name(), definition.type(), taken)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for output in self._outputs.values():
            if output.file:
                output.file.discard()

    def _open(self, name: str, kind: str, taken: set[tuple[str, str]]) -> None:
        asked = _plain(self._run.parameters[name], self._run)
        if not asked:
            return
        if kind == "sink" and _is_not_a_file(asked):
            self._outputs[name] = _Output(asked, None)
            return
        destination = self._run.read("FileOutput" if kind == "fileDestination" else "OutputLayer", name)
        path, layer = _file_and_layer(destination) if kind == "sink" else (destination, "")
        if kind == "sink" and not Path(path).suffix:
            path += ".gpkg"
        if kind == "rasterDestination":
            driver_for(path)
        for other_path, other_layer in taken:
            if _same_file(path, other_path) and (not layer or layer.lower() == other_layer.lower()):
                raise TerraFitError(
                    tr(
                        "{name} would overwrite {path}, which is an input or another output of this run. Choose "
                        "another name."
                    ).format(name=self._run.label(name), path=path)
                )
        taken.add((path, layer))
        self._outputs[name] = _Output(f"{path}|layername={layer}" if layer else path, StagedFile(path, layer))
        details = self._run.context.layersToLoadOnCompletion()
        if destination in details and destination != self._outputs[name].destination:
            details[self._outputs[name].destination] = details.pop(destination)
            self._run.context.setLayersToLoadOnCompletion(details)

    def wanted(self, name: str) -> bool:
        return name in self._outputs

    def staged(self, name: str) -> StagedFile:
        file = self._outputs[name].file
        assert file is not None  # nosec B101
        return file

    def require_room(self, name: str, grid: Grid, bytes_per_cell: float = 4) -> None:
        if self.wanted(name):
            require_disk(self.staged(name).folder, grid, bytes_per_cell)

    def figures(self, **figures: Any) -> None:
        """As plain Python values: qgis_process prints NumPy's as empty text. NaN becomes None."""
        for name, value in figures.items():
            value = value.item() if isinstance(value, np.generic) else value
            self._figures[name] = None if isinstance(value, float) and math.isnan(value) else value

    def file(self, name: str, write: Callable[[str], object], style: Style | None = None) -> None:
        """If the output was asked for, have write make it at the path that it is given."""
        if self.wanted(name):
            try:
                write(self.staged(name).path)
            except OSError as error:
                raise TerraFitError(write_failure(self.staged(name).target.name, error.strerror or error)) from error
            self._outputs[name].made, self._outputs[name].style = True, style

    def raster(
        self,
        name: str,
        grid: Grid,
        values: Callable[[Grid], np.ndarray],
        crs: QgsCoordinateReferenceSystem,
        style: Style,
        progress: Progress,
        metadata: Mapping[str, str] | None = None,
    ) -> None:
        def write(path: str) -> None:
            if not write_raster(path, grid, values, wkt_of(crs), metadata, progress):
                raise TerraFitError(
                    tr(
                        "No cell of the output has a value: all lie outside the boundary, or in blocks with no data. "
                        "Check the extent and the boundary, or use a smaller cell size."
                    )
                )

        self.file(name, write, style)

    def table(
        self, name: str, make: Callable[[], Table], crs: QgsCoordinateReferenceSystem, style: Style | None = None
    ) -> None:
        """make is called only if the output was asked for."""
        if not self.wanted(name):
            return
        table, output = make(), self._outputs[name]
        if output.file:
            self.file(name, lambda path: write_to_file(self._run, name, path, table, crs), style)
        else:
            output.fill = lambda: write_to_sink(self._run, self._run.parameters, name, table, crs)
            output.made, output.style = True, style

    def load_with(self, name: str, other: str) -> None:
        """Add a mesh file to the map if the other output is added: Processing has no destination for meshes."""
        asked = self._run.parameters.get(other)
        if self.wanted(name) and isinstance(asked, QgsProcessingOutputLayerDefinition) and asked.destinationProject:
            label = self._run.algorithm.parameterDefinition(name).description()
            # Unless it is told, QGIS opens a netCDF file as a raster.
            mesh = QgsProcessingUtils.LayerHint.Mesh
            details = QgsProcessingContext.LayerDetails(label, asked.destinationProject, name, mesh)
            self._run.context.addLayerToLoadOnCompletion(self._outputs[name].destination, details)

    def commit(self) -> dict[str, Any]:
        made = {name: output for name, output in self._outputs.items() if output.made}
        for output in made.values():
            if output.fill:
                output.destination = output.fill()
        self._run.progress.reach(1)
        for output in made.values():
            if output.file:
                output.file.commit()
        for order, (name, output) in enumerate(made.items()):
            style_on_load(self._run.context, output.destination, output.style, order)
            self._figures[name] = output.destination
        return self._figures


def provenance(method: str, settings: Iterable[Setting]) -> dict[str, str]:
    """A raster's metadata on how it was made."""
    values = {f"TERRAFIT_{setting.name}": f"{setting.value:.10g}" for setting in settings}
    return {**values, "TERRAFIT_VERSION": __version__, "TERRAFIT_METHOD": method}


def _plain(value: Any, run: Run) -> Any:
    """A parameter's value, out of QGIS's wrappers."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    return evaluated(value, run.context)


def _is_not_a_file(destination: str) -> bool:
    provider, colon, _ = destination.partition(":")
    is_database = (
        bool(colon) and provider != "ogr" and provider in ["postgis", *QgsProviderRegistry.instance().providerList()]
    )
    return destination == QgsProcessing.TEMPORARY_OUTPUT or is_database


def _file_and_layer(destination: str) -> tuple[str, str]:
    if destination.startswith("ogr:"):
        address = QgsDataSourceUri(destination[4:])
        return address.database() or destination[4:], address.table()
    path, _, layer = destination.partition("|layername=")
    return path, layer


def _same_file(a: str, b: str) -> bool:
    if os.path.exists(a) and os.path.exists(b):
        return os.path.samefile(a, b)
    return os.path.realpath(a) == os.path.realpath(b)


def _input_addresses(run: Run) -> Iterator[tuple[str, str]]:
    """The file of every input, and its layer in that file."""
    for definition in run.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        if not run.given(name):
            continue
        if kind == "file":
            yield run.text(name), ""
        for layer in run.layers(name):
            address = layer.address
            if address.get("path"):
                yield address["path"], address.get("layerName") or _table_name(layer, address["path"])


def _table_name(layer: Layer, path: str) -> str:
    """The layer that QGIS opened in a GeoPackage that was named without one."""
    if layer.provider != "ogr" or not path.lower().endswith(".gpkg"):
        return ""
    file = open_vector(path)
    return file.GetLayer(0).GetName() if file else ""
