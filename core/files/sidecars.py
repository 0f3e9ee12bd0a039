"""Whose is survey.prj? The files that come with an output, and which of them a run may replace or delete."""

from __future__ import annotations

import filecmp
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..base.errors import TerraFitError
from ..base.messages import tr
from .datasets import same_crs, same_file
from .gdal_access import osgeo, quietly

_AFTER_THE_NAME = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal")
# What each format looks for under its own stem. A table, since merely opening a file can scan it or write beside it.
_AFTER_THE_STEM = {
    ".shp": (".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    ".csv": (".csvt", ".prj"),
    ".asc": (".prj",),
    ".sigdem": (".prj",),
    ".sdat": (".sgrd", ".mgrd", ".prj"),
    ".rst": (".rdc", ".ref"),
    ".gri": (".grd",),
    **dict.fromkeys((".bil", ".bip", ".bsq", ".flt"), (".hdr", ".prj", ".stx")),
}


def sidecars_of(path: Path) -> list[Path]:
    """Those that would be read with it, if they were there. Old programs write their endings in capitals."""
    endings = _AFTER_THE_STEM.get(path.suffix.lower(), ())
    names = [path.stem + spelt for ending in endings for spelt in (ending, ending.upper())]
    return [path.with_name(name) for name in (*names, *(path.name + ending for ending in _AFTER_THE_NAME))]


@dataclass
class Claims:
    """The files of one run."""

    inputs: dict[Path, Path] = field(default_factory=dict)  # Each file that it reads, and the input that it is part of.
    outputs: list[Path] = field(default_factory=list)

    def owner(self, file: Path, target: Path) -> Path | None:
        """The data set, other than the target, that reads this file or would read it."""
        if file != target and any(same_file(file, output) for output in self.outputs):
            return file
        for part, whole in self.inputs.items():
            if same_file(file, part) and not same_file(whole, target):
                return whole
        namesakes = self._namesakes(file, target)
        for other in namesakes:
            # A table of text with no .csvt has no geometry, and so no use for a CRS.
            is_plain_text = other.suffix.lower() == ".csv" and not other.with_suffix(".csvt").exists()
            if not is_plain_text and any(same_file(file, sidecar) for sidecar in sidecars_of(other)):
                return other
        if file.exists() and not target.exists() and not file.name.startswith(target.name):
            # It came with no earlier output, so it is there for something else, even if we know no such format.
            own = sidecars_of(target)
            others = [other for other in namesakes if other not in own]
            return others[0] if others else None if file.suffix.lower() == ".prj" else file
        return None

    def _namesakes(self, file: Path, target: Path) -> list[Path]:
        found = [other for other in sorted(target.parent.iterdir()) if other.stem.casefold() == target.stem.casefold()]
        return [other for other in found if not any(same_file(other, ours) for ours in (file, target, *self.outputs))]

    def require_free(self, target: Path) -> None:
        if owner := self.owner(target, target):
            raise TerraFitError(
                tr("{name} is a part of {owner}. Choose another name for the output.").format(
                    name=target.name, owner=owner.name
                )
            )

    def changes(self, target: Path, written: Sequence[Path]) -> tuple[list[Path], list[Path]]:
        """Which of the written files to put beside the target, and which files there would then describe it wrongly."""
        moved, kept = [], []
        for new in written:
            place = target.with_name(new.name)
            spelt = [place, place.with_suffix(place.suffix.upper())]
            old = next(filter(Path.exists, spelt), place)
            owner = None if place == target else self.owner(old, target)
            if owner is None:
                moved.append(new)
            elif not _serves_for(old, new):
                raise _shared(target, old, owner)
            kept.append(place if owner is None else old)
        stale: list[Path] = []
        for old in sidecars_of(target):
            if old.exists() and not any(same_file(old, other) for other in (*kept, *stale)):
                if owner := self.owner(old, target):
                    raise _shared(target, old, owner)
                stale.append(old)
        return moved, stale


def _serves_for(old: Path, new: Path) -> bool:
    if not old.is_file():
        return False
    if old.suffix.lower() != ".prj":
        return filecmp.cmp(old, new, shallow=False)
    references = [osgeo().osr.SpatialReference() for _ in range(2)]
    with quietly():
        for reference, file in zip(references, (old, new)):
            text = file.read_text("latin-1")
            if "[" in text:
                reference.ImportFromWkt(text.strip())
            else:
                reference.ImportFromESRI(text.splitlines())  # The older form, of keywords.
        return same_crs(*references)
    return False


def _shared(target: Path, sidecar: Path, owner: Path) -> TerraFitError:
    return TerraFitError(
        tr(
            "{name} needs a file {sidecar} of its own, but that name belongs to {owner}. Choose another name for the "
            "output, or a format of one file, such as .tif or .gpkg."
        ).format(name=target.name, sidecar=sidecar.name, owner=owner.name)
    )
