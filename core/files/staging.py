"""Outputs are written beside their targets, and take their names only when the whole run has succeeded."""

from __future__ import annotations

import itertools
import os
import re
import shutil
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from ..base.errors import TerraFitError
from ..base.messages import tr
from .datasets import DATABASES, is_sqlite, layers_in
from .gdal_access import gdal_errors, osgeo, write_failure
from .sidecars import Claims


def new_folder(parent: Path, prefix: str = ".terrafit-") -> Path:
    """Not mkdtemp. On Windows, files made in its folders stay private to their owner wherever they are moved (CPython
    issue 118486), and where writing is denied it tries two billion names (issue 66305)."""
    folder = parent / f"{prefix}{uuid.uuid4().hex[:12]}"
    folder.mkdir()
    return folder


def kept_elsewhere(asked: str, reason: str, path: Path) -> str:
    return tr("Could not write {name}: {reason}. The result is in {path} instead.").format(
        name=asked, reason=reason, path=path
    )


class StagedFile:
    """A file with its sidecars, or with layer, one layer of a database whose other layers must be kept.

    kind is "raster", "vector" or "" for any other file. All that can be refused is refused here or by rehearse().
    """

    def __init__(self, target: str | Path, kind: str = "", layer: str = "", claims: Claims | None = None) -> None:
        self.target, self._claims = Path(os.path.realpath(target)), claims or Claims()
        self._is_kept = False
        try:
            if self.target.is_dir() or (self.target.exists() and not os.access(self.target, os.W_OK)):
                raise TerraFitError(
                    tr("{name} is a folder or is read-only. Choose another name for the output.").format(name=target)
                )
            self.layer = _layer_for(self.target, kind, layer)
            self.target.parent.mkdir(parents=True, exist_ok=True)
            self._claims.require_free(self.target)
            if not self.layer:
                _require_closed([self.target])
            self.folder = new_folder(self.target.parent)
        except OSError as error:
            raise TerraFitError(write_failure(str(target), error.strerror or error)) from error

    @property
    def path(self) -> str:
        """Where to write."""
        return str(self.folder / self.target.name)

    def rehearse(self, write: Callable[[str], object]) -> None:
        """Have write make a small sample, to learn before the work which files the format brings with it."""
        write(self.path)
        if not self.layer:
            moved, stale = self._claims.changes(self.target, self._written())
            _require_closed([*(self.target.with_name(file.name) for file in moved), *stale])
        self._empty()

    def divert(self, suffix: str) -> None:
        """Start again, for a file of another format under a name that is free."""
        self._empty()
        self.target, self.layer = self.target.with_name(self._free_stem() + suffix), ""

    def commit(self) -> str:
        """Returns "", or why the result is not where it was asked for. target is where it is."""
        try:
            if self.layer and self.target.exists():
                with gdal_errors("{reason}"):
                    self._copy_layer()
            else:
                self._move_in(*self._claims.changes(self.target, self._written()))
        except (OSError, TerraFitError) as error:
            self._keep_aside()
            return str(getattr(error, "strerror", None) or error).rstrip(".")
        return ""

    def discard(self) -> None:
        if not self._is_kept:
            shutil.rmtree(self.folder, ignore_errors=True)

    def _written(self) -> list[Path]:
        return sorted(self.folder.iterdir(), key=lambda file: file.name != self.target.name)

    def _empty(self) -> None:
        self.discard()
        self.folder = new_folder(self.target.parent)

    def _move_in(self, written: Sequence[Path], stale: Sequence[Path]) -> None:
        """All the files or none: half of an old shapefile and half of a new one are worth nothing."""
        moves = [(file, self.target.with_name(file.name)) for file in written]
        if len(moves) == 1 and not stale:
            os.replace(*moves[0])
            return
        old = [file for file in (*(place for _, place in moves), *stale) if file.exists()]
        attic = new_folder(self.target.parent)
        try:
            _rename_all([*((file, attic / file.name) for file in old), *moves])
        except OSError:
            with suppress(OSError):
                attic.rmdir()  # It stays if an old file could not be put back.
            raise
        shutil.rmtree(attic, ignore_errors=True)

    def _keep_aside(self) -> None:
        stem, old = self._free_stem(), self.target.stem
        try:
            _rename_all([(file, self.target.with_name(file.name.replace(old, stem, 1))) for file in self._written()])
            self.target = self.target.with_name(stem + self.target.suffix)
        except OSError:
            self.target, self._is_kept = Path(self.path), True

    def _free_stem(self) -> str:
        taken = [file.name.casefold() for file in self.target.parent.iterdir()]
        stems = (f"{self.target.stem}_{number}" for number in itertools.count(2))
        return next(stem for stem in stems if not any(f"{name}.".startswith(f"{stem.casefold()}.") for name in taken))

    def _copy_layer(self) -> None:
        ogr = osgeo().ogr
        source, package = ogr.Open(self.path), ogr.Open(str(self.target), 1)
        if package is None:
            raise OSError(tr("the layer could not be copied in"))
        table = source.GetLayer(0)
        package.StartTransaction()
        try:
            copy = package.CreateLayer(self.layer, table.GetSpatialRef(), table.GetGeomType(), ["OVERWRITE=YES"])
            copy.CreateFields(table.schema)
            if any(copy.CreateFeature(feature) for feature in table) or package.CommitTransaction():
                raise OSError(tr("the layer could not be copied in"))
        finally:
            source = package = None  # Closing the file without the commit rolls everything back.


def _rename_all(moves: Sequence[tuple[Path, Path]]) -> None:
    for done, (source, place) in enumerate(moves):
        try:
            os.replace(source, place)
        except OSError:
            for back, moved in reversed(moves[:done]):
                with suppress(OSError):
                    os.replace(moved, back)
            raise


def _require_closed(files: Sequence[Path]) -> None:
    """Windows refuses to rename an open file, even to its own name. Elsewhere this does nothing."""
    for file in filter(Path.exists, files):
        try:
            os.rename(file, file)
        except PermissionError as error:
            raise TerraFitError(
                tr(
                    "{name} is open in QGIS or in another program, and cannot be replaced. Remove its layer from the "
                    "project or close that program, or choose another name for the output."
                ).format(name=file)
            ) from error


def _layer_for(target: Path, kind: str, layer: str) -> str:
    """The layer to write in the target, or "" if the whole file may be replaced."""
    found, is_database = layers_in(target), target.suffix.lower() in DATABASES
    if found is None or (layer and is_database and target.exists() and not is_sqlite(target)):
        raise TerraFitError(
            tr("{name} is locked, or is not a database that can be read. Close it, or choose another file.").format(
                name=target
            )
        )
    if not is_database:
        if len(found) < 2:
            return ""
    else:
        name = _laundered(layer or target.stem)
        same = [found[other] for other in found if _laundered(other) == name]
        if same in ([], [kind]):
            if len(found) == len(same):
                return layer
            if kind == "vector":
                return layer or target.stem
    raise TerraFitError(
        tr("{name} holds other layers, which would be lost: {layers}. Choose another file for the output.").format(
            name=target, layers=", ".join(found)
        )
    )


def _laundered(name: str) -> str:
    """As SQLite's driver names a table."""
    return re.sub("[-#']", "_", name.lower())
