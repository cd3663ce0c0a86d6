# The two-grid factor, predicted and measured: against ϑ, and against the step.
eval layout(1, 2, 2)
eval THETA_AXIS
set ylabel "ρ"

stats [*:*] $summary using (cut(column("rho_predicted"))) nooutput
if (STATS_max < 0.75) { set yrange [0:1.25 * STATS_max + 0.01 < * < 1.02] } else { set yrange [0:1.02] }
eval panel("against ϑ")
plot $summary using "theta":(cut(column("rho_predicted"))) with linespoints lt 1 pt 1 ps 0.25 \
        title "predicted, Δτ_{OPT}", \
    $summary using "theta":(cut(column("rho_measured"))) with points lt 1 title "measured, Δτ_{OPT}", \
    $summary using "theta":(cut(column("best_predicted"))) with linespoints lt 2 dt 2 pt 1 ps 0.25 \
        title "predicted, best step", \
    $summary using "theta":(cut(column("best_measured"))) with points lt 2 pt 4 ps 0.5 \
        title "measured, best step", \
    INTERIOR @INTERIOR_LINE title "interior alone"

unset object
set xlabel STEP
if (MIDDLE_STEP > 0) { set xrange [0:*] } else { set xrange [*:0] }
set yrange [0:1.02]
set arrow from MIDDLE_STEP, graph 0 to MIDDLE_STEP, graph 1 nohead lt 1 dt 3
set label "Δτ_{OPT}" at MIDDLE_STEP, graph 0.92 offset 0.5, 0 textcolor lt 1
eval panel(sprintf("against the step, ϑ = %.4g", MIDDLE))
plot $rates using "dtau":(cut(column("rho_predicted"))) with lines lt BLACK, \
    $rates using "dtau":(cut(column("rho_measured"))) with points lt BLACK pt 7 ps 0.35, \
    INTERIOR @INTERIOR_LINE
