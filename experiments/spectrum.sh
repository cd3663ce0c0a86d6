#!/bin/sh
. experiments/lib/study.sh

describe_study "The ghost residual's spectrum after 10 sweeps on the 2D Dirichlet wall, N = 128." \
    "The step is factor times the optimal one; amplitude is 2 |R_k|."
columns theta factor dtau alpha amplitude

spectrum() {
    rows factor="$3" blfa spectrum --n 128 --sweeps 10 --bc "$1" --theta "$2" --dtau "$4"
}

for theta in 0.2 0.5 0.8; do
    around_optimum spectrum dirichlet $theta
done
