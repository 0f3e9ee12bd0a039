"""TerraFit: surfaces that keep their faults, show no track stripes, and say how far they can be trusted."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. The import waits until here, so that terrafit.core works without QGIS."""
    from .plugin import TerraFitPlugin

    return TerraFitPlugin(iface)
