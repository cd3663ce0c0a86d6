SOLVERS = "blfa jacobi-gmres ilu ilu-gmres"
array TITLES[4] = ["two grids, Δτ_{OPT}(ϑ)", "BoomerAMG, ℓ_1-Jacobi, GMRES", \
                   "BoomerAMG, ILU(0)", "BoomerAMG, ILU(0), GMRES"]
LEFT = 0.7
ACROSS = 0.2
eval layout(2, 4, 2)
set xlabel "cycle"
set logscale y
set xrange [0:15]
set yrange [1e-12:3]
set xtics 5
set ytics 1e-12, 1000
unset mytics
do for [domain in "circle flower"] {
    set ylabel "relative residual"
    set format y "10^{%T}"
    do for [n in "64 128 256 512"] {
        eval panel(domain . ", N = " . n)
        plot for [k = 1:4] rows(sprintf("domain=%s solver=%s n=%s", domain, word(SOLVERS, k), n)) \
            using "cycle":"relative" with linespoints lt k lw 1.1 title TITLES[k]
        unset ylabel
        set format y ""
    }
}
