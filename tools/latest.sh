#!/usr/bin/env bash
# Runs the tests on Debian 13's QGIS, NumPy 2 and Shapely 2, in a root of its own that it builds once and keeps.
#   tools/latest.sh [pytest arguments]    tools/latest.sh --build-only
# It tests a copy of the checkout, uncommitted changes included.
set -euo pipefail
cd "$(dirname "$0")/.."
suite=${TERRAFIT_LATEST_SUITE:-trixie}  # Debian 13. A later release gives a later QGIS.
root=${TERRAFIT_LATEST_ROOT:-${XDG_CACHE_HOME:-$HOME/.cache}/terrafit/$suite}

if [[ ${1:-} != --isolated ]]; then
    as_root=()
    ((EUID == 0)) || as_root=(sudo --preserve-env)
    # Mounts made in a namespace of their own end with it, so deleting the root can never reach through one.
    exec "${as_root[@]}" env TERRAFIT_LATEST_{ROOT="$root",SUITE="$suite"} unshare --mount bash tools/latest.sh --isolated "$@"
fi
shift

mkdir -p "$root"
exec 9> "$root.lock"
flock 9  # A second run would replace the copy under the first.

if [[ ! -e $root/bootstrapped ]]; then
    # This machine's own Debian mirror if it has one, or else debootstrap's default. sid's script serves any release.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    debootstrap --variant=minbase --include=ca-certificates "$suite" "$root" ${mirror:+"$mirror" sid}
    touch "$root/bootstrapped"
fi

# Reach the package registries as this machine does.
for file in /etc/{resolv.conf,hosts,pip.conf,ssl/certs/ca-certificates.crt}; do
    [[ ! -e $file ]] || cp --dereference --remove-destination "$file" "$root$file"
done
apt-config dump Acquire | grep -Ei 'proxy|check-(date|valid-until)' > "$root/etc/apt/apt.conf.d/90host" || true

copy=/src/terrafit
mkdir -p "$root$copy" "$root/src/shared"
find "$root$copy" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
git -c safe.directory="$PWD" ls-files -z --cached --others --exclude-standard |
    tar --create --null --ignore-failed-read --files-from - .git | tar --extract --no-same-owner --directory "$root$copy"

mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
[[ ! -d ../shared ]] || mount --bind -o ro ../shared "$root/src/shared"

inside() {
    chroot "$root" env --chdir="$copy" --unset=TMPDIR --unset=PYTHONPATH HOME=/root LANG=C.UTF-8 LC_ALL=C.UTF-8 \
        PATH=/usr/sbin:/usr/bin "$@"
}
inside bash tools/setup.sh --tests
inside dpkg-query --show qgis python3 python3-{numpy,scipy,shapely,skimage,gdal}
[[ ${1:-} == --build-only ]] || inside .venv/bin/python -m pytest "$@"
