PANEL_HEIGHT = 2.4
RIGHT = 0.85
eval layout(1, 2, 1)
set xlabel "ϑ"
set xrange [0:1]
set cblabel "predicted ρ, REL-ALL"
set cbrange [0:1]
set palette negative
BESIDE = "user origin 1 - 0.72 / WIDTH, BOTTOM / HEIGHT size 0.12 / WIDTH, PANEL_HEIGHT / HEIGHT"
unset grid
set tics front out
do for [bc in CONDITIONS] {
    eval panel(named(bc))
    set ylabel step_label(bc)
    last = bc eq "dirichlet" ? 8 : 4
    set yrange [0:last]
    if (bc eq "dirichlet") { unset colorbox } else { set colorbox @BESIDE }
    series(name) = rows("bc=" . bc . " series=" . name)
    plot series("map") using "theta":"dtau":(cut(column("rho"))) with image notitle, \
        series("limit") using "theta":"dtau" with lines lt 2 lw 2 title "BLFA stability limit", \
        series("opt") using "theta":"dtau" with lines lt BLACK title "BLFA: Δτ_{OPT}(ϑ)", \
        series("best") using "theta":"dtau" with lines lt BLACK dt 2 title "half-space best, REL-BC"
}
