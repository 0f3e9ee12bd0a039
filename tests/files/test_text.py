import gzip
import sqlite3
from contextlib import closing, suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsRectangle, QgsVectorLayer
from support import Log

from terrafit.algorithms.writing import sinks
from terrafit.core import Progress, TerraFitError, read_xyz
from terrafit.core.files.readers import decoding
from terrafit.core.geometry.table import Table
from tools.layers import read_features

ROWS = [[500100.5, 4000200.25, -12.5], [500110, 4000190.75, -1300], [500120.25, 4000180, 7.25]]
PLAIN = "x,y,z\n500100.5,4000200.25,-12.5\n500110,4000190.75,-1300\n500120.25,4000180,7.25\n"
BODY = PLAIN.partition("\n")[2]
SPACED = BODY.replace(",", "   ")
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    path = tmp_path_factory.mktemp("text") / "å 数据.txt"

    def save(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


def rows_of(found):
    return np.column_stack([found.x, found.y, found.z]).tolist()


FORMS = {
    "plain": PLAIN,
    "full-width": PLAIN.replace("0.5", "０．５"),
    "no header": BODY,
    "no last line end": PLAIN.strip(),
    "DOS": PLAIN.replace("\n", "\r\n") + "\x1a",
    "old Mac": PLAIN.replace("\n", "\r"),
    **{name: PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")},
    "code page": ("Østfjord\nRechtswert,Hochwert,Höhe\n" + BODY).encode("cp1252"),
    "gzip": gzip.compress(PLAIN.encode("utf-16"), mtime=0),
    "tabs": PLAIN.replace(",", "\t"),
    "runs of tabs": "x\ty\tz\n" + BODY.replace(",", "\t\t"),
    "spaces": SPACED,
    "spaces and units": "Easting (m) Northing (m) Elev (ft)\n" + SPACED,
    "names with spaces": "UTM Easting   UTM Northing   Water depth\n" + SPACED,
    "padded commas": PLAIN.replace(",", " , "),
    "last delimiter": "x,y,z\n" + BODY.replace("\n", ",\n"),
    "decimal commas": EUROPEAN,
    "decimal commas and spaces": SPACED.replace(".", ","),
    "quoted": "".join('"' + line.replace(";", '","') + '"\n' for line in EUROPEAN.splitlines()),
    "thousands": 'x,y,z\n"500,100.5","4,000,200.25",-12.5\n"500,110",4000190.75,"-1,300"\n500120.25,4.00018e6,7.25\n',
    "European thousands": "x;y;z\n500.100,5;4.000.200,25;−12,5\n500.110;4 000 190,75;-1.300\n500120,25;4000180;7,25\n",
    "Excel's hint": "sep=;\n" + EUROPEAN,
    "titles": "Survey 12, 2020, 5\nBy the harbour office,,\n,,\n\n" + PLAIN.replace("\n", "\n\n"),
    "row of units": "X,Y,Z\nm,m,m\n" + BODY,
    "comments": "# made in 2020\n" + SPACED.replace("\n", " # a remark\n% 1 2 3\n"),
    "commented header": "# z y x\n" + "".join(f"{z} {y} {x}\n" for x, y, z in ROWS),
    "any order": "ID,DEPTH_M,Northing,EASTING\n" + "".join(f"7,{z},{y},{x}\n" for x, y, z in ROWS),
    "one value left": "x,y,sigma,rain,id\n" + "".join(f"{x},{y},1,{z},2\n" for x, y, z in ROWS),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_points(save, form):
    found = read_xyz(save(FORMS[form]))
    assert rows_of(found) == ROWS
    assert not len(found.bad_lines)


@pytest.mark.parametrize(
    ("content", "named", "settings", "first"),
    [
        ("x;y;z\n1;2;1,234\n", "DECIMAL_MARK", {"decimal_mark": ","}, [1, 2, 1.234]),
        ('x,y,z\n1,2,"1,234"\n', "DECIMAL_MARK", {"decimal_mark": "."}, [1, 2, 1234]),
        ("x;y;z\n1;2;1.234\n3;4;987\n", "DECIMAL_MARK", {"decimal_mark": ","}, [1, 2, 1234]),
        ("x,y,depth,elev\n1,2,3,4\n", "Z_COLUMN", {"z_column": "ELEV"}, [1, 2, 4]),
        ("x,y,depth,depth\n1,2,3,4\n", "Z_COLUMN", {"z_column": 4}, [1, 2, 4]),
        ("1 7.5 8.5 3\n2 6.5 9.5 4\n", "X_COLUMN", {"x_column": 3, "y_column": "2", "z_column": 4}, [8.5, 7.5, 3]),
        ("1 7.5 8.5 3\n1 6.5 9.5 4\n", "X_COLUMN", {"x_column": 2, "y_column": 3, "z_column": 4}, [7.5, 8.5, 3]),
        ("lat lon the sounding\n1 2 3\n", "by number", {"x_column": 2, "y_column": 1, "z_column": 3}, [2, 1, 3]),
        ("1:2:3\n", "DELIMITER", {"delimiter": ":"}, [1, 2, 3]),
    ],
)
def test_an_ambiguity_names_what_settles_it(save, content, named, settings, first):
    with pytest.raises(TerraFitError, match=named):
        read_xyz(save(content))
    assert rows_of(read_xyz(save(content), **settings))[0] == first


REFUSED = {
    "no rows of data": "",
    "three plain numbers": "x,y\n1,2\n",
    "cut short": gzip.compress(PLAIN.encode(), mtime=0)[:-12],
    "not a text file": bytes(range(256)) * 9,
    "workbook": b"PK\x03\x04" + PLAIN.encode(),
    "not valid UTF-16": PLAIN.encode("utf-16")[:-1],
    "Line 5 is longer": PLAIN + "1," * 60_000,
    "semicolons": "x,y,z\n1,5,2,5,3,5\n",
    "Line 5 is a second header": PLAIN + "y,x,z\n1,2,3\n",
    "first has “1”, “2”, “deep”": "x,y,z\n1,2,deep\n",
}


@pytest.mark.parametrize("words", REFUSED)
def test_refusals_name_the_cause(save, words):
    with pytest.raises(TerraFitError, match=words):
        read_xyz(save(REFUSED[words]))


def test_bad_rows_are_counted_by_line(save):
    progress = Progress()
    content = 'x,y,z\n1,2,\n1,2,3\n\n1,2,NaN\n#N/A,2,3\n1,2,3,4\n1,"2,3\n4,5,6\n1,2,1_0\n1,2,inf\n7,8,9"\n1,2'
    found = read_xyz(save(content), progress=progress)
    assert rows_of(found) == [[1, 2, 3], [4, 5, 6]]
    assert found.bad_lines.tolist() == [2, 5, 6, 7, 8, 10, 11, 12, 13]
    assert "9 of 11 rows" in progress.warnings[0]
    assert "2, 5, 6, 7, 8, …" in progress.warnings[0]
    assert read_xyz(save("1 2 3 4\n1 3 4\n1 2 3 4\n")).bad_lines.tolist() == [2]


@pytest.mark.parametrize("block", [70, 500_000])
def test_other_columns_lose_nothing(save, monkeypatch, block):
    monkeypatch.setattr(decoding, "_BLOCK", block)
    content = (
        "x,y,depth,id,line,count,speed,note,Z_\n"
        '1,2,3,007,1.1,9007199254740993,1,"a, ""b""\nc",1\n'
        "1,2,3,8,1.10,,2.5,,2\n"
        "1,2,3,9,2,5,NA,6 in,3\n"
    )
    columns = {name: values.tolist() for name, values in read_xyz(save(content), z_column="depth").columns.items()}
    assert columns["id"] == ["007", "8", "9"]
    assert columns["line"] == ["1.1", "1.10", "2"]
    assert columns["count"] == [9007199254740993, None, 5]
    assert columns["note"] == ['a, "b"\nc', None, "6 in"]
    np.testing.assert_array_equal(columns["speed"], [1, 2.5, np.nan])


def test_a_code_page_is_named_or_warned_of(save):
    path, progress = save("x;y;z;name\n1;2;3;Łódź\n".encode("cp1250")), Progress()
    read_xyz(path, progress=progress)
    assert "ENCODING" in progress.warnings[0]
    assert read_xyz(path, encoding="cp1250").columns["name"].tolist() == ["Łódź"]
    assert read_xyz(save("x;y;z;name\n1;2;3;Łódź\n#".encode() + b"\xff")).columns["name"].tolist() == ["Łódź"]
    with pytest.raises(TerraFitError, match="not a known encoding"):
        read_xyz(path, encoding="base64")


def test_segments_become_tracks(save):
    found = read_xyz(save("> first\n1 2 3\n2 3 4\n>\n> second\n3 4 5\n>\n4 5 6\n"))
    assert found.points("track").track.tolist() == [1, 1, 2, 3]
    assert found.columns["segment"].tolist() == ["first", "first", "second", None]


def test_degrees(save):
    found = read_xyz(save("Lat,Lon,Depth\n27.5,245.1,3\n28,10,4\n999,999,5\n"))
    assert (rows_of(found), found.bad_lines.tolist()) == ([[-114.9, 27.5, 3], [10, 28, 4]], [4])
    both = save("lon,lat,easting,northing,z\n3,36,500000,4000000,1\n")
    assert [read_xyz(both, geographic=kind).x[0] for kind in (True, False)] == [3, 500000]
    for content, geographic, words in (
        ("lon,lat,z\n27.5,-114.9,3\n", True, "X_COLUMN"),
        (PLAIN, True, "off the globe"),
        ("lon,lat,z\n3,36,1\n", False, "not in degrees"),
    ):
        with pytest.raises(TerraFitError, match=words):
            read_xyz(save(content), geographic=geographic)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("60.5 10.5 3\n", "latitude comes first"),
        ("Lat (N),Lon (W),z\n27,114,3\n", "west or south"),
        ("lon,lat,z\n1,2,3\n1,2,4\n1,2,-9999\n", "exactly -9999"),
        ("lon;lat;z\n1,5;2,5;1.234\n", "read as 1234"),
        ("a,b,c\n100,2,3\n", "taken in order"),
    ],
)
def test_a_doubt_is_warned_of(save, content, words):
    progress = Progress()
    read_xyz(save(content), geographic=True, progress=progress)
    assert words in progress.warnings[0]


PIECES = [*'\n\n\r,,;\t "#>.-e(\0\xa0', "1", "25", "1,234", "1.5", "9" * 25, "1e999", "NaN", "lon", "lat", "z", "sep="]
NOISE = st.lists(st.sampled_from([*PIECES, "\n1,2,3", "\n1 2 3 4", "\n1;2;3;", "x,y,z,a\n"]), max_size=30).map("".join)
DAMAGED = st.builds(
    lambda form, at, noise: form[:at] + noise + form[at:],
    st.sampled_from([form if isinstance(form, bytes) else form.encode() for form in FORMS.values()]),
    st.integers(0, 120),
    st.binary(max_size=4) | NOISE.map(str.encode),
)


@settings(max_examples=300)
@given(st.binary(max_size=200) | NOISE | DAMAGED, st.sampled_from([None, True, False]))
def test_any_bytes_give_rows_or_our_error(save, content, geographic):
    with suppress(TerraFitError):
        table = read_xyz(save(content), geographic=geographic, progress=Progress().silent()).table()
        assert len(table)
        assert np.isfinite(table.shapes).all()
        assert all(len(values) == len(table) for values in table.columns.values())


@given(
    st.lists(st.tuples(st.floats(1e-9, 1e9), *[st.floats(-1e9, 1e9)] * 2), min_size=1, max_size=20),
    st.sampled_from([",.", ";.", ";,", "\t,", " .", " ,"]),
)
def test_numbers_come_back_exactly(save, rows, marks):
    lines = [marks[0].join(f"{value:.17e}".replace(".", marks[1]) for value in row) for row in rows]
    assert rows_of(read_xyz(save("\n".join(lines)), 1, 2, 3)) == list(map(list, rows))


def test_import_in_qgis(run, save):
    result = run("importxyz", INPUT=save("LAT;LON;Elev (ft);fid;geom;a;A\n27,5;245;3;1;p;1;2\n28;246;;1;q;3;4\n"))
    shapes, fields = read_features(result["OUTPUT"])
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"]) == (1, 1)
    assert shapes[0].coords[0] == (-115, 27.5, 3)
    assert list(fields) == ["z", "fid_2", "geom_2", "a", "A_2"]
    assert QgsVectorLayer(result["OUTPUT"]).crs().authid() == "EPSG:4326"
    assert run.warned("WGS 84")
    assert any("z is column 3 “Elev (ft)”" in message for message in run.log.infos)


def test_doubts_about_the_crs(run, save):
    path = save("Easting (ft),Northing (ft),z\n" + BODY)
    assert not run("importxyz", INPUT=path, OUTPUT="memory:")["OUTPUT"].crs().isValid()
    assert not QgsVectorLayer(run("importxyz", INPUT=path)["OUTPUT"]).crs().isGeographic()
    assert run.warned("No CRS")
    run("importxyz", INPUT=path, CRS="EPSG:32631")
    assert run.warned("x in feet")
    run("importxyz", INPUT=path, CRS="EPSG:2227")
    assert not run.log.warnings
    assert "not a known CRS" in run.error("importxyz", INPUT=path, CRS="EPSG:0")
    assert "Could not read" in run.error("importxyz", INPUT=path.with_name("absent.csv"))


def test_a_table_renames_what_formats_reserve():
    table = Table("Point", np.zeros((1, 2)), dict.fromkeys(["FID", "z", "Z", "z_2", ""], np.zeros(1)))
    assert list(table.columns) == ["FID_2", "z", "Z_3", "z_2", "field"]


def many_rows(save, count):
    x, y = np.random.default_rng(0).random((2, count)) * 1000 + 500_000
    rows = (f"{x[i]},{y[i]},{i},{i % 7 or ''},{i % 5 / 2 or ''},{'å?' * (i % 3)}\n" for i in range(count))
    return save('x,y,z,whole,half,"it\'s ""a""); --"\n' + "".join(rows)), x, y


@pytest.mark.parametrize("count", [1, 51, 52, 3000])  # An index of one, two and three levels.
def test_the_bulk_writer_matches_the_plain_one(run, save, monkeypatch, tmp_path, count):
    (path, x, y), contents = many_rows(save, count), []
    for fewest in (10**9, 1):
        monkeypatch.setattr(sinks, "FEWEST_IN_BULK", fewest)
        output = run("importxyz", INPUT=path, CRS="EPSG:32631", OUTPUT=tmp_path / str(fewest) / "a b.gpkg")["OUTPUT"]
        with closing(sqlite3.connect(output)) as file:
            assert file.execute("SELECT rtreecheck('rtree_a b_geom')").fetchone() == ("ok",)
            queries = 'SELECT * FROM "a b"', "SELECT * FROM gpkg_ogr_contents", "SELECT name, sql FROM sqlite_master"
            contents.append([set(file.execute(query)) for query in queries])
    assert contents[0] == contents[1]

    layer, box = QgsVectorLayer(output), QgsRectangle(500_200, 500_200, 500_700, 500_700)
    assert layer.extent().xMaximum() == pytest.approx(x.max(), abs=1e-6)
    added = QgsFeature(layer.fields())
    added.setGeometry(QgsGeometry.fromWkt("PointZ (500300 500300 0)"))
    assert layer.dataProvider().addFeature(added)
    inside = np.flatnonzero((abs(x - 500_450) < 250) & (abs(y - 500_450) < 250)) + 1
    assert sorted(feature.id() for feature in layer.getFeatures(QgsFeatureRequest(box))) == [*inside, count + 1]


def test_cancel_while_writing_keeps_the_earlier_file(run, save, tmp_path):
    output, log = tmp_path / "earlier.gpkg", Log()
    output.write_text("earlier")
    log.progressChanged.connect(lambda percent: percent > 60 and log.cancel())
    assert "Cancelled" in run.error("importxyz", log=log, INPUT=many_rows(save, 6000)[0], OUTPUT=output)
    assert output.read_text() == "earlier"
