# Puts each measured rho of prediction.sh beside its prediction.

function point(row) {
    return cell(raw, row, "dim") OFS cell(raw, row, "n") OFS cell(raw, row, "bc") OFS \
        sprintf("%.10g\t%.10g", number(raw, row, "theta"), number(raw, row, "dtau"))
}

BEGIN {
    for (r = select(raw, "method=predicted", chosen); r > 0; r--)
        predicted[point(chosen[r])] = number(raw, chosen[r], "rho")
    print "dim", "n", "bc", "theta", "dtau", "rho_measured", "rho_predicted", "difference"
    count = select(raw, "method=measured", chosen)
    for (r = 1; r <= count; r++) {
        key = point(chosen[r])
        if (!(key in predicted))
            die("no prediction at " key)
        measured = number(raw, chosen[r], "rho")
        print key, measured, predicted[key], predicted[key] - measured
    }
}
