"""A pytest plugin for a Python that has no QGIS: files that import it still load, and a test that calls it skips."""

import sys
from types import ModuleType

import pytest

REASON = "needs QGIS"


class Absent(type):
    """Can be imported, inherited from and looked into, but not called."""

    def __getattr__(cls, name):
        if name.startswith("_") or name == "pytestmark":
            raise AttributeError(name)
        return cls

    def __call__(cls, *args, **kwargs):
        pytest.skip(REASON, allow_module_level=True)


class AbsentModule(ModuleType):
    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return Absent(name, (), {})


for part in ("", ".core", ".gui", ".PyQt", ".PyQt.QtCore", ".PyQt.QtGui", ".PyQt.QtWidgets"):
    sys.modules["qgis" + part] = AbsentModule("qgis" + part)


def pytest_collection_modifyitems(items):
    for item in items:
        if {"qgis_app", "profile"} & set(item.fixturenames):
            item.add_marker(pytest.mark.skip(reason=REASON))
