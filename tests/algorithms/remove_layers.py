"""A program, since the fault that it looks for ends the process: runs tasks whose layers leave the project at once."""

import json
import sys
from pathlib import Path

import awkward
import numpy as np
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEvent, QEventLoop, Qt, QThread
from rasters import write
from support import EPSG, SOUTH, WEST, Log

import tools  # noqa: F401
from tools.layers import read_features, read_grid, write_lines


def layers_in_project(folder):
    project = QgsProject.instance()
    points = QgsVectorLayer(awkward.points(folder)["POINTS"], "points")
    fault = [np.array([[WEST + 500, SOUTH], [WEST + 500, SOUTH + 300]])]
    layers = {
        "points": points,
        "memory": awkward.in_memory(folder)["POINTS"],
        "text": awkward.delimited(folder)["POINTS"],
        "fault": QgsVectorLayer(write_lines(folder / "fault.gpkg", fault, EPSG), "fault"),
        "raster": QgsRasterLayer(awkward.raster(folder)["RASTER"], "raster"),
        "driver": QgsRasterLayer(write(folder / "driver.tif", np.ones((8, 8)), None, awkward.NORTH_UP), "driver"),
    }
    project.addMapLayers(list(layers.values()))
    query = f"?layer_ref={points.id()}:p&query=SELECT * FROM p"
    layers["virtual"] = project.addMapLayer(QgsVectorLayer(query, "virtual", "virtual"))
    points.selectByExpression("track < 2")
    return {name: layer.id() for name, layer in layers.items()}


def cases(ids):
    selected = QgsProcessingFeatureSourceDefinition(ids["points"], True)
    by_layer = {"Z_FIELD": "z", "CELL_SIZE": 100, "EXTENT": ids["raster"], "TARGET_CRS": ids["fault"]}
    return {
        "odetlap": {"POINTS": selected, "FAULTS": ids["fault"], "RASTER": ids["raster"], "MODE": 1, **by_layer},
        "spline": {
            "POINTS": ids["virtual"],
            "ELEMENTS": 8,
            "SMOOTHING": 1e-4,
            "TENSION": 0,
            "RANK_TRANSFORM": 1,
            **by_layer,
        },
        "fillvoids": {"RASTER": ids["raster"], "DRIVER": ids["driver"], "FAULTS": ids["fault"], "METHOD": 1},
        "mesh": {"POINTS": ids["text"], "FAULTS": ids["fault"], "ELEMENTS": 30},
        "leveltracks": {"POINTS": ids["memory"], "Z_FIELD": "z", "TRACK_FIELD": "track"},
    }


def outcome(folder, name, remove):
    folder.mkdir()
    project, log, context, loop = QgsProject.instance(), Log(), QgsProcessingContext(), QEventLoop()
    context.setProject(project)
    output = str(folder / ("out.gpkg" if name in ("mesh", "leveltracks") else "out.tif"))
    parameters = {**cases(layers_in_project(folder))[name], "OUTPUT": output}
    algorithm = QgsApplication.processingRegistry().algorithmById(f"terrafit:{name}")
    task, results, removed_on = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log), {}, []

    def remove_layers():
        project.removeAllMapLayers()
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        removed_on.append(QThread.currentThread())

    if remove:  # The task's thread waits for it, so the layers are gone before it reads the first feature.
        task.begun.connect(remove_layers, Qt.ConnectionType.BlockingQueuedConnection)
    task.executed.connect(lambda _, found: (results.update(found), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert (len(removed_on), bool(results)) == (remove, True), (name, log.textLog())
    project.removeAllMapLayers()
    if output.endswith(".tif"):
        return read_grid(results["OUTPUT"])[0].round(3).tolist()
    return [shape.wkt for shape in read_features(results["OUTPUT"])[0]]


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    from terrafit import classFactory

    plugin = classFactory(None)
    plugin.initProcessing()
    home = Path(sys.argv[1])
    found = {
        name: [outcome(home / f"{name}-{remove}", name, remove) for remove in (False, True)]
        for name in cases(dict.fromkeys(["points", "memory", "text", "fault", "raster", "driver", "virtual"], ""))
    }
    (home / "found.json").write_text(json.dumps(found))
