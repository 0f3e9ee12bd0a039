"""Colours by the kind of value, labels, names, and the style that is kept beside a file."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from support import EPSG, SOUTH, WEST, hill_layer

from terrafit.algorithms.writing import styles
from terrafit.core import Grid, Points, make_job, odetlap, write_raster
from terrafit.core.data.value_kind import ValueKind
from terrafit.core.geometry.earth import Earth
from terrafit.core.geometry.grid import Extent
from terrafit.core.outputs.contours import contours, index_levels
from terrafit.core.outputs.palette import palette_for
from terrafit.core.outputs.relief import shaded

SKEWED = np.exp(np.linspace(np.log(110), np.log(1900), 500))
# The luminance of linear RGB for normal sight, and without green or red cones: from Machado, Oliveira and Fernandes,
# "A physiologically-based model for simulation of color vision deficiency".
EYES = np.array([[0.213, 0.715, 0.072], [0.278, 0.667, 0.055], [0.114, 0.783, 0.103]])


def lightness(palette, values):
    return palette.rgb(np.asarray(values, float)) ** 2.2 @ EYES.T


@pytest.mark.parametrize(
    ("kind", "low", "high", "darkens", "up"),
    [
        (ValueKind.NOT_STATED, 3, 47, False, 1),
        (ValueKind.HEIGHTS, 153, 428, False, 1),
        (ValueKind.HEIGHTS, -4100, -12, False, 1),
        (ValueKind.DEPTHS, 1559, 1936, True, -1),
        (ValueKind.DEPTHS, -11.2, -0.1, False, 1),
        (ValueKind.AMOUNTS, 0.002, 0.0091, True, 0),
    ],
)
def test_a_ramp_runs_one_way_in_lightness_between_round_values(kind, low, high, darkens, up):
    values = np.append(np.linspace(low, high, 999), [np.nan, 1e6])
    palette = palette_for(values, kind)
    assert (np.diff(lightness(palette, palette.stops), axis=0) * (-1 if darkens else 1) > 0).all()
    assert palette.up == up
    assert np.ptp(palette.stops) == pytest.approx(high - low, rel=0.35)
    assert all(stop == float(f"{stop:.3g}") for stop in palette.stops)


def test_skewed_amounts_are_logarithmic_and_rates_diverge_about_zero():
    assert palette_for(SKEWED, ValueKind.AMOUNTS).stops == [100, 150, 200, 300, 500, 700, 1000, 1500, 2000]
    assert palette_for(np.append(np.zeros(300), SKEWED), ValueKind.AMOUNTS).stops[:3] == [0, 3, 10]
    rates = palette_for(np.linspace(-1, 2.5, 99), ValueKind.RATES)
    falling, zero, rising = rates.rgb(np.array([-1, 0, 1]))
    assert (falling.argmax(), rising.argmax(), rates.up) == (2, 0, 0)
    assert zero.min() > 0.95
    assert lightness(rates, [-1])[0, 0] == pytest.approx(lightness(rates, [1])[0, 0], abs=0.05)


def test_heights_change_from_sea_to_land_at_zero():
    sea, land = palette_for(np.linspace(-300, 500, 99), ValueKind.HEIGHTS).rgb(np.array([-1, 1]))
    assert (sea.argmax(), land.argmax()) == (2, 1)


@pytest.mark.parametrize("kind", list(ValueKind))
@pytest.mark.parametrize("value", [0, -5, 1e-20, 1e9, np.nan])
def test_a_level_surface_still_has_a_legend(kind, value):
    stops = palette_for(np.full(9, value, float), kind).stops
    assert stops[0] < stops[-1]


def rendered(layers):
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setExtent(layers[0].extent())
    settings.setOutputSize(QSize(600, 600))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job


@pytest.mark.parametrize(("kind", "sign"), [(ValueKind.HEIGHTS, 1), (ValueKind.DEPTHS, -1), (ValueKind.DEPTHS, 1)])
def test_a_dome_is_lit_from_the_north_west_whatever_its_sign(qgis_app, tmp_path, kind, sign):
    row, column = np.indices((40, 40)) - 19.5
    values = sign * (100 * np.exp(-(row**2 + column**2) / 150) - 900)
    picture = shaded(values, palette_for(values, kind))
    assert picture[14, 14].sum() > picture[25, 25].sum() + 0.3
    write_raster(str(tmp_path / "dome.tif"), Grid(WEST, SOUTH, 10, 40, 40), values, f"EPSG:{EPSG}")
    layer = QgsRasterLayer(str(tmp_path / "dome.tif"))
    image = rendered([styles.surface(layer, lambda values: palette_for(values, kind)), layer]).renderedImage()
    assert image.pixelColor(215, 215).lightness() > image.pixelColor(385, 385).lightness() + 15


def test_index_lines():
    assert index_levels(np.arange(-30, 130, 10)) == [0, 50, 100]
    assert index_levels(np.arange(1575, 1930, 25)) == [1600, 1700, 1800, 1900]
    assert index_levels(np.arange(1, 12) * 0.2) == [1, 2]
    assert index_levels(np.array([50, 100, 200, 500, 1000, 2000])) == [100, 1000]


def test_skewed_amounts_are_contoured_at_their_legend():
    x, y = np.random.default_rng(0).uniform(0, 100, (2, 400))
    fit = odetlap(make_job(Points(x, y, 110 * 17 ** (x / 100)), cell_size=2, value_kind=3), mode=1)
    lines = contours(fit)
    assert sorted(lines.columns["z"]) == [150, 200, 300, 500, 700, 1000, 1500]
    for line, level in zip(lines.shapes, lines.columns["z"]):
        assert fit.at(*line.T) == pytest.approx(level, rel=0.01)


@pytest.fixture
def basic(tmp_path):
    return {"POINTS": hill_layer(tmp_path, count=60), "Z_FIELD": "z", "CELL_SIZE": 25, "MODE": 1}


def legend(path):
    layer = QgsRasterLayer(str(path))
    return [float(label) for label, _ in layer.renderer().legendSymbologyItems()]


def test_saved_outputs_open_styled_and_labelled(run, basic, tmp_path):
    saved = {"OUTPUT_CONTOURS": tmp_path / "lines.shp", "OUTPUT_RESIDUALS": tmp_path / "misfit.gpkg"}
    result = run("odetlap", **basic, **saved, CONTOUR_INTERVAL=2, OUTPUT=tmp_path / "map.tif")
    assert sorted(path.name for path in tmp_path.glob("map*")) == ["map.qml", "map.tif"]
    assert legend(result["OUTPUT"]) == list(range(100, 150, 5))  # The hill rises from 100 to 142.
    lines, residuals = (QgsVectorLayer(result[name]) for name in saved)
    assert residuals.renderer().classAttribute() == "residual"
    assert [rule.symbol().width() for rule in lines.renderer().rootRule().children()] == [0.35, 0.12]
    labels = rendered([lines]).takeLabelingResults().labelsWithinRect(lines.extent())
    assert {"110", "120", "130"} <= {label.labelText for label in labels}


def test_only_our_own_unchanged_style_is_replaced(run, basic, tmp_path):
    target, style = tmp_path / "map.tif", tmp_path / "map.qml"
    run("odetlap", **basic, OUTPUT=target)
    run("odetlap", **basic, OUTPUT=target, VALUE_KIND=4)
    assert legend(target)[0] == 0
    for theirs in (style.read_text().replace('opacity="1"', 'opacity="0.5"'), "<qgis/>"):
        style.write_text(theirs)
        run("odetlap", **basic, OUTPUT=target)
        assert style.read_text() == theirs


def test_no_style_is_left_where_another_layer_would_take_it(run, basic, tmp_path):
    run("odetlap", **basic, OUTPUT=tmp_path / "hill.tif", OUTPUT_CONTOURS=tmp_path / "both.gpkg")
    assert [path.name for path in tmp_path.glob("*.qml")] == ["both.qml"]
    run("odetlap", **basic, OUTPUT="TEMPORARY_OUTPUT", OUTPUT_RESIDUALS=f"{tmp_path / 'both.gpkg'}|layername=misfit")
    assert not list(tmp_path.glob("*.qml"))


def test_layers_are_named_after_their_data_unless_the_user_names_them(run, basic):
    context, project = QgsProcessingContext(), QgsProject()
    context.setProject(project)
    names = ("OUTPUT", "OUTPUT_CONTOURS")
    wanted = {name: QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project) for name in names}
    wanted["OUTPUT_CONTOURS"].destinationName = "Mine"
    result = run("odetlap", context=context, on_finish=lambda *_: None, **basic, **wanted)
    assert {details.name for details in context.layersToLoadOnCompletion().values()} == {"hill – Surface", "Mine"}
    assert not Path(result["OUTPUT"]).with_suffix(".qml").exists()


def test_a_square_degree_has_its_area_on_the_ellipsoid():
    scale = Earth(to_degrees=np.asarray).area_scale(Extent(179.5, 180.5, 59.5, 60.5))
    assert scale(np.array([180.0]), np.array([60.0])) == pytest.approx(55_800 * 111_412, rel=1e-4)
