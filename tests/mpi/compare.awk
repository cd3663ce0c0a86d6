# compare.awk -v limits='COLUMN=GAP ...' A B: fails unless two TSV tables have the same header and
# as many rows, one at least, and those columns differ by no more than that.
function fail(why) {
    print why >"/dev/stderr"
    failed = 1
    exit 1
}

BEGIN { FS = "\t" }

NR == FNR {
    expected[rows = FNR] = $0
    next
}

FNR == 1 {
    if ($0 != expected[1])
        fail("the columns differ")
    for (i = 1; i <= NF; i++)
        column[$i] = i
    for (i = split(limits, words, " "); i > 0; i--) {
        split(words[i], pair, "=")
        if (!(pair[1] in column))
            fail("no column is called " pair[1])
        limit[column[pair[1]]] = pair[2] + 0
    }
    next
}

{
    compared++
    split(expected[FNR], other, FS)
    for (i in limit)
        if ($i ~ /nan/ || $i - other[i] > limit[i] || other[i] - $i > limit[i])
            fail("row " compared ", column " i ": " $i " for " other[i])
}

END {
    if (!failed && (compared < 1 || compared != rows - 1))
        fail(compared + 0 " rows for " rows - 1)
}
