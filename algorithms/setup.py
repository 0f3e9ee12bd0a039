"""terrafit:setup"""

from __future__ import annotations

import platform
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsProcessingParameterFileDestination

from ..core import __version__
from ..core.base.messages import tr
from . import parameters as p
from .base import Algorithm
from .packages.optional_packages import INSTALLABLE, LASPY, LAZRS, SCIKIT_IMAGE, TRIANGLE, Package, packages_folder

if TYPE_CHECKING:
    from .run import Run
    from .writing.outputs import Outputs

_CSS = "body{font-family:sans-serif;max-width:50em;margin:2em}td,th{text-align:left;padding:.3em 1.5em .3em 0}"


class SetupAlgorithm(Algorithm):
    ID = "setup"
    GROUP = "tools"
    TAGS = "setup,install,packages,dependencies,pip,scikit-image,triangle,laspy,lazrs,versions"

    def displayName(self) -> str:
        return tr("Set up optional packages")

    def about(self) -> str:
        about = tr(
            "Use this when an algorithm asks for a package, or to see which ones TerraFit has. It can download "
            "scikit-image, triangle, laspy and lazrs into your QGIS profile. That needs no administrator's rights, and "
            "changes none of QGIS's own packages."
        )
        return f"{about}\n{_licence()}"

    def example(self) -> str:
        return tr("Example: if finding faults asks for scikit-image, tick “Install what is missing” and run it.")

    def declare(self) -> list[Any]:
        report = QgsProcessingParameterFileDestination("OUTPUT_REPORT", tr("Report"), "HTML (*.html)", None, True)
        return [
            p.switch("INSTALL", tr("Install what is missing"), tr("If not ticked, it only reports.")),
            p.switch("TRIANGLE", tr("Include triangle (not free for all commercial use)"), _licence(), True),
            p.explained(report, tr("A page that lists the packages and their versions.")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        from .packages.installer import install

        wanted = [package for package in INSTALLABLE if package != TRIANGLE or run.switch("TRIANGLE")]
        missing = [package for package in wanted if package.version() is None]
        run.progress.info(_licence())
        if missing and run.switch("INSTALL"):
            install(missing, run.progress.part(0, 0.95))
            outcome = tr("Installed in {folder}. There is no need to restart QGIS.").format(folder=packages_folder())
        elif missing:
            outcome = tr("To install {packages}, run this again with “Install what is missing” ticked.").format(
                packages=", ".join(package.name for package in missing)
            )
        else:
            outcome = tr("There is nothing to install.")
        rows = [(package.name, package.version() or tr("not installed"), use) for package, use in _uses()]
        for name, version, _ in rows:
            run.progress.info(f"{name}: {version}")
        run.progress.info(outcome)
        outputs.file("OUTPUT_REPORT", lambda path: Path(path).write_text(_page(rows, outcome), encoding="utf-8"))


def _licence() -> str:
    return tr(
        "The package triangle wraps Jonathan Shewchuk's Triangle, which is free for private, research and "
        "institutional use. It may not be sold, or distributed as part of a commercial system, except by arrangement "
        "with its author. TerraFit does not include it, and meshes without it if it is absent."
    )


def _uses() -> list[tuple[Package, str]]:
    return [
        (SCIKIT_IMAGE, tr("Optional: finds faults.")),
        (TRIANGLE, tr("Optional: makes meshes faster.")),
        (LASPY, tr("Optional: reads point clouds.")),
        (LAZRS, tr("Optional: unpacks LAZ and COPC files.")),
        (Package("distributed", "distributed"), tr("Optional: runs tiles on a Dask cluster. Install it yourself.")),
        (Package("Matplotlib", "matplotlib"), tr("Optional: draws the plots in reports.")),
        (Package("NumPy", "numpy"), tr("Required.")),
        (Package("SciPy", "scipy"), tr("Required.")),
        (Package("Shapely", "shapely"), tr("Required.")),
        (Package("GDAL", "osgeo"), tr("Required.")),
    ]


def _page(rows: list[tuple[str, str, str]], outcome: str) -> str:
    def row(cells: tuple[str, str, str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    table = row((tr("Package"), tr("Version"), tr("Use")), "th") + "".join(row(cells, "td") for cells in rows)
    system = f"QGIS {Qgis.version()}, Python {platform.python_version()}, {platform.system()} {platform.machine()}"
    return (
        f'<!DOCTYPE html>\n<meta charset="utf-8">\n<title>TerraFit</title>\n<style>{_CSS}</style>\n'
        f"<h1>TerraFit {__version__}</h1>\n<p>{escape(system)}</p>\n<table>\n{table}</table>\n"
        f"<p><strong>{escape(outcome)}</strong></p>\n<p>{escape(_licence())}</p>\n"
    )
