"""What the oldest libraries lack. `make test-oldest` runs on the libraries themselves."""

import ast
import inspect
import pkgutil
import re
import subprocess
import sys
from contextlib import suppress

import pytest
from shapely.geometry import Polygon

from terrafit.core.geometry.shapes import valid_area
from tools import BUILD, ROOT

WITHOUT_NEWER_NAMES = """
import importlib, pkgutil, sys, types
import scipy.spatial, shapely.validation

if "QhullError" in vars(scipy.spatial):  # SciPy 1.5 has it only in a submodule.
    old = sys.modules["scipy.spatial.qhull"] = types.ModuleType("qhull")
    old.QhullError = vars(scipy.spatial).pop("QhullError")
for module in (shapely, shapely.validation):
    vars(module).pop("make_valid", None)

import terrafit.core

for module in pkgutil.walk_packages(terrafit.core.__path__, "terrafit.core."):
    importlib.import_module(module.name)
"""


def test_the_engine_loads_without_the_names_that_scipy_1_5_and_shapely_1_7_lack():
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_NEWER_NAMES], cwd=BUILD / "site", capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


@pytest.mark.parametrize(
    ("ring", "area"),
    [
        pytest.param([(0, 0), (4, 4), (4, 0), (0, 4)], 8, id="bow tie"),
        pytest.param([(0, 0), (4, 0), (9, 0), (4, 0), (4, 4), (0, 4)], 16, id="spike"),
        pytest.param(SQUARE + SQUARE, 16, id="drawn twice"),
        pytest.param([*SQUARE, (0, 0), (1, 2), (2, 2), (2, 1)], 14, id="hole drawn into the shell"),
        pytest.param([(0, 0), (1, 1), (2, 2), (3, 3)], 0, id="no width"),
    ],
)
def test_an_invalid_polygon_keeps_all_that_it_encloses(ring, area):
    for drawn in (ring, ring[::-1]):
        repaired = valid_area(Polygon(drawn))
        assert repaired.is_valid
        assert repaired.area == pytest.approx(area)


def unknown_uses(file):
    """The names and keywords that the file asks of a numerical library, and that the installed version lacks."""
    tree, imported = ast.parse(file.read_text("utf-8")), {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imported.update({alias.asname or alias.name: alias.name for alias in node.names})
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.update({alias.asname or alias.name: f"{node.module}.{alias.name}" for alias in node.names})
    for node in ast.walk(tree):
        used = node.func if isinstance(node, ast.Call) else node
        first, dot, rest = ast.unparse(used).partition(".") if isinstance(used, (ast.Name, ast.Attribute)) else "..."
        name = imported.get(first, "") + dot + rest
        if not re.fullmatch(r"(numpy|scipy|shapely|skimage|itertools|functools|math)(\.\w+)+", name):
            continue
        try:
            found = pkgutil.resolve_name(name)
            keywords = {keyword.arg: None for keyword in getattr(node, "keywords", []) if keyword.arg}
            with suppress(ValueError):  # A compiled function may have no signature.
                if keywords:
                    inspect.signature(found).bind_partial(**keywords)
        except (AttributeError, ImportError, TypeError) as error:
            yield f"{file.relative_to(ROOT)}:{node.lineno}: {name}: {error}"


def test_the_installed_libraries_have_every_name_and_keyword_that_the_plugin_uses():
    """Reaches the lines that no test runs on the oldest libraries, for want of a QGIS there."""
    files = [file for part in ("core", "algorithms") for file in (ROOT / part).rglob("*.py")]
    unknown = [use for file in files if file.name != "compat.py" for use in unknown_uses(file)]
    assert not unknown, "\n".join(unknown)
