# One panel: rho against a constant step, and as level lines rho with each ghost's optimal step.
# Set domain, bc and SIZES first.
runs(k, step) = sprintf("domain=%s bc=%s n=%s step=%s", domain, bc, word(SIZES, k), step)
array optimal[words(SIZES)]
do for [k = 1:words(SIZES)] { optimal[k] = number(runs(k, "opt"), "rho") }
interior = number("step=interior", "rho")

eval panel(domain . ", " . named(bc))
set xlabel step_label(bc)
set ylabel "ρ"
set yrange [0:1.02]
set autoscale xfix
plot for [k = 1:words(SIZES)] rows(runs(k, "constant")) using "dtau":(cut(column("rho"))) \
        with linespoints lt k lw 1.1 title "N = " . word(SIZES, k), \
    for [k = 1:words(SIZES)] optimal[k] with lines lt k lw 1.1 dt 2 notitle, \
    keyentry with lines lt BLACK lw 1.1 title "constant Δτ", \
    keyentry with lines lt BLACK lw 1.1 dt 2 title "Δτ_{OPT}(ϑ)", \
    interior @INTERIOR_LINE title "interior LFA"
