"""The formats other than plain text, and what holds for every format."""

import gzip
import json
import random
import re
import struct
import sys
import tracemalloc
import zipfile
from contextlib import suppress

import numpy as np
import pytest
from osgeo import ogr, osr
from qgis.core import QgsVectorLayer
from surveys import (
    DEPTH,
    FILES,
    GLOBE,
    GRID,
    THIRDS,
    ZMAP_HEADER,
    assert_points,
    fix,
    gpx,
    read,
    sentence,
    sounding,
)

from terrafit.algorithms.writing import sinks
from terrafit.core import TerraFitError, read_xyz
from terrafit.core.files.readers import decoding, point_cloud
from tools import SHARED
from tools.layers import read_features


def with_delimiter(text, delimiter):
    return re.sub(r"(?m)^[^#!>].*", lambda line: re.sub(r", *|\t|(?<=\d) +(?=\d)", delimiter, line[0]), text)


SAVED_AS = {
    "it is": lambda text: text,
    "DOS, with a mark": lambda text: "\ufeff" + text.replace("\n", "\r\n"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "capitals": str.upper,
    "small letters": str.lower,
    "empty rows": lambda text: "\n" + text.replace("\n", "\n\n"),
    "a title": lambda text: "Étang de Thau, survey of 2020\n\n".encode("cp1252") + text.encode(),
    "semicolons": lambda text: with_delimiter(text, ";"),
    "decimal commas": lambda text: with_delimiter(text, ";").replace(".", ","),
    "tabs": lambda text: with_delimiter(text, "\t"),
}


@pytest.mark.parametrize("name", FILES)
def test_every_way_of_saving_gives_the_same(tmp_path, name):
    text, expected = FILES[name]
    for way, save in list(SAVED_AS.items())[: 7 if name == "a.gpx" else None]:  # XML has no titles or delimiters.
        found, _ = read(tmp_path / name, save(text))
        assert_points(found, expected)
        assert not len(found.bad_lines), way


@pytest.mark.parametrize("name", FILES)
def test_a_garbled_or_truncated_file_gives_points_or_our_error(tmp_path, name):
    chance, whole = random.Random(0), FILES[name][0].encode()
    pieces = [b"", b"\n", b"@", b"$", b">", b"<", b'"', b",", b" ", b"-", b"9" * 30, b"1e999", b"nan", b"\xff\0", b"S"]
    for _ in range(50):
        data = bytearray(whole[: chance.choice([None, chance.randrange(len(whole))])])
        for _ in range(chance.choice([0, 1, 3, 20])):
            at = chance.randint(0, len(data))
            data[at : at + chance.choice([0, 1, 9])] = chance.choice(pieces)
        with suppress(TerraFitError):
            table = read(tmp_path / name, bytes(data))[0].table()
            assert len(table)
            assert np.isfinite(table.shapes).all()
            assert all(len(values) == len(table) for values in table.columns.values())


@pytest.mark.parametrize("name", ["a.bln", "a.zmap", "a.gpx"])
def test_a_format_that_can_tell_that_it_is_cut_short_does(run, tmp_path, name):
    (tmp_path / name).write_text(FILES[name][0][:-25])
    assert "cut short or damaged" in run.error("importxyz", INPUT=tmp_path / name, OUTPUT_LINES=tmp_path / "l.gpkg")
    assert [file.name for file in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n4 5 6\n", "Esri ASCII grid"),
        ("DSAA\n3 2\n0 2\n0 1\n1 6\n1 2 3\n4 5 6\n", "Surfer GRD"),
        ("@top, GRID, 3\n15, 1e30, , 7, 1\n@\n1 2 3\n4 5 6\n", "Z-MAP GRID"),
        ('{"type": "MultiPoint", "coordinates": [\n[0,1,2,3,4],\n[0,4,5,6,4]]}', "JSON"),
        ("<?xml version='1.0'?>\n<kml><coordinates>\n1,2,3\n4,5,6\n</coordinates></kml>", "KML"),
        ("~Version\n~A\n1 2 3\n4 5 6\n", "well log"),
        (b"II*\0\x08\0\0\0", "TIFF"),
        (bytes(range(256)), "not a text file"),
    ],
    ids=range(8),
)
def test_another_kind_is_refused_by_name(tmp_path, content, kind):
    with pytest.raises(TerraFitError, match=f"other.dat .*{kind}.*LAZ.*NMEA.*BLN"):
        read(tmp_path / "other.dat", content)


def test_a_small_archive_of_a_huge_file_is_refused_at_once(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "ALWAYS_UNPACKED", 1_000_000)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", bytes(2_000_000))
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"1 2 3\n" * 1_000_000) * 500)
    tracemalloc.start()
    for name in ("a.xlsx", "a.gz"):
        with pytest.raises(TerraFitError, match=r"unpacks to more than|fits in memory"):
            read_xyz(tmp_path / name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6
    with pytest.raises(TerraFitError, match="entities"):
        read(tmp_path / "a.gpx", '<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx>&a;</gpx>')


def test_depths_between_fixes_are_spread_along_the_way(tmp_path):
    def stretch(second, lon, **more):
        return fix(second, lon, 48, **more) + "".join(sentence(f"SDDPT,{second + 1}.{part},0.5") for part in (0, 5))

    log = sounding(99) + stretch(0, 179.998) + stretch(1, -180) + stretch(2, -179.998) + stretch(3, 0, quality=0)
    log += stretch(4, -179.99).replace("DPT,5.5", "DPT,7.5") + stretch(5, -179.988).replace("4800", "4700")
    found, warnings = read(tmp_path / "a.log", re.sub(r"(?m)^\$", "12:00:00.1 $", log + stretch(99, -179.9)))
    x = [179.998, 179.999, -180, -179.999, -179.998, -179.998, -179.99, -179.9, -179.9]
    assert_points(found, np.column_stack([x, [48] * 9, [1.5, 2, 2.5, 3, 3.5, 4, 5.5, 100.5, 101]]))
    assert found.columns["track"].tolist() == [1] * 7 + [2] * 2
    assert "2 sentences have a bad checksum" in warnings
    assert found.counts == (9, 5)


def test_a_log_of_other_sentences_and_one_whose_checksums_are_all_stale(tmp_path):
    log = sentence("GNRMC,101500,A,4830.0,N,00415.0,W,3,90,150120,,") + sentence("GNGLL,4830.0,N,00415.0,W,101500,A")
    found, _ = read(tmp_path / "a.txt", log + sentence("IIDBT,10.0,f,,M,,F"))
    assert_points(found, [[-4.25, 48.5, 3.048]])
    assert found.columns["time"].tolist() == ["2020-01-15 10:15:00.00"]
    found, warnings = read(tmp_path / "a.txt", FILES["a.nmea"][0].replace("$GP", "$GN").replace("$SD", "$II"))
    assert_points(found, GLOBE)
    assert "checksums were not used" in warnings
    with pytest.raises(TerraFitError, match="no good fix"):
        read(tmp_path / "a.txt", sounding(3) * 5)


def test_gpx_heights_tracks_and_waypoints(tmp_path):
    point = '<{0} lat="1" lon="{1}"><ele>{1}</ele><name>p{1}</name></{0}>'.format
    tracks = "".join(f"<trkseg>{point('trkpt', lon)}{point('trkpt', lon + 1)}</trkseg>" for lon in (2, 4))
    found, _ = read(tmp_path / "a.gpx", gpx(f"{point('wpt', 1)}<trk><name>t</name>{tracks}</trk>"))
    assert_points(found, [[lon, 1, lon] for lon in range(1, 6)])
    assert (found.columns["track"].tolist(), found.columns["name"][1]) == ([None, 1, 1, 2, 2], "p2")
    with pytest.raises(TerraFitError, match="not in degrees"):
        read_xyz(tmp_path / "a.gpx", geographic=False)


def test_zmap_fields_that_touch_or_are_null(tmp_path):
    content = ZMAP_HEADER + "500000.1255712000.25   -999.25    1\n500001.1255712001.25-1234567.5    1\n"
    assert_points(read(tmp_path / "a.dat", content)[0], [[500001.125, 5712001.25, -1234567.5]])


def workbook(path, **sheets):
    book = ogr.GetDriverByName(path.suffix[1:]).CreateDataSource(str(path))
    for name, points in sheets.items():
        layer = book.CreateLayer(name)
        for column in ("Northing", "Easting", "Depth (m)"):
            layer.CreateField(ogr.FieldDefn(column, ogr.OFTReal if len(points) else ogr.OFTString))
        for x, y, z in points:
            feature = ogr.Feature(layer.GetLayerDefn())
            feature[0], feature[1], feature[2] = y, x, z
            layer.CreateFeature(feature)
    return path


@pytest.mark.parametrize("name", ["a.xlsx", "a.ods"])
def test_workbooks(tmp_path, name):
    assert_points(read_xyz(workbook(tmp_path / name, notes=[], survey=GRID.tolist())), GRID)
    path = workbook(tmp_path / f"two {name}", May=GRID[:5].tolist(), June=GRID[5:].tolist())
    with pytest.raises(TerraFitError, match=r"May, June. Name one in SHEET"):
        read_xyz(path)
    assert_points(read_xyz(path, sheet="june"), GRID[5:])
    whole = path.read_bytes()
    for content in (whole[:-200], whole.replace(whole[1500:1504], b"abcd")):
        with pytest.raises(TerraFitError, match="cut short or damaged"):
            read(path, content)


@pytest.mark.parametrize("name", ["a.gmt", "a.pol", "a.bln", "a.zmap"])
def test_each_segment_makes_a_line(run, tmp_path, name):
    (tmp_path / name).write_text(FILES[name][0])
    result = run("importxyz", INPUT=tmp_path / name, CRS="EPSG:32631", OUTPUT_LINES=tmp_path / "l.gpkg")
    assert [list(map(list, line.coords)) for line in read_features(result["OUTPUT_LINES"])[0]] == [
        third.tolist() for third in THIRDS
    ]
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"], run.log.warnings) == (12, 0, [])


def test_lines_serve_as_a_boundary_as_faults_and_as_contours(run, tmp_path):
    def imported(name, text):
        (tmp_path / name).write_text(text)
        return run("importxyz", INPUT=tmp_path / name, CRS="EPSG:32631", OUTPUT_LINES=tmp_path / f"{name}.gpkg")

    shore = imported("shore.bln", "5,0\n0,0\n100,0\n100,100\n0,100\n0,0\n4,1 island\n10,10\n30,10\n30,30\n10,30\n")
    fault = imported("fault.bln", "2\n50 -10\n50 110\n")
    levels = imported(
        "levels.gmt", "".join(f"> -Z{z}\n{x} 0\n{x} 100\n" for x, z in ((5, 1), (45, 1), (55, 9), (95, 9)))
    )
    layers = {"BOUNDARY": shore, "FAULTS": fault, "LINES": levels}
    values, _ = run.surface(
        "odetlap", **{name: found["OUTPUT_LINES"] for name, found in layers.items()}, CELL_SIZE=5, EXTENT="0,110,0,100"
    )
    expected = np.tile([1.0] * 10 + [9] * 10 + [np.nan] * 2, (20, 1))
    expected[14:18, 2:6] = np.nan
    np.testing.assert_allclose(values, expected, atol=0.01)


def cloud(path, count=3000, version="1.2", records=()):
    laspy = pytest.importorskip("laspy")
    header = laspy.LasHeader(version=version, point_format=1 if version == "1.2" else 6)
    header.scales, header.offsets = [0.01] * 3, [500_000, 5_712_000, 0]
    header.vlrs.extend(laspy.VLR("LASF_Projection", number, record_data=data) for number, data in records)
    data, index = laspy.LasData(header), np.arange(count)
    points = np.column_stack([500_000 + index % 50, 5_712_000 + index // 50, np.resize(DEPTH, count)])
    data.x, data.y, data.z = points.T
    data.classification, data.withheld = np.array([1, 2, 9], "u1")[index % 3], (index == 1).astype("u1")
    data.write(path)
    return path, points


@pytest.mark.parametrize("output", ["a.gpkg", "a.csv", "a.fgb"])
def test_a_cloud_is_written_a_chunk_at_a_time_in_its_own_crs(run, tmp_path, monkeypatch, output):
    monkeypatch.setattr(point_cloud, "BYTES_AT_ONCE", 20_000)
    monkeypatch.setattr(sinks, "FEWEST_IN_BULK", 1)
    keys = struct.pack("<12H", 1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32631)
    path, points = cloud(tmp_path / "a.laz", records=[(34735, keys)])
    result = run("importxyz", INPUT=path, CLASSES="2, 9", OUTPUT=tmp_path / output)
    shapes, fields = read_features(result["OUTPUT"])
    assert (result["USED_COUNT"], result["SKIPPED_COUNT"], set(fields["classification"])) == (1999, 1, {2, 9})
    expected = points[np.arange(3000) % 3 > 0][1:]
    np.testing.assert_allclose([shape.coords[0] for shape in shapes], expected, rtol=0, atol=1e-6)
    assert QgsVectorLayer(result["OUTPUT"]).crs().authid() == "EPSG:32631"
    file = ogr.Open(result["OUTPUT"])
    if output == "a.gpkg":
        rows = file.ExecuteSQL("SELECT rtreecheck('rtree_a_geom')")
        assert rows.GetNextFeature()[0] == "ok"
        file.ReleaseResultSet(rows)
        file.GetLayer(0).SetSpatialFilterRect(499_999, 5_712_009.5, 500_050, 5_712_039.5)
        assert sum(1 for _ in file.GetLayer(0)) == 1000


@pytest.mark.parametrize("point_format", range(6, 11))
def test_the_sizes_in_a_packed_chunk_are_checked_before_they_are_allocated(tmp_path, point_format):
    laspy = pytest.importorskip("laspy")
    data = laspy.convert(laspy.read(cloud(tmp_path / "a.las", 30)[0]), point_format_id=point_format)
    data.add_extra_dim(laspy.ExtraBytesParams("depth", "f4"))
    data.depth = np.arange(30)
    data.write(path := tmp_path / "a.laz")
    assert read_xyz(path, z_column="Depth").z.tolist() == [0, *range(2, 30)]
    whole = path.read_bytes()
    sizes = struct.unpack_from("<I", whole, 96)[0] + 8 + data.point_format.size + 4
    with pytest.raises(TerraFitError, match="shorter than its header says"):
        read(path, whole[:sizes] + b"\xff\xff\xff\x0f" + whole[sizes + 4 :])


def test_a_cloud_that_cannot_be_read_as_asked(run, tmp_path, monkeypatch):
    system = osr.SpatialReference()
    system.ImportFromEPSG(32631)
    path, _ = cloud(tmp_path / "a.las", 30, "1.4", [(2112, system.ExportToWkt().encode())])
    run("importxyz", INPUT=path, CRS="EPSG:25832")
    assert run.warned("The file states the CRS EPSG:32631")
    assert "1 (10), 2 (9), 9 (10)" in run.error("importxyz", INPUT=path, CLASSES="6")
    assert "such as 2,9" in run.error("importxyz", INPUT=path, CLASSES="ground")
    monkeypatch.setitem(sys.modules, "laspy", None)
    assert "terrafit:setup" in run.error("importxyz", INPUT=path)


@pytest.mark.parametrize(("name", "version"), [("a.las", "1.2"), ("a.laz", "1.2"), ("a.laz", "1.4")])
def test_a_damaged_cloud_is_refused(tmp_path, name, version):
    path, points = cloud(tmp_path / name, version=version)
    whole, middle = path.read_bytes(), path.stat().st_size // 3
    assert_points(read_xyz(path), np.delete(points, 1, 0))
    for content in (
        *(whole[:size] for size in (50, 300, middle, -100)),
        whole[:100] + b"\xff" * 4 + whole[104:],
        whole[:middle] + bytes(range(100, 200)) + whole[middle + 100 :],
    ):
        with pytest.raises(TerraFitError, match="cut short or damaged"):
            read(path, content)


@pytest.mark.shared
@pytest.mark.parametrize(
    ("name", "parameters", "points", "lines"),
    [
        ("autzen.laz", {"CLASSES": "2"}, 26107, 0),
        ("simple.las", {}, 1065, 0),
        ("simple.copc.laz", {}, 1065, 0),
        ("version_1_4.las", {}, 1000, 0),
        ("cruise.m77t", {}, 2984, 0),
        ("reek_faults.pol", {}, 754, 7),
        ("reek_faults.zmap", {}, 754, 7),
        ("curves.bln", {}, 2008, 4),
        ("segments.txt", {}, 9282, 42),
    ],
)
def test_real_files(run, tmp_path, name, parameters, points, lines):
    more = {"OUTPUT_LINES": tmp_path / "l.gpkg"} if lines else {}
    result = run("importxyz", INPUT=SHARED / "formats" / name, **parameters, **more)
    assert result["USED_COUNT"] == points
    assert not lines or len(read_features(result["OUTPUT_LINES"])[0]) == lines
    has_crs = not name.startswith(("simple.las", "reek", "curves"))
    assert run.warned("the layer has none") != has_crs


@pytest.mark.shared
def test_the_files_that_the_first_release_misread(run):
    folder = SHARED / "failing" / "files"
    entries = json.loads((folder / "expected.json").read_text())
    known = {name: entry for name, entry in entries.items() if "first_xyz" in entry["expected"]}
    assert len(known) > 10
    for name, entry in known.items():
        shapes, _ = read_features(run("importxyz", **{**entry["parameters"], "INPUT": folder / name})["OUTPUT"])
        assert len(shapes) == entry["expected"]["rows"], name
        assert shapes[0].coords[0] == pytest.approx(entry["expected"]["first_xyz"], abs=1e-9), name
