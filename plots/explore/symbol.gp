# G0 over the tangential frequency, and |G| at the optimal step.
PANEL_HEIGHT = 1.5; ACROSS = 0.7; LEFT = 0.65
eval layout(1, HAS_STEP ? 3 : 2, 1)

unset object
eval SHADE_HIGH
set object 2 rectangle from first -pi, graph 0 to first -pi / 2, graph 1 behind @SHADE
set xlabel "α"
set xrange [-pi:pi]
set xtics @PI_TICS
set xzeroaxis lt BLACK lw 0.5
at(i, name) = abs(column("theta") - THETAS[i]) < 1e-13 ? column(name) : NaN
CURVES = 'for [i = 1:|THETAS|] $symbol using "alpha":(at(i, NAME)) with lines lt i dt i'

# Both parts share one scale, so that a real symbol shows as such.
stats [*:*] [*:*] $symbol using (abs(column("g0_re"))):(abs(column("g0_im"))) nooutput
SIZE = 1.05 * (STATS_max_x > STATS_max_y ? STATS_max_x : STATS_max_y > 0 ? STATS_max_y : 1)
set yrange [-SIZE:SIZE]

NAME = "g0_re"; set ylabel "Re G_0"
eval panel("real part")
plot @CURVES title sprintf("ϑ = %.4g", THETAS[i]), keyentry with boxes @SHADE title "HIGH"

NAME = "g0_im"; set ylabel "Im G_0"
eval panel("imaginary part")
plot @CURVES

if (!HAS_STEP) { unset multiplot; unset output; exit }
NAME = "g_abs"; set ylabel "|G|"
set yrange [0:1 < * < 2]
eval panel("at Δτ_{OPT}")
plot @CURVES
