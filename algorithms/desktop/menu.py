"""The entries under Plugins ▸ TerraFit."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsCsException,
    QgsProcessingUtils,
    QgsProject,
    QgsRectangle,
    QgsSettings,
)
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ...core.base.messages import tr
from ..base import icon_path
from .example_models import write_example_models

TITLE = "TerraFit"


def _models_folder() -> Path:
    """Older versions of QGIS tell it only in their settings."""
    if hasattr(QgsProcessingUtils, "modelFolders"):
        return Path(QgsProcessingUtils.modelFolders()[0])
    chosen = str(QgsSettings().value("Processing/Configuration/MODELS_FOLDER") or "").partition(";")[0]
    return Path(chosen) if chosen else Path(QgsApplication.qgisSettingsDirPath(), "processing", "models")


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._actions: list[QAction] = []
        for label, work in ((tr("Add sample layers"), self._add_samples), (tr("Add example models"), self._add_models)):
            action = QAction(QIcon(icon_path("terrafit")), label)
            action.triggered.connect(work)
            iface.addPluginToMenu(TITLE, action)
            self._actions.append(action)

    def remove(self) -> None:
        for action in self._actions:
            self._iface.removePluginMenu(TITLE, action)
        self._actions.clear()

    def _add_samples(self) -> None:
        from .sample_layers import add_sample_layers

        project = QgsProject.instance()
        was_empty = not project.count()
        layers = add_sample_layers(project)
        if was_empty:
            project.setCrs(layers[0].crs())
        area = QgsRectangle(layers[0].extent())
        for layer in layers:
            area.combineExtentWith(layer.extent())
        area.scale(1.05)
        try:
            to_map = QgsCoordinateTransform(layers[0].crs(), project.crs(), project)
            self._iface.mapCanvas().setExtent(to_map.transformBoundingBox(area))
        except QgsCsException:  # The project's CRS does not reach there.
            self._iface.mapCanvas().zoomToFullExtent()
        self._iface.mapCanvas().refresh()
        self._iface.messageBar().pushInfo(
            TITLE, tr("In the Processing toolbox, try “Spline with faults” on the sample horizon and its fault.")
        )

    def _add_models(self) -> None:
        provider = QgsApplication.processingRegistry().providerById("model")
        if provider is None:
            self._iface.messageBar().pushWarning(TITLE, tr("Enable the Processing plugin, then try again."))
            return
        folder = _models_folder()
        try:
            write_example_models(folder)
        except OSError:
            message = tr("Could not write in {folder}. Choose another models folder in Processing's options.")
            self._iface.messageBar().pushWarning(TITLE, message.format(folder=folder))
            return
        provider.refreshAlgorithms()
        self._iface.messageBar().pushInfo(TITLE, tr("The examples are in the Processing toolbox, under Models."))
