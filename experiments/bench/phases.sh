#!/bin/sh
. experiments/lib/timing.sh

with_triad() {
    solved=$(model "$@")
    unknowns=$(cell unknowns echo "$solved")
    triad=$(cell seconds "$BUILD/triad" "$unknowns")
    echo "$solved" | sed "1s/\$/${tab}triad_seconds/; 2s/\$/$tab$triad/"
}

round() {
    for dim in 2 3; do
        timed ${dim}d blfa "$(size $dim)" - with_triad $dim "$(size $dim)"
    done
}

benchmark 5 phases "Where one thread's time goes; triads is the time over that of a = b + s c."
