"""Finding and running the Python that QGIS is built on."""

from __future__ import annotations

import os
import subprocess  # nosec B404
import sys
import sysconfig
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.base.progress import Progress

_IDENTITY = "import sys, sysconfig; print(sys.implementation.cache_tag, sysconfig.get_config_var('EXT_SUFFIX'))"


@dataclass(frozen=True)
class Interpreter:
    program: Path
    path: Sequence[str]  # Its sys.path, so that it sees the packages that QGIS sees.

    def run(self, arguments: Sequence[str], progress: Progress) -> tuple[bool, str]:
        """Whether it succeeded, and what it printed. Cancel ends it."""
        # There is no shell, and no argument comes from the user.
        with subprocess.Popen(  # nosec B603
            [str(self.program), *arguments],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, self.path)), "PYTHONIOENCODING": "utf-8"},
            cwd=self.program.parent,  # Python imports from the current folder, which could hold anything.
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as process:
            try:
                while True:
                    progress.check()
                    with suppress(subprocess.TimeoutExpired):
                        printed = process.communicate(timeout=0.2)[0]
                        return process.returncode == 0, printed.decode(errors="replace")
            finally:
                process.kill()


def candidates(executable: str, prefixes: Sequence[str]) -> list[Path]:
    """Programs that may be QGIS's Python. On Windows and macOS the executable is QGIS, which must not be started."""
    versioned = "python{}.{}".format(*sys.version_info)
    folders = [Path(prefix, below) for prefix in prefixes for below in ("", "bin")]
    found = []
    if executable:
        program = Path(executable)
        folders += [program.parent / "bin", program.parent]
        found += [program] if program.name.lower().startswith("python") else []
    found += [folder / name for folder in folders for name in ("python.exe", versioned, "python3", "python")]
    return [program for program in dict.fromkeys(found) if program.is_file()]


def find_interpreter(path: Sequence[str], progress: Progress) -> Interpreter:
    """The first candidate whose compiled packages this process could load."""
    identity = f"{sys.implementation.cache_tag} {sysconfig.get_config_var('EXT_SUFFIX')}"
    for program in candidates(sys.executable, [sys.prefix, sys.base_prefix]):
        interpreter = Interpreter(program, path)
        with suppress(OSError):
            if identity in interpreter.run(["-c", _IDENTITY], progress)[1].splitlines():
                return interpreter
    raise TerraFitError(
        tr(
            "QGIS's Python program was not found in {folder}. Nothing was changed. Install the packages with the "
            "tool that installed QGIS, such as the OSGeo4W set-up or your package manager."
        ).format(folder=sys.prefix)
    )
