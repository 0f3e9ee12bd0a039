"""Reaching GDAL without changing its global settings, which other plugins rely on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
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


@contextmanager
def quietly() -> Iterator[None]:
    """For a question that GDAL may be unable to answer: the block just ends there, and nothing is logged."""
    gdal = osgeo().gdal
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        with suppress(RuntimeError, AttributeError):  # With its exceptions off, GDAL returns None.
            yield
    finally:
        gdal.PopErrorHandler()


@contextmanager
def gdal_errors(message: str) -> Iterator[None]:
    """Turn any GDAL failure in the block into our error. The message has a place for {reason}."""
    gdal = osgeo().gdal
    failures: list[str] = []

    def note(level: int, _: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(text)

    gdal.PushErrorHandler(note)
    try:
        yield
    except (RuntimeError, OSError) as error:
        failures.append(str(error))
    except (AttributeError, TypeError, ValueError):
        if not failures:  # Otherwise GDAL returned None, and has said why.
            raise
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise TerraFitError(message.replace("{reason}", failures[0].strip().rstrip(".")))


def write_failure(name: str, reason: object = "{reason}") -> str:
    """With no reason, it keeps a place for gdal_errors to give one."""
    return tr(
        "Could not write {name}: {reason}. Check that the disk has room and that the folder can be written to, or "
        "choose another file."
    ).format(name=name, reason=reason)


def read_failure(name: str, reason: object = "{reason}") -> str:
    return tr("Could not read {name}: {reason}. Check that the file is whole.").format(name=name, reason=reason)
