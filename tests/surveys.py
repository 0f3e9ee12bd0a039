"""The same twelve soundings, as each format holds them."""

from functools import reduce

import numpy as np

from terrafit.core import Progress, read_xyz

_U, _V = np.random.default_rng(1).random((2, 12))
EAST, NORTH = np.round(500_000 + 400 * _U, 2), np.round(5_712_000 + 300 * _V, 2)
LON, LAT = np.round(-70.6 - _U / 100, 6), np.round(-33.8 - _V / 100, 6)
DEPTH = np.round(10 + 4 * _U + 3 * _V, 1)
GRID, GLOBE = np.column_stack([EAST, NORTH, DEPTH]), np.column_stack([LON, LAT, DEPTH])
UTM = {"geographic": False, "area": (166_000, 834_000, 0, 9_330_000)}
THIRDS = [GRID[:4], GRID[4:8], GRID[8:]]


def read(path, content, **settings):
    """What was read, and the warnings as one text."""
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    progress = Progress().silent()
    return read_xyz(path, progress=progress, **settings), "\n".join(progress.warnings)


def assert_points(found, expected):
    np.testing.assert_allclose(np.column_stack([found.x, found.y, found.z]), expected, rtol=0, atol=2e-7)


def rows(points, template="{},{},{}"):
    return "".join(template.format(*point) + "\n" for point in points.tolist())


def sentence(body):
    return f"${body}*{reduce(lambda a, b: a ^ b, body.encode()):02X}\n"


def packed(degrees, digits):
    return f"{int(abs(degrees)):0{digits}}{abs(degrees) % 1 * 60:08.5f}"


def fix(second, lon, lat, quality=1):
    place = f"{packed(lat, 2)},{'NS'[int(lat < 0)]},{packed(lon, 3)},{'EW'[int(lon < 0)]}"
    return sentence(f"GPGGA,10{second // 60:02}{second % 60:02}.00,{place},{quality},08,0.9,2.4,M,46.9,M,,")


def sounding(metres):
    return sentence(f"SDDBT,{metres / 0.3048:.1f},f,{metres},M,{metres / 1.8288:.1f},F")


def gpx(body):
    return f'<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">\n{body}</gpx>\n'


TRACK_POINT = '<trkpt lon="{}" lat="{}"><ele>0</ele><extensions><g:T><g:Depth>{}</g:Depth></g:T></extensions></trkpt>'
ZMAP_HEADER = """! Made by hand
@FREE POINT        , DATA, 80, 1
X (EASTING)        , 1, 1,  1,   1, 10,,  1.0E+30,,,  4, 0
Y (NORTHING)       , 2, 2,  1,  11, 20,,  1.0E+30,,,  4, 0
Z VALUE            , 3, 3,  1,  21, 30,,  -999.25,,,  4, 0
SEG I.D.           , 4, 35, 1,  31, 35,,  1.0E+30,,,  0, 0
@
"""
FILES = {
    "a.csv": ("Point,Northing,Easting,Depth\n" + rows(GRID, "P1,{1},{0},{2}"), GRID),
    "a.m77t": ("SURVEY_ID\tLAT\tLON\tBAT_TTIME\tCORR_DEPTH\tMAG_TOT\n" + rows(GLOBE, "A\t{1}\t{0}\t\t{2}"), GLOBE),
    "a.gmt": (
        "# Records have x y z\n" + "".join(f"> {i}\n" + rows(t, "{}\t{}\t{}") for i, t in enumerate(THIRDS)),
        GRID,
    ),
    "a.pol": ("".join(rows(third, "{} {} {}") + "999.0 999.0 999.0\n" for third in THIRDS), GRID),
    "a.bln": ("".join(f'4,1,"{i}"\n' + rows(third) for i, third in enumerate(THIRDS)), GRID),
    "a.zmap": (ZMAP_HEADER + "".join(rows(t, f"{{:11}} {{:11}} {{:7}} {i}") for i, t in enumerate(THIRDS)), GRID),
    "a.nmea": ("".join(fix(i, lon, lat) + sounding(z) for i, (lon, lat, z) in enumerate(GLOBE.tolist())), GLOBE),
    "a.gpx": (gpx(f"<trk><trkseg>\n{rows(GLOBE, TRACK_POINT)}</trkseg></trk>"), GLOBE),
}
