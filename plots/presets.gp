KINDS = CONDITIONS . " robin"
PANEL_HEIGHT = 2.1
eval layout(1, 3, 2)
set xlabel "N"
set ylabel "ρ"
set logscale x 2
set yrange [0:0.5]
set autoscale xfix
set offsets graph 0.05, graph 0.05
do for [domain in "circle flower ellipsoid"] {
    eval panel(domain)
    if (domain eq "ellipsoid") { set xtics 32, 2 } else { set xtics 64, 4 }
    plot for [k = 1:3] for [p = 1:2] \
            rows(sprintf("preset=%s domain=%s bc=%s", word("fast study", p), domain, word(KINDS, k))) \
            using "n":(cut(column("rho"))) with linespoints lt k lw 1.1 dt p pt (word("7 5 9", k) + 1 - p) \
            title named(word(KINDS, k)) . ", " . word("fast study", p)
}
