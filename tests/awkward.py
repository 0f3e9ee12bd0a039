"""Inputs as people really have them. Each function takes a folder and returns parameters."""

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from support import EPSG, EXTENT, SOUTH, WEST, hill, scatter

from tools.layers import write_layer, write_points

X, Y = (np.round(axis) for axis in scatter(30))
Z = np.round(100 * hill(X, Y))
TRACK = np.arange(30) % 3
GRID = {"EXTENT": EXTENT, "CELL_SIZE": 50, "TARGET_CRS": f"EPSG:{EPSG}"}
RASTER = np.round(hill(*np.meshgrid(WEST + 62.5 + 125 * np.arange(8), SOUTH + 937.5 - 125 * np.arange(8))))
RASTER[3:5, 2:4] = np.nan
NORTH_UP = (WEST, 125, 0, SOUTH + 1000, 0, -125)


def points(folder, x=X, y=Y, z=Z, epsg=EPSG, name="points.gpkg", layer="data", track=TRACK):
    path = write_points(folder / name, x, y, epsg, layer, z=z, track=np.resize(track, len(x)))
    return {"POINTS": path, "Z_FIELD": "z"}


def shapes(folder, template, kind, extra=(), **more):
    texts = [template.format(x=x, y=y, z=z) for x, y, z in zip(X, Y, Z)] + list(extra)
    z, track = np.resize(Z, len(texts)), np.resize(TRACK, len(texts))
    return {"POINTS": write_layer(folder / "shapes.gpkg", texts, kind, EPSG, z=z, track=track), "Z_FIELD": "z", **more}


def with_values(folder, *values, z=Z):
    """More points, with these values."""
    more = np.arange(len(values)) + 500.5
    return points(folder, np.append(X, WEST + more), np.append(Y, SOUTH + more), [*np.asarray(z).tolist(), *values])


def reference(epsg):
    system = osr.SpatialReference()
    system.SetFromUserInput(f"EPSG:{epsg}" if isinstance(epsg, int) else epsg)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def moved(x, y, target, source=EPSG):
    return np.array(
        osr.CoordinateTransformation(reference(source), reference(target)).TransformPoints(np.column_stack([x, y]))
    ).T[:2]


def with_blunder(folder):
    return QgsVectorLayer(with_values(folder, 1e6)["POINTS"], "points")


def selected(folder):
    layer = QgsProject.instance().addMapLayer(with_blunder(folder))
    layer.selectByExpression("z < 1e5")
    return {"POINTS": QgsProcessingFeatureSourceDefinition(layer.id(), True), "Z_FIELD": "z"}


def filtered(folder):
    layer = with_blunder(folder)
    layer.setSubsetString("z < 1e5")
    return {"POINTS": layer, "Z_FIELD": "z"}


def unsaved(folder):
    layer = QgsVectorLayer(points(folder, X[1:], Y[1:], [1e6, *Z[2:]], track=TRACK[1:])["POINTS"], "points")
    layer.startEditing()
    layer.changeAttributeValue(1, 1, float(Z[1]))
    added = QgsFeature(layer.fields())
    added.setGeometry(QgsGeometry.fromWkt(f"POINT ({X[0]} {Y[0]})"))
    added.setAttributes([None, float(Z[0]), int(TRACK[0])])
    layer.addFeature(added)  # QGIS lists unsaved features first.
    return {"POINTS": layer, "Z_FIELD": "z"}


def in_memory(folder):
    return {
        "POINTS": QgsVectorLayer(points(folder)["POINTS"], "points").materialize(QgsFeatureRequest()),
        "Z_FIELD": "z",
    }


def delimited(folder):
    np.savetxt(folder / "p.csv", np.column_stack([X, Y, Z, TRACK]), "%d", ",", header="x,y,z,track", comments="")
    address = f"{(folder / 'p.csv').as_uri()}?xField=x&yField=y&crs=EPSG:{EPSG}"
    return {"POINTS": QgsVectorLayer(address, "points", "delimitedtext"), "Z_FIELD": "z"}


def second_layer(folder):
    points(folder, z=-Z, layer="first")
    return {"POINTS": points(folder, layer="second")["POINTS"] + "|layername=second", "Z_FIELD": "z"}


def odd_paths(folder):
    (folder / "på 数据").mkdir()
    return points(folder / "på 数据", name="dåta 数据.gpkg")


def odd_field(folder):
    name = "<i>\"z\" & 'x'</i> {0}%"
    return {"POINTS": write_points(folder / "p.geojson", X, Y, EPSG, track=TRACK, **{name: Z}), "Z_FIELD": name}


def multipart(folder):
    return shapes(folder, "MULTIPOINT Z (({x} {y} {z}))", ogr.wkbMultiPoint25D, Z_FIELD=None)


# Each must give the clean result. The second item is what a warning must say.
POINTS_AS_CLEAN = {
    "NULL, NaN and infinity": (lambda f: with_values(f, None, np.nan, np.inf), "3 of 33 features were skipped"),
    "numbers as text": (lambda f: with_values(f, "n/a", "", z=[f" {z:.1f} ".replace(".", ",") for z in Z]), "2 of 32"),
    "integer field": (lambda f: points(f, z=Z.astype(int)), ""),
    "empty geometries": (lambda f: shapes(f, "POINT ({x} {y})", ogr.wkbPoint, [None, "POINT EMPTY"]), "2 of 32"),
    "Z and M": (lambda f: shapes(f, "POINT ZM ({x} {y} {z} 9)", ogr.wkbPointZM, Z_FIELD=None), ""),
    "M alone": (lambda f: shapes(f, "POINT M ({x} {y} 9)", ogr.wkbPointM), ""),
    "multipart": (multipart, ""),
    "selected only": (selected, ""),
    "filtered": (filtered, ""),
    "unsaved edits": (unsaved, ""),
    "memory layer": (in_memory, ""),
    "delimited text": (delimited, ""),
    "second layer of a GeoPackage": (second_layer, ""),
    "spaces, å and 数据": (odd_paths, ""),
    "markup in a field's name": (odd_field, ""),
}
# The same, for the algorithms that have an output grid.
GRIDDED_AS_CLEAN = {
    "stray point": (lambda f: points(f, np.append(X, 0), np.append(Y, 0), np.append(Z, 5)), "(0, 0)"),
    "in degrees": (lambda f: points(f, *moved(X, Y, 4326), epsg=4326), ""),
    "no CRS": (lambda f: points(f, epsg=None, name="p.shp"), "has no CRS"),
    "GeoPackage with no CRS": (lambda f: points(f, epsg=None), "has no CRS"),
    "every point twice": (lambda f: points(f, np.tile(X, 2), np.tile(Y, 2), np.tile(Z, 2)), ""),
}

LINE = np.linspace(0, 1000, 30)
# Each must give a surface near the data's range, or a refusal with a remedy.
DEGENERATE = {
    "one point": lambda f: points(f, X[:1], Y[:1], Z[:1]),
    "two points": lambda f: points(f, X[:2], Y[:2], Z[:2]),
    "three points": lambda f: points(f, WEST + np.array([0, 900, 400]), SOUTH + np.array([0, 200, 800]), Z[:3]),
    "on a slanted line": lambda f: points(f, WEST + LINE, SOUTH + LINE),
    "on a level line": lambda f: points(f, WEST + LINE, SOUTH + 0 * LINE),
    "thin corridor": lambda f: points(f, WEST + 100 * LINE, SOUTH + (Y - SOUTH) / 20),
    "constant": lambda f: points(f, z=0 * Z + 7),
    "all zero": lambda f: points(f, z=0 * Z),
    "all at one place": lambda f: points(f, 0 * X + WEST, 0 * Y + SOUTH),
    "nearly repeated": lambda f: points(f, np.append(X, X + 1e-6), np.append(Y, Y), np.append(Z, Z + 50)),
    "across 180°": lambda f: points(f, (179.5 + (X - WEST) / 1000 + 180) % 360 - 180, (Y - SOUTH) / 1000, epsg=4326),
    "around a pole": lambda f: points(f, (X - WEST) * 0.36 - 180, 89 + (Y - SOUTH) / 1001, epsg=4326),
}


def raster(
    folder, values=RASTER, transform=NORTH_UP, kind=gdal.GDT_Float32, nodata=-9999, band=1, scale=None, mask=False
):
    path = str(folder / "raster.tif")
    file = gdal.GetDriverByName("GTiff").Create(path, *values.shape[::-1], band, kind)
    file.SetGeoTransform(transform)
    file.SetSpatialRef(reference(EPSG))
    layer = file.GetRasterBand(band)
    stored = values if scale is None else (values - 100) / scale
    layer.WriteArray(stored if nodata is None and not mask else np.nan_to_num(stored, nan=nodata or 0))
    if nodata is not None:
        layer.SetNoDataValue(nodata)
    if scale:
        layer.SetScale(scale)
        layer.SetOffset(100)
    if mask:
        file.CreateMaskBand(gdal.GMF_PER_DATASET)
        layer.GetMaskBand().WriteArray(255 * np.isfinite(values).astype(np.uint8))
    return {"RASTER": path, "BAND": band}


RASTERS_AS_CLEAN = {
    "bytes": lambda f: raster(f, kind=gdal.GDT_Byte, nodata=255),
    "NaN": lambda f: raster(f, nodata=None),
    "mask": lambda f: raster(f, nodata=None, mask=True),
    "scale and offset": lambda f: raster(f, kind=gdal.GDT_Int16, scale=0.25),
    "south-up": lambda f: raster(f, RASTER[::-1], (WEST, 125, 0, SOUTH, 0, 125)),
    "rotated": lambda f: raster(f, RASTER[::-1].T, (WEST, 0, 125, SOUTH, 125, 0)),
    "third band": lambda f: raster(f, band=3),
}
