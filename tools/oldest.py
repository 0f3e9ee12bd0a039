"""Installs from conda-forge, into the folder given, the versions that QGIS 3 for macOS shipped before 3.44."""

import asyncio
import sys

from rattler import VirtualPackage, install, solve

LIBRARIES = [
    "python=3.9",
    "numpy=1.20",
    "scipy=1.5",
    "shapely=1.7",
    "gdal<3.4",
    "scikit-image=0.18",
    "matplotlib-base=3.3",
]
FOR_TESTS = ["pip", "pytest>=8", "pytest-xdist", "hypothesis>=6.100", "distributed"]


async def main(prefix: str) -> None:
    packages = await solve(["conda-forge"], LIBRARIES + FOR_TESTS, virtual_packages=VirtualPackage.detect())
    await install(packages, prefix, show_progress=False)


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
