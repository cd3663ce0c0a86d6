#!/bin/sh
# dist.sh NAME.tar.gz: packs the files that git tracks, as they are now, under NAME/. Outside a
# clone it packs all that make did not write.
set -eu
tarball=$1
trap 'rm -f "$tarball.list" "$tarball.tmp"' EXIT

if [ -e .git ]; then
    git ls-files -z
else
    find . \( -path ./build -o -path "./$(dirname "$tarball")" -o -path ./data/generated \) -prune \
        -o -type f -printf '%P\0'
fi >"$tarball.list"

LC_ALL=C sort -z -o "$tarball.list" "$tarball.list"
tar --create --gzip --file "$tarball.tmp" --owner 0 --group 0 --numeric-owner --mode u+w,go=rX \
    --transform "s|^|$(basename "$tarball" .tar.gz)/|S" --null --files-from "$tarball.list"
mv "$tarball.tmp" "$tarball"
