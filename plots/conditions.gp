# The example conditions side by side.
eval layout(2, 2, 2)

FILES = "robin oblique wentzell dirichlet4 averaged"
NAMES = "Robin oblique Wentzell '4-point Dirichlet' 'averaged (fails)'"
STABLE = 4
of(what, i) = rows("what=" . what . " condition=" . word(FILES, i))

eval SHADE_HIGH
set label 1 "LOW" at first pi / 4, graph 0.92 center
set label 2 "HIGH" at first 3 * pi / 4, graph 0.92 center
set xlabel "α"; set xrange [0:pi]; set xtics @PI_TICS
set ylabel "Re G_0"; set yrange [-0.4:1.5]; set xzeroaxis lt BLACK lw 0.5
eval panel("symbol at ϑ = 0.5")
plot for [i = 1:words(FILES)] of("symbol", i) using "alpha":"g0_re" \
    with linespoints lt i pointinterval 8 title word(NAMES, i)

unset object 1; unset label; unset xzeroaxis
set xlabel "ϑ"; set xrange [0:1]; set xtics 0.2
set ylabel "Δτ_{OPT} / h^{order}"; set yrange [0:*]
eval panel("optimal step")
plot for [i = 1:STABLE] of("explore", i) using "theta":"dtau" with linespoints lt i pointinterval 2

set ylabel "μ"
eval panel("smoothing factor")
plot for [i = 1:STABLE] of("explore", i) using "theta":"mu" with linespoints lt i pointinterval 2

# Robin's marks are larger, since the others cover them at the interior rate.
set ylabel "ρ"
eval panel("predicted (lines) and measured (marks)")
plot for [i = 1:STABLE] of("explore", i) using "theta":(cut(column("rho_predicted"))) with lines lt i, \
    for [i = 1:STABLE] of("explore", i) using "theta":(cut(column("rho_measured"))) \
        with points lt i ps (i == 1 ? 0.6 : 0.35)
