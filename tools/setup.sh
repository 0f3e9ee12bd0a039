#!/usr/bin/env bash
# Installs what development needs on Debian or Ubuntu: QGIS from the system's packages, the rest in .venv.
# --tests adds what only the tests need. Further Debian packages may be given as arguments.
# It does nothing that is already done.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(
    qgis python3-qgis python3-gdal gdal-bin python3-scipy python3-shapely python3-skimage python3-matplotlib
    python3-venv libopenblas0-pthread fonts-dejavu-core
)
requirements=(requirements.txt)
if [[ ${1:-} == --tests ]]; then
    shift
    packages+=(xvfb xauth chromium git python3-pip qttools5-dev-tools)
    requirements+=(requirements-release.txt)
fi
missing=()
for package in "${packages[@]}" "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done
if ((${#missing[@]})); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    # One unreachable third-party source should not stop the rest.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

# QGIS's own Python, whatever comes first on PATH.
[[ -x .venv/bin/pip ]] || /usr/bin/python3 -m venv --system-site-packages .venv
for file in "${requirements[@]}"; do
    if ! cmp -s "tools/$file" ".venv/$file"; then
        # Holding NumPy at QGIS's version keeps pip from installing a second one over it.
        .venv/bin/python -c 'import numpy; print(f"numpy=={numpy.__version__}")' > .venv/constraints.txt
        .venv/bin/python -m pip install -q -r "tools/$file" -c .venv/constraints.txt
        cp "tools/$file" ".venv/$file"
    fi
done
