# Above, one sweep's amplification of each mode; below, the two-grid factor on the low frequencies.
PANEL_HEIGHT = 1.37; LEFT = 0.58; RIGHT = 0.62; ACROSS = 0.6; DOWN = 0.7
eval layout(2, 3, 2)
eval key_below_top(0.04, 1)

SMOOTHERS = "jacobi gs rb"
peak(i) = "what=peak smoother=" . word(SMOOTHERS, i)
name(i) = i == 1 ? sprintf("Jacobi, ω = %.2g", number(peak(1), "omega")) \
    : i == 2 ? "Gauss–Seidel" : "red–black"
map(i) = rows("what=map smoother=" . word(SMOOTHERS, i))
MARK = 'with points pt 6 ps 0.6 lw 1.5 lc rgb "#D55E00"'

unset grid
set tics out
set xlabel "θ_1"
set ylabel "θ_2" offset 2.4, 0
set cbtics offset -0.6, 0

set xrange [-pi:pi]
set yrange [-pi:pi]
set xtics @PI_TICS
set ytics @PI_TICS
set cbrange [0:1]
set object 1 rectangle from -pi / 2, -pi / 2 to pi / 2, pi / 2 front \
    fillstyle empty border rgb "white" lw 0.8 dt 2
do for [i = 1:3] {
    if (i == 3) { set colorbox; set cblabel "amplification" offset 0.3, 0 } else { unset colorbox }
    eval panel(sprintf("μ = %.3f", number(peak(i), "mu")))
    set label 1 name(i) at graph 0.5, 1 center offset 0, 2.4
    plot map(i) using "theta1":"theta2":"amplification" with image notitle, \
        rows(peak(i)) using "mu_theta1":"mu_theta2" @MARK title "where μ or ρ is reached", \
        keyentry with lines lt GREY dt 2 title "edge of the low frequencies"
}

unset object 1
unset label 1
HALF_TICS = '("−π/2" -pi / 2, "0" 0, "π/2" pi / 2)'
set xrange [-pi / 2:pi / 2]
set yrange [-pi / 2:pi / 2]
set xtics @HALF_TICS
set ytics @HALF_TICS
do for [i = 1:3] {
    if (i == 3) { set colorbox; set cblabel "ρ(θ) / ρ" } else { unset colorbox }
    rho = number(peak(i), "rho")
    eval panel(sprintf("ρ = %.3f", rho))
    plot map(i) using "theta1":"theta2":(column("rho") / rho) with image, \
        rows(peak(i)) using "theta1":"theta2" @MARK
}
