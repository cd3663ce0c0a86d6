#!/bin/sh
# typeset.sh FOLDER FIGURE_FOLDER FIGURE...: writes FOLDER/report.pdf, whole or not at all.
# An unknown result or reference is an error, and so is a figure that the report leaves out.
set -eu
folder=$1
export TEXINPUTS="paper:$folder:$2:"
shift 2

fail() {
    printf 'the report: %s\n' "$1" >&2
    exit 1
}

for name; do
    grep -qF "\\plot{$name}" paper/sections/*.tex || fail "no section shows the figure $name"
done

log=$folder/draft.log
rm -f "$folder"/draft.*
for mode in -draftmode -no-shell-escape; do
    pdflatex -interaction=batchmode -halt-on-error -file-line-error "$mode" \
        -output-directory "$folder" -jobname draft report.tex >/dev/null ||
        fail "$(grep -A 2 -m 1 -E '^!|:[0-9]+: ' "$log") (see $log)"
done
! grep -E 'undefined|multiply defined' "$log" >&2 || fail "a reference is wrong (see $log)"
grep -E '^Overfull|Float too large' "$log" >&2 || true
mv "$folder/draft.pdf" "$folder/report.pdf"
