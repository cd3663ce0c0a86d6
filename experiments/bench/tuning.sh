#!/bin/sh
. experiments/lib/timing.sh

round() {
    for dim in 2 3; do
        n=$(size $dim)
        for solver in pfmg boomeramg; do
            for tuning in 1-1-1 1-1-0 1-0-1 1-0-0 2-1-1 2-0-1; do
                # shellcheck disable=SC2046 # three words
                timed ${dim}d-$solver $tuning "$n" - \
                    peer 1 $solver $dim "$n" $(echo $tuning | tr - ' ')
            done
        done
    done
}

benchmark 3 timings "The peers' tunings, as sweeps-lean-varied of experiments/hypre/peer.h." \
    "The other parts use the first."
