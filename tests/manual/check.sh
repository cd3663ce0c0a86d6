#!/bin/sh
# check.sh PAGE...: runs the commands that the pages show, and looks for the output shown with them.
set -eu
top=$PWD
here=$top/tests/manual
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
failed=0

# A reader's shell, but with a home and a working folder that are thrown away.
unset MAKEFLAGS MFLAGS MAKELEVEL DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR
mkdir "$work/home" "$work/folder"
ln -s "$(realpath "${BUILD:-build}")" "$work/folder/build"
touch "$work/home/exports"
ln -s "$top/data" "$work/folder/data"

complain() {
    printf '%s: %s\n' "$place" "$1" >&2
    failed=1
}

# try COMMAND SHOWN: exit status 1 is a negative answer, and passes if the page shows that answer.
try() {
    folder=$work/folder
    case $1 in
    make\ *) folder=$top ;;
    export\ *) printf '%s\n' "$1" >>"$work/home/exports" ;;
    esac
    status=0
    (cd "$folder" && HOME=$work/home sh -c ". ~/exports; $1") \
        </dev/null >"$work/output" 2>&1 || status=$?
    if [ "$status" -gt 1 ] || { [ "$status" -eq 1 ] && [ ! -s "$2" ]; }; then
        complain "exit status $status, after"
    elif ! lacking=$(awk -v shown="$2" -f "$here/compare.awk" "$work/output"); then
        complain "the line '$lacking' is not in"
    else
        return 0
    fi
    cat "$work/output" >&2
}

for page; do
    awk -v folder="$work" -f "$here/extract.awk" "$page" >"$work/commands"
    place=$page
    [ -s "$work/commands" ] || complain 'shows no command'
    while read -r line command; do
        place=$page:$line
        # The long ones are not run twice.
        if [ ! -s "$work/$line" ] && sed -n 's/^stage [^ ]* //p' .ci/run | grep -qxF -e "$command"; then
            printf '  STAGE   %s\n' "$command"
        else
            printf '  TRY     %s\n' "$command"
            try "$command" "$work/$line"
        fi
    done <"$work/commands"
done
exit $failed
