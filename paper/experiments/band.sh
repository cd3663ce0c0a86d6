#!/bin/sh
. experiments/lib/experiment.sh

describe "Measured rho of the fast preset's V(2,1) cycle against the number of band sweeps."
columns domain n bc band rho
for case in circle:256 flower:256 ellipsoid:64; do
    for bc in dirichlet neumann; do
        for band in 0 1 2 3; do
            rows domain="${case%:*}" bc=$bc band=$band \
                blfa measure --preset fast --domain "${case%:*}" --n "${case#*:}" --bc $bc --band $band
        done
    done
done
