#!/bin/sh
. experiments/lib/study.sh

describe_study "Dirichlet conditions on the circle and the flower: constant and optimal steps."
curved_columns 2
for shape in circle flower; do
    curved_steps $shape dirichlet 64,128,256,512 0.25:0.125:2.5
done
