#!/usr/bin/env bash
# Runs the engine's tests on the oldest Python and libraries that we support, which it installs once and keeps.
#   tools/oldest.sh [pytest arguments]    tools/oldest.sh --build-only
set -euo pipefail
cd "$(dirname "$0")/.."
prefix=${TERRAFIT_OLDEST_ROOT:-${XDG_CACHE_HOME:-$HOME/.cache}/terrafit/oldest}

if ! cmp -s tools/oldest.py "$prefix/installed.py"; then
    bash tools/setup.sh
    .venv/bin/python -m pip install -q 'py-rattler>=0.20,<1'
    .venv/bin/python -m tools.oldest "$prefix"
    "$prefix/bin/python" -m pip install -q --no-deps --only-binary :all: triangle || echo "Its tests will skip."
    cp tools/oldest.py "$prefix/installed.py"
fi
[[ ${1:-} != --build-only ]] || exit 0

export PATH="$prefix/bin:$PATH" PYTHONPATH=tests PYTHONNOUSERSITE=1 GDAL_DATA="$prefix/share/gdal" PROJ_LIB="$prefix/share/proj"
exec python -m pytest -p without_qgis --ignore tests/algorithms --ignore tests/project "$@"
