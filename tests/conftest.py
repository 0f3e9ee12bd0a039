import os
import shutil
import sys
import tempfile

# Two test processes share the cores, and idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest
from hypothesis import HealthCheck, settings

import tools
from tools.qgis_process import Profile

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=25, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    if not (tools.SHARED / "cases").is_dir():
        for item in items:
            if item.get_closest_marker("shared"):
                item.add_marker(pytest.mark.skip(reason="needs the scored cases and real data in ../shared"))


@pytest.fixture(scope="session")
def qgis_app():
    """Real QGIS with the plugin loaded, in a profile of its own."""
    from qgis.core import QgsApplication

    home = os.environ["QGIS_CUSTOM_CONFIG_PATH"] = tempfile.mkdtemp(prefix="terrafit-profile-")
    application = QgsApplication([], False)
    application.initQgis()
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    from terrafit import classFactory

    Processing.initialize()
    plugin = classFactory(None)
    plugin.initProcessing()
    yield application
    plugin.unload()  # Not exitQgis: a layer that pytest still holds would then crash as it is freed.
    shutil.rmtree(home, ignore_errors=True)


@pytest.fixture
def run(qgis_app, tmp_path):
    """run("odetlap", POINTS=...) runs an algorithm in QGIS. See support.Runner."""
    from support import Runner

    return Runner(tmp_path)


@pytest.fixture
def profile(tmp_path):
    """For running the real qgis_process program."""
    return Profile(tmp_path / "profile")


@pytest.fixture(params=["triangle", "scipy"])
def mesh_library(request, monkeypatch):
    from terrafit.core.mesh import meshing

    if request.param == "scipy":
        monkeypatch.setitem(sys.modules, "triangle", None)
    elif meshing.triangle_library() is None:
        pytest.skip("triangle is not installed")
    return request.param
