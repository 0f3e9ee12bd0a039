"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .base import icon_path
from .odetlap import OdetlapAlgorithm

ALGORITHMS = (OdetlapAlgorithm,)


class TerraFitProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "terrafit"

    def name(self) -> str:
        return "TerraFit"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("terrafit")

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
