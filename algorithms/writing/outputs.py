"""A run's outputs. Nothing reaches its destination until every one of them has been made."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
)

from ...core import __version__
from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.base.settings import Setting
from ...core.files.datasets import DATABASES, same_file
from ...core.files.gdal_access import FormatError, write_failure
from ...core.files.raster_formats import driver_for
from ...core.files.rasters import require_disk, sample_values, write_grid
from ...core.files.sidecars import Claims
from ...core.files.staging import StagedFile, kept_elsewhere
from ...core.geometry.grid import Grid
from ...core.geometry.table import Table
from ..run import Run
from .destinations import asked_for, file_and_layer, input_addresses, input_parts, is_not_a_file
from .loading import style_on_load
from .names import name_after_data
from .sinks import write_to_file, write_to_sink
from .style_files import blank_layer, keep_style
from .styles import Style
from .vector_formats import write_sample

_KINDS = {"rasterDestination": "raster", "sink": "vector"}
_SURE = {"raster": (".tif", ".tiff", ""), "vector": (".gpkg",)}  # These hold everything, in one file.


@dataclass
class _Output:
    kind: str  # As StagedFile's.
    destination: str  # What the run returns.
    file: StagedFile | None  # None for a memory layer or a database, which is filled at the very end.
    fill: Callable[[], str] | None = None
    style: Style | None = None
    made: bool = False
    stand_in: Callable[[], QgsMapLayer] | None = None  # A vector layer like it, to put its style on.


class Outputs:
    """Opening it checks every destination, so that a bad one is found before the work and not after."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._outputs: dict[str, _Output] = {}
        self._figures: dict[str, Any] = {}

    def __enter__(self) -> Outputs:
        taken, claims = set(input_addresses(self._run)), Claims(input_parts(self._run))
        try:
            for definition in self._run.algorithm.destinationParameterDefinitions():
                if self._run.given(definition.name()):
                    self._open(definition.name(), _KINDS.get(definition.type(), ""), taken, claims)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for output in self._outputs.values():
            if output.file:
                output.file.discard()

    def _open(self, name: str, kind: str, taken: set[tuple[str, str]], claims: Claims) -> None:
        asked = asked_for(self._run, name)
        if not asked:
            return
        if kind == "vector" and is_not_a_file(asked):
            self._outputs[name] = _Output(kind, asked, None)
            return
        destination = self._run.read("OutputLayer" if kind else "FileOutput", name)
        path, layer = file_and_layer(destination) if kind == "vector" else (destination, "")
        is_database = path.lower().endswith(DATABASES)
        if kind == "raster":
            driver_for(path)
        for other_path, other_layer in taken:
            if same_file(path, other_path) and (not (layer and is_database) or layer.lower() == other_layer.lower()):
                raise TerraFitError(
                    tr(
                        "{name} would overwrite {path}, which is an input or another output of this run. Choose "
                        "another name."
                    ).format(name=self._run.label(name), path=path)
                )
        file = StagedFile(path, kind, layer, claims)
        taken.add((path, layer or Path(path).stem))
        claims.outputs.append(file.target)
        self._outputs[name] = _Output(kind, destination, file)
        self._point_to(name, f"{path}|layername={file.layer}" if file.layer else path)

    def _point_to(self, name: str, destination: str) -> None:
        """Have the run return this address, and QGIS load it."""
        details, output = self._run.context.layersToLoadOnCompletion(), self._outputs[name]
        if output.destination in details and destination != output.destination:
            details[destination] = details.pop(output.destination)
            self._run.context.setLayersToLoadOnCompletion(details)
        output.destination = destination

    def rehearse(
        self, crs: QgsCoordinateReferenceSystem, grid: Grid | None = None, **samples: Callable[[str], object]
    ) -> None:
        """Before the work, write a small sample of each layer, and refuse a format or a name that will not serve.

        Rasters are on the grid. One that is not gives a function that writes its sample, under its output's name.
        """
        place = None if grid is None else np.array([grid.west, grid.north])
        for name, output in self._outputs.items():
            if output.kind == "raster" and grid is not None:
                self.require_room(name, grid)
                samples.setdefault(name, partial(_write_raster_sample, grid, self._run.heights.wkt(crs)))
            elif output.kind == "vector":
                samples.setdefault(name, partial(write_sample, self._run, name, crs, place))
            if output.file and name in samples:
                is_sure = output.file.target.suffix.lower() in _SURE[output.kind]
                try:
                    output.file.rehearse(samples[name] if not is_sure else lambda path: Path(path).touch())
                except OSError as error:
                    raise self._write_failure(name, error) from error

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
                self._write(name, write)
            except OSError as error:
                raise self._write_failure(name, error) from error
            self._outputs[name].made, self._outputs[name].style = True, style

    def _write(self, name: str, write: Callable[[str], object]) -> None:
        file = self.staged(name)
        try:
            write(file.path)
            return
        except FormatError as error:  # Of these very values, since the sample passed. The work is not lost.
            reason = str(error)
        file.divert(_SURE[self._outputs[name].kind][0])
        write(file.path)
        self._point_to(name, str(file.target))
        self._run.progress.warn(f"{reason} " + tr("The result is in {path}.").format(path=file.target))

    def _write_failure(self, name: str, error: OSError) -> TerraFitError:
        return TerraFitError(write_failure(self.staged(name).target.name, error.strerror or error))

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
            if not write_grid(path, grid, values, self._run.heights.wkt(crs), metadata, progress):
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
            layer, has_fields = output.file.layer, output.file.target.suffix.lower() != ".dxf"
            output.stand_in = partial(blank_layer, table[:0], output.file.target)
            self.file(
                name,
                lambda path: write_to_file(self._run, name, path, table, crs, layer),
                style if has_fields else None,
            )
        else:
            output.fill = lambda: write_to_sink(self._run, name, table, crs)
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
        for name, output in made.items():
            if output.file and (reason := output.file.commit()):
                self._run.progress.warn(kept_elsewhere(output.destination, reason, output.file.target))
                self._point_to(name, str(output.file.target))
        for order, (name, output) in enumerate(made.items()):
            if output.file and output.style and output.kind:
                keep_style(output.file, output.style, output.stand_in, self._run.progress)
            name_after_data(self._run, name, output.destination)
            style_on_load(self._run.context, output.destination, output.style, order)
            self._figures[name] = output.destination
        return self._figures


def provenance(method: str, settings: Iterable[Setting]) -> dict[str, str]:
    """A raster's metadata on how it was made."""
    values = {f"TERRAFIT_{setting.name}": f"{setting.value:.10g}" for setting in settings}
    return {**values, "TERRAFIT_VERSION": __version__, "TERRAFIT_METHOD": method}


def _write_raster_sample(grid: Grid, crs: str, path: str) -> None:
    values = sample_values(grid.shape)
    write_grid(path, grid.window(0, 0, *values.shape), values, crs, None, Progress())
