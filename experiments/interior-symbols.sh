#!/bin/sh
# One sweep's amplification and the two-grid factor over the frequency square.
. experiments/lib/experiment.sh

describe "Five-point Laplacian, 2 + 1 sweeps, full weighting, direct coarse operator." \
    "what=map: each frequency with its aliases; what=peak: the suprema and their frequencies."
columns what smoother omega theta1 theta2 'amplification?' mu rho 'mu_theta1?' 'mu_theta2?'
for smoother in jacobi gs rb; do
    omega=1
    [ "$smoother" != jacobi ] || omega=opt
    rows what=map smoother=$smoother blfa twogrid --smoother $smoother --omega $omega --map 160
    rows what=peak smoother=$smoother blfa twogrid --smoother $smoother --omega $omega
done
