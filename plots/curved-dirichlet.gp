SIZES = "64 128 256 512"
PANEL_HEIGHT = 2.1
bc = "dirichlet"
eval layout(1, 2, 2)
do for [domain in "circle flower"] { load "plots/lib/constant-steps.gp" }
