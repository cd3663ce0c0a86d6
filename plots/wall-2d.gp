load "plots/lib/wall.gp"
