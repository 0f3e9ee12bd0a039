"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .adaptive import AdaptiveAlgorithm
from .auto import AutoAlgorithm
from .base import icon_path
from .bathymetry import BathymetryAlgorithm
from .detectfaults import DetectFaultsAlgorithm
from .fillvoids import FillVoidsAlgorithm
from .hasm import HasmAlgorithm
from .importxyz import ImportXyzAlgorithm
from .kriging import KrigingAlgorithm
from .leveltracks import LevelTracksAlgorithm
from .mesh import MeshAlgorithm
from .odetlap import OdetlapAlgorithm
from .setup import SetupAlgorithm
from .spaa import SpaaAlgorithm
from .spline import SplineAlgorithm

ALGORITHMS = (
    AutoAlgorithm,
    BathymetryAlgorithm,
    AdaptiveAlgorithm,
    OdetlapAlgorithm,
    SplineAlgorithm,
    KrigingAlgorithm,
    SpaaAlgorithm,
    HasmAlgorithm,
    FillVoidsAlgorithm,
    MeshAlgorithm,
    DetectFaultsAlgorithm,
    LevelTracksAlgorithm,
    ImportXyzAlgorithm,
    SetupAlgorithm,
)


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
