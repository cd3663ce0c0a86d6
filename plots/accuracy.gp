KINDS = CONDITIONS . " robin"
LEFT = 0.7
ACROSS = 0.75
eval layout(2, 2, 1)
set xlabel "N"
set ylabel "maximum error"
set logscale xy
set format y "10^{%T}"
unset mxtics

do for [problem in "star sphere"] {
    eval panel(problem eq "star" ? "Johansen and Colella’s star" : "Basilisk’s sphere")
    coarsest = number("problem=" . problem, "n")
    ours = "source=blfa problem=" . problem
    set xtics coarsest, 2
    set xrange [coarsest / 1.2:coarsest * (problem eq "star" ? 16 : 8) * 1.2]
    level = number(ours . sprintf(" n=%.0f", 4 * coarsest), "error_max") / 3
    plot rows(ours) using "n":"error_max" with linespoints lt 1 title "Dirichlet", \
        for [k = 2:3] keyentry with linespoints lt k title named(word(KINDS, k)), \
        rows("source=published problem=" . problem) using "n":"error_max" \
            with linespoints lt BLACK lw 1 title "published", \
        level * (4 * coarsest / x) ** 2 with lines lt GREY dt 2 title "N^{−2}"
}

set xtics 64, 2
set xrange [64 / 1.2:1024 * 1.2]
do for [error in "error_max error_gradient"] {
    eval panel("flower, " . (error eq "error_max" ? "solution" : "gradient"))
    level = number("problem=flower bc=dirichlet n=256", error) / 3
    plot for [k = 1:3] rows("problem=flower bc=" . word(KINDS, k)) using "n":(column(error)) \
            with linespoints lt k, \
        level * (256 / x) ** 2 with lines lt GREY dt 2
}
