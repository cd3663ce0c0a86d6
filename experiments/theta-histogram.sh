#!/bin/sh
. experiments/lib/experiment.sh

describe "The distance theta from each ghost to the boundary, over h, at N = 2048; bins' centres."
columns domain theta count fraction
for domain in circle flower; do
    rows domain=$domain blfa ghosts --domain $domain --n 2048 --bins 20 --preset study
done
