#!/bin/sh
. experiments/lib/study.sh

describe_study "The 2D wall at N = 128: measured and predicted rho against the step."
wall_curves 2 128 30 60
