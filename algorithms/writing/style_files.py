"""The .qml file beside a saved output, from which QGIS styles it whenever it is opened."""

from __future__ import annotations

import hashlib
import os
import re
import uuid
from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProcessingUtils, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.files.datasets import DATABASES, layers_in, open_dataset
from ...core.files.gdal_access import osgeo, quietly
from ...core.files.sidecars import sidecars_of
from ...core.files.staging import StagedFile
from ...core.geometry.table import Table
from .sinks import fields_of
from .styles import PREVIEW_SIDE, Style

_SIGNATURE = re.compile(rb"(.*)<!-- TerraFit may replace this file until it is changed: (\w+) -->\n", re.S)
_NO_LAYERS = (".qml", ".qmd", ".html", ".htm", ".pdf", ".qgz", ".qgs", ".log")


def keep_style(file: StagedFile, style: Style, stand_in: Callable[[], QgsMapLayer] | None, progress: Progress) -> None:
    """Once the file is in place. A raster needs no stand-in."""
    target, place = file.target, file.target.with_suffix(".qml")
    if Path(os.path.realpath(QgsProcessingUtils.tempFolder())) in target.parents:
        return
    try:
        if os.path.lexists(place) and not _is_ours(place):
            progress.info(tr("{name} is a style of your own, and was left as it is.").format(name=place.name))
        elif _is_shared(target):
            place.unlink(missing_ok=True)
            progress.info(tr("No style was saved: QGIS would use {name} for other layers too.").format(name=place.name))
        elif text := (_exported(stand_in(), style) if stand_in else _of_raster(target, style)):
            draft = file.folder / place.name
            draft.write_bytes(_signed(text))
            os.replace(draft, place)
    except OSError as error:  # The output itself is safe.
        progress.warn(tr("The style {name} could not be saved: {reason}.").format(name=place, reason=error.strerror))


def blank_layer(table: Table, target: Path) -> QgsVectorLayer:
    """With the table's geometry and fields, as that file will name them."""
    most = 10 if target.suffix.lower() == ".shp" else None
    layer = QgsVectorLayer(table.kind, "", "memory")
    columns = {name[:most]: values for name, values in table.columns.items()}
    layer.dataProvider().addAttributes(fields_of(Table(table.kind, table.shapes, columns)))
    layer.updateFields()
    return layer


def _signed(text: bytes) -> bytes:
    digest = hashlib.sha256(text).hexdigest()[:16]
    return text + f"<!-- TerraFit may replace this file until it is changed: {digest} -->\n".encode()


def _is_ours(place: Path) -> bool:
    found = place.is_file() and not place.is_symlink() and _SIGNATURE.fullmatch(place.read_bytes())
    return bool(found and _signed(found[1]) == found[0])


def _is_shared(target: Path) -> bool:
    """QGIS finds a style by the stem alone, whatever the format and the layer."""
    own = [target, *sidecars_of(target)]
    namesakes = [other for other in target.parent.iterdir() if other.stem.casefold() == target.stem.casefold()]
    if any(other.is_file() and other not in own and other.suffix.lower() not in _NO_LAYERS for other in namesakes):
        return True
    return target.suffix.lower() in DATABASES and len(layers_in(target) or ()) > 1


def _of_raster(target: Path, style: Style) -> bytes:
    """From a small copy: QGIS would work out statistics of the file itself, and write them beside it."""
    gdal, copy = osgeo().gdal, f"/vsimem/terrafit-{uuid.uuid4().hex}.tif"
    try:
        with quietly():
            source = open_dataset(str(target), gdal.OF_RASTER)
            sides = source.RasterXSize, source.RasterYSize
            width, height = (max(1, side // max(1, max(sides) // PREVIEW_SIDE)) for side in sides)
            gdal.Translate(copy, source, width=width, height=height, bandList=[1]).FlushCache()
            return _exported(QgsRasterLayer(copy, "", "gdal"), style)
        return b""
    finally:
        for leftover in (copy, f"{copy}.aux.xml"):
            with quietly():
                gdal.Unlink(leftover)


def _exported(layer: QgsMapLayer, style: Style) -> bytes:
    if not layer.isValid():
        return b""
    style(layer)
    document, parts = QDomDocument(), QgsMapLayer.StyleCategory
    layer.exportNamedStyle(document, categories=parts.Symbology | parts.Labeling)
    return document.toString(2).encode()
