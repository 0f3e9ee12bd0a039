"""The parameters that several algorithms have."""

from __future__ import annotations

from qgis.core import QgsProcessing, QgsProcessingParameterMultipleLayers

from ..core.base.messages import tr
from . import parameters as p


def points() -> list[p.Parameter]:
    return [
        p.source(
            "POINTS",
            tr("Points"),
            tr(
                "Measurements, such as spot heights, soundings or soil samples. Leave it empty if you have only "
                "contours."
            ),
            p.POINT,
        ),
        z_field(),
    ]


def z_field() -> p.Parameter:
    return p.field(
        "Z_FIELD",
        tr("Value field"),
        tr("The field to map, such as height or zinc. If empty, the points' own Z is used."),
        "POINTS",
    )


def value_kind() -> p.Parameter:
    return p.choice(
        "VALUE_KIND",
        tr("Kind of value"),
        tr(
            "Sets the colours, and which way is down. Amounts, such as rainfall or a concentration, are never negative."
        ),
        [tr("Not stated"), tr("Heights"), tr("Depths, positive down"), tr("Amounts"), tr("Rates or anomalies")],
        optional=True,
    )


def track_field() -> p.Parameter:
    return p.field(
        "TRACK_FIELD",
        tr("Track field"),
        tr(
            "Names each point's survey line, such as a cruise. Its points are joined in layer order, and then "
            "count by length."
        ),
        "POINTS",
    )


def lines() -> list[p.Parameter]:
    return [
        p.source(
            "LINES",
            tr("Contours or survey lines"),
            tr("Lines with values, such as contours traced from a map. They may be used alone, or with points."),
            p.LINE,
            p.POLYGON,
        ),
        p.field(
            "LINES_Z_FIELD",
            tr("Value field of the lines"),
            tr("Each contour's value, in a field such as ELEV. If empty, the Z of each vertex is used."),
            "LINES",
        ),
    ]


def other_data() -> list[p.Parameter]:
    return [
        p.field(
            "SIGMA_FIELD",
            tr("Uncertainty field (sigma)"),
            tr("Each point's standard error, such as 0.05 for a height good to 5 cm. Weights are 1 / sigma²."),
            "POINTS",
        ),
        p.raster("RASTER", tr("Raster data"), tr("Cells to use as data, such as a patch of multibeam survey.")),
        p.band(),
    ]


def boundary() -> p.Parameter:
    return p.source(
        "BOUNDARY",
        tr("Boundary"),
        tr("The outline of the map, such as a site or a catchment. It may have holes."),
        p.POLYGON,
        p.LINE,
    )


def faults() -> p.Parameter:
    return p.source(
        "FAULTS",
        tr("Faults"),
        tr("Lines across which the value jumps, such as faults or cliffs. Fault polygons are left empty."),
        p.LINE,
        p.POLYGON,
    )


def creases() -> p.Parameter:
    return p.source(
        "CREASES",
        tr("Break lines (creases)"),
        tr("Lines along which only the slope breaks, such as the foot of a bank."),
        p.LINE,
    )


def guides() -> p.Parameter:
    about = tr("Lines that the ground runs along, such as a river's centre line or a strike.")
    return p.source("GUIDES", tr("Guides"), about, p.LINE)


def streams() -> p.Parameter:
    return p.source(
        "STREAMS", tr("Streams"), tr("Lines along which the surface only falls. They may be drawn either way."), p.LINE
    )


def outliers() -> p.Parameter:
    return p.choice(
        "OUTLIERS",
        tr("Outliers"),
        tr("Spikes, zeros and double echoes, which are far from all their neighbours. The residuals mark them."),
        [tr("Report them"), tr("Leave them out")],
        optional=True,
    )


def cover() -> p.Parameter:
    parameter = p.choice(
        "COVER",
        tr("Cells that get a value"),
        tr(
            "Near the data, inner gaps are filled, and so is all of a boundary. A script's default is the whole extent."
        ),
        [tr("The whole extent"), tr("Near the data"), tr("The data's convex hull")],
        optional=True,
    )
    parameter.setGuiDefaultValueOverride(1)
    return parameter


def max_distance() -> p.Parameter:
    about = tr("Cells farther than this from any datum are NoData. In the units of the output's CRS.")
    return p.number("MAX_DISTANCE", tr("Greatest distance from the data"), about, decimals=10)


def cell_size() -> p.Parameter:
    about = tr(
        "Such as 10 for cells of 10 m, or 0.01 if the CRS is in degrees. If empty, chosen from the data's spacing."
    )
    return p.number("CELL_SIZE", tr("Cell size"), about, decimals=10)  # An arc-second is 0.0002777778 degrees.


def extent() -> p.Parameter:
    return p.extent(tr("The area of the output. Data outside it still shape the surface. If empty, that of the data."))


def contour_interval() -> p.Parameter:
    return p.number("CONTOUR_INTERVAL", tr("Contour interval"), tr("Such as 10. If empty, a round one is chosen."))


def output_crs() -> p.Parameter:
    return p.crs("TARGET_CRS", tr("Output CRS"), tr("If empty, that of the first input."))


def limits() -> list[p.Parameter]:
    return [
        p.number(
            "BOUNDARY_Z",
            tr("Value at the boundary"),
            tr(
                "The surface is held to it all along the boundary, such as 0 at a coast. For a lake, use “Chart a "
                "lake or river”."
            ),
        ),
        output_crs(),
        p.number("Z_MIN", tr("Lowest value allowed"), tr("The surface is cut off below this value.")),
        p.number("Z_MAX", tr("Highest value allowed"), tr("The surface is cut off above this value.")),
    ]


def covariates() -> p.Parameter:
    parameter = QgsProcessingParameterMultipleLayers(
        "COVARIATES", tr("Covariates"), QgsProcessing.SourceType.TypeRaster, optional=True
    )
    return p.explained(parameter, tr("Rasters that the values follow, such as elevation for temperature."))


def driving() -> list[p.Parameter]:
    return [
        p.raster(
            "DRIVER",
            tr("Driving raster"),
            tr("The same quantity everywhere, but coarse or biased, such as a satellite DEM or a climate model."),
        ),
        covariates(),
    ]


def tiling() -> list[p.Parameter]:
    return [
        p.whole_number(
            "MEMORY_LIMIT",
            tr("Memory limit (MB)"),
            tr("A grid that needs more is solved in tiles. If empty, a safe share of the free memory."),
        ),
        p.text(
            "SCHEDULER",
            tr("Dask scheduler"),
            tr("The address of a running scheduler, such as tcp://host:8786. If empty, tiles are solved here."),
        ),
    ]


def learned(default: bool) -> p.Parameter:
    about = tr("Corrects the fit by a small network that was trained on real ground. For heights and depths only.")
    return p.switch("LEARNED", tr("Use what was learnt from real ground"), about, default, optional=True)


def sensitivity() -> p.Parameter:
    return p.number(
        "SENSITIVITY",
        tr("Sensitivity"),
        tr("From 0, only the plainest faults, to 1, faint and doubtful ones too."),
        0.5,
        (0, 1),
    )
