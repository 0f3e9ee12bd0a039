"""The zip, the wheel, and installing from git."""

import configparser
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import PurePosixPath

import pytest
from new_user import listed_algorithms, new_profile

from terrafit import core
from tools import ROOT
from tools.package import build_wheel, build_zip, copy_sources
from tools.qgis_process import PROGRAM

WITHOUT_GDAL = """
import importlib, importlib.util, pkgutil
import numpy as np
import terrafit.core as core

assert importlib.util.find_spec("qgis") is None and importlib.util.find_spec("osgeo") is None
for module in pkgutil.walk_packages(core.__path__, "terrafit.core."):
    importlib.import_module(module.name)
x, y = np.random.default_rng(0).random((2, 200))
fit = core.odetlap(core.make_job(core.Points(x, y, 2 * x + y), cell_size=0.05))
grid = fit.job.grid
assert np.abs(fit.raster(grid) - (2 * grid.x + grid.y[:, None])).max() < 0.01
try:
    core.write_raster("a.tif", grid, fit.raster(grid), "")
except core.TerraFitError as error:
    print(error)
"""


def call(*command, cwd=None):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_DIR"))}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def repository(tmp_path):
    """A git repository of the checkout as it is now."""
    folder = copy_sources(tmp_path / "repository")
    call("git", "init", "-q", cwd=folder)
    call("git", "add", ".", cwd=folder)
    call("git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-qm", "Copy", cwd=folder)
    return folder


def test_the_zip_meets_the_plugin_repositorys_rules(tmp_path):
    archive = build_zip(tmp_path)
    assert archive.name == f"terrafit-{core.__version__}.zip"
    assert archive.stat().st_size < 25e6
    with zipfile.ZipFile(archive) as files:
        names = [PurePosixPath(name) for name in files.namelist()]
        files.extractall(tmp_path)
    assert {name.parts[0] for name in names} == {"terrafit"}
    assert {name.suffix for name in names} <= {".py", ".svg", ".ts", ".qm", ".model3", ".txt", ".md", ".npz", ""}
    assert not [name for name in names if re.search(r"/(tests?|tools|__pycache__|\.[^/]*)(/|$)", str(name))]
    assert {name.stem for name in names if name.suffix == ".qm"} >= {"terrafit_fr", "terrafit_zh-Hans"}

    plugin = tmp_path / "terrafit"
    assert "GNU GENERAL PUBLIC LICENSE" in (plugin / "LICENSE").read_text()
    metadata = configparser.ConfigParser()
    metadata.read(plugin / "metadata.txt")
    for key in ("name", "description", "about", "version", "qgisMinimumVersion", "author", "email"):
        assert metadata["general"][key]
    assert all(metadata["general"][key].startswith("https://") for key in ("tracker", "repository"))
    assert (plugin / metadata["general"]["icon"]).is_file()

    scan = subprocess.run([sys.executable, "-m", "bandit", "-qr", "-f", "json", plugin], capture_output=True)
    report = json.loads(scan.stdout)
    assert report["metrics"]["_totals"]["loc"] > 1000
    assert [(found["filename"], found["line_number"], found["test_id"]) for found in report["results"]] == []


def test_a_git_clone_under_any_name_is_a_plugin_in_the_users_language(repository, tmp_path):
    profile = new_profile(tmp_path)
    call("git", "clone", "-q", repository, profile.plugins / "terrafit-main")
    profile.settings_file.write_text(
        "[PythonPlugins]\nterrafit-main=true\n[locale]\noverrideFlag=true\nuserLocale=fr\n"
    )
    assert listed_algorithms(profile, PROGRAM)["terrafit:spline"]["name"] == "Spline avec failles"


@pytest.mark.extra
def test_the_readmes_example_runs_from_the_wheel_and_from_a_git_url(repository, tmp_path):
    example = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
    wheel = build_wheel(tmp_path)
    engine = {
        f"terrafit/{file.relative_to(repository)}"
        for file in (repository / "core").rglob("*.[pn][yp]*")
        if file.suffix != ".pyc"
    }
    with zipfile.ZipFile(wheel) as files:
        assert {name for name in files.namelist() if ".dist-info/" not in name} == engine

    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv" / "bin" / "python"
    pip = (sys.executable, "-m", "pip", "--python", python)
    for source in (wheel, f"git+{repository.as_uri()}"):
        call(*pip, "install", "--no-compile", source)
        call(python, "-c", example, cwd=tmp_path)
        assert "needs GDAL's Python bindings. Install" in call(python, "-c", WITHOUT_GDAL, cwd=tmp_path)
        call(*pip, "uninstall", "--yes", "terrafit")
