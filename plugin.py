"""The plugin object that QGIS loads and unloads."""

from __future__ import annotations

import sys
from importlib.util import find_spec
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from .algorithms.translator import qgis_language, translator_for

_REQUIRED = {"numpy": "NumPy", "scipy": "SciPy", "shapely": "Shapely"}


class TerraFitPlugin:
    """The rest is imported only once its packages are known to be there, so that the plugin loads without them."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None in qgis_process.
        self._provider: Any = None
        self._menu: Any = None

    def initProcessing(self) -> None:
        if self._provider is not None or self._complain_of_missing_packages():
            return
        from .algorithms.packages.optional_packages import add_to_path
        from .algorithms.provider import TerraFitProvider
        from .core.base.messages import set_translator

        set_translator(translator_for(qgis_language()))
        add_to_path()
        self._provider = TerraFitProvider()
        QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self._provider is not None:
            from .algorithms.desktop.menu import Menu

            self._menu = Menu(self._iface)

    def unload(self) -> None:
        if self._provider is None:
            return
        from .algorithms.packages.optional_packages import remove_from_path
        from .core.base.machine import release_workers
        from .core.base.messages import set_translator

        if self._menu is not None:
            self._menu.remove()
        QgsApplication.processingRegistry().removeProvider("terrafit")
        self._provider = self._menu = None
        release_workers()
        remove_from_path()
        set_translator(str)
        # QGIS forgets only the modules that it saw imported by name. A reload would mix the rest with new ones.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            del sys.modules[name]

    def _complain_of_missing_packages(self) -> bool:
        missing = [name for module, name in _REQUIRED.items() if not _is_installed(module)]
        if missing:
            tr = translator_for(qgis_language())
            message = tr(
                "TerraFit needs {packages}, which this QGIS lacks. Install {names} with your package manager, or on "
                "Windows with the OSGeo4W set-up, then restart QGIS."
            ).format(packages=", ".join(missing), names=", ".join(f"python3-{name.lower()}" for name in missing))
            QgsMessageLog.logMessage(message, "TerraFit", Qgis.MessageLevel.Critical)
            if self._iface is not None:
                self._iface.messageBar().pushMessage("TerraFit", message, Qgis.MessageLevel.Critical, 0)
        return bool(missing)


def _is_installed(module: str) -> bool:
    """Without importing it, which would slow every start of QGIS."""
    try:
        return find_spec(module) is not None
    except (ImportError, ValueError):
        return False
