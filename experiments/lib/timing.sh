# shellcheck shell=sh
# What the benchmark's parts share. A part defines `round`, which runs each of its cases once.
. experiments/lib/experiment.sh

# Huge pages speed up the peers by a fifth, so every program gets them.
export GLIBC_TUNABLES=glibc.malloc.hugetlb=1

# with_peak COMMAND...: its row, with the largest process's peak memory as a last column.
with_peak() {
    /usr/bin/time -f %M -o "$raw.peak" "$@" >"$raw.row" </dev/null
    echo peak_kib | cat - "$raw.peak" | paste "$raw.row" -
    rm -f "$raw.peak" "$raw.row"
}

ours() {
    with_peak "$BUILD/blfa" solve --format tsv "$@"
}

# on_ranks COUNT OPTION...
on_ranks() {
    ranks=$1
    shift
    with_peak mpirun --oversubscribe -n "$ranks" "$BUILD/blfa-mpi" solve --format tsv "$@"
}

# model DIM N OPTION...: ours on -Laplace(u) = 1, u = 0, in the circle or the ellipsoid.
model() {
    case $1 in 2) domain=circle ;; *) domain=ellipsoid ;; esac
    cells=$2
    shift 2
    ours --domain $domain --n "$cells" --f "${source:-1}" "$@"
}

# peer CORES pfmg|boomeramg DIM N [SWEEPS LEAN VARIED]: by default with the quickest tuning.
peer() {
    cores=$1
    shift
    [ $# -gt 3 ] || set -- "$@" 1 1 1
    if [ "$cores" -eq 1 ]; then
        "$BUILD/peer" "$@"
    else
        mpirun -n "$cores" "$BUILD/peer" "$@" </dev/null
    fi
}

# size DIM: the N of the headline problem.
size() {
    case $1 in 2) echo 2048 ;; *) echo 256 ;; esac
}

# timed GROUP CASE N GOAL COMMAND...: one run. Its ratios are to the first case of its group.
# GOAL is - or a selection on the ratios and bytes_per_unknown, with commas for spaces.
timed() {
    group=$1 name=$2 cells=$3 goal=$4
    shift 4
    rows group="$group" case="$name" n="$cells" goal="$goal" "$@"
}

rounds() {
    columns group case n goal unknowns cycles residual 'error_max?' peak_kib \
        setup_seconds solve_seconds 'geometry_seconds?' 'factor_seconds?' 'interior_seconds?' \
        'boundary_seconds?' 'coarsest_seconds?' 'triad_seconds?'
    for _ in $(seq "$1"); do
        round
    done
}

describe_machine() {
    describe "$@" "$(nproc) cores of$(sed -n '/^model name/{s/.*://p;q;}' /proc/cpuinfo), $(uname -m)."
}

# benchmark ROUNDS SUMMARY LINE...: runs the rounds, and prints experiments/derived/SUMMARY.awk's table.
benchmark() {
    count=${ROUNDS:-$1} summary=$2
    shift 2
    describe_machine "$@" "Medians of $count alternating runs; seconds are set-up plus solve."
    collect rounds "$count"
    derive "experiments/derived/$summary.awk"
}
