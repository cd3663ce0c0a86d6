#!/bin/sh
. experiments/lib/study.sh

describe "The boundary symbol G = 1 - dtau G0 of the 3-point rows." \
    "curve: |G| against alpha in 2D, at factor times the optimal step." \
    "line: |G| against dtau for five high frequencies; envelope: their maximum; optimum: its least." \
    "square: G0 over the tangential frequencies in 3D."
columns series bc theta 'factor?' 'dtau?' 'alpha?' 'alpha2?' value

curve() {
    rows series=curve bc="$1" factor="$3" value=@g_abs \
        blfa symbol --bc "$1" --theta "$2" --dtau "$4" --alpha 0:pi/100:pi
}

for bc in dirichlet neumann; do
    for theta in 0.2 0.5 0.8; do
        around_optimum curve $bc $theta
    done
    rows series=square bc=$bc value=@g0_re \
        blfa symbol --dim 3 --bc $bc --theta 0.5 --alpha -pi:pi/32:pi --alpha2 -pi:pi/32:pi
done
rows series=line bc=dirichlet value=@g_abs \
    blfa symbol --theta 0.8 --alpha pi/2:pi/8:pi --dtau 0:0.02:6
rows series=envelope bc=dirichlet value=@mu blfa optimum --theta 0.8 --dtau 0:0.02:6
rows series=optimum bc=dirichlet value=@mu blfa optimum --theta 0.8
