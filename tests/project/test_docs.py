import re
import shlex
from contextlib import ExitStack

import numpy as np
import pytest

from benchmarks.speed_tiles import LoopbackCluster
from terrafit.core import Points, make_job, write_raster
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.geometry.grid import Grid
from tools import ROOT, reference
from tools.layers import read_grid, write_points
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


GRID = Grid(500_000, 4_010_000, 100, 100, 100)
SURVEY = survey(GRID, seafloor(GRID), share=0.2)


@pytest.fixture
def examples_folder(tmp_path, monkeypatch):
    """The current folder, with the files that the manual's examples take for granted."""
    monkeypatch.chdir(tmp_path)
    table = np.column_stack([SURVEY.x, SURVEY.y, SURVEY.z, SURVEY.track])
    np.savetxt("soundings.csv", table, "%.10g", ",", header="x,y,z,track", comments="")
    table[:, :2] /= 1e5
    np.savetxt("soundings.csv.gz", table, "%.10g", ",", header="lon,lat,depth,cruise", comments="")
    write_points(tmp_path / "soundings.gpkg", SURVEY.x, SURVEY.y, 32631, "soundings", z=SURVEY.z, cruise=SURVEY.track)
    write_raster("dem.tif", GRID, np.where(seafloor(GRID) > -2300, np.nan, seafloor(GRID)), "EPSG:32631")
    return tmp_path


def pages_with(language, text=""):
    found = [page for page in PAGES if any(text in block for block in blocks(page, language))]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@pages_with("python")
def test_the_python_examples_run_on_the_public_names(page, examples_folder):
    x, y = np.random.default_rng(0).uniform(0, 10, (2, 600))
    z, start = y + 20 * (x > 4), np.column_stack([x, y])[:20]
    given = {
        **{"x": x, "y": y, "z": z, "job": make_job(Points(x, y, z))},
        **{"rate": y, "rate_sigma": 0.3, "start": start, "end": start / 2, "rise": -start[:, 1] / 2, "sigma": 0.1},
    }
    if page.name == "leveltracks.md":
        given = {"lon": SURVEY.x / 1e5, "lat": SURVEY.y / 1e5, "z": SURVEY.z, "cruise": SURVEY.track}
    for block in blocks(page, "python"):
        assert "terrafit.core." not in block
        exec(block, given)
    if page.name == "python.md":
        assert np.ptp(read_grid("horizon.tif")[0]) == pytest.approx(30, abs=0.5)


@pages_with("sh", "qgis_process")
def test_the_commands_run_and_write_their_outputs(page, profile, examples_folder):
    lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    with ExitStack() as stack:
        for line in (line for line in lines if line.startswith("qgis_process")):
            if "--SCHEDULER" in line:
                cluster = stack.enter_context(LoopbackCluster(examples_folder))
                cluster.add_worker()
                line = re.sub(r"tcp://\S+", cluster.address, line)
            done = profile.call([PROGRAM, *shlex.split(line)[1:]])
            assert done.returncode == 0, done.stderr
            for name in re.findall(r"--OUTPUT\w*=(\S+)", line):
                assert (examples_folder / name).stat().st_size
                if name.endswith(".tif") and f"--OUTPUT={name}" in line:
                    assert np.nanmean(read_grid(name)[0]) == pytest.approx(seafloor(GRID).mean(), abs=30)
