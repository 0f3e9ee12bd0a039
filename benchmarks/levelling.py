"""Levelling, on planted offsets and on real cruises."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from terrafit.core.data.inputs import Points
from tools import SHARED
from tools.layers import read_features, write_points
from tools.qgis_process import Profile

from .cases import Case
from .timing import EPSG

TRACKS, BAD_TRACK = 30, 7


def planted(seed: int, bad_offset: float = 25.0, bad_noise: float = 0.5) -> tuple[Points, np.ndarray]:
    """Tracks across 1 km of hills, with noise of 0.5 m, and their offsets. The good ones' offsets average 0."""
    random = np.random.default_rng(seed)
    along, (start, end) = np.linspace(0, 1000, 200), random.uniform(0, 1000, (2, TRACKS, 1))
    across, runs_east = start + (end - start) * along / 1000, np.arange(TRACKS)[:, None] % 2 == 0
    x, y = np.where(runs_east, along, across), np.where(runs_east, across, along)
    offset, noise = random.normal(0, 2, TRACKS), np.full(TRACKS, 0.5)
    offset -= np.delete(offset, BAD_TRACK).mean()
    offset[BAD_TRACK], noise[BAD_TRACK] = bad_offset, bad_noise
    z = 40 * np.sin(x / 150) * np.cos(y / 200) + offset[:, None] + noise[:, None] * random.normal(size=x.shape)
    return Points(x, y, z, track=np.repeat(np.arange(TRACKS), len(along))), offset


def _level(profile: Profile, scratch: Path, layer: str, track: str) -> tuple[dict[str, Any], dict[str, np.ndarray]]:
    outputs = {"OUTPUT": scratch / "levelled.gpkg", "OUTPUT_TRACKS": scratch / "levelled-tracks.gpkg"}
    result = profile.run("terrafit:leveltracks", POINTS=layer, Z_FIELD="z", TRACK_FIELD=track, **outputs)
    return result, read_features(result["OUTPUT_TRACKS"])[1]


def study(profile: Profile, scratch: Path) -> None:
    """Planted offsets, the crossovers of real cruises, and the error on withheld points with and without levelling."""
    for seed in range(5):
        points, offset = planted(seed)
        layer = write_points(scratch / "planted.gpkg", points.x, points.y, EPSG, z=points.z, track=points.track)
        tracks = _level(profile, scratch, layer, "track")[1]
        worst, suspects = np.abs(tracks["offset"] - offset).max(), tracks["track"][tracks["suspect"]].tolist()
        print(f"seed {seed}: offsets within {worst:.2f} m; suspect {suspects}, planted [{BAD_TRACK}]")
    for name, track in (("baja-ship", "track"), ("mgd77-cruises", "cruise")):
        text = SHARED / "data" / name / "soundings.csv.gz"
        layer = profile.run("terrafit:importxyz", INPUT=text, CRS="EPSG:4326", OUTPUT=scratch / "ship.gpkg")["OUTPUT"]
        result, tracks = _level(profile, scratch, layer, track)
        print(
            f"{name}: {result['CROSSOVER_COUNT']} crossovers, RMS {result['RMS_BEFORE']} before and "
            f"{result['RMS_AFTER']} after; suspect {tracks['track'][tracks['suspect']].tolist()}"
        )
    for case in map(Case, ("baja-tracks", "opinicon-lake")):
        raw = {**case.parameters(scratch), "MODE": 1, "TENSION": 0.35, "OUTPUT": scratch / "out.tif"}
        levelled = {"POINTS": _level(profile, scratch, raw["POINTS"], "track")[0]["OUTPUT"], "SIGMA_FIELD": "sigma"}
        before, after = (
            np.nanmean(np.abs(case.errors(profile.run("terrafit:odetlap", **parameters)["OUTPUT"])))
            for parameters in (raw, {**raw, **levelled})
        )
        print(f"{case.name}: mean error {before:.4g} m as measured, {after:.4g} m levelled and weighted")
