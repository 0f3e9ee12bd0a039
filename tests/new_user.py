"""QGIS as a new user has it: an empty profile, and perhaps without some packages."""

import json
import shutil
import socket
import subprocess
import zipfile
from pathlib import Path

from tools.qgis_process import Profile

OPTIONAL = ("skimage", "scikit_image", "triangle")
_SYSTEM_PACKAGES = "/usr/lib/python3/dist-packages"


def closed_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def new_profile(folder, archive=None, without=OPTIONAL):
    """Its Python, and any that it starts, sees a copy of the system's packages that lacks those named."""
    profile = Profile(folder / "home", linked=False)
    packages, start_up = folder / "system-packages", folder / "start-up"
    packages.mkdir()
    for item in Path(_SYSTEM_PACKAGES).iterdir():
        if not item.name.lower().startswith(without):
            (packages / item.name).symlink_to(item)
    start_up.mkdir()
    (start_up / "sitecustomize.py").write_text(
        "import sys\n"
        f"sys.path[:] = [{str(packages)!r} if entry == {_SYSTEM_PACKAGES!r} else entry for entry in sys.path\n"
        "               if not entry.startswith('/usr/local/')]\n"
    )
    profile.settings.update(PYTHONPATH=str(start_up), PYTHONNOUSERSITE="1")
    if archive:
        with zipfile.ZipFile(archive) as files:
            files.extractall(profile.plugins)
    return profile


def listed_algorithms(profile, program):
    done = profile.call([program, "list", "--json"])
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["providers"]["terrafit"]["algorithms"]


def run_in_desktop(profile, script, folder, *options):
    """Runs a script in the QGIS desktop, on a virtual screen. It leaves its findings and screenshots in folder."""
    # A proxy that is not there keeps QGIS from fetching its news.
    profile.add_settings(
        f"[proxy]\nproxyEnabled=true\nproxyType=HttpProxy\nproxyHost=127.0.0.1\nproxyPort={closed_port()}\n"
    )
    scratch = folder / "scratch"
    scratch.mkdir()
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x950x24"]
    qgis = [shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck", *options, "--code", str(script)]
    done = subprocess.run(
        [*screen, "timeout", "600", *qgis],
        env={**profile.environment, "QT_QPA_PLATFORM": "xcb", "HOME": str(scratch), "TMPDIR": str(scratch)},
        cwd=folder,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (folder / "findings.json").exists(), f"QGIS ended with {done.returncode}: {done.stderr[-3000:]}"
    findings = json.loads((folder / "findings.json").read_text())
    assert not findings["errors"], "\n".join(findings["errors"])
    return findings
