#!/bin/sh
. experiments/lib/study.sh

describe_study "The 1D wall at N = 512: rho against the step, for 2- and 3-point rows."
columns method 'bc?' 'points?' 'theta?' 'dtau?' rho
interior_factor 1 512

# sweep POINTS STEPS
sweep() {
    for bc in dirichlet neumann; do
        rows method=measured bc=$bc points="$1" blfa measure --dim 1 --domain wall --n 512 \
            --bc $bc --points "$1" --theta 0,0.2,0.5,0.8 --dtau "$2"
    done
}

sweep 3 0.05:0.05:6
sweep 2 0.1:0.3:0.7,1:3:7,10:10:90,100:50:1000
