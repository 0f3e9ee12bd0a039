"""The plugin object that QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .algorithms.provider import TerraFitProvider


class TerraFitPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface  # None in qgis_process.
        self._provider: TerraFitProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = TerraFitProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider.id())
            self._provider = None
