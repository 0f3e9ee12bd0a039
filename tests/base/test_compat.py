"""What the oldest libraries lack. `make test-oldest` runs on the libraries themselves."""

import subprocess
import sys

import pytest
from shapely.geometry import Polygon

from terrafit.core.geometry.shapes import valid_area
from tools import BUILD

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
