"""Development commands. Importing this makes the checkout importable as terrafit, whatever its folder is called."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
SHARED = ROOT.parent / "shared"
PLUGIN_PARTS = ("__init__.py", "plugin.py", "metadata.txt", "algorithms", "core", "icons", "i18n")


def link_plugin(folder: Path) -> None:
    """Make folder/terrafit of links to the plugin's parts. One link to the root would contain itself."""
    package = folder / "terrafit"
    package.mkdir(parents=True, exist_ok=True)
    for part in PLUGIN_PARTS:
        link = package / part
        if link.resolve() != ROOT / part:
            link.unlink(missing_ok=True)
            link.symlink_to(ROOT / part)


link_plugin(BUILD / "site")
sys.path.insert(0, str(BUILD / "site"))
