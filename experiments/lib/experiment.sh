# shellcheck shell=sh
# Sourced by every experiment, from the top folder. An experiment prints its table.
set -eu
export LC_ALL=C
: "${BUILD:=build}"
tab=$(printf '\t')

blfa() {
    "$BUILD/blfa" "$@" --format tsv
}

# describe LINE...: names the set-up.
describe() {
    printf '# %s\n' "$@"
}

# columns NAME...: starts the table. NAME? may be absent from some commands, and is then nan.
columns() {
    TABLE_COLUMNS=$*
    export TABLE_COLUMNS
    echo "$*" | tr -d '?' | tr ' ' '\t'
}

# rows [COLUMN=TEXT | COLUMN=@OTHER]... COMMAND...: adds the rows that COMMAND prints, and records
# it in the set-up. Columns that it lacks are given as text, or taken from one by another name.
rows() {
    tags=
    while case $1 in *=*) true ;; *) false ;; esac; do
        tags=$tags$tab$1
        shift
    done
    describe "$*"
    output=$("$@")
    printf '%s\n' "$output" | TAGS=$tags awk -f experiments/lib/columns.awk
}

# derive PROGRAM [AWK OPTION]...: runs awk statements that read tables through table.awk.
derive() {
    program=$1
    shift
    awk -v OFS='\t' -v OFMT=%.10g -v CONVFMT=%.10g "$@" "$(cat experiments/lib/table.awk) $program"
}

# Open MPI on this machine alone, through shared memory; also as root, as in a container.
export OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_plm=isolated \
    OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_oob_tcp_if_include=lo \
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
