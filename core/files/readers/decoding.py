"""From a file's bytes to its text: gzip, encodings and line ends."""

from __future__ import annotations

import codecs
import gzip
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from ...base.errors import TerraFitError
from ...base.machine import usable_memory
from ...base.messages import tr
from ...base.progress import Progress
from ..gdal_access import read_failure

LONGEST_LINE = 100_000
_BLOCK = 500_000  # Characters. Small enough that Cancel is heard, even if every row needs care.
_MEMORY_PER_BYTE = 8
MOST_PACKING = 200  # Tables of numbers pack to a tenth or so.
ALWAYS_UNPACKED = 32_000_000  # Bytes.
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_DECLARED = re.compile(rb"""(?i)<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


class Source:
    """A file, of which no more is read than is asked for."""

    def __init__(self, path: Path, encoding: str | None, progress: Progress) -> None:
        self.path, self._asked, self._progress = path, encoding, progress
        self._encoding, self._is_guess = "", False

    @cached_property
    def magic(self) -> bytes:
        """Its first bytes, unless it is a pipe, which would lose them."""
        with suppress(OSError):
            if self.path.is_file():
                with self.path.open("rb") as file:
                    return file.read(16)
        return b""

    @cached_property
    def text(self) -> str:
        """With \\n for line ends, and no NUL."""
        data = _read_bytes(self.path, self._progress)
        declared = _DECLARED.match(data[:200])
        known = self._asked or (declared[1].decode() if declared else _unmarked_utf16(data))
        known = next((name for mark, name in _MARKS.items() if data.startswith(mark)), known)
        text, self._encoding, self._is_guess = _decoded(data, known, self.path.name)
        self._progress.check()
        text = text.replace("\ufeff", "").rstrip("\0\x1a")  # Joined files have marks inside; DOS ends with Ctrl-Z.
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        return text.replace("\0", "\x01")

    @cached_property
    def head(self) -> str:
        return self.text[:65536]

    @cached_property
    def is_text(self) -> bool:
        return len(_CONTROL.findall(self.head)) <= max(2, len(self.head) / 50)

    def checked_text(self) -> str:
        """The text, with its encoding logged. It is handed over, so that the reader can free it."""
        text = self.text
        del self.text
        if self._is_guess:
            self._progress.warn(
                tr(
                    "The file is not all valid UTF-8, and was read as {encoding}. If its letters come out wrong, name "
                    "its code page in ENCODING, such as cp1250, cp1251 or gbk."
                ).format(encoding=self._encoding)
            )
        else:
            self._progress.info(tr("Read as {encoding}.").format(encoding=self._encoding))
        return text.replace("\x01", "\ufffd")


def numbered_lines(text: str, progress: Progress) -> Iterator[tuple[int, str]]:
    for number, lines, done in blocks_of_lines(text):
        yield from enumerate(lines, number)
        progress.reach(done)


def blocks_of_lines(text: str) -> Iterator[tuple[int, list[str], float]]:
    """The number of each block's first line, its lines, and the share of the text that has then been read."""
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        while end >= 0 and end - start < 2 * _BLOCK and text.count('"', start, end) % 2:
            # A quoted value may hold line breaks: go on to the end of the line that closes it.
            closing = text.find('"', end, end + LONGEST_LINE)
            if closing < 0:
                break
            end = text.find("\n", closing)
        end = len(text) if end < 0 else end
        lines = text[start:end].split("\n")
        if max(map(len, lines)) > LONGEST_LINE:
            raise TerraFitError(
                tr(
                    "Line {line} is longer than {limit:,} characters. Save the file with one point on each line."
                ).format(
                    line=number + next(index for index, line in enumerate(lines) if len(line) > LONGEST_LINE),
                    limit=LONGEST_LINE,
                )
            )
        yield number, lines, end / len(text)
        start, number = end + 1, number + len(lines)


def _read_bytes(path: Path, progress: Progress) -> bytearray:
    data = bytearray()
    try:
        with path.open("rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
            size = os.fstat(file.fileno()).st_size
            while more := source.read(1 << 22):
                progress.check()
                data += more
                packed = file.tell() if size else len(data)  # A pipe has neither a size nor a position.
                require_size(path.name, packed, len(data), max(size, packed) / packed * len(data) * _MEMORY_PER_BYTE)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise TerraFitError(
            tr("{name} is a gzip file that is cut short or damaged. Copy or download it again.").format(name=path.name)
        ) from error
    except OSError as error:
        raise TerraFitError(read_failure(str(path), error.strerror or error)) from error
    return data


def require_size(name: str, packed: int, unpacked: int, memory: float) -> None:
    """packed bytes have given unpacked ones, and the whole file will need this much memory."""
    if unpacked > max(ALWAYS_UNPACKED, MOST_PACKING * packed):
        raise TerraFitError(
            tr(
                "{name} unpacks to more than {ratio} times its size, which survey data do not. If you trust it, unpack "
                "it or save it as CSV, and import that."
            ).format(name=name, ratio=MOST_PACKING)
        )
    if memory > usable_memory():
        raise TerraFitError(
            tr("{name} holds more than fits in memory. Split it into {count} files or more.").format(
                name=name, count=int(memory / usable_memory()) + 1
            )
        )


def _unmarked_utf16(data: bytearray) -> str | None:
    """Digits in UTF-16 have a zero in every other byte."""
    even, odd = data[0:4096:2], data[1:4096:2]
    for name, high, low in (("UTF-16-LE", odd, even), ("UTF-16-BE", even, odd)):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    return None


def _decoded(data: bytearray, encoding: str | None, name: str) -> tuple[str, str, bool]:
    """The text, its encoding, and whether that is a guess."""
    try:
        return data.decode(encoding or "UTF-8"), encoding or "UTF-8", False
    except UnicodeDecodeError as error:
        if encoding is None:
            # A code page's letters seldom make valid UTF-8, so if most do, it is UTF-8 with a few stray bytes.
            letters = re.findall(r"[^\0-\x7f]", data[: 1 << 20].decode("UTF-8", "replace"))
            guess = "UTF-8" if 2 * letters.count("\ufffd") < len(letters) else "Windows-1252"
            return data.decode(guess, "replace"), guess, True
        raise TerraFitError(
            tr(
                "{name} is not valid {encoding} at byte {byte:,}. Check that the file is whole, and that ENCODING is "
                "right or empty."
            ).format(name=name, encoding=encoding, byte=error.start)
        ) from error
    except (LookupError, ValueError) as error:
        raise TerraFitError(
            tr("“{encoding}” is not a known encoding. Give one such as utf-8, cp1252 or cp1251.").format(
                encoding=encoding
            )
        ) from error
