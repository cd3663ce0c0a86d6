ACROSS = 0.6
PANEL_HEIGHT = (WIDTH - LEFT - RIGHT - 2 * ACROSS) / 3
eval layout(2, 3, 2)
unset grid
set xlabel "x"
set ylabel "y"
set xrange [-1.08:1.08]
set yrange [-1.08:1.08]
set xtics 1
set ytics 1
nodes(domain, kind) = rows("domain=" . domain . " kind=" . kind)
# Every domain is star-shaped about the origin, so sorting by angle joins up its boundary.
outline(domain) = nodes(domain, "boundary") \
    . " | awk -v OFS='\\t' '{ print NR == 1 ? -4 : atan2($4, $3), $3, $4 }' | sort -g"
internal = "with points lt 1 pt 7"
ghost = "with points lt 2 pt 5"
inactive = "with points lt GREY pt 2"
projection = "with points lt BLACK pt 7 ps 0.22"
stencil = "with points lt 3 pt 6 ps 0.9"

do for [domain in "wall line circle flower ellipsoid"] {
    eval panel(domain . (domain eq "ellipsoid" ? " at z = 0" : ""))
    plot nodes(domain, "internal") using "x":"y" @internal ps 0.08 notitle, \
        nodes(domain, "ghost") using "x":"y" @ghost ps 0.15 notitle, \
        outline(domain) using "x":"y" with lines lt BLACK lw 0.6 notitle, \
        keyentry @internal title "internal node", keyentry @ghost title "ghost", \
        keyentry @inactive title "inactive node", keyentry @projection title "projection", \
        keyentry with lines lt BLACK lw 0.6 title "boundary", \
        keyentry @stencil title "one ghost’s stencil"
}

eval panel("flower, close-up")
set xrange [0.345:0.845]
set yrange [-0.095:0.405]
set xtics 0.25
set ytics 0.25
plot outline("flower") using "x":"y" with lines lt BLACK lw 0.6, \
    nodes("close-up", "projection") using "x":"y":(column("projection_x") - column("x")): \
        (column("projection_y") - column("y")) with vectors nohead lt BLACK lw 0.6, \
    nodes("close-up", "internal") using "x":"y" @internal ps 0.35, \
    nodes("close-up", "ghost") using "x":"y" @ghost ps 0.35, \
    nodes("close-up", "inactive") using "x":"y" @inactive ps 0.3, \
    nodes("close-up", "projection") using "projection_x":"projection_y" @projection, \
    rows("domain=close-up") using "x":(abs(column("weight")) > 0 ? column("y") : NaN) @stencil
