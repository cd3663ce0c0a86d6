#!/bin/sh
. experiments/lib/study.sh

describe_study "The best step on the wall: BLFA, half-space analysis and measurement." \
    "dtau_opt is BLFA's, dtau_continuous the same with the continuous decay rate." \
    "dtau_measured and dtau_predicted minimise rho of REL-BC; a gap is relative to dtau_measured." \
    "From band_low to band_high, but for hole_low to hole_high, REL-ALL is within 0.02 of its" \
    "best on the grid of steps. rho_bc is that of REL-BC, and rho_all that of REL-ALL."

thetas=0:0.1:0.9

# shellcheck disable=SC2086 # $wall is several words
one_wall() {
    dim=$1 n=$2 bc=$3
    wall="--dim $dim --bc $bc --theta $thetas"
    set -- dim="$dim" n="$n" bc="$bc"
    rows "$@" method=discrete blfa optimum $wall
    rows "$@" method=continuous blfa optimum $wall --model continuous
    wall="$wall --n $n"
    rows "$@" method=predicted blfa predict $wall --smoother exact --dtau best
    rows "$@" method=exact blfa measure --domain wall $wall --smoother exact --dtau opt,best
    rows "$@" method=gs blfa measure --domain wall $wall --dtau "opt,$(steps "$bc" 80)"
}

all_walls() {
    columns dim n bc method theta 'step?' dtau 'rho?'
    for condition in dirichlet neumann; do
        one_wall 2 128 $condition
        one_wall 3 32 $condition
    done
}

collect all_walls
derive experiments/derived/cross-check.awk
