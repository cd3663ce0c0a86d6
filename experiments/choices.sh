#!/bin/sh
. experiments/lib/study.sh

describe_study "Two choices, both at the optimal step: the order of the sweep on the 2D wall," \
    "and the symbol behind the step on curved domains (with reaction 1 for Neumann)."
columns domain bc choice smoother n 'theta?' rho
for bc in dirichlet neumann; do
    for order in ghosts-first ghosts-last; do
        for smoother in gs exact; do
            rows domain=wall bc=$bc choice=$order smoother=$smoother blfa measure --domain wall \
                --bc $bc --order $order --smoother $smoother --n 64 --theta 0:0.05:0.95
        done
    done
    case $bc in neumann) reaction=1 ;; *) reaction=0 ;; esac
    for model in exponential discrete; do
        for domain in circle flower ellipsoid; do
            case $domain in ellipsoid) sizes=32,48,64 ;; *) sizes=64,96,128,192,256,384,512 ;; esac
            rows domain=$domain bc=$bc choice=$model smoother=gs blfa measure --domain $domain \
                --bc $bc --reaction $reaction --model $model --n $sizes
        done
    done
done
