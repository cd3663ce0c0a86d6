#!/bin/sh
. experiments/lib/experiment.sh

describe "The domains: the nodes of a coarse grid, and the boundary as the projections of a fine one." \
    "The ellipsoid is cut at z = 0. The close-up is the flower, with the weights of one ghost's row."
columns domain kind x y 'projection_x?' 'projection_y?' 'weight?'

in_plane() {
    all=$("$@" --preset study)
    echo "$all" | awk -F '\t' 'NR == 1 { while (++z <= NF && $z != "z"); } NR == 1 || $z + 0 == 0'
}

# outline DOMAIN N
outline() {
    rows domain="$1" in_plane blfa nodes --domain "$1" --n 32
    rows domain="$1" kind=boundary x=@projection_x y=@projection_y \
        in_plane blfa ghosts --domain "$1" --n "$2"
}

outline wall 32
outline line 32
outline circle 512
outline flower 512
outline ellipsoid 128
rows domain=close-up in_plane blfa nodes --domain flower --n 32 --stencil-of 0.69,0.25
rows domain=close-up kind=projection in_plane blfa ghosts --domain flower --n 32
