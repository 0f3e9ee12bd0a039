"""Run by the QGIS desktop, not by pytest: install the zip, use every dialog, unload, and note what was seen."""

import gc
import json
import os
import sys
import threading
import traceback
from pathlib import Path

import processing
import pyplugin_installer
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.tools.dataobjects import createContext
from qgis import utils
from qgis.core import Qgis, QgsApplication, QgsProcessingOutputLayerDefinition, QgsProject
from qgis.gui import QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QEvent, QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTextEdit

FOLDER = Path.cwd()
PLAN = json.loads((FOLDER / "plan.json").read_text())
iface, project, registry = utils.iface, QgsProject.instance(), QgsApplication.processingRegistry()
findings = {"errors": [], "runs": {}}


def pause(milliseconds=50):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def photograph(name):
    iface.messageBar().clearWidgets()
    iface.mapCanvas().refresh()
    pause()
    iface.mapCanvas().waitWhileRendering()
    iface.mainWindow().grab().save(str(FOLDER / f"{name}.png"))


def menu_entries():
    menus = [action.menu() for action in iface.pluginMenu().actions() if action.text() == "TerraFit"]
    return [action for menu in menus for action in menu.actions()]


def toolbox_order():
    dock = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    dock.show()
    view = dock.findChild(QgsProcessingToolboxTreeView)
    model = view.model()

    def below(index):
        view.expand(index)
        for child in (model.index(row, 0, index) for row in range(model.rowCount(index))):
            algorithm = view.algorithmForIndex(child)
            yield from [algorithm.name()] if algorithm else below(child)

    tops = (model.index(row, 0) for row in range(model.rowCount()))
    return [name for top in tops if top.data() == "TerraFit" for name in below(top)]


def traces():
    gc.collect()
    pause()
    return {
        "provider": registry.providerById("terrafit") is not None,
        "menu": [action.text() for action in menu_entries()],
        "modules": [name for name in sys.modules if name.partition(".")[0] == "terrafit"],
        "threads": [thread.name for thread in threading.enumerate() if thread.name.startswith("terrafit")],
        "path": [entry for entry in sys.path if "terrafit-packages" in entry],
    }


def layers_since(before):
    return [node.layer() for node in project.layerTreeRoot().findLayers() if node.layerId() not in before]


def described(layers):
    mapped = [layer for layer in layers if layer.isSpatial()]
    return [[layer.name(), layer.renderer().type() if hasattr(layer, "renderer") else "mesh"] for layer in mapped]


def run_batch(algorithm, parameters):
    """Two rows, with all else left as the table has it."""
    before = set(project.mapLayers())
    dialog = BatchAlgorithmDialog(algorithm.create(), iface.mainWindow())
    panel, context = dialog.mainWidget(), createContext()
    dialog.show()
    panel.addRow()
    for row in range(2):
        for name, value in parameters.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, context)
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        output.setValue(str(FOLDER / f"batch{row}.tif"))
    panel.checkLoadLayersOnCompletion.setChecked(True)
    dialog.runButton().click()
    while not dialog.runButton().isEnabled():
        pause()
    pause()
    findings["batch"] = described(layers_since(before))
    findings["batch_log"] = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()


def run_dialog(name, algorithm, parameters):
    """With every layer that it can make asked for."""
    before = set(project.mapLayers())
    by_name = {layer.name(): layer.id() for layer in project.mapLayers().values()}
    parameters = {key: by_name.get(value, value) for key, value in parameters.items()}
    for output in algorithm.destinationParameterDefinitions():
        is_file = output.type() == "fileDestination"
        temporary = "TEMPORARY_OUTPUT" if is_file else QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
        if output.name() != "OUTPUT_REPORT":
            parameters.setdefault(output.name(), temporary)
    dialog = processing.createAlgorithmDialog(algorithm.id(), parameters)
    dialog.resize(900, 800)
    dialog.show()
    pause()
    dialog.grab().save(str(FOLDER / f"{name}-dialog.png"))
    dialog.runButton().click()
    in_background = not dialog.runButton().isEnabled()
    while not dialog.runButton().isEnabled():
        pause()
    pause()
    new = layers_since(before)
    findings["runs"][name] = {
        "succeeded": bool(dialog.results()),
        "in_background": in_background,
        "log": dialog.findChild(QTextEdit, "txtLog").toPlainText(),
        "layers": described(new),
    }
    dialog.close()
    if new:
        iface.mapCanvas().setExtent(new[-1].extent())
        photograph(name)
    project.removeMapLayers([layer.id() for layer in new])


def tour():
    iface.mainWindow().resize(1500, 950)
    pyplugin_installer.instance().installFromZipFile(PLAN["zip"])
    for action in menu_entries():
        action.trigger()
    pause()
    findings["samples"] = [node.name() for node in project.layerTreeRoot().findLayers()]
    findings["toolbox"] = toolbox_order()
    photograph("samples")
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    for node in project.layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(False)
    for algorithm in registry.providerById("terrafit").algorithms():
        run_dialog(algorithm.name(), algorithm, PLAN["parameters"][algorithm.name()])
    for model in registry.providerById("model").algorithms():
        name = Path(model.sourceFilePath()).stem
        run_dialog(name, model, PLAN["parameters"][name])
    run_batch(registry.algorithmById("terrafit:odetlap"), PLAN["parameters"]["batch"])
    findings["loaded"] = traces()
    utils.unloadPlugin("terrafit")
    for thread in threading.enumerate():
        if thread.name.startswith("terrafit"):
            thread.join(30)
    findings["unloaded"] = traces()
    utils.loadPlugin("terrafit")
    utils.startPlugin("terrafit")
    findings["reloaded"] = traces()
    run_dialog("reloaded", registry.algorithmById("terrafit:odetlap"), PLAN["parameters"]["reloaded"])


def note_error(*error, **_):
    findings["errors"].append("".join(traceback.format_exception(*error[:3])))


def note_message(message, tag, level):
    if level == Qgis.MessageLevel.Critical or "Traceback" in message:
        findings["errors"].append(f"{tag}: {message}")


def main():
    # QGIS would show an error in a window, and wait for a click.
    sys.excepthook = utils.showException = note_error
    QgsApplication.messageLog().messageReceived.connect(note_message)
    try:
        tour()
    except Exception:
        note_error(*sys.exc_info())
    (FOLDER / "findings.json").write_text(json.dumps(findings, indent=1))
    os._exit(0)  # Closing the window would ask whether to save the project.


QTimer.singleShot(0, main)
