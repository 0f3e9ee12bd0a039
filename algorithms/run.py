"""One run's parameters, read the same way whether they come from a dialog, a model or qgis_process."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from ..core.base.progress import Progress
from ..core.geometry.grid import Extent
from .reading.heights import Heights
from .reading.layers import Layer
from .reading.snapshot import LAYER_KINDS, Snapshot, evaluated, is_empty, is_null


class Run:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        snapshot: Snapshot,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, snapshot.values, context
        self._layers = snapshot.layers

        def advance(fraction: float) -> None:
            if 100 * fraction > feedback.progress():
                feedback.setProgress(100 * fraction)

        self.progress = Progress(advance, feedback.pushInfo, feedback.pushWarning, feedback.isCanceled)

    @cached_property
    def heights(self) -> Heights:
        return Heights(self)

    def read(self, kind: str, name: str, *more: Any) -> Any:
        """QGIS's parameterAs<kind>, for anything but a layer: see layers()."""
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context, *more)

    def label(self, name: str) -> str:
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def given(self, name: str) -> bool:
        value = evaluated(self.parameters.get(name), self.context)
        return not is_empty(value) and self.algorithm.parameterDefinition(name) is not None

    def number(self, name: str) -> float | None:
        """None if it is empty and has no default: QGIS would read that as 0."""
        if not self.given(name):
            definition = self.algorithm.parameterDefinition(name)
            return None if definition is None or is_null(definition.defaultValue()) else definition.defaultValue()
        value = self.read("Double", name)
        if not math.isfinite(value):
            raise TerraFitError(
                tr("{name} is not a number. Give one, or leave it empty.").format(name=self.label(name))
            )
        return value

    def whole_number(self, name: str) -> int | None:
        value = self.number(name)
        return None if value is None else round(value)

    def numbers(self, *names: str) -> dict[str, Any]:
        """Keyword arguments for the engine, whose names are those of the parameters in lower case."""
        return {name.lower(): value for name in names if (value := self.number(name)) is not None}

    def text(self, name: str) -> str:
        return self.read("String", name) if self.given(name) else ""

    def choice(self, name: str) -> int:
        return self.read("Enum", name)

    def switch(self, name: str) -> bool:
        return self.read("Boolean", name)

    def band(self, name: str) -> int:
        """Of a raster parameter. Only RASTER has a choice."""
        return self.read("Int", "BAND") if name == "RASTER" and self.given("BAND") else 1

    def crs(self, name: str) -> QgsCoordinateReferenceSystem:
        """An invalid one if it is empty."""
        crs = self.read("Crs", name) if self.given(name) else QgsCoordinateReferenceSystem()
        if self.given(name) and not crs.isValid() and isinstance(self.parameters[name], str):
            raise TerraFitError(
                tr("“{name}” is not a known CRS. Give a code such as EPSG:32631.").format(name=self.text(name))
            )
        return crs

    def extent(self, crs: QgsCoordinateReferenceSystem) -> Extent | None:
        if not self.given("EXTENT"):
            return None
        box = self.read("Extent", "EXTENT", crs)
        return Extent(box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum())

    def as_typed(self, name: str) -> list[str]:
        """The value as one would give it to qgis_process; several for a list of layers."""
        kind = self.algorithm.parameterDefinition(name).type()
        if kind in LAYER_KINDS:
            return [layer.public_source for layer in self.layers(name)]
        if kind == "extent":
            box, crs = self.read("Extent", name), self.read("ExtentCrs", name).authid()
            return [f"{box.xMinimum()},{box.xMaximum()},{box.yMinimum()},{box.yMaximum()}" + (crs and f" [{crs}]")]
        return [self.read("Crs", name).authid() if kind == "crs" else self.text(name)]

    def layers(self, name: str) -> list[Layer]:
        """What was kept of the layers that a parameter names, if it is of such a kind."""
        return self._layers.get(name, [])

    def unreadable(self, name: str) -> TerraFitError:
        return TerraFitError(
            tr("{name} could not be opened. Check that the layer or file exists.").format(name=self.label(name))
        )
