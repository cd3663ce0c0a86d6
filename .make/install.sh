#!/bin/sh
# install.sh install|uninstall: both walk the one list in each_file. install.mk sets the variables.
set -eu
action=$1
root=${DESTDIR-}
staged=$BUILD/install
umask 022

# each_file ACTION calls ACTION KIND SOURCE DESTINATION. KIND is a mode, link or pkg-config.
each_file() {
    $1 755 "$BUILD/blfa" "$BINDIR/blfa"
    if [ -e "$BUILD/blfa-mpi" ] || [ "$action" = uninstall ]; then
        $1 755 "$BUILD/blfa-mpi" "$BINDIR/blfa-mpi"
    fi
    $1 644 "$staged/libblfa.a" "$LIBDIR/libblfa.a"
    $1 755 "$staged/libblfa.so.$VERSION" "$LIBDIR/libblfa.so.$VERSION"
    $1 link "libblfa.so.$VERSION" "$LIBDIR/$SONAME"
    $1 link "$SONAME" "$LIBDIR/libblfa.so"
    $1 pkg-config - "$LIBDIR/pkgconfig/blfa.pc"
    $1 644 "$staged/blfa.1" "$DATADIR/man/man1/blfa.1"
    $1 644 "$staged/blfa.bash" "$DATADIR/bash-completion/completions/blfa"
    for file in lfa/include/blfa/*.h mg/include/blfa/*.h; do
        $1 644 "$file" "$INCLUDEDIR/${file#*/include/}"
    done
    for file in data/*/*.ini experiments/examples/*.c; do
        $1 644 "$file" "$DATADIR/blfa/${file#*/}"
    done
    find README.md .make data experiments lfa mg paper plots tests -name '*.md' -o -path 'plots/*.png' |
        while read -r file; do $1 644 "$file" "$DATADIR/doc/blfa/$file"; done
}

# A path as blfa.pc states it: relative to ${prefix} where it can be, with specials escaped.
pc_path() {
    # shellcheck disable=SC2016 # pkg-config expands it
    case $1 in
    "$PREFIX"/*) printf '%s' '${prefix}' && set -- "${1#"$PREFIX"}" ;;
    esac
    printf '%s\n' "$1" | sed "s/[ \"#'\\\\]/\\\\&/g"
}

pkg_config_file() {
    # Outside the loader's own folders, programs are told where the library is.
    # shellcheck disable=SC2016 # pkg-config expands it
    case $LIBDIR in
    /lib* | /usr/lib*) rpath= ;;
    *) rpath=' -Wl,-rpath,${libdir}' ;;
    esac
    cat <<END
prefix=$(pc_path "$PREFIX")
libdir=$(pc_path "$LIBDIR")
includedir=$(pc_path "$INCLUDEDIR")

Name: blfa
Description: Fourier analysis and multigrid for boundaries treated with ghost points
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir}$rpath -lblfa -lm
Libs.private: $PRIVATE_LIBS
END
}

install_file() {
    mkdir -p "$(dirname "$root$3")"
    case $1 in
    link) ln -sf "$2" "$root$3" ;;
    pkg-config) pkg_config_file >"$root$3" ;;
    *) install -m "$1" "$2" "$root$3" ;;
    esac
}

uninstall_file() {
    rm -f "$root$3"
}

for folder in "$BINDIR" "$LIBDIR" "$INCLUDEDIR" "$DATADIR"; do
    case $folder in
    /*) ;;
    *)
        echo "PREFIX and the folders under it must be absolute paths, not '$folder'" >&2
        exit 2
        ;;
    esac
done

if [ "$action" = install ] && ! { mkdir -p "$root$BINDIR" 2>/dev/null && [ -w "$root$BINDIR" ]; }; then
    echo "cannot write to $root$BINDIR: use sudo, or PREFIX=\$HOME/.local" >&2
    exit 2
fi
each_file "${action}_file"

if [ "$action" = uninstall ]; then
    for folder in "$INCLUDEDIR/blfa" "$DATADIR/blfa" "$DATADIR/doc/blfa"; do
        [ ! -d "$root$folder" ] || find "$root$folder" -type d -empty -delete
    done
fi
echo "${action}ed blfa $VERSION in $root$PREFIX"
