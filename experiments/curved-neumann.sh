#!/bin/sh
. experiments/lib/study.sh

describe_study "Neumann conditions on the oblique line (Test1N), and with reaction 1 on the" \
    "circle and the flower (Test2N): constant and optimal steps."
curved_columns 2
curved_steps line neumann 64,128,256,512 0.2:0.1:1.6
for shape in circle flower; do
    curved_steps $shape neumann 64,128,256,512 0.2:0.1:1.6 --reaction 1
done
