PANEL_HEIGHT = 1.3
LEFT = 0.7
ACROSS = 0.7
eval layout(3, 3, 0)
set xlabel "α"
set ylabel "2 |R_k|"
set xrange [0:pi]
set xtics @PI_TICS
set logscale y
set format y "10^{%T}"
set yrange [1e-7:0.3]
set ytics 1e-7, 100
unset mytics
set object 1 rectangle from pi / 2, graph 0 to pi, graph 1 behind fill solid noborder fc rgb "#ececec"
set label 1 "LOW" at pi / 4, graph 0.92 center
set label 2 "HIGH" at 3 * pi / 4, graph 0.92 center
do for [theta in "0.2 0.5 0.8"] {
    do for [k = 1:3] {
        factor = word("0.5 1 1.5", k)
        eval panel("ϑ = " . theta . ", " . (k == 2 ? "" : factor . " ") . "Δτ_{OPT}")
        plot rows("theta=" . theta . " factor=" . factor) using "alpha":"amplitude" with impulses lt k lw 0.9
    }
}
