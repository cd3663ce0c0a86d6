LEFT = 0.7
ACROSS = 0.8
eval layout(2, 2, 1)
set xlabel "measured ρ"
set xrange [0:0.6]
do for [view = 1:2] {
    do for [dim in "2 3"] {
        eval panel(sprintf("%sD, N = %.0f", dim, number("dim=" . dim, "n")))
        points(k) = rows("rho_measured<0.6 dim=" . dim . " bc=" . word(CONDITIONS, k))
        centre(x) = view == 1 ? x : 0
        set ylabel view == 1 ? "predicted ρ" : "predicted − measured"
        set yrange [view == 1 ? 0 : -0.1:view == 1 ? 0.7 : 0.1]
        plot sample [t = -0.1:0.6] "+" using 1:(centre($1) - 0.03):(centre($1) + 0.03) with filledcurves \
                fill solid noborder lc rgb "#e2e2e2" title "within 0.03", \
            centre(x) + 0.06 with lines lt GREY dt 2 title "within 0.06", \
            centre(x) - 0.06 with lines lt GREY dt 2 notitle, \
            for [k = 1:2] points(k) \
                using "rho_measured":(column(view == 1 ? "rho_predicted" : "difference")) \
                with points lt k ps 0.25 title named(word(CONDITIONS, k))
    }
}
