#!/bin/sh
. experiments/lib/study.sh

describe_study "Predicted rho over (theta, dtau) on the 2D wall, for REL-ALL." \
    "opt is BLFA's step, limit the largest step that damps every high frequency," \
    "and best the step that minimises the predicted rho of REL-BC."
columns bc series theta dtau 'rho?'
for bc in dirichlet neumann; do
    rows bc=$bc series=map blfa predict --bc $bc --theta 0:0.025:1 --dtau "0,$(steps $bc 50)"
    rows bc=$bc series=best blfa predict --bc $bc --theta 0:0.025:1 --smoother exact --dtau best
    rows bc=$bc series=opt blfa optimum --bc $bc --theta 0:0.025:1
    rows bc=$bc series=limit dtau=@dtau_max blfa optimum --bc $bc --theta 0:0.025:1
done
