#!/bin/sh
. experiments/lib/timing.sh

# ladder N: the ratios of the second group are to one rank.
ladder() {
    n=$1
    set -- --domain ellipsoid --n "$n" --f '1+x*x'
    timed "$n-overhead" serial "$n" - ours "$@"
    timed "$n-overhead" 1-rank "$n" 'time_ratio<2' on_ranks 1 "$@"
    timed "$n" 1-rank "$n" - on_ranks 1 "$@"
    timed "$n" 2-ranks "$n" 'time_ratio<0.6667,memory_ratio<1' on_ranks 2 "$@"
    timed "$n" 3-ranks "$n" 'memory_ratio<1' on_ranks 3 "$@"
    timed "$n" 4-ranks "$n" 'memory_ratio<1' on_ranks 4 "$@"
}

round() {
    ladder 256
    ladder 512
}

benchmark 5 timings "blfa-mpi on the ellipsoid. The memory is the largest rank's, MPI's own included." \
    "With more ranks than cores, only the memory means anything."
