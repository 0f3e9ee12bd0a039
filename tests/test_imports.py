"""Imports run one way."""

import ast
from graphlib import TopologicalSorter

from tools import ROOT


def imports_of(file):
    """The modules that it imports, ours by their path from the root."""
    package = file.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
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


def test_methods_build_on_the_rest_and_solvers_on_spaces():
    assert {module.split(".")[1] for module in importers("core.methods")} == {"methods"}
    assert "spaces" not in {module.split(".")[1] for module in importers("core.solvers")}


def test_no_modules_import_each_other():
    assert set(TopologicalSorter(IMPORTS).static_order()) >= set(IMPORTS)
