#!/bin/sh
# packages.sh check|install GROUP...: names, or installs, the groups' missing packages.
set -eu
action=$1
shift

present() {
    # shellcheck disable=SC2086 # CC and PROBE_FLAGS are word lists; a path may be a pattern
    case $1 in
    cc) ${CC:-cc} --version ;;
    *.h) printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | ${CC:-cc} ${PROBE_FLAGS-} -E - ;;
    *.sty) kpsewhich "$1" ;;
    *.ttf) fc-list | grep -F "$1" ;;
    /*) ls $1 ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

missing=
while read -r group package probe; do
    case " $* " in
    *" $group "*) present "$probe" </dev/null || missing="$missing $package" ;;
    esac
done <"$(dirname "$0")/packages.txt"
[ -n "$missing" ] || exit 0

if [ "$action" = check ]; then
    echo "missing:$missing (install with 'make setup ${GOALS:-all}')" >&2
    exit 1
fi
if ! command -v apt-get >/dev/null; then
    echo "setup needs apt-get; install your system's equivalents of:$missing" >&2
    exit 1
fi
sudo=
if [ "$(id -u)" -ne 0 ]; then
    sudo=sudo
    if ! command -v sudo >/dev/null; then
        echo "setup needs root or sudo to install:$missing" >&2
        exit 1
    fi
fi
# Left to itself apt would pick the reference BLAS, which is several times slower.
case $missing in *liblapacke-dev*) missing="$missing libopenblas-dev" ;; esac
echo "installing$missing"
$sudo apt-get -qq update
# shellcheck disable=SC2086 # one word for each package
$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 \
    install --no-install-recommends $missing
