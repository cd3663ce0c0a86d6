# shellcheck shell=sh
# What the experiments of the article's study share.
. experiments/lib/experiment.sh

describe_study() {
    describe "$@" \
        "Unless a command says otherwise: two grids, 2 + 1 sweeps, ghosts first, 3-point rows," \
        "lexicographic Gauss-Seidel, full weighting, zero data, a start uniform in (-1, 1), seed 1." \
        "A measured rho is the mean of the residual's maximum-norm ratios 11 to 15." \
        "dtau is in units of 1 for Dirichlet and of h for Neumann."
}

# steps BC COUNT [LAST]: COUNT constant steps up to LAST, or half of it for Neumann. The default
# reaches past the stable range of the wall.
steps() {
    case $1 in dirichlet) last=${3:-8} ;; *) last=$((${3:-8} / 2)) ;; esac
    echo "$last/$2:$last/$2:$last"
}

# interior_factor DIM N: without ghosts, as predicted by LFA and as measured on the whole box.
interior_factor() {
    rows method=interior blfa twogrid --dim "$1"
    rows method=box blfa measure --dim "$1" --domain box --n "$2"
}

# wall_curves DIM N MEASURED PREDICTED: rho at that many steps, for REL-ALL and REL-BC.
wall_curves() {
    columns method 'bc?' 'smoother?' 'theta?' 'dtau?' rho
    interior_factor "$1" "$2"
    for bc in dirichlet neumann; do
        for smoother in gs exact; do
            wall="--dim $1 --n $2 --bc $bc --smoother $smoother --theta 0,0.2,0.5,0.8"
            # shellcheck disable=SC2086 # several words
            {
                rows method=measured bc=$bc smoother=$smoother \
                    blfa measure --domain wall $wall --dtau "$(steps $bc "$3" 6)"
                rows method=predicted bc=$bc smoother=$smoother \
                    blfa predict $wall --dtau "$(steps $bc "$4" 6)"
            }
        done
    done
}

# curved_columns DIM, then curved_steps DOMAIN BC SIZES STEPS [OPTION]...: rho for constant steps,
# and for each ghost's own optimal step.
curved_columns() {
    columns 'domain?' 'bc?' 'n?' step 'dtau?' rho
    rows step=interior blfa twogrid --dim "$1"
}

curved_steps() {
    domain=$1 bc=$2 sizes=$3 range=$4
    shift 4
    rows domain="$domain" bc="$bc" \
        blfa measure --domain "$domain" --bc "$bc" --n "$sizes" --dtau "opt,$range" "$@"
}

# around_optimum COMMAND BC THETA: runs COMMAND BC THETA FACTOR DTAU below, at and above dtau_opt.
around_optimum() {
    optimum=$(cell dtau blfa optimum --bc "$2" --theta "$3")
    for factor in 0.5 1 1.5; do
        "$@" "$factor" "$factor*$optimum"
    done
}
