DOWN = 1.15
eval layout(2, 2, 2)
set ylabel "ρ at Δτ_{OPT}"

set xlabel "ϑ"
set xrange [0:0.95]
set yrange [0:1.02]
do for [bc in CONDITIONS] {
    eval panel("sweep order, 2D wall, " . named(bc))
    plot for [s = 1:2] for [k = 1:2] rows(sprintf("bc=%s choice=ghosts-%s smoother=%s", bc, \
                                                  word("first last", k), word("gs exact", s))) \
        using "theta":(cut(column("rho"))) with linespoints lt k dt s pt (2 * (4 - k) + 2 - s) \
        title "ghosts " . word("first last", k) . ", " . named(word("gs exact", s))
}

DOMAINS = "circle flower ellipsoid"
set xlabel "N"
set logscale x 2
set xrange [28:580]
do for [bc in CONDITIONS] {
    eval panel("symbol, " . named(bc))
    if (bc eq "dirichlet") { eval key_below_top(top(2) + PANEL_HEIGHT + 0.5, 2) }
    plot for [k = 1:3] for [m = 1:2] rows(sprintf("bc=%s domain=%s choice=%s", bc, word(DOMAINS, k), \
                                                  word("exponential discrete", m))) \
        using "n":(cut(column("rho"))) with linespoints lt k + 2 dt m pt (2 * k + 8 - m) \
        title word(DOMAINS, k) . ", " . word("exponential discrete", m)
}
