"""Importing text beside ogr2ogr."""

from __future__ import annotations

import numpy as np

from .timing import EPSG, Bench

ROWS = 1_000_000


def measure(bench: Bench) -> None:
    """A million rows of x, y, z and track, to a GeoPackage with a spatial index."""
    x, y, z = np.random.default_rng(0).random((3, ROWS))
    table = np.column_stack([500_000 + 50_000 * x, 4_000_000 + 50_000 * y, -3000 * z, np.arange(ROWS) // 5000])
    text = bench.scratch / "soundings.csv"
    np.savetxt(text, table, "%.2f,%.2f,%.2f,%d", header="x,y,z,track", comments="")
    options = " ".join(f"-oo {axis.upper()}_POSSIBLE_NAMES={axis}" for axis in "xyz")
    options += f" -oo AUTODETECT_TYPE=YES -select z,track -a_srs EPSG:{EPSG}"
    peer = min(bench.shell(f"rm -f ogr.gpkg; ogr2ogr ogr.gpkg {text.name} {options}") for _ in range(2))
    cost = bench.plugin("importxyz", INPUT=text, CRS=f"EPSG:{EPSG}", OUTPUT=bench.scratch / "soundings.gpkg")
    print(f"ogr2ogr: {peer}\nimportxyz: {cost}, {peer.seconds / cost.seconds:.1f} times faster")
