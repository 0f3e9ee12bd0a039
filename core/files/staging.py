"""Outputs are written beside their targets, and take their names only when the whole run has succeeded."""

from __future__ import annotations

import os
import shutil
import tempfile
from pathlib import Path

from ..base.errors import TerraFitError
from ..base.messages import tr
from .gdal_access import gdal_errors, osgeo, write_failure

# Left over from an earlier file of the same name, these would describe the new one wrongly.
_SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_SHAPEFILE_SIDECARS = (".prj", ".qpj", ".qix", ".sbn", ".sbx", ".cpg")


class StagedFile:
    """A file, or with layer, one layer of a GeoPackage whose other layers must be kept."""

    def __init__(self, target: str, layer: str = "") -> None:
        self.target, self.layer = Path(os.path.realpath(target)), layer
        if self.target.is_dir() or (self.target.exists() and not os.access(self.target, os.W_OK)):
            raise TerraFitError(
                tr("{name} is a folder or is read-only. Choose another name for the output.").format(name=target)
            )
        try:
            self.target.parent.mkdir(parents=True, exist_ok=True)
            self.folder = Path(tempfile.mkdtemp(prefix=".terrafit-", dir=self.target.parent))
        except OSError as error:
            raise TerraFitError(write_failure(target, error.strerror or error)) from error
        self.path = str(self.folder / self.target.name)

    def commit(self) -> None:
        with gdal_errors(write_failure(self.target.name)):
            if self.layer:
                self._copy_layer()
            else:
                self._move_files()

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def _move_files(self) -> None:
        written = sorted(self.folder.iterdir(), key=lambda file: file.name != self.target.name)
        # The main file goes first: if another program has locked it, nothing has changed yet.
        for file in written:
            os.replace(file, self.target.parent / file.name)
        stale = [self.target.name + ending for ending in _SIDECARS]
        if self.target.suffix.lower() == ".shp":
            stale += [self.target.stem + ending for ending in _SHAPEFILE_SIDECARS]
        for name in set(stale) - {file.name for file in written}:
            (self.target.parent / name).unlink(missing_ok=True)

    def _copy_layer(self) -> None:
        ogr = osgeo().ogr
        source = ogr.Open(self.path)
        exists = self.target.exists()
        package = ogr.Open(str(self.target), 1) if exists else source.GetDriver().CreateDataSource(str(self.target))
        table = source.GetLayer(0)
        package.StartTransaction()  # Closing the file without the commit rolls everything back.
        copy = package.CreateLayer(self.layer, table.GetSpatialRef(), table.GetGeomType(), ["OVERWRITE=YES"])
        copy.CreateFields(table.schema)
        if any(copy.CreateFeature(feature) for feature in table):
            raise OSError(tr("the layer could not be copied in"))
        package.CommitTransaction()
