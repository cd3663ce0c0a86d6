SIZES = "64 128 256 512"
PANEL_HEIGHT = 2.1
bc = "neumann"
eval layout(1, 3, 2)
set xtics 0.4
do for [domain in "line circle flower"] { load "plots/lib/constant-steps.gp" }
