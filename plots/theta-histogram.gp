LEFT = 0.65
ACROSS = 0.8
eval layout(1, 2, 0)
set xlabel "ϑ"
set ylabel "share of ghosts"
set boxwidth 0.9 relative
do for [domain in "circle flower"] {
    bins = "domain=" . domain
    eval panel(sprintf("%s, %.0f ghosts", domain, number(bins, "count") / number(bins, "fraction")))
    plot [0:1] [0:0.07] rows(bins) using "theta":"fraction" with boxes lt 1 fill solid noborder
}
