#!/bin/sh
. experiments/lib/study.sh

describe_study "Half-space prediction against measurement on the wall, for REL-ALL." \
    "difference is rho_predicted - rho_measured."

# shellcheck disable=SC2086 # $wall is several words
compare() {
    dim=$1 n=$2
    for bc in dirichlet neumann; do
        wall="--dim $dim --n $n --bc $bc --theta $3 --dtau $(steps $bc "$4")"
        rows dim="$dim" n="$n" bc=$bc method=measured blfa measure --domain wall $wall
        rows dim="$dim" n="$n" bc=$bc method=predicted blfa predict $wall
    done
}

all_walls() {
    columns dim n bc method theta dtau rho
    compare 2 128 0:0.1:0.9,0.95 32
    compare 3 64 0:0.2:0.8,0.95 16
}

collect all_walls
derive experiments/derived/prediction.awk
