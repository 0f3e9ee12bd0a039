"""Pictures of the real QGIS desktop, on a virtual screen, and of a report in a real browser."""

from __future__ import annotations

import json
import os
import shutil
import site
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .qgis_process import Profile

_NO_NEWS = (
    "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
)


def photograph_steps(folder: Path, steps: Sequence[tuple[str, str, dict[str, Any]]]) -> None:
    """Each step is a name, an algorithm and what to enter. It leaves NAME-dialog.png, NAME-canvas.png and NAME.html."""
    (folder / "steps.json").write_text(json.dumps(steps), "utf-8")
    with tempfile.TemporaryDirectory() as home:
        profile = Profile(Path(home) / "profile")
        profile.settings_file.write_text(f"[PythonPlugins]\nprocessing=true\nterrafit=true\n{_NO_NEWS}")
        screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x950x24", "timeout", "1800"]
        qgis = [shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck", "--lang", "en_US"]
        settings = {"QT_QPA_PLATFORM": "xcb", "HOME": home, "TMPDIR": home, "PYTHONPATH": site.getsitepackages()[0]}
        command = [*screen, *qgis, "--code", str(Path(__file__).with_name("desktop_steps.py"))]
        subprocess.run(command, env={**profile.environment, **settings}, cwd=folder, check=True)


def photograph_page(page: Path, picture: Path) -> None:
    """Its first screen."""
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync"]
    quiet += ["--disable-component-update", "--hide-scrollbars", *["--no-sandbox"] * (os.geteuid() == 0)]
    with tempfile.TemporaryDirectory() as home:
        shot = [f"--user-data-dir={home}", f"--screenshot={picture}", "--window-size=1200,760"]
        subprocess.run(["chromium", "--headless", *quiet, *shot, page.as_uri()], check=True, capture_output=True)
