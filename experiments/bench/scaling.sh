#!/bin/sh
. experiments/lib/timing.sh

# variants DIM LARGER_N FORMULA
variants() {
    dim=$1 n=$(size "$1")
    timed "${dim}d" built-in "$n" - model "$dim" "$n"
    timed "${dim}d" two-threads "$n" 'time_ratio<0.6667,bits=same' model "$dim" "$n" --threads 2
    timed "${dim}d" ten-times "$2" 'cost_ratio<1.3,memory_ratio<1.3' model "$dim" "$2"
    timed "${dim}d" formula "$n" 'time_ratio<2' ours --domain "$3" --n "$n" --f 1
}

round() {
    variants 2 6528 '(x-sqrt(3)/40)^2+(y+2/40)^2-1/2'
    variants 3 560 \
        '((x-sqrt(2)/20)/0.686)^2+((y-sqrt(3)/40)/0.386)^2+((z+sqrt(2)/50)/0.586)^2-1'
}

benchmark 11 timings "The headline problems on two threads, at ten times the unknowns, as formulas." \
    "bits=same: the final residual is that of one thread to the last digit."
