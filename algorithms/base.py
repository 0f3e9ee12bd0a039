"""What every algorithm shares: its place in the toolbox, and a run that either succeeds whole or leaves no trace."""

from __future__ import annotations

import importlib
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsRasterLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..core.base.errors import CancelledError, TerraFitError
from ..core.base.messages import tr

if TYPE_CHECKING:
    from .reading.snapshot import Snapshot
    from .run import Run
    from .writing.outputs import Outputs


def icon_path(name: str) -> str:
    return str(Path(__file__).parents[1] / "icons" / f"{name}.svg")


def _require_libraries() -> None:
    """The plugin loads without them, so this is where one that is installed but broken first shows."""
    for module in ("numpy", "scipy.sparse", "shapely.geometry"):
        try:
            importlib.import_module(module)
        except (ImportError, OSError, ValueError) as error:  # A missing library, or a build for another NumPy.
            message = tr("The package {name} does not work in this QGIS: {reason}. Install it again, and restart QGIS.")
            raise QgsProcessingException(message.format(name=module.partition(".")[0], reason=error)) from None


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives ID, GROUP and TAGS, displayName(), about() and example(), declare() and execute()."""

    ID = ""
    GROUP = "fit"
    TAGS = ""
    _snapshot: Snapshot | None = None  # QGIS makes a new instance for each run.

    def declare(self) -> list[Any]:
        """Its parameters and outputs, in the dialog's order."""
        raise NotImplementedError

    def execute(self, run: Run, outputs: Outputs) -> None:
        raise NotImplementedError

    def about(self) -> str:
        """What it is for, in the user's words."""
        raise NotImplementedError

    def example(self) -> str:
        raise NotImplementedError

    def shortHelpString(self) -> str:
        return f"{self.about()}\n{self.example()}"

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        # The toolbox sorts by name, so the numbers keep the order in every language.
        names = {
            "best": tr("Start here"),
            "fit": tr("Choose a method"),
            "prepare": tr("Prepare data"),
            "tools": tr("Tools"),
        }
        return f"{list(names).index(self.GROUP) + 1}. {names[self.GROUP]}"

    def tags(self) -> list[str]:
        return self.TAGS.split(",")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.ID)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        declared = self.declare()
        own_outputs = {item.name() for item in declared if isinstance(item, QgsProcessingOutputDefinition)}
        for item in declared:
            if isinstance(item, QgsProcessingOutputDefinition):
                self.addOutput(item)
            else:
                self.addParameter(item, item.name() not in own_outputs)

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """Left to itself, QGIS calls a file of several rasters, and the address of one of them, "not found"."""
        from .reading.snapshot import evaluated, is_empty, open_layers, takes_rasters

        opened = dict(parameters)
        for definition in self.parameterDefinitions():
            name = definition.name()
            if takes_rasters(definition) and not is_empty(value := evaluated(parameters.get(name), context)):
                try:
                    if open_layers(self, name, value, context):
                        opened[name] = QgsRasterLayer()  # QGIS accepts any layer, and then opens nothing.
                except TerraFitError as error:
                    return False, str(error)
        return super().checkParameterValues(opened, context)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> bool:
        """Only this runs on the main thread, so nothing after it may touch a layer."""
        _require_libraries()
        from .reading.snapshot import Snapshot

        self._snapshot = Snapshot.take(self, parameters, context)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> dict[str, Any]:
        from .reading.snapshot import Snapshot
        from .run import Run
        from .writing.outputs import Outputs

        snapshot, self._snapshot = self._snapshot or Snapshot.take(self, parameters, context), None
        if snapshot.problem:
            raise QgsProcessingException(snapshot.problem)
        run = Run(self, snapshot, context, feedback or QgsProcessingFeedback())
        try:
            with Outputs(run) as outputs:
                self.execute(run, outputs)
                return outputs.commit()
        except CancelledError:
            message = tr("Cancelled. Nothing was written.")
        except TerraFitError as error:
            message = str(error)
        except MemoryError:
            message = tr("The memory ran out. Use a larger cell size or a smaller extent, or close other programs.")
        # Raised out here so that no chain of causes is shown with it.
        raise QgsProcessingException(message)
