#!/bin/sh
# run.sh SCRIPT TABLE: writes the table whole or not at all, with its set-up at the top.
set -eu
mkdir -p "$(dirname "$2")"
raw=$2.$$.raw
sorted=$2.$$.tmp
trap 'rm -f "$raw" "$sorted"' EXIT
trap 'exit 130' HUP INT TERM
sh "$1" >"$raw"
{
    awk '/^#/ && !seen[$0]++' "$raw"
    grep -v '^#' "$raw"
} >"$sorted"
mv "$sorted" "$2"
