"""The plugin in the real QGIS desktop, on a virtual screen. Screenshots are left in the test's temporary folder."""

import json
import site
from pathlib import Path

import numpy as np
from new_user import new_profile, run_in_desktop
from qgis.core import QgsApplication, QgsProcessingParameterDefinition
from support import EPSG, SOUTH, WEST, hill, hill_layer

from terrafit.algorithms.desktop.sample_layers import soundings
from terrafit.core import Grid, write_raster
from tools.layers import write_lines
from tools.package import build_zip
from tools.qgis_process import Profile

HORIZON = {"POINTS": "Sample horizon", "CELL_SIZE": 100}
SURFACE = [["Surface (relief)", "hillshade"], ["Surface", "singlebandpseudocolor"]]


def named(data, *layers):
    return [[f"{data} – {name}", renderer] for name, renderer in layers]


def plan(folder, few_points):
    """What to enter in each dialog. An algorithm that is not named gets a few points."""
    points = soundings()
    table = np.column_stack([points.x, points.y, points.z, points.track])
    np.savetxt(folder / "soundings.csv", table, "%.1f", ",", header="x,y,z,track", comments="")
    grid = Grid(WEST, SOUTH + 1000, 10, 100, 100)
    values = hill(*np.meshgrid(grid.x, grid.y))
    values[40:55, 30:50] = np.nan
    write_raster(str(folder / "voids.tif"), grid, values, f"EPSG:{EPSG}")
    shore = write_lines(folder / "shore.gpkg", [grid.extent.padded(100).outline()], EPSG)
    text = {"INPUT": str(folder / "soundings.csv"), "CRS": f"EPSG:{EPSG}"}
    return {
        "spline": {**HORIZON, "FAULTS": "Sample fault", "ELEMENTS": 100},
        "mesh": {"POINTS": "Sample horizon", "FAULTS": "Sample fault"},
        "detectfaults": {"POINTS": "Sample horizon"},
        "odetlap": {"POINTS": "Sample soundings"},
        "leveltracks": {"POINTS": "Sample soundings", "TRACK_FIELD": "track"},
        "fillvoids": {"RASTER": str(folder / "voids.tif")},
        "bathymetry": {**few_points, "SHORE": shore},
        "importxyz": text,
        "setup": {},
        "soundings_to_surface": text,
        "faulted_horizon": HORIZON,
    }


def test_a_new_user_installs_the_zip_and_runs_every_dialog(qgis_app, tmp_path):
    names = [
        algorithm.name() for algorithm in QgsApplication.processingRegistry().providerById("terrafit").algorithms()
    ]
    few_points = {"POINTS": hill_layer(tmp_path, count=40), "Z_FIELD": "z", "CELL_SIZE": 50}
    parameters = {**dict.fromkeys([*names, "batch", "reloaded"], few_points), **plan(tmp_path, few_points)}
    (tmp_path / "plan.json").write_text(json.dumps({"zip": str(build_zip(tmp_path)), "parameters": parameters}))
    profile = Profile(tmp_path / "home", linked=False)
    profile.settings["PYTHONPATH"] = site.getsitepackages()[0]
    profile.settings_file.write_text("[PythonPlugins]\nprocessing=true\n")
    seen = run_in_desktop(profile, Path(__file__).parents[1] / "desktop_tour.py", tmp_path, "--lang", "en_US")

    assert seen["samples"] == ["Sample fault", "Sample horizon", "Sample soundings"]
    assert sorted(seen["toolbox"]) == sorted(names)
    assert set(seen["runs"]) == {*names, "soundings_to_surface", "faulted_horizon", "reloaded"}
    for name, run in seen["runs"].items():
        assert run["succeeded"], run["log"]
        assert run["in_background"] or name not in names, name  # Older versions of QGIS run no model there.
        assert "not correctly generated" not in run["log"], run["log"]
        assert all(renderer != "singlebandgray" for _, renderer in run["layers"]), run["layers"]
    assert set(seen["toolbox"][:2]) == {"auto", "bathymetry"}
    before, after = ([renderer for _, renderer in seen["runs"][name]["layers"]] for name in ("odetlap", "reloaded"))
    assert before == after
    assert seen["runs"]["spline"]["layers"] == named(
        "Sample horizon",
        ["Faults used", "singleSymbol"],
        ["Contours", "RuleRenderer"],
        ["Residuals", "graduatedSymbol"],
        ["Elements", "singleSymbol"],
        *SURFACE,
        ["Standard error", "singlebandpseudocolor"],
    )
    assert seen["runs"]["mesh"]["layers"] == named(
        "Sample horizon", ["Triangles", "singleSymbol"], ["Mesh layer", "mesh"]
    )
    assert seen["runs"]["faulted_horizon"]["layers"] == named("Sample horizon", ["Faults", "singleSymbol"], *SURFACE)
    assert [kind for _, kind in seen["runs"]["soundings_to_surface"]["layers"]] == [kind for _, kind in SURFACE]

    assert [name for name, _ in seen["batch"]] == ["batch1 (relief)", "batch1", "batch0 (relief)", "batch0"]

    assert not any(seen["unloaded"].values()), seen["unloaded"]
    assert seen["reloaded"]["menu"] == seen["loaded"]["menu"] == ["Add sample layers", "Add example models"]


def test_every_algorithm_explains_itself_and_has_a_short_dialog(qgis_app):
    for algorithm in QgsApplication.processingRegistry().providerById("terrafit").algorithms():
        name, parameters = algorithm.name(), algorithm.parameterDefinitions()
        assert Path(algorithm.svgIconPath()).is_file(), name
        assert algorithm.group(), name
        assert len(algorithm.tags()) >= 4, name
        assert len(algorithm.shortHelpString().split()) > 20, name
        assert [parameter.name() for parameter in parameters if not parameter.help()] == [], name
        advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
        shown = [each.name() for each in parameters if not each.isDestination() and not each.flags() & advanced]
        assert len(shown) <= 10, (name, shown)
        assert "Example: " in algorithm.shortHelpString(), name
        if name in ("auto", "spline", "odetlap", "kriging", "adaptive"):
            assert {"POINTS", "LINES", "VALUE_KIND", "FAULTS", "BOUNDARY", "CELL_SIZE"} <= set(shown), name


def test_without_scipy_or_shapely_it_loads_and_says_what_to_install(tmp_path):
    profile = new_profile(tmp_path, build_zip(tmp_path), without=("scipy", "shapely"))
    (tmp_path / "look.py").write_text(
        "import json, os\n"
        "from qgis import utils\n"
        "messages = [item.text() for item in utils.iface.messageBar().items()]\n"
        "with open('findings.json', 'w') as file:\n"
        "    json.dump({'errors': [], 'active': utils.active_plugins, 'messages': messages}, file)\n"
        "os._exit(0)\n"
    )
    seen = run_in_desktop(profile, tmp_path / "look.py", tmp_path, "--lang", "en_US")
    assert "terrafit" in seen["active"]
    assert sum("Install python3-scipy, python3-shapely" in message for message in seen["messages"]) == 1, seen
