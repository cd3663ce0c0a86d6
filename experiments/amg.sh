#!/bin/sh
. experiments/lib/study.sh

describe_study "Residual histories with one sweep before and one after, Dirichlet conditions." \
    "BoomerAMG gets the same matrix and start; experiments/hypre/amg_history.c configures it." \
    "relative is the residual's maximum norm over the first."
columns domain solver n cycle relative
for domain in circle flower; do
    rows domain=$domain solver=blfa \
        blfa history --domain $domain --n 64,128,256,512 --pre 1 --post 1 --cycles 15
    for n in 64 128 256 512; do
        rows domain=$domain n=$n "$BUILD/amg-history" $domain $n 15
    done
done
