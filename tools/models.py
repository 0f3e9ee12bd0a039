"""make models: write the example models to models/, in English. Use the oldest QGIS, whose files all can read."""

from __future__ import annotations

import os
import tempfile

from qgis.core import QgsApplication

from terrafit.algorithms.desktop.example_models import write_example_models
from terrafit.algorithms.provider import TerraFitProvider

from . import ROOT

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        # The seed keeps the order of XML attributes the same from one run to the next.
        os.environ.update(QGIS_CUSTOM_CONFIG_PATH=home, QT_QPA_PLATFORM="offscreen", QT_HASH_SEED="0")
        application = QgsApplication([], False)
        application.initQgis()
        provider = TerraFitProvider()
        QgsApplication.processingRegistry().addProvider(provider)
        write_example_models(ROOT / "models", overwrite=True)
        application.exitQgis()
