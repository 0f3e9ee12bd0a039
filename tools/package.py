"""make package: write the plugin's zip and the engine's wheel to dist/."""

from __future__ import annotations

import configparser
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path

from . import PLUGIN_PARTS, ROOT
from .translations import compile_into

_ZIP_PARTS = (*PLUGIN_PARTS, "models", "LICENSE", "README.md")
_WHEEL_PARTS = ("core", "pyproject.toml", "LICENSE", "README.md")
_ZIP_DATE = (2020, 1, 1, 0, 0, 0)  # Fixed, so that the same sources give the same zip.


def version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def copy_sources(folder: Path, parts: Sequence[str] = ()) -> Path:
    """These parts of the checkout, or all of it, as it is now and without what git ignores."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *parts]
    for name in subprocess.check_output(listing, cwd=ROOT, encoding="utf-8").split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / name, folder / name)
    return folder


def build_zip(folder: Path) -> Path:
    target = folder / f"terrafit-{version()}.zip"
    with tempfile.TemporaryDirectory() as staging, zipfile.ZipFile(target, "w") as archive:
        plugin = copy_sources(Path(staging, "terrafit"), _ZIP_PARTS)
        compile_into(plugin / "i18n")
        for file in sorted(filter(Path.is_file, plugin.rglob("*"))):
            entry = zipfile.ZipInfo(file.relative_to(staging).as_posix(), _ZIP_DATE)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
    return target


def build_wheel(folder: Path) -> Path:
    """From a copy: in the checkout, setuptools would also pack whatever an earlier build left in build/."""
    with tempfile.TemporaryDirectory() as staging:
        source = copy_sources(Path(staging), _WHEEL_PARTS)
        subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, source], check=True)
    return folder / f"terrafit-{version()}-py3-none-any.whl"


if __name__ == "__main__":
    (ROOT / "dist").mkdir(exist_ok=True)
    for build in (build_zip, build_wheel):
        print(build(ROOT / "dist"))
