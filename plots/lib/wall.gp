# Measured (markers) and predicted (lines) rho against the step on the wall.
THETAS = "0 0.2 0.5 0.8"
interior = number("method=interior", "rho")
eval layout(2, 2, 2)
set ylabel "ρ"
set yrange [0:1.02]
do for [smoother in "gs exact"] {
    do for [bc in CONDITIONS] {
        eval panel(named(bc) . ", " . named(smoother))
        set xlabel step_label(bc)
        set xrange [0:bc eq "dirichlet" ? 6 : 3]
        curve(method, k) = rows(sprintf("method=%s bc=%s smoother=%s theta=%s", \
                                        method, bc, smoother, word(THETAS, k)))
        plot interior @INTERIOR_LINE notitle, \
            for [k = 1:4] curve("predicted", k) using "dtau":"rho" with lines lt k lw 1 notitle, \
            for [k = 1:4] curve("measured", k) using "dtau":(cut(column("rho"))) with points lt k notitle, \
            for [k = 1:4] keyentry with linespoints lt k title "ϑ = " . word(THETAS, k), \
            keyentry with points lt BLACK pt 7 ps 0.35 title "measured", \
            keyentry with lines lt BLACK lw 1 title "half-space LFA", \
            keyentry @INTERIOR_LINE title "interior LFA"
    }
}
