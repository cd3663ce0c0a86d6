# The median seconds of each phase, and the whole as a multiple of one triad over the unknowns.
BEGIN {
    print "group", "phase", "seconds", "share", "triads"
    phases = split("geometry factor interior boundary coarsest", phase, " ")
    groups = distinct(raw, "", "group", group_name)
    for (g = 1; g <= groups; g++) {
        runs = "group=" group_name[g]
        rest = total = median(raw, runs, "setup_seconds+solve_seconds")
        triad = median(raw, runs, "triad_seconds")
        for (p = 1; p <= phases; p++) {
            seconds = median(raw, runs, phase[p] "_seconds")
            rest -= seconds
            print group_name[g], phase[p], seconds, seconds / total, seconds / triad
        }
        print group_name[g], "other", rest, rest / total, rest / triad
        print group_name[g], "total", total, 1, total / triad
    }
}
