FACTORS = "0.5 1 1.5"
PANEL_HEIGHT = 1.4
RIGHT = 0.65
ACROSS = 0.6
eval layout(3, 3, 1)

set xlabel "α"
set ylabel "|G|"
set xrange [0:pi]
set yrange [0:1.6]
set xtics @PI_TICS
set ytics 0.5
eval SHADE_HIGH
do for [bc in CONDITIONS] {
    do for [theta in "0.2 0.5 0.8"] {
        eval panel(named(bc) . ", ϑ = " . theta)
        plot for [k = 1:3] rows(sprintf("series=curve bc=%s theta=%s factor=%s", bc, theta, word(FACTORS, k))) \
            using "alpha":"value" with lines lt k dt int(word("2 1 4", k)) \
            title step_multiple(word(FACTORS, k)), \
            keyentry with boxes @SHADE title "HIGH"
    }
}
unset object 1

eval panel("minimax of (c)")
set xlabel "Δτ"
set xrange [0:6]
set xtics 1
optimum = number("series=optimum", "dtau")
set label 1 "Δτ_{OPT}" at optimum, 0.78 center
set arrow 1 from optimum, 0.66 to optimum, number("series=optimum", "value") nohead lt BLACK lw 0.6 dt 2
set label 2 "α = π/2" at 5.9, 1.35 right
set label 3 "α = π" at 0.3, 1.05
plot for [k = 4:8] rows(sprintf("series=line alpha=%.12f", k * pi / 8)) using "dtau":"value" \
        with lines lt GREY lw 0.6, \
    rows("series=envelope") using "dtau":"value" with lines lt BLACK, \
    rows("series=optimum") using "dtau":"value" with points lt 2 pt 7 ps 0.5
unset label
unset arrow

set xlabel "α_1"
set ylabel "α_2" offset 2.2, 0
set xrange [-pi:pi]
set yrange [-pi:pi]
set xtics @PI_TICS
set ytics @PI_TICS
unset grid
set cbrange [0:1]
set cbtics 0.5 offset -0.6, 0
set object 1 rectangle from -pi / 2, -pi / 2 to pi / 2, pi / 2 front fill empty border rgb "white" lw 1.2
do for [bc in CONDITIONS] {
    eval panel(named(bc) . ", ϑ = 0.5")
    if (bc eq "dirichlet") { unset colorbox } else { set colorbox; set cblabel "G_0 in 3D" }
    set label 1 "LOW" at 0, -0.33 * pi center front boxed
    set label 2 "HIGH" at 0, 3 * pi / 4 center front boxed
    set style textbox opaque noborder margins 1, 1
    plot rows("series=square bc=" . bc) using "alpha":"alpha2":"value" with image
}
