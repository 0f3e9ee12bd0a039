"""The packages that QGIS may lack, and the folder of the user's profile in which the set-up keeps them."""

from __future__ import annotations

import importlib
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication


@dataclass(frozen=True)
class Package:
    name: str  # As pip knows it.
    module: str  # Importing this proves that it works.
    at_least: str = "0"

    @property
    def folder(self) -> Path:
        """One for each package: Windows cannot change a folder whose libraries are loaded."""
        return packages_folder() / self.name

    def version(self) -> str | None:
        """None if it is absent, or does not work with this Python and NumPy."""
        from importlib import metadata

        try:
            importlib.import_module(self.module)
        except Exception:  # A package built for another NumPy can raise nearly anything.
            return None
        top = sys.modules[self.module.partition(".")[0]]
        if not getattr(top, "__file__", None):
            return None
        try:
            return str(getattr(top, "__version__", None) or metadata.version(self.name))
        except metadata.PackageNotFoundError:
            return "?"


SCIKIT_IMAGE = Package("scikit-image", "skimage.segmentation", "0.19")
TRIANGLE = Package("triangle", "triangle")
LASPY = Package("laspy", "laspy", "2.4")
LAZRS = Package("lazrs", "lazrs", "0.5")
INSTALLABLE = (SCIKIT_IMAGE, TRIANGLE, LAZRS, LASPY)


def packages_folder() -> Path:
    """Named for what the packages were built against, since a profile outlives an upgrade of QGIS."""
    build = f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}-numpy{np.__version__.partition('.')[0]}"
    return Path(QgsApplication.qgisSettingsDirPath()) / "python" / "terrafit-packages" / build


def add_to_path() -> None:
    """Last, so that nothing there can shadow a package of QGIS's own."""
    for package in INSTALLABLE:
        if package.folder.is_dir() and str(package.folder) not in sys.path:
            sys.path.append(str(package.folder))
    importlib.invalidate_caches()


def remove_from_path() -> None:
    ours = {str(package.folder) for package in INSTALLABLE}
    sys.path[:] = [entry for entry in sys.path if entry not in ours]
