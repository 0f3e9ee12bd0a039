"""One run's parameters, read the same way whether they come from a dialog, a model or qgis_process."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProperty,
)

from ..core.base.errors import TerraFitError
from ..core.base.messages import tr
from ..core.base.progress import Progress
from ..core.geometry.grid import Extent


def is_null(value: object) -> bool:
    """NULL is a QVariant on Qt 5, and None on Qt 6."""
    return value is None or (type(value).__name__ == "QVariant" and value.isNull())  # type: ignore[attr-defined]


class Run:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self._sources: dict[str, Any] = {}

        def advance(fraction: float) -> None:
            if 100 * fraction > feedback.progress():
                feedback.setProgress(100 * fraction)

        self.progress = Progress(advance, feedback.pushInfo, feedback.pushWarning, feedback.isCanceled)

    def read(self, kind: str, name: str, *more: Any) -> Any:
        """QGIS's parameterAs<kind>."""
        if kind == "Source" and name in self._sources:  # Opening a text file again would scan it again.
            return self._sources[name]
        value = getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context, *more)
        return self._sources.setdefault(name, value) if kind == "Source" else value

    def label(self, name: str) -> str:
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def given(self, name: str) -> bool:
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        is_empty = is_null(value) or (isinstance(value, (str, list)) and not value)
        return not is_empty and self.algorithm.parameterDefinition(name) is not None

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
        if kind in ("source", "raster", "multilayer"):
            return [layer.publicSource() for layer in self.layers(name)]
        if kind == "extent":
            box, crs = self.read("Extent", name), self.read("ExtentCrs", name).authid()
            return [f"{box.xMinimum()},{box.xMaximum()},{box.yMinimum()},{box.yMaximum()}" + (crs and f" [{crs}]")]
        return [self.read("Crs", name).authid() if kind == "crs" else self.text(name)]

    def layers(self, name: str) -> list[QgsMapLayer]:
        """The layers that a parameter names, if it is of such a kind."""
        kind = self.algorithm.parameterDefinition(name).type()
        if kind == "multilayer":
            return self.read("LayerList", name)
        if kind not in ("source", "raster"):
            return []
        value = self.parameters[name]
        plain = {name: value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value}
        find = self.algorithm.parameterAsRasterLayer if kind == "raster" else self.algorithm.parameterAsVectorLayer
        layer = find(plain, name, self.context)
        return [] if layer is None else [layer]

    def unreadable(self, name: str) -> TerraFitError:
        return TerraFitError(
            tr("{name} could not be opened. Check that the layer or file exists.").format(name=self.label(name))
        )
