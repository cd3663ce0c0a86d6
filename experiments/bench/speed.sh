#!/bin/sh
. experiments/lib/timing.sh

sweep() {
    dim=$1
    shift
    for n in "$@"; do
        timed "${dim}d-$n" blfa "$n" - model "$dim" "$n"
        timed "${dim}d-$n" pfmg-cg "$n" - peer 1 pfmg "$dim" "$n"
        timed "${dim}d-$n" boomeramg-cg "$n" - peer 1 boomeramg "$dim" "$n"
    done
}

round() {
    sweep 2 128 256 512 1024 2048
    sweep 3 32 64 128 256
}

benchmark 3 timings "The headline problems against N, on one core."
