# The style of every figure, loaded before its script. Lengths are in inches.
# Whoever loads it defines device(width, height): the commands that set the terminal and output.
set encoding utf8
set datafile separator tab
set datafile columnheaders

cut(rho) = rho > 1 ? 1 : rho

# ---- Layout: `eval layout(ROWS, COLUMNS, LINES OF KEY)`, then `eval panel(TITLE)` for each. ----
# The first panel's key stands above the figure, so that it never covers data.
# A script may change these lengths first.

WIDTH = 6.5; PANEL_HEIGHT = 1.75
LEFT = 0.6; RIGHT = 0.2; BOTTOM = 0.45; ACROSS = 0.65; DOWN = 0.72
top(keys) = 0.28 + 0.17 * keys + (keys > 0 ? 0.05 : 0)
height(r, keys) = BOTTOM + r * PANEL_HEIGHT + (r - 1) * DOWN + top(keys)
key_below_top(inches, lines) = sprintf("set key at screen 0.5, 1 - %f / HEIGHT center top ", inches) \
    . sprintf("vertical Left reverse samplen 3 spacing 1.15 width 1 maxrows %d", lines)
layout(r, c, keys) = sprintf("HEIGHT = %f; PANEL = 0; ", height(r, keys)) \
    . device(WIDTH, height(r, keys)) . "; " \
    . sprintf("set multiplot layout %d, %d margins LEFT / WIDTH, 1 - RIGHT / WIDTH, ", r, c) \
    . sprintf("BOTTOM / HEIGHT, 1 - %f / HEIGHT ", top(keys)) \
    . "spacing ACROSS / WIDTH, DOWN / HEIGHT; " \
    . (keys > 0 ? key_below_top(0.04, keys) : "unset key")
panel(text) = "PANEL = PANEL + 1; if (PANEL > 1) { unset key }; " \
    . "set title '(' . 'abcdefghijkl'[PANEL:PANEL] . ') " . text . "' offset 0, -0.6"

# ---- Okabe and Ito's colours, which colour-blind readers can tell apart, each with its marker ----

set linetype 1 lc rgb "#0072B2" lw 1.4 pt 7 ps 0.35
set linetype 2 lc rgb "#D55E00" lw 1.4 pt 5 ps 0.32
set linetype 3 lc rgb "#009E73" lw 1.4 pt 9 ps 0.42
set linetype 4 lc rgb "#CC79A7" lw 1.4 pt 13 ps 0.42
set linetype 5 lc rgb "#E69F00" lw 1.4 pt 11 ps 0.42
set linetype 6 lc rgb "#56B4E9" lw 1.4 pt 15 ps 0.38
set linetype 7 lc rgb "#000000" lw 1.4 pt 6 ps 0.45
set linetype 8 lc rgb "#777777" lw 1.0 pt 4 ps 0.4
set linetype cycle 8
BLACK = 7; GREY = 8
set dashtype 2 (5, 4)
set dashtype 3 (1, 3)
set dashtype 4 (7, 3, 1, 3)
# Viridis, by van der Walt and Smith.
set palette defined (0 "#440154", 1 "#472d7b", 2 "#3b528b", 3 "#2c728e", 4 "#21918c", \
    5 "#28ae80", 6 "#5ec962", 7 "#addc30", 8 "#fde725")

# The interior factor is always this line, and HIGH always this shade.
INTERIOR_LINE = "with lines lt BLACK lw 1.2 dt 3"
SHADE = 'fill solid noborder fc rgb "#ececec"'
SHADE_HIGH = "set object 1 rectangle from first pi / 2, graph 0 to first pi, graph 1 behind " . SHADE

set border lw 0.7
set tics scale 0.5 nomirror
set xtics offset 0, 0.3
set ytics offset 0.4, 0
set xlabel offset 0, 0.8
set ylabel offset 0.6, 0
set grid back lt 1 lc rgb "#ececec" lw 0.4
set format "%h"
set minussign

# ---- Words ----

CONDITIONS = "dirichlet neumann"
named(word) = word eq "dirichlet" ? "Dirichlet" : word eq "neumann" ? "Neumann" \
    : word eq "robin" ? "Robin" : word eq "gs" ? "REL-ALL" : word eq "exact" ? "REL-BC" : word
step_label(bc) = bc eq "dirichlet" ? "Δτ" : "Δτ / h"
step_multiple(factor) = "Δτ = " . (factor eq "1" ? "" : factor . " ") . "Δτ_{OPT}"
PI_TICS = '("−π" -pi, "−π/2" -pi / 2, "0" 0, "π/2" pi / 2, "π" pi)'
