"""The fitting methods beside the GRASS module that is most like each."""

from __future__ import annotations

from .cases import Case
from .timing import Bench

_MODULES = {
    "v.surf.rst": "input=points zcolumn=z elevation=surface",
    "v.surf.bspline": "input=points column=z raster_output=surface method=bicubic",
}
_RUNS = (
    ("baja-tracks", "v.surf.rst", ("spline", "auto")),
    ("kilauea-scatter", "v.surf.rst", ("hasm",)),
    ("north-america-gnss", "v.surf.bspline", ("spaa",)),
)


def measure(bench: Bench) -> None:
    """spline, auto, hasm and spaa beside GRASS on scored cases, with defaults but for bicubic B-splines."""
    for name, module, algorithms in _RUNS:
        case, output = Case(name), bench.scratch / "out.tif"
        parameters = case.parameters(bench.scratch)
        west, east, south, north = case.about["extent"]
        grass = bench.grass(
            case.about["epsg"],
            f"v.in.ogr input={parameters['POINTS']} output=points",
            f"g.region w={west} e={east} s={south} n={north} res={case.about['cell_size']}",
            f"{module} {_MODULES[module]}",
            "r.out.gdal input=surface output=grass.tif --overwrite",
        )
        print(f"{name}, GRASS {module}: {grass}, score {case.score(bench.scratch / 'grass.tif'):.2f}")
        for algorithm in algorithms:
            ours = bench.plugin(algorithm, 1, **parameters, OUTPUT=output)
            print(
                f"  {algorithm}: {ours}, {ours.seconds / grass.seconds:.2f} of its time, score {case.score(output):.2f}"
            )
