"""Reaching GDAL without changing its global settings, which other plugins rely on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..base.errors import TerraFitError
from ..base.messages import tr


class FormatError(TerraFitError):
    """The format cannot hold the result, though another could."""


def osgeo() -> Any:
    """The osgeo package, with gdal, ogr and osr loaded."""
    try:
        import osgeo.gdal
        import osgeo.ogr
        import osgeo.osr
    except ImportError as error:
        raise TerraFitError(
            tr(
                "Reading and writing files needs GDAL's Python bindings. Install them with your package manager "
                "(python3-gdal on Debian, gdal with conda), or work with arrays."
            )
        ) from error
    return osgeo


def open_vector(path: str) -> Any:
    """None if GDAL cannot open it, whether its exceptions are on, as in newer QGIS, or off."""
    try:
        return osgeo().ogr.Open(path)
    except RuntimeError:
        return None


# Classes, not generators: from Python 3.12 those tie an error and its frames into a cycle, which keeps files open
# until the collector frees them, in any order and on any thread.
class quietly:
    """For a question that GDAL may be unable to answer: the block just ends there, and nothing is logged."""

    def __enter__(self) -> None:
        osgeo().gdal.PushErrorHandler("CPLQuietErrorHandler")

    def __exit__(self, _: object, error: BaseException | None, __: object) -> bool:
        osgeo().gdal.PopErrorHandler()
        return isinstance(error, (RuntimeError, AttributeError))  # With its exceptions off, GDAL returns None.


class gdal_errors:
    """Turn any GDAL failure in the block into our error. The message has a place for {reason}."""

    def __init__(self, message: str) -> None:
        self._message = message
        self._failures: list[str] = []

    def __enter__(self) -> None:
        osgeo().gdal.PushErrorHandler(self._note)

    def _note(self, level: int, _: int, text: str) -> None:
        if level >= osgeo().gdal.CE_Failure:
            self._failures.append(text)

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        osgeo().gdal.PopErrorHandler()
        if isinstance(error, (RuntimeError, OSError)):
            self._failures.append(str(error))
        # One of these three after a failure is only that GDAL returned None.
        elif error is not None and not isinstance(error, (AttributeError, TypeError, ValueError)):
            return
        if self._failures:
            raise TerraFitError(self._message.replace("{reason}", self._failures[0].strip().rstrip(".")))


def write_failure(name: str, reason: object = "{reason}") -> str:
    """With no reason, it keeps a place for gdal_errors to give one."""
    return tr(
        "Could not write {name}: {reason}. Check that the disk has room and that the folder can be written to, or "
        "choose another file."
    ).format(name=name, reason=reason)


def read_failure(name: str, reason: object = "{reason}") -> str:
    return tr("Could not read {name}: {reason}. Check that the file is whole.").format(name=name, reason=reason)


@contextmanager
def gdal_options(**options: str) -> Iterator[None]:
    """For this thread alone, where the bindings can do that. Older ones set them for the whole process."""
    gdal = osgeo().gdal
    scope = "ThreadLocal" if hasattr(gdal, "SetThreadLocalConfigOption") else ""
    read, write = (getattr(gdal, f"{verb}{scope}ConfigOption") for verb in ("Get", "Set"))
    before = {name: read(name, None) for name in options}
    try:
        for name, value in options.items():
            write(name, value)
        yield
    finally:
        for name, value in before.items():
            write(name, value)
