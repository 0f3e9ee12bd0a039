"""Imports run one way."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter

from tools import ROOT

FOLDERS = [
    "base",
    "geometry",
    "data",
    "files",
    "mesh",
    "prepare",
    "linalg",
    "spaces",
    "regression",
    "tiles",
    "validation",
    "fitting",
    "methods",
    "tasks",
    "outputs",
]


def imports_of(file):
    """The modules that it imports, ours by their path from the root."""
    package = file.relative_to(ROOT).parts[:-1]
    # What is imported only for annotations makes no cycle.
    for node in ast.walk(ast.parse(re.sub(r"if TYPE_CHECKING:\n(    .*\n)+", "", file.read_text("utf-8")))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else ()
            yield ".".join(filter(None, [*start, node.module]))


IMPORTS = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts): set(imports_of(file))
    for file in (ROOT / "core").rglob("*.py")
    if file != ROOT / "core" / "__init__.py"
}


def importers(*prefixes):
    return {module for module, used in IMPORTS.items() if any(name.startswith(prefixes) for name in used)}


def test_the_engine_knows_nothing_of_qgis():
    assert importers("qgis", "PyQt", "algorithms") == set()


def test_a_folder_imports_only_from_those_before_it():
    for module, used in IMPORTS.items():
        allowed = FOLDERS[: FOLDERS.index(module.split(".")[1]) + 1]
        assert {name.split(".")[1] for name in used if name.startswith("core.")} <= set(allowed), module


def test_no_module_lies_loose_in_the_engine():
    assert {path.name for path in (ROOT / "core").iterdir()} - {"__pycache__"} == {"__init__.py", *FOLDERS}


def test_no_modules_import_each_other():
    assert set(TopologicalSorter(IMPORTS).static_order()) >= set(IMPORTS)


def test_the_plugin_loads_without_the_engine():
    script = (
        "import sys, tools; from qgis.core import QgsApplication; application = QgsApplication([], False); "
        "by_qgis = set(sys.modules); "
        "import terrafit; terrafit.classFactory(None).initProcessing(); import terrafit.algorithms.desktop.menu; "
        "assert len(application.processingRegistry().providerById('terrafit').algorithms()) > 10; "
        "print(*set(sys.modules) - by_qgis, flush=True); import os; os._exit(0)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert not [name for name in loaded.split() if name.startswith(("scipy", "shapely", "matplotlib", "skimage"))]
    assert sum(name.startswith("terrafit.core.") for name in loaded.split()) < 10
