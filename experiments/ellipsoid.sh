#!/bin/sh
. experiments/lib/study.sh

describe_study "The ellipsoid, with reaction 1 under Neumann conditions: constant and optimal steps."
curved_columns 3
curved_steps ellipsoid dirichlet 32,64,128 0.5:0.25:1.25,1.5:0.125:2.25
curved_steps ellipsoid neumann 32,64,128 0.2:0.2:0.6,0.7:0.1:1.3 --reaction 1
