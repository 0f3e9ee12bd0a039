"""Running qgis_process with the plugin, in a profile that is not the user's."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import site
import subprocess
from pathlib import Path
from typing import Any

from . import BUILD, link_plugin

# Debian 12's wrapper script passes a flag that the program rejects.
PROGRAM = shutil.which("qgis_process.bin") or "qgis_process"


class Profile:
    def __init__(self, home: Path = BUILD / "profile", linked: bool = True) -> None:
        self.folder = home / "profiles" / "default"
        self.plugins = self.folder / "python" / "plugins"
        self.settings = {"QGIS_CUSTOM_CONFIG_PATH": str(home), "QT_QPA_PLATFORM": "offscreen"}
        if linked:
            link_plugin(self.plugins)
            self.settings["PYTHONPATH"] = site.getsitepackages()[0]  # The venv's optional packages.
        (self.folder / "QGIS").mkdir(parents=True, exist_ok=True)
        self.settings_file = self.folder / "QGIS" / "QGIS3.ini"
        self.settings_file.write_text("[PythonPlugins]\nterrafit=true\nprocessing=true\n")

    def add_settings(self, text: str) -> None:
        self.settings_file.write_text(self.settings_file.read_text() + text)

    @property
    def environment(self) -> dict[str, str]:
        # QGIS finds its Python's library by the first python3 on PATH.
        return {**os.environ, "PYTHONPATH": "", **self.settings, "PATH": "/usr/bin:" + os.environ["PATH"]}

    def command(self, algorithm: str, **parameters: object) -> list[str]:
        return [PROGRAM, "run", algorithm, "--json", *(f"--{name}={value}" for name, value in parameters.items())]

    def as_typed(self, command: list[str]) -> str:
        settings = " ".join(f"{name}={shlex.quote(value)}" for name, value in self.settings.items())
        return f"PATH=/usr/bin:$PATH {settings} \\\n  {shlex.join(command)}"

    def call(self, command: list[str]) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, env=self.environment, capture_output=True, encoding="utf-8", check=False)

    def run(self, algorithm: str, **parameters: object) -> dict[str, Any]:
        done = self.call(self.command(algorithm, **parameters))
        if done.returncode:
            raise RuntimeError(done.stderr + done.stdout)
        return json.loads(done.stdout)["results"]
