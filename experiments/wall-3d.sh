#!/bin/sh
. experiments/lib/study.sh

describe_study "The 3D wall at N = 32: measured and predicted rho against the step."
wall_curves 3 32 24 36
