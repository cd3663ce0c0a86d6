# The optimal step within the stable range, and its smoothing factor.
eval layout(1, 2, 1)
eval THETA_AXIS

# Next to an unstable ϑ the steps grow without bound, so the listed ones set the scale.
stats [*:*] $summary using (column("dtau_min")):(column("dtau_max")) nooutput
set yrange [1.05 * STATS_min_x:1.05 * STATS_max_y]
set ylabel STEP
eval panel("step")
plot $steps using "theta":"dtau_min":"dtau_max" with filledcurves \
        fillcolor rgb "#d5e7f3" title "stable", \
    $steps using "theta":"dtau" with lines lt 1 title "Δτ_{OPT}: least μ", \
    $summary using "theta":"dtau" with points lt 1 notitle, \
    $summary using "theta":"dtau_best" with points lt 2 pt 4 ps 0.5 title "least predicted ρ"

set yrange [0:1]
set ylabel "μ"
eval panel("smoothing factor at Δτ_{OPT}")
plot $steps using "theta":"mu" with lines lt 1, $summary using "theta":"mu" with points lt 1
