# The median seconds of each command, against its limit.
BEGIN {
    print "case", "seconds", "limit", "verdict"
    cases = distinct(raw, "", "case", case_name)
    for (c = 1; c <= cases; c++) {
        seconds = median(raw, "case=" case_name[c], "seconds")
        limit = value(raw, "case=" case_name[c], "limit")
        print case_name[c], seconds, limit, seconds <= limit ? "met" : "MISSED"
    }
}
