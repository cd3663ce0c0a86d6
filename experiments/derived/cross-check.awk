# One row for each wall and theta, from the runs of cross-check.sh.

# The step between two neighbouring rows at which rho, interpolated, equals `level`.
function crossing(row, level,    before, step) {
    before = number(raw, row - 1, "rho")
    step = number(raw, row - 1, "dtau")
    return step + (level - before) / (number(raw, row, "rho") - before) \
        * (number(raw, row, "dtau") - step)
}

# The ends of the steps whose rho is at most `level`, and of the widest hole between them.
function band(sweep, level,    rows, count, ends, found, widest, i) {
    count = select(raw, sweep, rows)
    for (i = 2; i <= count; i++)
        if ((number(raw, rows[i], "rho") > level) != (number(raw, rows[i - 1], "rho") > level))
            ends[++found] = crossing(rows[i], level)
    if (!found || found % 2)
        die("the band reaches past the steps tried at " sweep)
    for (i = 2; i < found; i += 2)
        if (!widest || ends[i + 1] - ends[i] > ends[widest + 1] - ends[widest])
            widest = i
    return ends[1] OFS ends[found] OFS (widest ? ends[widest] OFS ends[widest + 1] : "nan" OFS "nan")
}

function summarise(dim, bc, theta,    wall, optimal, measured, predicted, floor) {
    wall = "theta=" theta " dim=" dim " bc=" bc " method="
    optimal = value(raw, wall "discrete", "dtau")
    measured = value(raw, wall "exact step=best", "dtau")
    predicted = value(raw, wall "predicted", "dtau")
    floor = least(raw, wall "gs step=constant", "rho")
    print dim, value(raw, wall "gs", "n"), bc, theta + 0,
        optimal, value(raw, wall "continuous", "dtau"), predicted, measured,
        optimal / measured - 1, predicted / measured - 1, band(wall "gs step=constant", floor + BAND),
        value(raw, wall "exact step=opt", "rho"), value(raw, wall "exact step=best", "rho"),
        value(raw, wall "gs step=opt", "rho"), floor
}

BEGIN {
    BAND = 0.02
    print "dim", "n", "bc", "theta",
        "dtau_opt", "dtau_continuous", "dtau_predicted", "dtau_measured",
        "gap_opt", "gap_predicted", "band_low", "band_high", "hole_low", "hole_high",
        "rho_bc_at_opt", "rho_bc_best", "rho_all_at_opt", "rho_all_best"
    conditions = distinct(raw, "", "bc", condition)
    positions = distinct(raw, "method=discrete", "theta", position)
    for (d = 2; d <= 3; d++)
        for (c = 1; c <= conditions; c++)
            for (t = 1; t <= positions; t++)
                summarise(d, condition[c], position[t])
}
