"""make docs: the manual's pictures, all from generated data. Run the demo first."""

from __future__ import annotations

import os
import subprocess
import tempfile
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from terrafit import core
from terrafit.core.data.synthetic import seafloor, survey
from terrafit.core.outputs.palette import palette_for
from terrafit.core.outputs.relief import shaded

from . import ROOT, demo

IMAGES = ROOT / "docs" / "images"
GRID = core.Grid(0, 200, 1, 200, 200)
TRUTH = seafloor(GRID, seed=2)
ON_GRID: dict[str, Any] = {"extent": GRID.extent, "cell_size": GRID.cell}


def keep(name: str) -> None:
    Image.open(demo.FOLDER / name).convert("RGB").save(IMAGES / name, optimize=True)


def reliefs(surfaces: dict[str, np.ndarray]) -> tuple[Figure, Any]:
    figure, axes = demo.panels(*surfaces)
    for axis, values in zip(axes, surfaces.values()):
        axis.imshow(shaded(values, palette_for(TRUTH)), extent=GRID.extent, interpolation="nearest")
    return figure, axes


def fusion() -> Figure:
    coarse = TRUTH.reshape(25, 8, 25, 8).mean(axis=(1, 3)) + 20 * np.arange(25)
    cells = np.random.default_rng(0).choice(GRID.size, 500, replace=False)
    job = core.make_job(core.Points(*GRID.centres(cells), TRUTH.ravel()[cells]), **ON_GRID)
    fused = core.hasm(job, core.Field(coarse, core.Grid(0, 200, 8, 25, 25).transform)).raster()
    figure, axes = reliefs({"A coarse, tilted driver, and points": coarse, "Fused": fused, "The truth": TRUTH})
    axes[0].scatter(job.samples.x, job.samples.y, s=2, c="black", linewidths=0)
    return figure


def voids() -> Figure:
    holed = np.where(np.abs(seafloor(GRID, seed=5) + 3150) < 35, np.nan, TRUTH)
    return reliefs({"With voids": holed, "Filled": core.fill_voids(holed), "The truth": TRUTH})[0]


def levelling() -> Figure:
    tracks = survey(GRID, TRUTH, share=0.2)
    tracks.z += np.random.default_rng(0).normal(0, 60, tracks.track.max() + 1)[tracks.track]
    table = core.level_tracks(tracks).point_table()
    levelled = core.Points(*np.transpose(table.shapes)[:2], table.columns["z"])
    before, after = (core.odetlap(core.make_job(data, **ON_GRID), mode=1).raster() for data in (tracks, levelled))
    return reliefs({"Tracks with offsets": before, "Levelled": after})[0]


def uplift() -> Figure:
    def dome(xy: np.ndarray) -> np.ndarray:
        return 12 * np.exp(-np.sum((xy - [90, 120]) ** 2, axis=1) / 4000) - 2

    random = np.random.default_rng(0)
    metrics, start = random.uniform(0, 200, (8, 2)), random.uniform(10, 190, (700, 2))
    end = start + random.uniform(-10, 10, start.shape)
    lines = core.Differences(start, end, dome(end) - dome(start) + random.normal(0, 0.1, len(end)), 0.1)
    job = core.make_job(core.Points(*metrics.T, dome(metrics), 0.3), also_cover=[lines.ends()], **ON_GRID)
    fit = core.spaa(job, lines)
    figure, axes = demo.panels("8 rates and 700 differences", "The surface, and its hinge line", "The standard error")
    axes[0].plot(*np.stack([start, end]).transpose(2, 0, 1), color="#2b6cb0", linewidth=0.6)
    axes[0].scatter(*metrics.T, c="#c1272d", zorder=3)
    axes[1].imshow(shaded(fit.raster()), extent=GRID.extent)
    axes[1].contour(GRID.x, GRID.y, fit.raster(), [0], colors="black")
    axes[2].imshow(job.render(fit.standard_error()), extent=GRID.extent, cmap="YlOrRd")
    return figure


def report() -> None:
    page = demo.FOLDER / "report.html"
    soundings = {"POINTS": demo.FOLDER / "soundings.gpkg", "Z_FIELD": "z", "TRACK_FIELD": "track", "CELL_SIZE": 200}
    demo.run("terrafit:auto", **soundings, OUTPUT=demo.FOLDER / "best.tif", OUTPUT_REPORT=page)
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync"]
    quiet += ["--disable-component-update", "--hide-scrollbars", *["--no-sandbox"] * (os.geteuid() == 0)]
    with tempfile.TemporaryDirectory() as home:
        shot = [f"--user-data-dir={home}", f"--screenshot={demo.FOLDER / 'page.png'}", "--window-size=900,2700"]
        subprocess.run(["chromium", "--headless", *quiet, *shot, page.as_uri()], check=True, capture_output=True)
    tall, wide = Image.open(demo.FOLDER / "page.png"), Image.new("RGB", (1800, 1350))
    for half in (0, 1):
        wide.paste(tall, (900 * half, -1350 * half))
    wide.resize((1300, 975)).save(demo.FOLDER / "report.png")


if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    drawn = {"hasm.png": fusion, "fillvoids.png": voids, "leveltracks.png": levelling, "spaa.png": uplift}
    for name, draw in drawn.items():
        demo.save(draw(), name)
    report()
    for name in ("seafloor.png", "faulted.png", "chain.png", "report.png", *drawn):
        keep(name)
