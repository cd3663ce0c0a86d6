#!/bin/sh
. experiments/lib/timing.sh

# shape NAME N LEVEL_SET [OPTION]...: N gives about a million unknowns. The solution is harmonic.
shape() {
    name=$1 n=$2 level_set=$3
    shift 3
    timed "$bc" "$name" "$n" 'cost_ratio<3,cycles<16' \
        ours --n "$n" --domain "$level_set" --f 0 --exact 'sin(3*x)*exp(3*y)' "$@"
}

r='sqrt(x^2+y^2)'
square='max(abs(x),abs(y))'
circle='(x-sqrt(3)/40)^2+(y+2/40)^2-1/2'

# discs CENTRE RADIUS: two, at (-CENTRE, 0) and (CENTRE, 0).
discs() {
    echo "sqrt((abs(x)-$1)^2+y^2)-$2"
}

shapes() {
    shape circle 1600 "$circle" "$@"
    shape small-hole 1408 "max($r-0.8,0.04-sqrt((x-0.11)^2+(y-0.07)^2))" "$@"
    shape exterior 1024 "0.1-$r" --box-bc neumann "$@"
    shape ring 2944 "max($r-0.8,0.7-$r)" "$@"
    shape narrow-gap 2176 "$(discs 0.4 0.37)" "$@"
    for offset in +0 +1e-9 -1e-9; do
        shape "disc-on-nodes$offset" 2304 "$r-0.5$offset" "$@"
        shape "square-on-nodes$offset" 2048 "$square-0.5$offset" "$@"
    done
    shape l-shape 1664 "max($square-0.7,min(x,y))" "$@"
    shape overlap 1728 "$(discs 0.3 0.5)" "$@"
    shape rhombus 2240 'abs(x)/0.8+abs(y)/0.5-1' "$@"
    shape touches-box 1152 "$r-1" "$@"
    shape on-box 1024 'x-1' "$@"
    for factor in 1e6 1e-6 'exp(5*x)'; do
        shape "times-$factor" 1600 "$factor*($circle)" "$@"
    done
    shape odd-size 1021 "$circle" "$@"
    shape long-box 4480 '((x-6)/5.7)^2+((y-0.5)/0.4)^2-1' --box 0,12,0,1 "$@"
    shape tiny-box 1408 'sqrt((x-5.0005)^2+(y-5.0005)^2)-4e-4' --box 5,5.001,5,5.001 "$@"
}

round() {
    for bc in dirichlet neumann; do
        shapes --bc $bc
    done
    shape mixed-pieces 2176 "$(discs 0.5 0.37)" --bc robin --a 'x<0' --b 'x>0'
}

benchmark 5 timings "Awkward shapes against the circle; all level sets are formulas."
