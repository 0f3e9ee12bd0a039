"""terrafit:setup, and the plugin from its zip on a QGIS that has neither optional package."""

import os
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from new_user import closed_port, listed_algorithms, new_profile
from qgis.core import QgsApplication
from support import EPSG, SOUTH, WEST, Log, hill, scatter

from terrafit.algorithms import setup as setup_algorithm
from terrafit.algorithms.packages import interpreter, optional_packages
from terrafit.algorithms.packages.optional_packages import Package
from terrafit.core import Progress, TerraFitError
from tools.layers import read_grid, write_lines, write_points
from tools.package import build_zip
from tools.qgis_process import PROGRAM

VERSIONED = "python{}.{}".format(*sys.version_info)


def stepped(x, y):
    return hill(x, y) + 60 * (x > WEST + 500)


@pytest.mark.extra
def test_from_the_zip_a_faulted_spline_runs_and_after_setup_so_does_detection(qgis_app, tmp_path):
    profile = new_profile(tmp_path, build_zip(tmp_path))
    provider = QgsApplication.processingRegistry().providerById("terrafit")
    assert set(listed_algorithms(profile, PROGRAM)) == {algorithm.id() for algorithm in provider.algorithms()}

    x, y = scatter(900)
    data = {"POINTS": write_points(tmp_path / "picks.gpkg", x, y, EPSG, z=stepped(x, y)), "Z_FIELD": "z"}
    fault = write_lines(tmp_path / "fault.gpkg", [np.array([[WEST + 500, SOUTH], [WEST + 500, SOUTH + 1000]])], EPSG)
    profile.run("terrafit:spline", **data, FAULTS=fault, ELEMENTS=60, OUTPUT=tmp_path / "a.tif")
    values, grid = read_grid(tmp_path / "a.tif")
    assert np.percentile(np.abs(values.ravel() - stepped(*grid.centres())), 99) < 0.1
    with pytest.raises(RuntimeError, match="terrafit:setup"):
        profile.run("terrafit:detectfaults", **data, OUTPUT=tmp_path / "found.gpkg")

    has_wheel = optional_packages.TRIANGLE.version() is not None  # Else the tests' own set-up found none either.
    profile.run("terrafit:setup", INSTALL="true", TRIANGLE=int(has_wheel), OUTPUT_REPORT=tmp_path / "report.html")
    assert "Installed in" in (tmp_path / "report.html").read_text()
    installed = {item.name for item in profile.folder.glob("python/terrafit-packages/*/*/*")}
    assert {"skimage", "laspy", "lazrs"} <= installed
    assert ("triangle" in installed) == has_wheel
    assert not {"numpy", "scipy"} & installed
    assert profile.run("terrafit:detectfaults", **data, OUTPUT=tmp_path / "found.gpkg")["FAULT_COUNT"] == 1


def write_wheel(folder, name, version, code="", needs="numpy", tag="py3-none-any"):
    record = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-{tag}.whl", "w") as wheel:
        wheel.writestr(f"{name}/__init__.py", f"__version__ = '{version}'\n{code}")
        wheel.writestr(
            f"{record}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\nRequires-Dist: {needs}\n"
        )
        wheel.writestr(f"{record}/WHEEL", f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n")
        wheel.writestr(f"{record}/RECORD", "")


@pytest.fixture
def wheels(qgis_app, tmp_path, monkeypatch):
    """The only place where pip looks. The set-up wants two made-up packages, and installs them in a new folder."""
    folder = tmp_path / "wheels"
    folder.mkdir()
    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    for name, value in {"CONFIG_FILE": os.devnull, "NO_INDEX": "1", "FIND_LINKS": str(folder)}.items():
        monkeypatch.setenv(f"PIP_{name}", value)
    packages = (Package("first_sample", "first_sample"), Package("second_sample", "second_sample"))
    for module in (setup_algorithm, optional_packages):
        monkeypatch.setattr(module, "INSTALLABLE", packages)
    monkeypatch.setattr(QgsApplication, "qgisSettingsDirPath", lambda: str(tmp_path / "profile"))
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "profile").mkdir()
    yield folder
    for package in packages:
        sys.modules.pop(package.module, None)


def profile_is_empty():
    return not list(Path(QgsApplication.qgisSettingsDirPath()).iterdir())


def test_by_default_it_only_reports_and_states_the_licence(run, wheels, tmp_path):
    page = Path(run("setup", OUTPUT_REPORT=tmp_path / "report.html")["OUTPUT_REPORT"]).read_text()
    for text in (page, "\n".join(run.log.infos)):
        assert np.__version__ in text
        assert "To install first_sample, second_sample" in text
        assert "commercial system" in text
    assert profile_is_empty()


def test_it_picks_releases_that_suit_qgis_and_needs_no_restart(run, wheels):
    write_wheel(wheels, "numpy", "99.0", needs="scipy")
    write_wheel(wheels, "first_sample", "2.0", needs="numpy>=99")
    write_wheel(wheels, "first_sample", "1.0")
    write_wheel(wheels, "second_sample", "1.0")
    before = list(sys.path)
    run("setup", INSTALL=True)
    assert [package.version() for package in optional_packages.INSTALLABLE] == ["1.0", "1.0"]
    assert sys.path[: len(before)] == before
    assert not list(optional_packages.packages_folder().rglob("numpy*"))
    run("setup", INSTALL=True)
    assert "There is nothing to install." in run.log.infos
    optional_packages.remove_from_path()
    assert sys.path == before


@pytest.mark.parametrize(
    ("second", "words"),
    [({"tag": "cp27-cp27m-win32"}, "No ready-made wheel of second_sample"), ({"code": "1 / 0"}, "does not load")],
)
def test_if_one_package_fails_nothing_is_changed(run, wheels, second, words):
    write_wheel(wheels, "first_sample", "1.0")
    write_wheel(wheels, "second_sample", "1.0", **second)
    assert words in run.error("setup", INSTALL=True)
    assert profile_is_empty()


@pytest.mark.parametrize("qgis_loads_it", [True, False])
def test_a_signature_that_only_the_python_program_refuses_is_no_obstacle(run, wheels, qgis_loads_it):
    refusal = "raise ImportError('dlopen: code signature not valid for use in process: different Team IDs')"
    code = f"import os\nif os.getpid() != {os.getpid() * qgis_loads_it}: {refusal}"
    write_wheel(wheels, "first_sample", "1.0")
    write_wheel(wheels, "second_sample", "1.0", code)
    if qgis_loads_it:
        run("setup", INSTALL=True)
    else:
        assert "second_sample does not load" in run.error("setup", INSTALL=True)
        assert profile_is_empty()
    assert [package.version() for package in optional_packages.INSTALLABLE] == ["1.0" if qgis_loads_it else None] * 2


def test_triangle_can_be_left_out(run, wheels, monkeypatch):
    write_wheel(wheels, "first_sample", "1.0")
    monkeypatch.setattr(setup_algorithm, "TRIANGLE", optional_packages.INSTALLABLE[1])
    run("setup", INSTALL=True, TRIANGLE=False)
    assert [package.version() for package in optional_packages.INSTALLABLE] == ["1.0", None]


def test_offline_it_says_so_and_changes_nothing(run, wheels, monkeypatch):
    monkeypatch.delenv("PIP_NO_INDEX")
    monkeypatch.setenv("PIP_INDEX_URL", f"http://127.0.0.1:{closed_port()}/simple")
    assert "seems to be offline" in run.error("setup", INSTALL=True)
    assert profile_is_empty()


def test_cancel_changes_nothing(run, wheels):
    log = Log()
    log.progressChanged.connect(log.cancel)
    assert "Cancelled" in run.error("setup", log=log, INSTALL=True)
    assert profile_is_empty()


@pytest.mark.parametrize(
    ("qgis", "prefix", "python"),
    [
        ("OSGeo4W/bin/qgis-ltr-bin.exe", "OSGeo4W/apps/Python", "OSGeo4W/apps/Python/python.exe"),
        ("QGIS.app/Contents/MacOS/QGIS", "where/it/was/built", f"QGIS.app/Contents/MacOS/bin/{VERSIONED}"),
        ("QGIS.app/Contents/MacOS/QGIS", "QGIS.app/Contents/Frameworks", "QGIS.app/Contents/MacOS/python"),
    ],
)
def test_it_finds_python_where_the_executable_is_qgis(tmp_path, monkeypatch, qgis, prefix, python):
    def script(name, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)

    real = sys.executable
    script(qgis, f"touch {tmp_path}/qgis-was-started")
    script(f"{prefix}/python3", "echo cpython-27 .so")
    monkeypatch.setattr(sys, "executable", str(tmp_path / qgis))
    for name in ("prefix", "base_prefix"):
        monkeypatch.setattr(sys, name, str(tmp_path / prefix))
    with pytest.raises(TerraFitError, match="was not found"):
        interpreter.find_interpreter([], Progress())
    script(python, f'exec {real} "$@"')
    assert interpreter.find_interpreter([], Progress()).program == tmp_path / python
    assert not (tmp_path / "qgis-was-started").exists()
