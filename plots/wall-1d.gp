THETAS = "0 0.2 0.5 0.8"
interior = number("method=interior", "rho")
eval layout(2, 2, 2)
set ylabel "ρ"
set yrange [0:1.02]
do for [points in "3 2"] {
    if (points eq "3") { set xrange [0:6] } else { set logscale x; set xrange [0.1:1000] }
    do for [bc in CONDITIONS] {
        eval panel(named(bc) . ", " . points . "-point row")
        set xlabel step_label(bc)
        plot for [k = 1:4] rows("bc=" . bc . " points=" . points . " theta=" . word(THETAS, k)) \
                using "dtau":(cut(column("rho"))) with linespoints lt k pointnumber 12 \
                title "ϑ = " . word(THETAS, k), \
            interior @INTERIOR_LINE title "interior LFA"
    }
}
