SIZES = "32 64 128"
PANEL_HEIGHT = 2.1
domain = "ellipsoid"
eval layout(1, 2, 2)
do for [bc in CONDITIONS] { load "plots/lib/constant-steps.gp" }
