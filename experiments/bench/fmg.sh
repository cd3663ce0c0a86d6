#!/bin/sh
. experiments/lib/timing.sh

# passes DIM DOMAIN U EIGENVALUE, for a U with -Laplace(U) = EIGENVALUE U.
passes() {
    dim=$1 n=$(size "$1")
    set -- ours --domain "$2" --n "$n" --exact "$3" --f "$4*$3"
    timed "${dim}d" converged "$n" - "$@" --tol 1e-13
    timed "${dim}d" fmg "$n" 'error_ratio<2' "$@" --cycle fmg
}

round() {
    passes 2 circle 'sin(2*x+1)*cos(3*y)' 13
    passes 3 ellipsoid 'sin(2*x+1)*cos(3*y)*cos(z)' 14
}

benchmark 3 timings "One pass of full multigrid against the converged solution, with a smooth u."
