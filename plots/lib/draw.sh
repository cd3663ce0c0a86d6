#!/bin/sh
# draw.sh NAME FOLDER: draws plots/NAME.gp as NAME.pdf and NAME.png, whole or not at all.
# gnuplot only warns of empty data or a failed selection, so any message counts as a failure.
set -eu
mkdir -p "$2"
draft=$2/$1.$$.tmp
trap 'rm -f "$draft.pdf" "$draft.png"' EXIT
trap 'exit 130' HUP INT TERM
messages=$(FIGURE=$1 OUTPUT=$draft.pdf LC_ALL=C.UTF-8 \
    gnuplot -d plots/lib/data.gp plots/style.gp "plots/$1.gp" \
    -e 'unset multiplot; unset output' 2>&1 </dev/null) ||
    messages="${messages:-gnuplot failed}"
if [ -n "$messages" ]; then
    printf '%s\n' "$messages" >&2
    exit 1
fi
pdftoppm -png -singlefile -r 200 "$draft.pdf" "$draft"
mv "$draft.png" "$2/$1.png"
mv "$draft.pdf" "$2/$1.pdf"
