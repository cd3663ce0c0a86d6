#!/bin/sh
. experiments/lib/timing.sh

# logged N: a solve on two ranks, and from PETSc's log what one rank sent and how long that took.
logged() {
    on_ranks 2 --domain ellipsoid --n "$1" --f '1+x*x' -- -log_view ":$raw.log" >"$raw.solved"
    awk -v OFS='\t' '
        /^MPI Msg Len/ { megabytes = $5 / 1e6 }
        /^SFBcast(Begin|End)/ { exchanges = $2; least += $4 / $5; most += $4 }
        END {
            print "exchanges", "megabytes", "least_seconds", "most_seconds"
            print exchanges, megabytes, least, most
        }' "$raw.log" | paste "$raw.solved" -
    rm -f "$raw.log" "$raw.solved"
}

sizes() {
    columns n unknowns cycles setup_seconds solve_seconds exchanges megabytes least_seconds \
        most_seconds
    for n in 128 256 512; do
        rows logged $n
    done
}

describe_machine "The overlaps' cost on two ranks, for each rank and the whole solve, set-up included." \
    "least_seconds and most_seconds are the two ranks' times in exchanges; the difference is waiting."
collect sizes
grep -v '^#' "$raw"
