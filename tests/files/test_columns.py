"""Which columns are x, y and z: read right or refused, never wrong."""

import random

import numpy as np
import pytest
from surveys import DEPTH, GLOBE, GRID, UTM, assert_points, packed, read, rows

from terrafit.core import TerraFitError
from terrafit.core.data.inputs import sentinels
from terrafit.core.files.angles import read_angle
from terrafit.core.files.readers import decoding


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.txt"


def numbered(points, template):
    return "".join(
        template.format(*point, n=n, odd=1.5 + n % 3 / 4) + "\n" for n, point in enumerate(points.tolist(), 1)
    )


ON_A_GRID = {
    "Name,Grid Northing (m),Grid Easting (m),Elevation (m)": "P{n},{1},{0},{2}",
    "Local Northing,Local Easting,Ortho Ht,Rod Height": "{1},{0},{2},{odd}",
    "East,North,Elevation,Ellipsoidal height,East RMS,Base east,Base north": "{},{},{},{odd}{n},{odd},5e5,57e5",
    "Point ID Grid Northing Grid Easting Elev": "{n} {1} {0} {2}",
    "X (Northing);Y (Easting);H": "{1};{0};{2}",
    "X,Y,H": "{1},{0},{2}",
    "X_L93,Y_L93,Zink,Punkt": "{},{},{},{n}",
    "x,y,z,depth": "{},{},0,{}",
    "x,y,Depth below transducer,Transducer depth": "{},{},{},{odd}",
    "lon,lat,E,N,RL": "3.1,51.{n},{},{},{}",
    "# Converted from lat lon to UTM": "{} {} {}",
    "# Position (y, x) from GPS": "{1} {0} {2}",
    "# Records have y x zinc": "{1} {0} {2}",
    "Depth survey 2020": "{} {} {}",
    "Depth survey Oslo": "{} {} {}",
    "! letters in the names": "CP{n},{1},{0},{2},GND",
    "! any names": "{n}a,{1},{0},{2},top of bank",
    "! numbers": "{n},{1},{0},{2},7",
    "! names like letters": "N{n},{0},{1},{2},E{n}",
    "! northing first": "{1} {0} {2}",
    "! z first": "{2} {0} {1}",
    "! dates": "2020 1 15 12:30:0{n} {} {} {}",
    "! hemisphere of UTM": "{} E,{} S,{}",
}


@pytest.mark.parametrize("header", ON_A_GRID)
def test_all_the_evidence_is_weighed(path, header):
    assert_points(read(path, f"{header}\n{numbered(GRID, ON_A_GRID[header])}", **UTM)[0], GRID)


def sexagesimal(degrees, form):
    seconds = round(abs(degrees) * 3600, 5)
    parts = {"d": int(seconds // 3600), "m": int(seconds % 3600 // 60), "s": round(seconds % 60, 5)}
    letter = "W" if degrees < -50 else "S"
    return form.format(**parts, dm=round(seconds % 3600 / 60, 7), dd=abs(degrees), p=packed(degrees, 2), h=letter)


@pytest.mark.parametrize(
    ("header", "delimiter", "form"),
    [
        ("lat,NS,lon,EW,depth", ",", "{dd},{h}"),
        ("", ",", "{dd},{h}"),
        ("", ",", "{h},{dd}"),
        ("", ";", "{dd}{h}"),
        ("", ",", "{h} {dd}"),
        ("lat lon depth", " ", "{dd} {h}"),
        ("lat lon depth", " ", "{d} {m} {s} {h}"),
        ("", " ", "{h} {d} {dm}"),
        ("", ",", "{d}°{m}'{s}\"{h}"),
        ("", " ", "{d}° {m}' {s}\" {h}"),
        ("Latitude,Longitude,Depth", ",", '"-{d}° {m}\' {s}"""'),
        ("lat,lon,z", ",", "-{d}:{m}:{s}"),
        ("lat\tlon\tz", "\t", "-{d} {m} {s}"),
        ("", ",", "{d}d{m}m{s}s{h}"),
        ("", ",", "{h}{d} {dm}"),
        ("", ",", "{d}-{dm}{h}"),
        ("lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec,depth", ",", "-{d},{m},{s}"),
        ("Lat,Min,Hem,Lon,Min,Hem,Depth", ",", "{d},{dm},{h}"),
        ("lat,N/S,lon,E/W,depth", ",", "{p},{h}"),
        ("Lat (S),Lon (W),z", ",", "{dd}"),
    ],
)
def test_hemispheres_minutes_and_seconds(path, header, delimiter, form):
    lines = (delimiter.join([sexagesimal(lat, form), sexagesimal(lon, form), str(z)]) for lon, lat, z in GLOBE.tolist())
    found, _ = read(path, "\n".join([header, *lines]))
    assert_points(found, GLOBE)
    assert (found.geographic, found.columns) == (True, {})


def test_what_is_no_angle():
    assert read_angle("3.35E+01 S") == (-33.5, "y")
    assert read_angle("-0 30 00") == (-0.5, "")
    assert read_angle("33°48,6′S") == (-33.81, "y")
    assert all(np.isnan(read_angle(text)[0]) for text in ("10 75 00", "10.5 30", "N10S", "2020-01-15", "SE"))


def test_letters_apart_from_their_numbers_and_letters_that_are_codes(path):
    assert_points(read(path, "lon,lat,z,ew,ns\n" + rows(abs(GLOBE), "{},{},{},W,S"))[0], GLOBE)
    assert_points(read(path, "lon,lat,bed,z\n" + rows(abs(GLOBE), "{},{},S,{}"))[0], abs(GLOBE))


@pytest.mark.parametrize(
    ("content", "settings", "words"),
    [
        ("x,y,z\n" + rows(GRID, "{},{},2"), {}, "same value in column 3 “z”.*Z_COLUMN"),
        ("x,y,Rod height\n" + rows(GRID), {}, "Z_COLUMN: 3 “Rod height”"),
        (
            "x,y,As,pH\n" + rows(GRID[:9], "{},{},<0.5,{}") + rows(GRID[9:], "{},{},{},7"),
            {},
            "3 “As”, 4 “pH”.*Z_COLUMN",
        ),
        (numbered(GRID - [499_000, 5_707_000, 0], "CP{n},{1},{0},{2}"), UTM, "X_COLUMN"),
        (rows(GRID, "{1},{0},{2}"), {}, "X_COLUMN"),
        ("# Zn Local Easting Local Northing\n" + rows(GRID, "{2} {0} {1}"), UTM, "X_COLUMN"),
        ("# UTM easting northing\n" + rows(GRID, "{} {} {}"), UTM, "X_COLUMN"),
        (rows(GRID).replace(".", ","), UTM, "X_COLUMN"),
        ("Northing,Easting,z\n" + rows(GRID), UTM, "1 “Northing”, 2 “Easting”.*X_COLUMN"),
        ("# lat and lon of the casts\n" + rows(GLOBE, "{1} {0} {2}"), {"geographic": True}, "X_COLUMN"),
        (rows(GRID, "48 18 {2} -118 30 {2} 7{2}"), {"geographic": True}, "X_COLUMN"),
    ],
    ids=range(11),
)
def test_a_close_call_is_refused(path, content, settings, words):
    with pytest.raises(TerraFitError, match=words):
        read(path, content, **settings)


def test_columns_that_are_asked_for_are_taken_whatever_their_names(path):
    found, _ = read(path, "Northing,Grid Northing,id\n" + rows(GRID), x_column=1, y_column=2, z_column="id")
    assert_points(found, GRID)


def test_a_column_is_constant_only_if_it_is_so_to_the_end(path, monkeypatch):
    monkeypatch.setattr(decoding, "_BLOCK", 2000)
    content = "x,y,z,tide\n" + "".join(f"{i},{i % 7},{int(i == 2777)},{i % 3}\n" for i in range(1, 3000))
    assert read(path, content)[0].z.sum() == 1
    assert read(path, "x,y,z\n" + rows(GRID, "{},{},2"), z_column="z")[0].z.tolist() == [2] * 12
    assert "“depth” never changes" in read(path, "x,y,depth,salt\n" + rows(GRID, "{},{},2,{}"))[1]


def test_noise_does_not_pass_for_a_surface(path):
    x, y, noise = np.random.default_rng(0).random((3, 200))
    table = np.column_stack([x, y, noise, x + y])
    assert_points(read(path, "x,y,Stick height,Height\n" + rows(table, "{},{},{},{}"))[0], table[:, [0, 1, 3]])
    with pytest.raises(TerraFitError, match="Z_COLUMN"):
        read(path, rows(table, "{} {} {} {}"))


def test_censored_values_are_counted_and_named(path):
    found, warnings = read(path, "As,x,y\n<0.5,1,2\n<0.5,2,2\n>100,3,2\nn.d.,4,2\n3,5,2\n4,6,2\n")
    assert (found.z.tolist(), len(found.bad_lines)) == ([3, 4], 4)
    assert "4 values of 1 “As” are censored" in warnings
    assert "2 × “<0.5”, 1 × “>100”, 1 × “n.d.”" in warnings


def test_a_row_of_totals_is_no_point(path):
    found, _ = read(path, "name,x,y,z\n" + rows(GRID, "Summit,{},{},{}") + "Total,6e6,7e7,160\n")
    assert_points(found, GRID)
    assert found.bad_lines.tolist() == [14]


def test_a_lost_fix_is_no_point_but_an_origin_is(path):
    for points in (GRID, GLOBE):
        found, warnings = read(path, "0.0,0.0,5\n" * 30 + rows(points))
        assert_points(found, points)
        assert "30 rows are at (0, 0)" in warnings
    grid = np.array([[x, y, x + y] for x in (0, 30, 60) for y in (0, 30, 60)])
    for scale, geographic in ((1, True), (1000, False)):
        assert_points(read(path, rows(grid * scale), geographic=geographic)[0], grid * scale)


@pytest.mark.parametrize("codes", [[-999.9], [65535], [1e6], [0], [-1234.5], [3.4e38], [-9999, -999], [-99, 255]])
def test_a_code_for_no_data_is_known_by_what_it_is(codes):
    assert sentinels(np.concatenate([DEPTH + 20, codes, codes])) == codes


def test_real_values_are_no_codes():
    skewed = np.exp(np.random.default_rng(0).normal(0, 2, 500))
    contours = np.repeat([1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 3000.0], 20)
    for values in (skewed, contours, np.append(DEPTH, 500), np.repeat([0.0, 5], 9), np.maximum(DEPTH - 12, 0)):
        assert sentinels(values) == []


PAIRS = {
    False: "x/y|Easting/Northing|E/N|Grid Easting (m)/Grid Northing (m)|UTM_X/UTM_Y|Rechtswert/Hochwert|"
    "POINT_X/POINT_Y|east_m/north_m|Local Easting/Local Northing|GPS Easting [m]/GPS Northing [m]|X_RD/Y_RD",
    True: "lon/lat|Longitude/Latitude|longtitude/latitude|Long (deg)/Lat (deg)|ship_lon/ship_lat|x/y|GPS Lon/GPS Lat",
}
VALUES = "z|Depth|Elev (ft)|Ortho Ht|Sounding (m)|corrected_depth|Höhe|Water Depth|Zn|rain_mm|value"
EXTRAS = {
    "Point ID|fid|Station|Punkt": lambda row, _: row + 1,
    "Rod Height|Antenna height (m)|Transducer depth|draft": lambda _, pick: pick([1.5, 1.8, 2.0]),
    "Rod Ht|Instrument height|Zone|Height": lambda *_: 2,
    "Easting RMS|sigma_z|Depth error|Lat accuracy": lambda _, pick: pick([0.01, 0.02, 0.035]),
    "time|Timestamp": lambda row, _: 1598620000000 + 66 * row,
    "Code|Description|Notes": lambda _, pick: pick(["GND", "CP12", "fence"]),
}


def generated(chance):
    """A file of known points, and the settings that its CRS gives."""
    geographic, pick = chance.random() < 0.4, chance.choice
    points = GLOBE if geographic else GRID
    names = [*pick(PAIRS[geographic].split("|")).split("/"), pick(VALUES.split("|"))]
    columns = list(zip(names, points.T.tolist()))
    for extra in chance.sample(list(EXTRAS), chance.randint(0, 4)):
        columns.append((pick(extra.split("|")), [EXTRAS[extra](row, pick) for row in range(12)]))
    chance.shuffle(columns)
    delimiter, mark = pick([",.", ";.", ";,", "\t.", "\t,", " .", " ,", "|."])
    case, quote = pick([str, str.upper, str.lower]), pick(["{}", "{}", '"{}"']).format
    header = pick(["", "", "", "# ", "# Columns: "]) + delimiter.join(quote(case(name)) for name, _ in columns)
    body = [delimiter.join(str(cell).replace(".", mark) for cell in row) for row in zip(*(c for _, c in columns))]
    text = pick(["\n", "\r\n", "\n\n"]).join([pick(["", "Harbour survey 2020", "# by the office"]), header, *body])
    settings = pick([{}, {"geographic": True} if geographic else UTM])
    return text.encode(pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), settings, points


def test_generated_files_are_read_right_or_refused(path):
    chance, refused = random.Random(0), 0
    for _ in range(250):
        content, settings, points = generated(chance)
        try:
            found, _ = read(path, content, **settings)
        except TerraFitError:
            refused += 1
        else:
            assert np.allclose(np.column_stack([found.x, found.y, found.z]), points, rtol=0), content
    assert refused < 25
