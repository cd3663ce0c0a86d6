#!/bin/sh
. experiments/lib/timing.sh

# With f = 1 the solution is quadratic, and one pass of full multigrid finds it. This one is not.
quartic() (
    source='1+x*x'
    model "$@"
)

round() {
    for dim in 2 3; do
        n=$(size $dim)
        timed ${dim}d-1-core blfa "$n" 'bytes_per_unknown<80' model $dim "$n"
        timed ${dim}d-1-core pfmg-cg "$n" 'time_ratio>5' peer 1 pfmg $dim "$n"
        timed ${dim}d-1-core boomeramg-cg "$n" - peer 1 boomeramg $dim "$n"
        timed ${dim}d-1-core blfa-quartic "$n" - quartic $dim "$n"
        [ "$(nproc)" -gt 1 ] || continue
        timed ${dim}d-2-cores blfa "$n" - model $dim "$n" --threads 2
        timed ${dim}d-2-cores pfmg-cg "$n" - peer 2 pfmg $dim "$n"
        timed ${dim}d-2-cores boomeramg-cg "$n" - peer 2 boomeramg $dim "$n"
    done
}

benchmark 5 timings "-Laplace(u) = 1, u = 0, to 1e-8 on the circle and the ellipsoid, against hypre."
