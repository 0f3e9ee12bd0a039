"""Run by the QGIS desktop, for tools.desktop: fill in each dialog of steps.json, run it, and photograph it."""

import json
import os
import shutil
import sys
import traceback
from pathlib import Path

import processing
from qgis import utils
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QScrollArea, QTextEdit, QToolBar

iface, project = utils.iface, QgsProject.instance()


def pause(milliseconds: int = 200) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def layer_for(value: object) -> object:
    """A layer that is named, or a vector file, which is added as a user would add it."""
    if isinstance(value, str) and value.endswith((".gpkg", ".geojson")):
        return project.addMapLayer(QgsVectorLayer(value, Path(value).stem)).id()
    return next((layer.id() for layer in project.mapLayers().values() if layer.name() == value), value)


def take(name: str, algorithm: str, parameters: dict) -> None:
    if not any(layer.name() in parameters.values() for layer in project.mapLayers().values()):
        project.removeAllMapLayers()
    dialog = processing.createAlgorithmDialog(algorithm, {key: layer_for(value) for key, value in parameters.items()})
    inputs = project.layerTreeRoot().findLayers()
    dialog.resize(860, 500)
    dialog.show()
    pause()
    hidden = max(area.verticalScrollBar().maximum() for area in dialog.findChildren(QScrollArea) if area.isVisible())
    dialog.resize(860, 500 + hidden)
    pause()
    dialog.grab().save(f"{name}-dialog.png")
    dialog.runButton().click()
    while not dialog.runButton().isEnabled():
        pause()
    pause()
    Path(f"{name}.log").write_text(dialog.findChild(QTextEdit, "txtLog").toPlainText(), "utf-8")
    if not dialog.results():
        raise RuntimeError(f"{algorithm} failed: see {name}.log")
    if report := dialog.results().get("OUTPUT_REPORT"):
        shutil.copy(report, f"{name}.html")
    dialog.close()
    for node in inputs:
        node.setItemVisibilityChecked(False)
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    iface.messageBar().clearWidgets()
    shown = [layer for layer in iface.mapCanvas().layers() if layer.isSpatial()]
    project.setCrs(shown[-1].crs())
    pause()
    iface.mapCanvas().setExtent(shown[-1].extent().buffered(shown[-1].extent().width() / 50))
    iface.mapCanvas().refresh()
    pause(500)
    iface.mapCanvas().waitWhileRendering()
    pause()
    iface.mainWindow().grab().save(f"{name}-canvas.png")


def stop(*error: object, **_: object) -> None:
    """QGIS would show an error in a window, and wait for a click."""
    traceback.print_exception(*error[:3])
    sys.stderr.flush()
    os._exit(1)


def main() -> None:
    sys.excepthook = utils.showException = stop
    window = iface.mainWindow()
    window.resize(1280, 860)
    for bar in window.findChildren(QToolBar):
        bar.setVisible(bar.parent() is not window or bar.objectName() in ("mFileToolBar", "mMapNavToolBar"))
    window.findChild(QDockWidget, "Layers").setMinimumWidth(330)
    for step in json.loads(Path("steps.json").read_text("utf-8")):
        take(*step)
    os._exit(0)  # Closing the window would ask whether to save the project.


QTimer.singleShot(0, main)
