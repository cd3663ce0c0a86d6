SOLVERS = "blfa pfmg-cg boomeramg-cg"
PANEL_HEIGHT = 2.1
LEFT = 0.7
ACROSS = 0.75
eval layout(1, 2, 1)
set xlabel "N"
set ylabel "ns for each unknown"
set logscale xy
set xtics 32, 2
unset mxtics
set yrange [10:1e4]
do for [dim = 2:3] {
    eval panel(dim == 2 ? "circle" : "ellipsoid")
    set xrange [(dim == 2 ? 128 : 32) / 1.2:(dim == 2 ? 2048 : 256) * 1.2]
    plot for [k = 1:3] rows("case=" . word(SOLVERS, k)) \
        using "n":(strcol("group")[1:1] == dim ? column("ns_per_unknown") : NaN) with linespoints lt k \
        title word("blfa PFMG-CG BoomerAMG-CG", k)
}
