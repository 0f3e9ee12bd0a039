import re
import shlex

import numpy as np
import pytest

from terrafit.core.grid import Grid
from terrafit.core.synthetic import seafloor, survey
from tools import ROOT, reference
from tools.layers import read_grid
from tools.qgis_process import PROGRAM

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)


def test_the_parameter_reference_is_current(qgis_app):
    assert reference.PAGE.read_text("utf-8") == reference.reference(), "Run make docs."


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_make_targets_exist(page):
    text = page.read_text("utf-8")
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    for target in re.findall(r"(?:`|^)make ([a-z-]+)", text, re.M):
        assert re.search(rf"^{target}:", (ROOT / "Makefile").read_text(), re.M), target


def test_the_python_example_writes_its_raster(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(blocks(ROOT / "docs" / "python.md", "python")[0], {})
    assert np.ptp(read_grid("horizon.tif")[0]) == pytest.approx(30, abs=0.5)


def test_the_batch_commands_run(profile, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    grid = Grid(500_000, 4_010_000, 100, 100, 100)
    points = survey(grid, seafloor(grid), share=0.2)
    table = np.column_stack([points.x, points.y, points.z, points.track])
    np.savetxt("soundings.csv", table, "%.10g", ",", header="x,y,z,track", comments="")
    for line in blocks(ROOT / "docs" / "batch.md", "sh")[0].splitlines():
        done = profile.call([PROGRAM, *shlex.split(line)[1:]])
        assert done.returncode == 0, done.stderr
    assert np.mean(read_grid("seafloor.tif")[0]) == pytest.approx(seafloor(grid).mean(), abs=30)
    assert (tmp_path / "seafloor.html").exists()
