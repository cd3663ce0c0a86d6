eval layout(2, 2, 3)
set xlabel "ϑ"
set xrange [-0.02:0.92]
set yrange [0:*]
do for [dim in "2 3"] {
    do for [bc in CONDITIONS] {
        wall = "dim=" . dim . " bc=" . bc
        eval panel(sprintf("%sD, %s, N = %.0f", dim, named(bc), number(wall, "n")))
        set ylabel step_label(bc)
        plot rows(wall) using "theta":"band_low":"band_high" with filledcurves \
                fill solid noborder lc rgb "#d4e8f5" title "REL-ALL within 0.02 of its best", \
            "" using "theta":"hole_low":(column("theta") - 0.015):(column("theta") + 0.015):"hole_low":"hole_high" \
                with boxxyerror fc rgb "white" fill solid border rgb "#9dc3de" lw 0.8 \
                title "a gap in that band", \
            "" using "theta":"dtau_continuous" with lines lt GREY dt 2 lw 1.4 notitle, \
            "" using "theta":"dtau_opt" with lines lt 1 notitle, \
            "" using "theta":"dtau_predicted" with lines lt 2 dt 4 notitle, \
            "" using "theta":"dtau_measured" with points lt BLACK title "measured best, REL-BC", \
            keyentry with lines lt 1 title "BLFA: Δτ_{OPT}(ϑ)", \
            keyentry with lines lt GREY dt 2 lw 1.4 title "BLFA with continuous p", \
            keyentry with lines lt 2 dt 4 title "half-space best, REL-BC"
    }
}
