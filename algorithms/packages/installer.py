"""Installing optional packages in the user's profile, with pip: all of those asked for, or none."""

from __future__ import annotations

import importlib
import platform
import re
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import metadata
from pathlib import Path

import numpy as np
import scipy
from qgis.core import QgsApplication

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress
from ...core.files.staging import new_folder
from .interpreter import Interpreter, find_interpreter
from .optional_packages import TRIANGLE, Package, add_to_path, packages_folder

# Unlike --target, --prefix lets pip count on what QGIS already has, and so fetch no second NumPy.
_PIP = ("-m", "pip", "install", "--only-binary=:all:", "--no-user", "--no-input", "--no-cache-dir", "--retries=2")
_QUIET = ("--disable-pip-version-check", "--no-warn-script-location", "--no-warn-conflicts", "--progress-bar=off")
_OFFLINE = re.compile("connection broken|ConnectionError|ProxyError|SSLError|timed out|Could not fetch URL", re.I)
_NO_WHEEL = re.compile("No matching distribution|ResolutionImpossible")
# On macOS the Python program may be barred from loading a library that QGIS itself may load (QGIS issue 62928).
_UNSIGNED = re.compile("code signature|different Team IDs|library validation|disallowed by system policy", re.I)


def install(packages: Sequence[Package], progress: Progress) -> None:
    # An earlier copy that no longer works must not count as installed.
    replaced = {str(package.folder) for package in packages}
    python = find_interpreter([entry for entry in sys.path if entry not in replaced], progress)
    staging = None
    try:
        staging = new_folder(Path(QgsApplication.qgisSettingsDirPath()))  # So that the last step is a rename.
        fetched = []
        for done, package in enumerate(packages):
            progress.reach((done + 0.1) / len(packages))
            progress.info(tr("Fetching {package}…").format(package=package.name))
            fetched.append(_fetch(package, python, staging, progress))
        progress.reach(1)
        packages_folder().mkdir(parents=True, exist_ok=True)
        for package, (folder, _) in zip(packages, fetched):
            shutil.rmtree(package.folder, ignore_errors=True)
            folder.rename(package.folder)
    except OSError as error:
        raise TerraFitError(
            tr("Could not install in {folder}: {reason}. Check that it has room and can be written to.").format(
                folder=packages_folder(), reason=error.strerror or error
            )
        ) from error
    finally:
        if staging:
            shutil.rmtree(staging, ignore_errors=True)
    add_to_path()
    for package, (_, has_loaded) in zip(packages, fetched):
        if not has_loaded:
            try:  # From its final folder, since a package remembers where it was loaded from.
                importlib.import_module(package.module)
            except Exception as error:
                _uninstall(packages)
                raise _does_not_load(package, str(error)) from error


def _uninstall(packages: Sequence[Package]) -> None:
    folders = tuple(str(package.folder) for package in packages)
    sys.path[:] = [entry for entry in sys.path if entry not in folders]
    for name, module in list(sys.modules.items()):
        if str(getattr(module, "__dict__", {}).get("__file__")).startswith(folders):
            del sys.modules[name]
    for folder in folders:
        shutil.rmtree(folder, ignore_errors=True)
    for empty in (packages_folder(), *list(packages_folder().parents)[:2]):
        with suppress(OSError):
            empty.rmdir()


def _fetch(package: Package, python: Interpreter, staging: Path, progress: Progress) -> tuple[Path, bool]:
    """The folder that holds the package and whatever else it needs; and False if only QGIS can tell that it loads."""
    prefix, pins = staging / package.name, staging / "pins.txt"
    pins.write_text(_pins(python.path), encoding="utf-8")
    wanted = f"{package.name}>={package.at_least}"
    succeeded, printed = python.run([*_PIP, *_QUIET, f"--prefix={prefix}", f"--constraint={pins}", wanted], progress)
    if not succeeded:
        raise _refusal(package, printed)
    folder = _gathered(prefix, staging / f"{package.name}-ready")
    trial = replace(python, path=[*python.path, str(folder)])
    succeeded, printed = trial.run(["-c", f"import {package.module}"], progress)
    if not succeeded and not _UNSIGNED.search(printed):
        raise _does_not_load(package, printed)
    return folder, succeeded


def _does_not_load(package: Package, printed: str) -> TerraFitError:
    return TerraFitError(
        tr(
            "{package} does not load in this QGIS: {reason}. Nothing was changed. If a broken copy is installed, "
            "remove it and try again."
        ).format(package=package.name, reason=_last_line(printed))
    )


def _pins(path: Sequence[str]) -> str:
    """Everything that QGIS has, held at its version: pip then upgrades nothing, and picks releases that suit it."""
    versions: dict[str, str] = {}
    for found in metadata.distributions(path=list(path)):
        name, version = (found.metadata.get_all(key, [""])[0] for key in ("Name", "Version"))
        if re.fullmatch(r"[A-Za-z0-9]([\w.-]*[A-Za-z0-9])?", name) and re.fullmatch(r"[\w.+!-]+", version):
            versions.setdefault(re.sub(r"[-_.]+", "-", name).lower(), version)
    versions = {"numpy": np.__version__, "scipy": scipy.__version__, **versions}
    # Some systems give their packages versions that only the literal === can name.
    return "".join(
        f"{name}{'==' if re.fullmatch(r'[0-9]+([.][0-9]+)*', version) else '==='}{version}\n"
        for name, version in versions.items()
    )


def _gathered(prefix: Path, folder: Path) -> Path:
    """Where pip puts packages under a prefix differs between systems, and some use two places."""
    folder.mkdir()
    records = sorted(prefix.rglob("*.dist-info"), key=lambda record: len(record.parts))
    for site in [record.parent for record in records]:
        for item in list(site.iterdir()) if site.exists() else []:
            item.rename(folder / item.name)
    return folder


def _last_line(printed: str) -> str:
    return (printed.strip().splitlines() or ["?"])[-1].rstrip(".")


def _refusal(package: Package, printed: str) -> TerraFitError:
    if "No module named pip" in printed:
        message = tr(
            "QGIS's Python has no pip. Nothing was changed. Install it (python3-pip, in your package manager or the "
            "OSGeo4W set-up), then try again."
        )
    elif _OFFLINE.search(printed):
        message = tr(
            "{package} could not be downloaded: the computer seems to be offline. Nothing was changed. Check the "
            "connection and pip's proxy settings, then try again."
        )
    elif _NO_WHEEL.search(printed):
        message = tr(
            "No ready-made wheel of {package} was found for Python {python} with NumPy {numpy} on this system. "
            "Nothing was changed. Try again with a newer QGIS, or install it with your package manager."
        )
    else:
        message = tr("pip could not install {package}: {reason}. Nothing was changed. Mend that, then try again.")
    message = message.format(
        package=package.name, python=platform.python_version(), numpy=np.__version__, reason=_last_line(printed)
    )
    if package == TRIANGLE:
        message += " " + tr("TerraFit works without triangle: untick “Include triangle” (TRIANGLE) to leave it out.")
    return TerraFitError(message)
